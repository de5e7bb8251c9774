"""Ada-BaHaMa beside the result tables of Bahn 2011."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from abm.bahama import variables
from abm.bahama.model import BahamaModel
from abm.core.plot_style import PALETTE, style_axes
from batch.validation.reproduction.bahama_tables import (
    REGION_NAMES,
    ROUNDING,
    SCENARIOS,
    Tables,
    published_tables,
    tolerance,
)
from batch.validation.reproduction.section import Check, Plate, Section
from submodels.bahama.economy import PERIOD_YEARS
from submodels.bahama.game import NASH_GAIN_LIMIT

_VARIABLES = {each.name: each for each in (*variables.WORLD, *variables.REGIONS)}
_DATED = ("clean_capital", "adaptation_capital")
_NOT_BY_THE_END = 2125

_INTRODUCTION = (
    "The slides give the equations but few values, so one set of parameters for all scenarios was "
    "fitted to these same tables: the agreement shows that the equations can produce them, and is "
    "not an independent test. Emissions and capital may be off by 5 %, and in the scenarios with "
    "damage also by half of the last digit printed. The date of a switch or of adaptation is the "
    "first year with capital that the tables' rounding would show; "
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
    models = {name: BahamaModel(preset=name, rng=0, **parameters) for name in SCENARIOS}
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
    """Every published value, and the dates of the switch and of adaptation."""
    checks: list[Check] = []
    for (scenario, variable, name), wanted in published.items():
        found = computed[scenario, variable, name][wanted.index]
        label = scenario if name == "world" else f"{scenario}, {name}"
        checks += _by_year(scenario, variable, label, wanted, found)
        if variable in _DATED:
            group = f"First year of {_VARIABLES[variable].title.lower()}"
            dates = first_year(wanted, variable), first_year(found, variable)
            late = (dates[1] - dates[0]) / PERIOD_YEARS
            checks.append(Check(group, label, *dates, late, 0, "periods"))
    return sorted(checks, key=lambda check: check.group)


def first_year(capital: pd.Series, variable: str) -> int:
    """When a stock of clean or of adaptation capital first shows."""
    return int(min(capital.index[capital >= ROUNDING[variable]], default=_NOT_BY_THE_END))


def _by_year(
    scenario: str, variable: str, label: str, wanted: pd.Series, found: pd.Series
) -> Iterator[Check]:
    title, unit = _VARIABLES[variable].title, _VARIABLES[variable].unit
    errors, allowed = found - wanted, tolerance(scenario, variable, wanted)
    undamaged = scenario == "bau" and variable in ("emissions", "dirty_capital")
    group = f"{title}{' without damage' if undamaged else ''} ({unit})"
    if undamaged or variable == "concentration_ppm":
        errors, allowed, unit = 100 * errors / wanted, 100 * allowed / wanted, "%"
    elif unit == "%":
        unit = "points"
    for year, error in errors.items():
        limit = round(allowed[year], 9)
        yield Check(group, f"{label}, {year}", wanted[year], found[year], error, limit, unit)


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
    colours = dict(zip(SCENARIOS, PALETTE, strict=False))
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
