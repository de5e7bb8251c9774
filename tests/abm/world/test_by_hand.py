"""What a user sets in mid-run takes effect and is recorded, or is answered."""

import warnings

import networkx as nx
import pandas as pd
import pytest

from abm import Cell, Individual, InputError, InputWarning, WorldEarthModel
from batch import load_scenario, save_results
from batch.runs.summary import summary_panels


def test_a_level_that_the_next_decision_undoes_is_warned_of(small):
    model = small(preset="no-policy", mandate=False, end_year=2031)
    model.schedule_event(lambda: setattr(model.regions[0], "tax", 1e12), at=30)
    with pytest.warns(InputWarning, match="decision of FixedPolicy in 2030 has undone"):
        model.run_model()


def test_a_level_without_a_mandate_is_warned_of(small):
    model = small(preset="no-policy")
    with pytest.warns(InputWarning, match="applies nowhere.*mandate"):
        model.regions[0].tax = 1e12


def test_a_policy_that_the_next_election_undoes_is_warned_of(small):
    model = small(preset="no-policy", end_year=2005)
    model.social_systems[0].has_fossil_ban = True
    with pytest.warns(InputWarning, match="has_fossil_ban of S1.*election"):
        model.run_model()


@pytest.mark.parametrize(
    "act",
    [
        lambda model: setattr(model.cells[0], "terrestrial_carbon", 0),
        lambda model: setattr(model.social_systems[0], "capital", 1e12),
        lambda model: setattr(model.regions[0], "vulnerability", 5),
        lambda model: model.regions[0].enact({"adaptation": 0.01}),
        lambda model: [setattr(each, "friendly", True) for each in model.individuals],
        lambda model: model.network.clear_edges(),
    ],
)
def test_a_change_by_hand_takes_effect_and_is_recorded(small, finished, act):
    model = small(end_year=2010)
    model.run_for(3)
    act(model)
    assert not finished(model)["world"].equals(finished(small(end_year=2010))["world"])
    assert model.to_scenario().own_code


def test_a_replay_without_the_change_warns(small, tmp_path):
    model = small(end_year=2005)
    model.cells[0].terrestrial_carbon = 0
    model.run_model()
    save_results(model, tmp_path)
    with pytest.warns(InputWarning, match="terrestrial_carbon set by hand"):
        load_scenario(tmp_path / "run.toml")


@pytest.mark.parametrize(
    "settings",
    [
        {"voting": False, "election_term": 2},
        {"learning_rate": 0, "learning_fraction": 0.5},
        {"awareness_fraction": 0, "alarming_density": 1e-5},
        {"mandate": False, "tax_keep_threshold": 0.1},
        {"migration_rate": 0, "migration_slope": 2},
        {"damage": "none", "poor_vulnerability": 2},
        {"market": True, "shock_size": 0.1, "end_year": 2020},
    ],
)
def test_a_setting_that_another_makes_idle_is_warned_of(small, settings):
    with pytest.warns(InputWarning, match="has no effect"):
        small(**settings)


@pytest.mark.parametrize("preset", WorldEarthModel.presets())
def test_no_preset_warns_or_records_own_code(preset):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model = WorldEarthModel(preset=preset, rng=1)
        model.run_for(6)
    assert model.to_scenario().own_code == ()


def test_a_graphs_labels_reach_the_tables(small):
    graph = nx.cycle_graph(["Ann", "Bo", "Cy", "Di"])
    settings = {"n_individuals": 4, "record_individuals": True, "record_network": True}
    tables = small(network=graph, **settings).tables()
    assert tables["individuals"]["name"].tolist() == list(graph)
    assert set(tables["network"]["first"]) <= set(graph)


@pytest.fixture
def giant_and_dwarf(tmp_path):
    """Two countries of one cell each: six billion doubters, and ten thousand believers."""
    systems = {"name": ["Giant", "Dwarf"], "population": [6e9, 1e4], "capital": [1.2e14, 2e8]}
    systems |= {"renewable_knowledge": 1e12, "friendly_share": [0.1, 0.9]}
    systems |= dict.fromkeys(("has_subsidy", "has_tax", "has_fossil_ban"), False)
    cells = {"name": ["G", "D"], "social_system": systems["name"], "land_area": [1.5e8, 100]}
    cells |= {"terrestrial_carbon": [2480, 0.002], "fossil_carbon": [4000, 0]}
    cells |= {"renewable_productivity": 4e-17}
    files = {"social_systems_file": systems, "cells_file": cells}
    for name, columns in files.items():
        pd.DataFrame(columns).to_csv(tmp_path / f"{name}.csv", index=False)
    return {name: tmp_path / f"{name}.csv" for name in files}


def test_too_few_acquaintances_are_warned_of_with_the_cause(giant_and_dwarf):
    with pytest.warns(InputWarning, match="acquaintances, not 20.*other cells"):
        WorldEarthModel(rng=1, **giant_and_dwarf)


def test_the_summary_weighs_opinion_by_population(giant_and_dwarf):
    model = WorldEarthModel(rng=1, **giant_and_dwarf)
    assert model.tables()["world"]["friendly_share"][0] == pytest.approx(0.5)
    shown = summary_panels(model)[-1]
    assert shown.lines[""][1] == pytest.approx([(6e8 + 9e3) / (6e9 + 1e4)])


def test_nobody_can_join_a_world_that_is_built(small):
    model = small(end_year=2005)
    model.step()
    before = len(model.agents)
    with pytest.raises(InputError, match=r"new Individual cannot join.*n_individuals"):
        Individual(model, len(model.individuals), model.cells[0], False)
    with pytest.raises(InputError, match="new Cell cannot join"):
        Cell(model, 0, "Atlantis", model.social_systems[0])
    assert len(model.agents) == before
