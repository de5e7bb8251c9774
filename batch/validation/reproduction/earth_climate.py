"""Earth's carbon cycle and warming against the record and AR6."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd

from abm.earth.climate import run_climate
from abm.earth.parameters import EarthParameters
from abm.earth.start import read_columns
from batch.validation.reproduction.earth_runs import record, run
from batch.validation.reproduction.earth_scenarios import (
    FIRST_CO2_YEAR,
    SCALES,
    SCENARIOS,
    earth_climate,
    scenario_drivers,
)
from batch.validation.reproduction.section import Check, between, near
from submodels.climate.carbon_boxes import CO2_PER_CARBON


def checks() -> list[Check]:
    return [*scenario_checks(), *record_checks(), *response_checks()]


def assessed() -> pd.DataFrame:
    return pd.DataFrame(dict(read_columns(SCENARIOS / "ssp_assessed.csv")))


def title(scenario: str) -> str:
    """`ssp245` as SSP2-4.5."""
    return f"SSP{scenario[3]}-{scenario[4]}.{scenario[5]}"


@cache
def from_1750(scenario: str) -> pd.DataFrame:
    years, co2, forcing = scenario_drivers(scenario)
    ppm, warming = earth_climate(years, co2, forcing, {})
    return pd.DataFrame({"co2_ppm": ppm, "warming": warming}, years)


@cache
def from_file(scenario: str) -> pd.DataFrame:
    """The whole model, handed the scenario's table as a user would hand it."""
    drivers = pd.DataFrame(dict(read_columns(SCENARIOS / "ssp_drivers.csv")))
    with TemporaryDirectory() as folder:
        path = Path(folder) / f"{scenario}.csv"
        drivers[drivers.pop("scenario") == scenario].to_csv(path, index=False)
        return run(emissions_file=path).world


def scenario_checks() -> Iterator[Check]:
    for how, results in (("from 1750", from_1750), ("through emissions_file", from_file)):
        for scenario, first, last, published in assessed().itertuples(index=False):
            yield near(
                f"Fitted: AR6's five SSPs, {how}",
                f"Warming in {title(scenario)}, {first}-{last}",
                published,
                results(scenario).warming.loc[first:last].mean(),
                SCALES["scenarios"],
                "K",
            )


def record_checks() -> Iterator[Check]:
    observed = record().loc[FIRST_CO2_YEAR:]
    ours = from_1750("ssp245").loc[observed.index]
    for year, ppm in observed.co2_ppm.items():
        group = f"Fitted: CO2 since {FIRST_CO2_YEAR}"
        yield near(group, f"CO2 in {year}", ppm, ours.co2_ppm[year], SCALES["co2"], "ppm")
    decade = observed.index[-10:]
    yield near(
        "Fitted: recent warming",
        f"Mean of {decade[0]}-{decade[-1]}",
        observed.warming[decade].mean(),
        ours.warming[decade].mean(),
        SCALES["recent_warming"],
        "K",
    )


def response_checks() -> Iterator[Check]:
    group = "Not fitted: the climate's response"
    # 1 % more CO2 a year is a forcing that rises evenly, and doubles it in 70 years.
    years = np.arange(71)
    ramp = EarthParameters.declarations()["doubling_forcing"].default * years / 70
    transient = run_climate(years, 0 * ramp, ramp, {})["surface_warming"][-1]
    yield between(group, "Transient response", 1.4, 2.2, transient, "K")

    # Joined by straight lines, these add up to 1000 GtC and end in year 101.
    years = np.arange(152)
    co2 = 10 * CO2_PER_CARBON * np.clip(100.5 - years, 0, 1)
    warming = run_climate(years, co2, 0 * co2, {})["surface_warming"]
    yield between(group, "Warming by 1000 GtC in a century", 1.0, 2.3, warming[101], "K")
    after = warming[151] - warming[101]
    yield between(group, "Change in the 50 years after they stop", -0.36, 0.29, after, "K")
