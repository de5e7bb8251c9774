"""Earth's economies against the data of the start, AR6's scenarios and the years since 2005."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from abm.earth.record import observed_bloc_co2
from abm.earth.start import load_start, start_years
from batch.validation.reproduction.earth_runs import record, shared_run
from batch.validation.reproduction.section import Check, at_most, between, near

_SOURCES = ["coal", "oil", "gas", "new_clean", "other_clean"]
_START_TOLERANCE = 1.0  # %
_KINK = 1.0  # points of yearly growth


def checks() -> list[Check]:
    return [*start_checks(), *kink_checks(), *policy_checks(), *hindcast_checks()]


def _data() -> pd.DataFrame:
    economies = load_start().economies
    flat = {name: column for name, column in economies.items() if column.ndim == 1}
    return pd.DataFrame(flat).set_index("name")


def start_checks() -> Iterator[Check]:
    data, blocs = _data(), shared_run().blocs
    group = f"By construction: each bloc in {blocs.index[0]}"
    for name in ("population", "output", *_SOURCES, "fossil_co2"):
        column = f"{name}_ej" if name in _SOURCES else name
        for bloc, given in data[name].items():
            ours = float(blocs[column][bloc].iloc[0])
            error = 100 * (ours / given - 1)
            yield Check(group, f"{column}, {bloc}", given, ours, error, _START_TOLERANCE, "%")


def kink_checks() -> Iterator[Check]:
    """The first year's growth against that of the ten years before.

    CO2 has a yearly record, so it may differ by as much as those years did: a standard deviation.
    """
    data, blocs = _data(), shared_run().blocs
    data["energy"] = data[_SOURCES].sum(axis=1)
    past = 100 * np.log(observed_bloc_co2()).diff().tail(10)
    group = "By construction: no kink at the start"
    for name in ("population", "output", "energy", "fossil_co2"):
        column = blocs["energy_ej" if name == "energy" else name]
        for bloc, first in (100 * np.log(column.iloc[1] / column.iloc[0])).items():
            if name == "fossil_co2":
                trend, allowed = past[bloc].mean(), round(float(past[bloc].std()), 2)
            else:
                trend = 10 * np.log(data[name][bloc] / data[f"{name}_10_before"][bloc])
                allowed = _KINK
            yield near(group, f"Growth of {name} in %, {bloc}", trend, first, allowed, "points")


def policy_checks() -> Iterator[Check]:
    current, priced, observed = shared_run().world, shared_run("below-2k").world, record()

    def cut(name: str) -> float:
        return 100 * (1 - priced[name][2050] / observed[name][2019])

    group = "Fitted: current policies"
    yield between(group, "Warming in 2100", 2.5, 3.0, current.warming[2100], "K")
    group = "Not fitted: the prices of below-2k"
    yield between(group, "Cut in fossil CO2, 2019 to 2050", 52, 80, cut("fossil_co2"), "%")
    group = "Fitted: the prices of below-2k"
    yield between(group, "Cut in methane, 2019 to 2050", 29, 64, cut("methane"), "%")
    yield at_most(group, "Highest warming, under 2 K", 2.0, priced.warming.max(), "K")
    cost = 100 * priced.policy_cost_share[2050]
    yield between(group, "Cost in 2050, as a share of output", 0.8, 2.7, cost, "%")


def hindcast(year: int) -> pd.DataFrame:
    """Each bloc's fossil CO2, from the figures of `year` to the end of the record."""
    return shared_run(start_year=year, end_year=start_years()[-1]).blocs["fossil_co2"]


def hindcast_checks() -> Iterator[Check]:
    observed = observed_bloc_co2()
    *earlier, last = start_years()

    def error(guess: pd.Series) -> float:
        return 100 * (guess - observed.loc[last]).abs().sum(skipna=False) / observed.loc[last].sum()

    for year in reversed(earlier):
        first, slope = observed.loc[year], (observed.loc[year] - observed.loc[year - 10]) / 10
        rivals = {"no change": first, "the ten-year line": first + slope * (last - year)}
        for rival, guess in rivals.items():
            yield at_most(
                f"Fitted: hindcasts of the blocs' CO2 in {last}",
                f"Summed error in % from {year}, under that of {rival}",
                error(guess),
                error(hindcast(year).loc[last]),
                "points",
            )
