import math
import re
import shutil
import sys
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.stats import qmc
from typer.testing import CliRunner

from abm import SusclimeModel
from abm.errors import InputError
from batch import sweep
from batch.studies.discovery import find_box
from batch.studies.ranking import rank
from batch.studies.report import _number
from batch.sweeps import running
from batch.sweeps.experiment import Experiment
from batch.sweeps.outcomes import Outcome
from tests.batch.sweeps.toy_model import Toy
from worldearth.main import app

ROOT = Path(__file__).parents[3]
LINES = {"model": Toy, "variables": "line", "parameters": {"end_year": 4}}  # a × year + seed
CIRCLE = {"from": -math.pi, "to": math.pi}
# The partial variances of the Ishigami function in closed form (Ishigami and Homma 1990).
PARTS = np.array([(1 + 0.1 * math.pi**4 / 5) ** 2 / 2, 7**2 / 8, 8 * 0.1**2 * math.pi**8 / 225])


@pytest.fixture
def no_pictures(monkeypatch):
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("max(line)", 8),
        ("min(line - 2 * year^2)", -24),
        ("max(line, 9)", 9),
        ("line", 8),
        ("at(line, 3)", 6),
        ("sum(line)", 20),
        ("mean(line)", 4),
        ("sum(line if year > 2 else 0)", 14),
        ("first(line > 3)", 2),
        ("first(line > 99)", math.inf),
        ("at(line, first(line > 3) + 1)", 6),
        ("late > 3", True),
        ("1 + late - 2025", math.inf),
        ("any(line > 7) and not all(line > 0)", True),
        ("max(" * 25 + "line" + ")" * 25, 8),
    ],
)
def test_an_outcome_is_what_its_formula_says(formula, expected):
    outcomes = {"late": "first(line > 99)", "answer": formula}
    settings = {"vary": {"a": [2]}, "variables": "regions.share", "outcomes": outcomes}
    answer = sweep(LINES | settings)["answer"]
    assert set(answer) == {expected} and (answer.dtype == bool) == (expected is True)


def test_the_table_has_a_word_wherever_there_is_no_number(tmp_path, caplog, no_pictures):
    outcomes = {"low": "max(line) < 2", "passes": "first(line > 3)", "ratio": "1 / at(line, 4)"}
    scenarios = [{"name": "=1", "a": 1}, {"name": "flat"}, {"name": "broken", "trouble": "raise"}]
    scenarios.append({"name": "short", "a": -1, "trouble": "stop"})
    sweep(LINES | {"outcomes": outcomes, "scenarios": scenarios}, tmp_path)
    table = pd.read_csv(tmp_path / "outcomes.csv", dtype=str, keep_default_na=False)
    assert table[["scenario", "a", *outcomes, "status"]].values.tolist() == [
        ["'=1", "1.0", "false", "4", "0.25", "ok"],
        ["flat", "0.0", "true", "never", "undefined", "ok"],
        ["broken", "0.0", "failed", "failed", "failed", "failed"],
        ["short", "-1.0", "true", "never", "undefined", "stopped"],
    ]
    assert "ratio is undefined in 2 of 4 runs" in caplog.text


def test_a_folder_answers_new_outcomes_without_a_run(tmp_path, monkeypatch, no_pictures):
    experiment = LINES | {"vary": {"a": [1, 2]}}
    sweep(experiment | {"outcomes": {"old": "line"}}, tmp_path)
    monkeypatch.setattr(Toy, "advance", None)
    sweep(experiment | {"outcomes": {"new": "sum(line)"}}, tmp_path)
    assert list(pd.read_csv(tmp_path / "outcomes.csv")["new"]) == [10, 20]
    assert not list(tmp_path.glob("charts/*old*")) and list(tmp_path.glob("charts/*new*"))
    assert 'new = "sum(line)"' in (tmp_path / "experiment.toml").read_text()
    with pytest.raises(InputError, match=r"keeps other columns.*variables = \['line'\]"):
        sweep(experiment | {"outcomes": {"new": "ishigami"}}, tmp_path)


