"""From a file's bytes to rows of cells, whether it is delimited text or an .xlsx workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from abm.core.errors import InputError, shown
from abm.files.text import decode

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000
MAX_UNPACKED_BYTES = 50_000_000
_MAX_PARTS = 2000

#: Stands for a formula that no spreadsheet program has yet worked out.
UNCALCULATED = "=(a formula without a stored result)"

type Rows = Iterator[Sequence[Any]]


@dataclass(frozen=True)
class Sheet:
    """One place to look for the table: a worksheet, or the text as split by one separator."""

    source: str
    rows: Callable[[], Rows]
    separator: str = ""


def open_sheets(content: bytes, source: str) -> tuple[list[Sheet], list[str]]:
    """The sheets of a file, told apart by content and not by name, and notes on its encoding."""
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(content, source), []
    text, notes = decode(content, source)
    # Spreadsheets may write bare separators down to their last row.
    end = text.find("\n", len(text.rstrip(",;\t\n ")))
    text = text if end < 0 else text[:end]
    _check_extent(source, text.count("\n"), max(map(text.count, ",;\t|")))
    return [Sheet(source, partial(_split, text, each, source), each) for each in ",;\t|"], notes


def _check_extent(source: str, rows: int, cells: int) -> None:
    for count, limit, what in ((rows, MAX_ROWS, "rows"), (cells, MAX_CELLS, "cells")):
        if count > limit:
            raise InputError(f"{source}: the table has more than the limit of {limit:,} {what}.")


def _split(text: str, separator: str, source: str) -> Rows:
    lines = (line[0] for line in re.finditer(r".*\n|.+", text))
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    number = 0
    try:
        for number, row in enumerate(reader, start=1):  # noqa: B007
            yield row
    except csv.Error:
        raise InputError(
            f"{source}, row {number + 1}: a cell is longer than {csv.field_size_limit():,} "
            "characters. Is a closing quotation mark missing?"
        ) from None


def _worksheets(content: bytes, source: str) -> list[Sheet]:
    import openpyxl

    try:
        unpacked, has_open_formulas = _unpack(content, source)
        load = partial(openpyxl.load_workbook, unpacked, read_only=True, keep_links=False)
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            values = load(data_only=True)
            formulas = load() if has_open_formulas else None
    except InputError:
        raise
    except Exception as error:  # zipfile and openpyxl raise a dozen kinds for a damaged file
        raise _damaged(source, error) from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    sheets = []
    for sheet in visible:
        label = f"{source}, sheet {shown(sheet.title)}" if len(visible) > 1 else source
        twin = formulas[sheet.title] if formulas else None
        sheets.append(Sheet(label, partial(_worksheet_rows, sheet, twin, label)))
    return sheets


def _unpack(content: bytes, source: str) -> tuple[io.BytesIO, bool]:
    """An uncompressed copy, so that openpyxl cannot inflate more than was checked here."""
    if content.count(b"PK\x01\x02") > _MAX_PARTS:
        raise InputError(f"{source}: the workbook has more than the limit of {_MAX_PARTS} parts.")
    unpacked, has_open_formulas, elements = io.BytesIO(), False, 0
    with zipfile.ZipFile(io.BytesIO(content)) as packed, zipfile.ZipFile(unpacked, "w") as copy:
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in packed.namelist()):
            raise InputError(f"{source}: this is not an .xlsx workbook. Save it as .xlsx or CSV.")
        if sum(part.file_size for part in packed.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{source}: the workbook unpacks to more than the limit of "
                f"{MAX_UNPACKED_BYTES / 1e6:g} MB."
            )
        for part in packed.infolist():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise ValueError("unknown compression")
            with packed.open(part) as file:
                data = file.read(part.file_size)
            if b"<!ENTITY" in data:
                raise ValueError("it declares XML entities")
            # Every XML element costs the parser as much as a cell, whatever it is.
            elements += data.count(b"<") - data.count(b"</")
            _check_extent(source, data.count(b"</row>") - 1, elements // 2)
            has_open_formulas |= bool(re.search(rb"</f>(<v ?/>|<v></v>|</c>)", data))
            copy.writestr(part.filename, data)
    return unpacked, has_open_formulas


def _worksheet_rows(sheet: Any, formulas: Any, source: str) -> Rows:
    cells = 0
    try:
        # The size a sheet declares is often wrong, and openpyxl would pad or cut rows to it.
        sheet.reset_dimensions()
        if formulas is not None:
            formulas.reset_dimensions()
            typed = formulas.iter_rows(values_only=True)
        for number, row in enumerate(sheet.iter_rows()):
            cells += len(row)
            _check_extent(source, number, cells)
            values = [cell.value for cell in row]
            for index, entry in enumerate(next(typed) if formulas is not None else ()):
                if values[index] is None and entry and row[index].data_type != "str":
                    values[index] = UNCALCULATED
            yield values
    except InputError:
        raise
    except Exception as error:
        raise _damaged(source, error) from None


def _damaged(source: str, error: Exception) -> InputError:
    return InputError(f"{source}: the workbook is damaged ({error}). Save it again, or as CSV.")
