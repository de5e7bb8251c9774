"""Earth's first screen, driven by the actions that a browser sends."""

from dataclasses import replace

import numpy as np
import pytest

from abm import EarthModel
from abm.earth.uncertainty import draws
from dashboard.explore.earth import UNKNOWNS
from dashboard.shell.setup import Setup
from dashboard.sweep.grid import grid
from dashboard.widgets.earth_controls import EARTH_PANEL

SHORT = "/?model=earth&end_year=2040"


def world(**settings):
    model = EarthModel(**{"rng": 1} | settings)
    model.run_model()
    return model.tables()["world"]


def close_to(values):
    return pytest.approx(list(values), rel=1e-5)


def controls(visitor):
    return {each["name"]: each for group in visitor.view["groups"] for each in group["controls"]}


def test_the_first_screen_is_earth_after_its_record_and_beside_todays_policies(visitor):
    chart = visitor.open("/").result["charts"][1]
    assert visitor.line("This run", 1) == close_to(world()["warming"])
    assert visitor.line("Today's policies", 1) == close_to(
        world(preset="current-policies")["warming"]
    )
    # Indicators of Global Climate Change 2024
    assert visitor.line("Observed", 1)[-1] == pytest.approx(1.44, abs=0.01)
    assert [mark["label"] for mark in chart["marks"]] == ["Today", "1.5 °C", "2 °C"]


@pytest.mark.parametrize("preset", ["voters", "dividend", "club"])
def test_you_start_at_todays_policies(visitor, preset):
    visitor.open(f"{SHORT}&preset={preset}&climate_sensitivity=4")
    visitor.do("slide", name="governance", value="fixed")
    assert visitor.line("This run", 1) == visitor.line("Today's policies", 1)
    assert controls(visitor)["carbon_price"]["at_zero"] == "as today"
    visitor.do("slide", name="carbon_price", value=120).do("slide", name="clean_subsidy", value=30)
    expected = world(
        preset="current-policies",
        end_year=2040,
        climate_sensitivity=4,
        carbon_price="2035:120",
        clean_subsidy="2035:0.3",
    )
    assert visitor.line("This run", 1) == close_to(expected["warming"])
    assert (
        visitor.do("slide", name="governance", value="voters")
        .view["link"]
        .endswith("preset=voters&seed=1&climate_sensitivity=4&end_year=2040")
    )


@pytest.mark.parametrize("more", ["", "&separate=DEU,BRA&parties=3&start_year=2013"])
def test_the_layers_add_up_to_the_record_and_then_to_the_run(visitor, more):
    visitor.open(f"{SHORT}&preset=current-policies&charts=blocs,sources{more}")
    table = visitor.visit.page.run.tables["world"].set_index("year")
    # In 2000: Global Carbon Budget 2024 and the Energy Institute's Statistical Review.
    totals = (("fossil_co2", 25.5), ("energy_ej", 396))
    for chart, (column, in_2000) in zip(visitor.result["charts"], totals, strict=True):
        layers = np.array([each["points"] for each in chart["lines"] if each.get("layer")])
        assert (layers[:, :, 0] == np.arange(1990, 2041)).all() and layers.min() >= 0
        assert layers[:, -len(table) :, 1].sum(axis=0).tolist() == close_to(table[column])
        assert layers[:, 10, 1].sum() == pytest.approx(in_2000, rel=0.01)


def test_the_range_draws_what_is_not_known_and_keeps_what_was_set(visitor):
    visitor.open(f"{SHORT}&preset=current-policies&damage_at_3k=0.1&range=true")
    visitor.wait(lambda: visitor.view["band"]["done"] is None)
    ends = sorted(
        world(preset="current-policies", end_year=2040, rng=seed, **drawn | {"damage_at_3k": 0.1})[
            "warming"
        ].iloc[-1]
        for seed, drawn in enumerate(draws(20, list(UNKNOWNS)), start=1)
    )
    (band,) = visitor.result["charts"][1]["bands"]
    assert band["points"][-1] == close_to([2040, ends[1], ends[-2]])
    assert ends[-2] - ends[1] > 0.1  # chance alone moves nothing under fixed policies


