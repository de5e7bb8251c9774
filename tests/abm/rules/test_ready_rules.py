"""Each ready rule does what its words say."""

import pytest

from abm import EarthModel, WorldEarthModel
from abm.rules.ready import READY_RULES

SETTINGS = {
    EarthModel: {"preset": "current-policies", "n_individuals": 240, "end_year": 2040},
    WorldEarthModel: {"governance": "fixed", "n_individuals": 200, "end_year": 2040},
}
pytestmark = pytest.mark.parametrize("model_class", SETTINGS)
COMMITTED = READY_RULES["committed-minority"].parameters


def build(model_class, **settings):
    return model_class(rng=1, **SETTINGS[model_class] | settings)


def opinions(model, committed):
    return [e.friendly for e in model.individuals if (model.lots[e.index] < 0.1) == committed]


def test_the_committed_are_supporters_from_the_start_to_the_end(model_class):
    usual, model = build(model_class), build(model_class, **COMMITTED)
    assert not all(opinions(usual, True))
    assert opinions(model, False) == opinions(usual, False)
    first = model.tables()["social_systems"]["friendly_share"].tolist()
    groups = [[each.friendly for each in system.individuals] for system in model.social_systems]
    assert first == pytest.approx([sum(group) / len(group) for group in groups])
    while model.running:
        assert all(opinions(model, True))
        model.step()
    assert not model.own_changes()


def test_the_committed_of_a_later_date_are_won_over_then(model_class):
    model = build(model_class, changes=[{"year": 2030, **COMMITTED}])
    model.run_for(2029 - model.start_year)
    assert not all(opinions(model, True))
    model.run_for(2)
    assert all(opinions(model, True)) and not model.own_changes()


@pytest.mark.parametrize(
    ("name", "ends_friendly"),
    [
        ("majority", lambda share: share > 0.5),
        ("threshold", lambda share: share >= 0.7),
        ("contrarian", lambda share: share < 0.5),
    ],
)
def test_thinking_it_over_ends_on_the_side_that_the_rule_names(model_class, name, ends_friendly):
    model = build(model_class, **READY_RULES[name].parameters | {"rule_share": 1})
    for person in model.individuals:
        person.friendly = model.lots[person.index] < 0.6
    sides = set()
    for person in model.individuals:
        known = [each.friendly for each in person.acquaintances]
        if 2 * sum(known) != len(known):  # in a tie they stay
            person.update_awareness()
            assert person.friendly == ends_friendly(sum(known) / len(known))
            sides.add(person.friendly)
    assert sides == {True, False}


def test_tit_for_tat_starts_high_and_then_copies_the_others(model_class):
    region = "India" if model_class is EarthModel else "poor"
    low_tax = {} if model_class is EarthModel else {"mandate": False, "tax_level": 1e11}
    settings = {"rule_region": region} | low_tax
    model = build(model_class, **READY_RULES["tit-for-tat"].parameters, **settings)
    (own,) = [each for each in model.regions if each.name == region]
    model.run_for(2028 - model.start_year)
    assert own.price_per_tonne() == pytest.approx(100)
    model.run_model()
    assert own.price_per_tonne() == pytest.approx(own.price_of_others(), rel=0.05)
    assert own.price_per_tonne() < 90
