import gc
import pickle
from math import exp, log

import mesa
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm import InputError, MadiamsModel, Producer


def test_the_run_ends_on_a_row_at_the_instant_the_stock_runs_out(run):
    model, world = run(consumption_share=0.61)
    assert world.year.tolist() == [*range(22), pytest.approx(log(3) / 0.05, abs=1e-8)]
    assert world.iloc[-1][["capital", "unsold_goods"]].tolist() == [pytest.approx(3), 0]
    assert model.year == world.year.iloc[-1]
    assert model.stop_reason.startswith("Stopped in year 21.97225: the stock of unsold goods ran")
    assert not model.failed
    model.step()
    assert len(model.tables()["world"]) == 23


def test_a_dip_below_zero_between_two_rows_is_caught(run):
    # Without growth the stock is 0.0099 - 0.04 t + 0.04 t², below zero from 0.45 to 0.55 only.
    class Stagnant(Producer):
        def invest(self, market):
            return 0.0

    _, world = run(
        producer_class=Stagnant,
        production_rule=lambda market: 0.32,
        initial_goods_share=0.44,
        consumption_share=0.6,
        initial_unsold_goods=0.0099,
    )
    assert world.year.tolist() == [0, pytest.approx(0.45)]


def test_an_empty_warehouse_stops_the_run_only_if_demand_exceeds_supply(run):
    assert not run(initial_unsold_goods=0, consumption_share=0.6, end_year=5)[0].stop_reason
    model, world = run(initial_unsold_goods=0, consumption_share=0.61)
    assert world.year.tolist() == [0]
    assert "year 0: the stock" in model.stop_reason


def test_rounding_does_not_move_the_stock_of_a_huge_economy(run):
    model, world = run("walras", productivity=1, price_adjustment=3, consumption_share=0.55)
    assert world.capital.iloc[-1] > 1e15
    assert not model.stop_reason
    assert world.unsold_goods[100] == pytest.approx(world.unsold_goods[10], rel=1e-6)


@pytest.mark.parametrize(
    ("preset", "changes", "column", "edge", "reason"),
    [
        ("recession", {}, "employment", 0, "employment reached 0"),
        ("boom-bust", {}, "unsold_goods", 0, "ran out"),
        ("boom-bust", {"initial_price": 1.9}, "consumption", 0, "demand reached 0"),
        ("stocks", {"target_stock_ratio": 2}, "goods_share", 1, "share reached 1"),
        ("stocks", {"initial_unsold_goods": 9}, "goods_share", 0, "share reached 0"),
        ("stocks", {"initial_unsold_goods": 9, "price_rule": "walras"}, "goods_share", 0, "d 0"),
    ],
)
def test_each_edge_stops_the_run_and_is_named(run, preset, changes, column, edge, reason):
    model, world = run(preset, **changes)
    assert world[column].iloc[-1] == pytest.approx(edge, abs=1e-12)
    assert reason in model.stop_reason
    assert not model.failed
    assert model.tables()["events"].iloc[-1][["event", "year"]].tolist() == ["stop", model.year]


def test_a_solver_that_gives_up_says_so_and_keeps_its_rows(run):
    stiff = {"consumption_share": 0.01, "demand_shock": 0.99, "price_adjustment": 5}
    model, world = run("walras", shock_year=2, **stiff)
    assert model.failed
    assert "too abruptly for the solver" in model.stop_reason
    assert world.year.tolist() == [0, 1, 2, model.year]


def test_growth_stops_short_of_overflow(run):
    model, _ = run(productivity=2, initial_goods_share=0.1, consumption_share=0.1, end_year=1000)
    assert model.year == pytest.approx(log(1e100) / 1.75)


@pytest.mark.parametrize("year", [0, 1, 3])
def test_a_row_shows_the_shock_of_its_year(run, year):
    model, world = run("recession", shock_year=year, end_year=4)
    assert world.employment[: year + 1].tolist() == [1] * year + [0.95]
    assert model.tables()["events"][["year", "event"]].to_numpy().tolist() == [[year, "shock"]]


