"""The base of the five models."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from threading import get_ident
from typing import TYPE_CHECKING, Any, ClassVar, Self, cast

import mesa
import numpy as np
import pandas as pd
from mesa.experimental.scenarios import Scenario as MesaScenario
from mesa.time import Event, EventGenerator, Priority, Schedule

from abm.core import dates
from abm.core.attributes import AttributeAudit, Watched, fixed
from abm.core.authorship import is_built_in
from abm.core.changes import Changes
from abm.core.control import Witness
from abm.core.declarations import Parameters, Variable
from abm.core.events import EventKeeper
from abm.core.policy import HumanPlayer
from abm.core.presets import preset_values, presets
from abm.core.recorder import Recorder
from abm.core.scenario import NamedCode, Scenario
from abm.core.seeds import checked_seed, spawn_stream
from abm.core.supervisor import Supervisor
from abm.core.uncertainty import Uncertainty
from abm.errors import EarlyStopWarning, FailedRunWarning, InputError, unknown_name, warn
from abm.files.table import Column, Table, parse_table, read_bytes

if TYPE_CHECKING:
    from matplotlib.figure import Figure

type Report = dict[str, dict[str, Any]]


class ScenarioModel[P: Parameters](mesa.Model, Watched):
    """A Mesa model built from a preset, flat keyword parameters and one seed.

    A subclass sets the class attributes, builds its agents, calls `record()` for the initial
    state, and implements `advance` and `report`. Mesa's `time` counts steps; `year` is the date.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    parameter_class: type[Parameters]
    default_preset: ClassVar[str]
    #: Columns by table. `world` starts with `year`; tables of entities with `year, name`.
    variables: Mapping[str, Sequence[Variable]]
    #: The (table, column) pairs shown in the printed summary and in `summary.png`.
    headlines: Sequence[tuple[str, str]]
    start_year: int
    years_per_step: ClassVar[int] = 1
    #: The ranges that an experiment can ask for with `uncertain`.
    uncertainties: ClassVar[Mapping[str, Uncertainty]] = {}
    recorder_class: ClassVar[type[Recorder]] = Recorder
    changes_class: ClassVar[type[Changes]] = Changes

    preset: str = fixed("Give it as preset=... to a new model.")
    seed: int = fixed("Give the seed as rng=... to a new model.")
    #: The subclass and the keywords through which a user brought in code of their own, and what
    #: they did to the run. `to_scenario()` adds what only shows on inspection.
    own_code: tuple[str, ...]
    #: What of it was named from a file that `--code` gave.
    named_code: NamedCode | None
    #: The dated changes, made and to come: each has a `year` and values by parameter.
    changes: tuple[dict[str, Any], ...]
    _keywords: dict[str, bool]
    _supervisor: Supervisor
    _audit: AttributeAudit

    def __new__(cls, *_: Any, **keywords: Any) -> Self:
        """Note the keywords here, where those of every subclass pass, and which are functions."""
        model = super().__new__(cls)
        model._keywords = {key: callable(each) for key, each in keywords.items() if _is_given(each)}
        model._supervisor = Supervisor(model)
        model._audit = AttributeAudit(model)
        model.own_code = ()
        model.named_code = None
        return model

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        changes: Sequence[Mapping[str, Any]] = (),
        **parameters: Any,
    ) -> None:
        scenario = parameters.get("scenario")
        if isinstance(scenario, MesaScenario) and vars(scenario) == {"rng": None}:
            del parameters["scenario"]  # SolaraViz's Reset button passes an empty one
        if "seed" in parameters:
            raise InputError("Give the seed as rng=..., as Mesa does.")
        self.preset = self.default_preset if preset is None else preset
        self.parameters = cast(P, self._checked(parameters))
        self.seed = checked_seed(rng)
        self.own_code = (*self._code_brought_in(), *self.own_code)
        # Mesa schedules the `step` that it finds, and puts one that passes time in its place.
        self.step = self._supervisor.close_step  # type: ignore[method-assign]
        super().__init__(rng=self.seed)
        self._mesa_step = self.step
        self.step = self._take_step  # type: ignore[method-assign]
        self.end_year: int = cast(Any, self.parameters).end_year
        self.stop_reason = ""
        self.failed = False
        self._final_year: float | None = None
        self.input_files: dict[str, bytes] = {}
        self._prepare()
        self.datacollector = self.recorder_class(self.variables)
        #: Functions that are shown the model when its run ends.
        self.when_finished: list[Callable[[Any], None]] = []
        self._events = EventKeeper(self)
        for caution in self.parameters.cautions():
            warn(caution)
        self._changes = self.changes_class(self, changes)
        self.warn_of_idle(self.idle_parameters())

    def _checked(self, parameters: Mapping[str, Any]) -> Parameters:
        """By `resolve`, which a subclass may override, unless this model has more parameters."""
        if self.parameter_class is type(self).parameter_class:
            return self.resolve(self.preset, parameters)
        return self.parameter_class.check(preset_values(self.name, self.preset) | dict(parameters))

    def _prepare(self) -> None:
        """Settle `variables` and `headlines`, if they depend on the parameters."""

    def _code_brought_in(self) -> list[str]:
        plain = {"preset", "rng", "scenario", "changes", *self.parameter_class.declarations()}
        own = [key for key, is_code in self._keywords.items() if is_code or key not in plain]
        subclass = [] if is_built_in(type(self).__module__) else [type(self).__name__]
        return [*subclass, *sorted(own)]

    def idle_parameters(self) -> Mapping[str, str]:
        """What each parameter needs that has no effect, now or after the changes to come."""
        if not self._knows_what_is_idle():
            return {}
        return self._changes.idle(self.parameters, self._changes.pending)

    def _knows_what_is_idle(self) -> bool:
        """A user's own code may read any parameter."""
        return not self.own_code

    def warn_of_idle(self, idle: Mapping[str, str]) -> None:
        """Warn of each changed parameter among `idle`, which says what they need to matter."""
        if not idle:
            return
        declared, preset = self.parameters.declarations(), preset_values(self.name, self.preset)
        for name, need in idle.items():
            usual = _as_stored(preset.get(name, declared[name].default))
            if getattr(self.parameters, name) != usual:
                warn(f"{name} has no effect in this run: it needs {need}.")

    @property
    def user_is_acting(self) -> bool:
        """True between steps and in a user's event; false while the model is built or runs.

        Rules of a user's classes count as the model's, since `own_code` names those classes.
        """
        supervisor = self._supervisor  # spelled out, as every change of mind asks
        return supervisor.built and supervisor.control.holder != get_ident()

    def note_own_action(self, what: str) -> None:
        """Record that a user's code changed the run, in a few words such as "tax set by hand"."""
        if what not in self.own_code and self._final_year is None:
            self.own_code = (*self.own_code, what)

    def watched_state(self) -> Mapping[str, object]:
        """Cheap snapshots, by name, of what a user can change without setting an attribute.

        One that differs after the user had control is noted as set by hand.
        """
        return {}

    def own_changes(self) -> list[str]:
        """What a user did to the run that shows on inspection, such as a replaced method."""
        players = [each for kind, each in self.agents_by_type.items() if _is_player(kind)]
        chose = any(player.levels for group in players for player in group)
        return self._audit.inspect() + ["choices of a HumanPlayer"] * chose

    def _take_step(self) -> None:
        self._supervisor.pass_time(self._mesa_step)

    def run_model(self) -> None:
        """Run to `end_year`, or to an early stop."""
        self._supervisor.pass_time(self._supervisor.step_to_the_end)

    def run_until(self, end_time: float) -> None:
        """Run to a time, which counts steps since `start_year`."""
        dates.check_span(self, "run_until", end_time)
        self._supervisor.pass_time(super().run_until, end_time)

    def run_for(self, duration: float) -> None:
        """Run for a number of steps, which need not be whole."""
        dates.check_span(self, "run_for", duration)
        self._supervisor.pass_time(super().run_for, duration)

    def schedule_event(
        self,
        function: Callable[..., Any],
        *,
        at: float | None = None,
        after: float | None = None,
        priority: Priority = Priority.DEFAULT,
    ) -> Event:
        """As in Mesa, but the model keeps `function` alive, so a lambda will do."""
        return self._events.once(super().schedule_event, function, at, after, priority)

    def schedule_recurring(
        self,
        function: Callable[..., Any],
        schedule: Schedule,
        priority: Priority = Priority.DEFAULT,
    ) -> EventGenerator:
        """As in Mesa, but the model keeps `function` alive, so a lambda will do."""
        return self._events.recurring(super().schedule_recurring, function, schedule, priority)

    def change(self, year: int | None = None, **parameters: Any) -> None:
        """Give parameters new values after `year`, or from now on. The run logs and saves that.

        The row and the decisions of that year stand. Within a step, "now" is the end of it.
        """
        with self._supervisor.control.standing_still():
            self._changes.add(year, parameters)

    def why_fixed(self, name: str) -> str:
        """The reason why `change` refuses a parameter; empty if it takes it."""
        if name not in (declared := self.parameters.declarations()):
            raise unknown_name("parameter", name, declared)
        return self.changes_class.why_fixed(self.parameters, name)

    def changeable(self) -> list[str]:
        """The parameters that `change` takes."""
        return [name for name in self.parameters.declarations() if not self.why_fixed(name)]

    @property
    def first_parameters(self) -> P:
        """The parameters before any change. `parameters` has the present ones."""
        return self._changes.first

    def branch(self) -> Self:
        """An independent copy with the same past, and the same future until either is changed."""
        return deepcopy(self)

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """A model with a future of its own: pending events act on the copy."""
        copy = memo[id(self)] = object.__new__(type(self))
        with self._supervisor.control.standing_still():
            copy.__dict__.update(deepcopy(vars(self).copy(), memo))
        copy._events.turn_to_copy(memo)
        return copy

    def __getstate__(self) -> dict[str, Any]:
        witness, state = Witness(self._supervisor.control), vars(self).copy()
        state.pop("_witness", None)
        return state | {"_witness": witness}

    def __copy__(self) -> Self:
        """A deep copy too, as a shallow one would step the original."""
        return deepcopy(self)

    @classmethod
    def presets(cls) -> Mapping[str, Scenario]:
        return presets(cls.name)

    @classmethod
    def parameter_class_for(cls, keywords: Mapping[str, Any]) -> type[Parameters]:
        """The parameters of a model with these keywords, whose code may bring more."""
        return cls.parameter_class

    @classmethod
    def resolve(cls, preset: str | None, parameters: Mapping[str, Any]) -> Parameters:
        """Check a preset and changes to it, without building a model."""
        values = preset_values(cls.name, cls.default_preset if preset is None else preset)
        return cls.parameter_class.check(values | dict(parameters))

    @property
    def year(self) -> float:
        """The present date; it stands still once the run has ended."""
        if self._final_year is not None:
            return self._final_year
        year = self.start_year + self.time * self.years_per_step
        return int(year) if year == int(year) else year

    def stream(self, process: str) -> np.random.Generator:
        """A new random stream for one named process, fixed by the seed. Keep it and draw on."""
        return spawn_stream(self.seed, process)

    def read_table(self, parameter: str, columns: Sequence[Column]) -> Table:
        """Read the table a `*_file` parameter names, keeping its bytes for the result folder."""
        path = getattr(self.parameters, parameter)
        self.input_files[parameter] = read_bytes(path)
        return parse_table(self.input_files[parameter], path, columns)

    def step(self) -> None:
        """Close one step. Mesa calls this after the events that fell within it."""
        self._supervisor.ran.add("step")
        self.advance()
        if self.running:
            self.record()
            self._finish_if_due()

    def _finish_if_due(self) -> None:
        if self.year + self.years_per_step > self.end_year:
            self._finish(self.year)
            self._conclude()

    def advance(self) -> None:
        """Bring the stocks up to the present time."""
        raise NotImplementedError

    def _begin_advance(self, *, whole_step: bool = False) -> None:
        """`whole_step` is for a model whose `advance` takes one, whatever the time."""
        self._supervisor.ran.add("advance")
        self._supervisor.count_turn()
        if whole_step and self.user_is_acting:
            self.note_own_action("call of advance()")
            warn("advance() moves the stocks a step ahead of the date. Use model.step() instead.")

    def report(self) -> Report:
        """The present state: a value per `world` column, a list per column of other tables."""
        raise NotImplementedError

    def record(self) -> None:
        """Add the present state to the tables. The first call ends the building of the model."""
        self.datacollector.collect(self)
        if not self._supervisor.built:
            self._supervisor.finish_building()

    def log_event(self, event: str, name: str, value: float, outcome: str, detail: str) -> None:
        """Add a row to the `events` table at the present time."""
        self.datacollector.add_event((self.year, event, name, value, outcome, detail))

    def stop(self, reason: str, *, year: float | None = None, failed: bool = False) -> None:
        """End the run early and keep its results. `failed` means a solver gave up."""
        if by_hand := self.user_is_acting:
            self.note_own_action("call of stop()")
        self._finish(self.year if year is None else year)
        self.stop_reason = f"Stopped in year {self.year:.7g}: {reason}"
        self.failed = failed
        if recorded := self.datacollector.model_vars["stop_reason"]:
            recorded[-1] = self.stop_reason
        self.log_event("stop", "world", self.year, "failed" if failed else "stopped", reason)
        self._conclude()
        if not by_hand:
            warn(self.stop_reason, FailedRunWarning if failed else EarlyStopWarning)

    def _finish(self, year: float) -> None:
        self._note_own_changes()
        self._final_year = year
        self.running = False
        for generator in list(self._event_generators):
            generator.stop()
        self._event_list.clear()
        self._events.drop_pending()

    def _conclude(self) -> None:
        while self.when_finished:
            self.when_finished.pop(0)(self)

    def _note_own_changes(self) -> None:
        if self._final_year is None:
            with self._supervisor.control.lock:
                self._audit.note_changes_by_hand()
            for change in self.own_changes():
                self.note_own_action(change)

    def tables(self) -> dict[str, pd.DataFrame]:
        """The results so far by table name: `world`, `events` and those this run fills."""
        return self.datacollector.frames()

    def plot(self, *variables: str, beside: Mapping[str, Any] | None = None) -> "Figure":
        """Draw the run so far, with units. A notebook shows the figure; `savefig` stores it.

        Args:
            *variables: Columns such as "warming" or "regions.tax". Without any, the headlines.
            beside: Other models to draw with it, such as branches, by the name for the legend.
        """
        from abm.core.plotting import plot_model  # late, as it loads Matplotlib

        return plot_model(self, variables, {} if beside is None else beside)

    def notes(self) -> list[str]:
        """Sentences for the printed summary on what the tables do not show."""
        return []

    def to_scenario(self) -> Scenario:
        """The scenario that repeats this run: its seed, every parameter and the changes."""
        self._note_own_changes()
        values, changes = self.first_parameters.model_dump(), self.changes
        plain = Scenario(self.name, self.preset, self.seed, "", values, self.own_code, changes)
        if self.named_code is None:
            return plain
        record, model_class, names = self.named_code
        return replace(plain, parameters={**names, **values}, code=record, model_class=model_class)


def _is_given(value: Any) -> bool:
    return bool(value) if isinstance(value, tuple | list | dict) else value is not None


def _as_stored(value: Any) -> Any:
    """A preset's value as `Parameters` holds it."""
    return tuple(value) if isinstance(value, list) else value


def _is_player(kind: type) -> bool:
    return issubclass(kind, HumanPlayer)
