"""An agent whose class has rules of its own says so, and does not tell the built-in story."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from abm.core.authorship import is_users_function
from dashboard.widgets.wording import source

#: The methods that an interview retells, by the model's list of agents.
_RETOLD = {
    "individuals": "concern heat bill switch_probability update_awareness learn "
    "imitation_probability",
    "social_systems": "hold_election supported_mandate",
    "regions": "decide objective search",
}


class OwnRules(NamedTuple):
    names: list[str]
    code: str


def own_rules(among: str, agents: Sequence[Any]) -> list[OwnRules | None]:
    by_class = {kind: _of_class(among, kind) for kind in set(map(type, agents))}
    return [by_class[type(each)] for each in agents]


def _of_class(among: str, kind: type) -> OwnRules | None:
    found = (getattr(kind, name, None) for name in _RETOLD[among].split())
    methods = [each for each in (getattr(e, "fget", e) for e in found) if is_users_function(each)]
    if not methods:
        return None
    code = ""
    with suppress(OSError):
        code = source(*methods)
    return OwnRules([each.__qualname__ for each in methods], code)  # type: ignore[union-attr]


def retold(answer: dict[str, Any], rules: OwnRules) -> dict[str, Any]:
    """What happened stays, and the built-in reasons for it go."""
    story = (
        f"Your code decides here, in {' and '.join(rules.names)}. Watch can only explain the "
        "built-in rules, so it gives no reasons. The lab shows the terms of yours."
    )
    plain = {"story": [story], "pushes": None, "options": None, "rules": []}
    return answer | {"cards": [card | plain for card in answer["cards"]], "code": rules.code}
