"""The flows of the year 2000 that table 2 of Heitzig et al. (2017) quotes."""

import numpy as np
import pandas as pd

from abm.world.model import WorldEarthModel
from batch.validation.reproduction.section import Check

_WORLDS = 40
_TOLERANCE = 25  # %; most have one digit, and all come from one random world
_GJ_PER_GW_YEAR = 365.25 * 24 * 3600
_PUBLISHED = {
    "Fossil carbon burnt, GtC/yr": 8,
    "Biomass burnt, GtC/yr": 1,
    "Renewable power, GW": 100,
    "Gross world product, $/yr": 6e13,
    "Life expectancy, years": 56,
    "Migrants a year": 5e6,
}


def start_checks() -> list[Check]:
    computed = pd.DataFrame(map(_first_flows, range(_WORLDS))).median()
    group = f"Table 2, flows in 2000, median of {_WORLDS} random worlds"
    checks = []
    for quantity, published in _PUBLISHED.items():
        value = float(computed[quantity])
        error = 100 * (value / published - 1)
        checks.append(Check(group, quantity, published, value, error, _TOLERANCE, "%"))
    return checks


def _first_flows(seed: int) -> dict[str, float]:
    tables = WorldEarthModel(preset="copan-2017", rng=seed).tables()
    world, systems = tables["world"].iloc[0], tables["social_systems"]
    mortality = np.average(systems["mortality"], weights=systems["population"])
    return {
        "Fossil carbon burnt, GtC/yr": world["fossil_emissions"],
        "Biomass burnt, GtC/yr": world["emissions"] - world["fossil_emissions"],
        "Renewable power, GW": world["renewable_energy"] / _GJ_PER_GW_YEAR,
        "Gross world product, $/yr": world["output"],
        "Life expectancy, years": float(1 / mortality),
        "Migrants a year": world["migration"],
    }
