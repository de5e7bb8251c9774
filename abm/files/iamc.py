"""Reading the world's rows of one scenario from a table in the IAMC's format.

Such a table names a model, scenario, region, variable and unit in each row. Then it has a column
for each year, or the two columns `year` and `value`.
"""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple

from abm.errors import InputError, shown, warn
from abm.files.cells import NumberReader, cell_text, is_gap, name_key
from abm.files.header import Header, top_rows
from abm.files.sheets import SPACES, is_comment, open_sheets
from abm.files.table import check_row
from abm.files.text import MAX_FILE_BYTES, MAX_PUBLISHED_BYTES, log

_YEAR = re.compile(r"[xXyY]?(\d{4})(\.0|-\d\d-\d\d.*)?")  # as R, pandas and scmdata write it
_NUMBER = re.compile(r"[-+−]?[\d.,\s]*\d([eE][-+]?\d+)?")
_NAMING = {"model", "scenario", "region", "variable", "unit"}
_WORLD = ("world", "global", "wld")
_MOST_LISTED = 20


class Series(NamedTuple):
    unit: str
    #: By year, without the gaps.
    values: dict[int, float]


@dataclass(frozen=True)
class Pathway:
    """One scenario. `variables` names all that it has, and `series` holds the wanted ones."""

    source: str
    variables: list[str]
    series: dict[str, Series]


