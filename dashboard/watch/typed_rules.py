"""An agent who follows a typed formula explains itself by that, and not by its built-in rule."""

import re
from typing import Any

from abm.rules.rulebook import Rulebook
from dashboard.watch.telling import Told
from dashboard.widgets.wording import percent

#: For asking an agent's method what it would say by itself.
NO_RULES = Rulebook(None)

_OCCASIONS = {
    "awareness_rule": "If I thought it over today",
    "imitation_rule": "If I talked to someone who disagrees",
    "election_rule": "If we voted today",
    "policy_rule": "If we decided today",
}


def chance_by_rule(parameter: str, told: Told) -> str:
    outcome = (
        "fail" if told.result is None else f"change my mind with a chance of {percent(told.result)}"
    )
    return f"I follow a typed rule. {_OCCASIONS[parameter]}, it would {outcome}."


def worked_out(parameter: str, told: Told) -> dict[str, Any]:
    """The formula as it was typed, then with the agent's values, and what those mean."""

    def value(name: re.Match[str]) -> str:
        if name[0] not in told.values:
            return name[0]
        number = told.values[name[0]][0]
        return f"({_number(number)})" if number < 0 else _number(number)

    filled = re.sub(r"\b[A-Za-z_]\w*", value, told.formula)
    return {
        "title": f"{_OCCASIONS[parameter]}, by the typed rule",
        "typed": told.formula,
        "formula": f"{filled} gives {'no result' if told.result is None else _number(told.result)}",
        "text": told.problem,
        "terms": [
            [name, f"{meaning}{f' ({unit})' if unit else ''}: {_number(number)}"]
            for name, (number, unit, meaning) in told.values.items()
        ],
    }


def _number(value: float) -> str:
    return f"{value:.0f}" if 1000 <= abs(value) < 1e9 else f"{value:z.4g}"
