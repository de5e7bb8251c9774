"""Attributes that a user sets on a model or an agent.

One that the model reads takes effect, and is noted in `own_code`. A new one is the user's own, but
if it has the name of a parameter or an output, or nearly so, the end of the run warns of it.
"""

import difflib
from collections.abc import Iterator, Mapping
from functools import cached_property
from operator import is_
from typing import TYPE_CHECKING, Any, ClassVar

from abm.core.authorship import is_built_in, may_read, methods, replaced_methods, users_classes
from abm.errors import warn

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

_NEAR = 0.85  # likeness of two names, from 0 to 1
_LARGEST_INSPECTED = 100_000  # agents of one class; to look at more would cost time and memory
#: The model's own methods set these when a user calls them.
_BOOKKEEPING = (
    "agent_id_counter",
    "changes",
    "failed",
    "named_code",
    "own_code",
    "parameter_class",
    "sounding",
    "stop_reason",
)
_PARTLY_EFFECTIVE = {
    "parameters": "Replacing model.parameters changes only rules that read them anew, and not the "
    "equations or the schedule. Call model.change(...), or give keywords to a new model.",
    "time": "Setting model.time skips or repeats no step. Use model.run_until(time).",
    **{
        name: f"Setting model.{name} has no effect on the run. Give the seed as rng=... to a new "
        "model."
        for name in ("rng", "random")
    },
}


class Watched:
    """A model, or an agent of which there are few: a value set by hand on it is noted."""

    #: Names that it is useless to set, with what to do instead.
    without_effect: ClassVar[Mapping[str, str]] = {}


class Fixed:
    """An attribute that keeps the value which it had when the model was built."""

    def __init__(self, advice: str) -> None:
        self.advice = advice

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __set__(self, owner: Any, value: Any) -> None:
        model = owner if hasattr(owner, "_supervisor") else getattr(owner, "model", None)
        if model is not None and model._supervisor.built:
            warn_of_no_effect(type(owner), self.name, self.advice)
        else:
            vars(owner)[self.name] = value


def fixed(advice: str) -> Any:
    """`land_area: float = fixed("Give the areas to a new model.")`"""
    return Fixed(advice)


def warn_of_no_effect(kind: type, name: str, advice: str) -> None:
    warn(f"Setting {_label(kind)}.{name} has no effect on the run. {advice}")


