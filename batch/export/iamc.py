"""The IAMC table: a row for each scenario, region and variable, and a column for each year."""

import io
import warnings
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import pandas as pd

from abm.core.declarations import Variable
from abm.core.model import ScenarioModel
from abm.core.registry import model_class
from abm.core.scenario import Scenario, anchor_paths
from abm.errors import InputError, InputWarning, shown
from abm.files.cells import is_gap
from abm.files.paths import user_path
from abm.files.toml import read_toml
from batch.export import net_flows
from batch.export.iamc_names import (
    NET_EMISSIONS,
    IamcName,
    capital_formation_name,
    iamc_name,
    one_level,
)
from batch.export.labels import departures
from batch.runs.added_columns import Declared, with_added_columns
from batch.runs.atomic import require_new_file
from batch.runs.spreadsheet import to_csv
from batch.runs.stored import RUN_TABLES, checksum, code_label, read_run
from batch.sweeps.layout import split_variable
from batch.sweeps.results import Results, holds_a_run, write_csv

_KEYS = ["Scenario", "Region", "year"]


def export_iamc(results: ScenarioModel[Any] | str | Path, out: str | Path) -> None:
    """Write a model that has run, or the folder of a run or a sweep, to a new CSV file."""
    out = user_path(out)
    require_new_file(out, ".csv")
    if isinstance(results, ScenarioModel):
        scenario = results.to_scenario()
        pieces = _run(
            results.name, results.variables, scenario, results.tables(), results.input_files
        )
    elif holds_a_run(folder := user_path(results)):
        run = read_run(folder)
        pieces = _run(run.model.name, run.variables, run.scenario, run.tables, {})
    else:
        pieces = _sweep(Results(folder))
    write_csv(out, pieces)


def _run(
    model: str,
    declared: Declared,
    scenario: Scenario,
    tables: Mapping[str, pd.DataFrame],
    inputs: Mapping[str, bytes],
) -> Iterator[pd.DataFrame]:
    years = [int(year) for year in tables["world"]["year"] if year % 1 == 0]
    preset = str(scenario.preset)
    own = departures(model, preset, scenario.parameters, scenario.changes, inputs)
    if scenario.own_code:  # which no setting describes, so its results must tell it apart
        numbers = tables["world"].select_dtypes("number").to_csv(index=False, float_format="%.6g")
        own.append(f"own code {checksum(numbers.encode())}")
    label = ", ".join([preset, *own, f"seed={scenario.seed}"])
    labelled = {name: tables[name].assign(Scenario=label) for name in RUN_TABLES if name in tables}
    return _wide(model, declared, labelled, years)


def _sweep(results: Results) -> Iterator[pd.DataFrame]:
    layout = results.layout
    model = model_class(layout.model)
    if not results.years:
        raise InputError(f"No run in {results.folder} gave a value.")
    declared = with_added_columns(results.folder, model.variables)
    places = {each: split_variable(each) for each in layout.variables}
    of_world = {each: column for each, (table, column) in places.items() if not table}
    of_entities = {each: column for each, (table, column) in places.items() if table}
    for_all = _for_all_runs(results)
    for piece in results.values(layout.variables, "run"):
        labels = {
            run["run"]: f"{layout.preset} run {run['run']}: "
            + ", ".join([*for_all, *(f"{n}={run[n]}" for n in (*layout.parameters, "seed"))])
            for run in piece.drop_duplicates("run").to_dict("records")
        }
        piece = piece.assign(Scenario=piece["run"].map(labels))
        world = piece.drop_duplicates(["run", "year"])[["Scenario", "year", *of_world]]
        tables = {"world": world.rename(columns=of_world)}
        if of_entities:
            rows = piece[["Scenario", "year", "name", *of_entities]]
            tables[layout.entity_table] = rows.rename(columns=of_entities)
        yield from _wide(model.name, declared, tables, results.years)


def _for_all_runs(results: Results) -> list[str]:
    """What sets a sweep apart from another that varies the same parameters."""
    path, layout = results.folder / "experiment.toml", results.layout
    settings = read_toml(path) if path.exists() else {}
    fixed = anchor_paths(settings.get("parameters", {}), results.folder)
    fixed = {name: value for name, value in fixed.items() if name not in layout.parameters}
    own = departures(layout.model, layout.preset, fixed, settings.get("changes", ()), {})
    own += [settings.get("model_class", ""), code_label(settings.get("code", {}))]
    return list(filter(None, own))


