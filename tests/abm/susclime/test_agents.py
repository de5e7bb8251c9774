import numpy as np
import pandas as pd
import pytest

from abm import HumanPlayer, InputError, PolicyAgent, SusclimeModel
from abm.susclime.agents import SusclimePlanner


def test_a_forecast_comes_true_and_leaves_the_world_alone(run):
    model = SusclimeModel(preset="trade", vulnerability=0.05, tax=0.3)
    model.run_for(7)
    model.regions[1].forecast([(1, 1)], 2050, climate_bias=3, resource_bias=2)
    expected = model.regions[1].forecast([(0, 0.3)], 2050)
    model.run_model()
    rich = model.tables()["regions"].query("name == 'rich' and year >= 1997")
    assert expected.consumption[0].tolist() == rich.consumption.tolist()
    assert expected.emissions[0].tolist() == rich.emissions.tolist()
    untouched = run("trade", vulnerability=0.05, tax=0.3)
    assert rich.consumption.iloc[-1] == untouched.consumption.iloc[-1]


@pytest.mark.parametrize("preset", ["exp-2d", "exp-2e", "exp-3e", "exp-4e"])
def test_the_search_does_as_well_as_trying_every_level(preset):
    shortfalls = []

    class Audited(SusclimePlanner):
        def decide(self):
            decision = super().decide()
            levels = np.zeros((201, 2))
            levels[:, int(self.parameters.agent == "tax")] = np.linspace(0, 1, 201)
            found = max(option.objective for option in decision.options)
            shortfalls.append(1 - found / self.score(levels, 1, 1).max())
            return decision

    SusclimeModel(preset=preset, policy_agent_class=Audited).run_model()
    assert len(shortfalls) == 13
    assert max(shortfalls) < 0.002


def test_levels_are_reached_an_interval_later_along_a_straight_line(finished):
    model = finished("exp-2e")
    region, subsidy = model.regions[0], model.tables()["regions"].subsidy
    decisions = [region.opening_decision, *region.decisions.values()]
    assert list(region.decisions) == list(range(1990, 2050, 5))
    levels = [decision.levels["subsidy"] for decision in decisions]
    assert subsidy.tolist() == pytest.approx(np.interp(range(61), range(0, 61, 5), levels))
    assert model.tables()["events"].value.tolist() == list(range(1990, 2051, 5))
    for decision in decisions:
        best = max(option.objective for option in decision.options)
        chosen = next(each for each in decision.options if each.levels == decision.levels)
        assert chosen.objective == pytest.approx(best)


@pytest.mark.parametrize(
    ("parameters", "objective"),
    [
        ({"objective": "end_consumption"}, lambda path: path[-1]),
        ({"objective": "utility"}, lambda path: np.log(path[-1] + 1)),
        ({"objective": "average_consumption"}, np.mean),
        (
            {"objective": "average_consumption", "discount_rate": 0.06},
            lambda path: np.average(path, weights=1.06 ** -np.arange(41.0)),
        ),
    ],
)
def test_an_option_is_worth_what_a_run_with_its_levels_gives(finished, run, parameters, objective):
    options = finished("exp-3e", end_year=1991, **parameters).regions[0].opening_decision.options
    for option in (options[0], options[7], options[-1]):
        path = run("exp-3a", end_year=2030, **option.levels).consumption.to_numpy()
        assert option.objective == pytest.approx(objective(path))


def test_caring_for_the_average_puts_the_tax_off(run):
    assert run("exp-3e", objective="average_consumption").tax.loc[:2000].max() < 0.1


def test_an_agent_with_both_instruments_expects_no_less_than_with_either(finished):
    def expected(agent):
        decision = finished("exp-4e", agent=agent, end_year=1991).regions[0].opening_decision
        return max(option.objective for option in decision.options)

    assert expected("both") >= 0.999 * max(expected("tax"), expected("subsidy"))


def test_an_instrument_the_agent_may_not_set_stays_as_given(run):
    assert set(run("exp-3e", subsidy=0.25).subsidy) == {0.25}


def test_beliefs_change_the_choice_but_not_the_world(run):
    denier = run("exp-3e", region="rich", climate_bias=0)
    assert denier.tax.mean() < 0.2
    assert denier.impact_multiplier.min() < 0.95
    assert run("exp-3d", region="rich", climate_bias=5).tax.mean() > 0.8
    optimist = run("exp-2d", region="rich", resource_bias=10)
    assert optimist.subsidy[1990] == 0
    assert optimist.fossil_extraction.sum() == pytest.approx(2.5e6)


def test_noise_follows_the_seed(run):
    first, again, other = (run("exp-2e", expectation_noise=0.5, rng=seed) for seed in (1, 1, 2))
    assert first.equals(again)
    assert not first.equals(other)
    assert run("exp-2e", rng=1).equals(run("exp-2e", rng=2))


def test_a_ceiling_is_kept_by_an_agent_that_would_not_tax_otherwise(finished, run):
    model = finished("ceiling")
    emissions = model.tables()["regions"].set_index("year").emissions.loc[2030:]
    ceiling = model.parameters.emissions_ceiling
    assert emissions.max() <= ceiling < run("exp-3d", region="rich").emissions[2030]
    assert model.notes() == []


def test_a_ceiling_out_of_reach_gets_the_most_effort_and_is_reported(finished):
    model = finished("ceiling", emissions_ceiling=0.1, ceiling_year=1995)
    opening = model.regions[0].opening_decision
    assert opening.levels["tax"] == 1
    assert "No level keeps the ceiling" in opening.reason
    assert "above the ceiling of 0.1 from 1995" in model.notes()[0]


def test_a_player_sees_the_year_before_deciding_while_agents_govern_the_rest():
    model = SusclimeModel(preset="shared-climate", policy_agent_class={"poor": HumanPlayer})
    poor, rich = model.regions
    model.run_for(5)
    assert (model.year, model.target_year, list(poor.decisions)) == (1995, 2000, [1990])
    poor.policy_agent.choose(tax=0.5)
    preview = poor.forecast([(0, 0.5)], 1996)
    model.step()
    assert poor.decisions[1995].levels == {"tax": 0.5}
    assert poor.tax == pytest.approx(0.1)
    assert poor.consumption == preview.consumption[0, -1]
    assert rich.decisions[1995].options


def test_a_rule_of_ones_own_equals_the_same_fixed_policy(run):
    class AlwaysTax(PolicyAgent):
        def decide(self):
            return {"tax": 1}

    pd.testing.assert_frame_equal(run("exp-3a", policy_agent_class=AlwaysTax), run("exp-3c"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([(0, 2)], 2000), "from 0 to 1"),
        (([0.5], 2000), "rows of subsidy and tax"),
        (([(0, 1)], 1980), "until is 1980"),
        (([(0, 1)], 2000, -1), "climate_bias is -1"),
    ],
)
def test_a_bad_forecast_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        SusclimeModel().regions[0].forecast(*arguments)
