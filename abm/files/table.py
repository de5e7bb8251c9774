"""Reading users' tables: the one reader behind the command line, Python and the page."""

import math
import re
import unicodedata
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Any, Literal

from abm.errors import InputError, InputWarning, shown
from abm.files.cells import NumberReader, cell_text, is_gap, read_name, read_switch
from abm.files.header import Header, find_header
from abm.files.sheets import NOT_WORKED_OUT, SPACES, UNCALCULATED, Sheet, is_comment, open_sheets
from abm.files.text import MAX_FILE_BYTES, check_size, log, read_bytes
from abm.files.yardstick import Yardstick

__all__ = ["Column", "Table", "parse_table", "read_bytes"]

_TOTAL = re.compile(r"(grand )?(totals?|sum|summe|gesamt|totaal|totale):?", re.IGNORECASE)


@dataclass(frozen=True)
class Column:
    """One expected column. Bounds are inclusive; a `name` is non-empty text.

    With `blank_allowed`, an empty cell gives `None`, as does NA or the like in place of a number.
    Messages name the `unit`, or that of the `yardstick` by which the whole column is judged.
    """

    name: str
    kind: Literal["name", "number", "switch"]
    low: float = 0.0
    high: float = float("inf")
    required: bool = True
    unique: bool = False
    blank_allowed: bool = False
    unit: str = ""
    yardstick: Yardstick | None = None


@dataclass(frozen=True)
class Table:
    """Checked values by column; an optional column that the file lacks is absent.

    `notes` say what was assumed or ignored in reading it. They are also logged, or given as a
    warning. `doubted` names the columns that are far from their yardstick.
    """

    source: str
    columns: dict[str, list[Any]]
    row_numbers: list[int]
    notes: list[str] = field(default_factory=list)
    doubted: set[str] = field(default_factory=set)

    def warn(self, doubt: str) -> None:
        self.notes.append(doubt)
        warnings.warn(doubt, InputWarning, stacklevel=1)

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
        if column.kind == "name":
            _note_look_alikes(table, column.name)
    if numbers.assumed:
        notes.append(f"{table.source}: {numbers.assumed}")
    for note in notes:
        log.warning(note)
    for column in present:
        if doubt := _doubt(column, table.columns[column.name], f"column {column.name}"):
            table.doubted.add(column.name)
            table.warn(f"{table.source}: {doubt}")
    return table


def check_row(sheet: Sheet, number: int, row: Sequence[Any], width: int) -> None:
    """Refuse a row whose cells may have slipped from under the header's `width` titles."""
    separator, place = sheet.separator, f"{sheet.source}, row {number}"
    if not separator:  # in a workbook, a remark beside the table cannot have pushed cells along
        return
    if any(map(cell_text, row[width:])):
        raise InputError(
            f"{place}: it has more cells than the {width} columns of the header. "
            f"Put quotation marks round a name or number that holds {separator!r}."
        )
    if any(cell.count("\n") and cell.count(separator) >= width - 1 for cell in row):
        raise InputError(
            f"{place}: a cell runs on into the rows below. Is a closing quotation mark missing?"
        )
    if separator == SPACES and len(row) < width:
        raise InputError(
            f"{place}: it has fewer cells than the {width} columns of the header, and spaces do "
            "not show which is missing. Write NA for it, and put no space inside a title."
        )


def _data_cells(header: Header, table: Table) -> dict[str, list[Any]]:
    """The cells of each known column, without empty rows. Fills in the table's row numbers."""
    cells: dict[str, list[Any]] = {name: [] for name in header.positions}
    separator, source = header.sheet.separator, table.source
    width = max(index for index, title in enumerate(header.titles) if title) + 1
    needed = max(header.positions.values()) + 1
    short_rows, marked_rows = [], []
    for number, row in header.rows():
        if is_comment(row):
            is_prose = (
                len(row) != width if separator == SPACES else not any(map(cell_text, row[1:]))
            )
            if is_prose and len(cells) > 1:
                continue
            marked_rows.append(number)
        check_row(header.sheet, number, row, width)
        if separator and len(row) < needed:
            short_rows.append(number)
        table.row_numbers.append(number)
        for name, position in header.positions.items():
            cells[name].append(row[position] if position < len(row) else None)
    if not table.row_numbers:
        raise header.error("there are no rows of data below this header.")
    if marked_rows:
        table.notes.append(
            f"{source}: row {marked_rows[0]} starts like a comment, but has the cells of a row "
            "and was read as one. To leave it out, delete it."
        )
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


def _note_look_alikes(table: Table, column: str) -> None:
    first_with: dict[str, tuple[str, int]] = {}
    pairs: dict[str, str] = {}
    for name, number in zip(table.columns[column], table.row_numbers, strict=True):
        if name is not None:
            # Unlike in a title, a point or a hyphen tells names apart: 1.11 and 11.1.
            key = re.sub(r"[\s_]|\.$", "", unicodedata.normalize("NFKC", name).casefold())
            first, row = first_with.setdefault(key, (name, number))
            if first != name:
                pairs.setdefault(
                    name, f"{shown(first)} (row {row}) and {shown(name)} (row {number})"
                )
    if pairs:
        more = f", as do {len(pairs) - 3} more" if len(pairs) > 3 else ""
        table.notes.append(
            f"{table.source}, column {column}: {'; '.join(islice(pairs.values(), 3))} differ only "
            f"in case or spacing{more}. They count as different names."
        )


def _doubt(column: Column, values: Sequence[Any], subject: str) -> str:
    if column.yardstick is None or None in values:
        return ""
    return column.yardstick.doubt_column(subject, values)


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
    for index, value in enumerate(values):
        if column.kind == "number" and value is not None and not column.low <= value <= column.high:
            problem = f"{cell_text(cells[index])[:40]} {_out_of_range(column, value, values)}"
            raise table.error(index, column.name, problem)
    return values


def _out_of_range(column: Column, number: float, values: Sequence[Any]) -> str:
    allowed = f"from {column.low:g} to {column.high:g}"
    if math.isinf(column.high):
        allowed = f"at least {column.low:g}"
    allowed = f"{allowed} {column.yardstick.unit if column.yardstick else column.unit}".strip()
    if number < 0 <= column.low:
        return f"is negative, but must be {allowed}."
    advice = _doubt(column, values, "The column")
    if not advice and column.high <= 1 and column.low <= number / 100 <= column.high:
        advice = f"If it is in per cent, write {number:g}% or {number / 100:g}."
    return f"must be {allowed}. {advice}".strip()


def _value(column: Column, cell: Any, numbers: NumberReader) -> Any:
    if cell == UNCALCULATED:
        raise ValueError(NOT_WORKED_OUT)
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
    return numbers.read(cell, is_share=column.high <= 1)
