"""What Earth's checks share: runs under fixed policy, the record, and two forms of a check."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from abm.earth.model import EarthModel
from abm.earth.start import table
from batch.validation.reproduction.section import Check

#: Opinions have no effect on a fixed policy, so few people are needed, and they may keep still.
_CHEAP: dict[str, Any] = {"n_individuals": 120, "awareness_rate": 0, "learning_rate": 0}


@dataclass(frozen=True)
class Run:
    #: By year.
    world: pd.DataFrame
    #: By year, with a column for each variable and economy: `blocs["output"]["India"]`.
    blocs: pd.DataFrame
    #: The solver's tallies for the run, in GtC: what was emitted, and what land and sea took up.
    emitted: float
    taken_up: float


def run(preset: str = "current-policies", **parameters: Any) -> Run:
    model = EarthModel(preset=preset, rng=0, **_CHEAP | parameters)
    outside, taken_up = model.outside_carbon, model.carbon_taken_up
    model.run_model()
    tables = model.tables()
    return Run(
        tables["world"].set_index("year"),
        tables["social_systems"].set_index(["year", "name"]).select_dtypes("number").unstack(),
        outside - model.outside_carbon,
        model.carbon_taken_up - taken_up,
    )


#: For runs that several checks and figures read. They must not change them.
shared_run = cache(run)


def record() -> pd.DataFrame:
    return pd.DataFrame(dict(table("observed"))).set_index("year")


def near(
    group: str, quantity: str, published: float, computed: float, tolerance: float, unit: str
) -> Check:
    """The error is the plain difference, in `unit`."""
    published, computed = float(published), float(computed)
    return Check(group, quantity, published, computed, computed - published, tolerance, unit)


def between(
    group: str, quantity: str, low: float, high: float, computed: float, unit: str
) -> Check:
    quantity = f"{quantity} ({low:g} to {high:g} {unit})"
    middle, reach = round((low + high) / 2, 9), round((high - low) / 2, 9)
    return near(group, quantity, middle, computed, reach, unit)


def at_most(group: str, quantity: str, limit: float, computed: float, unit: str) -> Check:
    """The error is what lies above `limit`, and none is allowed."""
    limit, computed = float(limit), float(computed)
    return Check(group, quantity, limit, computed, max(computed - limit, 0.0), 0.0, unit)
