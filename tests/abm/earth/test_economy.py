"""Earth's economic equations, one by one, against what they are meant to stand for."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.optimize import minimize_scalar

from abm.earth.parameters import EarthParameters
from batch.validation.reproduction.earth_runs import run, shared_run
from submodels.climate.exposure import Defences, Exposure
from submodels.economy.abatement import effort, effort_cost
from submodels.economy.convergence import productivity
from submodels.energy.capacity import Capacity
from submodels.energy.choice import EnergyChoice
from submodels.energy.learning import learnt_cost
from submodels.energy.use import EnergyUse, intensity

P = EarthParameters.check({})


class Record(SimpleNamespace):
    """What is not given is zero, as sums and rates are at first."""

    def __getattr__(self, name):
        return 0.0


def test_productivity_and_intensity_solve_their_rules():
    def rules(time, logs):
        fading = math.exp(-time / P.trend_fading)
        catching_up = P.catch_up_rate * (1.5 + P.frontier_growth * time - logs[0])
        surplus = 0.05 - P.frontier_growth - P.catch_up_rate * 1.5
        return [
            P.frontier_growth + catching_up + surplus * fading,
            P.intensity_trend + (0.01 - P.intensity_trend) * fading,
        ]

    years = np.array([0.0, 1, 10, 80])
    solved = np.exp(solve_ivp(rules, (0, 80), [0, 0], t_eval=years, rtol=1e-10, atol=1e-12).y)
    assert productivity(years, 1.5, 0.05, P) == pytest.approx(solved[0])
    assert intensity(years, 0.01, P) == pytest.approx(solved[1])


def test_the_choice_of_plants_is_that_of_projects_which_each_take_their_cheapest():
    weights = np.array([0.1, 0.4, 0.2, 0.3])
    world = Record(coal_weight=0.1, oil_weight=0.4, gas_weight=0.2, clean_cost=12.0)
    world.fossil_cost_trend, system = 1.0, Record(carbon_price=80.0, new_clean_part=0.5)
    EnergyChoice.choose(system, Record(clean_subsidy=0.25), world, P)

    costs = np.array([8, 16, 10, 12 + 14 / 4])
    prices = costs * [1, 1, 1, 0.75] + 80 * np.array([0.095, 0.062, 0.053, 0])
    luck = np.random.default_rng(0).weibull(4, (200_000, 4)) / weights**0.25 / math.gamma(1.25)
    chosen = (luck * prices).argmin(axis=1)
    free = (luck * costs).min(axis=1).mean()
    shares = [system.coal_share, system.oil_share, system.gas_share, system.clean_share]
    assert shares == pytest.approx(np.bincount(chosen) / len(chosen), abs=0.004)
    assert system.free_price == pytest.approx(free, rel=0.003)
    assert system.markup == pytest.approx((luck * prices).min(axis=1).mean() / free, rel=0.003)
    real = np.take_along_axis(luck * costs, chosen[:, None], axis=1).mean()
    assert system.extra_cost == pytest.approx(real - free, rel=0.02)


def test_doing_without_energy_costs_the_area_under_the_demand_curve():
    system = Record(intensity=2.0, gross_output=5.0, felt_markup=1.8, markup=1.8, free_price=7.0)
    EnergyUse.demand(system, P)
    EnergyUse.adjust(system, P)
    assert system.energy_ej == pytest.approx(10 * 1.8**-0.3)
    area, _ = quad(lambda use: 7 * ((use / 10) ** (-1 / 0.3) - 1), system.energy_ej, 10)
    assert system.effort_cost == pytest.approx(area)


@pytest.mark.parametrize("price", [5, 60, 400])
def test_the_effort_on_methane_and_land_is_the_one_that_pays_best(price):
    best = minimize_scalar(lambda share: effort_cost(share, 60) - price * share, bounds=(0, 1))
    assert effort(price, 60) == pytest.approx(best.x, abs=1e-4)
    assert effort_cost(0, 60) == 0


def test_each_doubling_takes_a_fifth_off_the_part_that_learns():
    costs = [learnt_cost(35 * 2**doublings, P) for doublings in range(4)]
    assert costs == pytest.approx([14 * (0.35 + 0.65 * 0.8**n) for n in range(4)])


def test_plants_close_the_gap_to_demand_in_the_building_time():
    system = Record(coal_capacity=70.0, clean_capacity=30.0, energy_ej=108.0, clean_share=1.0)
    system.carbon_price, system.clean_price = 100.0, 9.5  # coal's carbon bill is 9.5 $/GJ too
    Capacity.supply(system, Record())
    Capacity.renew(system, Record(), P)
    assert system.coal_capacity_change == pytest.approx(-70 * (1 / 35 + 0.1 / 2))
    total = system.coal_capacity_change + system.clean_capacity_change
    assert total == pytest.approx(8 / 4, rel=0.005)


def test_damage_at_3k_is_as_named_and_a_year_of_it_in_defences_does_half_their_best():
    system = Record(exposure=1.0, gross_output=100.0)
    Exposure.harm(system, Record(warming=3.0), P)
    Defences.protect(system, P)
    assert system.damage_share == pytest.approx(0.054)
    system.adaptation_capital = 100 * system.harm
    Defences.protect(system, P)
    left = system.damage_share / (1 - system.damage_share)
    assert left == pytest.approx((1 - 0.5 / 2) * system.harm, rel=1e-3)


def test_the_cost_of_policy_is_the_output_lost_against_a_world_without_it():
    free = run(damage_at_3k=0, carbon_price=0).world
    priced = run("below-2k", damage_at_3k=0).world
    lost = 1 - priced.output[2050] / free.output[2050]
    assert priced.policy_cost_share[2050] == pytest.approx(lost, abs=5e-5)


@pytest.mark.parametrize(
    ("instrument", "level", "falls"),
    [
        ("clean_subsidy", 0.3, "fossil_co2"),
        ("forest_protection", 0.5, "land_co2"),
        ("adaptation", 0.003, "damage_share"),
    ],
)
def test_an_instrument_works_where_and_when_it_is_used(instrument, level, falls):
    before = shared_run().blocs[falls]
    after = run(**{instrument: f"India=2040:0,2041:{level}"}).blocs[falls]
    assert after.loc[:2040].to_numpy() == pytest.approx(before.loc[:2040].to_numpy(), rel=1e-4)
    change = ((after - before) / before.abs()).loc[2060]
    assert change["India"] < -0.05
    assert change.idxmin() == "India"
