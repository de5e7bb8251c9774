import pickle
from concurrent.futures import ThreadPoolExecutor

import mesa
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pandas.testing import assert_frame_equal

from abm import BahamaModel, HumanPlayer, InputError, PolicyAgent, SolverError
from abm.bahama.parameters import BahamaParameters

SHORT = {"horizon_year": 2065, "end_year": 2055}
DECLARED = BahamaParameters.declarations()
PAIRS = {
    name: each.default
    for name, each in DECLARED.items()
    if each.kind == "numbers" and len(each.default) == 2
}
ANNEX_1, NON_ANNEX_1 = ({name: pair[side] for name, pair in PAIRS.items()} for side in (0, 1))


def final_welfare(model):
    return {region.name: region.welfare for region in model.regions}


def test_the_tables_obey_the_carbon_and_budget_equations(play):
    tables = play().tables()
    world, regions = tables["world"], tables["regions"]
    assert list(world.year) == list(range(2005, 2116, 10))
    assert (world.concentration_ppm[0], world.emissions[0]) == pytest.approx((385, 6.7))
    carbon = world.atmospheric_carbon.to_numpy()
    following = 6.4 * world.emissions + 0.964 * carbon + 0.036 * 590
    assert carbon[1:] == pytest.approx(following[:-1])
    spent = regions.consumption + regions.filter(like="_investment").sum(axis=1)
    assert list(spent) == pytest.approx(list(regions.output))


def test_without_growth_or_damage_capital_goes_to_the_modified_golden_rule(play):
    still = {"productivity_growth": 0, "population_convergence": 0, "dirty_efficiency_rise": 0}
    model = play(preset="bau", capital_elasticity=0.3, discount_rate=0.04, **still)
    last = model.tables()["regions"].iloc[-2:]
    years_of_output = 10 * 0.3 / (np.exp(0.4) - 0.9**10)
    assert list(last.dirty_capital / last.gross_output) == pytest.approx(
        [years_of_output] * 2, rel=1e-3
    )
    assert list(1 - last.output / last.gross_output) == pytest.approx(
        [model.parameters.energy_elasticity] * 2
    )


def test_more_weight_gives_a_region_more_welfare(play):
    whole = {"horizon_year": 2065, "end_year": 2065}
    first, second = (final_welfare(play(weights=each, **whole)) for each in ("0.9,0.1", "0.1,0.9"))
    assert first["annex-1"] > second["annex-1"]
    assert first["non-annex-1"] < second["non-annex-1"]


def test_cutting_a_region_in_two_changes_nash_but_not_pareto(play):
    sizes = ("initial_population", "final_population", "initial_dirty_capital", "initial_emissions")
    halves = ANNEX_1 | {name: ANNEX_1[name] / 2 for name in sizes} | {"adaptation_scale": 0.15}

    def emissions(**arguments):
        return play(**arguments, **SHORT).tables()["world"].emissions.to_numpy()[1:]

    whole = emissions(region_names="one", **ANNEX_1)
    assert emissions(**halves) == pytest.approx(whole, rel=1e-5)
    assert (emissions(solution="nash", **halves) > 1.003 * whole).all()


def test_equal_regions_that_switch_at_once_reach_a_symmetric_equilibrium(play):
    model = play(preset="n-co", **NON_ANNEX_1 | {"clean_energy_price": 0.43})
    first, second = (region.plan.choices for region in model.regions)
    assert (first.dirty_investment * first.clean_investment)[:12].any()
    assert first.emissions[:12] == pytest.approx(second.emissions[:12], abs=0.01)


def test_three_regions_solve_from_lists_and_from_a_table(play, tmp_path):
    listed = play(preset="three-regions")
    assert len(listed.solution.gains) == 3
    assert max(listed.solution.gains) < 0.001
    columns = dict(BahamaModel.presets()["three-regions"].parameters)
    path = tmp_path / "regions.csv"
    pd.DataFrame(columns).rename(columns={"region_names": "name"}).to_csv(path, index=False)
    tabled = play(preset="n-co", regions_file=path)
    assert_frame_equal(tabled.tables()["regions"], listed.tables()["regions"])


def test_defection_pays_the_defector_and_costs_the_other(play):
    kept, broken = play(), play(preset="defection")
    assert final_welfare(broken)["annex-1"] > final_welfare(kept)["annex-1"]
    assert final_welfare(broken)["non-annex-1"] < final_welfare(kept)["non-annex-1"]
    assert not kept.notes()
    assert "annex-1 +0." in broken.notes()[0]
    assert "non-annex-1 -0." in broken.notes()[0]
    assert list(broken.tables()["events"].query("event == 'defection'").name) == ["annex-1"]


def test_a_users_own_strategy_replaces_one_region(play):
    class Denier(PolicyAgent):
        def decide(self):
            return self.region.levels_in(self.region.baseline)

    kept, broken = play(**SHORT), play(policy_agent_class={"annex-1": Denier}, **SHORT)
    assert broken.carbon > kept.carbon
    assert broken.regions[1].decisions == kept.regions[1].decisions
    assert broken.regions[1].welfare < kept.regions[1].welfare


