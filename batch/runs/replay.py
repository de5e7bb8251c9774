"""Checking the replay of a saved run against what was saved, and naming why it differs.

The tables beside `run.toml` are the yardstick. A receipt in its last line, which is a comment, adds
checksums that tell an edit from other causes, and the last headline figures for a file on its own.
"""

import hashlib
import io
import json
from collections.abc import Mapping
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from abm.core.model import ScenarioModel
from abm.core.presets import preset_values
from abm.core.scenario import Scenario, anchor_paths, code_has_changed
from abm.errors import InputError, shown, warn
from abm.files.table import read_bytes
from abm.files.text import log
from abm.files.toml import parse_toml
from batch.runs.maker import BUILT_IN, as_names

_MARK = "# receipt: "
#: Relative to a column's largest value. Rounding on another machine stays below it.
TOLERANCE = 1e-6
_LARGEST_TABLE = 20_000_000  # bytes


def receipt(model: ScenarioModel[Any], stored: Scenario) -> str:
    """The closing comment of `run.toml`, which holds `stored`."""
    world = model.datacollector.model_vars
    columns = ["year", *(column for table, column in model.headlines if table == "world")]
    content = {
        "settings": _settings_checksum(stored),
        "inputs": {name: _checksum(data) for name, data in model.input_files.items()},
        "rows": len(world["year"]),
        "last_row": {name: float(world[name][-1]) for name in columns if world[name]},
    }
    purpose = "# A replay checks itself against the next line, which sets nothing."
    return f"\n{purpose}\n{_MARK}{json.dumps(content)}\n"


def compare_when_finished(model: ScenarioModel[Any], path: Path) -> None:
    """If `path` is a saved run and `model` repeats it, have the model check itself at its end."""
    text = read_bytes(path)
    if b"package_version" not in text:
        return
    content = parse_toml(text, str(path))
    stored = Scenario.from_mapping(content, str(path), may_need_code=True)
    anchored = replace(stored, parameters=anchor_paths(stored.parameters, path.parent))
    if "package_version" not in content or not _repeats(model, anchored):
        return
    found = _read_receipt(text)
    # Under another name it is a copy, and the tables beside it may be of any run.
    tables = _read_tables(model, path.parent) if path.name == "run.toml" else {}
    saved = SavedRun(str(path), stored, content["package_version"], found, tables, model.changes)
    if tables or (found and not saved.edited):
        model.when_finished.append(saved.compare)


@dataclass(frozen=True)
class SavedRun:
    """What is known of the run that a replay should repeat."""

    source: str
    scenario: Scenario
    release: str
    receipt: Mapping[str, Any]
    tables: Mapping[str, bytes]
    #: Those that the replay was built with. With more, it is no replay any longer.
    changes: tuple[Mapping[str, Any], ...] = ()

    @property
    def edited(self) -> bool:
        return bool(self.receipt) and self.receipt["settings"] != _settings_checksum(self.scenario)

    def compare(self, model: ScenarioModel[Any]) -> None:
        """Warn if the finished replay has other numbers."""
        if model.changes == self.changes and (difference := self._difference(model)):
            warn(
                f"This replay of {self.source} differs from the stored run: {difference}. "
                f"{self._cause(model)}"
            )

    def _difference(self, model: ScenarioModel[Any]) -> str:
        replayed = model.tables()
        stored = {name: _parse(content) for name, content in self.tables.items()}
        self._correct_local_warming(stored)
        if "year" not in stored.get("world", ()) and self.receipt:
            last = [self.receipt["rows"] - 1]
            stored["world"] = pd.DataFrame(self.receipt["last_row"], index=last)
        for name, table in stored.items():
            if name in replayed and (found := _compare(name, table, replayed[name], model)):
                return found
        years = stored.get("world", pd.DataFrame()).get("year", ())
        if model.stop_reason and len(years) and years.index[-1] >= len(replayed["world"]):
            return f"it stops in {model.year:g}, but the stored one goes on to {years.iloc[-1]}"
        return ""

    def _correct_local_warming(self, stored: Mapping[str, pd.DataFrame]) -> None:
        """Before Earth had `emissions_scenario`, its land warmed no more than the globe."""
        if self.scenario.model != "earth" or "emissions_scenario" in self.scenario.parameters:
            return
        from abm.earth.start import LAND_WARMING  # late, as other models need none of Earth

        log.warning(
            f"Local warming has been corrected since {self.source} was saved. It is now "
            f"{LAND_WARMING:g} times as much."
        )
        for name, table in stored.items():
            column = "warming" if name == "cells" else "local_warming"
            if column in table and table[column].dtype.kind == "f":
                table[column] *= LAND_WARMING

    def _cause(self, model: ScenarioModel[Any]) -> str:
        causes = [
            f"the input table of {name} has changed since"
            for name, data in model.input_files.items()
            if self.receipt and self.receipt["inputs"].get(name) != _checksum(data)
        ]
        if self.edited:
            causes.append("its settings were edited after it was saved")
        if model.named_code and code_has_changed(self.scenario.code, model.named_code.record):
            causes.append(f"the code in {model.named_code.record['file']} has changed since")
        elif own := ", ".join(self.scenario.own_code):
            causes.append(f"the stored run used its author's own code ({own})")
        if own := ", ".join(each for each in model.own_code if each not in self.scenario.own_code):
            causes.append(f"this replay used own code ({own})")
        is_old = model.name == "earth" and "emissions_scenario" not in self.scenario.parameters
        if is_old and model.start_year < 2023 and getattr(model, "planners", None):
            causes.append("the first mandates of a start before 2023 have been corrected since")
        if self.release != version("worldearth") or not self.receipt:
            causes.append(
                f"another release saved it ({shown(self.release)}), whose results may have been "
                "corrected since"
            )
        if not self.receipt:
            causes.append("own code or an edit of its files, which that release did not record")
        if causes:
            return f"Likely cause: {'; or '.join(causes)}."
        return (
            "Its settings, inputs and release are unchanged. Likely cause: code changed the run "
            "unnoticed, worldearth's own source or the stored table was edited, or a library or "
            "the machine computes differently."
        )


