"""Earth's carbon cycle and warming by themselves: since 1750, and on any emissions."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np

from abm.earth.components import CLIMATE
from abm.earth.parameters import CATALOGUE, EarthParameters
from abm.earth.start import table
from abm.engine.dynamics import Dynamics
from abm.engine.memory import Memory
from abm.errors import warn
from submodels.climate.carbon_boxes import response_of
from submodels.compilation import Array

_LEAST_RESPONSE = 36.8  # years


def run_climate(
    years: np.ndarray, co2: Array, other_forcing: Array, parameters: Mapping[str, Any]
) -> dict[str, Array]:
    """Its stocks and `co2_ppm` in consecutive `years`, from a pre-industrial start.

    CO2 is in Gt a year and the forcing in W/m², each joined by straight lines. `surface_warming`
    is above the first year.
    """
    composition = CATALOGUE.compose(CLIMATE, EarthParameters.numeric_names())
    nobody = np.zeros(0, dtype=np.int64)
    memory = Memory(composition.layout, 0, {"system": nobody, "cell": nobody})
    dynamics = Dynamics(composition, memory, EarthParameters.check(parameters), int(years[0]))
    dynamics.drive({("world", "co2_emissions"): co2, ("world", "other_forcing"): other_forcing})
    dynamics.start({})
    states, ppm = [], []
    for time in range(len(years)):
        dynamics.advance_to(float(time))
        states.append(dynamics.state.copy())
        ppm.append(dynamics.get("world", "co2_ppm"))
    columns = np.transpose(states)
    return {name: columns[at] for (_, name), at in dynamics.starts.items()} | {
        "co2_ppm": np.array(ppm)
    }


def reference_warming(years: Array, surface_warming: Array) -> float:
    return float(surface_warming[(years >= 1850) & (years <= 1900)].mean())


def climate_start(p: EarthParameters) -> dict[str, float]:
    """The climate's stocks and settings in the start year.

    The past is always that of the fitted parameters, so no other value makes today's warming jump.
    For another sensitivity the deep ocean starts so that today's rate of warming is kept as well.
    """
    years, past = table("climate_drivers")["year"], _past()
    start = {name: float(column[years == p.start_year].item()) for name, column in past.items()}
    fitted = EarthParameters.declarations()["climate_sensitivity"].default
    to_space = p.doubling_forcing * (1 / p.climate_sensitivity - 1 / fitted)
    to_deep = p.deep_ocean_efficacy * p.heat_exchange
    start["deep_warming"] += to_space * start["surface_warming"] / to_deep
    response = response_of(start["carbon_taken_up"], start["surface_warming"], start["co2_ppm"], p)
    if response < _LEAST_RESPONSE:
        warn(
            f"With these response_ values CO2 would stay in the air for {response:.1f} years of "
            f"its first century. The model uses {_LEAST_RESPONSE} for as long as it is less."
        )
    return start | {
        "outside_carbon": 0.0,
        "reference_warming": reference_warming(years, past["surface_warming"]),
        "least_response": _LEAST_RESPONSE,
    }


@cache
def _past() -> dict[str, Array]:
    drivers = table("climate_drivers")
    return run_climate(drivers["year"], drivers["co2"], drivers["other_forcing"], {})
