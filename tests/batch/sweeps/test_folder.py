import resource
import shutil
import signal
from pathlib import Path

import pandas as pd
import pytest

from abm import InputError, SusclimeModel
from abm.core import model, released
from batch import sweep
from batch.sweeps.experiment import Experiment
from tests.batch.sweeps.toy_model import Toy

FORMATS = Path(__file__).parents[2] / "formats"
EXPERIMENT = {"model": Toy, "replicates": 10, "vary": {"a": [1, 2, 3, 4]}}


@pytest.fixture(autouse=True)
def no_charts(monkeypatch):
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])


def interrupt(out, after, experiment=EXPERIMENT):
    """Press Ctrl-C once so many runs are done, and return how many there were."""
    counts = []

    def progress(done, total):
        counts.append(done)
        if done >= after:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sweep(experiment, out, progress=progress)
    return counts[-1]


def resume(out):
    """Finish the sweep, check its rows, and return the number of runs that were done before."""
    counts = []
    rows = sweep(EXPERIMENT, out, progress=lambda done, total: counts.append(done))
    assert rows.equals(sweep(EXPERIMENT))
    assert not (out / "parts").exists()
    return counts[0]


def test_ctrl_c_loses_no_finished_run(tmp_path):
    done = interrupt(tmp_path, after=5)
    assert pd.read_parquet(tmp_path / "parts").run.nunique() == done < 40
    assert resume(tmp_path) == done
    assert resume(tmp_path) == 40


def test_a_damaged_part_is_done_again(tmp_path):
    first, second = interrupt(tmp_path, after=1), interrupt(tmp_path, after=10)
    min((tmp_path / "parts").iterdir()).write_bytes(b"PAR1")
    (tmp_path / "parts" / ".writing-0000039-0000039.parquet").write_bytes(b"PAR1")
    assert resume(tmp_path) == second - first


def test_a_full_disk_leaves_nothing_half_written(tmp_path):
    done = interrupt(tmp_path, after=5)
    before = set(tmp_path.rglob("*"))
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    assert signal.getsignal(signal.SIGXFSZ) == signal.SIG_IGN
    resource.setrlimit(resource.RLIMIT_FSIZE, (1000, limits[1]))
    try:
        with pytest.raises(OSError, match="parquet cannot be written"):
            sweep(EXPERIMENT, tmp_path)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert set(tmp_path.rglob("*")) == before
    assert resume(tmp_path) == done


@pytest.mark.parametrize(
    "change", [{"seed": 1}, {"vary": {"a": [1, 2]}}, {"years": [1]}, {"parameters": {"b": 1}}]
)
def test_a_folder_of_another_experiment_is_refused(tmp_path, change):
    done = interrupt(tmp_path, after=5)
    with pytest.raises(InputError, match=f"different experiment: see {next(iter(change))}"):
        sweep(EXPERIMENT | change, tmp_path)
    assert resume(tmp_path) == done


def test_axes_in_another_order_are_another_experiment(tmp_path):
    interrupt(tmp_path, 1, {"model": Toy, "vary": {"a": [1, 2], "b": [1, 2]}})
    with pytest.raises(InputError, match="different experiment"):
        sweep({"model": Toy, "vary": {"b": [1, 2], "a": [1, 2]}}, tmp_path)


def test_another_release_does_not_finish_a_sweep(tmp_path, monkeypatch):
    interrupt(tmp_path, after=1)
    monkeypatch.setattr("batch.sweeps.experiment.installed_version", lambda: "99")
    with pytest.raises(InputError, match="was begun by worldearth"):
        sweep(EXPERIMENT, tmp_path)


def test_a_table_counts_by_its_contents_and_not_its_place(tmp_path):
    table = tmp_path / "offset.csv"
    table.write_text("offset\n100\n")
    rows = sweep({"model": Toy, "parameters": {"offset_file": table}}, tmp_path / "out")
    assert set(rows.line) == {100}
    [copy] = (tmp_path / "out").glob("inputs/*/offset.csv")
    assert sweep({"model": Toy, "parameters": {"offset_file": copy}}, tmp_path / "out").equals(rows)
    table.write_text("offset\n200\n")
    with pytest.raises(InputError, match="different experiment"):
        sweep({"model": Toy, "parameters": {"offset_file": table}}, tmp_path / "out")


