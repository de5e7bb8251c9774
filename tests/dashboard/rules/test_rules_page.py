import runpy
from pathlib import Path
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from abm import EarthModel
from abm.earth.rules import RULES
from abm.rules.ready import READY_RULES
from benchmarks.browser import settle
from dashboard.rules.editor import Editor
from dashboard.rules.plot import drawing
from dashboard.rules.ranges import Range
from dashboard.shell.setup import Setup
from tests.dashboard.screens import PHONE, both_in_view, flaws, flaws_at_every_size, resize

SHORT = {"preset": "current-policies", "end_year": 2035, "n_individuals": 120}
SMALL_WORLD = {"model": "world", "preset": "copan-2017", "n_cells": 10, "end_year": 2005}
THERMOSTAT = "100 * max(0, warming - 1.5)"


def address(**fields):
    return f"/rules?{urlencode(SHORT | fields)}"


def points(visitor, line=0):
    return dict(visitor.detail["plot"]["lines"][line]["points"])


def test_a_rule_is_drawn_as_it_is_typed_and_run_beside_the_built_in_one(visitor):
    visitor.open(address()).do("rule", value="policy_rule")
    visitor.do("draft", name="policy_rule", value=THERMOSTAT)
    assert points(visitor) == pytest.approx({x: 100 * max(0, x - 1.5) for x in points(visitor)})
    assert len(visitor.result["figures"]) == 1 and visitor.view["unrun"]

    visitor.do("run")
    expected = []
    for seed in range(1, 5):
        model = EarthModel(**SHORT, policy_rule=THERMOSTAT, rng=seed)
        model.run_model()
        expected.append(model.tables()["world"]["friendly_share"].iloc[-1])
    assert visitor.line("Your rules")[-1] == pytest.approx(25 * sum(expected), abs=1e-3)
    assert visitor.line("Your rules", 1)[-1] < visitor.line("Built-in rules", 1)[-1]


def test_the_built_in_vote_is_first_drawn_against_the_swing(visitor):
    assert visitor.open(address(rule="election_rule")).detail["against"] == "swing"


def test_a_share_next_to_nothing_is_shown_as_0():
    kind, p = RULES["awareness_rule"], EarthModel.resolve(None, {})
    seen = dict.fromkeys(kind.quantities, Range(-6.3e-5, 0.002, 0.018))
    chips = {each["name"]: each["range"] for each in drawing(kind, "", "", seen, p)["quantities"]}
    assert chips["bill"] == "0 to 0.018"


def test_quantities_that_depend_on_each_other_move_together_in_the_plot(visitor):
    visitor.open(address(awareness_rule="disagree_share > 0.5", against="friends_share"))
    others, supporters = points(visitor, 0), points(visitor, 1)
    assert (others[0.25], others[0.75], supporters[0.25], supporters[0.75]) == (0, 1, 1, 0)


@pytest.mark.parametrize("model", ["earth", "world"])
def test_every_rule_can_be_drawn_against_every_quantity(visitor, model):
    settings = SMALL_WORLD if model == "world" else {"model": model}
    visitor.open(address(policy_rule="1 / (carbon_price - year)", **settings))
    for tab in visitor.view["tabs"]:
        for each in visitor.do("rule", value=tab["name"]).detail["quantities"]:
            visitor.do("against", value=each["name"])
            assert visitor.detail["plot"]["x_label"].lower().startswith(each["name"])
            assert len(points(visitor)) > 1 and not visitor.error
            assert max(points(visitor)) >= 100 or not each["name"].endswith("_price")
            if tab["name"] != "policy_rule":
                assert not visitor.detail["plot"]["caution"], each


def test_the_link_brings_back_rules_drafts_and_the_plot(visitor):
    visitor.open(address()).do("ready", value="committed-minority")
    visitor.do("slide", name="rule_share", value=30).do("region", value="India")
    visitor.do("rule", value="election_rule").do("against", value="swing")
    visitor.do("draft", name="election_rule", value="0.5 + swnig")
    assert visitor.view["mistake"]["parts"] == ["0.5 + ", "swnig", ""]
    before = visitor.view, visitor.detail, visitor.result
    assert visitor.open(address()).view["region"] == ""
    visitor.open(before[0]["link"])
    assert (visitor.view, visitor.detail, visitor.result) == before
    assert visitor.view["share"] is False and visitor.view["region"] == "India"


def test_a_stored_link_opens(visitor):
    visitor.open((Path(__file__).parents[2] / "formats" / "rules-link-v1.txt").read_text().strip())
    assert not visitor.error and visitor.detail["against"] == "age"
    assert visitor.view["text"] == "age / 200 + 0.1" and visitor.view["unrun"]
    assert (visitor.view["share"]["value"], visitor.view["region"]) == (40, "India")


