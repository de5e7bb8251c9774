"""What one cell means. Each reader raises `ValueError` with the words for what is wrong."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

from abm.errors import shown

MAX_NAME_LENGTH = 200

_GAPS = {"", "na", "n/a", "n.a.", "#n/a", "nan", "null", "none", "-", "–", "—", "..", "...", "…"}
_TRUE = (
    "true",
    "yes",
    "1",
    "1.0",
    "t",
    "y",
    "on",
    "wahr",
    "ja",
    "vrai",
    "oui",
    "verdadero",
    "waar",
)
_FALSE = ("false", "no", "0", "0.0", "f", "n", "off", "falsch", "nein", "faux", "non", "falso")
_SWITCHES = dict.fromkeys(_TRUE, True) | dict.fromkeys((*_FALSE, "onwaar"), False)
# Full-width forms and the minus sign only: NFKC would also turn 10² into 102.
_ASCII = {code + 0xFEE0: code for code in range(0x21, 0x7F)} | {ord("−"): "-", ord("’"): "'"}
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_PLAIN = re.compile(r"-?[0-9]{1,30}(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?")  # most cells: a short cut
_WRITTEN_WITH = {
    mark: re.compile(
        rf"[+-]?(?=[.,]?\d)(\d*|[1-9]\d{{0,2}}([{other} '_]\d{{3}})+)([{mark}]\d*)?(e[+-]?\d+)?",
        re.ASCII | re.IGNORECASE,
    )
    for mark, other in (".,", ",.")
}


def cell_text(cell: Any) -> str:
    """A cell as tidy text: accents composed, spaces trimmed, invisible marks dropped."""
    text = "" if cell is None else str(cell)
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_INVISIBLE))
    return " ".join(text.split())


def is_gap(cell: Any) -> bool:
    """Whether a cell is empty, or holds one of the usual marks for a missing value."""
    text = cell_text(cell).lower()
    return text in _GAPS or not text.strip("*")


def name_key(name: str) -> str:
    """A name or title without its case and spacing, to tell which ones mean the same."""
    return re.sub(r"[\s_.#-]", "", unicodedata.normalize("NFKC", name[:200]).casefold())


def read_name(cell: Any) -> str:
    text = cell_text(cell)
    if len(text) > MAX_NAME_LENGTH:
        raise ValueError(f"{shown(text)} is longer than {MAX_NAME_LENGTH} characters.")
    if re.search(r"[\x00-\x1f\x7f-\x9f]", text):
        raise ValueError(f"{shown(text)} holds a control character.")
    if re.fullmatch(r"#(REF!|NAME\?|VALUE!|DIV/0!|N/A)", text):
        raise ValueError(f"{text} is a spreadsheet error, not a name.")
    # Our own CSV files put an apostrophe before what a spreadsheet would run as a formula.
    return text[1:] if re.match(r"'[=+@-]", text) else text


def read_switch(cell: Any) -> bool:
    text = cell_text(cell).translate(_ASCII).lower()
    if text not in _SWITCHES:
        raise ValueError(f"{shown(cell_text(cell))} must be true or false (or yes/no, or 1/0).")
    return _SWITCHES[text]


class NumberReader:
    """Reads a table's numbers. Those that can be read only one way settle the likes of 1,234.

    `assumed` says how the first number was read that nothing settled.
    """

    def __init__(self, cells: Iterable[Any], separator: str) -> None:
        self._separator = separator
        self._decimal_marks: set[str] = set()
        self._has_grouping = False
        self.assumed = ""
        for cell in cells:
            if isinstance(cell, str) and ("." in cell or "," in cell):
                if "." in self._decimal_marks and _PLAIN.fullmatch(cell):
                    continue  # it has nothing to add
                if separator == ";" and "." in cell and "e" in cell.lower():
                    continue  # 6.5e7 is also typed by those who write two thousand as 2.000
                readings = _readings(_number_text(cell).removesuffix("%").strip())
                if len(readings) == 1:
                    [mark] = readings
                    self._decimal_marks.add(mark)
                    self._has_grouping |= ("," if mark == "." else ".") in cell

    def read(self, cell: Any, *, is_share: bool) -> float:
        """The finite number in a cell. A share may be given in per cent."""
        if isinstance(cell, str) and self._decimal_marks == {"."} and _PLAIN.fullmatch(cell):
            return float(cell)
        text = _number_text(cell)
        in_percent = is_share and text.endswith("%")
        if in_percent:
            text = text[:-1].strip()
        readings = _readings(text)
        if text.lower().lstrip("+-") in ("inf", "infinity", "∞"):
            readings = {".": math.inf}
        if not readings:
            raise ValueError(f"{shown(cell_text(cell))} is not a number.")
        if len(set(readings.values())) > 1 and isinstance(cell, str):
            number = readings[self._decimal_mark(text, readings)]
        else:
            number = next(iter(readings.values()))
        if not math.isfinite(number):
            raise ValueError(f"{shown(cell_text(cell))} is infinite, but must be a finite number.")
        return number / 100 if in_percent else number

    def _decimal_mark(self, text: str, readings: dict[str, float]) -> str:
        written = "." if "." in text else ","
        if self._decimal_marks == {written}:
            return written
        if written == "." and not self._decimal_marks and self._separator != ";":
            if not self.assumed and (self._separator != "," or text.endswith("00")):
                self.assumed = f"{text!r} was read as {readings['.']:g}, not {readings[',']:.0f}."
            return written
        if len(self._decimal_marks) == 1:
            [mark] = self._decimal_marks
            if self._has_grouping or (written == "," and self._separator == ","):
                return mark
        fraction, whole = sorted(readings.values(), key=abs)
        raise ValueError(
            f"{text!r} is ambiguous: {written!r} may be a decimal mark or a thousands separator, "
            f"and the other numbers do not settle it. Write {text}0 for {fraction:g}, "
            f"or else {whole:.0f}."
        )


def _number_text(cell: Any) -> str:
    text = cell_text(cell)
    return text if text.isascii() else text.translate(_ASCII)


def _readings(text: str) -> dict[str, float]:
    """The value of `text` under each decimal mark with which it is a well-formed number."""
    readings = {}
    for mark, pattern in _WRITTEN_WITH.items():
        if (found := pattern.fullmatch(text)) and not (found[2] and found[4]):  # no 1,234e5 as 1234
            digits = re.sub(f"[^0-9eE+{mark}-]", "", text) if found[2] else text
            readings[mark] = float(digits.replace(",", "."))
    return readings
