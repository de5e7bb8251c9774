import warnings

import numpy as np
import pytest

from abm import (
    Component,
    EarthModel,
    EarthPlanner,
    HumanPlayer,
    InputWarning,
    Instrument,
    PolicyAgent,
    Stock,
    equation,
)

FEW = {"n_individuals": 120}


def paths(model, column, table="regions"):
    return model.tables()[table].pivot(index="year", columns="name", values=column)


def test_voters_lie_between_nash_and_cooperation(earth):
    nash, voters, together = (earth(preset=each) for each in ("nash", "voters", "cooperation"))
    assert nash.warming - together.warming > 0.3
    assert together.warming + 0.05 < voters.warming < nash.warming - 0.05
    assert 0 < nash.nash_gain < 1e-4 and "could have gained" in " ".join(nash.notes())


def test_first_prices_are_todays_or_higher_at_no_mandate(earth):
    model = earth(preset="voters")
    today, mandates = (paths(model, name).loc[2023] for name in ("carbon_price", "mandate"))
    assert (today["European Union"], today["China"], today["United States"]) == (50, 4, 2)
    for region in model.regions:
        first = region.decisions[2025].levels["carbon_price"]
        if mandates[region.name] > 0:
            assert first == pytest.approx(today[region.name], rel=0.02, abs=0.2)
        else:
            assert first > today[region.name]
    assert (mandates > 0).sum() >= 5


@pytest.mark.parametrize(("preset", "name"), [("nash", "India"), ("cooperation", "China")])
def test_a_plan_is_best_in_the_full_model_too(earth, preset, name):
    """Fixed runs of the whole world, with the accurate solver, judge the first plans."""
    planned = earth(preset=preset, end_year=2026, **FEW)
    first = {region.name: region.decisions[2025].levels for region in planned.regions}
    today, years = paths(planned, "carbon_price").loc[2025], np.arange(2026, 2126)

    def welfare(price=1.0, adaptation=1.0):
        def path(instrument, factor, growth=0.0):
            moved, rise = (
                np.minimum((years - 2025) / 5, 1),
                np.exp(growth * np.maximum(years - 2030, 0)),
            )
            return {
                region: dict(zip(years, np.minimum(levels, 1000), strict=True))
                for region, chosen in first.items()
                for level in [chosen[instrument] * (factor if region == name else 1)]
                for start in [today[region] if growth else 0]
                for levels in [rise * (start + moved * (level - start))]
            }

        model = EarthModel(
            preset="current-policies", rng=1, end_year=2125, awareness_rate=0, learning_rate=0,
            carbon_price=path("carbon_price", price, 0.025), clean_subsidy=path("clean_subsidy", 1),
            adaptation=path("adaptation", adaptation), **FEW,
        )  # fmt: skip
        model.run_model()
        return paths(model, "consumption").loc[2025:], paths(model, "population").loc[2025:, name]

    usual, people = welfare()
    weights = people * np.exp(-0.015 * (people.index - 2025))

    def gain(**factors):
        change = welfare(**factors)[0] - usual
        counted = change.sum(axis=1) if preset == "cooperation" else change[name]
        return np.average(counted / usual[name], weights=weights)

    assert max(gain(price=0.5), gain(price=2), gain(adaptation=0.6), gain(adaptation=1.5)) < 0


@pytest.mark.parametrize("preset", ["nash", "cooperation"])
def test_policy_paths_have_no_sawtooth(earth, preset):
    """After the first plan, which builds adaptation capital anew, each turns once at most."""
    for name, noise in (("carbon_price", 0.5), ("clean_subsidy", 1e-3), ("adaptation", 2e-5)):
        steps = paths(earth(preset=preset), name).loc[2035::5].diff().iloc[1:]
        signs = np.sign(steps.where(steps.abs() > noise)).ffill()
        assert (signs.diff().abs() == 2).sum().max() <= 1, name


def test_the_split_between_price_and_subsidy_does_not_depend_on_where_the_search_starts():
    model = EarthModel(preset="nash", rng=1, **FEW)
    model.run_until(2)
    planner = next(each for each in model.planners if each.region.name == "China")
    found = []
    for start in ([0, 0.7, 0], [300, 0, 0.03]):
        planner.proposal = np.array(start, dtype=float)
        found.append(planner.search(0.3)[0])
    np.testing.assert_allclose(*found, rtol=0.02, atol=1e-4)