def test_a_link_brings_back_the_charts_and_the_pinned_run(visitor):
    visitor.open(SHORT).do("pin", value=True).do("chart", slot=0, value="world.carbon_price")
    shown, link = visitor.do("preset", value="below-2k").result, visitor.view["link"]
    assert "Pinned" not in str(visitor.open(SHORT).result["charts"])
    assert visitor.open(link).result == shown


def test_a_change_that_these_charts_cannot_show_says_where_to_look(visitor):
    visitor.open(f"{SHORT}&preset=current-policies").do("slide", name="outreach", value=100)
    assert "People willing to pay" in visitor.view["message"]["text"]


def test_the_headline_tells_of_repeals(visitor):
    notes = visitor.open("/?model=earth&preset=high-price&end_year=2050").result["headline"][
        "notes"
    ]
    assert "cut their price along the way" in " ".join(notes)
    notes = visitor.open("/world?initial_friendly_share=1&end_year=2025").result["headline"][
        "notes"
    ]
    assert "repeal a fossil ban in 2017" in notes[0]


def test_a_typed_rule_is_told_in_place_of_the_scenarios_line():
    told = EARTH_PANEL.describe(Setup.of("earth", policy_rule="50"))
    assert "your own formula for policy" in told["about"]
    assert told["groups"][0]["controls"][1]["idle"] == "Your rule sets the policy."


def test_every_scenario_has_a_plain_name_and_line_and_shows_its_paths():
    presets = EarthModel.presets()
    assert EARTH_PANEL.preset_labels.keys() == EARTH_PANEL.preset_lines.keys() == presets.keys()
    for preset in presets:
        EARTH_PANEL.describe(Setup.of("earth", preset))
    setup = Setup.of("earth", "below-2k")
    assert EARTH_PANEL.describe(setup)["groups"][0]["controls"][1]["reading"].startswith(
        "90 to 500"
    )
    assert "set by bloc" in EARTH_PANEL.summary(setup.changed({"carbon_price": "China=2030:50"}))


@pytest.mark.parametrize(
    ("settings", "sentence"),
    [
        ("end_year=2025", "It stays under 1.5 °C until 2025."),
        ("end_year=2015&start_year=2005", "Both runs start from the world of 2005"),
        ("end_year=2031&preset=club-without-levy", "By 2025 all have left the climate club."),
        ("end_year=2031&preset=club", "The climate club holds"),
        ("preset=below-2k&2060.climate_sensitivity=1.5", "It peaks at"),
    ],
)
def test_the_headline_tells_what_the_last_figure_hides(visitor, settings, sentence):
    notes = visitor.open(f"/?model=earth&{settings}").result["headline"]["notes"]
    assert sentence in " ".join(notes).replace("\N{NO-BREAK SPACE}", " ")


def test_a_second_tap_on_you_keeps_your_policy(visitor):
    link = visitor.open(f"{SHORT}&preset=current-policies&carbon_price=2035:200").view["link"]
    assert visitor.do("slide", name="governance", value="fixed").view["link"] == link


def test_separated_countries_can_be_told_apart(visitor):
    charts = "charts=social_systems.carbon_price,blocs"
    lines = visitor.open(f"{SHORT}&separate=DEU,GBR&{charts}").result["charts"][0]["lines"]
    assert len({(each["color"], each["dash"]) for each in lines}) == 14


def test_a_sweep_varies_a_policy_and_offers_only_what_it_can_start(visitor):
    visitor.open("/sweep?model=earth&preset=current-policies&end_year=2030&x=carbon_price,0,100,2")
    expected = world(preset="current-policies", end_year=2030, carbon_price=100)["warming"].iloc[-1]
    assert visitor.result["chart"]["lines"][0]["points"][-1] == close_to([100, expected])
    assert visitor.result["chart"]["x_label"] == "Carbon price ($ per tonne)"
    plan = replace(visitor.visit.page.plan, setup=Setup.of("earth"))
    for each in visitor.view["parameters"]:
        assert len(grid(plan.setup, [plan.first_axis(each["value"], 3)])) > 1
