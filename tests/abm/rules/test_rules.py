import copy
import pickle
import runpy
import warnings
from pathlib import Path

import mesa
import pandas as pd
import pytest

from abm import (
    Bloc,
    EarthModel,
    HumanPlayer,
    Individual,
    InputError,
    InputWarning,
    Person,
    WorldEarthModel,
)
from abm.rules.python import python_script
from abm.rules.ready import READY_RULES
from batch import load_scenario

SMALL = {
    EarthModel: {"end_year": 2050, "n_individuals": 240, "parties": "3", "horizon": 40},
    WorldEarthModel: {"end_year": 2030, "n_individuals": 200, "n_cells": 10, "horizon": 5},
}
both = pytest.mark.parametrize("model_class", SMALL)


def finished(model_class, **settings):
    model = model_class(**SMALL[model_class] | {"rng": 1} | settings)
    model.run_model()
    assert model.stop_reason == ""
    return model


def assert_same_run(one, other):
    for table in ("world", "social_systems", "regions"):
        pd.testing.assert_frame_equal(one.tables()[table], other.tables()[table], check_exact=True)
    assert [each.friendly for each in one.individuals] == [e.friendly for e in other.individuals]


def warnings_of(model_class, **settings):
    small = {name: value for name, value in SMALL[model_class].items() if name != "horizon"}
    with warnings.catch_warnings(record=True, action="always", category=InputWarning) as caught:
        model = model_class(**small | settings)
        if settings.keys() & {"individual_class", "social_system_class"}:
            model.run_model()  # which shows whether their methods ask the formula
    return " ".join(str(each.message) for each in caught if "no effect" in str(each.message))


@pytest.mark.parametrize(
    ("model_class", "settings"),
    [
        (EarthModel, {}),
        (EarthModel, {"preset": "high-price", "conformity": 1 / 3, "keep_margin": 0.01}),
        (WorldEarthModel, {"initial_friendly_share": 0.6}),
        (WorldEarthModel, {"preset": "copan-2017", "initial_friendly_share": 0.6}),
    ],
)
def test_the_built_in_rules_as_formulas_give_the_same_run(model_class, settings):
    usual = finished(model_class, **settings)
    p = usual.parameters
    kinds = {name: kind for name, kind in p.rule_kinds.items() if name != "policy_rule"}
    formulas = {name: kind.built_in_formula(p) for name, kind in kinds.items()}
    assert_same_run(usual, finished(model_class, **settings, **formulas))
    events = usual.tables()["events"]
    assert events.query("event == 'election'")["outcome"].nunique() > 1


def test_keeping_the_price_is_todays_policies():
    usual = finished(EarthModel, preset="current-policies")
    formula = usual.parameters.rule_kinds["policy_rule"].built_in_formula(usual.parameters)
    assert_same_run(usual, finished(EarthModel, preset="current-policies", policy_rule=formula))


@both
@pytest.mark.parametrize("limited", [False, True])
def test_the_script_gives_the_run_of_its_formulas_whatever_they_use(model_class, limited, tmp_path):
    settings = dict(SMALL[model_class])
    for name, kind in model_class.parameter_class.rule_kinds.items():
        # The fraction of a large sum is moved by a slip in any one quantity.
        total = f"1e5 * ({' + '.join(kind.quantities)})"
        settings[name] = f"{total} - floor({total})"
    settings["policy_rule"] += " + clip(2^3 * (year or 5), 0, 90)"
    if limited:
        region = "developed" if model_class is EarthModel else "Poor"
        settings |= {"rule_share": 0.4, "rule_region": region, "rule_start_friendly": True}
    script = tmp_path / "rules.py"
    script.write_text(python_script(model_class, None, settings, 1), "utf-8")
    by_classes = runpy.run_path(str(script))["model"]
    assert not by_classes.rulebook.rules
    assert_same_run(by_classes, finished(model_class, **settings))


@pytest.mark.parametrize(
    ("model_class", "settings", "change"),
    [
        (EarthModel, {"rule_region": "Developed"}, {"year": 2031, "carbon_price": 200}),
        (WorldEarthModel, {"mandate": False}, {"year": 2011, "subsidy_level": 10}),
    ],
)
def test_the_script_takes_a_dated_instrument_as_the_formula_does(
    model_class, settings, change, tmp_path
):
    settings = SMALL[model_class] | settings | {"governance": "fixed", "policy_rule": "50"}
    script = tmp_path / "rules.py"
    script.write_text(python_script(model_class, None, settings, 1, [change]), "utf-8")
    by_classes = runpy.run_path(str(script))["model"]
    assert_same_run(by_classes, finished(model_class, **settings, changes=[change]))
    with pytest.raises(InputError, match="rule_share cannot change in mid-run"):
        python_script(model_class, None, settings, 1, [change | {"rule_share": 0.5}])


