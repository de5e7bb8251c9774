from collections import Counter

import pytest

from abm.errors import InputWarning
from batch.validation.reproduction import (
    earth,
    earth_accounts,
    earth_climate,
    earth_economy,
    earth_fair,
)
from batch.validation.reproduction.earth_runs import Run, at_most, between, shared_run


def test_every_figure_is_met_and_says_whether_it_was_fitted():
    section = earth.section()
    assert [check for check in section.checks if not check.met] == []
    assert Counter(check.group.partition(":")[0] for check in section.checks) == {
        # The SSPs twice, CO2, recent warming, current policies, below-2k, hindcasts.
        "Fitted": 2 * 10 + 44 + 1 + 1 + 3 + 6,
        "By construction": 12 * (8 + 4),
        # The response, FaIR, below-2k, accounts, prices, splitting.
        "Not fitted": 3 + 6 + 1 + 17 + 17 + 6,
    }
    assert len(section.plates) == 3


def test_without_fair_the_section_says_so(monkeypatch):
    monkeypatch.setattr(earth, "find_spec", lambda name: None)
    monkeypatch.setattr(earth, "plates", list)
    for module in (earth_accounts, earth_climate, earth_economy):
        monkeypatch.setattr(module, "checks", list)
    with pytest.warns(InputWarning, match="pip install fair"):
        section = earth.section()
    assert section.checks == []
    assert "not compared with FaIR" in section.introduction


def test_fair_agrees_with_other_parameters_too():
    other = {
        "response_time": 33,
        "response_per_uptake": 0.019,
        "response_per_warming": 3,
        "response_per_airborne": 0.003,
        "climate_sensitivity": 4.5,
        "doubling_forcing": 3.6,
        "surface_heat_capacity": 11,
        "deep_heat_capacity": 60,
        "heat_exchange": 1.0,
        "deep_ocean_efficacy": 0.9,
    }
    assert [check.met for check in earth_fair.checks(other)] == [True] * 6


@pytest.mark.parametrize("column", ["consumption", "gas_ej", "land_co2"])
def test_the_accounts_notice_a_leak(column):
    sound = shared_run()
    blocs = sound.blocs.copy()
    blocs.loc[2050, (column, "India")] *= 1.001
    leaking = Run(sound.world, blocs, sound.emitted, sound.taken_up)
    assert sum(not check.met for check in earth_accounts.account_checks(leaking, "")) == 1


def test_ranges_and_limits_refuse_what_lies_outside():
    values = (0.9, 1.1, 1.9, 2.1, float("nan"))
    assert [between("", "", 1, 2, x, "K").met for x in values] == [False, True, True, False, False]
    assert [at_most("", "", 2, x, "K").met for x in values] == [True, True, True, False, False]
