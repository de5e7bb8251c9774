import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pandas as pd
import pytest

from abm import InputWarning, WorldEarthModel
from abm.core.registry import MODEL_CLASS_NAMES, model_class
from abm.engine import dynamics
from batch.validation.reproduction.world import DATA

SMALL = ["--set", "n_individuals=50", "--set", "n_cells=10", "--until", "2012"]


def contents(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_the_installed_command_writes_a_folder_that_repeats_exactly(worldearth, cli, tmp_path):
    done = worldearth("run", "world", "--preset", "copan-2017", "--seed", "1", "--out", "a")
    assert done.returncode == 0 and "Warming" in done.stdout
    first = contents(tmp_path / "a")
    tables = {f"{name}.csv" for name in ("world", "social_systems", "regions", "events")}
    assert first.keys() == tables | {"summary.png", "run.toml"}
    stored = tomllib.loads(first["run.toml"].decode())
    assert stored["parameters"].keys() == WorldEarthModel.parameter_class.declarations().keys()
    assert (stored["format_version"], stored["seed"]) == (1, 1)

    model = WorldEarthModel(preset="copan-2017", rng=1)
    model.run_model()
    written = pd.read_csv(tmp_path / "a/world.csv", float_precision="round_trip")
    assert written.equals(model.datacollector.get_model_vars_dataframe())
    assert cli("run", "--scenario", "a/run.toml", "--out", "b").returncode == 0
    assert contents(tmp_path / "b") == first


def test_an_unseeded_run_on_own_tables_repeats_after_it_is_moved(cli, tmp_path):
    shutil.copytree(DATA / "policy", tmp_path / "study")
    for name in ("cells.csv", "social_systems.csv"):
        path = tmp_path / "study" / name
        path.write_text(path.read_text().replace("S1", "=1+1").replace("S2", "Côte $\\x$"), "utf-8")
    (tmp_path / "study/s.toml").write_text(
        '[parameters]\ncells_file = "cells.csv"\nsocial_systems_file = "social_systems.csv"\n'
    )
    assert cli("run", "--scenario", "study/s.toml", "--until", "2010").returncode == 0
    shutil.rmtree(tmp_path / "study")
    (tmp_path / "results/world-1").rename(tmp_path / "moved")
    assert cli("run", "--scenario", "moved/run.toml", "--out", "again").returncode == 0
    assert contents(tmp_path / "again") == contents(tmp_path / "moved")
    names = pd.read_csv(tmp_path / "again/social_systems.csv")["name"]
    assert names[:2].tolist() == ["'=1+1", "Côte $\\x$"]


def test_a_stored_folder_of_format_1_still_gives_its_results(cli, tmp_path):
    sample = Path(__file__).parents[2] / "formats" / "run-v1"
    assert cli("run", "--scenario", sample / "run.toml", "--out", "new").returncode == 0
    for stored in sample.glob("*.csv"):
        old, new = pd.read_csv(stored), pd.read_csv(tmp_path / "new" / stored.name)
        pd.testing.assert_frame_equal(new[old.columns], old, rtol=1e-6)


def test_flags_override_the_scenario(cli, tmp_path):
    (tmp_path / "s.toml").write_text("seed = 4\nlearning_rate = 2\nvoting = false\n")
    cli(
        "run",
        "--scenario",
        "s.toml",
        "--seed",
        "0",
        "--set",
        "learning_rate=3",
        *SMALL,
        "--out",
        "a",
    )
    stored = tomllib.loads((tmp_path / "a/run.toml").read_text())
    values = stored["parameters"]
    assert (stored["seed"], values["learning_rate"], values["voting"]) == (0, 3, False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["wrold"], ["'wrold'", "'world'"]),
        (["--preset", "copan"], ["'copan'", "copan-2017"]),
        (["--set", "lerning_rate=1"], ["'lerning_rate'", "'learning_rate'"]),
        (["--set", "learning_rate=-1"], ["learning_rate", "-1", "from 0 to 365"]),
        (["--set", "learning_rate=nan"], ["learning_rate", "nan"]),
        (["--set", "n_cells=10.5"], ["n_cells", "whole number"]),
        (["--set", "voting=maybe"], ["voting", "true or false"]),
        (["--set", "damage=big"], ["damage", "quadratic"]),
        (["--set", "rng=3"], ["'rng'"]),
        (["--set", "learning_rate"], ["KEY=VALUE"]),
        (["--seed", "-1"], ["seed", "-1"]),
        (["--until", "1990"], ["end_year", "1990"]),
        (["--scenario", "missing.toml"], ["missing.toml"]),
        (["--set", "cells_file=x.csv", "--set", "social_systems_file=y.csv"], ["y.csv"]),
    ],
)
def test_bad_input_exits_2_with_one_message(cli, tmp_path, arguments, words):
    done = cli("run", *arguments)
    assert done.returncode == 2 and len(done.stderr.splitlines()) == 1
    assert all(word in done.stderr for word in words), done.stderr
    assert not any(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("format_version = 4", "newer"),
        ("seed = 'x'", "seed"),
        ("model = 3", "model"),
        ("model = 'mars'", "mars"),
        ("preset = 'mars'", "mars"),
        ("parameters = 3", "[parameters]"),
        ("[parameters]\nn_cells = true", "n_cells"),
        ("[parameters]\nhorizon = [1, 2]", "horizon"),
        ("horizon = 1\n[parameters]\nhorizon = 2", "both"),
        ("horizon = = 1", "line 1"),
    ],
)
def test_a_bad_scenario_is_named(cli, tmp_path, text, word):
    (tmp_path / "s.toml").write_text(text)
    done = cli("run", "--scenario", "s.toml")
    assert done.returncode == 2 and "s.toml" in done.stderr and word in done.stderr, done.stderr


def test_results_are_never_overwritten(cli, tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a/world.csv").write_text("mine")
    for out in ("a", "a/world.csv", "a/world.csv/deeper"):
        assert cli("run", *SMALL, "--out", out).returncode == 2
    assert contents(tmp_path) == {"a/world.csv": b"mine"}


def test_a_failed_run_exits_1_and_keeps_its_results(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(dynamics, "_MAX_STEPS", 1)
    done = cli("run", *SMALL, "--set", "awareness_rate=0", "--seed", "1", "--out", "a")
    assert done.returncode == 1 and "Stopped in year 200" in done.stderr
    assert pd.read_csv(tmp_path / "a/events.csv")["outcome"].iloc[-1] == "failed"


def test_help_loads_no_heavy_library():
    script = "import sys, worldearth.main; print({'numpy', 'mesa', 'numba'} & sys.modules.keys())"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


@pytest.mark.parametrize("name", MODEL_CLASS_NAMES)
def test_list_shows_every_preset_parameter_and_variable(cli, name):
    model = model_class(name)
    assert all(preset in cli("list").stdout for preset in model.presets())
    printed = cli("list", name).stdout
    variables = [each.name for table in model.variables.values() for each in table]
    assert all(
        f"  {word}" in printed for word in [*model.parameter_class.declarations(), *variables]
    )


def test_a_preset_that_a_scenario_overrides_wholly_is_warned_of(cli, tmp_path):
    (tmp_path / "own.toml").write_text('preset = "coupled"\nend_year = 2001\nlearning_rate = 2\n')
    with pytest.warns(InputWarning, match="--preset has no effect"):
        done = cli("run", "--scenario", "own.toml", "--preset", "fast-learning", "--out", "out")
    assert done.returncode == 0
