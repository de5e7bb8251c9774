"""The IAMC table: a row for each scenario, region and variable, and a column for each year."""

from collections.abc import Iterator, Mapping
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from abm.core.declarations import Variable
from abm.core.errors import InputError
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.scenario import Scenario
from abm.files.cells import is_gap
from batch.export.iamc_names import iamc_name
from batch.sweeps.results import RESULTS_NAME, Results, write_csv
from batch.sweeps.settings import ModelClass, series_variables

_RUN_TABLES = ("world", "regions", "social_systems")


def export_iamc(results: ScenarioModel[Any] | str | Path, out: str | Path) -> None:
    """Write a model that has run, or the folder of a run or a sweep, to a new CSV file."""
    out = Path(out)
    if out.suffix.lower() != ".csv":
        raise InputError(f"{out} must end in .csv.")
    if out.exists():
        raise InputError(f"{out} exists. Choose another file, or remove it.")
    if isinstance(results, ScenarioModel):
        pieces = _run(type(results), results.to_scenario(), results.tables())
    elif Path(results, "run.toml").exists():
        pieces = _stored_run(Path(results))
    elif Path(results, RESULTS_NAME).exists():
        pieces = _sweep(Results(Path(results)))
    elif Path(results, "experiment.toml").exists():
        raise InputError(f"The sweep in {results} is not finished. Its command will resume it.")
    else:
        raise InputError(f"{results} has neither run.toml nor {RESULTS_NAME}: it holds no results.")
    write_csv(out, pieces)


def _stored_run(folder: Path) -> Iterator[pd.DataFrame]:
    scenario = Scenario.load(folder / "run.toml")
    model = model_class(scenario.model or DEFAULT_MODEL)
    tables = {}
    for table in _RUN_TABLES:
        if (path := folder / f"{table}.csv").exists() or table == "world":
            try:
                tables[table] = frame = pd.read_csv(
                    path, converters={"name": str}, float_precision="round_trip"
                )
                frame[["year", *_declared(model, table, frame)]].astype(float)
            except (OSError, ValueError, KeyError) as error:
                raise InputError(f"{path} is not as the run wrote it: {error}") from None
    return _run(model, scenario, tables)


def _run(
    model: ModelClass, scenario: Scenario, tables: Mapping[str, pd.DataFrame]
) -> Iterator[pd.DataFrame]:
    years = [int(year) for year in tables["world"]["year"] if year % 1 == 0]
    for table in _RUN_TABLES:
        if table in tables:
            rows = tables[table].assign(Scenario=f"{scenario.preset}, seed={scenario.seed}")
            yield _wide(model, table, rows, _declared(model, table, rows), years)


def _sweep(results: Results) -> Iterator[pd.DataFrame]:
    layout = results.layout
    model = model_class(layout.model)
    years = results.years
    if not years:
        raise InputError(f"No run in {results.folder} gave a value.")
    known = series_variables(model)
    by_table: dict[str, dict[str, Variable]] = {}
    for column in layout.variables:
        table, _, name = column.rpartition(".")
        # A variable that a user's subclass added is declared where we cannot see it.
        variable = known.get(column, Variable(name, "unknown", ""))
        by_table.setdefault(table or "world", {})[column] = variable
    for piece in results.values(layout.variables, "run"):
        labels = {
            run["run"]: f"{layout.preset} run {run['run']}: "
            + ", ".join(f"{name}={run[name]}" for name in (*layout.parameters, "seed"))
            for run in piece.drop_duplicates("run").to_dict("records")
        }
        piece = piece.assign(Scenario=piece["run"].map(labels))
        for table, variables in by_table.items():
            rows = piece.drop_duplicates(["run", "year"]) if table == "world" else piece
            yield _wide(model, table, rows, variables, years)


def _declared(model: ModelClass, table: str, rows: pd.DataFrame) -> dict[str, Variable]:
    declared = {
        variable.name: variable
        for name, variable in series_variables(model).items()
        if (name.rpartition(".")[0] or "world") == table and variable.name in rows
    }
    # A user's process adds its stocks to the world table.
    added = rows.columns.difference(["Scenario", "year", *declared]) if table == "world" else []
    return declared | {name: Variable(name, "unknown", "") for name in added}


def _wide(
    model: ModelClass,
    table: str,
    rows: pd.DataFrame,
    variables: Mapping[str, Variable],
    years: list[int],
) -> pd.DataFrame:
    """`rows` has the columns `Scenario`, `year`, those of `variables`, and `name` for entities."""
    regions = "World" if table == "world" else rows["name"].map(lambda name: _region(table, name))
    rows = rows.assign(Region=regions).set_index(["Scenario", "Region", "year"])
    frames = []
    for column, variable in variables.items():
        name = iamc_name(model.name, variable)
        frame = (rows[column].astype(float) * name.factor).unstack("year").reindex(columns=years)
        frames.append(frame.reset_index().assign(Variable=name.variable, Unit=name.unit))
    wide = pd.concat(frames).assign(Model=f"worldearth-{model.name} {version('worldearth')}")
    return wide[["Model", "Scenario", "Region", "Variable", "Unit", *years]]


def _region(table: str, name: str) -> str:
    """A prefix keeps apart what may share a name, and keeps pyam from reading `NA` as a gap."""
    if table == "regions" and name != "World" and not is_gap(name):
        return name
    return f"{table.replace('_', ' ').capitalize()}|{name}"