def test_the_script_keeps_a_change_in_mid_run(visitor, tmp_path):
    visitor.open(address(imitation_rule="0.5", **{"2030.carbon_price": 200}))
    (tmp_path / "rules.py").write_text(visitor.do("download", table="python").download["text"])
    assert runpy.run_path(str(tmp_path / "rules.py"))["model"].regions[0].carbon_price == 200
    assert "mid-run" in visitor.open(address(**{"2030.policy_rule": 9})).error


@pytest.mark.parametrize("settings", [{"model": "earth"}, SMALL_WORLD])
def test_the_script_prints_the_figures_of_the_page(visitor, tmp_path, capsys, settings):
    visitor.open(address(**settings)).do("ready", value="committed-minority")
    (tmp_path / "rules.py").write_text(visitor.do("download", table="python").download["text"])
    runpy.run_path(str(tmp_path / "rules.py"))
    assert capsys.readouterr().out.replace("degrees", "°C").splitlines() == [
        f"{each['name']}, {visitor.result['year']}: {each['warming']}, {each['support']} support"
        for each in visitor.result["figures"]
    ]


@pytest.mark.parametrize("settings", [{"model": "earth"}, SMALL_WORLD])
def test_a_rule_for_a_share_is_charted_and_marked_among_its_followers(visitor, settings):
    visitor.open(address(**settings)).do("ready", value="committed-minority")
    assert "among the 10 %" in visitor.result["charts"][0]["title"]
    assert set(visitor.line("Your rules")) == {100} and visitor.line("Built-in rules")[0] < 90
    visitor.open(visitor.view["watch"])
    people = visitor.detail["crowd"]
    for opinions, marks in zip(people["friendly"], people["following"], strict=True):
        assert marks.count("1") == pytest.approx(len(marks) / 10, abs=2.5)
        assert {each for each, mark in zip(opinions, marks, strict=True) if mark == "1"} == {"1"}


def test_a_rule_for_one_region_is_charted_and_watched_there(visitor):
    visitor.open(address(policy_rule="300", rule_region="european union"))
    assert visitor.result["charts"][1]["title"] == "Carbon price in european union"
    assert visitor.line("Your rules", 1)[-1] == 300 > 3 * visitor.line("Built-in rules", 1)[-1]
    visitor.open(visitor.view["watch"])
    assert "We govern the European Union" in visitor.detail["cards"][0]["lead"]


def test_a_ready_rule_and_another_scenario_keep_what_was_set_or_say_so(visitor):
    visitor.open(address(awareness_rule="0.25", **{"2030.dividend": 1}))
    visitor.do("slide", name="rule_share", value=30).do("region", value="India")
    view = visitor.do("ready", value="contrarian").view
    assert (view["share"]["value"], view["region"]) == (30, "India")
    assert "0.25" in view["message"]["text"] and "30 % stays" in view["message"]["text"]
    visitor.send("scenario", value="earth nash")
    assert "2030.dividend" in visitor.view["link"] and "2035" in visitor.view["message"]["text"]
    visitor.send("scenario", value="world coupled")
    assert all(each in visitor.view["message"]["text"] for each in ("India", "from 2030"))
    visitor.send("ready", value="")
    assert "Rule share: 0.3" in visitor.view["message"]["text"]


def test_watch_gets_a_rule_that_was_only_typed_or_says_that_it_lacks_it(visitor):
    visitor.open(address(model="earth")).do("draft", name="policy_rule", value="300")
    assert visitor.open(visitor.view["watch"]).view["message"] is None
    assert visitor.result["maps"]["price"]["blocs"][-1] == [300] * 12
    visitor.open("/rules").do("draft", name="election_rule", value="0.5 +")
    assert (
        "lacks your Voting rule. Mend"
        in visitor.open(visitor.view["watch"]).view["message"]["text"]
    )
    visitor.open("/rules").do("draft", name="election_rule", value="0.5")
    assert "lacks your Voting rule. Tap" in visitor.open("/watch").view["message"]["text"]


def test_a_red_message_goes_once_a_good_rule_is_typed(visitor):
    assert visitor.open(address(imitation_rule="age")).view["failure"]
    assert not visitor.do("draft", name="imitation_rule", value="age / 200").view["failure"]
    assert visitor.open(address(imitation_rule="aeg")).error
    assert not visitor.do("draft", name="imitation_rule", value="0.5").error


def test_a_rule_that_fails_is_kept_and_explained(visitor):
    visitor.open(address(imitation_rule="age"))
    assert "The Talking rule fails for person" in visitor.view["failure"]
    assert "leaves 0 to 1" in visitor.detail["plot"]["caution"]
    assert [each["name"] for each in visitor.result["figures"]] == ["Built-in rules"]
    assert visitor.view["text"] == "age"
    assert visitor.do("built_in").view["failure"] == ""
    assert "imitation_rule=" not in visitor.view["link"]
    visitor.do("draft", name="imitation_rule", value="0.1 + 1 / (age < 0)").do("run")
    assert visitor.view["failure"].endswith("divides by zero. Look at: 1 / (age < 0)")


