"""The climate fit: on a stand-in whose right answer is known, and on Earth itself."""

import numpy as np
import pytest

from abm.earth.parameters import EarthParameters
from abm.earth.start import read_columns, table
from batch.validation.calibration import earth_climate
from submodels.sources import CLIMATE_FIT


def shifted_record(years, co2, forcing, parameters):
    """The yardsticks themselves, each moved by a parameter."""
    observed = table("observed")
    assessed = read_columns(earth_climate.SCENARIOS / "ssp_assessed.csv")
    warming = np.interp(years, observed["year"], observed["warming"])
    for scenario, first, last, level in zip(*assessed.values(), strict=True):
        if np.array_equal(co2, earth_climate.scenario_drivers(scenario)[1]):
            warming[(years >= first) & (years <= last)] = level
    ppm = np.interp(years, observed["year"], observed["co2_ppm"])
    return ppm + parameters["ppm"], warming + parameters["kelvin"]


def test_misfits_are_model_less_yardstick():
    misfits = earth_climate.misfits(shifted_record, {"ppm": 2.0, "kelvin": -0.1})
    assert misfits["scenarios"] == pytest.approx([-0.1] * 10)
    assert misfits["co2"] == pytest.approx(2.0)
    assert misfits["recent_warming"] == pytest.approx([-0.1])


def test_the_fit_follows_the_data_and_leaves_the_rest_at_its_prior():
    priors = {"ppm": (5.0, 100.0), "kelvin": (0.5, 10.0), "unused": (7.0, 1.0)}
    best = earth_climate.fit(shifted_record, priors)
    assert best == pytest.approx({"ppm": 0, "kelvin": 0, "unused": 7}, abs=1e-3)


def test_the_shipped_values_are_the_optimum_to_three_digits():
    declared = EarthParameters.declarations()
    shipped = {name: each.default for name, each in declared.items() if each.source == CLIMATE_FIT}
    assert earth_climate.fit() == pytest.approx(shipped, rel=0.005)