def _repeats(model: ScenarioModel[Any], stored: Scenario) -> bool:
    """Whether the model has the stored settings. Another `end_year` leaves the shared years."""
    if named := model.named_code:
        same_parts = all(
            as_names(part, stored.parameters.get(part, BUILT_IN)) == name
            for part, name in named.names.items()
        )
        if named.model_class != stored.model_class or not same_parts:
            return False
    declared = model.parameter_class.declarations()
    # MADIAMS stores the name of a user's rule, which is no value of its parameter.
    plain = {
        name: value
        for name, value in stored.parameters.items()
        if name in declared and name not in model.own_code
    }
    try:
        preset = preset_values(model.name, stored.preset or model.default_preset)
        first = model.parameter_class.check(preset | plain)
        stages = model.changes_class.plan(first, stored.changes, model.start_year)
    except InputError:
        return False
    end = {"end_year": model.end_year}
    return (
        model.seed == stored.seed
        and first.model_dump() | end == model.first_parameters.model_dump() | end
        and model.changes == tuple({"year": each.year, **each.values} for each in stages)
    )


def _read_tables(model: ScenarioModel[Any], folder: Path) -> dict[str, bytes]:
    paths = {name: folder / f"{name}.csv" for name in model.variables}
    try:
        return {
            name: path.read_bytes()
            for name, path in paths.items()
            if path.is_file() and path.stat().st_size <= _LARGEST_TABLE
        }
    except OSError:
        return {}


def _read_receipt(text: bytes) -> dict[str, Any]:
    """The receipt, or nothing if there is none or it is damaged."""
    try:
        found = json.loads(text.partition(_MARK.encode())[2].partition(b"\n")[0])
        return {
            "settings": str(found["settings"]),
            "inputs": dict(found["inputs"]),
            "rows": min(max(int(found["rows"]), 1), 10**9),
            "last_row": {str(name): float(each) for name, each in found["last_row"].items()},
        }
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        return {}


def _parse(content: bytes) -> pd.DataFrame:
    """A stored table; an empty one if a spreadsheet or an accident has made it unreadable."""
    try:
        return pd.read_csv(io.BytesIO(content), keep_default_na=False, low_memory=False)
    except ValueError:
        return pd.DataFrame()


def _compare(
    name: str, stored: pd.DataFrame, replayed: pd.DataFrame, model: ScenarioModel[Any]
) -> str:
    """Where the rows and numeric columns that both tables have first differ, and by how much."""
    rows = stored.index.intersection(replayed.index)
    numeric = stored.select_dtypes(["number", "bool"]).columns
    columns = [each for each in replayed.select_dtypes(["number", "bool"]) if each in numeric]
    if rows.empty or not columns:
        return ""
    old, new = (table.loc[rows, columns].to_numpy(float) for table in (stored, replayed))
    differs = np.abs(old - new) > TOLERANCE * np.abs(old).max(axis=0) + 1e-12
    if not differs.any():
        return ""
    changed = [column for column, found in zip(columns, differs.any(axis=0), strict=True) if found]
    headlines = [each for table, each in model.headlines if table == name and each in changed]
    column = "warming" if "warming" in changed else (headlines or changed)[0]
    position = columns.index(column)
    first, last = np.flatnonzero(differs.any(axis=1))[0], np.flatnonzero(differs[:, position])[-1]

    def place(row: int) -> str:
        found = replayed.loc[rows[row]]
        return f"{found['year']:g}" if "year" in found else f"row {rows[row] + 1}"

    entity = f" of {replayed.loc[rows[last], 'name']}" if "name" in replayed else ""
    onset = f"; {name}.csv first differs in {place(first)}" if len(rows) > 1 else ""
    return (
        f"{column}{entity} in {place(last)} is {new[last, position]:.7g}, but "
        f"{old[last, position]:.7g} was stored{onset}"
    )


def _settings_checksum(scenario: Scenario) -> str:
    """Of all that decides a run, whatever the order and layout of the file."""
    values: list[Any] = [scenario.model, scenario.preset, scenario.seed, dict(scenario.parameters)]
    values += scenario.changes
    values += [scenario.model_class] if scenario.model_class else []
    return _checksum(json.dumps(values, sort_keys=True, default=str).encode())


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:16]