@pytest.mark.parametrize("name", ["thesis.tex", "experiment.toml"])
def test_a_folder_of_other_files_is_left_alone(tmp_path, name):
    (tmp_path / name).write_text("replicates = 10")
    with pytest.raises(InputError, match="empty"):
        sweep(EXPERIMENT, tmp_path)
    assert [path.name for path in tmp_path.iterdir()] == [name]


def test_two_sweeps_do_not_share_a_folder(tmp_path):
    with pytest.raises(InputError, match="Another sweep is writing"):
        sweep(EXPERIMENT, tmp_path, progress=lambda *_: sweep(EXPERIMENT, tmp_path))


def test_the_stored_samples_of_version_1_still_serve(tmp_path):
    shutil.copytree(FORMATS / "sweep-v1", tmp_path / "moved")
    stored = pd.read_parquet(FORMATS / "sweep-v1" / "results.parquet")
    assert sweep(tmp_path / "moved" / "experiment.toml", tmp_path / "moved").equals(stored)
    pd.testing.assert_frame_equal(sweep(FORMATS / "experiment-v1.toml"), stored)


PRESETS = {"model": "susclime", "parameters": {"end_year": 2000}, "variables": "warming"}


@pytest.mark.filterwarnings("error::abm.errors.InputWarning")
@pytest.mark.parametrize(
    "design",
    [
        {"vary": {"savings_rate": [0.2, 0.3]}},
        {"vary": {"preset": ["four-regions", "exp-3a"]}},
        {"scenarios": [{"name": "a", "savings_rate": 0.2}, {"name": "b", "preset": "trade"}]},
    ],
)
def test_a_stored_experiment_repeats_whatever_the_defaults_become(tmp_path, monkeypatch, design):
    first, stored = sweep(PRESETS | design, tmp_path / "a"), tmp_path / "a" / "experiment.toml"
    declared = SusclimeModel.parameter_class.declarations()
    again = Experiment.load(stored)
    assert all(again.run(n).parameters.keys() == declared.keys() for n in range(again.n_runs))
    pd.testing.assert_frame_equal(sweep(stored), first)

    usual = model.preset_values
    monkeypatch.setattr(model, "preset_values", lambda *a: usual(*a) | {"capital_lifetime": 11})
    assert not sweep(PRESETS | design).equals(first)
    pd.testing.assert_frame_equal(sweep(stored), first)
    pd.testing.assert_frame_equal(sweep(stored, tmp_path / "a"), first)
    with pytest.raises(InputError, match=r"different experiment.*capital_lifetime"):
        sweep(PRESETS | design, tmp_path / "a")


def test_the_stored_experiment_of_version_3_gives_each_preset_its_values():
    experiment = Experiment.load(FORMATS / "experiment-v3.toml")
    runs = [experiment.run(number) for number in range(2)]
    assert [each.parameters["price_rule"] for each in runs] == ["fixed", "walras"]
    assert set(sweep(FORMATS / "experiment-v3.toml").status) == {"ok"}


def test_an_older_experiment_takes_the_released_values(tmp_path, monkeypatch, request):
    folder = shutil.copytree(FORMATS / "sweep-v1", tmp_path / "old")
    stored = pd.read_parquet(folder / "results.parquet")
    usual = model.preset_values
    monkeypatch.setattr(model, "preset_values", lambda *a: usual(*a) | {"depreciation": 0.07})
    released._moved.cache_clear()
    request.addfinalizer(released._moved.cache_clear)
    pd.testing.assert_frame_equal(sweep(folder / "experiment.toml", tmp_path / "new"), stored)
    pd.testing.assert_frame_equal(sweep(tmp_path / "new" / "experiment.toml"), stored)
    assert sweep(folder / "experiment.toml", folder).equals(stored)
    with pytest.raises(InputError, match=r"different experiment.*depreciation"):
        sweep(FORMATS / "experiment-v1.toml", folder)
