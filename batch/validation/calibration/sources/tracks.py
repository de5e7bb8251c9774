"""From a table of any layout to tracks: the cells of one quantity, for the world, by date."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from abm.errors import InputError, shown, unknown_name
from abm.files.cells import NumberReader, cell_text, is_gap, name_key
from abm.files.sheets import SPACES
from batch.validation.calibration.sources.dates import MONTHS, Date, read_date, read_month
from batch.validation.calibration.sources.layouts import Layout, Row

_PLACES = (
    *("entity", "country", "countryname", "region", "area", "location", "countryorarea", "name"),
    *("code", "countrycode", "isocode", "iso3", "iso", "refarea", "geo"),
)
_WORLD = {"world", "global", "globe", "earth", "wld", "owidwrl", "globaltotal", "worldtotal"}
_VARIABLES = ("variable", "indicatorname", "seriesname", "indicator", "series")
_CODES = ("indicatorcode", "seriescode")
_MONTH = ("month", "mo", "mn", "mon")


class Entry(NamedTuple):
    """`date` is the reason in words where the row's date cannot be read."""

    number: int
    row: Row
    position: int
    date: Date | str

    @property
    def cell(self) -> Any:
        return self.row[self.position]


@dataclass
class Selection:
    """The rows of a table that are used, and in words how they were chosen."""

    layout: Layout
    rows: list[tuple[int, Row]]
    chosen_by: list[str]
    doubt: str = ""

    @cached_property
    def numbers(self) -> NumberReader:
        time = self.layout.time
        cells = (cell for _, row in self.rows for at, cell in enumerate(row) if at != time)
        return NumberReader(cells, self.layout.sheet.separator)


@dataclass
class Track:
    """A column, or the rows of one variable. `unit` is from a row or column of units."""

    selection: Selection
    title: str
    unit: str = ""
    code: str = ""
    entries: list[Entry] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.unit = "" if is_gap(self.unit) else self.unit

    @property
    def layout(self) -> Layout:
        return self.selection.layout

    @property
    def source(self) -> str:
        return self.layout.sheet.source

    def error(self, entry: Entry, problem: str, position: int | None = None) -> InputError:
        column = self.layout.titles[entry.position if position is None else position]
        return InputError(f"{self.source}, row {entry.number}, column {column[:80]}: {problem}")


def read_tracks(layout: Layout, where: Mapping[str, str]) -> list[Track]:
    """`where` maps titles to the text that a row must have there, if the table has the title."""
    selection = _select(layout, where)
    if layout.time is None:
        dates = {at: date for at, title in enumerate(layout.titles) if (date := read_date(title))}
        named_by = layout.position(*_VARIABLES)
        if named_by is None and 0 not in dates and name_key(layout.titles[0]) not in _PLACES:
            named_by = 0
        entries = (Entry(*row, at, date) for row in selection.rows for at, date in dates.items())
        return _by_variable(selection, entries, named_by)
    value, named_by = layout.position("value", "obsvalue"), layout.position(*_VARIABLES)
    dated = [(number, row, _date(layout, row)) for number, row in selection.rows]
    if value is not None and named_by is not None:
        entries = (Entry(number, row, value, date) for number, row, date in dated)
        return _by_variable(selection, entries, named_by)
    return _by_column(selection, dated)


def _select(layout: Layout, where: Mapping[str, str]) -> Selection:
    wanted = {
        at: text
        for title, text in where.items()
        if (at := layout.position(name_key(title))) is not None
    }
    places = [at for key in _PLACES if (at := layout.position(key)) is not None]
    doubt = ""
    for at, text in wanted.items():
        if name_key(text) not in map(name_key, names := _texts(layout, at)):
            raise InputError(
                f"{layout.sheet.source}: {unknown_name(layout.titles[at], text, names)}"
            )
    if places and not wanted.keys() & places:
        worlds = (
            (at, text) for at in places for text in _texts(layout, at) if name_key(text) in _WORLD
        )
        if world := next(worlds, None):
            wanted[world[0]] = world[1]
        elif names := _texts(layout, places[0]):
            doubt = f"column {layout.titles[places[0]]} has no World, but {shown(', '.join(names))}"
    keys = {at: name_key(text) for at, text in wanted.items()}
    rows = [
        (number, layout.checked(number, row))
        for number, row in _table_rows(layout)
        if all(at < len(row) and name_key(cell_text(row[at])) == key for at, key in keys.items())
    ]
    chosen_by = [f"{layout.titles[at]} {shown(text)}" for at, text in wanted.items()]
    return Selection(layout, rows, chosen_by, doubt)


