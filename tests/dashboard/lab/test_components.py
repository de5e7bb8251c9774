"""The lab without a browser: what its cards are given, against the model's own figures."""

import random
import sys

import ipyvue
import ipyvuetify
import ipywidgets
import pytest
import solara
from mesa.visualization import SolaraViz
from mesa.visualization.utils import force_update

import abm
from abm import EarthModel, Person
from abm.core.registry import MODEL_CLASS_NAMES
from abm.core.user_code import load_code
from dashboard import lab
from dashboard.lab.live import LiveRun
from dashboard.lab.page import _offered
from dashboard.lab.shared import chosen, text_of

SMALL = {"n_individuals": 120, "mean_degree": 4, "end_year": 2040}
SETTINGS = {
    "earth": SMALL,
    "world": {"preset": "no-policy", "n_individuals": 100, "n_cells": 10, "end_year": 2005},
    "susclime": {"preset": "exp-3e", "end_year": 2000},
    "madiams": {"end_year": 10},
    "bahama": {"preset": "bau", "end_year": 2045, "horizon_year": 2105},
}


class Moody(Person):
    """Asking it draws a random number and leaves a mark."""

    asked = 0

    def concern(self):
        self.asked += 1
        return super().concern() + self.random.random() - 0.5


class Cards:
    def __init__(self, element):
        chosen.set(None)
        self.root, self.context = solara.render(element, handle_error=False)

    def all(self):
        return [each for each in below(self.root) if hasattr(each, "error")]

    def having(self, trait, value=None):
        found = (each for each in below(self.root) if isinstance(each, ipyvue.VueTemplate))
        return next(e for e in found if hasattr(e, trait) and value in (None, getattr(e, trait)))


def below(widget):
    yield widget
    for each in (*(getattr(widget, "children", ()) or ()), *(getattr(widget, "items", ()) or ())):
        if isinstance(each, ipywidgets.Widget):
            yield from below(each)


@pytest.fixture
def draw():
    drawn = []
    yield lambda element: drawn.append(Cards(element)) or drawn[-1]
    for each in drawn:
        each.context.close()


def repeated(python):
    exec(python, names := {})
    return names["model"]


def assert_same(first, second):
    assert all(each.equals(second.tables()[name]) for name, each in first.tables().items())


@pytest.mark.parametrize("name", MODEL_CLASS_NAMES)
def test_every_model_shows_every_agent_attribute_and_column(draw, name):
    cards = draw(lab.Lab(name, **SETTINGS[name]))
    bar, chart, inspector = (cards.having(each) for each in ("can_step", "ticks", "kin"))
    bar.vue_step(None)
    for number, _ in inspector.kin:
        inspector.vue_pick(number)
        assert (inspector.error, inspector.current, bool(inspector.peers)) == ("", number, True)
    for key in [key for _, options in chart.menu for key, _ in options][::3]:
        chart.vue_choose(key)
        assert (chart.error, chart.column) == ("", key)
    pictures = [each for each in cards.all() if hasattr(each, "drawing")]
    assert len(pictures) == 2 * (name in ("earth", "world"))
    for picture in pictures:
        for key in [key for _, options in picture.menu for key, _ in options]:
            picture.vue_colour_by(key)
            assert (picture.error, len(picture.colours)) == ("", len(picture.drawing["shapes"]))
    while bar.can_step:
        bar.vue_step(None)
    world = repeated(bar.python).tables()["world"].iloc[-1]
    assert [float(exact) for *_, exact in bar.figures] == [world[n] for n, *_ in bar.figures]
    assert [each.error for each in cards.all() if each.error] == []


def test_looking_changes_nothing_though_a_rule_draws_and_remembers(draw):
    model, plain = (EarthModel(**SMALL, individual_class=Moody, rng=1) for _ in "12")
    draw(solara.Column(children=[lab.Inspector(model), lab.NetworkGraph(model, "concern")]))
    draw(lab.CountryMap(model, "person.concern"))
    while model.running:
        model.step()
        force_update()
    plain.run_model()
    assert_same(model, plain)
    assert [each.asked for each in model.people] == [each.asked for each in plain.people]


