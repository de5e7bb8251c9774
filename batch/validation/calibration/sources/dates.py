"""What a cell says of time."""

import datetime
import re
from typing import Any, NamedTuple

from abm.files.cells import cell_text

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_FORMS = tuple(
    re.compile(form, re.ASCII | re.IGNORECASE)
    for form in (
        r"(?P<year>-?\d{1,5})([.,]0+)?",
        r"(?P<year>[12][.,' ]\d{3})([.,]00?)?",  # a spreadsheet's thousands separator
        r"(x|y|yr)(?P<year>\d{4})",
        r"(?P<year>\d{4}) \[yr\d{4}\]",  # the World Bank's DataBank
        r"(?P<year>\d{4})[-/m]?(?P<month>0[1-9]|1[0-2])([-/]?(?P<day>[0-3]\d)([ t][\d:.+z]+)?)?",
        r"(?P<year>\d{4})[-/](?P<month>[1-9]|1[0-2])([-/](?P<day>[0-3]?\d))?",
        # On the first of a month, it does not matter whether day or month is written first.
        r"(0?1[./-])?(?P<month>0?[1-9]|1[0-2])[./-](?P<year>\d{4})",
        r"(?P<month>0?[1-9]|1[0-2])[./-]0?1[./-](?P<year>\d{4})",
        r"(31[./-]12|12[./-]31)[./-](?P<year>\d{4})",
        r"(?P<year>\d{4})[.,](?P<fraction>\d+)",
    )
)


class Date(NamedTuple):
    """Month and day are 0 where they are not given. `fraction` is that of a decimal date."""

    year: int
    month: int = 0
    day: int = 0
    fraction: float = 0.0


def read_date(cell: Any) -> Date | None:
    if isinstance(cell, datetime.date):
        return Date(cell.year, cell.month, cell.day)
    text = cell_text(cell)
    for form in _FORMS:
        if found := form.fullmatch(text):
            parts = found.groupdict()
            year = int(re.sub("[.,' ]", "", parts["year"]))
            if fraction := float(f"0.{parts.get('fraction') or 0}"):
                return Date(year, int(fraction * 12) + 1, 0, fraction)
            return Date(year, int(parts.get("month") or 0), int(parts.get("day") or 0))
    return None


def is_recent_date(cell: Any) -> bool:
    """Whether a cell without a title can be taken for a date."""
    date = read_date(cell)
    return date is not None and 1700 <= date.year <= 2500


def read_month(cell: Any) -> int | None:
    text = cell_text(cell).lower()
    if text[:3] in MONTHS:
        return MONTHS.index(text[:3]) + 1
    found = re.fullmatch(r"0?([1-9]|1[0-2])([.,]0+)?", text)
    return int(found[1]) if found else None
