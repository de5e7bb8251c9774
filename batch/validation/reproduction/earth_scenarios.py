"""Earth's climate on its own, and the record and scenarios that it is fitted to and checked on."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from abm.earth.climate import reference_warming, run_climate
from abm.earth.start import read_columns, table

SCENARIOS = Path(__file__).parent / "data" / "earth"
FIRST_CO2_YEAR = 1980
#: The misfit that counts as one unit in each group: K, ppm and K.
SCALES = {"scenarios": 0.1, "co2": 3.0, "recent_warming": 0.05}


def earth_climate(
    years: np.ndarray, co2: np.ndarray, forcing: np.ndarray, parameters: Mapping[str, float]
) -> tuple[np.ndarray, np.ndarray]:
    """CO2 (ppm) and warming over 1850-1900 (K), from Earth's own components."""
    run = run_climate(years, co2, forcing, parameters)
    return run["co2_ppm"], run["surface_warming"] - reference_warming(years, run["surface_warming"])


def scenario_drivers(scenario: str) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Years, CO2 and other forcing: the record for as long as there is one, then the SSP."""
    past, ssp = table("climate_drivers"), read_columns(SCENARIOS / "ssp_drivers.csv")
    rows = ssp["scenario"] == scenario
    future = np.arange(past["year"][-1] + 1, ssp["year"][rows][-1] + 1)
    co2, forcing = (
        np.concatenate([past[name], np.interp(future, ssp["year"][rows], ssp[name][rows])])
        for name in ("co2", "other_forcing")
    )
    return np.concatenate([past["year"], future]), co2, forcing
