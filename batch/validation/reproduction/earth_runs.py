"""What Earth's checks share: runs under fixed policy, and the record."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import pandas as pd

from abm.earth.model import EarthModel
from abm.earth.start import table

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
