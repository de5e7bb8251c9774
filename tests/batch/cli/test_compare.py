import pytest
from matplotlib.image import imread
from typer.testing import CliRunner

from abm import EarthModel, MadiamsModel, SusclimeModel
from abm.errors import InputError
from batch import sweep
from batch.runs.folder import write_results
from batch.studies.comparison import Comparison
from worldearth.main import app


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """A run, and its branch with a tax after 2000."""
    place, model = tmp_path_factory.mktemp("runs"), SusclimeModel(end_year=2020, rng=1)
    model.run_for(10)
    models = {"plain": model, "same": model.branch(), "tax": model.branch()}
    models["tax"].change(tax=0.5)
    for name, each in models.items():
        each.run_model()
        (place / name).mkdir()
        write_results(each, place / name, lambda *_: b"")
    return place, models


def compare(*arguments):
    return CliRunner().invoke(app, ["compare", *arguments], catch_exceptions=False).output


def test_compare_names_what_differs_and_draws_it(runs, monkeypatch):
    monkeypatch.chdir(runs[0])
    lines = [each.split() for each in compare("plain", "tax", "--variable", "warming").splitlines()]
    assert lines[:3] == [["Setting", "plain", "tax"], ["tax", "after", "2000", "-", "0.5"], []]
    plain, tax = (runs[1][name].tables()["world"]["warming"].iloc[-1] for name in ("plain", "tax"))
    assert ["Warming", f"{plain:.4g}", f"{tax:.4g}", f"({tax - plain:+.3g})", "K"] in lines
    assert "first differ in 2001," in " ".join(lines[-2])
    assert imread("comparison-1.png").std() > 0.01
    with pytest.raises(InputError, match="exists"):
        compare("plain", "tax", "--out", "comparison-1.png")


def test_runs_that_are_alike_are_said_to_be(runs):
    comparison = Comparison([runs[0] / "plain", runs[0] / "same"])
    assert comparison.settings() == comparison.parting == {}


def test_a_sweep_counts_as_the_mean_of_its_runs(runs, tmp_path, monkeypatch):
    monkeypatch.setattr("batch.studies.summary.summarise", lambda *_: [])
    rows = sweep({"model": "susclime", "seed": 1, "vary": {"tax": [0, 1]}}, tmp_path)
    comparison = Comparison([runs[0] / "plain", tmp_path], ["warming"])
    assert comparison.settings().keys() == {"end_year", "tax", "design", "replicates"}
    [(_, _, values)] = comparison.results(2020)
    assert values[1] == pytest.approx(rows.query("year == 2020")["warming"].mean())


@pytest.mark.parametrize(
    ("names", "message"),
    [(["plain"], "from 2 to 8"), (["plain", "plain"], "different"), (["plain", "x"], "no results")],
)
def test_what_cannot_be_compared_is_refused(runs, names, message):
    with pytest.raises(InputError, match=message):
        Comparison([runs[0] / name for name in names])


def test_a_model_draws_itself_with_units_beside_a_branch(runs):
    plain, tax = runs[1]["plain"], runs[1]["tax"]
    figure = plain.plot("warming", "regions.emissions", beside={"$tax^$": tax})
    assert [axes.get_ylabel() for axes in figure.axes] == ["K", "GtC/yr"]
    _, line, change = figure.axes[0].lines
    assert list(line.get_ydata()) == list(tax.tables()["world"]["warming"])
    assert change.get_xdata()[0] == 2000 and figure._repr_png_().startswith(b"\x89PNG")
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["this run", "$tax^$"]
    assert len(plain.plot(["warming", "emissions"]).axes) == 2
    assert len(MadiamsModel().plot().axes) == len(MadiamsModel.headlines)
    with pytest.raises(InputError, match=r"Did you mean 'regions\.tax'|from: regions\.tax"):
        plain.plot("tax")


def test_earths_shares_are_in_per_cent_as_in_a_runs_summary(tmp_path):
    shares = {}
    for seed in (1, 2):
        model = EarthModel(preset="current-policies", end_year=2025, n_individuals=120, rng=seed)
        model.run_model()
        (folder := tmp_path / str(seed)).mkdir()
        write_results(model, folder, lambda *_: b"")
        shares[folder] = model.tables()["world"]["friendly_share"].iloc[-1]
    [(_, unit, values)] = Comparison([*shares], ["friendly_share"]).results(2025)
    assert (unit, values) == ("%", pytest.approx([100 * each for each in shares.values()]))
