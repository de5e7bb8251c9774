"""Dated changes of parameters.

A change of some year comes last of all in it: that year's row and decisions stand. So one that is
made between two steps and one that was scheduled give the same run.
"""

import math
from collections.abc import Collection, Mapping, Sequence
from enum import IntEnum
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple, cast

import mesa

from abm.core import dates
from abm.core.declarations import Parameters, value_text
from abm.core.scenario import flat_change
from abm.errors import InputError, shown, unknown_name, warn

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

MAX_CHANGES = 1000

SETS_THE_START = "it only sets the start"
SHAPES_THE_RUN = "it shapes the run as a whole"


class _Priority(IntEnum):
    AFTER_ALL = 100  # behind Mesa's lowest


class Stage(NamedTuple):
    """One change: its checked values, and all parameters once it is made."""

    year: int
    values: dict[str, Any]
    parameters: Any


class Changes:
    """A model's changes. A subclass says which parameters can change, and makes them act."""

    def __init__(self, model: "ScenarioModel[Any]", given: Any = ()) -> None:
        self.model: Any = model
        self.made: list[Stage] = []
        self.pending = self.plan(model.parameters, given, model.start_year)
        self._first = model.parameters
        self._announce(self.pending)

    @classmethod
    def why_fixed(cls, parameters: Any, name: str) -> str:
        """The reason why a parameter cannot change in mid-run; empty if it can."""
        return "this model reads its parameters when it is built"

    @classmethod
    def check(cls, year: int, parameters: Any, names: Collection[str]) -> None:
        """Raise `InputError` if these new values come too late in `year` to have an effect."""

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        """`model.parameters` is new: renew all that was worked out from the old `names`."""

    @classmethod
    def plan(cls, parameters: Parameters, given: Any, earliest: float) -> list[Stage]:
        """Check changes as users give them, and put them in the order of their years."""
        stages = []
        for year, values in sorted(_dated(given, earliest), key=lambda each: each[0]):
            try:
                stages.append(cls._stage(year, values, parameters))
            except InputError as error:
                raise InputError(f"The change in {year}: {error}") from None
            parameters = stages[-1].parameters
        return stages

    @classmethod
    def _stage(cls, year: int, values: Mapping[str, Any], before: Parameters) -> Stage:
        for name in values:
            if name not in before.declarations():
                raise unknown_name("parameter", name, before.declarations())
            reason = cls.why_fixed(before, name)
            if reason and not before.has_value(name, values[name]):
                raise InputError(
                    f"{name} cannot change in mid-run: {reason}. Give it to a new model."
                )
        after = before.check(dict(before) | dict(values))
        cls.check(year, after, _differing(before, after, values))
        return Stage(year, {name: getattr(after, name) for name in values}, after)

    @property
    def first(self) -> Any:
        """The parameters before any change."""
        present = self.model.parameters  # read first, as another thread may be making a change
        return self._first if self.made else present

    def listed(self) -> tuple[dict[str, Any], ...]:
        return tuple({"year": each.year, **each.values} for each in (*self.made, *self.pending))

    def idle(self, first: Any, stages: Sequence[Stage]) -> dict[str, str]:
        """What has no effect with the `first` parameters, nor after any of these changes."""
        later = [each.parameters.idle() for each in stages]
        return {n: need for n, need in first.idle().items() if all(n in each for each in later)}

    def add(self, year: Any, values: Mapping[str, Any]) -> None:
        model = self.model
        if not model.running:
            raise InputError(f"The run ended in {model.year:g}, so nothing can change any more.")
        now = model.start_year + math.ceil(model.time) * model.years_per_step
        waiting = self.listed()[len(self.made) :]
        given = [*waiting, {**values, "year": now if year is None else year}]
        self.pending = self.plan(model.parameters, given, now)
        added = [each for each in self.pending if each.year == given[-1]["year"]][-1]
        self._announce([added])
        if model._supervisor.is_between_steps:
            self.make_due()

    def _announce(self, stages: Sequence[Stage]) -> None:
        """Put new changes on Mesa's event list, and warn of those that will do nothing."""
        model = self.model
        model.changes = self.listed()
        for stage in stages:
            time = (stage.year - model.start_year) / model.years_per_step
            if time >= dates.last_time(model):
                warn(
                    f"The change in {stage.year} has no effect: it acts after that year, and the "
                    f"run ends in {model.end_year}."
                )
                continue
            last = cast(Any, _Priority.AFTER_ALL)
            mesa.Model.schedule_event(model, self.make_due, at=time, priority=last)
            place = [each is stage for each in self.pending].index(True)
            before = self.pending[place - 1].parameters if place else model.parameters
            known = model._knows_what_is_idle()
            idle = self.idle(stage.parameters, self.pending[place + 1 :]) if known else {}
            for name in _differing(before, stage.parameters, stage.values):
                if name in idle:
                    warn(f"{name} has no effect from {stage.year} on: it needs {idle[name]}.")
            for caution in stage.parameters.cautions():
                if caution not in before.cautions():
                    warn(caution)

    def make_due(self) -> None:
        """Make the changes whose year has come."""
        model = self.model
        now = model.start_year + model.time * model.years_per_step
        while self.pending and self.pending[0].year <= now and model.running:
            stage, before = self.pending.pop(0), model.parameters
            self.made.append(stage)
            if not (names := _differing(before, stage.parameters, stage.values)):
                continue
            user_was_acting = model._supervisor.hand_over(to_user=False)
            try:
                model.parameters = stage.parameters
                for name in names:
                    self._log(name, getattr(before, name), stage.values[name])
                self.take_effect(before, names)
            finally:
                model._supervisor.hand_over(to_user=user_was_acting)

    def _log(self, name: str, old: Any, new: Any) -> None:
        detail = f"{name} changes from {value_text(old)} to {value_text(new)}."
        value = float(new) if isinstance(new, int | float) else 0.0
        self.model.log_event("change", "world", value, name, detail)


def require_later(year: int, parameters: Any, date: str, names: Collection[str]) -> None:
    """Refuse new values for `names`, which describe an event, if its `date` has passed."""
    if names and getattr(parameters, date) <= year:
        raise InputError(
            f"{min(names)} would have no effect, as {date} is {getattr(parameters, date):g}. "
            f"Give a {date} after {year}."
        )


def _differing(before: Parameters, after: Parameters, names: Collection[str]) -> list[str]:
    return [name for name in names if getattr(before, name) != getattr(after, name)]


def _dated(given: Any, earliest: float) -> list[tuple[int, dict[str, Any]]]:
    if not isinstance(given, list | tuple) or not all(isinstance(e, Mapping) for e in given):
        raise InputError(
            f"changes is {shown(given)}, but must be [[changes]] tables, or in Python a list "
            'such as [{"year": 2040, "horizon": 50}].'
        )
    if len(given) > MAX_CHANGES:
        raise InputError(f"There are more than the limit of {MAX_CHANGES:,} changes.")
    dated = []
    for each in given:
        values = flat_change(each)
        if "year" not in values:
            raise InputError(f"The change {shown(values)} needs a year.")
        year: Any = values.pop("year")
        is_number = isinstance(year, Real) and not isinstance(year, bool)
        if not is_number or not earliest <= year <= 10_000 or year % 1:
            why = ": the past cannot change" if is_number and year < earliest else ""
            raise InputError(
                f"The year of a change is {shown(year)}, but must be a whole year from "
                f"{earliest:g} on{why}."
            )
        if not values:
            raise InputError(f"The change in {year:g} names no parameter.")
        dated.append((int(year), values))
    return dated
