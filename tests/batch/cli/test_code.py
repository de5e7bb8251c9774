"""`--code`: what a file defines is named in runs and sweeps, and acts as it does in Python."""

import runpy
import shutil
import tomllib
from pathlib import Path

import pandas as pd
import pytest

from abm import EarthModel, InputError, InputWarning
from abm.core import user_code
from abm.core.scenario import Scenario
from batch import load_scenario, sweep

FORMATS = Path(__file__).parents[2] / "formats"
SMALL = {"preset": "current-policies", "n_individuals": 120, "end_year": 2030}
FLAGS = ["--preset", "current-policies", "--set", "n_individuals=120", "--until", 2030, "--seed", 1]
CODE = ["--code", "mine.py"]
MORE = """

class Thawing(EarthModel):
    def __init__(self, **keywords):
        super().__init__(components=[Permafrost], conformity=1, **keywords)


class Moody(Activist):
    mood = "calm"

    def concern(self):
        return 1 / (self.model.year < 2028)
"""
SLIP = "mine.py, line 51: ZeroDivisionError: division by zero\n    return 1 / ("


@pytest.fixture
def file(tmp_path, monkeypatch):
    monkeypatch.setattr(user_code, "_loaded", None)
    path = tmp_path / "mine.py"
    path.write_text((FORMATS / "mine.py").read_text() + MORE)
    return path


@pytest.fixture
def mine(file):
    return runpy.run_path(str(file))


def world_of(**keywords):
    model = EarthModel(**SMALL | keywords, rng=1)
    model.run_model()
    return model.tables()["world"]


def experiment(**more):
    fixed = {"n_individuals": 120, "end_year": 2030} | more.pop("parameters", {})
    return {"model": "earth", "preset": "current-policies", "seed": 1, "parameters": fixed} | more


@pytest.mark.filterwarnings("error::abm.InputWarning")
@pytest.mark.parametrize(
    ("model", "settings", "more"),
    [
        ("earth", ["--set", "components=Permafrost"], {}),
        ("FrostEarth", [], {}),
        ("Thawing", [], {"conformity": 1}),
    ],
)
def test_a_run_is_as_in_python_and_repeats(cli, tmp_path, mine, model, settings, more):
    named = ["--set", "individual_class=Activist", "--set", "network=hubs", *settings]
    done = cli("run", model, *CODE, *FLAGS, *named, "--set", "thaw_rate=0.002", "--out", "a")
    assert done.returncode == 0, done.stderr
    parts = {"individual_class": mine["Activist"], "network": mine["hubs"]} | more
    expected = world_of(components=[mine["Permafrost"]], thaw_rate=0.002, **parts)
    assert pd.read_csv(tmp_path / "a/world.csv", float_precision="round_trip").equals(expected)
    again = load_scenario(tmp_path / "a/run.toml", code=tmp_path / "mine.py")
    again.run_model()
    assert again.tables()["world"].equals(expected)
    assert (tmp_path / "a/run.toml").read_text().startswith(again.to_scenario().to_toml())


def test_a_stored_run_needs_the_flag_and_tells_of_an_edit(cli, tmp_path, file):
    shutil.copytree(FORMATS / "run-v3", tmp_path, dirs_exist_ok=True)
    file.write_text("open('ran', 'w')")
    done = cli("run", "--scenario", "run.toml")
    assert done.returncode == 2 and "add --code mine.py" in done.stderr
    with pytest.raises(InputError, match=r"--code mine\.py"):  # as the app reads an upload
        Scenario.from_mapping(tomllib.loads((tmp_path / "run.toml").read_text()), "run.toml")
    assert not (tmp_path / "ran").exists()

    file.write_text((FORMATS / "mine.py").read_text().replace("800.0", "900.0"))
    with pytest.warns(InputWarning) as caught:
        assert cli("run", "--scenario", "run.toml", *CODE).returncode == 0
    first, second = (str(each.message) for each in caught)
    assert "is not the same" in first and "the code in mine.py has changed since" in second


@pytest.mark.filterwarnings("error::abm.InputWarning")
def test_the_stored_samples_repeat(tmp_path):
    model = load_scenario(FORMATS / "run-v3/run.toml", code=FORMATS / "mine.py")
    model.run_model()
    stored = pd.read_csv(FORMATS / "run-v3/world.csv")
    assert model.permafrost == pytest.approx(stored.permafrost.iloc[-1])
    rows = sweep(FORMATS / "sweep-v4/experiment.toml", code=FORMATS / "mine.py")
    stored = pd.read_parquet(FORMATS / "sweep-v4/results.parquet")
    pd.testing.assert_frame_equal(rows, stored, rtol=1e-6)


