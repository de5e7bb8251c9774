"""Every parameter of every model either takes effect from its year, or is refused."""

from functools import cache

import pytest

from abm.core.registry import model_class
from abm.errors import InputError

_EARTH = {"end_year": 2034, "n_individuals": 120, "parties": 3, "horizon": 30}
_EARTH |= {"awareness_fraction": 0.6, "learning_fraction": 0.6, "election_term": 1}
_EARTH |= {"introduce_margin": 0.02, "keep_margin": 0.02, "planning_interval": 3}
_WORLD = {"end_year": 2008, "n_cells": 8, "n_social_systems": 4, "n_individuals": 60}
_WORLD |= {"mean_degree": 6, "awareness_fraction": 0.6, "learning_fraction": 0.6}
_WORLD |= {"election_term": 0.5, "planning_interval": 2}
_SUSCLIME = {"end_year": 2004, "horizon": 10, "search_budget": 8, "vulnerability": 0.1}

#: The year of the change, and settings under one of which each parameter matters soon after.
CASES = {
    "earth": (2027, [
        _EARTH | {"governance": "fixed", "carbon_price": 150, "adaptation": 0.01, "dividend": 0.3},
        _EARTH | {"governance": "fixed", "club_price": 50, "club_member": "2026:0.5"},
        _EARTH | {"governance": "cooperative"},
        _EARTH | {"governance": "cooperative", "walkout": "Developed", "walkout_year": 2031},
        _EARTH | {"governance": "fixed", "awareness_rule": "0.5"},
    ]),
    "world": (2002, [
        _WORLD | {"preset": "copan-2017", "initial_friendly_share": 0.55},
        _WORLD | {"preset": "no-policy", "mandate": False, "tax_level": 50, "subsidy_level": 10,
                  "adaptation_level": 0.01, "market": True, "shock_size": 0.1, "shock_year": 2005},
        _WORLD | {"preset": "cooperation", "mandate": False, "end_year": 2005},
        _WORLD | {"preset": "copan-2017", "damage": "maladaptation"},
        _WORLD | {"preset": "copan-2017", "initial_friendly_share": 0.9},
        _WORLD | {"preset": "no-policy", "awareness_rule": "0.5"},
    ]),
    "susclime": (1993, [
        _SUSCLIME | {"tax": 0.2},
        _SUSCLIME | {"preset": "trade", "end_year": 2020},
        _SUSCLIME | {"agent": "both", "objective": "average_consumption"},
        _SUSCLIME | {"agent": "both", "emissions_ceiling": 1, "ceiling_year": 2010},
        _SUSCLIME | {"price_response": False, "region": "rich", "savings_rate": 0.12},
    ]),
    "madiams": (2, [
        {"preset": "stocks", "end_year": 5, "price_rule": "walras", "employment_rule": "layoffs",
         "shock_year": 3, "demand_shock": 0.02, "recovery_rate": 0.1},
        {"preset": "consumption", "end_year": 4},
    ]),
    "bahama": (2015, [{"preset": "bau", "end_year": 2105, "horizon_year": 2105}]),
}  # fmt: skip
_TEXTS = {"walkout": ["China and India"], "rule_region": ["Developed", "rich"]}


def other_values(declared, present):
    if declared.kind == "switch":
        return [not present]
    if declared.kind == "choice":
        return [each for each in declared.choices if each != present]
    if declared.kind == "numbers":
        return [tuple(0.9 * each or declared.high for each in present)]
    if declared.kind in ("text", "file", "names"):
        return _TEXTS.get(declared.name, ["0.9"])
    now = declared.low if isinstance(present, str) else present
    values = [now + 0.3 * (declared.high - now), declared.low, now + 1, declared.high]
    return [round(each) if declared.kind == "integer" else each for each in values if each != now]


@cache
def run(name, case, parameter=None, value=None):
    year, settings = CASES[name]
    changes = [{"year": year, parameter: value}] if parameter else []
    model = model_class(name)(rng=1, changes=changes, **settings[case])
    model.run_model()
    return model


def rows(model, until=10_000):
    """Without the log, which tells of the change itself."""
    events = zip(*model.datacollector.tables["events"].values(), strict=True)
    told = [each for each in events if each[1] != "change" and each[0] <= until]
    years = model.datacollector.model_vars["year"]
    count = sum(each <= until for each in years)
    return told, {name: each[:count] for name, each in model.datacollector.model_vars.items()}


def takes_effect(name, parameter):
    year, settings = CASES[name]
    for case in range(len(settings)):
        p = run(name, case).parameters
        for value in other_values(p.declarations()[parameter], getattr(p, parameter)):
            if parameter in p.idle():
                break
            try:
                changed = run.__wrapped__(name, case, parameter, value)
            except InputError:
                continue
            assert rows(changed, year) == rows(run(name, case), year), parameter
            if rows(changed) != rows(run(name, case)):
                return True
    return False


@pytest.mark.parametrize("name", CASES)
def test_no_change_is_silently_ignored(name):
    model = model_class(name)(rng=1, **CASES[name][1][0])
    changeable = model.changeable()
    for parameter, declared in model.parameters.declarations().items():
        if parameter not in changeable:
            value = other_values(declared, getattr(model.parameters, parameter))[0]
            with pytest.raises(InputError, match=f"{parameter} cannot change in mid-run: .{{9}}"):
                model.change(**{parameter: value})
    assert [each for each in changeable if not takes_effect(name, each)] == []


@pytest.mark.parametrize(
    ("name", "case", "parameter", "value"),
    [
        ("earth", 2, "keep_margin", 0.3),
        ("world", 2, "shock_year", 2004),
        ("susclime", 2, "trade_barrier", 0.1),
        ("madiams", 0, "wage_share", 0.5),
    ],
)
def test_making_a_change_does_not_itself_disturb_a_run(name, case, parameter, value):
    """Or the test above would find an effect of anything."""
    assert rows(run(name, case, parameter, value)) == rows(run(name, case))