def test_draws_keep_to_the_bounds_and_the_sweep_says_what_they_cut_off(caplog):
    normal = {"distribution": "normal", "mean": 0, "sd": 10}  # its bounds start at -10
    rows = sweep(LINES | {"design": "latin-hypercube", "samples": 200, "vary": {"a": normal}})
    assert "The bounds of a cut off 16 % below -10." in caplog.text
    assert rows["a"].min() > -10 and rows["a"].mean() == pytest.approx(2.876, abs=0.05)


def test_the_command_tells_of_a_cut_off_once_and_before_the_runs(tmp_path, monkeypatch):
    sweep_here = running.sweep_to_folder  # a worker takes seconds to start
    monkeypatch.setattr(
        running, "sweep_to_folder", lambda *given, **_: sweep_here(*given[:2], None, None, given[4])
    )
    (tmp_path / "study.toml").write_text(
        'model = "susclime"\ndesign = "latin-hypercube"\nsamples = 2\nvariables = "warming"\n'
        'vary.tax = { distribution = "uniform", from = -0.25, to = 1 }'
    )
    command = ["sweep", str(tmp_path / "study.toml"), f"--out={tmp_path / 'out'}"]
    output = CliRunner().invoke(app, command).output
    assert output.splitlines()[1] == "The bounds of tax cut off 20 % below 0."
    assert output.count("cut off") == 1


def test_scenarios_are_compared_on_the_same_draws_and_seeds(tmp_path, no_pictures):
    settings = {"design": "latin-hypercube", "samples": 30, "seed_per_draw": True}
    settings |= {"vary": {"a": {"from": 0, "to": 1}}, "outcomes": {"end": "line"}}
    scenarios = [{"name": "long"}, {"name": "short", "end_year": 1, "samples": 10}]
    sweep({"model": Toy, "variables": "line", "scenarios": scenarios, **settings}, tmp_path)
    table = pd.read_csv(tmp_path / "outcomes.csv")
    assert list(table["seed"]) == [*range(30), *range(10)]
    [found] = pd.read_csv(tmp_path / "differences.csv").to_dict("records")
    less = table["a"][:10]  # the line stops a year earlier
    assert (found["pairs"], found["difference"]) == (10, pytest.approx(-less.mean()))
    margin = found["difference_high"] - found["difference"]
    assert margin == pytest.approx(2.262 * less.sem(), rel=1e-3)


def test_an_outcome_has_sobol_indices_unless_it_lacks_numbers(tmp_path, caplog, no_pictures):
    outcomes = {"end": "ishigami", "passes": "first(ishigami > 3)"}
    settings = {"design": "sobol", "samples": 256, "vary": dict.fromkeys("abc", CIRCLE)}
    sweep(LINES | settings | {"parameters": {"end_year": 1}, "outcomes": outcomes}, tmp_path)
    found = pd.read_csv(tmp_path / "outcome_sobol.csv")
    exact = PARTS * [1, 1, 0] / PARTS.sum()
    assert set(found["outcome"]) == {"end"} and "indices for passes are left out" in caplog.text
    assert ((found["first_order_low"] < exact) & (exact < found["first_order_high"])).all()
    assert (tmp_path / "charts" / "sobol-end.png").exists()


def test_the_ranking_finds_the_first_order_indices_of_the_ishigami_function():
    x = pd.DataFrame(np.random.default_rng(1).uniform(-np.pi, np.pi, (4000, 4)), columns=[*"abcd"])
    values = np.sin(x.a) + 7 * np.sin(x.b) ** 2 + 0.1 * x.c**4 * np.sin(x.a)
    found = rank(x, values.to_numpy()).set_index("parameter").sort_index()
    assert list(found["explained"]) == pytest.approx([*PARTS[:2] / PARTS.sum(), 0, 0], abs=0.03)
    assert list(found["clear"]) == [True, True, False, False]


