"""What the pages do, driven by the actions that a browser sends."""

import io

import numpy as np
import pandas as pd
import pytest

from abm import BahamaModel, HumanPlayer, MadiamsModel, SusclimeModel, WorldEarthModel
from dashboard.explore.bahama import Bahama
from dashboard.explore.chart_page import ChartPage
from dashboard.explore.madiams import Madiams
from dashboard.explore.susclime import Susclime
from dashboard.explore.susclime_game import REGIONS
from dashboard.shell.setup import Setup
from dashboard.site import PAGES

CHART_PAGES = [page for page in PAGES if issubclass(page, ChartPage)]
SMALL = "/?preset=copan-2017&n_individuals=100&end_year=2020"


def finished(model):
    model.run_model()
    return model.tables()


def close_to(values):
    return pytest.approx(list(values), rel=1e-5)


def controls(visitor):
    return {each["name"]: each for group in visitor.view["groups"] for each in group["controls"]}


@pytest.mark.parametrize(
    "address",
    [
        "/?model=earth&preset=high-price&end_year=2060",
        "/world",
        "/?governance=fixed&mandate=false",
        "/susclime",
        "/madiams",
        "/bahama",
    ],
)
def test_each_main_control_changes_the_charts_or_says_why_not(visitor, address):
    usual, link = visitor.open(address).result["charts"], visitor.view["link"]
    for name, control in controls(visitor).items():
        if control["kind"] == "choice":
            value = next(c["value"] for c in control["choices"] if c["value"] != control["value"])
        elif control["kind"] == "switch":
            value = not control["value"]
        else:
            value = max(control["low"], control["high"], key=lambda v: abs(v - control["value"]))
        visitor.do("slide", name=name, value=value)
        assert not visitor.error
        assert controls(visitor)[name]["value"] == value
        assert (visitor.result["charts"] == usual) == bool(control["idle"]), name
        if control["idle"]:
            assert control["idle"] in visitor.view["message"]["text"]
        visitor.open(link)


@pytest.mark.parametrize("page", CHART_PAGES, ids=lambda page: page.model)
def test_every_chart_has_a_unit_and_every_parameter_a_field(visitor, page):
    visitor.open(page.path).do("pin", value=True).do("all_settings", value=True)
    for choice in visitor.result["choices"]:
        chart = visitor.do("chart", slot=0, value=choice["value"]).result["charts"][0]
        assert chart["key"] == choice["value"] and chart["y_label"] and len(chart["lines"]) >= 3
    declared = page.default_setup().declarations
    hidden = declared.keys() - {field["name"] for field in visitor.view["settings"]}
    assert hidden == {n for n in declared if n.endswith("_file") or n.startswith("record_")}
    assert {n for each in page.panel.dependences for n in each.names.split()} <= declared.keys()


@pytest.mark.parametrize("page", [Susclime, Madiams, Bahama], ids=lambda page: page.model)
def test_every_preset_of_the_paper_models_is_shown(visitor, page):
    for preset in visitor.open(page.path).view["presets"]:
        visitor.do("preset", value=preset["value"])
        assert (visitor.error, visitor.view["preset"]) == ("", preset["value"])


def test_a_change_without_effect_is_explained(visitor):
    visitor.open("/?governance=fixed&tax_introduce_threshold=0.99&end_year=2020")
    visitor.do("slide", name="tax_level", value=200)
    assert "No country votes for a tax" in visitor.view["message"]["text"]


def test_the_models_own_warnings_reach_the_page(visitor):
    visitor.open("/?preset=no-policy&end_year=2010")
    assert "mandate=false" in controls(visitor)["tax_level"]["idle"]
    visitor.open("/?preset=recession&end_year=2010&layoff_rate=2")
    assert "the slump feeds on itself" in visitor.view["message"]["text"]


def test_your_own_tax_needs_no_vote_and_is_in_dollars_per_tonne(visitor):
    visitor.open("/world").do("slide", name="governance", value="fixed")
    visitor.do("slide", name="tax_level", value=300)
    model = WorldEarthModel(
        rng=1, governance="fixed", mandate=False, tax_level=1.1e12, subsidy_level=0
    )
    assert visitor.line() == close_to(44 / 12 * finished(model)["world"]["emissions"])


def test_the_baseline_shares_nature_and_seed_but_not_policy(visitor):
    visitor.open("/?seed=5&climate_sensitivity=4.5&governance=fixed&mandate=false&end_year=2040")
    model = WorldEarthModel(preset="no-policy", rng=5, climate_sensitivity=4.5, end_year=2040)
    assert visitor.line("No policy", 1) == close_to(finished(model)["world"]["warming"])


def test_only_the_newest_change_is_drawn(visitor):
    visitor.open(SMALL)
    with visitor.visit.lock:
        for rate in (6, 5, 4, 3):
            visitor.send("slide", name="learning_rate", value=rate)
        assert visitor.view["busy"] and controls(visitor)["learning_rate"]["value"] == 3
    visitor.do("chart", slot=0, value="world.friendly_share")
    model = WorldEarthModel(
        preset="copan-2017", rng=1, n_individuals=100, end_year=2020, learning_rate=3
    )
    assert visitor.line() == close_to(100 * finished(model)["world"]["friendly_share"])


def test_a_failed_run_is_a_message_and_the_last_good_result_stays(visitor):
    good, link = visitor.open("/bahama").result, visitor.view["link"]
    visitor.do("set", name="max_rounds", value="1")
    assert "No Nash solution" in visitor.error
    assert (visitor.result, visitor.view["link"]) == (good, link)


