"""The columns of a sweep's results, and the description that each Parquet file carries."""

import json
from dataclasses import asdict, dataclass
from typing import Self

import pyarrow as pa

from abm.core.scenario import check_format_version
from abm.errors import InputError

FORMAT_VERSION = 1
_METADATA_KEY = b"worldearth"


def split_variable(variable: str) -> tuple[str, str]:
    """The table of entities, empty for the world's, and the column in it."""
    table, _, column = variable.removeprefix("world.").rpartition(".")
    return table, column


@dataclass(frozen=True)
class Layout:
    """`parameters` gives the kind of each column that tells points apart.

    A variable of the world that shares its name with one of those is `world.NAME`.
    """

    model: str
    preset: str
    parameters: dict[str, str]
    variables: list[str]
    checksum: str

    @property
    def entity_table(self) -> str:
        """The table, such as `regions`, whose members each get a row; empty if there is none."""
        return next((table for table, _ in map(split_variable, self.variables) if table), "")

    @property
    def row_keys(self) -> list[str]:
        """The columns that tell the rows of one run apart."""
        return ["year", "name"] if self.entity_table else ["year"]

    def schema(self) -> pa.Schema:
        types = {"number": pa.float64(), "integer": pa.int64(), "switch": pa.bool_()}
        fields = [
            ("run", pa.int64()),
            ("point", pa.int64()),
            *((name, types.get(kind, pa.string())) for name, kind in self.parameters.items()),
            ("seed", pa.int64()),
            *((key, pa.int64() if key == "year" else pa.string()) for key in self.row_keys),
            *((name, pa.float64()) for name in self.variables),
            ("status", pa.string()),
            ("message", pa.string()),
        ]
        description = {"format_version": FORMAT_VERSION} | asdict(self)
        return pa.schema(fields, metadata={_METADATA_KEY: json.dumps(description)})

    @classmethod
    def of(cls, schema: pa.Schema, source: str) -> Self:
        if _METADATA_KEY not in (schema.metadata or {}):
            raise InputError(f"{source} was not written by worldearth sweep.")
        description = json.loads(schema.metadata[_METADATA_KEY])
        check_format_version(description.pop("format_version"), FORMAT_VERSION, source)
        return cls(**description)
