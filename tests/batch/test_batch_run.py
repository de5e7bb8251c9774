"""All models under Mesa's own `batch_run`, with nothing of ours in between."""

import gc
import tracemalloc
import weakref

import mesa
import pandas as pd
import pytest

from abm.core.registry import MODEL_CLASS_NAMES, model_class
from batch import sweep

#: For each model: small settings, and one parameter with two values.
STUDIES = {
    "earth": (
        {"preset": "current-policies", "end_year": 2028, "n_individuals": 120},
        {"dividend": ["2030:1", "China=0.5; 0.2"]},
    ),
    "world": (
        {"preset": "copan-2017", "end_year": 2010, "n_cells": 10, "n_individuals": 50},
        {"learning_rate": [1.0, 5.0]},
    ),
    "susclime": (
        {"preset": "exp-3e", "end_year": 2000, "expectation_noise": 1.0, "region": "rich"},
        {"vulnerability": [0.01, 0.03]},
    ),
    "madiams": ({"preset": "stocks", "end_year": 10}, {"productivity": [0.25, 0.3]}),
    "bahama": ({"preset": "bau", "end_year": 2025}, {"discount_rate": [0.015, 0.02]}),
}
every_model = pytest.mark.parametrize("name", MODEL_CLASS_NAMES)


def study(name, **options):
    fixed, varied = STUDIES[name]
    options = {"data_collection_period": 1, "display_progress": False} | options
    rows = pd.DataFrame(mesa.batch_run(model_class(name), fixed | varied, **options))
    return rows.sort_values(["RunId", "Step"], ignore_index=True)


def direct_run(name, seed, **changes):
    model = model_class(name)(**STUDIES[name][0], **changes, rng=seed)
    model.run_model()
    return model


@every_model
def test_rows_from_two_processes_match_direct_runs_year_for_year(name, quick_processes):
    rows = study(name, rng=[1, 2], number_processes=2)
    assert rows.equals(study(name, rng=[1, 2]))
    fixed, varied = STUDIES[name]
    [parameter] = varied
    assert rows.RunId.nunique() == 4
    for (value, seed), own in rows.groupby([parameter, "seed"]):
        direct = direct_run(name, seed, **{parameter: value}).tables()["world"]
        assert own[direct.columns].reset_index(drop=True).equals(direct)
        assert own.year.iloc[-1] == fixed["end_year"]


@every_model
def test_a_sweep_gives_the_numbers_of_batch_run(name):
    fixed, varied = STUDIES[name]
    parameters = {key: value for key, value in fixed.items() if key != "preset"}
    experiment = {"model": name, "preset": fixed["preset"], "parameters": parameters}
    ours = sweep(experiment | {"vary": varied, "seed": 3}).drop(
        columns=["run", "point", "status", "message"]
    )
    theirs = study(name, rng=[3])[ours.columns]
    pd.testing.assert_frame_equal(ours, theirs, check_dtype=False, check_exact=True)


@pytest.mark.parametrize(
    "name", ["world", "susclime"]
)  # MADIAMS and Ada-BaHaMa draw no random numbers
def test_the_seed_and_nothing_else_decides_a_run(name):
    rows = study(name, rng=[1, 1, 2])
    first, same, other = (own.output.tolist() for _, own in rows.groupby("iteration"))
    assert first == same != other


@every_model
def test_an_unseeded_run_records_a_seed_that_repeats_it(name):
    rows = study(name, data_collection_period=-1)
    assert rows.seed.nunique() == 2
    [parameter] = STUDIES[name][1]
    last = rows.to_dict("records")[-1]
    again = direct_run(name, last["seed"], **{parameter: last[parameter]}).tables()["world"]
    assert again.iloc[-1].to_dict() == {column: last[column] for column in again}


@every_model
def test_no_parameter_is_overwritten_by_a_column_of_the_same_name(name):
    model = model_class(name)
    columns = {variable.name for variable in model.variables["world"]}
    columns |= {"seed", "stop_reason", "run", "point", "scenario", "name", "status", "message"}
    shared = columns & set(model.parameter_class.declarations())
    assert shared == ({"carbon_price"} if name == "earth" else set())


def test_earths_recorded_carbon_price_takes_the_place_of_the_parameter():
    settings = STUDIES["earth"][0] | {"carbon_price": ["2027:100", 30], "separate": "BRA,DEU"}
    rows = mesa.batch_run(model_class("earth"), settings, rng=[1], display_progress=False)
    assert [row["carbon_price"] for row in rows] == pytest.approx([100, 30])


@every_model
def test_a_finished_model_is_freed(name):
    model = weakref.ref(direct_run(name, 1))
    gc.collect()
    assert model() is None


def test_memory_stays_flat_over_200_runs():
    def held_after(runs):
        parameters = STUDIES["world"][0] | {"end_year": 2001}
        mesa.batch_run(model_class("world"), parameters, rng=range(runs), display_progress=False)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    held_after(1)
    tracemalloc.start()
    try:
        early, late = held_after(10), held_after(200)
    finally:
        tracemalloc.stop()
    assert late - early < 200_000  # bytes; one such model holds about as much


@pytest.mark.parametrize("name", ["earth", "world"])
def test_recorded_individuals_are_the_agent_rows(name):
    settings = STUDIES[name][0] | {"record_individuals": True}
    options = {"rng": [1], "data_collection_period": 1, "display_progress": False}
    rows = pd.DataFrame(mesa.batch_run(model_class(name), settings, **options))
    model = direct_run(name, 1, record_individuals=True)
    people = model.tables()["individuals"]
    assert rows[people.columns].equals(people)
    assert set(rows.AgentID) == {each.unique_id for each in model.individuals}
    assert len(model.datacollector.get_agent_vars_dataframe()) == len(people)
