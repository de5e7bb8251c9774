import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from abm import (
    Decision,
    HumanPlayer,
    InputError,
    Planner,
    PolicyAgent,
    SusclimePlanner,
    WorldEarthModel,
)
from batch.validation.reproduction.world import DATA

STILL = {"awareness_rate": 0, "learning_rate": 0, "voting": False}
CARBON = ["atmospheric_carbon", "ocean_carbon", "terrestrial_carbon", "fossil_carbon"]
USES = ["consumption", "investment", "adaptation_spending", "unsold_output"]
TOTALS = [*CARBON, "warming", "population", "output", "emissions"]


def test_couplings_that_have_nothing_to_do_leave_copan_2017(small, finished):
    """Regions, a market without a shock and a mandate for fixed levels are all switched on."""
    published = finished(small())["world"]
    idle = finished(small(regions=True, market=True))["world"]
    pd.testing.assert_frame_equal(idle, published, rtol=1e-9, atol=1e-3)


@given(
    st.fixed_dictionaries(
        {
            name: st.booleans()
            for name in ("regions", "resolution_independent", "costly_prices", "mandate")
        }
        | {
            "preset": st.sampled_from(["copan-2017", "coupled"]),
            "rng": st.integers(0, 99),
            "temperature": st.sampled_from(["linear", "lagged"]),
            "damage": st.sampled_from(["none", "depreciation", "maladaptation", "quadratic"]),
            "governance": st.sampled_from(["fixed", "nash", "cooperative"]),
            "adaptation_level": st.floats(0, 0.1),
        }
    ),
    st.just(0) | st.floats(0.01, 0.5),
)
def test_carbon_and_output_are_accounted_for_with_any_couplings(small, finished, mix, shock):
    tables = finished(
        small(**mix, market=shock > 0, shock_size=shock, shock_year=2005, end_year=2020)
    )
    carbon = tables["world"][CARBON].sum(axis=1)
    np.testing.assert_allclose(carbon, carbon[0], rtol=1e-9)
    for name in ("world", "regions", "social_systems"):
        np.testing.assert_allclose(
            tables[name][USES].sum(axis=1), tables[name]["output"], rtol=1e-12
        )


def test_without_policy_costly_prices_change_nothing(small, finished):
    free = {"tax_level": 0, "subsidy_level": 0}
    worlds = [finished(small(costly_prices=each, **free))["world"] for each in (False, True)]
    pd.testing.assert_frame_equal(*worlds, rtol=1e-12)


def first_row(small, **settings):
    return small(preset="no-policy", mandate=False, **settings).tables()["world"].iloc[0]


@given(st.floats(0, 1e13), st.floats(0, 1000), st.integers(0, 99))
def test_no_wedge_raises_present_output(small, tax, subsidy, seed):
    taxed = first_row(small, rng=seed, landscape="random", tax_level=tax, subsidy_level=subsidy)
    assert taxed["output"] <= first_row(small, rng=seed, landscape="random")["output"] * (1 + 1e-12)


def test_the_allocation_is_what_profit_seekers_would_choose(small):
    sectors = ["biomass_energy", "fossil_energy", "renewable_energy"]
    untaxed = first_row(small, n_social_systems=1)[sectors].to_numpy(float)
    prices = np.array([1 - 1e12 / (147 * 40e9), 1 - 1e12 / (147 * 47e9), 1 + 30 / 147])

    def energy(logits):
        shares = np.exp(logits) / np.exp(logits).sum()
        return (untaxed / untaxed.sum()) ** 0.2 * shares**0.8

    best = minimize(lambda logits: -prices @ energy(logits), np.zeros(3), tol=1e-10)
    taxed = first_row(small, n_social_systems=1, tax_level=1e12, subsidy_level=30)
    np.testing.assert_allclose(
        taxed[sectors].to_numpy(float), energy(best.x) * untaxed.sum(), rtol=1e-4
    )


@pytest.fixture
def from_frames(tmp_path):
    def build(systems, cells, **settings):
        systems.to_csv(tmp_path / "s.csv", index=False)
        cells.to_csv(tmp_path / "c.csv", index=False)
        files = {"social_systems_file": tmp_path / "s.csv", "cells_file": tmp_path / "c.csv"}
        return WorldEarthModel(rng=1, n_individuals=40, **files, **settings)

    return build


