"""Following one agent through a run in which formulas replace built-in rules.

What a formula gives everyone each year would take longer to work out than many runs, so the run
is repeated for the agent who is asked.
"""

from collections.abc import Mapping
from typing import NamedTuple

from abm.rules.rule import Explanation
from dashboard.shell.own_earth import blaming
from dashboard.shell.runs import Checkpoint, each_year
from dashboard.shell.setup import Setup


class Told(NamedTuple):
    """What a formula gives an agent at one time. Without a `result`, `problem` says why."""

    formula: str
    #: By name: the value, its unit and its meaning.
    values: dict[str, tuple[float, str, str]]
    result: float | None
    problem: str


#: By year: the formulas that an agent follows, by their parameter.
type Telling = Mapping[int, Mapping[str, Told]]


def has_typed_rules(setup: Setup) -> bool:
    return any(p.typed_rules() for p in (setup.parameters, *setup.later_parameters()))


def follow_agent(checkpoint: Checkpoint, setup: Setup, among: str, index: int) -> Telling:
    """`among` is the model's `individuals`, `social_systems` or `regions`."""
    with blaming(setup.own):
        return {
            round(model.year): {
                each.kind.parameter: _told(each)
                for each in model.rulebook.explain(getattr(model, among)[index])
            }
            for model in each_year(checkpoint, setup)
        }


def _told(explanation: Explanation) -> Told:
    known = explanation.kind.quantities
    values = {
        name: (value, known[name].unit, known[name].meaning)
        for name, value in explanation.values.items()
    }
    return Told(explanation.formula, values, explanation.result, explanation.problem)
