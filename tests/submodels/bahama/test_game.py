import casadi
import numpy as np
import pytest

from abm import BahamaModel
from abm.bahama.setting import build_setting
from submodels.bahama import game as solutions
from submodels.decision.cobweb import CobwebError


@pytest.fixture(scope="module")
def game():
    """A short game with strong damage, so that it has both a switch and adaptation."""
    changes = {"horizon_year": 2065, "end_year": 2065, "catastrophic_carbon": 2500}
    return build_setting(BahamaModel.resolve("p-co", changes)).game


def solve_as_printed(regions, weights, outside):
    """The slides' equations in their own variables, with none of the project's algebra."""
    problem, periods = casadi.Opti(), len(outside)

    def path(start, least=1e-9):
        variable = problem.variable(periods)
        problem.subject_to(variable >= least)
        problem.set_initial(variable, start)
        return variable

    carbon, emissions, welfare = path(900), outside, 0
    for weight, region in zip(weights, regions, strict=True):
        alpha, theta = region.capital_elasticity[0], region.energy_elasticity[0]
        stocks, investments = [path(30), path(30), path(0.1, -1)], [path(1, 0) for _ in range(3)]
        emitted, share, consumption = [path(2), path(0.1)], path(0.5), path(20)
        problem.subject_to(share <= 1 - 1e-9)
        starts = region.initial_dirty_capital[0], 1e-6, 0
        for stock, investment, start in zip(stocks, investments, starts, strict=True):
            problem.subject_to(stock[0] == start)
            problem.subject_to(stock[1:] == (10 * investment + 0.9**10 * stock)[:-1])
        energy = [
            emitted[0] * region.dirty_energy_efficiency,
            emitted[1] * region.clean_energy_efficiency,
        ]
        output = sum(
            stock**alpha * used**theta * (part * region.population) ** (1 - alpha - theta)
            for stock, used, part in zip(stocks, energy, (1 - share, share), strict=False)
        )
        threshold = region.damage_threshold[0]
        ceiling = 0.3 * (carbon / threshold) ** 4.44
        unadapted = 1 - region.adaptation_effectiveness[0] * stocks[2] / ceiling
        loss_factor = 1 - unadapted * ((carbon - threshold) / (2500 - threshold)) ** 2
        bill = energy[0] * region.dirty_energy_price + energy[1] * region.clean_energy_price
        problem.subject_to(stocks[2] <= ceiling)
        problem.subject_to(sum(emitted)[0] == region.initial_emissions[0])
        problem.subject_to(
            consumption == loss_factor * output * region.productivity - sum(investments) - bill
        )
        utility = casadi.log(consumption * 1000 / region.population)
        welfare += weight * casadi.dot(utility, 10 * region.discount_factor * region.population)
        emissions = sum(emitted) + emissions
    problem.subject_to(carbon[0] == 808.8)
    problem.subject_to(carbon[1:] == (6.4 * emissions + 0.964 * carbon + 0.036 * 590)[:-1])
    problem.minimize(-welfare / 100)
    options = {"print_level": 0, "sb": "yes", "bound_relax_factor": 0}
    problem.solver(
        "ipopt", {"print_time": False, "expand": True, "detect_simple_bounds": True}, options
    )
    found = problem.solve()
    return found.value(welfare), found.value(carbon)


def test_pareto_agrees_with_the_problem_as_printed(game):
    weights = [0.3, 0.7]
    plans = solutions.pareto(game, weights).plans
    assert plans[0].capital.clean.max() > 10
    assert plans[1].capital.adaptation.max() > 1
    welfare, carbon = solve_as_printed(game.regions, weights, np.zeros(7))
    assert np.dot(weights, solutions.welfare(game, plans)) == pytest.approx(welfare, rel=1e-7)
    assert plans[0].carbon == pytest.approx(carbon, abs=0.05)


def test_nash_strategies_are_best_replies_in_the_problem_as_printed(game):
    plans = solutions.nash(game, 50).plans
    for player, reached in enumerate(solutions.welfare(game, plans)):
        others = plans[1 - player].choices.emissions
        assert reached == pytest.approx(
            solve_as_printed([game.regions[player]], [1], others)[0], rel=1e-7
        )


def test_the_check_sees_that_cooperation_is_no_equilibrium(game):
    plans = solutions.pareto(game, [0.5, 0.5]).plans
    assert solutions.lone_gain(game, 0, plans) > 10 * solutions.NASH_GAIN_LIMIT


def test_a_fixed_point_that_fails_the_check_is_refused(game, monkeypatch):
    cooperative = list(solutions.pareto(game, [0.5, 0.5]).plans)
    monkeypatch.setattr(solutions, "settle", lambda *_: (cooperative, 1))
    with pytest.raises(CobwebError, match="region 1 could still gain"):
        solutions.nash(game, 50)
