"""Sliders that apply from a year on: in the run, the link, the scenario file and on Explore."""

import base64

import pandas as pd
import pytest

from abm import EarthModel, WorldEarthModel
from batch import load_scenario
from dashboard.shell.setup import Setup
from dashboard.widgets.earth_controls import todays_policies
from dashboard.widgets.world_controls import without_policy

WATCH = "/watch?model=earth&preset=current-policies&end_year=2040&n_individuals=120"
CHANGES = [{"year": 2030, "carbon_price": 100}, {"year": 2033, "climate_sensitivity": 4}]


def headless(model_class, **settings):
    model = model_class(rng=1, **settings)
    model.run_model()
    return model.tables()["world"]


def controls(visitor):
    return {each["name"]: each for group in visitor.view["groups"] for each in group["controls"]}


def test_a_change_leaves_the_past_and_travels_by_link_file_and_menu(visitor, tmp_path):
    settings = {"preset": "current-policies", "end_year": 2040, "n_individuals": 120}
    expected = headless(EarthModel, changes=CHANGES, **settings)
    before = visitor.open(WATCH).result["maps"]["price"]["blocs"]
    visitor.do("from_now", value=True)
    visitor.do("slide_from", year=2033, name="climate_sensitivity", value=4)
    visitor.do("slide_from", year=2030, name="carbon_price", value=50)
    visitor.do("slide_from", year=2030, name="carbon_price", value=100)
    prices = visitor.result["maps"]["price"]["blocs"]
    assert prices[:8] == before[:8] and prices[8] == [100] * 12
    pd.testing.assert_frame_equal(visitor.visit.page.tables()["world"], expected)
    told = [(each["year"], each["text"]) for each in visitor.view["dated"]]
    assert told == [(2030, "Carbon price: 100 $ per tonne"), (2033, "Warming if CO₂ doubles: 4 °C")]
    assert [each["year"] for each in visitor.result["news"] if each["kind"] == "change"] == [
        2030,
        2033,
    ]
    in_force = expected.set_index("year").carbon_price[2029]
    for year, price in ((2029, pytest.approx(in_force, rel=0.05)), (2030, 100)):
        assert controls(visitor.do("year", value=year))["carbon_price"]["value"] == price

    link, listed = visitor.view["link"], visitor.view["dated"]
    text = visitor.do("download").download["text"]
    (tmp_path / "scenario.toml").write_text(text)
    replayed = load_scenario(tmp_path / "scenario.toml")
    replayed.run_model()
    pd.testing.assert_frame_equal(replayed.tables()["world"], expected)

    assert visitor.open("/").view["dated"] == listed
    assert visitor.line(chart=1) == pytest.approx(expected["warming"].tolist(), rel=1e-5)
    assert (
        visitor.do("remove_change", year=2033, name="climate_sensitivity").view["dated"]
        == listed[:1]
    )
    assert visitor.do("reset").view["dated"] == []
    visitor.do("upload_scenario", name="s.toml", content=base64.b64encode(text.encode()).decode())
    assert visitor.view["dated"] == listed
    assert visitor.do("reset").open(link).view["dated"] == listed and visitor.view["from_now"]

    visitor.do("slide_from", year=2030, name="carbon_price", value=0)
    assert visitor.view["dated"] == listed[1:]


def test_what_cannot_change_says_so_and_nothing_is_lost(visitor):
    link = visitor.open(f"{WATCH}&2030.carbon_price=100&sliders=from-now").view["link"]
    assert "cannot change in mid-run" in controls(visitor)["governance"]["fixed"]
    for action, values, complaint in (
        ("slide_from", {"year": 2030, "name": "governance", "value": "nash"}, "From the start"),
        ("slide_from", {"year": 2040, "name": "bill_weight", "value": 0}, "run ends in 2040"),
        ("set", {"name": "end_year", "value": 2028}, "from 2030 on can have no effect"),
    ):
        assert complaint in visitor.do(action, **values).error
        assert visitor.view["link"] == link
    for field, complaint in (
        ("2010.horizon=50", "the past cannot change"),
        ("2030.horizn=50", "horizon"),
        ("2030.year=2035", "2030.year"),
        ("2030.emissions_file=table.csv", "emissions_file"),
        ("2030.learning_rate=52&2030.learning_fraction=1&n_individuals=4800", "limit"),
    ):
        assert complaint in visitor.open(f"/watch?model=earth&{field}").error
        assert visitor.view["link"] == link


def test_the_made_up_world_takes_changes_too(visitor):
    visitor.open(
        "/world-watch?end_year=2010&n_individuals=100&2000.learning_rate=5&agent=individual-1"
    )
    changes = [{"year": 2000, "learning_rate": 5}]
    expected = headless(
        WorldEarthModel, preset="coupled", end_year=2010, n_individuals=100, changes=changes
    )
    pd.testing.assert_frame_equal(visitor.visit.page.tables()["world"], expected)
    first, second = (card["rules"][1]["title"] for card in visitor.detail["cards"][:2])
    assert first != second and "about every 2 years" in second


@pytest.mark.parametrize(
    ("model", "baseline", "physical"),
    [("earth", todays_policies, "climate_sensitivity"), ("world", without_policy, "savings_rate")],
)
def test_a_baseline_shares_changes_of_the_planet_but_not_of_society(model, baseline, physical):
    value = 1.1 * getattr(Setup.of(model).parameters, physical)
    setup = (
        Setup.of(model).changed_from(2030, "learning_rate", 5).changed_from(2040, physical, value)
    )
    assert baseline(setup).schedule == [{"year": 2040, physical: value}]


def test_your_dated_price_goes_when_voters_take_over_and_an_idle_change_says_so(visitor):
    visitor.open(f"{WATCH}&2030.carbon_price=100&2030.horizon=50")
    assert [each["text"] for each in visitor.view["dated"]] == [
        "Carbon price: 100 $ per tonne",
        "How far governments look: 50 years (no effect: you set the policy)",
    ]
    summary = visitor.open("/").do("pin", value=True).result["pinned"]
    assert "Carbon price: 100 $ per tonne from 2030" in summary
    visitor.do("slide", name="governance", value="voters")
    assert [each["text"] for each in visitor.view["dated"]] == [
        "How far governments look: 50 years"
    ]
