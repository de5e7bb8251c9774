"""From a file's bytes to rows of cells, whether it is delimited text or an .xlsx workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import Any

from abm.errors import InputError, shown
from abm.files.text import decode

MAX_ROWS = 200_000
MAX_CELLS = 2_000_000
MAX_UNPACKED_BYTES = 50_000_000
_MAX_PARTS = 2000
_FORMULA_END = rb"(</f>|<f [^<>]{0,200}/>)\s*"

#: Stands for a formula that no spreadsheet program has yet worked out.
UNCALCULATED = "=(a formula without a stored result)"
NOT_WORKED_OUT = "the formula has no stored result. Open the workbook, recalculate and save it."
#: As a separator: any run of spaces and tabs.
SPACES = " "

type Rows = Iterator[Sequence[Any]]


@dataclass(frozen=True)
class Sheet:
    """One place to look for the table: a worksheet, or the text as split by one separator."""

    source: str
    rows: Callable[[], Rows]
    separator: str = ""


def open_sheets(content: bytes, source: str, room: int = 1) -> tuple[list[Sheet], list[str]]:
    """The sheets of a file, told apart by content and not by name, and notes on its encoding.

    `room` multiplies the limits on text, for a caller that keeps only a few of the rows.
    """
    if content.startswith(b"PK\x03\x04"):
        return _worksheets(content, source), []
    text, notes = decode(content, source)
    # Spreadsheets may write bare separators down to their last row.
    end = text.find("\n", len(text.rstrip(",;\t\n ")))
    text = text if end < 0 else text[:end]
    _check_extent(source, text.count("\n"), max(map(text.count, ",;\t|")), room)
    sheets = [Sheet(source, partial(_split, text, each, source), each) for each in ",;\t|"]
    return [*sheets, Sheet(source, partial(_split_at_spaces, text, source, room), SPACES)], notes


def is_comment(row: Sequence[Any]) -> bool:
    return bool(row) and isinstance(row[0], str) and row[0].lstrip().startswith(("#", "%"))


def _check_extent(source: str, rows: int, cells: int, room: int = 1) -> None:
    for count, limit, what in ((rows, MAX_ROWS * room, "rows"), (cells, MAX_CELLS * room, "cells")):
        if count > limit:
            raise InputError(f"{source}: the table has more than the limit of {limit:,} {what}.")


def _lines(text: str) -> Iterator[str]:
    for found in re.finditer(r".*\n|.+", text):
        line = found[0]
        # A lone quotation mark in a comment would swallow the rows below it.
        yield line.replace('"', "") if line[0] == "#" and line.count('"') % 2 else line


def _split_at_spaces(text: str, source: str, room: int) -> Rows:
    """The mark of a comment stays with its first word, so that a header there keeps its columns."""
    cells = 0
    for line in _lines(text):
        words = re.finditer(r'"([^"]*)"|(?:^\s*+[#%]\s*+)?\S+', line)
        row = [word[0] if word[1] is None else word[1] for word in islice(words, MAX_CELLS + 1)]
        cells += len(row)
        _check_extent(source, 0, cells, room)
        yield row


def _split(text: str, separator: str, source: str) -> Rows:
    reader = csv.reader(_lines(text), delimiter=separator, skipinitialspace=True)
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
        unpacked, has_open_formulas, has_placeholders = _unpack(content, source)
        load = partial(openpyxl.load_workbook, unpacked, read_only=True, keep_links=False)
        with warnings.catch_warnings(action="ignore"):  # about styles, which are not read
            values = load(data_only=True)
            formulas = load() if has_open_formulas or has_placeholders else None
    except InputError:
        raise
    except Exception as error:  # zipfile and openpyxl raise a dozen kinds for a damaged file
        raise _damaged(source, error) from None
    visible = [sheet for sheet in values.worksheets if sheet.sheet_state == "visible"]
    sheets = []
    for sheet in visible:
        label = f"{source}, sheet {shown(sheet.title)}" if len(visible) > 1 else source
        twin = formulas[sheet.title] if formulas else None
        sheets.append(Sheet(label, partial(_worksheet_rows, sheet, twin, label, has_placeholders)))
    return sheets


def _unpack(content: bytes, source: str) -> tuple[io.BytesIO, bool, bool]:
    """An uncompressed copy, so that openpyxl cannot inflate more than was checked here.

    Also whether a formula has no result, and whether one has a 0 in its place: XlsxWriter stores
    that, and asks the spreadsheet program to work everything out on opening.
    """
    if content.count(b"PK\x01\x02") > _MAX_PARTS:
        raise InputError(f"{source}: the workbook has more than the limit of {_MAX_PARTS} parts.")
    unpacked, has_open_formulas, elements = io.BytesIO(), False, 0
    has_zeros = awaits_calculation = False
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
            has_open_formulas |= bool(re.search(_FORMULA_END + rb"(<v ?/>|<v></v>|</c>)", data))
            has_zeros |= bool(re.search(_FORMULA_END + rb"<v>0</v>", data))
            awaits_calculation |= bool(re.search(rb'fullCalcOnLoad="(1|true)"', data))
            copy.writestr(part.filename, data)
    return unpacked, has_open_formulas, has_zeros and awaits_calculation


def _worksheet_rows(sheet: Any, formulas: Any, source: str, has_placeholders: bool) -> Rows:
    cells = 0
    try:
        # The size a sheet declares is often wrong, and openpyxl would pad or cut rows to it.
        sheet.reset_dimensions()
        if formulas is not None:
            formulas.reset_dimensions()
            typed = formulas.iter_rows()
        for number, row in enumerate(sheet.iter_rows()):
            cells += len(row)
            _check_extent(source, number, cells)
            values = [cell.value for cell in row]
            for index, entry in enumerate(next(typed) if formulas is not None else ()):
                is_open = values[index] is None and row[index].data_type != "str"
                if entry.data_type == "f" and (
                    is_open or (has_placeholders and values[index] == 0)
                ):
                    values[index] = UNCALCULATED
            yield values
    except InputError:
        raise
    except Exception as error:
        raise _damaged(source, error) from None


def _damaged(source: str, error: Exception) -> InputError:
    return InputError(f"{source}: the workbook is damaged ({error}). Save it again, or as CSV.")