def test_the_ranking_gives_a_rare_yes_to_the_parameter_that_decides_it():
    x = pd.DataFrame(np.random.default_rng(1).random((4000, 2)), columns=[*"ab"])
    assert list(rank(x, 1.0 * (x.a < 0.03).to_numpy())["explained"]) == pytest.approx(
        [1, 0], abs=0.15
    )


@pytest.mark.parametrize("noise", [0, 0.05])
def test_prim_finds_a_known_box(noise):
    random = np.random.default_rng(2)
    x = pd.DataFrame(random.random((3000, 4)), columns=[*"abcd"])
    x["rule"], x["term"] = random.choice(["x", "y", "z"], 3000), random.integers(1, 6, 3000)
    inside = ((x.a < 0.6) & x.c.between(0.2, 0.8) & (x.rule != "y") & (x.term > 1)).to_numpy()
    yes = inside ^ (random.random(3000) < noise)
    box = find_box(x, yes)
    limits = {each.column: each for each in box.limits}
    assert limits.keys() == {"a", "c", "rule is y", "term"}
    assert (*limits["a"][1:3], *limits["c"][1:3]) == pytest.approx(
        (-np.inf, 0.6, 0.2, 0.8), abs=0.03
    )
    assert (limits["rule is y"].words, limits["term"].words) == ("rule is not y", "term at least 2")
    assert box.coverage == pytest.approx(inside[yes].mean(), abs=0.05)
    assert box.density == pytest.approx(1 - noise, abs=0.05)


def test_a_stray_yes_does_not_stop_prim():
    random = np.random.default_rng(4)
    x = pd.DataFrame(random.random((300, 8)), columns=[*"abcdefgh"])
    [limit] = find_box(x, (x.a < random.exponential(0.05, 300)).to_numpy()).limits
    assert limit.column == "a" and limit.high < 0.1  # beyond which under 14 % are a yes


STUDY = LINES | {"design": "latin-hypercube", "samples": 200, "description": "<b>Low?</b>"}
STUDY |= {"vary": dict.fromkeys("ab", CIRCLE), "outcomes": {"low": "line < -4"}}


def test_the_report_stands_alone_and_gives_the_answer(tmp_path):
    sweep(STUDY, tmp_path)
    [box] = pd.read_csv(tmp_path / "boxes.csv").to_dict("records")
    assert float(box["box"].removeprefix("a at most ")) == pytest.approx(-1, abs=0.15)
    page = (tmp_path / "report.html").read_text("utf-8")
    assert box["box"] in page and "&lt;b&gt;Low?" in page and "<b>" not in page
    sources = re.findall(r'(?:src|href)="([^"]{1,5})', page)
    assert page.count("<img") == 2 and all(each.startswith(("data:", "#")) for each in sources)


def test_without_the_extra_the_rest_is_still_given(tmp_path, monkeypatch, caplog, no_pictures):
    monkeypatch.setitem(sys.modules, "ema_workbench.analysis.prim", None)
    sweep(STUDY, tmp_path)
    assert "pip install ema-workbench" in caplog.text and not (tmp_path / "boxes.csv").exists()
    first = pd.read_csv(tmp_path / "ranking.csv").iloc[0]
    assert (first["parameter"], first["at_low"], first["at_high"]) == ("a", 1, 0)


def test_the_runs_of_an_experiment_carry_its_changes():
    changes, own = [{"year": 2000, "tax": 0.5}], [{"year": 2010, "tax": 1}]
    scenarios = [{"name": "half"}, {"name": "full", "changes": own}]
    settings = {"model": "susclime", "years": 2050, "vary": {"tax": [0.1]}}
    rows = sweep(settings | {"changes": changes, "scenarios": scenarios})
    for warming, dated in zip(rows["warming"], (changes, changes + own), strict=True):
        model = SusclimeModel(tax=0.1, changes=dated, rng=0)
        model.run_model()
        assert warming == model.tables()["world"]["warming"].iloc[-1]
    assert list(rows["tax"]) == [0.1, 0.1] and rows["warming"].is_monotonic_decreasing