@pytest.mark.parametrize("seed", range(4))
def test_any_order_of_actions_equals_its_python(seed):
    run, dice = LiveRun(EarthModel, SMALL), random.Random(seed)
    moves = {"conformity": 4, "bill_weight": 200, "homophily": 0.5, "climate_sensitivity": 5}
    for _ in range(25):
        name, luck = dice.choice(list(moves)), dice.random()
        if luck < 0.3:
            run.set_parameter(name, str(moves[name] * dice.uniform(0.4, 1)))
        else:
            run.reset() if luck < 0.38 else run.step()
        assert run.error == run.refusal == ""
    while run.can_step:
        run.step()
    assert_same(run.model, repeated(run.python()))
    run.reset()
    assert run.waiting() == {} and "model.change" not in run.python()


def test_a_slider_acts_now_if_it_can_and_else_after_reset():
    run = LiveRun(EarthModel, SMALL)
    run.set_parameter("conformity", "3")
    run.step()
    run.set_parameter("bill_weight", "80")
    run.set_parameter("homophily", "0.1")
    assert run.model.first_parameters.conformity == 3
    assert (run.model.changes, run.waiting()) == (
        ({"year": 2024, "bill_weight": 80},),
        {"homophily": 0.1},
    )
    for name, typed, told in [
        ("conformity", "much", "must be a number"),
        ("emissions_file", "x", "names a file"),
    ]:
        run.set_parameter(name, typed)
        assert told in run.refusal and run.model.year == 2024


def test_the_cards_show_the_models_figures(draw):
    model = EarthModel(**SMALL, rng=1)
    model.run_until(10)
    parts = [lab.CountryMap(model, "warming"), lab.NetworkGraph(model), lab.Chart(model, "co2_ppm")]
    cards = draw(solara.Column(children=[*parts, lab.Inspector(model), lab.EventLog(model)]))
    globe, network = cards.having("title", "Map"), cards.having("title", "Network")
    countries = {each.name: each for each in model.cells}
    names = [name for _, name in globe.drawing["shapes"]]
    assert globe.readings == [text_of(countries[each].warming) for each in names]
    assert cards.having("ticks").lines[0][3] == model.tables()["world"].co2_ppm.tolist()

    globe.vue_pick(names.index("India"))
    people = countries["India"].social_system.individuals
    assert network.readings == [text_of(each.friendly) for each in people]
    drawing = network.drawing
    network.vue_pick(3)
    concern = cards.having("kin").rules[0]
    assert sum(float(value) for _, value, *_ in concern["terms"]) == pytest.approx(
        people[3].concern(), abs=2e-3
    )
    model.run_model()
    force_update()
    assert network.drawing == drawing and network.readings == [text_of(e.friendly) for e in people]


def test_an_edit_acts_and_is_repeated_and_a_bad_one_is_refused(draw):
    cards = draw(lab.Lab(EarthModel, **SMALL))
    bar, inspector = cards.having("can_step"), cards.having("kin")
    bar.vue_step(None)
    for change, told in [(["leaning", "nan"], "must be a number"), (["heat", "1"], "cannot be")]:
        inspector.vue_edit(change)
        assert told in inspector.said[0]
    inspector.vue_edit(["leaning", "-9"])
    inspector.vue_pick(inspector.kin[2][0])
    inspector.vue_edit(["mandate", "1"])
    while bar.can_step:
        bar.vue_step(None)
    again, unedited = (
        repeated(bar.python),
        bar.python.replace(".mandate = ", ".mandate + ").replace(".leaning = ", ".leaning + "),
    )
    assert again.individuals[0].leaning == -9 and float(bar.figures[0][3]) == again.warming
    assert again.warming != repeated(unedited).warming


def test_the_run_before_stays_in_grey(draw):
    cards = draw(lab.Lab(EarthModel, **SMALL))
    bar, chart = cards.having("can_step"), cards.having("ticks")
    for _ in range(3):
        bar.vue_step(None)
    first = chart.lines[0][3]
    bar.vue_reset(None)
    cards.having("groups").vue_move(["climate_sensitivity", "5"])
    assert (chart.earlier[0][3], len(chart.lines[0][3])) == (first, 1)


def test_a_rule_that_fails_is_shown_with_its_line(draw):
    class Broken(Person):
        def learn(self):
            return 1 / 0

    cards = draw(lab.Lab(EarthModel, **SMALL, individual_class=Broken))
    bar = cards.having("can_step")
    while bar.can_step:
        bar.vue_step(None)
    assert "ZeroDivisionError" in bar.error and bar.error.endswith("return 1 / 0")
    cards.having("groups").vue_move(["conformity", "3"])
    assert "ZeroDivisionError" in bar.error  # it is why Play is still off
    bar.vue_reset(None)
    assert (bar.error, bar.can_step) == ("", True)


