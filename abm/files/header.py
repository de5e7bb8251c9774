"""Finding a table's header among titles and sheets, and matching it to the expected columns."""

import difflib
import re
import unicodedata
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

from abm.errors import InputError, shown
from abm.files.cells import cell_text, name_key
from abm.files.sheets import SPACES, Sheet

MAX_HEADER_ROW = 200
MAX_COLUMNS = 1000
#: The `likeness` from which a title is taken for a slip.
ALIKE = 0.75


@dataclass(frozen=True)
class Header:
    """A row of column titles, and the position in it of each column that has a meaning."""

    sheet: Sheet
    row_number: int
    titles: list[str]
    positions: dict[str, int]

    @property
    def unknown(self) -> list[str]:
        known = set(self.positions.values())
        return [title for index, title in enumerate(self.titles) if title and index not in known]

    def position(self, *names: str) -> int | None:
        """Where the first of these columns stands that the header has."""
        return next((self.positions[name] for name in names if name in self.positions), None)

    def rows(self) -> Iterator[tuple[int, Sequence[Any]]]:
        """The numbered rows below the header, without empty ones and rules of dashes."""
        for number, row in islice(enumerate(self.sheet.rows(), start=1), self.row_number, None):
            if any(cell_text(cell).strip("-–—") for cell in row):
                yield number, row

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.sheet.source}, row {self.row_number}: {problem}")


def top_rows(sheet: Sheet, more: int = 0, width: int | None = MAX_COLUMNS) -> Iterator[list[str]]:
    """As text, the rows among which a header is sought, and `more` below them."""
    for row in islice(sheet.rows(), MAX_HEADER_ROW + more):
        yield [cell_text(cell) for cell in row[:width]]


def find_header(sheets: Sequence[Sheet], source: str, required: Mapping[str, bool]) -> Header:
    """The row that names most of the expected columns; `required` says which may not be absent."""
    needed = [name for name in required if required[name]]
    found: list[Header] = []
    errors = []
    for sheet in sheets:
        # Any sentence splits at spaces, so they count only where no other separator does.
        if sheet.separator == SPACES and any(len(each.positions) > 1 for each in found):
            continue
        try:
            found.append(_best_row(sheet, list(required)))
        except InputError as error:  # the wrong separator can make nonsense of a sound file
            errors.append(error)
    found = [each for each in found if each.sheet.separator != SPACES or len(each.positions) > 1]
    header = max(found, key=lambda each: len(each.positions), default=None)
    if errors and (header is None or not set(needed) <= set(header.positions)):
        raise errors[0]
    if header is None or not header.positions:
        raise InputError(
            f"{source}: no header row was found. It must name the columns "
            f"{', '.join(needed or required)}, separated by commas, semicolons, tabs or spaces."
        )
    complete = [each for each in found if each.positions and set(needed) <= set(each.positions)]
    # A list of names alone is no rival to a sheet that says something about them.
    complete = [each for each in complete if len(each.positions) > 1] or complete
    if len(complete) > 1 and not header.sheet.separator:
        sheet_names = " and".join(each.sheet.source.removeprefix(f"{source},") for each in complete)
        raise InputError(f"{source}:{sheet_names} each hold such a table. Keep or show only one.")
    _check_titles(header, required)
    return header


def _best_row(sheet: Sheet, names: Sequence[str]) -> Header:
    by_key = {name_key(name): name for name in names}
    best = Header(sheet, 0, [], {})
    for number, titles in enumerate(top_rows(sheet), start=1):
        positions = {
            by_key[key]: at for at, key in enumerate(map(name_key, titles)) if key in by_key
        }
        if len(positions) > len(best.positions):
            best = Header(sheet, number, titles, positions)
        if len(positions) == len(names):
            break
    return best


def _check_titles(header: Header, required: Mapping[str, bool]) -> None:
    absent = [name for name in required if name not in header.positions]
    present = {name_key(name): name for name in header.positions}
    for title in header.unknown:
        if name_key(title) in present:
            raise header.error(f"column {present[name_key(title)]} appears twice. Keep only one.")
        if absent:
            score, name = max((likeness(title, name), name) for name in absent)
            if score >= ALIKE:
                raise header.error(
                    f"unknown column {shown(title)}. Did you mean {name!r}? Then rename it and "
                    "check its unit; if not, remove it or give it a clearly different name."
                )
    if missing := [name for name in absent if required[name]]:
        raise header.error(
            f"no column named {', '.join(missing)}. "
            f"The header has {shown(', '.join(filter(None, header.titles)))}."
        )


def likeness(title: str, name: str) -> float:
    """From 0 to 1: high for a misspelling, and for a name with words added or left out."""
    words = set(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", title[:200]).casefold()))
    own = set(name.split("_"))
    related = words and (words <= own or own <= words)
    return max(
        difflib.SequenceMatcher(None, name_key(title), name_key(name)).ratio(), 0.8 * bool(related)
    )