SYSTEMS = pd.read_csv(DATA / "policy" / "social_systems.csv")
CELLS = pd.read_csv(DATA / "policy" / "cells.csv")


@pytest.mark.parametrize("independent", [True, False])
def test_splitting_every_cell_changes_no_total_once_cells_are_weighted(
    from_frames, finished, independent
):
    halves = pd.concat([CELLS, CELLS.assign(name=CELLS["name"] + "b")])
    halves[["land_area", "terrestrial_carbon", "fossil_carbon"]] /= 2
    whole, split = (
        finished(
            from_frames(
                SYSTEMS, cells, governance="fixed", resolution_independent=independent, **STILL
            )
        )["world"][TOTALS]
        for cells in (CELLS, halves)
    )
    assert np.allclose(whole, split, rtol=1e-7) == independent


def test_a_table_can_name_regions_and_their_vulnerability(from_frames, finished):
    systems = SYSTEMS.assign(region=list("abcab"), vulnerability=[0, 1, 3, 0, 1])
    regions = finished(from_frames(systems, CELLS, end_year=2010, max_adaptation=0))["regions"]
    damage = regions.query("year == 2010").set_index("name")["damage_share"]
    assert damage["a"] == 0 and damage["c"] == pytest.approx(3 * damage["b"]) and damage["b"] > 0
    with pytest.raises(InputError, match="row 5, column vulnerability"):
        from_frames(systems.assign(vulnerability=[0, 1, 3, 2, 1]), CELLS)


def test_only_systems_with_a_market_feel_the_shock(from_frames, finished):
    systems = SYSTEMS.assign(has_market=[True, False, False, False, False])
    table = finished(from_frames(systems, CELLS, preset="recession", end_year=2033))[
        "social_systems"
    ]
    assert set(table.query("employment < 1")["name"]) == {"S1"}


def test_lagged_warming_follows_the_closed_form_at_constant_co2(small, finished):
    frozen = dict.fromkeys(
        [
            "ocean_diffusion_rate",
            "initial_terrestrial_carbon",
            "initial_fossil_carbon",
            "initial_warming",
        ],
        0,
    )
    world = finished(small(temperature="lagged", initial_atmospheric_carbon=2 * 589, **frozen))[
        "world"
    ]
    np.testing.assert_allclose(
        world["warming"], 3 * (1 - np.exp(-0.05 * np.arange(101))), atol=1e-6
    )


def test_quadratic_damage_and_its_adaptation_have_the_sources_size(small):
    model = small(preset="no-policy", initial_warming=3)
    rich, poor = model.regions
    gross = ((2 * 589 - 660) / (3510 - 660)) ** 2
    assert (rich.damage_share, poor.damage_share) == pytest.approx((gross, 2 * gross))
    rich.adaptation_capital = 1e15  # far beyond the ceiling
    assert rich.damage_share == pytest.approx(gross * (1 - 0.32))


def test_a_recession_lowers_output_emissions_and_wellbeing_and_heals(small, finished):
    slump, calm = (
        finished(small(preset=name))["world"].set_index("year")
        for name in ("recession", "no-policy")
    )
    ratio = (slump / calm)[["output", "emissions", "wellbeing"]]
    np.testing.assert_allclose(ratio.loc[:2030], 1)
    assert (ratio.loc[2033] < 0.95).all()
    assert slump.loc[2033, "unsold_goods"] > 0
    assert slump.loc[2070, "employment"] > 0.999


def test_planners_end_on_best_replies_and_their_forecast_comes_true(small, finished):
    """With opinions still and no second decision, the run is the planner's own look ahead."""
    model = small(preset="nash", horizon=60, end_year=2060, planning_interval=100, **STILL)
    promised = {}
    for region in model.regions:
        chosen = np.array(list(region.levels.values()))
        promised[region.name] = region.policy_agent.objective(chosen[np.newaxis])[0]
        rivals = np.random.default_rng(0).random((200, 3)) * region.policy_agent.limits()
        rivals = np.vstack([rivals, chosen + (rivals - chosen) / 10])
        assert region.policy_agent.objective(rivals).max() < promised[region.name] * (1 + 1e-4)
    for name, rows in finished(model)["regions"].groupby("name"):
        weight = np.exp(-0.015 * np.arange(61))
        utility = np.log(rows["consumption"] / rows["population"])
        lived = np.exp(np.trapezoid(weight * utility) / np.trapezoid(weight))
        assert lived == pytest.approx(promised[name], rel=2e-4)


