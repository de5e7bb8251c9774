"""What a student must know about a typed rule, so as not to misread the run."""

import re
from typing import Any

from abm.rules.rule import RuleError
from dashboard.rules.words import TABS
from dashboard.shell.setup import Setup

#: What an idle rule needs, without the names of parameters.
_NEEDS = {
    "voting=true": "elections",
    "governance=voters": "a scenario in which voters decide",
    "a rule_share above 0": "some people to follow it",
    "an awareness_rate and awareness_fraction above 0": "people who think it over",
    "a learning_rate and learning_fraction above 0": "people who talk",
    "a vote that can allow it, or mandate=false": "voters who can allow a tax",
}
_OF_PEOPLE = ("awareness_rule", "imitation_rule")


def in_plain_words(error: RuleError) -> str:
    """With the name of the rule's tab, and without a terminal's way of pointing."""
    name, _, rest = str(error).partition(" ")
    rest = re.sub(r"At character \d+: .*>>(.*)<<.*", r"Look at: \1", rest)
    return f"The {TABS[name]} rule {rest}"


def why_idle(p: Any, rule: str) -> str | None:
    """Why the formula in force changes nothing, if it does not."""
    if not getattr(p, rule):
        return None
    if need := p.idle().get(rule):
        for name, words in _NEEDS.items():
            need = need.replace(name, words)
        return f"This rule has no effect here: it needs {need}."
    if any(each.startswith(f"{rule} moves mandates") for each in p.cautions()):
        return "This rule changes no price: your Governing rule does not use mandate."
    return None


def side_note(setup: Setup, rule: str) -> str:
    """Whom the formula in force leaves out, and what else it does or fails to do."""
    p, notes = setup.parameters, []
    if not getattr(p, rule):
        return ""
    if rule in _OF_PEOPLE and p.rule_share < 1:
        notes.append(f"Only {100 * p.rule_share:g} % of people follow it.")
    if rule in _OF_PEOPLE and p.rule_start_friendly:
        notes.append("They start as supporters.")
    if p.rule_region:
        notes.append(f"It applies only to: {p.rule_region}.")
    if rule in _OF_PEOPLE and setup.model == "earth" and not _listens(p):
        notes.append("Here governments do not listen, so it moves support but no price.")
    if rule == "policy_rule" and p.governance != "fixed":
        notes.append(
            "With a formula, subsidy and adaptation are fixed, not planned. That too moves the run."
        )
    return " ".join(notes)


def _listens(p: Any) -> bool:
    """Whether support reaches any of Earth's carbon prices."""
    planned = p.governance != "fixed" and not p.rules_everywhere("policy_rule")
    elected = p.voting and p.governance in ("voters", "fixed")
    by_mandate = elected and (planned or p.rule_reads("policy_rule", "mandate"))
    return by_mandate or p.rule_reads("policy_rule", "friendly_share")
