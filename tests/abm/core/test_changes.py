import math
import pickle
import warnings
from pathlib import Path

import pandas as pd
import pytest

from abm import (
    Component,
    EarthModel,
    MadiamsModel,
    Parameter,
    Person,
    Stock,
    SusclimeModel,
    WorldEarthModel,
    equation,
)
from abm.core.scenario import Scenario
from abm.errors import InputError, InputWarning
from batch import load_scenario, save_results

SMALL = {"rng": 1, "n_individuals": 120, "parties": 3, "end_year": 2040}
FIXED = SMALL | {"preset": "current-policies"}
SAMPLE = Path(__file__).parents[2] / "formats" / "run-v2" / "run.toml"
LIVELY = {
    "earth": {"learning_rate": 3, "carbon_price": 80, "voting": True},
    "world": {"awareness_rate": 4, "election_term": 2, "tax_level": 30},
    "susclime": {"tax": 0.3, "climate_sensitivity": 4},
    "madiams": {"depreciation": 0.06, "production_rule": "flows"},
}


def finished(model):
    model.run_model()
    return model.tables()


def assert_same(first, second):
    for name, table in finished(first).items():
        pd.testing.assert_frame_equal(table, finished(second)[name], check_exact=True)


def world_of(model):
    return finished(model)["world"].set_index("year")


@pytest.mark.parametrize("steps", [0, 3])
@pytest.mark.parametrize("build", LIVELY, indirect=True)
def test_a_change_made_now_is_logged_and_replays_exactly(build, steps, tmp_path):
    model, values = build(), LIVELY[build.name]
    model.run_for(steps) if steps else None
    model.change(**values)
    year, name = model.year, next(iter(values))
    assert getattr(model.parameters, name) == values[name] != getattr(model.first_parameters, name)
    events = finished(model)["events"].query("event == 'change'")
    assert set(events["year"]) == {year} and list(events["outcome"]) == list(values)
    assert model.own_code == ()
    (tmp_path / "run.toml").write_text(model.to_scenario().to_toml())
    assert_same(load_scenario(tmp_path / "run.toml"), model)


@pytest.mark.parametrize("copy", [lambda m: m.branch(), lambda m: pickle.loads(pickle.dumps(m))])
def test_a_branch_has_the_same_future_and_its_own_changes(copy):
    changes = [{"year": 2027, "learning_rate": 2}, {"year": 2033, "horizon": 30}]
    model = EarthModel(**SMALL, changes=changes)
    model.run_for(6)
    twin, other = copy(model), copy(model)
    other.change(awareness_rate=5, damage_at_3k=0.1)
    assert world_of(other)["warming"][2040] < world_of(model)["warming"][2040]
    assert_same(twin, model)
    assert_same(model, EarthModel(**SMALL, changes=changes))


@pytest.mark.parametrize(
    ("kind", "settings", "values"),
    [
        (
            EarthModel,
            SMALL | {"governance": "cooperative"},
            {"horizon": 180, "discount_rate": 0.005, "price_growth": 0.01, "solidarity": 1}
            | {"planning_interval": 3, "fastest_retirement": 0.2, "adaptation_effectiveness": 0.2}
            | {"club_price": 60, "border_levy": 0.1, "forest_protection": "2035:0.5"}
            | {"fossil_cost_growth": 0.01, "frontier_growth": 0.02, "methane_trend": -0.01}
            | {"walkout": "Developed", "walkout_year": 2033, "learning_fraction": 0.5},
        ),
        (
            EarthModel,
            FIXED,
            {"carbon_price": "Developed=2030:90,2035:20; 40", "dividend": 1, "voting": True}
            | {"election_term": 2, "bill_weight": 200, "intensity_trend": -0.01},
        ),
        (
            EarthModel,
            SMALL | {"governance": "cooperative"},
            {"policy_rule": "30 * warming", "awareness_rule": "0.5", "rule_share": 0.5}
            | {"rule_region": "Developed", "clean_subsidy": 0.1},
        ),
        (EarthModel, FIXED | {"policy_rule": "99", "carbon_price": 20}, {"policy_rule": ""}),
        (
            WorldEarthModel,
            {"preset": "copan-2017", "end_year": 2010, "n_cells": 9, "n_individuals": 40, "rng": 1},
            {"election_term": 1, "planning_interval": 2, "tax_level": 9, "learning_fraction": 1},
        ),
        (
            MadiamsModel,
            {"preset": "stocks", "end_year": 10},
            {"depreciation": 0.06, "price_rule": "walras", "demand_shock": 0.02, "shock_year": 4},
        ),
    ],
)
def test_a_change_in_the_first_year_is_as_if_it_had_always_held(kind, settings, values):
    """So nothing that was worked out from the old values is left."""
    changed = kind(**settings)
    changed.change(**values)
    expected = world_of(kind(**settings | values))
    pd.testing.assert_frame_equal(world_of(changed)[1:], expected[1:], rtol=1e-6)


def test_planners_foresee_a_change_once_it_is_made_and_not_before():
    def prices(**keywords):
        model = EarthModel(**SMALL, governance="cooperative", **keywords)
        model.run_model()
        return {year: e.levels["carbon_price"] for year, e in model.regions[0].decisions.items()}

    usual, harsher = prices(), prices(changes=[{"year": 2031, "damage_at_3k": 0.108}])
    assert harsher[2030] == usual[2030]
    assert 1.5 < harsher[2035] / usual[2035] < 3  # the harm of a tonne has doubled


@pytest.mark.parametrize(
    ("path", "expected"),
    [(100, [50, 100, 100]), ("2040:150", [50, 60, 150]), ("2026:0,2036:100", [50, 50, 100])],
)
def test_a_new_path_goes_on_from_the_year_of_the_change(path, expected):
    model = EarthModel(**FIXED, carbon_price=50, changes=[{"year": 2030, "carbon_price": path}])
    assert list(world_of(model)["carbon_price"][[2030, 2031, 2040]]) == pytest.approx(expected)