def _table_rows(layout: Layout) -> Iterator[tuple[int, Row]]:
    """Between spaces, prose and repeated headers split into cells too: they have no date."""
    for number, row in layout.rows():
        is_text = layout.sheet.separator == SPACES and layout.time is not None
        if not is_text or any(re.match(r"\d{3}", cell) for cell in row[layout.time :][:1]):
            yield number, row


def _texts(layout: Layout, position: int) -> list[str]:
    texts = (cell_text(row[position]) for _, row in layout.rows() if position < len(row))
    return list(filter(None, dict.fromkeys(texts)))


def _date(layout: Layout, row: Row) -> Date | str:
    assert layout.time is not None
    date = read_date(row[layout.time])
    if date is None:
        return f"{shown(cell_text(row[layout.time]))} is not a year, nor a date such as 2000-01-31."
    month, day = layout.position(*_MONTH), layout.position("day")
    if month is None or date.month:
        return date
    if (number := read_month(row[month])) is None:
        return f"its month, {shown(cell_text(row[month]))}, is not one from 1 to 12."
    day_number = read_date(row[day]) if day is not None else None
    return Date(date.year, number, day_number.year if day_number else 0)


def _by_variable(
    selection: Selection, entries: Iterator[Entry], named_by: int | None
) -> list[Track]:
    layout = selection.layout
    positions = named_by, layout.position("unit", "units"), layout.position(*_CODES)
    tracks: dict[tuple[str, ...], Track] = {}
    for entry in entries:
        title, unit, code = ("" if at is None else cell_text(entry.row[at]) for at in positions)
        if (title, unit) not in tracks:
            tracks[title, unit] = Track(selection, title or "value", unit, code)
        tracks[title, unit].entries.append(entry)
    return list(tracks.values())


def _by_column(selection: Selection, dated: list[tuple[int, Row, Date | str]]) -> list[Track]:
    layout = selection.layout
    units: Row = [None] * len(layout.titles)
    if dated and isinstance(dated[0][2], str) and not any(map(starts_like_a_number, dated[0][1])):
        units = dated.pop(0)[1]
    labels = {layout.time, *map(layout.position, (*_PLACES, *_MONTH, "day", "unit", "units"))}
    tracks = [
        Track(selection, title, cell_text(units[at]), "", [Entry(n, r, at, d) for n, r, d in dated])
        for at, title in enumerate(layout.titles)
        if title and at not in labels
    ]
    # A column of units says something only if there is no doubt which column it is about.
    if (at := layout.position("unit", "units")) is not None:
        filled = [
            each for each in tracks if any(starts_like_a_number(e.cell) for e in each.entries)
        ]
        if len(filled) == 1 and len(names := {cell_text(row[at]) for _, row, _ in dated}) == 1:
            filled[0].unit = names.pop()
    months = {name_key(title)[:3]: at for at, title in enumerate(layout.titles)}
    if months.keys() >= set(MONTHS):
        entries = [
            Entry(
                number, row, months[name], date if isinstance(date, str) else Date(date.year, month)
            )
            for number, row, date in dated
            for month, name in enumerate(MONTHS, start=1)
        ]
        tracks.append(Track(selection, "Jan-Dec", entries=entries))
    return tracks


def starts_like_a_number(cell: Any) -> bool:
    return not is_gap(cell) and bool(re.match(r"[-+−]?[.,]?\d", cell_text(cell)))
