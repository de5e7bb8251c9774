"""Ada-BaHaMa beside the result tables of Bahn 2011."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from abm.bahama import variables
from abm.bahama.model import BahamaModel
from batch.reproduction.bahama_tables import REGION_NAMES, SCENARIOS, Tables, published_tables
from batch.reproduction.section import Check, Plate, Section
from batch.runs.plot_style import PALETTE, style_axes
from submodels.bahama.economy import PERIOD_YEARS
from submodels.bahama.game import NASH_GAIN_LIMIT

_ALL_SCENARIOS = (*SCENARIOS, "n-co")
_VARIABLES = {each.name: each for each in (*variables.WORLD, *variables.REGIONS)}
#: The least capital, in trillion $, that the tables' rounding would show.
_VISIBLE = {"clean_capital": 0.5, "adaptation_capital": 0.05}
_NOT_BY_THE_END = 2125

_INTRODUCTION = (
    "The slides give the equations but few values, so one set of parameters for all scenarios was "
    "fitted to these same tables: the agreement shows that the equations can produce them, and is "
    "not an independent test. No figures of the scenario n-co were used. The date of a switch or "
    "of adaptation is the first year with capital that the tables' rounding would show; "
    f"{_NOT_BY_THE_END} stands for not by 2115."
)


def section() -> Section:
    """Solve the five scenarios and compare them with the tables."""
    models = run_scenarios()
    published, computed = published_tables(), computed_tables(models)
    return Section(
        "Ada-BaHaMa",
        "O. Bahn, Combining Adaptation and Mitigation: Insights from Ada-BaHaMa, "
        "International Energy Workshop, 2011",
        _INTRODUCTION,
        [*table_checks(published, computed), *_nash_checks(models)],
        [
            _plate("Concentration", ["concentration_ppm"], published, computed),
            _plate(
                "The switch", ["emissions", "dirty_capital", "clean_capital"], published, computed
            ),
            _plate(
                "Adaptation and losses",
                ["adaptation_capital", "net_damage_percent", "output_change_percent"],
                published,
                computed,
            ),
        ],
    )


def run_scenarios(**parameters: Any) -> dict[str, BahamaModel]:
    """The slides' five scenarios, played to the end."""
    models = {name: BahamaModel(preset=name, rng=0, **parameters) for name in _ALL_SCENARIOS}
    for model in models.values():
        model.run_model()
    return models


def computed_tables(models: Mapping[str, BahamaModel]) -> Tables:
    """Finished runs in the form of the published tables."""
    computed = {}
    for scenario, model in models.items():
        tables = model.tables()
        for name, rows in [("world", tables["world"]), *tables["regions"].groupby("name")]:
            for variable, values in rows.set_index("year").items():
                computed[scenario, variable, name] = values
    return computed


def table_checks(published: Tables, computed: Tables) -> list[Check]:
    """Concentrations, dates, the economy without damage, and net damage."""
    checks: list[Check] = []
    for (scenario, variable, name), wanted in published.items():
        found = computed[scenario, variable, name][wanted.index]
        label = scenario if name == "world" else f"{scenario}, {name}"
        title = _VARIABLES[variable].title
        if variable == "concentration_ppm":
            checks += _by_year("Concentration (ppm)", label, wanted, found, 2, "%")
        elif variable == "net_damage_percent":
            checks += _by_year("Net damage (%)", label, wanted, found, 0.4, "points")
        elif scenario == "bau" and variable in ("emissions", "dirty_capital"):
            group = f"{title} without damage ({_VARIABLES[variable].unit})"
            checks += _by_year(group, label, wanted, found, 5, "%")
        elif variable in _VISIBLE:
            dates = first_year(wanted, variable), first_year(found, variable)
            late = (dates[1] - dates[0]) / PERIOD_YEARS
            checks.append(
                Check(f"First year of {title.lower()}", label, *dates, late, 1, "periods")
            )
    return sorted(checks, key=lambda check: check.group)


def first_year(capital: pd.Series, variable: str) -> int:
    """When a stock of clean or of adaptation capital first shows."""
    return int(min(capital.index[capital >= _VISIBLE[variable]], default=_NOT_BY_THE_END))


def _by_year(
    group: str, label: str, wanted: pd.Series, found: pd.Series, tolerance: float, unit: str
) -> Iterator[Check]:
    errors = 100 * (found / wanted - 1) if unit == "%" else found - wanted
    for year, error in errors.items():
        yield Check(group, f"{label}, {year}", wanted[year], found[year], error, tolerance, unit)


def _nash_checks(models: Mapping[str, BahamaModel]) -> Iterator[Check]:
    group = "Most a region can gain alone in a Nash solution (% of consumption)"
    for scenario, model in models.items():
        for region, gain in zip(model.regions, model.solution.gains, strict=False):
            yield Check(group, f"{scenario}, {region.name}", 0, gain, gain, NASH_GAIN_LIMIT, "%")


def _plate(subject: str, columns: list[str], published: Tables, computed: Tables) -> Plate:
    names = ("world",) if columns == ["concentration_ppm"] else REGION_NAMES
    figure = Figure(
        figsize=(max(4 * len(columns), 7), 3.2 * len(names) + 0.6), layout="constrained"
    )
    grid = figure.subplots(len(names), len(columns), squeeze=False)
    colours = dict(zip(_ALL_SCENARIOS, PALETTE, strict=False))
    for (row, column), axes in np.ndenumerate(grid):
        name, variable = names[row], _VARIABLES[columns[column]]
        style_axes(axes, f"{variable.title}, {name}", "Year", variable.unit)
        for scenario, colour in colours.items():
            key = scenario, variable.name, name
            axes.plot(computed[key], color=colour)
            if key in published:
                axes.plot(published[key], "o", color=colour, markersize=4)
    handles = [Line2D([], [], color=colour, label=name) for name, colour in colours.items()]
    figure.legend(handles=handles, loc="outside upper center", ncols=len(handles), frameon=False)
    return Plate(f"{subject}. Lines are computed, dots are published.", figure)
