from pathlib import Path

import numpy as np
import pytest

from abm import InputError
from batch import sweep
from batch.sweeps.experiment import Experiment
from tests.batch.sweeps.toy_model import Toy

ROOT = Path(__file__).parents[3]
UNIT = {"from": 0, "to": 1}


def toy(**settings):
    return sweep({"model": Toy, "years": [2], **settings})


def test_a_grid_has_every_combination_with_the_same_seeds():
    vary = {"a": {"from": 1, "to": 100, "count": 3, "scale": "log"}, "b": np.array([0, 0.5])}
    rows = toy(vary=vary, replicates=2, seed=7)
    expected = [(a, b, seed) for a in (1, 10, 100) for b in (0, 0.5) for seed in (7, 8)]
    assert list(zip(rows.a, rows.b, rows.seed, strict=True)) == expected
    assert list(rows.run) == list(range(12))
    assert list(rows.line) == [2 * a + seed for a, _, seed in expected]
    assert list(rows.groupby("seed").noise.nunique()) == [1, 1]
    assert rows.noise.nunique() == 2


def test_scenarios_cross_with_the_design_and_show_what_they_set():
    scenarios = [{"name": "plain"}, {"name": "steep", "a": 5}]
    rows = toy(parameters={"a": 1}, scenarios=scenarios, vary={"b": [1, 2]}, variables="line")
    assert rows.drop(columns=["run", "point", "seed", "year", "message"]).values.tolist() == [
        ["plain", 1, 1, 2, "ok"],
        ["plain", 1, 2, 2, "ok"],
        ["steep", 5, 1, 10, "ok"],
        ["steep", 5, 2, 10, "ok"],
    ]


def test_a_latin_hypercube_fills_each_stratum_once():
    vary = {"a": UNIT, "b": {"from": 0.001, "to": 1000, "scale": "log"}, "c": [1, 2, 3]}
    settings = {"design": "latin-hypercube", "samples": 12, "years": [0]}
    rows = toy(**settings, vary=vary | {"end_year": {"from": 1, "to": 4}})
    assert sorted((rows.a * 12).astype(int)) == list(range(12))
    assert sorted((2 * (np.log10(rows.b) + 3)).astype(int)) == list(range(12))
    assert rows.c.value_counts().to_dict() == {1: 4, 2: 4, 3: 4}
    assert rows.end_year.value_counts().to_dict() == {1: 3, 2: 3, 3: 3, 4: 3}
    assert toy(**settings, vary=vary).equals(toy(**settings, vary=vary))


def test_entity_variables_give_a_row_per_entity():
    rows = toy(parameters={"a": 3, "b": 4}, variables=["line", "regions.share"], years=[1, 2])
    assert rows[["year", "name", "line", "regions.share"]].values.tolist() == [
        [1, "=1+1", 3, 3],
        [1, "$x^$", 3, 4],
        [2, "=1+1", 6, 3],
        [2, "$x^$", 6, 4],
    ]


@pytest.mark.parametrize("variables", [["line"], ["line", "regions.share"]])
def test_a_run_that_fails_is_recorded_and_the_rest_go_on(variables):
    troubles = ["raise", "nan", "give-up", "stop", "none"]
    rows = toy(vary={"trouble": troubles}, variables=variables).drop_duplicates("run")
    assert list(rows.status) == ["failed", "failed", "failed", "stopped", "ok"]
    assert list(rows.message[:3]) == [
        "ZeroDivisionError: on request",
        "line is not finite in 2.",
        "Stopped in year 1: on request",
    ]
    assert list(rows.line.isna()) == [True, True, True, True, False]


def test_progress_counts_from_nothing_to_all():
    seen = []
    sweep({"model": Toy, "replicates": 9}, progress=lambda *counts: seen.append(counts))
    assert seen[0] == (0, 9) and seen[-1] == (9, 9) and seen == sorted(seen)


MILLION = {"from": 0, "to": 1, "count": 10**6}
REFUSED = {
    "Did you mean 'replicates'": {"replicate": 2},
    "Did you mean 'pause'": {"vary": {"pauze": [1]}},
    r"a is 2000.*\(At a = 2000": {"vary": {"a": [1, 2000]}},
    "At scenario = 'x'": {"scenarios": [{"name": "x", "trouble": "much"}]},
    "Choose from: regions.share": {"variables": ["share"]},
    "years has 3, but the runs go from 0 to 2": {"years": [3]},
    "needs from, to and count": {"vary": {"a": UNIT}},
    "must start above 0": {"vary": {"a": UNIT | {"count": 2, "scale": "log"}}},
    r"vary.a.to is inf": {"vary": {"a": {"from": 0, "to": float("inf"), "count": 2}}},
    "would repeat some": {"vary": {"end_year": {"from": 2, "to": 3, "count": 5}}},
    "needs a list of values": {"vary": {"trouble": UNIT}},
    "must be a list": {"vary": {"a": []}},
    "lists a value twice": {"vary": {"a": [1, 1]}},
    "power of 2: 64 or 128": {"design": "sobol", "samples": 100, "vary": {"a": UNIT}},
    "samples needs design": {"samples": 8},
    "both under": {"parameters": {"a": 1}, "vary": {"a": [1]}},
    "move it above": {"vary": {"a": [1], "replicates": 2}},
    "put it under": {"a": 1},
    "Two scenarios": {"scenarios": [{"name": "x"}, {"name": "x"}]},
    "replicates is 0": {"replicates": 0},
    "1,000,000,000,000 runs, more than the limit": {"vary": {"a": MILLION, "b": MILLION}},
    "longer than the limit": {"vary": {"a": range(10**30)}},
    "newer release": {"format_version": 5},
    "absent.csv: cannot be read": {"parameters": {"offset_file": "absent.csv"}},
    "test_experiment.py.*column": {"vary": {"offset_file": ["", __file__]}},
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_bad_experiment_is_refused_before_anything_is_written(message, tmp_path):
    with pytest.raises(InputError, match=message):
        sweep({"model": Toy} | REFUSED[message], tmp_path / "out")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    "name",
    ["tipping-curve", "horizon-and-tax", "coupled-sensitivity", "earth-price", "earth-study"],
)
def test_the_ready_experiments_run(name):
    experiment = Experiment.load(ROOT / "examples" / "experiments" / f"{name}.toml")
    batch = experiment.job.carry_out([experiment.run(experiment.n_runs - 1)])
    assert set(batch.rows["status"].to_pylist()) == {"ok"}
