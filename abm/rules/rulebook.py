"""The formulas in force in one model, and whom they apply to."""

from collections.abc import Mapping, Sequence
from typing import Any

from abm.core.authorship import users_classes
from abm.core.policy import PolicyAgent, PolicyAgentClasses
from abm.errors import warn
from abm.rules.kinds import RuleKind
from abm.rules.rule import Explanation, Rule


class Rulebook:
    """Empty until `open` is called, which needs the model's agents."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.rules: dict[str, Rule] = {}
        #: The parameters whose formulas an agent has followed so far.
        self.asked: set[str] = set()
        self._regions: frozenset[str] = frozenset()
        self._people: frozenset[int] = frozenset()
        self._won_over: frozenset[int] = frozenset()

    def __getstate__(self) -> dict[str, Any]:
        """A rule holds functions, which cannot be pickled; the parameters rebuild it."""
        return vars(self) | {"rules": self.model.parameters}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, rules=state["rules"].typed_rules())

    def open(self) -> None:
        """Put the formulas of the model's parameters in force."""
        model, p = self.model, self.model.parameters
        self.rules = p.typed_rules()
        self._regions = frozenset(p.ruled_regions([each.name for each in model.regions]))
        for_people = [name for name, rule in self.rules.items() if rule.kind.agent == "person"]
        for_people += ["rule_start_friendly"] * p.rule_start_friendly
        self._people = frozenset()
        if for_people:
            self._people = frozenset(
                each.index
                for each in model.individuals
                if each.social_system.region.name in self._regions
                and (p.rule_share == 1 or model.lots[each.index] < p.rule_share)
            )
            if p.rule_share and not self._people:
                warn(
                    f"{for_people[0]} has no effect in this run: a rule_share of {p.rule_share:g} "
                    "is nobody. Raise it, or n_individuals."
                )

    def warn_of_overrides(self) -> None:
        """Tell of each formula that nobody has asked, if a user's method may be the cause."""
        model = self.model
        for name, rule in self.rules.items():
            agents = model.individuals if rule.kind.agent == "person" else model.social_systems
            if rule.kind.agent != "government" and (method := self._override(rule, agents[0])):
                warn(f"{name} has no effect in this run: {method}() takes its place.")

    def _override(self, rule: Rule, agent: Any) -> str:
        """A user's method in the way of a formula that has not been asked so far."""
        if rule.kind.parameter in self.asked:
            return ""
        names = (rule.kind.method, rule.kind.caller)
        own = ((each, name) for each in users_classes(type(agent)) for name in names)
        return next((f"{each.__name__}.{name}" for each, name in own if name in vars(each)), "")

    def win_over(self) -> None:
        """Under `rule_start_friendly`, make supporters of those whom the rules have just picked."""
        picked = self._people if self.model.parameters.rule_start_friendly else frozenset()
        for index in sorted(picked - self._won_over):
            if not (person := self.model.individuals[index]).friendly:
                person.change_mind("Committed to the cause.")
        self._won_over = picked

    def picks(self, person: Any) -> bool:
        """Whether the rules for people, if there are any, apply to this one."""
        return person.index in self._people

    def governments(self, given: PolicyAgentClasses, ruled: type[PolicyAgent]) -> Any:
        """The policy agents' classes: a user's, and `ruled` where the policy rule applies."""
        if "policy_rule" not in self.rules:
            return given
        own = given if isinstance(given, Mapping) else dict.fromkeys(self._regions if given else ())
        if taken := sorted(self._regions.intersection(own)):
            where = "this run" if len(taken) == len(self._regions) else ", ".join(taken)
            warn(f"policy_rule has no effect in {where}: your policy_agent_class takes its place.")
        if given and not isinstance(given, Mapping):
            return given
        return dict.fromkeys(sorted(self._regions), ruled) | dict(own)

    def rule_for(self, agent: Any, parameter: str) -> Rule | None:
        """The formula that a person, social system or policy agent follows, if any."""
        rule = self.rules.get(parameter)
        if rule is None:
            return None
        if rule.kind.agent == "person":
            return rule if self.picks(agent) else None
        return rule if agent.region.name in self._regions else None

    def price_for(self, government: PolicyAgent) -> tuple[float, str]:
        """The price that the policy rule gives, and why."""
        rule = self.rules["policy_rule"]
        return rule(government), rule.explain(government).sentence

    def reason(self, agent: Any, parameter: str, *arguments: Any) -> str:
        """What the formula gives this agent now, as a sentence; empty if it follows none."""
        rule = self.rule_for(agent, parameter) if self.rules else None
        if rule is None or not hasattr(getattr(type(agent), rule.kind.method), "replaced_by"):
            return ""
        return rule.explain(agent, *arguments).sentence

    def explain(self, agent: Any) -> list[Explanation]:
        """Each formula that a person, social system or region follows, with its present result.

        Imitation is explained for the first acquaintance who disagrees, or else for the person
        themselves; a vote on several policies for the tax.
        """
        if agent in self.model.regions:
            agent = agent.policy_agent
        rules = (r for r in self.rules.values() if r.kind.agent == role_of(agent))
        return [
            rule.explain(agent, *present_arguments(rule.kind, agent))
            for rule in rules
            if self.rule_for(agent, rule.kind.parameter) and self._reaches(rule, agent)
        ]

    def _reaches(self, rule: Rule, agent: Any) -> bool:
        if rule.kind.agent == "government":
            return getattr(agent, "follows_policy_rule", False)
        return not self._override(rule, agent)


def present_arguments(kind: RuleKind, agent: Any) -> Sequence[Any]:
    """Arguments with which the rule might be asked now."""
    if kind.arguments == ("other",):
        return [next((e for e in agent.acquaintances if e.friendly != agent.friendly), agent)]
    if kind.arguments:
        p = agent.model.parameters
        return agent.has_tax, p.tax_introduce_threshold, p.tax_keep_threshold
    return ()


def role_of(agent: Any) -> str:
    """Which kinds of rule are for it; empty for none."""
    if isinstance(agent, PolicyAgent):
        return "government"
    return "person" if hasattr(agent, "learn") else "electorate" * hasattr(agent, "hold_election")