@pytest.mark.parametrize(
    ("model_class", "rule", "formula"),
    [
        (EarthModel, "awareness_rule", "heat + 0.99"),
        (EarthModel, "awareness_rule", "min(1, 1 / (0 * heat * bill * leaning * income * lot))"),
        (EarthModel, "imitation_rule", "abs((0 - 0.5)^0.5)"),
        (EarthModel, "imitation_rule", "clip(0.5, 1, 0)"),
        (EarthModel, "election_rule", "2"),
        (EarthModel, "policy_rule", "-1"),
        (WorldEarthModel, "awareness_rule", "min(1, 1 / (0 * vegetation * warming))"),
        (WorldEarthModel, "imitation_rule", "9^9^9"),
        (WorldEarthModel, "election_rule", "2"),
        (WorldEarthModel, "policy_rule", "1001"),
    ],
)
def test_a_formula_that_fails_does_so_alike_in_the_script(model_class, rule, formula, tmp_path):
    settings, script = SMALL[model_class] | {rule: formula}, tmp_path / "rules.py"
    script.write_text(python_script(model_class, None, settings, 1), "utf-8")
    with pytest.raises(InputError) as by_formula:
        finished(model_class, **settings)
    with pytest.raises(InputError) as by_class:
        runpy.run_path(str(script))
    who_and_when, _, cause = str(by_class.value).partition(". ")
    assert str(by_formula.value).startswith(who_and_when) and cause[:-1] in str(by_formula.value)


@both
def test_a_price_follows_the_thermometer_in_dollars_per_tonne(model_class):
    model = finished(model_class, policy_rule="100 * max(0, warming - 1.5)", end_year=2051)
    warming = model.tables()["world"].set_index("year")["warming"][2050]
    assert warming > 1.55
    levels = model.regions[0].decisions[2050].levels
    price = levels["carbon_price"] if model_class is EarthModel else levels["tax"] * 12 / 44 / 1e9
    assert price == pytest.approx(100 * (warming - 1.5))
    decisions = model.tables()["events"].query("event == 'decision' and year == 2050")
    assert f"gives {price:.4g} $/t, with warming = {warming:.4g}" in decisions["detail"].iloc[0]


@both
def test_an_agent_is_explained_by_the_formula_that_it_follows(model_class):
    formula = "0.3 if friends_share > 0.5 else 0"
    model = finished(model_class, awareness_rule=formula, election_rule=0.75, rule_share=0.5)
    explained = {each: model.rulebook.explain(each) for each in model.individuals}
    assert sum(map(bool, explained.values())) == pytest.approx(len(explained) / 2, abs=2)
    for person, (told,) in ((person, told) for person, told in explained.items() if told):
        opinions = [each.friendly for each in person.acquaintances] or [person.friendly]
        share = sum(opinions) / len(opinions)
        assert (told.formula, told.values) == (formula, {"friends_share": share})
        assert told.result == person.switch_probability() == (0.3 if share > 0.5 else 0)
    assert [each.result for each in model.rulebook.explain(model.social_systems[0])] == [0.75]
    assert model.rulebook.explain(model.regions[0]) == model.rulebook.explain(model.cells[0]) == []
    elections = model.tables()["events"].query("event == 'election'")
    assert elections["detail"].str.contains("election rule").all()


def test_only_those_who_follow_a_formula_give_it_as_their_reason():
    rules = {"awareness_rule": "0.5 * friendly", "imitation_rule": "1"}
    model = finished(EarthModel, **rules, rule_region="china and india", rule_share=0.5)
    reasons = set()
    for person in model.individuals:
        follows = person.social_system.name in ("China", "India") and model.lots[person.index] < 0.5
        for turn in person.history:
            assert ("rule gives" in turn.reason) == (follows and turn.reason != "Came of age.")
            reasons.add(turn.reason)
    assert "Thought it over. The awareness rule gives 0.5, with friendly = 1." in reasons


@both
def test_choosing_who_follows_disturbs_no_other_stream(model_class):
    rules = dict.fromkeys(("awareness_rule", "imitation_rule", "election_rule"), "built_in")
    assert_same_run(finished(model_class), finished(model_class, **rules, rule_share=0.3))


@both
@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (
            {"awareness_rule": "2 + friendly"},
            r"person \d+ of .* in 20\d\d, where friendly = .*to 1",
        ),
        ({"imitation_rule": "1 / (year - year)"}, "year = 20.*by zero"),
        ({"election_rule": "-warming"}, r"the voters of .* in 20\d\d, where warming = .*clip"),
        ({"policy_rule": "1000.00001"}, r"government of .* in 20\d\d. It gives 1000.00001"),
    ],
)
def test_a_bad_result_names_the_agent_the_year_and_the_values(model_class, rule, message):
    with pytest.raises(InputError, match=message):
        finished(model_class, **rule)


@both
def test_a_slip_is_found_before_any_model_is_built(model_class):
    with pytest.raises(InputError, match=r"policy_rule: .*'warming'.*>>warmin<<"):
        model_class.resolve(None, {"policy_rule": "0 if 1 else warmin"})
    with pytest.raises(InputError, match="rule_region: Unknown region 'Mars'"):
        model_class.resolve(None, {"rule_region": "Mars"})
    if model_class is not EarthModel:  # which knows its names, and so where a comma parts two
        with pytest.raises(InputError, match="by semicolons"):
            model_class.resolve(None, {"rule_region": "India, China"})
    with pytest.raises(InputError, match="names no region"):
        model_class.resolve(None, {"rule_region": ";"})