def test_adaptation_above_the_ceiling_prevents_no_more_damage(play):
    class Builder(PolicyAgent):
        def decide(self):
            return {"adaptation_investment": 1.0}

    model = play(policy_agent_class=Builder, **SHORT)
    unadapted = 100 * ((model.carbon - 632) / (3515 - 632)) ** 2
    assert model.tables()["regions"].net_damage_percent.iloc[-1] == pytest.approx(0.58 * unadapted)


def test_spending_more_than_output_stops_the_run_and_keeps_its_rows():
    model = BahamaModel(policy_agent_class={"annex-1": HumanPlayer}, **SHORT)
    model.step()
    model.regions[0].policy_agent.choose(clean_investment=500)
    model.run_model()
    assert model.stop_reason.startswith("Stopped in year 2025: annex-1 has nothing left")
    assert list(model.tables()["world"].year) == [2005, 2015]
    assert "Left the plan" in model.notes()[0]


def test_a_pickled_run_goes_on_as_if_nothing_happened():
    model = BahamaModel(preset="defection", **SHORT)
    model.step()
    copy = pickle.loads(pickle.dumps(model))
    model.run_model()
    copy.run_model()
    assert_frame_equal(copy.tables()["regions"], model.tables()["regions"])


def test_batch_run_matches_direct_runs(play):
    rows = mesa.batch_run(
        BahamaModel,
        {"solution": ["pareto", "nash"], "weights": "0.7,0.3", **SHORT},
        rng=[0],
        data_collection_period=1,
        display_progress=False,
    )
    for solution, batch in pd.DataFrame(rows).groupby("solution"):
        direct = play(solution=solution, weights=[0.7, 0.3], **SHORT).tables()["world"]
        assert list(batch.concentration_ppm) == list(direct.concentration_ppm)


def test_neither_threads_nor_earlier_solves_change_a_result(play):
    def table(preset):
        # A horizon that no other test uses, so that the threads also race to build.
        return play(preset=preset, horizon_year=2075, end_year=2075).tables()["regions"]

    presets = ["n-co", "p-co", "bau", "n-mi"]
    with ThreadPoolExecutor(4) as pool:
        together = dict(zip(presets, pool.map(table, presets), strict=True))
    for preset in reversed(presets):
        assert_frame_equal(table(preset), together[preset], check_exact=True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"weights": [0.2, 0.3, 0.5]}, "weights has 3 values.*each of the 2"),
        ({"weights": [0, 1]}, "weights is 0"),
        ({"region_names": "a,b,c"}, "initial_population has 2 values"),
        ({"region_names": "a,a"}, "'a', but each region needs its own name"),
        ({"region_names": ""}, "has 0 regions"),
        ({"defectors": "anex-1"}, "Did you mean 'annex-1'"),
        ({"end_year": 2255}, "must not be after horizon_year"),
        ({"end_year": 2305, "horizon_year": 2305, "discount_rate": 0.1}, "earlier end_year"),
        ({"policy_agent_class": {"mars": HumanPlayer}, **SHORT}, "Unknown region 'mars'"),
    ],
)
def test_bad_input_is_refused(arguments, message):
    with pytest.raises(InputError, match=message):
        BahamaModel(**arguments)


def test_an_impossible_problem_is_an_error():
    with pytest.raises(SolverError, match="No Pareto solution was found: IPOPT ended with"):
        BahamaModel(initial_emissions=20, dirty_energy_price=5, **SHORT)


def test_an_unsettled_cobweb_is_an_error_and_writes_nothing(cli, tmp_path):
    ended = cli("run", "bahama", "--preset", "n-co", "--set", "max_rounds=2", "--out", "out")
    assert ended.returncode == 1
    assert "No Nash solution was found. The best replies had not settled" in ended.stderr
    assert not (tmp_path / "out").exists()


def within_bounds(declared):
    number = st.floats(declared.low, declared.high)
    return st.lists(number, min_size=1, max_size=2) if declared.kind == "numbers" else number


@settings(max_examples=15)
@given(
    preset=st.sampled_from(["bau", "p-co", "n-co", "defection"]),
    changes=st.fixed_dictionaries(
        {},
        optional={
            name: within_bounds(each)
            for name, each in DECLARED.items()
            if each.kind in ("number", "numbers")
        },
    ),
)
def any_values_within_bounds(play, endings, preset, changes):
    try:
        model = play(preset=preset, **changes, **SHORT)
    except SolverError as error:
        assert "was found" in str(error)
        endings.append("unsolved")
    else:
        assert np.isfinite(model.tables()["regions"].drop(columns="name").to_numpy()).all()
        endings.append(model.stop_reason or "finished")


def test_any_values_within_bounds_give_finite_results_or_a_clear_error(play):
    any_values_within_bounds(play, endings := [])
    assert endings.count("finished") > 0.2 * len(endings)