def test_a_rule_takes_over_from_planners_and_hands_back():
    changes = [{"year": 2028, "policy_rule": "300"}, {"year": 2033, "policy_rule": ""}]
    model = EarthModel(**SMALL, changes=changes)
    price = world_of(model)["carbon_price"]
    assert price[2030] < 30 and price[2035] == pytest.approx(300) and price[2040] < 100
    assert model.own_code == () and len(model.planners) == 3


def test_a_poisson_rate_changes_from_its_year():
    class Counting(Person):
        def learn(self):
            if self.index == 0:
                years.append(self.model.year)

    years = []
    changes = [{"year": 2028, "learning_rate": 30}, {"year": 2033, "learning_rate": 0}]
    keywords = {"learning_rate": 0, "learning_fraction": 1, "individual_class": Counting}
    EarthModel(**FIXED, **keywords, changes=changes).run_model()
    assert min(years) > 2028 and max(years) < 2033
    assert abs(len(years) - 150) < 3 * math.sqrt(150)


def test_a_row_of_the_regions_table_keeps_its_own_value(tmp_path):
    (tmp_path / "r.csv").write_text("name,capital,tax\nown,2,0.1\nusual,2,\n")
    model = SusclimeModel(regions_file=tmp_path / "r.csv", end_year=2005)
    model.change(1993, tax=0.4)
    assert list(finished(model)["regions"].query("year == 2005")["tax"]) == [0.1, 0.4]


def test_a_users_parameter_changes_unless_it_is_only_a_start():
    class Tank(Component):
        name = "tank"
        parameters = (
            Parameter("inflow", 1.0, "1/yr", "Inflow", bounds=(0, 9)),
            Parameter("first_level", 2.0, "", "Level at the start", bounds=(0, 9)),
        )
        stocks = (Stock("level", "first_level", "", "Level"),)

        @equation
        def fill(p, world):
            world.level_change += p.inflow

    model = EarthModel(**FIXED, components=[Tank], changes=[{"year": 2030, "inflow": 3}])
    assert model.why_fixed("first_level") == "it only sets the start"
    model.run_model()
    assert model.level == pytest.approx(2 + 7 + 30)


def test_a_change_within_a_step_waits_for_its_end():
    model = EarthModel(**FIXED)
    model.schedule_event(lambda: model.change(carbon_price=70), at=6.5)
    assert list(world_of(model)["carbon_price"][[2030, 2031]] > 69) == [False, True]
    assert model.changes == ({"year": 2030, "carbon_price": 70},)


@pytest.mark.parametrize(
    ("year", "values", "message"),
    [
        (2024, {"horizon": 50}, "from 2026 on: the past cannot change"),
        (2030.5, {"horizon": 50}, "whole year"),
        (None, {}, "names no parameter"),
        (None, {"dividend": 1, "horizn": 50}, "Did you mean 'horizon'"),
        (2030, {"dividend": 1, "horizon": 5}, "change in 2030: horizon is 5"),
        (None, {"dividend": 1, "n_individuals": 240}, "n_individuals cannot change in mid-run"),
        (2035, {"walkout_year": 2030}, "has passed"),
    ],
)
def test_a_refused_change_leaves_the_run_as_it_was(year, values, message):
    model = EarthModel(**FIXED)
    model.run_for(3)
    with pytest.raises(InputError, match=message):
        model.change(year, **values)
    assert model.changes == () and model.parameters.dividend == ""


def test_a_change_that_can_do_nothing_says_so(madiams):
    model = EarthModel(**FIXED)
    with pytest.warns(InputWarning, match="horizon has no effect from 2030 on: it needs planners"):
        model.change(2030, horizon=50)
    with pytest.warns(InputWarning, match="the run ends in 2040"):
        model.change(2040, dividend=1)
    model.run_model()
    with pytest.raises(InputError, match="ended in 2040"):
        model.change(dividend=1)
    with pytest.raises(InputError, match="Give a shock_year after 5"):
        madiams(shock_year=3).change(5, demand_shock=0.1)


def test_a_parameter_that_a_later_change_wakes_is_not_called_idle():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        EarthModel(**FIXED, border_levy=0.1, changes=[{"year": 2030, "club_price": 50}])


def test_only_a_run_with_changes_needs_the_newer_format(madiams, tmp_path):
    model = madiams()
    assert "format_version = 1" in model.to_scenario().to_toml()
    model.change(4, depreciation=0.06)
    model.run_model()
    save_results(model, tmp_path / "run")
    assert "format_version = 2" in (tmp_path / "run" / "run.toml").read_text()
    assert Scenario.load(tmp_path / "run" / "run.toml").changes == model.changes


def test_the_values_of_a_change_may_stand_under_parameters(madiams):
    flat, under = {"year": 4, "depreciation": 0.06}, {"parameters": {"depreciation": 0.06}}
    assert madiams(changes=[{"year": 4} | under]).changes == (flat,)
    assert Scenario.from_mapping({"changes": [{"year": 4} | under]}, "file").changes == (flat,)
    with pytest.raises(InputError, match="sets depreciation both"):
        madiams(changes=[flat | under])


def test_the_stored_sample_with_changes_replays():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model = load_scenario(SAMPLE)
        replayed = world_of(model)
    stored = pd.read_csv(SAMPLE.with_name("world.csv"), index_col="year")
    pd.testing.assert_frame_equal(replayed[stored.columns], stored, rtol=1e-6, check_dtype=False)
    assert [each["year"] for each in model.changes] == [2026, 2028]