@pytest.mark.parametrize(
    ("arguments", "told"),
    [
        (["FrostEarth"], "add --code FILE.py"),
        (["earth", "--set", "network=hubs"], "add --code FILE.py"),
        (["earth", *CODE], "Nothing of mine.py is named"),
        (["earth", *CODE, "--set", "network=built-in"], "Nothing of mine.py is named"),
        (["earth", *CODE, "--set", "thaw_rate=0"], "a parameter of Permafrost"),
        (["earth", *CODE, "--set", "network=hub"], "Did you mean 'hubs'"),
        (["world", *CODE, "--set", "individual_class=Activist"], "of the model world"),
        (["earth", *CODE, *FLAGS, "--set", "individual_class=Moody"], SLIP),
    ],
)
def test_slips_are_named(cli, tmp_path, file, arguments, told):
    done = cli("run", *arguments)
    assert done.returncode == 2 and told in done.stderr
    assert not (tmp_path / "results").exists()


def test_list_shows_what_the_file_offers(cli, file):
    offered = cli("list", *CODE).stdout
    assert "FrostEarth, a model" in offered and "individual_class=Activist, for earth:" in offered
    for model in ("earth", "FrostEarth", "Thawing"):
        assert cli("list", model, *CODE).stdout.count("  thaw_rate = 0.0005 1/(K yr)") == 1


def test_parts_are_axes_and_workers_need_no_file(file, mine, quick_processes):
    axes = {"network": ["built-in", "hubs"], "components": ["built-in", ["Permafrost"]]}
    given = experiment(vary=axes, parameters={"thaw_rate": 0.002}, years=[2030])
    rows = sweep(given, code=file, workers=1, progress=lambda *_: file.unlink(missing_ok=True))
    assert "permafrost" not in rows
    frost = {"components": [mine["Permafrost"]], "thaw_rate": 0.002}
    expected = [world_of(network=n, **more) for n in (None, mine["hubs"]) for more in ({}, frost)]
    for column in ("warming", "friendly_share"):
        assert rows[column].tolist() == [each[column].iloc[-1] for each in expected]
    assert rows.components.tolist() == ["built-in", "Permafrost"] * 2


def test_a_sweep_resumes_only_with_the_same_file(cli, tmp_path, file):
    given = experiment(model="Thawing", vary={"thaw_rate": [0, 0.002]}, variables=["permafrost"])

    def stop(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sweep(given, tmp_path / "out", code=file, progress=stop)
    (edited := tmp_path / "edited.py").write_text(file.read_text().replace("800.0", "900.0"))
    with pytest.raises(InputError, match="must not be mixed"):
        sweep(given, tmp_path / "out", code=edited)
    with pytest.raises(InputError, match=r"add --code mine\.py"):
        sweep(tmp_path / "out/experiment.toml", tmp_path / "out")
    counts = []
    rows = sweep(given, tmp_path / "out", code=file, progress=lambda done, _: counts.append(done))
    assert counts == [1, 2] and (rows.query("thaw_rate == 0").permafrost == 800).all()
    assert "Thawing from mine.py" in (tmp_path / "out/report.html").read_text("utf-8")
    assert cli("export", "out").returncode == 0
    assert "Thawing, mine.py" in (tmp_path / "out/iamc.csv").read_text("utf-8")
    compared = cli("compare", "out", FORMATS / "sweep-v4", "--variable", "permafrost")
    assert compared.returncode == 0 and "file of code" in compared.stdout


def test_a_sweep_keeps_a_users_columns_and_names_the_line_of_a_failure(file):
    given = experiment(
        vary={"individual_class": ["Activist", "Moody"]},
        parameters={"record_individuals": True},
        variables=["individuals.activist"],
        years=[2030],
    )
    rows = sweep(given, code=file)
    assert rows["individuals.activist"][:120].tolist() == [i % 10 == 0 for i in range(120)]
    assert rows.status[120:].tolist() == ["failed"] and rows.message[120].startswith(SLIP)
    with pytest.raises(InputError, match=r"Unknown variable 'individuals\.mood'"):
        sweep(given | {"variables": ["individuals.mood"]}, code=file)
    with pytest.raises(InputError, match=r"this run lacks\. \(At individual_class = 'Person'"):
        sweep(given | {"vary": {"individual_class": ["Activist", "Person"]}}, code=file)
    with pytest.raises(InputError, match=r"Nothing of mine\.py is named"):
        sweep(experiment(), code=file)


def test_a_scenario_cannot_set_a_parameter_of_a_component_that_it_lacks(file):
    cases = [{"name": "plain"}, {"name": "frost", "components": "Permafrost", "thaw_rate": 0.002}]
    rows = sweep(experiment(scenarios=cases, years=[2030]), code=file)
    assert rows.warming[0] < rows.warming[1]
    cases[0]["thaw_rate"] = 0.001
    with pytest.raises(InputError, match="a parameter of Permafrost"):
        sweep(experiment(scenarios=cases), code=file)


def test_madiams_repeats_with_a_named_agent(cli, tmp_path, file):
    file.write_text("from abm import Consumer\n\n\nclass Buyer(Consumer):\n    pass\n")
    cli("run", "madiams", *CODE, "--set", "consumer_class=Buyer", "--out", "a")
    assert type(load_scenario(tmp_path / "a/run.toml", code=file).consumer).__name__ == "Buyer"