@both
def test_formulas_survive_files_copies_pickles_and_batch_run(model_class, tmp_path):
    rules = {"awareness_rule": "min(1, disagree_share)", "policy_rule": "max(others_price, 9)"}
    settings = SMALL[model_class] | rules | {"rule_share": 0.5}
    model = model_class(rng=1, **settings)
    model.run_until(7)
    copies = [copy.deepcopy(model), pickle.loads(pickle.dumps(model))]
    model.run_model()
    (tmp_path / "run.toml").write_text(model.to_scenario().to_toml(), "utf-8")
    for each in [*copies, load_scenario(tmp_path / "run.toml")]:
        each.run_model()
        assert_same_run(model, each)
        assert each.to_scenario().own_code == ()
    (row,) = mesa.batch_run(model_class, settings, rng=[1], display_progress=False)
    assert row["warming"] == model.warming


class Stubborn(Individual):
    def learn(self):
        pass


class Doubtful(Person):
    def switch_probability(self):
        return super().switch_probability() / 2


class Autocracy(Bloc):
    def supported_mandate(self):
        return 0


@pytest.mark.parametrize(
    ("model_class", "settings", "idle"),
    [
        (EarthModel, {"awareness_rule": "0", "awareness_rate": 0}, "awareness_rule"),
        (EarthModel, {"awareness_rule": "0", "bill_weight": 9}, "bill_weight"),
        (EarthModel, {"awareness_rule": "built_in", "bill_weight": 9}, ""),
        (EarthModel, {"awareness_rule": "0", "bill_weight": 9, "rule_share": 0.5}, ""),
        (EarthModel, {"imitation_rule": "bill > 0", "dividend": 1, "awareness_rate": 0}, ""),
        (EarthModel, {"imitation_rule": "0", "rule_share": 1e-6}, "imitation_rule"),
        (EarthModel, {"election_rule": "1", "governance": "nash"}, "election_rule"),
        (EarthModel, {"policy_rule": "1", "rule_share": 0.5}, "rule_share"),
        (EarthModel, {"policy_rule": "1", "horizon": 50}, "horizon"),
        (EarthModel, {"policy_rule": "1", "clean_subsidy": 0.1}, ""),
        (
            EarthModel,
            {"policy_rule": "1", "governance": "fixed", "carbon_price": 9},
            "carbon_price",
        ),
        (EarthModel, {"rule_region": "Developed"}, "rule_region"),
        (EarthModel, {"imitation_rule": "1", "individual_class": Stubborn}, "imitation_rule"),
        (EarthModel, {"awareness_rule": "1", "individual_class": Stubborn}, ""),
        (EarthModel, {"awareness_rule": "1", "individual_class": Doubtful}, ""),
        (EarthModel, {"election_rule": "1", "social_system_class": Autocracy}, "election_rule"),
        (EarthModel, {"policy_rule": "1", "policy_agent_class": HumanPlayer}, "policy_rule"),
        (WorldEarthModel, {"election_rule": "1", "voting": False}, "election_rule"),
        (WorldEarthModel, {"election_rule": "keep", "tax_keep_threshold": 0.1}, ""),
        (WorldEarthModel, {"policy_rule": "1", "voting": False}, "policy_rule"),
        (WorldEarthModel, {"policy_rule": "1", "subsidy_level": 1}, ""),
        (WorldEarthModel, {"policy_rule": "1", "max_tax": 1}, "max_tax"),
    ],
)
def test_what_has_no_effect_is_warned_of(model_class, settings, idle):
    assert warnings_of(model_class, **settings).partition(" has no effect")[0] == idle


@pytest.mark.parametrize(
    ("settings", "unheeded"),
    [
        ({"election_rule": "1"}, ["election_rule"]),
        ({"election_rule": "1", "rule_region": "India"}, ["election_rule"]),
        ({"election_rule": "1", "policy_rule": "100 * mandate"}, []),
        ({"walkout": "India"}, ["walkout"]),
        ({"walkout": "India", "rule_region": "China"}, []),
        ({"walkout": "India", "club_price": 200}, []),
    ],
)
def test_a_mandate_that_no_government_reads_is_warned_of(settings, unheeded):
    cautions = EarthModel.resolve(None, {"policy_rule": "50"} | settings).cautions()
    assert [each.partition(" moves mandates, but no price")[0] for each in cautions] == unheeded


def test_the_manual_gives_the_ready_rules_and_the_class_as_they_are():
    manual = (Path(__file__).parents[3] / "docs" / "rules.md").read_text("utf-8")
    for ready in READY_RULES.values():
        assert f"`{next(iter(ready.parameters.values()))}`" in manual and ready.source in manual
    script = python_script(EarthModel, None, READY_RULES["majority"].parameters, 1)
    assert script.split("\n\n\n")[1] in manual
