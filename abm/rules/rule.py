"""A formula in the place of an agent's method."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache, wraps
from operator import itemgetter
from typing import Any, NamedTuple, cast

from abm.errors import InputError
from abm.rules.formulas.errors import UndefinedError, why_undefined
from abm.rules.formulas.formula import Formula
from abm.rules.kinds import RuleKind


class RuleError(InputError):
    """A rule gave an agent no result, or one out of range."""


class Explanation(NamedTuple):
    """How a rule answers one agent. If it has no valid `result`, `problem` says why."""

    kind: RuleKind
    formula: str
    values: Mapping[str, float]
    result: float | None
    problem: str = ""

    @property
    def sentence(self) -> str:
        rule = self.kind.parameter.replace("_", " ")
        given = f", with {_listed(self.values)}" if self.values else ""
        if self.result is None:
            return f"The {rule} fails{given}. {self.problem}"
        return f"The {rule} gives {f'{self.result:.4g} {self.kind.unit}'.rstrip()}{given}."


class Rule:
    def __init__(self, kind: RuleKind, text: str) -> None:
        self.kind = kind
        self.formula = checked_formula(text, tuple(kind.quantities))
        names = self.formula.names
        self._readers = [kind.reader(name) for name in names]
        positions = {name: itemgetter(position) for position, name in enumerate(names)}
        self._of_list = self.formula.bind(positions, trusted=True)

    def __call__(self, agent: Any, *arguments: Any) -> float:
        numbers = [float(read(agent, arguments)) for read in self._readers]
        try:
            result = self._of_list(numbers) if math.isfinite(sum(numbers)) else math.nan
        except UndefinedError:
            result = math.nan
        if 0 <= result <= self.kind.high:
            return result + 0.0  # never -0.0
        told = self.explain(agent, *arguments)
        if told.result is None:
            raise _failure(self.kind, agent, told.problem, told.values)
        return told.result

    def explain(self, agent: Any, *arguments: Any) -> Explanation:
        numbers = [float(read(agent, arguments)) for read in self._readers]
        values = dict(zip(self.formula.names, numbers, strict=True))
        kind, text = self.kind, self.formula.text
        try:
            result = self.formula(values)
        except UndefinedError as error:
            return Explanation(kind, text, values, None, str(error))
        if 0 <= result <= kind.high:
            return Explanation(kind, text, values, result + 0.0)
        return Explanation(kind, text, values, None, _out_of_range(kind, result))


def checked[M: Callable[..., Any]](parameter: str) -> Callable[[M], M]:
    """Marks a user's method that is held to the range of the formula in a parameter.

    Like the formula, it ends the run if it has no result or leaves that range.
    """

    def mark(method: M) -> M:
        @wraps(method)
        def within_range(agent: Any, *arguments: Any, **named: Any) -> Any:
            kind = agent.model.parameters.rule_kinds[parameter]
            try:
                result = method(agent, *arguments, **named)
            except InputError:
                raise
            except (ArithmeticError, ValueError) as cause:
                raise _failure(kind, agent, why_undefined(cause), {}) from cause
            if not 0 <= result <= kind.high:
                raise _failure(kind, agent, _out_of_range(kind, result), {})
            return result + 0.0 if kind.yes_above is None else result > kind.yes_above

        return cast(M, within_range)

    return mark


def replaced_by[M: Callable[..., Any]](parameter: str) -> Callable[[M], M]:
    """Marks a method that gives way to the formula in a parameter, if one applies to the agent."""

    def mark(method: M) -> M:
        @wraps(method)
        def in_force(agent: Any, *arguments: Any, **named: Any) -> Any:
            rulebook = agent.model.rulebook
            if not (rulebook.rules and (rule := rulebook.rule_for(agent, parameter))):
                # Unpacking takes as long as a short rule, and most have no arguments.
                return method(agent, *arguments, **named) if arguments or named else method(agent)
            kind = rule.kind
            rulebook.asked.add(parameter)
            if named:
                arguments += tuple(named[name] for name in kind.arguments[len(arguments) :])
            result = rule(agent, *arguments)
            return result if kind.yes_above is None else result > kind.yes_above

        vars(in_force)["replaced_by"] = parameter
        return cast(M, in_force)

    return mark


@lru_cache(maxsize=256)
def checked_formula(text: str, names: Sequence[str]) -> Formula:
    return Formula(text, names)


def _failure(kind: RuleKind, agent: Any, problem: str, values: Mapping[str, float]) -> RuleError:
    if kind.agent == "person":
        who = f"person {agent.index} of {agent.cell.name}"
    elif kind.agent == "government":
        who = f"the government of {agent.region.name}"
    else:
        who = f"the voters of {agent.name}"
    when = f"{int(agent.model.year)}" + (f", where {_listed(values)}" if values else "")
    return RuleError(f"{kind.parameter} fails for {who} in {when}. {problem}")


def _out_of_range(kind: RuleKind, result: float) -> str:
    # Rounding must not make it look allowed.
    shown = repr(result) if float(f"{result:.4g}") == kind.high else f"{result:.4g}"
    return (
        f"It gives {shown}, but must give from 0 to {kind.high:g}. To keep it there, write "
        f"clip(..., 0, {kind.high:g}) around it."
    )


def _listed(values: Mapping[str, float]) -> str:
    return ", ".join(
        f"{name} = {int(value)}" if 1000 <= abs(value) < 1e9 else f"{name} = {value:.4g}"
        for name, value in values.items()
    )
