"""Earth's carbon, heat and methane against closed forms."""

import warnings

import numpy as np
import pytest
from scipy.linalg import expm

from abm.earth.climate import climate_start, run_climate
from abm.earth.parameters import EarthParameters
from abm.earth.start import load_start, start_years
from abm.errors import InputWarning
from batch.validation.reproduction.earth_runs import run

YEARS = np.arange(201)
NONE = np.zeros(len(YEARS))


def test_without_feedbacks_the_boxes_follow_joos():
    """Steady emissions fill each box as 1 − exp(−t / ατ). The constants of α are FaIR's."""
    fixed = {f"response_per_{each}": 0 for each in ("uptake", "warming", "airborne")}
    result = run_climate(YEARS, NONE + 36.64, NONE, fixed | {"response_time": 40})
    times = 0.010178288 * np.exp(40 / 11.41262243) * np.array([394.4, 36.54, 4.304])
    kept = 0.2173 * YEARS - np.expm1(-YEARS[:, None] / times) @ (times * [0.224, 0.2824, 0.2763])
    assert result["co2_ppm"] - 278.3 == pytest.approx(10 * kept / 2.124, rel=5e-3)
    assert result["carbon_taken_up"] == pytest.approx(10 * (YEARS - kept), rel=1e-5)


def test_the_two_layers_near_the_sensitivity_as_their_linear_system_does():
    parameters = {
        "climate_sensitivity": 2.5,
        "doubling_forcing": 4,
        "surface_heat_capacity": 10,
        "deep_heat_capacity": 50,
        "heat_exchange": 0.5,
        "deep_ocean_efficacy": 1.4,
    }
    result = run_climate(YEARS, NONE, NONE + 4, parameters)
    matrix = np.array([[-(1.6 + 0.7) / 10, 0.7 / 10], [0.5 / 50, -0.5 / 50]])
    for year in (1, 10, 200):
        ours = [result[name][year] for name in ("surface_warming", "deep_warming")]
        assert ours == pytest.approx(2.5 - expm(matrix * year) @ [2.5, 2.5], abs=1e-5)


def test_another_sensitivity_changes_the_future_but_not_today():
    low, high = (run(climate_sensitivity=each).world.warming for each in (1.5, 6))
    assert low[2023] == high[2023]
    assert low[2024] == pytest.approx(high[2024], abs=0.005)
    assert high[2100] > low[2100] + 1


def test_methane_starts_as_observed_and_then_decays_towards_its_sources():
    world, start = run("below-2k").world, load_start().world
    ppb, years = world.methane_ppb.to_numpy(), np.arange(len(world))
    # The change since the start is the decayed sum of the observed growth and of what was cut.
    fine = np.linspace(0, years[-1], 2000)
    added = np.interp(fine, years, world.methane - world.methane.iloc[0]) / 2.75
    kept = (start["methane_ppb_growth"] + added) * np.exp((fine - years[-1]) / 9.1)
    assert ppb[0] == start["methane_ppb"]
    assert ppb[-1] - ppb[0] == pytest.approx(np.trapezoid(kept, fine), rel=1e-3)


def test_the_planet_hardly_cools_once_a_table_stops_emissions(tmp_path):
    path = tmp_path / "stop.csv"
    path.write_text(
        "year,co2,other_forcing\n2023,41,0.565\n2049,41,0.565\n2050,0,0.565\n2100,0,0.565\n"
    )
    world = run(emissions_file=path).world
    assert world.co2_ppm[2100] < world.co2_ppm[2050] - 30
    assert -0.36 < world.warming[2100] - world.warming[2050] < 0.29  # MacDougall et al. 2020


def test_the_floor_on_the_response_is_never_met_in_silence():
    with pytest.warns(InputWarning, match="The model uses 36.8"):
        climate_start(EarthParameters.check({"response_time": 20}))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for year in start_years():
            climate_start(EarthParameters.check({"start_year": year}))