SAMPLED = {"model": "earth", "design": "latin-hypercube", "samples": 4}


def test_an_experiment_asks_for_declared_ranges_and_may_set_some_itself():
    given = {"uncertain": ["climate", "horizon"], "parameters": {"heat_exchange": 0.7}}
    axes = Experiment(SAMPLED | given).design.axes
    assert list(axes) == ["horizon", "climate_sensitivity", "doubling_forcing"]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"outcomes": {"peak": "max(warmng)"}}, "outcomes.peak: .*Did you mean 'warming'"),
        ({"outcomes": {"peak": "__import__('os')"}}, "outcomes.peak"),
        ({"outcomes": {"late": "at(2050, warming)"}}, "The year comes last"),
        ({"outcomes": {"late": "warming[2050]"}}, r"as in .*at\(warming, 2050\)"),
        ({"outcomes": {"peak": 2}}, "must be a formula"),
        ({"outcomes": {"../peak": "warming"}}, "needs a name"),
        ({"outcomes": {"warming": "max(warming)"}}, "Rename it"),
        ({"outcomes": {"late": "at(warming, 2200)"}}, "do not keep this year"),
        ({"outcomes": {"peak": "max(warming)"}, "years": [2050]}, "remove years"),
        ({"vary": {"tax": {"distribution": "normal", "p5": 0, "p95": 1}}}, "needs design"),
        ({"seed_per_draw": True}, "seed_per_draw needs design"),
        ({"changes": [{"year": 2000, "trade": True}]}, "trade cannot change in mid-run"),
        ({"changes": [{"year": 2050, "tax": 1}]}, "would have no effect"),
        ({"scenarios": [{"name": "a", "changes": 3}]}, "must be a list of tables"),
        (SAMPLED | {"model": "susclime", "uncertain": "all"}, "declares no uncertain"),
        (SAMPLED | {"uncertain": "climat"}, "Did you mean 'climate'"),
        (SAMPLED | {"uncertain": "horizon", "parameters": {"horizon": 50}}, "Keep one"),
        (SAMPLED | {"uncertain": "all", "scenarios": [{"name": "a", "samples": 5}]}, "from 2 to 4"),
    ],
)
def test_a_bad_study_is_refused(settings, message):
    with pytest.raises(InputError, match=message):
        Experiment({"model": "susclime"} | settings)


def test_the_stored_sweep_of_version_2_is_taken_up_and_its_draws_repeat(tmp_path, no_pictures):
    stored = ROOT / "tests" / "formats" / "sweep-v2"
    again = sweep(stored / "experiment.toml", tmp_path / "again")
    taken_up = sweep(stored / "experiment.toml", shutil.copytree(stored, tmp_path / "copy"))
    pd.testing.assert_frame_equal(again, taken_up, rtol=1e-6)
    assert "format_version = 2" in (tmp_path / "again" / "experiment.toml").read_text()


@pytest.mark.parametrize(
    ("low", "high", "edge"), [(0.001, 12, 0.03), (0.02, 12, 0.14), (1e-10, 1e-3, 1e-7)]
)
def test_prim_finds_an_edge_on_a_log_scale(low, high, edge):
    shares = qmc.LatinHypercube(2, rng=1).random(1000)
    points = pd.DataFrame({"rate": low * (high / low) ** shares[:, 0], "other": shares[:, 1]})
    for yes, side in ((points.rate < edge, "high"), (points.rate > edge, "low")):
        box = find_box(points, yes.to_numpy())
        assert [getattr(each, side) for each in box.limits] == [pytest.approx(edge, rel=0.03)]
        assert min(box.coverage, box.density) > 0.99


def test_the_report_rounds_no_rare_answer_away():
    yes_or_no = Outcome("hot", "year > 1", {}, {})
    shown = [_number(share, yes_or_no) for share in (0, 0.0002, 0.25, 0.9998, 1)]
    assert shown == ["0.0 %", "0.02 %", "25.0 %", "99.98 %", "100.0 %"]
