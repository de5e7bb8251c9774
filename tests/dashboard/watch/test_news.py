"""Every figure that either Watch page tells of a run, against that run's tables."""

import math
import re

import pytest

from dashboard.shell.setup import Dated, Setup
from dashboard.watch import world_politics
from dashboard.watch.earth_news import news
from dashboard.watch.earth_recording import record_earth
from dashboard.watch.world_film import record_world, world_film
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

ZIGZAG = "300 if carbon_price < 100 else 0.6 * carbon_price"
EARTHS = {
    "voters": ("voters", {}, {"rise", "more", "heat", "clean"}),
    "high-price": ("high-price", {"end_year": 2060}, {"repeal", "less"}),
    "club": ("club", {"end_year": 2040}, {"club"}),
    "walkout": ("walkout", {"end_year": 2050, "planning_interval": 3}, {"walkout", "repeal"}),
    "three parties": ("cooperation", {"end_year": 2040, "parties": "3"}, {"rise"}),
    "rule": ("voters", {"end_year": 2045, "policy_rule": ZIGZAG}, {"rise", "cut"}),
    "rule in a club": ("club", {"end_year": 2060, "policy_rule": ZIGZAG}, {"rise"}),
    "committed": (
        "voters",
        {"end_year": 2035, "rule_start_friendly": True, "rule_share": 0.5},
        {"more"},
    ),
}


def figures(text):
    text = text.replace("1850-1900", "")
    return [float(each.replace(",", "")) for each in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def expected_figures(item, run):
    """What the tables give for each figure of an item, in the order of its text."""
    year, kind, world = item["year"], item["kind"], run.rows().set_index("year")
    names = [run.names("social_systems")[bloc] for bloc in item["blocs"]]
    said, fossil = figures(item["text"]), world["fossil_co2"]

    def of_bloc(column, name):
        return run.series(column, "social_systems", name)

    def first_year(reached):
        assert reached[year] and not reached.loc[: year - 1].any()

    if kind == "start":
        shares = 100 * world.loc[year, ["friendly_share", "believed_share"]]
        return [round(world["warming"][year], 1), *shares]
    if kind == "heat":
        first_year(world["warming"] >= said[0])
        return said
    if kind == "clean" and not said:
        first_year(world["clean_energy_ej"] > world["fossil_energy_ej"])
    elif kind == "clean":
        first_year(fossil <= fossil.iloc[0] / (2 if "halved" in item["text"] else 10))
        return [world.index[0]]
    elif kind == "club":
        first_year(world["club_share"] > 0)
    elif kind in ("more", "less"):
        votes = run.rows("events", names[0]).query("event == 'election'")
        support = dict(zip(votes["year"] // 1, 100 * votes["value"], strict=True))
        at_start = {world.index[0]: 100 * of_bloc("friendly_share", names[0]).iloc[0]}
        mandate = of_bloc("mandate", names[0])
        assert (mandate[math.ceil(year)] > mandate[math.floor(year)]) == (kind == "more")
        return [support[year // 1], (support | at_start)[said[2]], said[2]]
    elif kind in ("rise", "cut", "repeal"):
        prices, due = [of_bloc("carbon_price", name) for name in names], item["due"]
        if due > world.index[-1]:  # on its way there
            part = (world.index[-1] - year) / (due - year)
            ends = [each[year] + (each.iloc[-1] - each[year]) / part for each in prices]
        else:
            ends = [each[due] for each in prices]
        for price, end in zip(prices, ends, strict=True):
            assert (end > price[year]) == (kind == "rise")
            assert kind != "repeal" or end < price[year] / 2
        if item["who"].endswith(":"):
            return [prices[0][year], ends[0], due]
        assert figures(item["who"]) == [
            len({run.rows("social_systems", n)["region"].iloc[0] for n in names})
        ]
        if kind == "rise":
            return [min(ends), max(ends), due] if len(said) == 3 else [ends[0], due]
    return []


@pytest.mark.parametrize("case", EARTHS)
def test_every_figure_in_earths_news_is_in_the_tables(case):
    preset, settings, kinds = EARTHS[case]
    recording = record_earth(lambda: None, Setup.of("earth", preset, n_individuals=240, **settings))
    items = news(recording)
    assert kinds <= {item["kind"] for item in items}
    for item in items:
        expected = expected_figures(item, recording.run)
        assert figures(item["text"]) == pytest.approx(expected, abs=0.5), item


def test_the_news_says_when_a_dated_path_is_reached():
    setup = Setup.of("earth", "current-policies", end_year=2051, n_individuals=120)
    recording = record_earth(
        lambda: None, setup.with_dated([Dated(2030, "carbon_price", "2050:300")])
    )
    (item,) = [each for each in news(recording) if each["kind"] == "change"]
    price, year = figures(item["text"])
    assert recording.run.series("carbon_price")[year] == pytest.approx(price)


@pytest.mark.parametrize(
    ("preset", "settings"),
    [("coupled", {}), ("fast-learning", {}), ("coupled", {"policy_rule": "year - 1990"})],
)
def test_the_politics_of_the_made_up_world_are_those_of_its_tables(preset, settings):
    small = {"end_year": 2031, "n_cells": 10, "n_individuals": 200, "horizon": 5}
    setup = Setup.of("world", preset, initial_friendly_share=0.6, **small, **settings)
    recording = record_world(lambda: None, setup)
    run, checked = recording.run, set()
    columns = {"subsidy": "has_subsidy", "tax": "has_tax", "ban": "has_fossil_ban"}
    for lane in world_film(recording)["lanes"]:
        if lane["kind"] == "government":
            rows = run.rows("regions", run.names("regions")[lane["index"]]).set_index("year")
            history = world_politics.government(recording, lane["index"], {})["history"]
            for told in (*lane["marks"], *history):
                # A year's row is taken before that year's decision.
                row, text = rows.loc[told["year"] + 1], told["text"].rpartition("decision:")[2]
                levels = [row["tax"] / TONNES_OF_CO2_PER_GTC, row["subsidy"]]
                tax, subsidy = figures(text.replace("CO2", ""))[:2]
                assert tax == pytest.approx(levels[0], abs=0.5)
                assert subsidy == pytest.approx(levels[1], abs=0.05)
                checked.add("decision")
            continue
        rows = run.rows("social_systems", lane["label"]).set_index("year")
        for policy, column in columns.items():
            spans = [each for each in lane["spans"] if each["kind"] == policy]
            striped = [
                any(each["from"] < year < each["to"] for each in spans) for year in rows.index
            ]
            assert striped == rows[column].astype(bool).tolist()
        for mark in lane["marks"]:
            assert figures(mark["text"]) == [mark["year"] // 1]
            for policy, verb in re.findall(r"(\w+) (introduced|ended)", mark["text"]):
                assert rows[columns[policy]][math.ceil(mark["year"])] == (verb == "introduced")
                checked.add("election")
    assert checked == {"decision", "election"}