def test_without_damage_and_learning_nothing_is_worth_paying_for(earth):
    model = earth(preset="cooperation", damage_at_3k=0, clean_learning_rate=0, end_year=2040, **FEW)
    for region in model.regions:
        assert list(region.decisions[2035].levels.values()) == pytest.approx([0, 0, 0], abs=0.01)


def test_a_planner_keeps_the_options_it_weighed(earth):
    for region in earth(preset="voters").regions:
        decision = region.decisions[2050]
        assert len(decision.options) >= 9 and decision.options[0].levels == decision.levels
        best = max(option.objective for option in decision.options)
        assert decision.options[0].objective == pytest.approx(best, rel=1e-6)


def test_a_high_price_is_voted_out_unless_it_is_paid_back(earth):
    hurt, repaid = (earth(preset=each, end_year=2055) for each in ("high-price", "dividend"))
    price = paths(hurt, "carbon_price")["United States"]
    assert price[2030] > 150 and price.loc[2040:].min() < price[2030] / 3
    assert paths(repaid, "carbon_price")["United States"].loc[2030:].min() > 150
    story = hurt.tables()["events"].query("name == 'United States'")
    assert "Policy costs the average person" in " ".join(story["detail"])
    order = story["outcome"].tolist()
    assert (
        order.index("price raised")
        < order.index("mandate weakened")
        < order.index("price repealed")
    )


def test_a_levy_holds_a_club_together(earth):
    held, loose = (
        earth(preset=each, end_year=2036, **FEW) for each in ("club", "club-without-levy")
    )
    assert held.tables()["world"]["club_share"].iloc[-1] == 1
    assert paths(held, "carbon_price").loc[2030].min() == pytest.approx(50)
    assert loose.tables()["world"]["club_share"].iloc[-1] == 0
    assert (loose.tables()["events"]["outcome"] == "leaves the club").sum() == 12
    assert held.nash_gain < 1e-4


def test_outsiders_lose_in_proportion_to_the_clubs_size(earth):
    club = {"club_price": 50, "border_levy": 0.1, "club_member": "China=1; European Union=1"}
    model = earth(preset="current-policies", end_year=2027, **club, **FEW)
    lost, share = paths(model, "levy_loss_share").loc[2027], model.tables()["world"]["club_share"]
    assert 0.25 < share.iloc[-1] < 0.4 and lost["China"] == 0
    assert lost["India"] == pytest.approx(0.2 * 0.1 * share.iloc[-1])


def test_the_fund_moves_money_from_rich_to_poor(earth):
    model = earth(preset="current-policies", climate_fund=0.01, end_year=2027, **FEW)
    balance, output = (paths(model, name).loc[2027] for name in ("fund_balance", "output"))
    assert balance.sum() == pytest.approx(0, abs=1)
    assert balance["United States"] == pytest.approx(-0.01 * output["United States"], rel=1e-3)
    assert (balance / output).idxmax() == "Sub-Saharan Africa"


def test_a_region_that_walks_out_plans_for_itself(earth):
    model = earth(preset="walkout", end_year=2045, **FEW)
    price = paths(model, "carbon_price")
    assert paths(model, "mandate").loc[[2034, 2036], "United States"].tolist() == [1, 0]
    assert price.loc[2045, "United States"] < price.loc[2035, "United States"] / 5
    assert price.loc[2045, "China"] > price.loc[2035, "China"]


class Thermostat(PolicyAgent):
    def decide(self):
        return {"carbon_price": 100 * self.model.warming, "dividend": 1}


class Saint(EarthPlanner):
    def concern(self):
        return 1.0


def test_own_governments_rule_beside_the_planners():
    agents = {"India": Thermostat, "China": HumanPlayer, "United States": Saint}
    model = EarthModel(rng=1, policy_agent_class=agents, end_year=2033, **FEW)
    china = next(each for each in model.regions if each.name == "China")
    china.policy_agent.choose(carbon_price=30, forest_protection=0.5)
    model.run_model()
    price, warming = (
        paths(model, "carbon_price"),
        model.tables()["world"].set_index("year")["warming"],
    )
    assert price.loc[2025:2027, "China"].tolist() == pytest.approx([4, 30, 30])
    assert price.loc[2031, "India"] == pytest.approx(100 * warming[2030])
    assert price.loc[2030, "United States"] > 40
    assert (china.forest_protection, paths(model, "dividend").loc[2033, "India"]) == (0.5, 1)