def test_a_demand_shock_strikes_between_rows(run):
    _, world = run(consumption_share=0.6, demand_shock=0.1, shock_year=2.5, end_year=4)
    piled_up = 0.1 * 0.15 / 0.05 * (exp(0.2) - exp(0.125))
    assert world.unsold_goods.iloc[-1] == pytest.approx(0.1 + piled_up)


def test_prices_absorb_a_demand_shock_that_layoffs_turn_into_a_collapse(run):
    shock = {"demand_shock": 0.1, "shock_year": 2, "consumption_share": 0.6}
    assert run(price_rule="walras", **shock)[1].price.iloc[-1] == pytest.approx(0.9)
    model, _ = run(employment_rule="layoffs", **shock)
    assert "employment reached 0" in model.stop_reason
    assert model.stability().regime == "collapse"


def test_rehiring_ends_a_recession(run):
    model, world = run("recession", recovery_rate=0.6, end_year=60)
    assert world.employment.min() == 0.95
    assert 0.9999 < world.employment.iloc[-1] <= 1
    assert model.stability().regime == "node"


def test_a_pending_shock_survives_pickling_and_garbage_collection(run):
    model = MadiamsModel(preset="recession")
    model.run_for(7)
    copy = pickle.loads(pickle.dumps(model))
    del model
    gc.collect()
    copy.run_model()
    pd.testing.assert_frame_equal(copy.tables()["world"], run("recession")[1])


def test_batch_run_gives_every_row_and_the_reason_on_the_last(run):
    rows = mesa.batch_run(
        MadiamsModel,
        {"consumption_share": [0.61]},
        rng=[1],
        data_collection_period=1,
        display_progress=False,
    )
    model, world = run(consumption_share=0.61)
    pd.testing.assert_frame_equal(pd.DataFrame(rows)[world.columns], world)
    assert [row["stop_reason"] for row in rows] == [""] * 22 + [model.stop_reason]


#: What the last row shows if a run has stopped with these words.
EDGES = {
    "employment reached 0": ("employment", 0),
    "goods share reached 0": ("goods_share", 0),
    "goods share reached 1": ("goods_share", 1),
    "unsold goods ran out": ("unsold_goods", 0),
}


def _values(declared):
    if declared.choices:
        return st.sampled_from(declared.choices)
    return st.just(declared.default) | st.floats(declared.low, declared.high)


@settings(max_examples=60)
@given(
    st.fixed_dictionaries(
        {name: _values(each) for name, each in MadiamsModel.parameter_class.declarations().items()}
        | {"end_year": st.integers(1, 25)}
    )
)
def any_allowed_parameters(run, endings, parameters):
    if parameters["demand_rule"] == "speculation" and parameters["initial_price"] <= 1:
        with pytest.raises(InputError, match=r"initial_price .* must be above 1"):
            run(**parameters)
        return
    model, world = run(**parameters)
    assert np.isfinite(world).all(axis=None)
    assert (world >= 0).all(axis=None)
    assert (world[["goods_share", "employment"]] <= 1).all(axis=None)
    assert (np.diff(world.year) > 0).all()
    assert model.stop_reason or world.year.iloc[-1] == parameters["end_year"]
    assert "nan" not in " ".join(model.notes())
    for words, (column, edge) in EDGES.items():
        if words in model.stop_reason:
            assert world[column].iloc[-1] == pytest.approx(edge, abs=1e-6)
    endings.append(model.stop_reason or "finished")


def test_any_allowed_parameters_give_valid_rows_or_a_clear_refusal(run):
    any_allowed_parameters(run, endings := [])
    assert endings.count("finished") > 0.05 * len(endings)


def test_the_command_runs_a_preset_and_its_run_file_repeats_it(cli, tmp_path):
    first = cli("run", "madiams", "--preset", "recession", "--out", "a")
    assert first.returncode == 0
    assert "Regime: collapse" in first.stdout
    assert "employment reached 0" in first.stdout
    assert cli("run", "--scenario", "a/run.toml", "--out", "b").returncode == 0
    assert (tmp_path / "a/world.csv").read_text() == (tmp_path / "b/world.csv").read_text()
