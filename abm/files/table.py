"""Reading users' tables: the one reader behind the command line, Python and the page."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal

from abm.core.errors import InputError, shown
from abm.files.cells import NumberReader, cell_text, is_gap, read_name, read_switch
from abm.files.header import Header, find_header
from abm.files.sheets import UNCALCULATED, open_sheets
from abm.files.text import MAX_FILE_BYTES, check_size, log, read_bytes

__all__ = ["Column", "Table", "parse_table", "read_bytes"]

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|totaal|totale):?", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """One expected column. Bounds are inclusive; a `name` is non-empty text.

    With `blank_allowed`, an empty cell gives `None`, as does NA or the like in place of a number.
    """

    name: str
    kind: Literal["name", "number", "switch"]
    low: float = 0.0
    high: float = float("inf")
    required: bool = True
    unique: bool = False
    blank_allowed: bool = False


@dataclass(frozen=True)
class Table:
    """Checked values by column; an optional column that the file lacks is absent.

    `notes` say what was assumed or ignored in reading it. They are also logged.
    """

    source: str
    columns: dict[str, list[Any]]
    row_numbers: list[int]
    notes: list[str] = field(default_factory=list)

    def error(self, index: int, column: str, problem: str) -> InputError:
        """An error that names the file, the row as the user sees it, and the column."""
        return InputError(
            f"{self.source}, row {self.row_numbers[index]}, column {column}: {problem}"
        )


def parse_table(content: bytes, source: str, columns: Sequence[Column]) -> Table:
    """Read delimited text or an .xlsx workbook; `source` is its name in messages."""
    check_size(content, source, MAX_FILE_BYTES)
    sheets, notes = open_sheets(content, source)
    header = find_header(sheets, source, {column.name: column.required for column in columns})
    table = Table(header.sheet.source, {}, [], notes)
    cells = _data_cells(header, table)
    present = [column for column in columns if column.name in cells]
    if header.unknown and len(present) < len(columns):
        absent = ", ".join(column.name for column in columns if column not in present)
        ignored = shown(", ".join(header.unknown))
        notes.append(f"{table.source}: ignored {ignored}. Optional columns not found: {absent}.")
    _refuse_other_rows(table, cells, present)
    numbers = NumberReader(
        (cell for column in present if column.kind == "number" for cell in cells[column.name]),
        header.sheet.separator,
    )
    for column in present:
        table.columns[column.name] = _values(table, column, cells[column.name], numbers)
    for note in notes:
        log.warning(note)
    return table


def _data_cells(header: Header, table: Table) -> dict[str, list[Any]]:
    """The cells of each known column, without empty rows. Fills in the table's row numbers."""
    cells: dict[str, list[Any]] = {name: [] for name in header.positions}
    separator, source = header.sheet.separator, table.source
    width = max(index for index, title in enumerate(header.titles) if title) + 1
    needed = max(header.positions.values()) + 1
    short_rows = []
    for number, row in islice(enumerate(header.sheet.rows(), start=1), header.row_number, None):
        if not any(cell_text(cell).strip("-–—") for cell in row):
            continue
        # In a workbook, a remark beside the table cannot have pushed other cells along.
        if separator and any(map(cell_text, row[width:])):
            raise InputError(
                f"{source}, row {number}: it has more cells than the {width} columns of the "
                f"header. Put quotation marks round a name or number that holds {separator!r}."
            )
        if separator and any(
            cell.count("\n") and cell.count(separator) >= width - 1 for cell in row
        ):
            raise InputError(
                f"{source}, row {number}: a cell runs on into the rows below. "
                "Is a closing quotation mark missing?"
            )
        if separator and len(row) < needed:
            short_rows.append(number)
        table.row_numbers.append(number)
        for name, position in header.positions.items():
            cells[name].append(row[position] if position < len(row) else None)
    if not table.row_numbers:
        raise header.error("there are no rows of data below this header.")
    if short_rows:
        table.notes.append(
            f"{source}: {len(short_rows)} row(s), from row {short_rows[0]}, have fewer cells than "
            "the header. Their last cells were taken as empty."
        )
    return cells


def _refuse_other_rows(table: Table, cells: dict[str, list[Any]], columns: list[Column]) -> None:
    """A row of units below the header, or of totals at the end, is not data."""
    first = {each.name: cells[each.name][0] for each in columns if each.kind == "number"}
    filled = {name: cell for name, cell in first.items() if not is_gap(cell)}
    if len(first) > 1 and filled and all(map(_may_be_unit, filled.values())):
        name, cell = next(iter(filled.items()))
        raise table.error(0, name, f"{shown(cell)} is not a number. Remove a row that holds units.")
    for name, column in cells.items():
        if len(column) > 1 and _TOTAL.fullmatch(text := cell_text(column[-1])):
            raise table.error(-1, name, f"{text!r} marks a row of totals. Remove or rename it.")


def _may_be_unit(cell: Any) -> bool:
    return cell != UNCALCULATED and not re.match(r"[+.,−-]?(\d|inf)", cell_text(cell).lower())


def _values(table: Table, column: Column, cells: list[Any], numbers: NumberReader) -> list[Any]:
    values = []
    first_seen: dict[Any, int] = {}
    for index, cell in enumerate(cells):
        try:
            value = _value(column, cell, numbers)
        except ValueError as error:
            raise table.error(index, column.name, str(error)) from None
        if column.unique and value is not None and first_seen.setdefault(value, index) != index:
            earlier = table.row_numbers[first_seen[value]]
            problem = f"{shown(cell_text(cell))} is a duplicate of row {earlier}."
            raise table.error(index, column.name, problem)
        values.append(value)
    return values


def _value(column: Column, cell: Any, numbers: NumberReader) -> Any:
    if cell == UNCALCULATED:
        raise ValueError("the formula has no stored result. Open the workbook and save it again.")
    # NA is a missing number, but as a name it may be North America.
    if (not cell_text(cell)) if column.kind == "name" else is_gap(cell):
        if column.blank_allowed:
            return None
        text = cell_text(cell)
        raise ValueError(f"the value is missing ({repr(text) if text else 'the cell is empty'}).")
    if column.kind == "name":
        return read_name(cell)
    if column.kind == "switch":
        return read_switch(cell)
    number = numbers.read(cell, is_share=column.high <= 1)
    if not column.low <= number <= column.high:
        negative = "is negative, but " if number < 0 <= column.low else ""
        allowed = f"from {column.low:g} to {column.high:g}"
        if math.isinf(column.high):
            allowed = f"at least {column.low:g}"
        raise ValueError(f"{cell_text(cell)[:40]} {negative}must be {allowed}.")
    return number