def test_watch_tells_of_the_one_price_that_a_rule_gives_all(visitor):
    visitor.open(address(model="earth", policy_rule="300")).open(visitor.view["watch"])
    assert any("prices, to 300 $ per tonne" in each["text"] for each in visitor.result["news"])


def test_a_rule_that_another_world_cannot_read_is_not_lost():
    editor = Editor(Setup.of("earth", awareness_rule="heat > 1", policy_rule="9", rule_share=0.5))
    editor.move_to(Setup.of("world"))
    assert editor.setup.keywords == {"policy_rule": "9", "rule_share": 0.5}
    assert editor.describe()["mistake"]["parts"] == ["", "heat", " > 1"]


def test_a_ready_rule_replaces_only_the_rules_of_its_agent():
    editor = Editor(Setup.of("earth", policy_rule="9"))
    editor.type("election_rule", "half typed")
    for name in ("committed-minority", "majority"):
        editor.take_ready(name)
    assert editor.setup.keywords == {"policy_rule": "9", **READY_RULES["majority"].parameters}
    assert editor.text("election_rule") == "half typed"


@pytest.mark.parametrize("model", ["earth", "world"])
def test_the_ready_rules_fit_both_worlds(model):
    for name, ready in READY_RULES.items():
        shown = Editor(Setup.of(model, **ready.parameters)).describe()
        assert (shown["ready"], shown["idle"], shown["mistake"]) == (name, None, None)


@pytest.mark.parametrize(
    ("preset", "settings", "told"),
    [
        ("voters", {"awareness_rule": "1"}, ""),
        ("voters", {"awareness_rule": "1", "rule_share": 0.1}, "Only 10 % of people"),
        ("voters", {"awareness_rule": "1", "rule_share": 0}, "needs some people"),
        ("voters", {"election_rule": "1", "rule_region": "India"}, "only to: India"),
        ("nash", {"election_rule": "1"}, "needs a scenario in which voters decide"),
        ("current-policies", {"election_rule": "1"}, "needs elections"),
        ("voters", {"election_rule": "1", "policy_rule": "9"}, "does not use mandate"),
        ("nash", {"imitation_rule": "1"}, "do not listen"),
        ("voters", {"imitation_rule": "1", "policy_rule": "9"}, "do not listen"),
        ("voters", {"imitation_rule": "1", "policy_rule": "9 * mandate"}, ""),
        ("current-policies", {"imitation_rule": "1", "policy_rule": "friendly_share"}, ""),
        ("voters", {"policy_rule": "0"}, "subsidy and adaptation are fixed"),
    ],
)
def test_what_would_make_a_run_puzzling_is_said_in_plain_words(preset, settings, told):
    shown = Editor(Setup.of("earth", preset, **settings)).describe()
    said = shown["idle"] or shown["note"]
    assert told in said and bool(said) == bool(told) and not {"_", "="} & set(said)


@pytest.mark.parametrize(("text", "told"), [("sin(year)", "sqrt, exp"), ("mood", "are below")])
def test_an_unknown_word_leads_to_those_that_exist(text, told):
    editor = Editor(Setup.of("earth"), {"draft_awareness_rule": text})
    assert told in editor.describe()["mistake"]["problem"]


def test_a_student_writes_a_rule_on_a_phone(app, tmp_path):
    page = app(address(), *PHONE)
    box = page.locator("#formula")
    expect(page.locator(".verdict")).to_contain_text("Change the formula")
    box.fill("0.3 if freinds_share > 0.5 else 0")
    expect(page.locator("mark")).to_have_text("freinds_share")
    expect(page.locator(".problem")).to_contain_text("Did you mean 'friends_share'?")
    assert flaws(page) == []

    resize(page, (320, 568))
    assert flaws(page) == []
    resize(page, PHONE)

    box.fill("0.3 if 0.5 <")
    page.get_by_role("button", name="friends_share").tap()
    page.get_by_role("button", name="Insert").tap()
    page.keyboard.type("else 0")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("Your rules")
    settle(page)
    assert box.input_value() == "0.3 if 0.5 < friends_share else 0"
    assert both_in_view(page.get_by_role("slider"), page.locator(".verdict"))
    assert both_in_view(box, page.locator(".shape"))
    assert flaws_at_every_size(page) == {}

    with page.expect_download() as download:
        page.get_by_role("button", name="Download as Python").tap()
    download.value.save_as(tmp_path / "my_rules.py")
    script = runpy.run_path(str(tmp_path / "my_rules.py"))
    person = next(e for e in script["model"].individuals if e.share_of_friends(True) > 0.5)
    assert (type(person).__name__, person.switch_probability()) == ("MyPerson", 0.3)
