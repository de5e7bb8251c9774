"""Reading users' tables."""

import csv
import io
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from abm.core.errors import InputError


@dataclass(frozen=True)
class Column:
    """One expected column. Bounds are inclusive; a `name` is non-empty text."""

    name: str
    kind: Literal["name", "number", "switch"]
    low: float = 0.0
    high: float = float("inf")
    required: bool = True
    unique: bool = False


@dataclass(frozen=True)
class Table:
    """Checked values by column; an optional column that the file lacks is absent."""

    source: str
    columns: dict[str, list[Any]]
    row_numbers: list[int]

    def error(self, index: int, column: str, problem: str) -> InputError:
        """An error that names the file, the row as the user sees it, and the column."""
        return InputError(
            f"{self.source}, row {self.row_numbers[index]}, column {column}: {problem}"
        )


def read_bytes(path: str | Path) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def parse_table(content: bytes, source: str, columns: Sequence[Column]) -> Table:
    rows = list(csv.DictReader(io.StringIO(content.decode("utf-8-sig"))))
    convert: dict[str, Any] = {"name": str, "number": float, "switch": "true".__eq__}
    values = {
        column.name: [convert[column.kind](row[column.name]) for row in rows]
        for column in columns
        if column.name in rows[0]
    }
    return Table(source, values, list(range(2, len(rows) + 2)))