class AttributeAudit:
    """Knows the attributes that a model and its agents were built with."""

    def __init__(self, model: "ScenarioModel[Any]") -> None:
        self.model = model
        self._regular: dict[type, frozenset[str]] = {}
        self._judged: set[tuple[type, str]] = set()
        self._as_handed_over: list[tuple[Any, dict[str, Any]]] = []
        self._state: Mapping[str, object] = {}
        self._time = 0.0

    def __getstate__(self) -> dict[str, Any]:
        """A class that was made for a user's components cannot be pickled."""
        kept = [
            (owner, {name: each for name, each in before.items() if name != "parameter_class"})
            for owner, before in self._as_handed_over
        ]
        return vars(self) | {"_as_handed_over": kept}

    def take_stock(self) -> None:
        """Learn the regular attributes, and find parameters that were written as attributes."""
        model, declared = self.model, self.model.parameter_class.declarations().keys()
        for kind, group in self._groups():
            self._regular[kind] = frozenset(vars(next(iter(group))))
        for kind in self._regular:
            built_in = [base for base in kind.__mro__ if is_built_in(base.__module__)]
            for own in users_classes(kind):
                for name in sorted(vars(own).keys() & declared):
                    if not any(name in vars(base) for base in built_in):
                        self._judge(kind, name)
        for name in sorted(vars(model).keys() & declared - {"end_year", "start_year"}):
            value = vars(model)[name]  # `regions` and `solution` are the model's own objects
            if isinstance(value, str | int | float) and value != getattr(model.parameters, name):
                self._judge(type(model), name)

    def remember(self) -> None:
        """Keep what the attributes are as the user gets control."""
        watched = (group for kind, group in self._groups() if issubclass(kind, Watched))
        self._as_handed_over = [(each, vars(each).copy()) for group in watched for each in group]
        self._state, self._time = self.model.watched_state(), self.model.time

    def forget(self) -> None:
        self._as_handed_over, self._state = [], {}

    def note_changes_by_hand(self) -> None:
        """Note in `own_code` what differs from what was remembered."""
        model = self.model
        if not self._as_handed_over:
            return
        for name, snapshot in model.watched_state().items():
            if snapshot != self._state.get(name, snapshot):
                model.note_own_action(f"{name} set by hand")
        changed = [(model, "time")] * (model.time != self._time)
        for owner, before in self._as_handed_over:
            changed += [(owner, name) for name in self._changed(owner, before)]
        if changed:
            self.remember()  # so that each is answered once
        for owner, name in changed:
            if name not in ("rng", "random"):
                model.note_own_action(f"{_label(type(owner))}.{name} set by hand")
            if owner is model and name in _PARTLY_EFFECTIVE:
                warn(_PARTLY_EFFECTIVE[name])
            elif owner is model and name == "end_year" and model._final_year is not None:
                warn(f"The run ended in {model.year:g}. Give a later end_year to a new model.")

    def _changed(self, owner: Any, before: Mapping[str, Any]) -> list[str]:
        now, kind = vars(owner).copy(), type(owner)
        if len(now) == len(before) and all(map(is_, now.values(), before.values())):
            return []
        return [
            name
            for name, value in now.items()
            if (name not in before or not _is_same(before[name], value))
            and (name in self._regular.get(kind, ()) or _replaces(kind, name))
            and not (name.startswith("_") or name in _BOOKKEEPING)
        ]

    def inspect(self) -> list[str]:
        """Warn of stray attributes, and list the methods that a user has replaced."""
        changes = []
        for kind, group in self._groups():
            for base in kind.__mro__:
                if base.__module__.startswith("abm."):
                    own = replaced_methods(base)
                    changes += [f"replacement of {base.__name__}.{name}" for name in own]
            if kind not in self._regular or len(group) > _LARGEST_INSPECTED:
                continue
            for name in sorted(set().union(*map(vars, group)) - self._regular[kind]):
                if not _replaces(kind, name):
                    self._judge(kind, name)
                elif not issubclass(kind, Watched) and not any(
                    name in vars(own) for own in users_classes(kind)
                ):
                    changes.append(f"{kind.__name__}.{name} set by hand")
        return changes

    def _groups(self) -> Iterator[tuple[type, Any]]:
        yield type(self.model), [self.model]
        yield from (each for each in list(self.model.agents_by_type.items()) if each[1])

    def _judge(self, kind: type, name: str) -> None:
        """Warn, once, if a new attribute looks like an attempt to change the run."""
        if (kind, name) in self._judged or name.startswith("_") or name in _BOOKKEEPING:
            return
        self._judged.add((kind, name))
        found = getattr(kind, name, None)
        if callable(found) or isinstance(found, cached_property):
            return
        advice = getattr(kind, "without_effect", {}).get(name)
        is_parameter = name in self.model.parameter_class.declarations()
        if users_classes(kind) and not is_parameter:
            return  # a class of the user's may use any name
        if _has_rules(kind):
            if any(may_read(each, name) for each in self._regular):
                return
        elif any(map(_has_rules, self._regular)):
            if not (advice or is_parameter):
                return
            advice = f"That is, unless your own rules read it. {advice or self._advice(kind, name)}"
        if advice := advice or self._advice(kind, name):
            warn_of_no_effect(kind, name, advice)

    def _advice(self, kind: type, name: str) -> str:
        parameters = self.model.parameter_class.declarations()
        columns = (each.name for table in self.model.variables.values() for each in table)
        outputs = [each for each in columns if each != "name"]
        own = sorted(each for each in self._names(kind) if each != name)
        holders = [
            "the model" if other is type(self.model) else other.__name__
            for other in self._regular
            if other is not kind and name in self._names(other)
        ]
        known = name in parameters or name in outputs
        elsewhere = f" To act in mid-run, see {name} of {holders[0]}." if holders else ""
        spelt = name.lower().removeprefix("is_")
        near = difflib.get_close_matches(spelt, [*own, *parameters, *outputs], 1, _NEAR)
        meant = name if known else near[0] if near else ""
        question = "" if known else f"Did you mean {meant}? "
        if not known and meant in own:
            return question.rstrip()
        if meant in parameters:
            if reason := self.model.why_fixed(meant):
                how = f" that cannot change in mid-run, as {reason}:"
            else:
                how = f": call model.change({meant}=...), or"
            return f"{question}It is a parameter{how} give {meant}=... to a new model.{elsewhere}"
        if meant in outputs:
            return (
                f"{question}It is a result; change the stocks, levels or parameters that it "
                f"follows from.{elsewhere}"
            )
        return ""

    def _names(self, kind: type) -> set[str]:
        """The attributes of a class that hold a value, as opposed to methods."""
        names = {name for name in dir(kind) if not callable(getattr(kind, name, None))}
        names |= {*self._regular.get(kind, ()), *getattr(kind, "without_effect", ())}
        return {name for name in names if not name.startswith("_")}


def _is_same(first: Any, second: Any) -> bool:
    are_numbers = isinstance(first, int | float) and isinstance(second, int | float)
    return first is second or (are_numbers and first == second)


def _label(kind: type) -> str:
    return "model" if hasattr(kind, "run_model") else kind.__name__


def _replaces(kind: type, name: str) -> bool:
    """Whether an attribute of this name takes the place of a method or constant of the class."""
    found = getattr(kind, name, None)
    return hasattr(kind, name) and (callable(found) or not hasattr(found, "__get__"))


def _has_rules(kind: type) -> bool:
    return any(name != "__init__" for own in users_classes(kind) for name, _ in methods(own))