def test_a_level_set_by_hand_lasts_or_is_warned_of():
    model = EarthModel(preset="current-policies", rng=1, end_year=2040, **FEW)
    model.run_until(7)
    model.regions[0].carbon_price = 200
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model.run_model()
    assert model.regions[0].carbon_price == 200 and model.own_code == ("carbon_price set by hand",)
    model = EarthModel(rng=1, end_year=2031, **FEW)
    model.run_until(4)
    model.regions[0].carbon_price = 200
    with pytest.warns(InputWarning, match="EarthPlanner in 2030 has undone"):
        model.run_model()


class Shade(Component):
    """Its stock is too fast for a planner's usual steps."""

    instruments = (Instrument("shade", "share", 0, 0.01),)
    stocks = (Stock("haze", unit="W/m²"),)

    @equation
    def spray(system, region, world):
        world.haze_change += region.shade * system.gross_output / 2e11

    @equation
    def pay(region):
        region.spending_share += region.shade + 200 * region.shade**2

    @equation
    def cool(world):
        world.haze_change -= world.haze
        world.extra_forcing -= world.haze


def test_planners_foresee_a_component_and_use_its_instrument(earth):
    settings = {"preset": "cooperation", "parties": 3, "horizon": 40, "end_year": 2030, **FEW}
    shaded = earth(components=(Shade,), **settings)
    assert 0 < paths(shaded, "shade").loc[2030].max() < 0.01
    assert shaded.warming < earth(**settings).warming - 0.001


def test_planners_never_end_a_run_over_200_draws_of_the_main_controls():
    random = np.random.default_rng(15)
    for draw in range(200):
        governance = random.choice(["voters", "cooperative", "nash"], p=[0.6, 0.3, 0.1])
        settings = {
            "governance": governance,
            "horizon": random.uniform(10, 200),
            "discount_rate": random.uniform(0, 0.08),
            "climate_sensitivity": random.uniform(1.5, 6),
            "damage_at_3k": random.uniform(0, 0.2),
            "clean_learning_rate": random.uniform(0, 0.4),
            "solidarity": random.choice([0, 1]),
            "planning_interval": random.choice([5, 10, 25]),
            "parties": random.choice([12, 6, 3]),
            "bill_weight": random.uniform(0, 150),
            "dividend": random.choice([0, 1]),
            "climate_fund": random.choice([0, 0.02]),
            "end_year": 2100 if draw % 10 == 0 else 2037,
        }
        if draw % 4 == 0:
            settings |= {
                "club_price": random.uniform(0, 200),
                "border_levy": random.uniform(0, 0.1),
            }
        model = EarthModel(rng=draw, **settings, **FEW)
        model.run_model()
        assert model.stop_reason == "", settings


class GridPlanner(EarthPlanner):
    def decide(self):
        grid = np.array([[price, 0, 0.002] for price in range(0, 200, 10)], dtype=float)
        return {"carbon_price": grid[self.objective(grid).argmax(), 0]}


def test_a_planner_with_its_own_search_keeps_its_mandate_and_reaches_its_price(earth):
    settings = {"preset": "cooperation", "parties": 3, "end_year": 2030, **FEW}
    own, usual = earth(policy_agent_class=GridPlanner, **settings), earth(**settings)
    for mine, theirs in zip(own.regions, usual.regions, strict=True):
        chosen = mine.decisions[2025].levels["carbon_price"]
        assert mine.carbon_price == chosen == pytest.approx(theirs.carbon_price, rel=0.3)


def test_a_path_holds_wherever_no_planner_governs():
    agents = {"China": HumanPlayer}
    with pytest.warns(InputWarning, match="carbon_price has no effect where a planner governs"):
        model = EarthModel(rng=1, carbon_price=100, policy_agent_class=agents, end_year=2030, **FEW)
    model.run_model()
    price = paths(model, "carbon_price").loc[2030]
    assert price["China"] == 100 and price["India"] < 10


@pytest.mark.parametrize("year", [2005, 2010, 2013])
def test_where_no_price_exists_at_the_start_no_mandate_does(year):
    model = EarthModel(preset="voters", start_year=year, end_year=2030, n_individuals=120, rng=1)
    assert [bloc.mandate for bloc in model.social_systems] == [0] * 12
