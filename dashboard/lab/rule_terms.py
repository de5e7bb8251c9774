"""An agent's rules as they stand now: what each gives, and from what."""

import inspect
import textwrap
from contextlib import suppress
from typing import Any

from abm.core.authorship import methods, users_classes
from abm.core.looking import value_of
from abm.core.policy import PolicyAgent
from abm.earth.agents import Person, weighed
from abm.rules.rule import Rule
from abm.rules.rulebook import present_arguments, role_of
from dashboard.lab.shared import text_of


def rules_of(agent: Any) -> list[dict[str, Any]]:
    """Each has a `title`, a `result`, perhaps the `code` that gives it, and `terms`. A term has a
    name, a value, a meaning, and a bar from -1 to 1 if the terms add up to the result.
    """
    found = [_concern(agent)] if isinstance(agent, Person) else []
    for kind in getattr(agent.model.parameters, "rule_kinds", {}).values():
        if kind.agent == role_of(agent) and (described := _rule(agent, kind)):
            found.append(described)
    if isinstance(agent, PolicyAgent):
        found += _decision(agent.region)
    for own in users_classes(type(agent)):
        with suppress(OSError, TypeError):  # typed at a prompt, it has no source
            if code := "\n".join(textwrap.dedent(inspect.getsource(e)) for _, e in methods(own)):
                found.append(
                    {
                        "title": f"Your class {own.__name__}",
                        "code": code,
                        "terms": [],
                        "folded": True,
                    }
                )
    return found


def _concern(person: Person) -> dict[str, Any]:
    p, belief = person.model.parameters, person.social_system.sounding.belief_change
    heat, bill, company = weighed(p, person.heat, person.bill, belief)
    terms = [
        ("leaning", person.leaning, "Their own view before all else"),
        ("heat", heat, f"warming_persuasion × {text_of(person.heat)}"),
        ("bill", bill, f"−bill_weight × {text_of(person.bill)}"),
        ("others", company, f"conformity × {text_of(belief)}, the change in believed support"),
    ]
    concern = float(value_of(person, "concern"))
    if abs(rest := concern - sum(value for _, value, _ in terms)) > 1e-9:
        terms.append(("your rule", rest, f"What {type(person).__name__}.concern() adds"))
    longest = max(1.0, *(abs(value) for _, value, _ in terms))
    return {
        "title": "Concern: above 0 they turn to support",
        "result": text_of(concern),
        "terms": [[name, text_of(value), why, value / longest] for name, value, why in terms],
    }


def _rule(agent: Any, kind: Any) -> dict[str, Any] | None:
    model, arguments = agent.model, present_arguments(kind, agent)
    typed = [each for each in model.rulebook.explain(agent) if each.kind is kind]
    if kind.agent == "government":  # it has a formula only if one was typed
        if not typed:
            return None
        told, result = typed[0], typed[0].result
    else:
        rule = None if typed else Rule(kind, kind.built_in_formula(model.parameters))
        told = rule.explain(agent, *arguments) if rule else typed[0]
        result = value_of(agent, kind.method, *arguments)
    knows = kind.quantities
    return {
        "title": kind.result,
        "result": text_of(result),
        "code": told.formula,
        "folded": True,
        "terms": [[name, text_of(each), knows[name].meaning] for name, each in told.values.items()],
    }


def _decision(region: Any) -> list[dict[str, Any]]:
    if not region.decisions:
        return []
    year, decision = next(reversed(region.decisions.items()))
    units = {each.name: each.unit for each in region.instruments}
    terms = [[name, text_of(level), units[name]] for name, level in decision.levels.items()]
    return [{"title": f"Decided in {year:g}. {decision.reason}", "terms": terms}]
