"""From parameters and the table of regions to the game that is solved."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from abm.bahama.parameters import REGIONAL, START_YEAR, BahamaParameters
from abm.bahama.plausibility import YARDSTICKS, warn_of_totals
from abm.core.declarations import Declaration
from abm.errors import InputError, shown
from abm.files.table import Column, Table
from submodels.bahama import trends
from submodels.bahama.economy import PERIOD_YEARS, Atmosphere, Conditions
from submodels.bahama.game import Game
from submodels.compilation import Array

MAX_REGIONS = 100
_LEAST_SHARE_OF_WELFARE = 1e-9  # below this IPOPT no longer tells good choices from bad


@dataclass(frozen=True)
class Setting:
    """The game, with its regions' names and Pareto weights."""

    names: Sequence[str]
    weights: Sequence[float]
    game: Game


def region_columns() -> list[Column]:
    """The columns `regions_file` may have; only `name` is required."""
    numbers = [
        Column(
            each.name,
            "number",
            each.low or 0.0,
            each.high or 0.0,
            required=False,
            unit=each.unit,
            yardstick=YARDSTICKS.get(each.name),
        )
        for each in _regional_declarations()
    ]
    return [Column("name", "name", unique=True), *numbers]


def build_setting(parameters: BahamaParameters, table: Table | None = None) -> Setting:
    """A column of the table takes the place of the parameter of the same name."""
    columns = table.columns if table else {}
    names = _checked_names(columns.get("name", parameters.region_names), table)
    values = {
        each.name: columns.get(each.name) or _for_each(parameters, each.name, names)
        for each in _regional_declarations()
    }
    warn_of_totals(values, columns)
    years = np.arange(0.0, parameters.horizon_year - START_YEAR + 1, PERIOD_YEARS)
    regions = [
        _conditions(dict(zip(values, row, strict=True)), parameters, years)
        for row in zip(*values.values(), strict=True)
    ]
    atmosphere = Atmosphere(*(getattr(parameters, name) for name in Atmosphere._fields))
    setting = Setting(names, values["weights"], Game(regions, atmosphere))
    _check_resolution(setting, parameters)
    return setting


def _regional_declarations() -> list[Declaration]:
    return [each for each in BahamaParameters.declarations().values() if each.group == REGIONAL]


def _checked_names(names: Sequence[str], table: Table | None) -> list[str]:
    source = table.source if table else "region_names"
    if not 1 <= len(names) <= MAX_REGIONS:
        raise InputError(f"{source} has {len(names)} regions, but needs 1 to {MAX_REGIONS}.")
    for name in names:
        if not name.strip() or names.count(name) > 1:
            raise InputError(f"{source} has {shown(name)}, but each region needs its own name.")
    return list(names)


def _for_each(parameters: BahamaParameters, name: str, regions: Sequence[str]) -> list[float]:
    given = np.atleast_1d(getattr(parameters, name)).tolist()
    if len(given) not in (1, len(regions)):
        raise InputError(
            f"{name} has {len(given)} values, but needs one for all regions or one for each of "
            f"the {len(regions)}: {shown(', '.join(regions))}."
        )
    return given * len(regions) if len(given) == 1 else given


def _conditions(own: Mapping[str, float], parameters: BahamaParameters, years: Array) -> Conditions:
    paths: dict[str, float | Array] = {name: own.get(name, np.nan) for name in Conditions._fields}
    paths["population"] = trends.approach(
        years, own["initial_population"], own["final_population"], own["population_convergence"]
    )
    paths["discount_factor"] = np.exp(-own["discount_rate"] * years)
    paths["productivity"] = own["initial_productivity"] * trends.slowing_growth(
        years, own["productivity_growth"], own["productivity_growth_decline"]
    )
    for quality in ("price", "efficiency"):
        rise = f"dirty_{quality}_rise"
        paths[f"dirty_energy_{quality}"] *= trends.gradual_gain(
            years, own[rise], own[f"{rise}_year"] - START_YEAR, own[f"{rise}_width"]
        )
    paths["clean_energy_efficiency"] *= np.exp(own["clean_efficiency_growth"] * years)
    paths["clean_energy_price"] *= np.exp(-own["clean_price_decline"] * years)
    paths["damage_scale"] = float(parameters.damages)
    paths["adaptation_effectiveness"] *= parameters.adaptation
    return Conditions(**{name: np.full(len(years), path) for name, path in paths.items()})


def _check_resolution(setting: Setting, parameters: BahamaParameters) -> None:
    """Refuse to show a period that counts for so little that its choices would be noise."""
    counts = np.array([region.utility_weight for region in setting.game.regions])
    if parameters.solution == "pareto":
        counts *= np.reshape(setting.weights, (-1, 1))
        shares = counts / counts.sum()
    else:
        shares = counts / counts.sum(axis=1, keepdims=True)
    last = (parameters.end_year - START_YEAR) // PERIOD_YEARS
    if (least := shares[:, last].min()) < _LEAST_SHARE_OF_WELFARE:
        raise InputError(
            f"By end_year {parameters.end_year}, a period of "
            f"{shown(setting.names[shares[:, last].argmin()])} is {least:.1g} of the welfare to be "
            f"maximised, and the solver needs {_LEAST_SHARE_OF_WELFARE:g}. Choose an earlier "
            "end_year, a lower discount_rate or more even weights."
        )
