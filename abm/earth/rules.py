"""The rules of Earth's agents that a formula can replace, and what each formula may use."""

from typing import Any

from abm.rules import shared
from abm.rules.kinds import Known, RuleKind
from abm.rules.shared import PER_TONNE, WORLD, YES_OR_NO

_CONCERN = "warming_persuasion bill_weight conformity outreach dividend"


def unheeded(p: Any) -> list[str]:
    """Cautions on what moves only mandates, where a policy rule does not read them."""
    if not p.policy_rule or p.rule_reads("policy_rule", "mandate"):
        return []
    ruled, leaving = p.ruled_regions(p.party_names()), p.walking_out()
    given = {
        "election_rule": p.election_rule,
        "walkout": leaving and set(leaving) <= set(ruled) and p.club_price == "",
    }
    return [
        f"{name} moves mandates, but no price: policy_rule does not use mandate."
        for name, is_given in given.items()
        if is_given
    ]


# fmt: off
_PERSON = (
    *shared.PERSON,
    Known("leaning", "", "Their own view before all else: above 0 is for, below 0 against",
          "self.leaning"),
    Known("heat", "°C", "How much warmer their country is than they grew up with, counted in "
          "degrees of global warming", "self.heat"),
    Known("bill", "share", "The share of their income that new policy takes; below 0 they gain",
          "self.bill", parameters="dividend"),
    Known("belief_change", "share", "How much more support they believe in than at the start",
          "self.social_system.sounding.belief_change", parameters="outreach"),
    Known("income", "× mean", "Their income against their bloc's mean", "self.relative_income"),
    Known("age", "years", "Their age", "self.age"),
    *WORLD,
)
_ACQUAINTANCE = (
    Known("other_income", "× mean", "The acquaintance's income against their own bloc's mean",
          "other.relative_income"),
    Known("same_country", YES_OR_NO, "1 if the two live in one country", "other.cell is self.cell",
          lambda self, arguments: arguments[0].cell is self.cell),
)
_BLOC = (
    shared.SUPPORT,
    Known("swing", "share", "Support gained since the start",
          "self.friendly_share - self.first_support",
          lambda self, _: self.friendly_share - self.first_support),
    Known("mandate", "share", "How much the government now cares about the rest of the world",
          "self.mandate"),
    Known("first_mandate", "share", "The mandate at the start", "self.first_mandate"),
    Known("carbon_price", PER_TONNE, "The carbon price in the bloc", "self.carbon_price"),
    Known("damage_share", "share", "The share of output that it loses to climate damage",
          "self.damage_share"),
    *WORLD,
)
_GOVERNMENT = (
    Known("carbon_price", PER_TONNE, "Its own price so far", "self.region.carbon_price"),
    *shared.GOVERNMENT,
    Known("mandate", "share", "How much its voters want it to care about the rest of the world",
          "self.region.mandate"),
    *WORLD,
)

RULES = {each.parameter: each for each in (
    shared.awareness_rule(
        _PERSON, parameters=_CONCERN,
        template="1 if (leaning + {warming_persuasion} * heat + {conformity} * belief_change "
        "- {bill_weight} * bill > 0) != friendly else 0"),
    shared.imitation_rule(
        (*_PERSON, *_ACQUAINTANCE), parameters="imitation_chance", template="{imitation_chance}"),
    RuleKind(
        "election_rule", "electorate", "The mandate that voters want", "", 1.0,
        "supported_mandate", _BLOC, caller="hold_election", overshoots=True,
        parameters="introduce_margin keep_margin mandate_span",
        template="clip(clip(mandate, first_mandate + (swing - {introduce_margin}) / "
        "{mandate_span}, first_mandate + (swing + {keep_margin}) / {mandate_span}), 0, 1)"),
    # That of a government without a path. A planner's search is no formula.
    shared.policy_rule(_GOVERNMENT, template="carbon_price"),
)}