def test_they_work_in_mesas_own_page(draw):
    model = EarthModel(**SMALL, rng=1)
    parts = [lab.CountryMap, lab.NetworkGraph, lab.Chart, lab.Inspector, lab.Sliders, lab.EventLog]
    given = SMALL | {"rng": 1} | lab.model_params(model, "conformity", "voting", "carbon_price")
    assert given["conformity"].value == model.parameters.conformity
    cards = draw(
        solara.AppLayout(children=[SolaraViz(model, components=parts, model_params=given)])
    )

    def click(label):
        cards.context.find(ipyvuetify.Btn, children=[label]).widget.click()

    click("Step")
    cards.having("groups").vue_move(["bill_weight", "80"])
    assert model.changes == ({"year": 2024, "bill_weight": 80},)
    click("Reset")
    chart = cards.having("ticks")
    assert (len(chart.lines[0][3]), len(chart.earlier[0][3])) == (1, 2)


@pytest.mark.parametrize("name", MODEL_CLASS_NAMES)
def test_each_end_of_each_slider_is_allowed(draw, name):
    cards = draw(lab.Lab(name, **SETTINGS[name]))
    declared = abm.core.registry.model_class(name).parameter_class.declarations()
    tracks = {
        e["name"]: e["track"]
        for _, group in cards.having("groups").groups
        for e in group
        if e["track"]
    }
    assert len(tracks) > 5
    for key, (low, high, step) in tracks.items():
        assert declared[key].low <= low < high <= declared[key].high and 0 < step <= high - low, key


def test_new_code_keeps_what_the_visitor_set_but_not_what_was_given():
    earlier = LiveRun(EarthModel, SMALL | {"conformity": 1.5})
    earlier.set_seed("7")
    earlier.set_parameter("bill_weight", "80")
    run, other = (
        LiveRun(EarthModel, SMALL | {"individual_class": Moody}),
        LiveRun(abm.MadiamsModel, {}),
    )
    run.take_over(earlier)
    other.take_over(earlier)
    p = run.model.parameters
    assert (run.model.seed, p.bill_weight, p.conformity, other.model.seed) == (7, 80, 2, 1)


def test_a_refusal_stays_by_the_sliders_while_the_model_plays(draw):
    cards = draw(lab.Lab(EarthModel, **SMALL))
    sliders = cards.having("groups")
    sliders.vue_move(["conformity", "much"])
    cards.having("can_step").vue_step(None)
    assert "must be a number" in sliders.said[0]
    sliders.vue_move(["conformity", "3"])
    assert sliders.said == []


def test_settings_outlast_a_version_that_cannot_be_built():
    first, mended = LiveRun(EarthModel, SMALL), LiveRun(EarthModel, SMALL)
    first.set_parameter("bill_weight", "80")
    broken = LiveRun(EarthModel, SMALL | {"individual_class": int})
    broken.take_over(first)
    mended.take_over(broken)
    assert (broken.model, mended.model.parameters.bill_weight) == (None, 80)


def test_the_python_imports_from_the_users_file(mine, monkeypatch):
    monkeypatch.syspath_prepend(mine.parent)
    monkeypatch.delitem(sys.modules, "mine", raising=False)
    parts = load_code(mine).keywords({"individual_class": ["Activist"]})
    again = repeated(LiveRun(EarthModel, SMALL | parts).python())
    assert type(again.individuals[0]) is sys.modules.pop("mine").Activist


def test_a_component_that_the_class_always_has_gets_no_tick(mine):
    frost = "from abm import EarthModel\nclass Frost(EarthModel):\n    components = [Permafrost]\n"
    mine.write_text(mine.read_text() + frost)
    code = load_code(mine)
    assert _offered(EarthModel, code)["components"] == ["Permafrost"]
    assert _offered(code.kinds_of(EarthModel)["Frost"], code) == {"individual_class": ["Activist"]}


def test_the_agent_whose_rule_failed_can_still_be_inspected(draw):
    class Late(Person):
        def concern(self):
            return 1 / (self.model.year < 2025)

    cards = draw(lab.Lab(EarthModel, **SMALL, individual_class=Late))
    bar, inspector = cards.having("can_step"), cards.having("kin")
    while bar.can_step:
        bar.vue_step(None)
    assert "ZeroDivisionError" in inspector.said[0] and inspector.rows and inspector.kin
    assert float(bar.year) == cards.having("ticks").lines[0][2][-1]
