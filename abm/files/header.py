"""Finding a table's header among titles and sheets, and matching it to the expected columns."""

import difflib
import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

from abm.core.errors import InputError, shown
from abm.files.cells import cell_text
from abm.files.sheets import Sheet

MAX_HEADER_ROW = 200
MAX_COLUMNS = 1000


@dataclass(frozen=True)
class Header:
    """A row of column titles, and the position in it of each expected column that it has."""

    sheet: Sheet
    row_number: int
    titles: list[str]
    positions: dict[str, int]

    @property
    def unknown(self) -> list[str]:
        known = set(self.positions.values())
        return [title for index, title in enumerate(self.titles) if title and index not in known]

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.sheet.source}, row {self.row_number}: {problem}")


def find_header(sheets: Sequence[Sheet], source: str, required: Mapping[str, bool]) -> Header:
    """The row that names most of the expected columns; `required` says which may not be absent."""
    needed = [name for name in required if required[name]]
    found, errors = [], []
    for sheet in sheets:
        try:
            found.append(_best_row(sheet, list(required)))
        except InputError as error:  # the wrong separator can make nonsense of a sound file
            errors.append(error)
    header = max(found, key=lambda each: len(each.positions), default=None)
    if errors and (header is None or not set(needed) <= set(header.positions)):
        raise errors[0]
    if header is None or not header.positions:
        raise InputError(
            f"{source}: no header row was found. It must name the columns "
            f"{', '.join(needed or required)}, separated by commas, semicolons or tabs."
        )
    complete = [each for each in found if each.positions and set(needed) <= set(each.positions)]
    if len(complete) > 1 and not header.sheet.separator:
        sheet_names = " and".join(each.sheet.source.removeprefix(f"{source},") for each in complete)
        raise InputError(f"{source}:{sheet_names} each hold such a table. Keep or show only one.")
    _check_titles(header, required)
    return header


def _key(title: str) -> str:
    return re.sub(r"[\s_.#-]", "", unicodedata.normalize("NFKC", title[:200]).casefold())


def _best_row(sheet: Sheet, names: Sequence[str]) -> Header:
    by_key = {_key(name): name for name in names}
    best = Header(sheet, 0, [], {})
    for number, row in enumerate(islice(sheet.rows(), MAX_HEADER_ROW), start=1):
        titles = [cell_text(cell) for cell in row[:MAX_COLUMNS]]
        positions = {by_key[key]: at for at, key in enumerate(map(_key, titles)) if key in by_key}
        if len(positions) > len(best.positions):
            best = Header(sheet, number, titles, positions)
        if len(positions) == len(names):
            break
    return best


def _check_titles(header: Header, required: Mapping[str, bool]) -> None:
    absent = [name for name in required if name not in header.positions]
    present = {_key(name): name for name in header.positions}
    for title in header.unknown:
        if _key(title) in present:
            raise header.error(f"column {present[_key(title)]} appears twice. Keep only one.")
        if absent:
            likeness, name = max((_likeness(title, name), name) for name in absent)
            if likeness >= 0.75:
                raise header.error(
                    f"unknown column {shown(title)}. Did you mean {name!r}? Then rename it and "
                    "check its unit; if not, remove it or give it a clearly different name."
                )
    if missing := [name for name in absent if required[name]]:
        raise header.error(
            f"no column named {', '.join(missing)}. "
            f"The header has {shown(', '.join(filter(None, header.titles)))}."
        )


def _likeness(title: str, name: str) -> float:
    """From 0 to 1: high for a misspelling, and for a name with words added or left out."""
    words = set(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", title[:200]).casefold()))
    own = set(name.split("_"))
    related = words and (words <= own or own <= words)
    return max(difflib.SequenceMatcher(None, _key(title), _key(name)).ratio(), 0.8 * bool(related))
