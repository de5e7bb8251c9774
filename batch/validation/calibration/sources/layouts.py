"""Finding a table by year in a sheet: years down a column, or along the header."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from abm.errors import InputError
from abm.files.cells import name_key
from abm.files.header import MAX_HEADER_ROW, Header, top_rows
from abm.files.sheets import SPACES, Sheet, is_comment
from abm.files.table import check_row
from batch.validation.calibration.sources.dates import is_recent_date, read_date, read_month

type Row = Sequence[Any]

#: Titles of the column of dates, the best first.
_TIME = ("year", "years", "yr", "time", "date", "period", "timeperiod", "day", "decimaldate")
_LOOK_AHEAD = 5


@dataclass(frozen=True)
class Layout(Header):
    """`positions` has every title, by its `name_key`. `time` is the position of the dates, or None
    if they are the titles, and `preamble` holds the lines above the header.
    """

    time: int | None
    preamble: list[str]

    def rows(self) -> Iterator[tuple[int, Row]]:
        """Without comments."""
        return ((number, row) for number, row in super().rows() if not is_comment(row))

    def checked(self, number: int, row: Row) -> Row:
        """The row with a cell for each title."""
        width = len(self.titles)
        if self.sheet.separator == SPACES and any("*****" in cell for cell in row):
            # GISTEMP's marks for gaps can run together; the cells before them are in place.
            row = row[: next(at for at, cell in enumerate(row) if "*" in cell)]
        else:
            check_row(self.sheet, number, row, width)
        return [*row[:width], *[None] * (width - len(row))]


def find_layouts(sheets: Sequence[Sheet]) -> list[Layout]:
    """The table of each worksheet that has one, or the one table of a text."""
    if sheets and sheets[0].separator:
        return _first_layout(sheets)
    return [layout for sheet in sheets for layout in _first_layout([sheet])]


def _first_layout(sheets: Sequence[Sheet]) -> list[Layout]:
    tops, errors = [], []
    for sheet in sheets:
        try:
            tops.append((sheet, list(top_rows(sheet, _LOOK_AHEAD))))
        except InputError as error:  # the wrong separator can make nonsense of a sound file
            errors.append(error)
    for find in (_years_down, _years_across, _untitled):
        for sheet, top in tops:
            if found := find(top, sheet.separator == SPACES):
                number, titles, time = found
                while not titles[-1]:
                    titles = titles[:-1]
                above = [row for row in top[:number] if row[: len(titles)] != titles]
                lines = [" ".join(filter(None, row)) for row in above if any(row)]
                titles = [titles[0].lstrip("#% "), *titles[1:]]
                positions = {name_key(each): at for at, each in reversed([*enumerate(titles)])}
                return [Layout(sheet, number, titles, positions, time, lines)]
    if errors:
        raise errors[0]
    return []


type _Found = tuple[int, list[str], int | None] | None


def _years_down(top: list[list[str]], by_spaces: bool) -> _Found:
    """A row with a title such as `year`, and dates under it."""
    found: _Found = None
    for number, row in enumerate(top[:MAX_HEADER_ROW], start=1):
        if found and not is_comment(row) and read_date(_cell(row, found[2])):
            break  # of several comments that could be the header, the last one is
        keys = [name_key(re.sub(r"\(.*\)", "", title[:200]).lstrip("%")) for title in row]
        time = next((keys.index(key) for key in _TIME if key in keys), None)
        if time is None or sum(map(bool, row)) < 2:
            continue
        below = (each for each in top[number:] if any(each) and not is_comment(each))
        dated = [each for each in islice(below, _LOOK_AHEAD) if read_date(_cell(each, time))]
        fits = not by_spaces or any(len(each) == len(row) for each in dated)
        # Prose and a header of years also have numbers somewhere below them.
        if dated and fits and sum(map(is_recent_date, row)) < 2:
            found = number, row, time
    return found


def _years_across(top: list[list[str]], by_spaces: bool) -> _Found:
    """A row of three or more different dates, and otherwise only of words."""
    for number, row in enumerate(top[:MAX_HEADER_ROW], start=1):
        dates = [read_date(title) for title in row if is_recent_date(title)]
        words = [title for title in row if not is_recent_date(title)]
        is_prose = by_spaces and len(_row_below(top, number)) != len(row)
        is_data = any(map(_is_number, words)) or any(date and date.fraction for date in dates)
        if words and 3 <= len(dates) == len(set(dates)) and not is_prose and not is_data:
            return number, row, None
    return None


def _untitled(top: list[list[str]], by_spaces: bool) -> _Found:
    """Rows that start with a date. Without a header, the columns go by their numbers."""
    for number, row in enumerate(top[:MAX_HEADER_ROW]):
        three = top[number : number + 3]
        if len(three) == 3 and all(len(each) > 1 and is_recent_date(each[0]) for each in three):
            numbered = ["year", *map(str, range(2, len(row) + 1))]
            if all(map(_is_noaa_month, three)):
                return number, ["year", "month", "decimal date", "average", *numbered[4:]], 0
            above = top[number - 1] if number else []
            if any(above[1:]) and (len(above) == len(row) or not by_spaces):
                return number, [above[0] or "year", *above[1:]], 0
            return number, numbered, 0
    return None


def _is_noaa_month(row: list[str]) -> bool:
    """NOAA's monthly text has its titles on two lines, but always year, month and decimal date."""
    date = read_date(row[2]) if len(row) > 3 else None
    return bool(
        date and date.fraction and (str(date.year), date.month) == (row[0], read_month(row[1]))
    )


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[-+.,\d]+", text))


def _cell(row: list[str], position: int | None) -> str:
    return row[position] if position is not None and position < len(row) else ""


def _row_below(top: list[list[str]], number: int) -> list[str]:
    return next((row for row in top[number:] if row), [])
