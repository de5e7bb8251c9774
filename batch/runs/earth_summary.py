"""What Earth's summary has beyond other models': the observed record, maps and its economies."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from rich.table import Table
from rich.text import Text

from abm.core.declarations import Variable
from abm.earth.record import observed
from batch.runs.picture import Line, MapPanel, Panel

#: Under an `emissions_file` the economy moves nothing, so these take the place of its headlines.
_FOR_A_TABLE = {
    "fossil_co2": "co2_emissions",
    "clean_energy_ej": "other_forcing",
    "carbon_price": "damage_share",
}
_LIMITS = {"1.5 °C": 1.5, "2 °C": 2.0}
_LEAST_RECORD = 15  # years shown before the start
_MOST_ROWS = 30


class _Measure(NamedTuple):
    """The steps are fixed, so that a colour means the same in every run."""

    title: str
    unit: str
    steps: tuple[float, ...]
    colours: str


_MEASURES = {
    "co2_per_person": _Measure("Fossil CO2", "t per person", (0.5, 1, 2, 4, 6, 9, 12), "YlOrBr"),
    "carbon_price": _Measure("Carbon price", "$/t CO2", (1, 10, 25, 50, 100, 200, 400), "YlGnBu"),
    "damage_share": _Measure("Damage", "% of output", (0.5, 1, 2, 3, 5, 7, 10), "Purples"),
}
_WARMING = _Measure("Warming", "°C above 1850-1900", (1, 1.5, 2, 2.5, 3, 3.5, 4, 5), "YlOrRd")


def headlines(model: Any) -> list[tuple[str, str]]:
    instead = _FOR_A_TABLE if model.parameters.emissions_file else {}
    known = {each.name for each in model.variables["world"]}
    return [
        (table, instead[name] if table == "world" and instead.get(name) in known else name)
        for table, name in model.headlines
    ]


def in_everyday_terms(panel: Panel) -> Panel:
    """A panel of the world in °C or per cent, with the record that leads up to it."""
    variable, (years, values) = panel.variable, panel.lines[""]
    panel = replace(panel, observed=_record(variable.name, years[0], years[-1]))
    factor, unit = everyday_unit(variable)
    line = (years, [factor * each for each in values])
    panel = replace(panel, variable=replace(variable, unit=unit), lines={"": line})
    if variable.name == "warming":
        return replace(panel, marks=_LIMITS)
    return replace(panel, from_zero=variable.unit != "ppm")


def everyday_unit(variable: Variable) -> tuple[float, str]:
    """The factor by which a column is shown, and its unit then."""
    if variable.name == "warming":
        return 1, _WARMING.unit
    if variable.unit == "share":
        return 100, _MEASURES[variable.name].unit if variable.name in _MEASURES else "%"
    return 1, variable.unit


def _record(name: str, first: float, last: float) -> Line | None:
    since = first - max(_LEAST_RECORD, (last - first) / 2)
    if (record := observed(name)).empty:
        return None
    kept = record[(since <= record.index) & (record.index <= last)]
    return kept.index.tolist(), kept.tolist()


def maps(model: Any) -> list[MapPanel]:
    """Two maps of the last recorded year. What is the same everywhere gets none."""
    p, last = model.parameters, _economies(model)
    countries, year = p.start.countries, last["year"].iloc[0]
    codes = countries["iso_numeric"].tolist()
    alone = countries["economy"] >= len(last) - len(p.separate)
    outlined = countries["iso_numeric"][alone].tolist()

    def drawn(measure: _Measure, by: str, values: np.ndarray) -> MapPanel:
        # Rounded, so that a price of 50 cannot come out a hair below the step at 50.
        by_code = dict(zip(codes, values.round(6).tolist(), strict=True))
        title = f"{measure.title} in {year:g}, {by}"
        return MapPanel(title, measure.unit, by_code, measure.steps, measure.colours, outlined)

    def of_economies(*names: str) -> Iterator[MapPanel]:
        by = "by bloc or separated country" if p.separate else "by bloc"
        for name in names:
            if name in last and np.ptp(last[name]) > 1e-6:
                yield drawn(_MEASURES[name], by, last[name].to_numpy()[countries["economy"]])

    ratios = np.array([country.warming_ratio for country in model.cells])
    felt = ratios * model.datacollector.model_vars["warming"][-1]
    warming = drawn(_WARMING, "where people live", felt)
    if p.emissions_file:
        return [warming, *of_economies("damage_share")]
    return [*of_economies("co2_per_person", "carbon_price"), warming][:2]


def economies_table(model: Any) -> Table:
    """The last recorded year by economy: separated countries first, and then by CO2."""
    last = _economies(model)
    last["alone"] = last.index >= len(last) - len(model.parameters.separate)
    last = last.sort_values([each for each in ("alone", "fossil_co2") if each in last])[::-1]
    headings = {name: f"{each.title}\n{each.unit}" for name, each in _MEASURES.items()}
    headings["friendly_share"] = "Willing\nto pay, %"
    names = [name for name in headings if name in last]
    table = Table(f"In {last['year'].iloc[0]:g}", box=None, collapse_padding=True)
    for name in names:
        table.add_column(Text(headings[name]), justify="right")
    for row in last.head(_MOST_ROWS).to_dict("records"):
        table.add_row(Text(row["name"]), *(f"{row[name]:.1f}" for name in names))
    if len(last) > _MOST_ROWS:
        table.caption = f"{len(last) - _MOST_ROWS} more are in social_systems.csv."
    return table


def _economies(model: Any) -> pd.DataFrame:
    """The social systems' last rows, with shares in per cent."""
    columns, count = model.datacollector.tables["social_systems"], len(model.social_systems)
    last = pd.DataFrame({name: values[-count:] for name, values in columns.items()})
    last[last.columns.intersection(["damage_share", "friendly_share"])] *= 100
    if "fossil_co2" in last:
        last["co2_per_person"] = 1e9 * last["fossil_co2"] / last["population"]
    return last
