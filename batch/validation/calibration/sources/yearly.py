"""From a track's cells to one number a year, in the unit in which they were written."""

import re
import shlex
from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean

import pandas as pd

from abm.errors import InputError, shown
from abm.files.cells import NumberReader, cell_text, is_gap
from abm.files.sheets import NOT_WORKED_OUT, UNCALCULATED
from batch.validation.calibration.sources.dates import Date
from batch.validation.calibration.sources.tracks import Entry, Track, starts_like_a_number

# Codes for a missing value: -99.99, -999, 9999.9 and the like, and the fill values of NetCDF.
_CODE = re.compile(r"-9\.99+|-?99+(\.9*)?|-?1e\+(20|3\d)|9\.969\d*e\+36")


@dataclass(frozen=True)
class Yearly:
    """`cells` holds every number that went into `values`, for messages about one of them."""

    values: pd.Series
    cells: list[tuple[Entry, int, float]]
    notes: list[str]


def read_yearly(
    track: Track,
    numbers: NumberReader,
    is_used: Callable[[int], bool],
    is_possible: Callable[[float], bool],
) -> Yearly:
    """Only years that are used are read. 9999 is a gap where it is not a possible value."""
    dated = _dated(track)
    by_date: dict[Date, float] = {}
    first_at: dict[Date, Entry] = {}
    cells, codes = [], set()
    for entry, date in dated:
        if not is_used(date.year) or is_gap(entry.cell):
            continue
        try:
            if entry.cell == UNCALCULATED:
                raise ValueError(NOT_WORKED_OUT)
            number = numbers.read(entry.cell, is_share=False)
        except ValueError as error:
            raise track.error(entry, str(error)) from None
        if _CODE.fullmatch(f"{number:.10g}") and (number < 0 or not is_possible(number)):
            codes.add(f"{number:g}")
            continue
        if first_at.setdefault(date, entry) is not entry:
            raise _duplicate(track, first_at[date], entry, date)
        by_date[date] = number
        cells.append((entry, date.year, number))
    notes = [f"{' and '.join(sorted(codes))} taken as missing"] if codes else []
    years: dict[int, dict[int, list[float]]] = {}
    for date, number in sorted(by_date.items()):
        years.setdefault(date.year, {}).setdefault(date.month, []).append(number)
    has_months = track.layout.position("month") is not None
    if has_months or len({date[:3] for _, date in dated}) > len({date.year for _, date in dated}):
        notes.append("means of 12 months")
        if short := [str(year) for year, months in years.items() if len(months) < 12]:
            listed = ", ".join(short) if len(short) < 6 else f"{len(short)} years"
            notes.append(f"{listed} left out for lack of some months")
        years = {year: months for year, months in years.items() if len(months) >= 12}
    means = [fmean([fmean(days) for days in months.values()]) for months in years.values()]
    return Yearly(pd.Series(means, pd.Index(list(years), int, name="year"), float), cells, notes)


def _dated(track: Track) -> list[tuple[Entry, Date]]:
    """Rows without a date are remarks, unless they hold a number."""
    dated = []
    for entry in track.entries:
        if isinstance(entry.date, Date):
            dated.append((entry, entry.date))
        elif starts_like_a_number(entry.cell):
            raise track.error(entry, entry.date, track.layout.time)
    parts = [entry for entry, date in dated if date.month]
    wholes = len(dated) - len(parts)
    # A decimal date of January may be written as a whole year.
    if parts and wholes * 6 > len(parts):
        text = cell_text(parts[0].row[track.layout.time or 0])
        raise track.error(
            parts[0], f"{text} is not a whole year, as others are.", track.layout.time
        )
    return dated


def _duplicate(track: Track, first: Entry, second: Entry, date: Date) -> InputError:
    """Rows for the same date are told apart by a column of words, if any differs."""
    when = f"{date.year}-{date.month:02}" if date.month else date.year
    problem = f"{when} is a duplicate of row {first.number}."
    if doubt := track.selection.doubt:
        return track.error(
            second, f"{problem} The fit needs world totals: {doubt}.", track.layout.time
        )
    for at, title in enumerate(track.layout.titles):
        one, other = cell_text(first.row[at]), cell_text(second.row[at])
        if one != other and not any(
            is_gap(each) or starts_like_a_number(each) for each in (one, other)
        ):
            choices = dict.fromkeys(cell_text(entry.row[at]) for entry in track.entries)
            problem += (
                f" Column {title} has {shown(', '.join(choices))}: choose one, such as with "
                f"--where {quoted(f'{title}={one}')}."
            )
            break
    return track.error(second, problem, track.layout.time)


def quoted(argument: str) -> str:
    """As it is typed in a shell; double quotation marks also work on Windows."""
    return shlex.quote(argument) if re.search(r'["$`\\!]', argument) else f'"{argument}"'
