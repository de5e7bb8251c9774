"""A saved run never replays to other numbers without saying why."""

import shutil
import warnings
from pathlib import Path

import pytest
from typer.testing import CliRunner

from abm import (
    BahamaModel,
    EarlyStopWarning,
    InputWarning,
    MadiamsModel,
    SusclimeModel,
    WorldEarthModel,
)
from abm.core.scenario import Scenario
from batch import load_scenario
from batch.runs.folder import write_results
from worldearth.main import app

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")
MODELS = {
    "world": lambda: WorldEarthModel(preset="no-policy", end_year=2010, n_individuals=200, rng=1),
    "susclime": lambda: SusclimeModel(preset="trade", end_year=2000, rng=1),
    "madiams": lambda: MadiamsModel(preset="boom-bust", rng=1),
    "bahama": lambda: BahamaModel(preset="bau", end_year=2105, horizon_year=2105, rng=1),
}


@pytest.fixture
def save(tmp_path):
    def run_and_save(model):
        model.run_model()
        write_results(model, tmp_path, lambda *_: b"")
        return tmp_path / "run.toml"

    return run_and_save


def replay(path, **keywords):
    """All that the replay says."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        load_scenario(path, **keywords).run_model()
    return " ".join(str(each.message) for each in caught if each.category is not EarlyStopWarning)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.mark.parametrize("name", MODELS)
def test_a_true_replay_is_silent_also_from_the_file_alone(save, name):
    path = save(MODELS[name]())
    assert replay(path) == ""
    assert replay(path.rename(path.with_name("alone.toml"))) == ""


def test_changes_that_were_asked_for_are_no_news(save):
    path = save(MODELS["world"]())
    for changes in ({"learning_rate": 6}, {"end_year": 2005}, {"end_year": 2015}, {"rng": 2}):
        assert replay(path, **changes) == ""


def test_an_event_is_recorded_and_the_difference_is_told(save, tmp_path):
    def clear_forests():
        for cell in model.social_systems[0].cells:
            cell.terrestrial_carbon /= 2

    model, plain = MODELS["world"](), MODELS["world"]()
    model.schedule_event(clear_forests, at=3.5)
    path = save(model)
    plain.run_model()
    assert "event clear_forests" in Scenario.load(path).own_code
    figures = f"warming in 2010 is {plain.warming:.7g}, but {model.warming:.7g} was stored"
    with pytest.warns(InputWarning) as caught:
        result = CliRunner().invoke(
            app, ["run", "--scenario", str(path), "--out", str(tmp_path / "again")]
        )
    assert result.exit_code == 0
    before, after = (str(each.message) for each in caught)
    assert "event clear_forests" in before
    assert f"{figures}; world.csv first differs in 2004" in after
    assert "Likely cause: the stored run used its author's own code" in after
    assert figures in replay(path.rename(tmp_path / "alone.toml"))


def test_a_change_that_nothing_noticed_is_still_told(save):
    model = MODELS["madiams"]()
    model.producer.depreciation = 0.06
    model.step()
    model.own_code = ()
    assert "settings, inputs and release are unchanged" in replay(save(model))


def test_a_changed_input_is_named(save, tmp_path):
    table = tmp_path / "given.csv"
    table.write_text("name,capital\nNorth,16\n")
    path = save(SusclimeModel(regions_file=table, end_year=2000, rng=1))
    edit(tmp_path / "inputs" / "regions.csv", "16", "8")
    assert replay(path).endswith("cause: the input table of regions_file has changed since.")


def test_edited_settings_are_named_beside_the_tables_and_are_a_new_scenario_elsewhere(save):
    path = save(MadiamsModel(end_year=5, rng=1))
    edit(path, "depreciation = 0.05", "depreciation = 0.06")
    assert replay(path).endswith("cause: its settings were edited after it was saved.")
    assert replay(path.rename(path.with_name("variant.toml"))) == ""


def test_a_folder_of_an_earlier_release_is_checked_too(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[2] / "formats" / "run-v1", tmp_path / "old")
    assert "differs" not in replay(folder / "run.toml")
    edit(folder / "run.toml", "seed = 7", "seed = 8")
    assert "another release saved it ('0.1.0')" in replay(folder / "run.toml")


@pytest.mark.parametrize("damage", [b"", b"\xff\xfe\x00", b'a;b\n"1', b"year\nsoon\n"])
def test_damaged_tables_and_receipts_do_not_hinder_a_replay(save, damage):
    path = save(MadiamsModel(end_year=5, rng=1))
    path.with_name("world.csv").write_bytes(damage)
    assert replay(path) == ""
    edit(path, '"rows": 6', '"rows": [')
    assert replay(path) == ""


def test_a_rule_that_is_handed_back_is_checked_against_the_stored_numbers(save):
    path = save(MadiamsModel(price_rule=lambda market: 0.01, end_year=5, rng=1))
    assert replay(path, price_rule=lambda market: 0.01) == ""
    assert "own code (price_rule)" in replay(path, price_rule=lambda market: 0.02)


@pytest.mark.parametrize(
    ("act", "noted"),
    [
        (lambda model: setattr(model.cells[0], "fossil_carbon", 1), "fossil_carbon"),
        (lambda model: setattr(model.individuals[0], "learn", int), "Individual.learn"),
        (lambda model: [setattr(each, "friendly", True) for each in model.individuals], "by hand"),
        (lambda model: model.network.clear_edges(), "rewiring of the network"),
    ],
)
def test_what_was_done_by_hand_between_steps_is_told(save, act, noted):
    model = MODELS["world"]()
    model.step()
    act(model)
    assert noted in replay(save(model))
