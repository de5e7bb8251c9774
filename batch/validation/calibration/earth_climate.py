"""Fits Earth's carbon cycle and warming to the record and to AR6's assessed scenarios.

`python -m batch.validation.calibration.earth_climate` prints the values. The spin-up always uses
the defaults, so new ones belong in submodels/climate/carbon_boxes.py and two_layers.py.
"""

from collections.abc import Callable, Mapping

import numpy as np
from scipy.optimize import least_squares

from abm.core.scenario import Scenario
from abm.earth.start import read_columns, table
from abm.errors import SolverError
from batch.validation.reproduction.earth_scenarios import (
    FIRST_CO2_YEAR,
    SCALES,
    SCENARIOS,
    earth_climate,
    scenario_drivers,
)

#: Takes years, CO2 (Gt/yr), other forcing (W/m²) and parameters. Starts from a pre-industrial
#: climate, and gives CO2 (ppm) and warming over 1850-1900 (K) in those years.
type Climate = Callable[
    [np.ndarray, np.ndarray, np.ndarray, Mapping[str, float]], tuple[np.ndarray, np.ndarray]
]

#: A value and a spread for each fitted parameter. They are our choice, of the size usual in such
#: models; the sensitivity's is AR6's best estimate.
PRIORS = {
    "response_time": (29.0, 4.0),
    "response_per_uptake": (0.0085, 0.005),
    "response_per_warming": (4.0, 2.0),
    "climate_sensitivity": (3.0, 0.5),
    "heat_exchange": (0.7, 0.15),
    "deep_ocean_efficacy": (1.25, 0.2),
}


def misfits(climate: Climate, parameters: Mapping[str, float]) -> dict[str, np.ndarray]:
    """Model less yardstick: each SSP and period, each year's CO2, the last ten years' warming."""
    assessed, observed = read_columns(SCENARIOS / "ssp_assessed.csv"), table("observed")
    runs = {}
    for scenario in dict.fromkeys(assessed["scenario"]):
        years, co2, forcing = scenario_drivers(scenario)
        runs[scenario] = climate(years, co2, forcing, parameters)
    periods = zip(assessed["scenario"], assessed["first_year"], assessed["last_year"], strict=True)
    means = [
        runs[name][1][(years >= first) & (years <= last)].mean() for name, first, last in periods
    ]
    ppm, warming = (series[np.isin(years, observed["year"])] for series in runs[scenario])
    return {
        "scenarios": np.array(means) - assessed["warming"],
        "co2": (ppm - observed["co2_ppm"])[observed["year"] >= FIRST_CO2_YEAR],
        "recent_warming": (warming - observed["warming"])[-10:].mean(keepdims=True),
    }


def fit(
    climate: Climate = earth_climate, priors: Mapping[str, tuple[float, float]] = PRIORS
) -> dict[str, float]:
    """The parameters that fit best, each held loosely to its prior (value, spread).

    The three groups of yardsticks count alike. They do not settle every parameter, so the priors
    hold the rest.
    """
    centre, spread = np.array(list(priors.values())).T

    def parameters(shift: np.ndarray) -> dict[str, float]:
        return dict(zip(priors, (centre + spread * shift).tolist(), strict=True))

    def residuals(shift: np.ndarray) -> np.ndarray:
        groups = misfits(climate, parameters(shift))
        scaled = [each / SCALES[name] / np.sqrt(each.size) for name, each in groups.items()]
        return np.concatenate([*scaled, 0.1 * shift])

    result = least_squares(residuals, np.zeros(len(priors)), ftol=1e-6)
    if not result.success:
        raise SolverError(f"The climate fit did not settle: {result.message}")
    return parameters(result.x)


if __name__ == "__main__":
    print(Scenario("earth", parameters=fit()).to_toml())
