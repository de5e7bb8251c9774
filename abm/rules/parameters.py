"""The parameters that hold formulas, and those that say whom they apply to."""

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from numbers import Real
from typing import Any, ClassVar

from pydantic import field_validator

from abm.core.declarations import Parameters, parameter
from abm.core.idle import Need, unmet
from abm.errors import InputError, shown, unknown_name
from abm.rules.formulas.errors import FormulaError
from abm.rules.kinds import BUILT_IN, RuleKind
from abm.rules.rule import Rule

_rule = partial(parameter, group="Rules")
_FOR_PEOPLE = "awareness_rule imitation_rule"


# fmt: off
class RuleParameters(Parameters):
    #: By parameter.
    rule_kinds: ClassVar[Mapping[str, RuleKind]]

    awareness_rule: str = _rule(
        "", "", "Formula for the chance of changing one's mind on thinking it over; empty for "
        "the built-in rule", "chosen")
    imitation_rule: str = _rule(
        "", "", "Formula for the chance of being won over by an acquaintance who disagrees; empty "
        "for the built-in rule", "chosen")
    election_rule: str = _rule(
        "", "", "Formula for what an election decides; empty for the built-in rule", "chosen")
    policy_rule: str = _rule(
        "", "", "Formula for a government's carbon price or tax, in $ per tonne of CO2; empty to "
        "leave it to governance", "chosen")
    rule_share: float = _rule(
        1.0, "", "Share of people who follow awareness_rule and imitation_rule", "chosen",
        bounds=(0, 1))
    rule_region: str = _rule(
        "", "", "Regions where the formulas apply, separated by semicolons; empty for all",
        "chosen")
    rule_start_friendly: bool = _rule(
        False, "", "Whether the people whom rule_share and rule_region pick start as supporters",
        "chosen")
    # fmt: on

    @field_validator(*_FOR_PEOPLE.split(), "election_rule", "policy_rule", mode="before")
    @classmethod
    def _as_text(cls, value: Any) -> Any:
        """A number is a formula too."""
        return str(value) if isinstance(value, Real) and not isinstance(value, bool) else value

    def typed_rules(self) -> dict[str, Rule]:
        """The formulas that are given, by parameter; or an `InputError`."""
        rules = {}
        for name, kind in self.rule_kinds.items():
            if text := getattr(self, name):
                try:
                    rules[name] = Rule(kind, text)
                except FormulaError as error:
                    raise InputError(f"{name}: {error}") from None
        return rules

    def ruled_regions(self, regions: Iterable[str]) -> list[str]:
        """Those of a model's regions where the formulas apply; or an `InputError`."""
        regions = list(dict.fromkeys(regions))
        return regions_named("rule_region", self.rule_region, regions) or regions

    def rule_reads(self, name: str, quantity: str) -> bool:
        """Whether the formula in a parameter uses a quantity."""
        rule = self.typed_rules().get(name)
        return rule is not None and quantity in rule.formula.names

    def rules_everywhere(self, name: str) -> bool:
        """Whether a formula leaves no agent to the built-in rule."""
        partly = self.rule_region or (self.rule_share < 1 and name in _FOR_PEOPLE.split())
        return bool(getattr(self, name)) and not partly

    def with_rules(self: Any, needs: Sequence[Need]) -> dict[str, str]:
        """What idle parameters lack, by a model's own `needs` and by the formulas given."""
        rules = self.typed_rules()
        for_people = any(name in rules for name in _FOR_PEOPLE.split())
        picking = for_people or self.rule_start_friendly
        thinking = self.awareness_rate and self.awareness_fraction
        talking = self.learning_rate and self.learning_fraction
        conditions = [
            ("an awareness_rate and awareness_fraction above 0", thinking, "awareness_rule"),
            ("a learning_rate and learning_fraction above 0", talking, "imitation_rule"),
            ("voting=true", self.voting, "election_rule"),
            ("a rule_share above 0", self.rule_share, f"{_FOR_PEOPLE} rule_start_friendly"),
            ("an awareness_rule or imitation_rule", picking, "rule_share"),
            ("a formula for one of the rules", rules or picking, "rule_region"),
        ]
        conditions += [
            (f"an empty {name}, or one that uses {BUILT_IN}", False, rule.kind.parameters)
            for name, rule in rules.items()
            if self.rules_everywhere(name)
        ]
        idle = unmet([*needs, *(Need(words, bool(met), names) for words, met, names in conditions)])
        read = {
            parameter
            for name, rule in rules.items()
            if name not in idle
            for quantity in rule.formula.names
            for parameter in rule.kind.quantities[quantity].parameters.split()
        }
        return {name: need for name, need in idle.items() if name not in read}


def regions_named(parameter: str, text: str, regions: Iterable[str]) -> list[str]:
    """The regions in a list separated by semicolons, in any case; or an `InputError`."""
    names = {name.casefold(): name for name in regions}
    given = [each.strip() for each in text.split(";") if each.strip()]
    if text.strip() and not given:
        raise InputError(f"{parameter} is {shown(text)}, which names no region.")
    for name in given:
        if name.casefold() not in names:
            problem = str(unknown_name("region", name, names.values()))
            hint = " Separate several by semicolons." * ("," in name)
            raise InputError(f"{parameter}: {problem}{hint}")
    return [names[name.casefold()] for name in given]