def _wide(
    model: str, declared: Declared, tables: Mapping[str, pd.DataFrame], years: list[int]
) -> Iterator[pd.DataFrame]:
    """Each table has the columns `Scenario`, `year`, and `name` for entities, beside its values."""
    world = tables["world"].set_index(["Scenario", "year"])
    for table, rows in tables.items():
        regions = "World" if table == "world" else rows["name"].map(_regions(table, rows["name"]))
        rows = rows.assign(Region=regions).set_index(_KEYS).drop(columns="name", errors="ignore")
        rows = rows.infer_objects().select_dtypes(["number", "bool"]).astype(float)
        frames = [
            (values.reindex(columns=years) * name.factor)
            .reset_index()
            .assign(Variable=name.variable, Unit=name.unit)
            for name, values in _series(model, declared.get(table, ()), rows, world, years)
        ]
        if frames:
            wide = pd.concat(frames).assign(Model=f"worldearth-{model} {version('worldearth')}")
            wide = wide.dropna(subset=years, how="all")
            yield wide[["Model", "Scenario", "Region", "Variable", "Unit", *years]]


def _series(
    model: str,
    declared: Sequence[Variable],
    rows: pd.DataFrame,
    world: pd.DataFrame,
    years: list[int],
) -> Iterator[tuple[IamcName, pd.DataFrame]]:
    """Whatever columns the run has, and the net flows that follow from them, by year."""
    known = {variable.name: variable for variable in declared}
    for column in rows:
        # What a user's code added is declared where a stored folder does not show it.
        variable = known.get(column, Variable(column, "unknown", ""))
        values = rows[column].unstack("year").reindex(columns=years)
        yield iamc_name(model, variable), values
        if (column, variable.unit) == ("capital", "$"):
            yield capital_formation_name(model), net_flows.capital_formation(values)
        if (column, variable.unit) == ("emissions", "GtC/yr"):
            net = _net_emissions(rows, world) if model == "world" else rows[column]
            if net is not None:
                yield NET_EMISSIONS, net.unstack("year")
    # The world records its own total, which a table or a user's component may change.
    if model == "earth" and "co2_emissions" not in known and {"fossil_co2", "land_co2"} <= {*rows}:
        total = Variable("co2_emissions", known["fossil_co2"].unit, "")
        yield iamc_name(model, total), (rows["fossil_co2"] + rows["land_co2"]).unstack("year")


def _net_emissions(rows: pd.DataFrame, world: pd.DataFrame) -> pd.Series | None:
    """Of the World-Earth model, the one that burns biomass."""
    gross, fossil = rows["emissions"], rows.get("fossil_emissions")
    if fossil is not None and gross.equals(fossil):
        return gross
    if fossil is not None and set(net_flows.REGROWTH_COLUMNS) <= set(world):
        regrown = net_flows.regrown_share(world).reindex(rows.index.droplevel("Region"))
        return net_flows.net_emissions(gross, fossil, regrown.set_axis(rows.index))
    warnings.warn(
        "The table has Gross Emissions|CO2, but not the net Emissions|CO2. That needs the "
        f"variables {', '.join(net_flows.REGROWTH_COLUMNS)}, and for regions or social systems "
        "their own emissions and fossil_emissions too.",
        InputWarning,
        stacklevel=1,
    )
    return None


def _regions(table: str, names: pd.Series) -> dict[str, str]:
    """The IAMC region of each name. A prefix keeps apart what may share a name."""
    owners: dict[str, str] = {}
    for name in names.unique():
        region = one_level(name)
        if table != "regions" or not _can_stand_alone(region):
            region = f"{table.replace('_', ' ').capitalize()}|{region}"
        if owners.setdefault(region, name) != name:
            raise InputError(
                f"{shown(owners[region])} and {shown(name)} would both be the IAMC region "
                f"{shown(region)}. Rename one of them."
            )
    return {name: region for region, name in owners.items()}


def _can_stand_alone(name: str) -> bool:
    """Not so `NA`, which pyam would read as a gap, or `=1+1`, which would get an apostrophe."""
    if name == "World" or is_gap(name):
        return False
    written = to_csv(pd.DataFrame({"name": [name]}))
    return pd.read_csv(io.StringIO(written), dtype=str)["name"].tolist() == [name]
