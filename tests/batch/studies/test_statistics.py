import math

import numpy as np
import pandas as pd
import pytest
from matplotlib.image import imread

from batch import sweep
from tests.batch.sweeps.toy_model import Toy


def charts(folder):
    paths = sorted((folder / "charts").iterdir())
    assert all(imread(path).std() > 0.01 for path in paths)
    return [path.stem for path in paths]


def test_mean_and_quantiles_over_seeds_leave_out_failed_runs(tmp_path, monkeypatch):
    for module in ("folder", "results"):  # so that a point spans several pieces
        monkeypatch.setattr(f"batch.sweeps.{module}.ROWS_AT_ONCE", 10)
    vary = {"trouble": ["none", "give-up"], "a": [1, 2, 3]}
    sweep({"model": Toy, "replicates": 21, "vary": vary, "variables": ["line"]}, tmp_path)
    summary = pd.read_csv(tmp_path / "summary.csv")
    assert len(summary) == 9 and set(summary.runs) == {21} and set(summary.trouble) == {"none"}
    # The line is a × year + seed, and the seeds are 0 to 20.
    for label, seed in {"mean": 10, "q05": 1, "q25": 5, "median": 10, "q75": 15, "q95": 19}.items():
        assert np.allclose(summary[f"line_{label}"], summary.a * summary.year + seed)
    assert charts(tmp_path) == ["curve-line", "fan-line"]


def test_sobol_indices_of_the_ishigami_function(tmp_path):
    circle = {"from": -math.pi, "to": math.pi}
    settings = {"design": "sobol", "samples": 1024, "variables": "ishigami", "years": 1}
    vary = dict.fromkeys("abc", circle)
    sweep({"model": Toy, **settings, "parameters": {"end_year": 1}, "vary": vary}, tmp_path)
    found = pd.read_csv(tmp_path / "sobol.csv").set_index("parameter")
    # The partial variances in closed form (Ishigami and Homma 1990).
    a, b, ac = (1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 7**2 / 8, 8 * 0.1**2 * math.pi**8 / 225
    for kind, parts in {"first_order": [a, b, 0], "total": [a + ac, b, ac]}.items():
        exact = np.array(parts) / (a + b + ac)
        assert found[kind].to_numpy() == pytest.approx(exact, abs=0.03)
        low, high = found[f"{kind}_low"], found[f"{kind}_high"]
        assert ((low < exact) & (exact < high) & (high - low < 0.25)).all()
    assert charts(tmp_path) == ["scatter-ishigami", "sobol-ishigami"]


def test_no_sobol_indices_are_given_when_many_runs_fail(tmp_path, caplog):
    vary = {"a": {"from": 0, "to": 1}, "trouble": ["none", "raise"]}
    settings = {"design": "sobol", "samples": 8, "variables": "line", "years": 1}
    sweep({"model": Toy, **settings, "vary": vary}, tmp_path)
    assert not (tmp_path / "sobol.csv").exists()
    assert "are left out" in caplog.text and "16 of 32 runs failed" in caplog.text


def test_users_names_stay_text_in_heat_maps_and_tables(tmp_path):
    settings = {"scenarios": [{"name": "=A1"}, {"name": "$x^$"}], "vary": {"a": [1, 2]}}
    sweep({"model": Toy, **settings, "replicates": 2, "variables": ["regions.share"]}, tmp_path)
    assert charts(tmp_path) == ["fan-regions.share", "heatmap-regions.share"]
    summary = pd.read_csv(tmp_path / "summary.csv")
    assert set(summary.scenario) == {"'=A1", "$x^$"} and "'=1+1" in set(summary.name)


def test_a_variable_without_sobol_indices_is_named(tmp_path, caplog, monkeypatch):
    monkeypatch.setattr("batch.studies.charts.write_charts", lambda *_: [])
    settings = {"design": "sobol", "samples": 8, "vary": {"a": {"from": 0, "to": 1}}}
    sweep({"model": Toy, **settings, "variables": ["line", "noise"], "years": [0, 1]}, tmp_path)
    assert "noise has no Sobol indices: it does not change" in caplog.text
    assert "line has no Sobol indices for 0: it does not change" in caplog.text
    assert pd.read_csv(tmp_path / "sobol.csv")[["variable", "year"]].values.tolist() == [
        ["line", 1]
    ]