def read_iamc(
    content: bytes, source: str, is_wanted: Callable[[str], object], choice: str, parameter: str
) -> Pathway | None:
    """`None` for another kind of table. `choice` names the scenario, and comes from `parameter`."""
    sheets, notes = open_sheets(content, source, MAX_PUBLISHED_BYTES // MAX_FILE_BYTES)
    header = next(
        filter(None, (_header(each) for each in sheets if each.separator != SPACES)), None
    )
    if header is None:
        return None
    _check_titles(header)
    for note in notes:
        log.warning(note)
    source, titles = header.sheet.source, header.titles
    scenarios: dict[tuple[str, str], dict[str, list[tuple[int, Sequence[Any]]]]] = {}
    regions: dict[str, None] = {}
    for number, row in header.rows():
        if is_comment(row) or not (variable := _text(header, row, "variable")):
            continue
        regions[region := _text(header, row, "region") or "World"] = None
        if region.casefold() in _WORLD:
            key = _text(header, row, "model"), _text(header, row, "scenario")
            rows = scenarios.setdefault(key, {}).setdefault(variable, [])
            if is_wanted(variable):
                check_row(header.sheet, number, row, len(titles))
                rows.append((number, row))
    if not scenarios:
        raise InputError(f"{source} has no rows for the region World. It has: {listed(regions)}.")
    key = choose_scenario(source, list(scenarios), choice, parameter)
    chosen = scenarios[key]
    _warn_of_unread(header, [row for rows in chosen.values() for _, row in rows])
    series = {name: _series(header, name, rows) for name, rows in chosen.items() if rows}
    return Pathway(source, list(chosen), {name: s for name, s in series.items() if s.values})


def choose_scenario(
    source: str, keys: Sequence[tuple[str, str]], choice: str, parameter: str
) -> tuple[str, str]:
    """The only pair of a model and a scenario, or the one named SCENARIO or MODEL/SCENARIO."""
    matching = list(keys)
    if choice:
        spellings = {key: (key[1], "/".join(key)) for key in keys}
        matching = [key for key in keys if choice in spellings[key]] or [
            key for key in keys if choice.casefold() in map(str.casefold, spellings[key])
        ]
    if len(matching) == 1:
        return matching[0]
    offered = matching or keys
    is_plain = len({scenario for _, scenario in offered}) == len(offered)
    names = [key[1] if is_plain else "/".join(key) for key in offered]
    problem = f"{len(matching)} scenarios" if matching else "no scenario"
    raise InputError(
        f"{source} has {problem}{f' named {shown(choice)}' * bool(choice)}. Choose with "
        f"{parameter}={names[0]!r}, from: {listed(names)}."
    )


def listed(names: Any) -> str:
    more = len(names) - _MOST_LISTED
    first = "; ".join(name[:200] for name in islice(names, _MOST_LISTED))
    return (first or "nothing") + f"; and {more:,} more" * (more > 0)


def _header(sheet: Any) -> Header | None:
    try:
        for number, titles in enumerate(top_rows(sheet, width=None), start=1):
            positions = {name_key(title): at for at, title in enumerate(titles) if title}
            is_plain = {"year", "co2"} <= positions.keys()
            named = positions.keys() & _NAMING
            if (len(named) >= 4 or {"variable", "unit"} <= named) and not is_plain:
                return Header(sheet, number, titles, positions)
    except InputError:  # the wrong separator can make nonsense of a sound file
        pass
    return None


def _check_titles(header: Header) -> None:
    at = header.positions
    for name in ("variable", "unit"):
        if name not in at:
            raise header.error(f"an IAMC table needs a column named {name.title()}.")
    if {"year", "value"} <= at.keys():
        return
    for title in header.titles:
        if title[:1].isdecimal() and not _YEAR.fullmatch(title):
            raise header.error(f"{shown(title)} is not a year. Write it with four digits.")
    if not any(map(_YEAR.fullmatch, header.titles)):
        raise header.error("an IAMC table needs a column for each year, or Year and Value.")


def _warn_of_unread(header: Header, rows: list[Sequence[Any]]) -> None:
    """A column of numbers among the years or beside them may be a year that lost its title."""
    years = [at for at, title in enumerate(header.titles) if _YEAR.fullmatch(title)]
    if not years or {"year", "value"} <= header.positions.keys():
        return
    for at in range(max(years[0] - 1, 0), min(years[-1] + 2, len(header.titles))):
        title, texts = header.titles[at], (cell_text(e) for row in rows for e in row[at:][:1])
        is_known = at in years or name_key(title) in _NAMING
        if not is_known and any(map(_NUMBER.fullmatch, texts)):
            warn(
                f"{header.sheet.source}: column {at + 1} has numbers, but its title "
                f"{shown(title)} is not a year, so it is passed over."
            )


def _text(header: Header, row: Sequence[Any], name: str) -> str:
    at = header.positions.get(name, len(row))
    return cell_text(row[at]) if at < len(row) else ""


def _series(header: Header, variable: str, rows: list[tuple[int, Sequence[Any]]]) -> Series:
    source, at = header.sheet.source, header.positions
    cells: list[tuple[int, str, Any]] = []
    for number, row in rows:
        if {"year", "value"} <= at.keys():
            cells += [(number, _text(header, row, "year"), e) for e in row[at["value"] :][:1]]
        else:
            pairs = zip(header.titles, row, strict=False)
            cells += [(number, title, cell) for title, cell in pairs if _YEAR.fullmatch(title)]
    numbers = NumberReader((cell for _, _, cell in cells), header.sheet.separator)
    values: dict[int, float] = {}
    for number, title, cell in (each for each in cells if not is_gap(each[2])):
        place = f"{source}, row {number}, year {title[:40]}"
        if not (year := _YEAR.fullmatch(title)):
            raise InputError(f"{place}: this is not a year.")
        if int(year[1]) in values:
            raise InputError(f"{place}: {variable} has a value for this year already. Keep one.")
        try:
            values[int(year[1])] = numbers.read(cell, is_share=False)
        except ValueError as error:
            raise InputError(f"{place}: {error}") from None
    if numbers.assumed:
        log.warning(f"{source}: {numbers.assumed}")
    units = {_text(header, row, "unit"): None for _, row in rows}
    if len(units) > 1:
        raise InputError(f"{source}: {variable} has several units: {listed(units)}. Keep one.")
    return Series(next(iter(units)), values)
