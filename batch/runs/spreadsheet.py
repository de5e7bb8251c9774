"""Writing CSV that is safe to open in a spreadsheet."""

import pandas as pd

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_text(cell: object) -> object:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{cell}" if isinstance(cell, str) and cell.startswith(_FORMULA_STARTS) else cell


def to_csv(frame: pd.DataFrame, *, header: bool = True) -> str:
    """A table as CSV text, with every digit of its numbers and switches as true or false."""
    safe = frame.copy(deep=False)
    for name, column in frame.items():
        if pd.api.types.is_bool_dtype(column):
            safe[name] = column.map({True: "true", False: "false"})
        elif not pd.api.types.is_numeric_dtype(column):
            safe[name] = column.map(as_text)
    return safe.rename(columns=as_text).to_csv(index=False, header=header, lineterminator="\n")