def test_a_planner_needs_a_mandate(small, finished):
    tables = finished(small(preset="coupled", voting=False, end_year=2030))
    assert (tables["regions"][["tax", "subsidy"]] == 0).all(axis=None)
    assert tables["regions"]["adaptation"].max() > 0
    decisions = tables["events"].query("event == 'decision' and name == 'poor'")
    assert decisions["year"].tolist() == list(range(2000, 2030, 5))
    assert decisions["detail"].str.contains(r"Weighed \d+ options").all()


def test_planners_that_never_settle_stop_the_run(small):
    class Contrary(Planner):
        def decide(self):
            other = self.model.regions[1 - self.region.index].tax
            return Decision({"tax": other if self.region.rich else 1e11 - other})

    model = small(preset="nash", policy_agent_class=Contrary)
    assert model.failed and "no equilibrium" in model.stop_reason


def test_own_agents_and_players_govern_beside_planners(small):
    class Ramp(PolicyAgent):
        def decide(self):
            return {"tax": 1e10 * (self.model.year - 2000)}

    model = small(preset="nash", policy_agent_class={"rich": Ramp})
    model.run_for(11)
    assert model.regions[0].tax == 1e11 and isinstance(model.regions[1].policy_agent, Planner)

    model = small(preset="nash", policy_agent_class={"poor": HumanPlayer})
    with pytest.raises(InputError, match="tax is -1"):
        model.regions[1].policy_agent.choose(tax=-1)
    model.regions[1].policy_agent.choose(subsidy=12)
    model.run_for(5)
    assert model.regions[1].subsidy == 12


def test_each_preset_teaches_its_lesson(small, finished):
    names = WorldEarthModel.presets().keys() - {"copan-2017", "copan-2017-no-social"}
    end = pd.DataFrame(
        {name: finished(small(preset=name, n_individuals=600))["world"].iloc[-1] for name in names}
    ).T
    warming = end["warming"]
    assert 2.5 < warming["no-policy"] < 4.5 and 8e9 < end.loc["no-policy", "population"] < 13e9
    assert (
        warming["long-horizon"] < warming["nash"] < warming["short-horizon"] < warming["no-policy"]
    )
    assert warming["cooperation"] < warming["nash"]
    assert warming["fast-learning"] < warming["coupled"] < warming["slow-learning"]
    assert warming["adaptation-only"] >= warming["no-policy"]
    assert end.loc["adaptation-only", "damage_share"] < 0.75 * end.loc["no-policy", "damage_share"]


@pytest.mark.parametrize("larger", [{"n_cells": 1000}, {"n_individuals": 10_000}])
def test_ten_times_the_resolution_changes_the_baseline_by_under_2_percent(finished, larger):
    usual, fine = (
        finished(WorldEarthModel(preset="no-policy", rng=1, mean_degree=30, **size))["world"][
            TOTALS
        ].mean()
        for size in ({}, larger)
    )
    np.testing.assert_allclose(fine, usual, rtol=0.02)


def test_the_number_of_social_systems_hardly_matters(small, finished):
    few, many = (
        finished(small(preset="no-policy", n_social_systems=n, n_cells=100, n_individuals=400))
        for n in (5, 20)
    )
    np.testing.assert_allclose(
        many["world"][TOTALS].iloc[-1], few["world"][TOTALS].iloc[-1], rtol=0.03
    )


def test_a_planner_can_limit_its_moves_from_round_to_round(small):
    class Cautious(Planner):
        def limits(self):
            return [self.region.previous_levels["tax"] + 5e10, 0.0, 0.0]

    model = small(preset="nash", policy_agent_class=Cautious)
    model.run_for(5)
    assert [each.levels["tax"] for each in model.regions[1].decisions.values()] == [5e10, 1e11]


def test_a_planner_of_another_model_is_refused(small):
    with pytest.raises(InputError, match="susclime"):
        small(policy_agent_class=SusclimePlanner)
