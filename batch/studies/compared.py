"""The folder of a run or of a sweep, read into one form so that they can be compared."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from abm.core.plotting import Drawn
from abm.core.presets import preset_values
from abm.core.registry import model_class
from abm.errors import InputError
from abm.files.toml import read_toml
from batch.runs.added_columns import Declared, with_added_columns
from batch.runs.stored import code_label, read_run, table_label
from batch.sweeps.layout import split_variable
from batch.sweeps.results import Results, holds_a_run

#: For a setting that a folder does not have.
ABSENT = "-"


class Compared(NamedTuple):
    model: Any
    settings: dict[str, Any]
    variables: Declared
    drawn: Drawn


def read_compared(folder: Path) -> Compared:
    return _read_run(folder) if holds_a_run(folder) else _read_sweep(folder)


def _read_run(folder: Path) -> Compared:
    scenario, model, variables, tables = read_run(folder)
    values = _usual(model, {})  # a parameter that is younger than the run had its default in it
    for name, value in scenario.parameters.items():
        values[name] = table_label(value) if name.endswith("_file") else value
    settings = {"model": model.name, "preset": scenario.preset, "seed": scenario.seed}
    settings |= {"release": read_toml(folder / "run.toml").get("package_version", ABSENT)}
    settings |= {"own code": ", ".join(scenario.own_code) or ABSENT}
    settings |= {"file of code": code_label(scenario.code) or ABSENT, **values}
    years = []
    for change in scenario.changes:
        if type(year := change.get("year")) is not int:
            raise InputError(f"{folder / 'run.toml'} is not as the run wrote it: see its changes.")
        years.append(year)
        settings |= {f"{name} after {year}": v for name, v in change.items() if name != "year"}
    return Compared(model, settings, variables, Drawn(tables, years))


def _usual(model: Any, preset: Mapping[str, Any]) -> dict[str, Any]:
    declared = model.parameter_class.declarations()
    values = {name: preset.get(name, each.default) for name, each in declared.items()}
    return {name: list(each) if isinstance(each, tuple) else each for name, each in values.items()}


def _read_sweep(folder: Path) -> Compared:
    results, settings = Results(folder), read_toml(folder / "experiment.toml")
    if not results.years:
        raise InputError(f"No run in {folder} gave a value.")
    model = model_class(results.layout.model)
    settings["release"] = settings.pop("package_version", ABSENT)
    for key in ("format_version", "description", "variables", "outcomes"):
        settings.pop(key, None)
    usual = _usual(model, preset_values(model.name, results.layout.preset))
    settings |= usual | settings.pop("parameters", {}) | settings.pop("vary", {})
    settings["own code"] = settings.pop("model_class", ABSENT)
    settings["file of code"] = code_label(settings.pop("code", {})) or ABSENT
    names = {n: split_variable(n)[1] for n in results.layout.variables if not split_variable(n)[0]}
    sums = pd.DataFrame()
    for piece in results.values(list(names), whole="run"):
        rows = piece.drop_duplicates(["run", "year"])[["year", *names]].assign(_runs=1)
        sums = rows.groupby("year").sum().add(sums, fill_value=0)
    world = sums[list(names)].div(sums["_runs"], axis=0).rename(columns=names)
    drawn = Drawn({"world": world.rename_axis("year").reset_index()})
    return Compared(model, settings, with_added_columns(folder, model.variables), drawn)
