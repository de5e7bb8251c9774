"""`~` is the home folder in every path, and no library reads more into a path than that."""

import shutil
from importlib.resources import files
from pathlib import Path

import pandas as pd
import pytest

from abm import SusclimeModel
from abm.files.paths import user_path
from batch import export_iamc, load_scenario, save_results, sweep
from batch.cli.paths import with_user_paths
from batch.runs.folder import new_folder

TABLE = files("abm.susclime") / "presets" / "four-regions.csv"
SETTINGS = 'model = "susclime"\n[parameters]\nend_year = 1992\nregions_file = "{}"'


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    (home := tmp_path / "home").mkdir()
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(home))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])
    shutil.copy(TABLE, home / "regions.csv")
    (home / "beside.toml").write_text(SETTINGS.format("regions.csv"))
    (tmp_path / "elsewhere.toml").write_text(SETTINGS.format("~/regions.csv"))
    yield home
    assert not (tmp_path / "~").exists()


def test_only_a_leading_tilde_of_a_known_user_is_expanded(home, tmp_path):
    assert user_path("~/a", Path("folder")) == home / "a"
    assert user_path("a/~") == Path("a/~")
    assert user_path(user_path("./~/a")) == tmp_path / "~" / "a"
    assert user_path("~$draft.xlsx") == tmp_path / "~$draft.xlsx"


def test_a_list_of_paths_is_expanded_and_other_text_is_not(home):
    seen = {}
    with_user_paths(lambda **given: seen.update(given))(files=[Path("~/a")], name="~/a")
    assert seen == {"files": [home / "a"], "name": "~/a"}


@pytest.mark.parametrize(
    "command", [("reproduce", "--out=~"), ("calibrate", "x", "--out=~/beside.toml")]
)
def test_the_slow_commands_look_at_home_first(command, cli, home):
    done = cli(*command)
    assert done.returncode == 2 and str(home) in done.stderr and "exists" in done.stderr


def test_the_commands(cli, home):
    for arguments in [
        ("run", "--scenario=~/beside.toml", "--out=~/run"),
        ("run", "susclime", "--set=regions_file=~/regions.csv", "--until=1992", "--out=~/set"),
        ("sweep", "~/beside.toml", "--out=~/sweep", "--workers=1"),
        ("sweep", "~/beside.toml", "--out=~/sweep", "--csv"),
        ("export", "~/run"),
        ("export", "~/sweep", "--out=~/sweep.csv"),
    ]:
        assert cli(*arguments).returncode == 0
    for name in ("run/iamc.csv", "set/inputs/regions.csv", "sweep/results.csv", "sweep.csv"):
        assert (home / name).exists()


@pytest.mark.parametrize("file", ["~/beside.toml", "elsewhere.toml"])
def test_python_and_stored_files(file, home):
    model = load_scenario(file)
    assert len(model.regions) == len(SusclimeModel(regions_file="~/regions.csv").regions) == 4
    save_results(model, "~/run")
    export_iamc("~/run", "~/run.csv")
    assert sweep(file, "~/sweep").year.tolist() == [1990, 1991, 1992]
    assert (home / "run.csv").exists() and (home / "sweep" / "results.parquet").exists()


@pytest.mark.parametrize("out", ["runs/seed=1", "year=1/a=b", "file:out", "~draft", "a [b] %20*"])
def test_a_folders_name_is_only_a_name(out, tmp_path):
    pd.testing.assert_frame_equal(sweep("elsewhere.toml", out), sweep("elsewhere.toml"))
    export_iamc(out, f"{out}/iamc.csv")
    assert {"results.parquet", "iamc.csv"} <= {each.name for each in (tmp_path / out).iterdir()}


def test_results_are_written_with_the_rights_of_their_folder(tmp_path):
    """On Windows a file keeps the rights of the folder in which it was made."""
    with new_folder(tmp_path / "out") as staging:
        assert staging.stat().st_mode == (tmp_path / "out").stat().st_mode
    assert not any((tmp_path / "out").iterdir())
