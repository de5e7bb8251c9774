"""Observed world totals, joined by year from one or more files."""

import datetime
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from abm.errors import InputError, InputWarning, shown
from abm.files.cells import name_key
from abm.world.limits import START_YEAR
from batch.validation.calibration.sources.choice import (
    nothing_recognised,
    overlooked,
    read_flagged,
    read_recognised,
)
from batch.validation.calibration.sources.files import file_tracks
from batch.validation.calibration.sources.flags import assignments, column_flags, flag_for
from batch.validation.calibration.sources.reading import Reading
from batch.validation.calibration.sources.recognition import recognise
from batch.validation.calibration.sources.units import UNITS

LAST_YEAR = 2100
_LEAST_VALUES = 3


@dataclass(frozen=True)
class Observations:
    """Each observed variable by year, from the model's first year on.

    `understood` says in lines of text where each came from and how it was converted.
    """

    series: dict[str, pd.Series]
    earlier_rows: int
    understood: list[str] = field(default_factory=list)

    @property
    def last_year(self) -> int:
        return max(int(values.index[-1]) for values in self.series.values())


def read_observations(
    *paths: Path, columns: Iterable[str] = (), where: Iterable[str] = (), until: int = LAST_YEAR
) -> Observations:
    """`columns` and `where` are the texts of the flags `--column` and `--where`."""
    if not START_YEAR + _LEAST_VALUES - 1 <= until <= LAST_YEAR:
        first = START_YEAR + _LEAST_VALUES - 1
        raise InputError(f"--until is {until}, but must be from {first} to {LAST_YEAR}.")
    readings, doubts = _read_all(paths, columns, where, until)
    series, understood, years = {}, [], set()
    for name in UNITS:
        if rivals := [each for each in readings if each.series == name]:
            values, used = _join(rivals, doubts)
            _check_length(values, used[0])
            series[name] = values
            understood += _describe(values, used)
            doubts += [doubt for each in used for doubt in each.doubts]
            years |= {year for each in used for year in each.years}
    if not series:
        raise InputError("--column leaves out every series that the files hold.")
    observations = Observations(series, sum(year < START_YEAR for year in years), understood)
    if observations.last_year > datetime.date.today().year:
        doubts.append(
            f"The values up to {observations.last_year} are projections, but are fitted like "
            "observations. --until YEAR leaves the later ones out."
        )
    if max(years) > until:
        understood.append(f"Years after {until} are not used.")
    for doubt in dict.fromkeys(doubts):
        warnings.warn(doubt, InputWarning, stacklevel=1)
    return observations


def _read_all(
    paths: Sequence[Path], columns: Iterable[str], where: Iterable[str], until: int
) -> tuple[list[Reading], list[str]]:
    """Every reading, the preferred first: a file with fewer series was chosen for their sake."""
    flags, wanted = column_flags(columns), assignments(where, "--where", "Scenario=SSP2")
    files = {str(path): file_tracks(path, wanted) for path in paths}
    layouts = [track.layout for tracks in files.values() for track in tracks]
    for title in wanted:
        if all(layout.position(name_key(title)) is None for layout in layouts):
            raise InputError(f"--where names the column {shown(title)}, which no table has.")
    flagged = [read_flagged(flag, files, until) for flag in flags if flag.target]
    by_file, doubts = [flagged], []
    for file, tracks in files.items():
        free = [track for track in tracks if all(track is not each.track for each in flagged)]
        found, unsure = read_recognised(file, free, [flag.series for flag in flags], until)
        by_file.append(found)
        doubts += unsure
        if not found and len(free) == len(tracks):
            if not flags or not any(recognise(track, file) for track in tracks):
                raise nothing_recognised(file, tracks, until)
            doubts.append(f"{file} was not used: --column settles the series that it holds.")
    by_file.sort(key=lambda found: len({each.series for each in found}))
    readings = [reading for found in by_file for reading in found]
    unused = [
        each
        for tracks in files.values()
        for each in tracks
        if all(each is not r.track for r in readings)
    ]
    for series in UNITS:
        if series not in {each.series for each in readings} | {each.series for each in flags}:
            doubts += overlooked(series, unused, until)
    return readings, doubts


def _join(rivals: Sequence[Reading], doubts: list[str]) -> tuple[pd.Series, list[Reading]]:
    """Later sources add their years, unless they contradict the first: that would make a step."""
    first, *others = [each for each in rivals if len(each.values)] or rivals
    values, used = first.values, [first]
    for other in others:
        shared = values.index.intersection(other.values.index)
        if not np.allclose(values[shared], other.values[shared], rtol=1e-3, atol=0):
            year = (values[shared] - other.values[shared]).abs().idxmax()
            flag = flag_for(other.series, f"{other.track.title}@{other.track.source}")
            doubts.append(
                f"{other.series} is taken from {first.place}, not from {other.place} "
                f"({values[year]:.4g} against {other.values[year]:.4g} in {year}). "
                f"For the other, add {flag}."
            )
        elif len(shared) < len(other.values):
            values = values.combine_first(other.values)
            used.append(other)
    return values, used


def _check_length(values: pd.Series, reading: Reading) -> None:
    if len(values) < _LEAST_VALUES:
        raise InputError(
            f"{reading.place}: has {len(values)} yearly values from {START_YEAR} on "
            f"({'; '.join(reading.notes)}); a fit needs at least {_LEAST_VALUES}. "
            f"To fit without it, add {flag_for(reading.series, '')}."
        )


def _describe(values: pd.Series, used: Sequence[Reading]) -> list[str]:
    (first, last), name = values.index[[0, -1]], used[0].series
    return [
        f"{name}: {len(values)} years, from {values[first]:.4g} in {first} to {values[last]:.4g} "
        f"{UNITS[name][0].name} in {last}",
        *(f"  {reading.place}: {'; '.join(reading.notes)}" for reading in used),
    ]
