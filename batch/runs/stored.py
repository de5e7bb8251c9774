"""Reading the folder of a run back."""

import hashlib
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.scenario import Scenario
from abm.errors import InputError
from batch.runs.added_columns import Declared, with_added_columns
from batch.runs.spreadsheet import from_csv

RUN_TABLES = ("world", "regions", "social_systems")


class StoredRun(NamedTuple):
    scenario: Scenario
    model: type[ScenarioModel[Any]]
    #: With the columns that its author's code added.
    variables: Declared
    tables: dict[str, pd.DataFrame]


def read_run(folder: Path) -> StoredRun:
    scenario = Scenario.load(folder / "run.toml")
    model = model_class(scenario.model or DEFAULT_MODEL)
    tables = {}
    for table in RUN_TABLES:
        if (path := folder / f"{table}.csv").exists() or table == "world":
            try:
                tables[table] = frame = from_csv(path, names=("name", "region"))
                keys = ["year"] if table == "world" else ["year", "name"]
                if frame[keys].isna().any(axis=None) or frame.duplicated(keys).any():
                    raise ValueError(f"each row needs a {' and '.join(keys)} of its own.")
                measured = [each.name for each in model.variables.get(table, ()) if each.unit]
                frame.filter(measured).astype(float)
            except (OSError, ValueError, KeyError) as error:
                raise InputError(f"{path} is not as the run wrote it: {error}") from None
    return StoredRun(scenario, model, with_added_columns(folder, model.variables), tables)


def checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:8]


def code_label(record: Mapping[str, str]) -> str:
    """A user's file by its name and the start of its checksum; nothing if there is none."""
    return f"{record.get('file', '')} {record.get('checksum', '')[:8]}".strip()


def table_label(path: Any, content: bytes | None = None) -> Any:
    """An input table by its contents, so that its place does not matter. Anything else as it is."""
    if content is None and isinstance(path, str | Path) and Path(path).is_file():
        content = Path(path).read_bytes()
    return path if content is None else f"table {checksum(content)}"