@pytest.mark.parametrize(
    "query",
    [
        "/?n_individuals=100000&mean_degree=5",
        "/?n_cells=50000",
        "/?end_year=3000",
        "/?learning_rate=365",
        "/?planning_interval=1&horizon=200",
        "/?n_individuals=4000&mean_degree=4000",
        "/?model=earth&n_individuals=60000",
        "/?model=earth&planning_interval=1&horizon=200&end_year=2200",
        "/susclime?search_budget=1000&horizon=200",
        "/sweep?x=horizon,5,100,20&y=learning_rate,0,5,20",
    ],
)
def test_sizes_that_would_stall_the_server_are_refused(visitor, query):
    visitor.send("open", **dict(zip(("path", "query"), query.split("?"), strict=True)))
    assert "the limit in the browser" in visitor.error


def test_the_band_spans_the_runs_of_twenty_seeds(visitor):
    visitor.open(SMALL).send("band", value=True)
    assert visitor.view["band"]["done"] is not None
    visitor.wait(lambda: visitor.view["band"]["done"] is None)
    models = (
        WorldEarthModel(preset="copan-2017", rng=seed, n_individuals=100, end_year=2020)
        for seed in range(1, 21)
    )
    ends = [44 / 12 * finished(model)["world"]["emissions"].iloc[-1] for model in models]
    (band,) = visitor.result["charts"][0]["bands"]
    assert band["points"][-1] == close_to([2020, min(ends), max(ends)])


def test_a_crash_is_not_headlined_as_growth(visitor):
    headline = visitor.open("/madiams?preset=walras&initial_price=3").result["headline"]
    assert "Growth" in headline["label"]
    headline = visitor.open("/madiams?preset=boom-bust&initial_price=3").result["headline"]
    assert (headline["label"], headline["value"]) == ("It breaks down after", "0.6")
    assert visitor.result["stop_reason"].startswith("Stopped in year 0.6: ")


def test_nash_stands_beside_pareto(visitor):
    visitor.open("/bahama")
    for name, preset in (("Together (Pareto)", "p-co"), ("Alone (Nash)", "n-co")):
        expected = finished(BahamaModel(preset=preset))["world"]["concentration_ppm"]
        assert visitor.line(name, 1) == close_to(expected)


def test_the_arrows_of_the_phase_portrait_point_along_the_path(visitor):
    portrait = visitor.open("/madiams").result["charts"][1]
    world = finished(MadiamsModel(preset="stocks"))["world"]
    path = 100 * world[["stock_ratio", "goods_share"]].to_numpy()
    assert np.array(portrait["lines"][0]["points"]) == pytest.approx(path, rel=1e-5)
    arrows = np.array(portrait["arrows"])
    for point, move in zip(path[:20], np.diff(path, axis=0), strict=False):
        arrow = arrows[np.linalg.norm(arrows[:, :2] - point, axis=1).argmin(), 2:]
        assert arrow @ move > 0.7 * np.linalg.norm(arrow) * np.linalg.norm(move)


def test_a_game_equals_a_headless_player_and_is_compared_with_the_agent(visitor):
    model = SusclimeModel(preset="four-regions", policy_agent_class={"poor": HumanPlayer})
    assert [region.name for region in model.regions] == list(REGIONS)
    visitor.open("/susclime-game").do("region", value="poor")
    visitor.do("slide", name="tax", value=100).do("decide").do("take_back")
    for turn in range(12):
        visitor.send("slide", name="tax", value=5 * turn)
        visitor.send("decide")
        model.regions[3].policy_agent.choose(tax=0.05 * turn, subsidy=0.0)
        model.run_for(5)
    visitor.wait(lambda: not visitor.view["busy"])
    agent = finished(SusclimeModel(preset="four-regions"))
    for name, tables in (("You", model.tables()), ("The agent", agent)):
        goods = tables["regions"].query("name == 'poor'").consumption
        assert visitor.line(name) == close_to(1000 * goods)
    scores, link = visitor.result["scores"], visitor.view["link"]
    assert visitor.do("restart").result["scores"] is None
    assert visitor.open(link).result["scores"] == scores


def test_each_cell_of_a_sweep_is_its_own_run(visitor):
    visitor.open(
        "/sweep?model=susclime&preset=exp-3a&x=tax,0,1,3&y=subsidy,0,0.5,2&outcome=warming"
    )
    table = pd.read_csv(io.StringIO(visitor.do("download", table="sweep").download["text"]))
    cells = visitor.result["chart"]["cells"]
    assert len(cells) == 6
    for (column, row, value), listed in zip(cells, table.itertuples(), strict=True):
        model = SusclimeModel(preset="exp-3a", tax=column / 2, subsidy=row / 2)
        assert [value, listed.warming] == close_to([finished(model)["world"].warming.iloc[-1]] * 2)
        assert (listed.tax, listed.subsidy) == (column / 2, row / 2)
    for part, typed, complaint in (
        ("high", "150", "To is 150"),
        ("steps", "x", "must be a number"),
    ):
        assert complaint in visitor.do("range", slot=0, part=part, value=typed).error
        assert visitor.result["chart"]["cells"] == cells


def test_sliders_stay_within_the_declared_bounds():
    for page in CHART_PAGES:
        declared = Setup.of(page.model).declarations
        for control in (c for places in page.panel.groups.values() for p in places for c in p):
            if (own := declared[control.name]).low is not None:
                low, high = (end * control.divisor for end in control.span[:2])
                assert own.low <= low < high <= own.high, control.name
