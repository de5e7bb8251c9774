"""The continuous part of a world: its one state vector, and carrying it forward in time."""

from collections.abc import Callable, Mapping
from functools import cached_property
from itertools import accumulate, pairwise
from threading import get_ident
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from abm.core.control import Control
from abm.engine.composition import Composition
from abm.engine.memory import Memory
from abm.engine.programs import Programs
from abm.engine.steps import Key
from abm.errors import InputError, SolverError
from submodels.compilation import Array
from submodels.engine.component import Entity, Instrument, Quantity, Setting, Stock
from submodels.engine.solver import evaluate, integrate
from submodels.integration.stepper import STEP_TOO_SMALL, TOO_MANY_STEPS

CARBON_TOLERANCE = 1e-9
_MAX_STEPS = 20_000  # between two events; an ordinary run takes one or two


class Dynamics:
    """Holds the stocks at `time`, in years since the start. Agents are views on it.

    The solver runs only when a value is read or changed, so an event that does neither is free.
    Where it stops shows in the last digits. So only the model's own code reads the state itself;
    users and other threads read a `picture` of it, which leaves no trace.
    """

    def __init__(
        self,
        composition: Composition,
        memory: Memory,
        parameters: Any,
        start_year: int,
        control: Control | None = None,
    ) -> None:
        if control is None:
            control = Control()
            control.take()
        self.composition = composition
        self.memory = memory
        self.control = control
        self.tolerance: float = parameters.solver_tolerance
        #: Told of a `SolverError` that arises while a value is read, in place of raising it.
        self.on_failure: Callable[[SolverError], None] | None = None
        self.time = self._reached = 0.0
        #: Whether the stocks have yet to be brought to `time`.
        self.behind = False
        #: Whether the quantities in memory are those of the present stocks and settings.
        self.fresh = False
        #: Readers may keep values here, which go when time passes or a value is put.
        self.remembered: dict[str, Any] = {}
        self.on_forgetting: Callable[[], object] = tuple
        self._picture = memory.values
        self._is_pictured = False
        self._step = 0.1
        self._ways: dict[Key, tuple[int, int, bool, bool, bool]] = {}
        #: What follows a path, with its columns in `paths`.
        self.driven: dict[Key, slice] = {}
        self.paths = np.zeros((1, 0))

        self._stocks = stocks = composition.declared(Stock)
        counts = [memory.counts[each.entity] for each in stocks]
        starts = np.cumsum([0, *counts]).tolist()
        #: Where each stock's first entry lies in the state vector.
        self.starts = {(s.entity, s.name): start for s, start in zip(stocks, starts, strict=False)}
        self.starts_by_text = {".".join(key): start for key, start in self.starts.items()}
        self.stocks = np.zeros(starts[-1])
        #: The same, for reading one at a time.
        self.numbers = self.stocks.data
        self.scale = np.repeat([float(each.scale) for each in stocks], counts)
        self._is_carbon = np.repeat([float(each.holds_carbon) for each in stocks], counts)
        #: Carbon that user code put in or took out on purpose is part of this.
        self.expected_carbon = 0.0

        offsets = memory.layout.offsets["world"]
        values = {name: getattr(parameters, name) for name in composition.parameters}
        values["start_year"] = start_year
        memory.values[[offsets[name] for name in values]] = list(values.values())
        self._first_values: dict[Key, Any] = {
            key: values.get(first, first) if isinstance(first, str) else first
            for key, field in composition.fields.items()
            if not isinstance(field, Quantity)
            for first in [field.low if isinstance(field, Instrument) else field.initial]
        }

    def start(self, given: Mapping[Entity, Mapping[str, ArrayLike]]) -> None:
        """Set stocks and settings: as given where the components have them, else as declared."""
        later = {}
        for key, first in self._first_values.items():
            first = given.get(key[0], {}).get(key[1], first)
            if isinstance(first, str):
                later[key] = (key[0], first)
            else:
                self.column(key)[:] = first
        for key, source in later.items():
            self.update_flows()
            self.column(key)[:] = self.memory.values[self.memory.span(source)]
        for stock in self._stocks if self.composition.own else ():
            for value in self.column((stock.entity, stock.name)):
                _check_range(stock, stock.name + " at the start", value)
        self.fresh = False
        self.expected_carbon = self.total_carbon()

    def take_parameters(self, parameters: Any) -> None:
        """Let the equations read these from now on."""
        self.catch_up()
        offsets = self.memory.layout.offsets["world"]
        for name in self.composition.parameters:
            if name != "start_year":
                self.memory.values[offsets[name]] = getattr(parameters, name)
        self.fresh = False
        self._forget()

    def drive(self, paths: Mapping[Key, Array]) -> None:
        """Let settings, or the starts of sums, follow paths with a row a year from the start."""
        ends = accumulate(self.memory.counts[entity] for entity, _ in paths)
        spans = pairwise([0, *ends])
        self.driven = {key: slice(*span) for key, span in zip(paths, spans, strict=True)}
        self.paths = np.ascontiguousarray(np.column_stack(list(paths.values())), dtype=float)
        vars(self).pop("programs", None)
        self._ways.clear()

    def path(self, key: Key) -> Array:
        """A view on one path, with a column per entity. Catch up before changing it."""
        self.fresh = False
        return self.paths[:, self.driven[key]]

    def __getstate__(self) -> dict[str, Any]:
        return {
            name: value for name, value in vars(self).items() if name not in ("programs", "numbers")
        }

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        for name, value in state.items():
            setattr(self, name, value)
        self.numbers = self.stocks.data

    @cached_property
    def programs(self) -> Programs:
        return Programs(self.composition, self.memory, list(self.driven), self.paths)

    @property
    def state(self) -> Array:
        """All stocks, now."""
        self.catch_up()
        self.fresh = False
        return self.stocks

    @property
    def tables(self) -> tuple[Any, ...]:
        """The records of the world with its parameters, the cells, the systems and the regions."""
        self.catch_up()
        self.fresh = False
        records = self.memory.records
        return records["world"], records["cell"], records["system"], records["region"]

    def column(self, key: Key) -> Array:
        """A view on one name for all of its entity, as it stands."""
        if key in self.starts:
            return self.stocks[self.starts[key] :][: self.memory.counts[key[0]]]
        return self.memory.values[self.memory.span(key)]

    def get(self, entity: Entity, name: str, index: int = 0) -> Any:
        """The present value of a stock, setting or quantity."""
        if self.control.holder == get_ident():
            return self._get(entity, name, index)
        value = self.picture().item(self.memory.position(entity, name, index))
        return bool(value) if is_switch(self.composition.fields[entity, name]) else value

    def present_values(self) -> Array:
        """The memory with all quantities up to date, to be read at once."""
        if not self.control.is_held_here:
            return self.picture()
        self.refresh()
        return self.memory.values

    def picture(self) -> Array:
        """A copy of the memory as of now; as last recorded, while another thread runs the model."""
        control = self.control
        with control.lock:
            is_current = self.fresh and self._is_pictured
            if control.is_held_here:
                self.refresh()
            elif control.holder is not None or is_current:
                return self._picture
            else:
                self._look_ahead()
            self._picture, self._is_pictured = self.memory.values.copy(), True
            return self._picture

    def _look_ahead(self) -> None:
        """Fill the memory as of `time`, and leave the stocks and the solver where they are."""
        stocks, programs = self.stocks.copy(), self.programs
        reached = self.time
        if self.behind:
            reached = self._integrate(stocks)[1]
            programs.raise_waiting_error()
            np.clip(stocks, *programs.run.ranges[2:], out=stocks)
        evaluate(reached, stocks, np.empty_like(stocks), programs.flows)
        programs.raise_waiting_error()
        self.fresh = True

    def _integrate(self, stocks: Array) -> tuple[int, float, float, bool]:
        span = (self._reached, self.time)
        return integrate(
            self.programs.run, stocks, self.scale, *span, self._step, self.tolerance, _MAX_STEPS
        )

    def _get(self, entity: Entity, name: str, index: int) -> Any:
        start, width, is_stock, is_current, switch = self._ways.get((entity, name)) or self._way(
            entity, name
        )
        if is_stock:
            self.catch_up()
            return self.numbers[start + index]
        if not is_current:
            self.refresh()
        value = self.memory.values.item(start + width * index)
        return bool(value) if switch else value

    def _way(self, entity: Entity, name: str) -> tuple[int, int, bool, bool, bool]:
        """Where a name lies and how it is read, worked out once."""
        key, field = (entity, name), self.composition.fields[entity, name]
        start = self.starts.get(key, self.memory.position(entity, name, 0))
        is_current = not isinstance(field, Quantity) and key not in self.driven
        way = start, self.memory.widths[entity], key in self.starts, is_current, is_switch(field)
        self._ways[key] = way
        return way

    def put(self, entity: Entity, name: str, index: int, value: Any, who: str) -> bool:
        """Set a stock or setting from now on, and say if that changed it."""
        key = (entity, name)
        field = self.composition.fields[key]
        if isinstance(field, Quantity):
            raise AttributeError(f"{name} follows from the stocks and policies; set those.")
        before = self._get(entity, name, index)
        if type(value) is type(before) and value == before:  # as most elections end
            return False
        _check_range(field, f"{name} of {who}", value)
        value = bool(value) if is_switch(field) else float(value)
        if value == before:
            return False
        if key not in self.composition.inert or key in self.driven:
            self.catch_up()
        if isinstance(field, Stock) and field.holds_carbon:
            self.expected_carbon += value - before
        self.column(key)[index] = value
        if key in self.driven:
            self.path(key)[int(self.time) :, index] = value
        self.fresh = False
        self._forget()
        return True

    def note(self, key: Key, position: int, value: float) -> None:
        """Set what the agents count up, which is often, and needs no check."""
        if self.behind and key not in self.composition.inert:
            self.catch_up()
        self.memory.values[position] = value
        self.fresh = False

    def refresh(self) -> None:
        if self.behind or not self.fresh:
            self.update_flows()

    def update_flows(self) -> Array:
        """Bring the quantities in memory up to date, and return the stocks' rates of change."""
        self.catch_up()
        rates, programs = np.empty_like(self.stocks), self.programs
        evaluate(self.time, self.stocks, rates, programs.flows)
        programs.raise_waiting_error()
        self.fresh, self._is_pictured = True, False
        return rates

    def warming(self) -> float:
        return self.get("world", "warming")

    def total_carbon(self) -> float:
        if not self.control.is_held_here:
            places = self.memory.positions((each.entity, each.name) for each in self._stocks)
            return float(self.picture()[places] @ self._is_carbon)
        self.catch_up()
        return float(self.stocks @ self._is_carbon)

    def carbon_drift(self) -> float:
        """Carbon gained or lost since the start, as a share of the total."""
        return abs(self.total_carbon() - self.expected_carbon) / max(abs(self.expected_carbon), 1.0)

    def advance_to(self, end: float) -> None:
        if end > self.time:
            self.time, self.behind, self.fresh = end, True, False
            self._forget()

    def _forget(self) -> None:
        if self.remembered:
            self.remembered.clear()
            self.on_forgetting()

    def catch_up(self) -> None:
        """Integrate up to `time`, or fail and stay at the last time that could be reached."""
        if not self.behind:
            return
        programs, start = self.programs, self._reached
        before = self.stocks.copy() if self.composition.own else self.stocks
        status, self._reached, step, outside = self._integrate(self.stocks)
        self.fresh = False
        programs.raise_waiting_error()
        self.behind, self._step = False, step
        problem = self._settle(before) if outside else ""
        if problem:
            self.stocks[:], self._reached = before, start
        elif status == STEP_TOO_SMALL:
            problem = self.not_finite(self._reached + 1e-9) or (
                "a flow grew without bound, and no solver step was small enough to follow it."
            )
        elif status == TOO_MANY_STEPS:
            problem = (
                f"the stocks change so fast that {_MAX_STEPS:,} solver steps did not reach "
                "the next event. Some rate is probably far too high."
            )
        if problem:
            self.time = self._reached
            if self.on_failure is None:
                raise SolverError(problem)
            self.on_failure(SolverError(problem))

    def not_finite(self, time: float) -> str:
        """Which equation first gives a value that is not finite, if any does."""
        found, self.fresh = self.programs.first_not_finite(time, self.stocks), False
        return f"{'.'.join(found[1])} is not finite after {found[0].title}." if found else ""

    def _settle(self, before: Array) -> str:
        """Reset any stock that the solver overshot to its limit, or say that it was no rounding.

        Carbon made up in this way is taken from the largest stock of it, so the total holds.
        """
        overshoot = self.stocks - np.clip(self.stocks, *self.programs.run.ranges[2:])
        is_far = abs(overshoot) > 1e-3 * (abs(before) + self.scale)
        if self.composition.own and is_far.any():
            place = int(is_far.argmax())
            name = [key[1] for key, start in self.starts.items() if start <= place][-1]
            who = " or ".join(each.title for each in self.composition.own)
            if overshoot[place] > 0:
                return f"{who} took {name} above its highest value."
            return f"{who} took more out of {name} than it held."
        np.clip(self.stocks, *self.programs.run.ranges[2:], out=self.stocks)
        largest = np.where(self._is_carbon, self.stocks, -np.inf).argmax()
        self.stocks[largest] += overshoot @ self._is_carbon
        return ""


def is_switch(field: Any) -> bool:
    return isinstance(field, Setting) and isinstance(field.initial, bool)


def _check_range(field: Stock | Setting | Instrument, what: str, value: Any) -> None:
    low, high = (0, 1) if is_switch(field) else (max(field.low, -1e30), min(field.high, 1e30))
    try:
        is_number = not isinstance(value, str) and low <= float(value) <= high
    except (TypeError, ValueError):
        is_number = False
    if not is_number:
        raise InputError(f"{what} is {value}, but must be from {low:g} to {high:g}.")
