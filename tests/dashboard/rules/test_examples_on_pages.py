"""Every example that a page gives runs where it is given."""

import html
import re
from pathlib import Path

import pytest

import dashboard
from abm.rules.formulas.errors import FormulaError
from abm.rules.formulas.formula import Formula
from abm.rules.ready import READY_RULES
from dashboard.explore.earth import Explore
from dashboard.rules.editor import Editor
from dashboard.rules.words import TABS
from dashboard.shell.runs import simulate
from dashboard.shell.setup import Setup
from dashboard.widgets.settings import all_settings, typed_value

SMALL = {
    "earth": {"end_year": 2100, "n_individuals": 120, "governance": "fixed"},
    "world": {"end_year": 2100, "n_individuals": 100, "n_cells": 10, "governance": "fixed"},
}


def run(model, **settings):
    finished = simulate(lambda: None, Setup.of(model, **SMALL[model] | settings))
    assert finished.stop_reason == ""


def advised(slip):
    with pytest.raises(FormulaError) as caught:
        Formula(slip, ["warming"])
    return caught.value.problem.partition(": ")[2].removesuffix(".")


@pytest.mark.parametrize("model", SMALL)
def test_the_example_in_each_empty_box_runs(model):
    editors = {name: Editor(Setup.of(model), {"rule": name}) for name in TABS}
    run(model, **{name: each.describe()["example"] for name, each in editors.items()})


@pytest.mark.parametrize("model", SMALL)
def test_the_examples_in_help_and_advice_run_as_any_rule(model):
    editor = Path(dashboard.__file__).parent.rglob("we-rule-editor.vue")
    words = " ".join(html.unescape(next(editor).read_text("utf-8")).split())
    examples = [
        re.search(r"like this: (.*?)\. ", words)[1],
        advised("1 if 2"),
        advised("1 and < 2"),
    ]
    for example in examples:
        run(model, end_year=2030, **dict.fromkeys(TABS, example))
    meanings = [each.meaning for each in Editor(Setup.of(model)).kind.quantities.values()]
    (picking,) = re.findall(r": (\w+ < [\d.]+)", " ".join(meanings))
    run(model, end_year=2030, awareness_rule=picking)


@pytest.mark.parametrize("model", SMALL)
def test_the_ready_rules_run(model):
    for ready in READY_RULES.values():
        run(model, end_year=2035, **ready.parameters)


def test_the_examples_in_all_settings_run():
    setup, panel = Explore.default_setup(), Explore.panel
    found = {
        field["name"]: typed_value(panel, setup, field["name"], example[1])
        for field in all_settings(panel, setup)
        if (example := re.search(r"(?:such as|as in) (.*[0-9].*)", field["help"]))
    }
    assert {"decisions", "carbon_price", "dividend"} <= found.keys()
    run("earth", end_year=2045, governance="voters", **found)
