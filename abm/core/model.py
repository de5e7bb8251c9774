"""The base of the four models."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Self, cast

import mesa
import numpy as np
import pandas as pd
from mesa.experimental.scenarios import Scenario as MesaScenario

from abm.core.declarations import Parameters, Variable
from abm.core.errors import InputError, InputWarning
from abm.core.presets import preset_values, presets
from abm.core.recorder import Recorder
from abm.core.scenario import Scenario
from abm.core.seeds import checked_seed, spawn_stream
from abm.files.table import Column, Table, parse_table, read_bytes

type Report = dict[str, dict[str, Any]]


class ScenarioModel[P: Parameters](mesa.Model):
    """A Mesa model built from a preset, flat keyword parameters and one seed.

    A subclass sets the class attributes, builds its agents, calls `record()` for the initial
    state, and implements `advance` and `report`. Mesa's `time` counts steps; `year` is the date.
    """

    name: ClassVar[str]
    title: ClassVar[str]
    parameter_class: ClassVar[type[Parameters]]
    default_preset: ClassVar[str]
    #: Columns by table. `world` starts with `year`; tables of entities with `year, name`.
    variables: ClassVar[Mapping[str, Sequence[Variable]]]
    #: The (table, column) pairs shown in the printed summary and in `summary.png`.
    headlines: ClassVar[Sequence[tuple[str, str]]]
    start_year: ClassVar[int]
    years_per_step: ClassVar[int] = 1
    recorder_class: ClassVar[type[Recorder]] = Recorder

    #: The subclass and the keywords through which a user brought in code of their own.
    own_code: tuple[str, ...]

    def __new__(cls, *_: Any, **keywords: Any) -> Self:
        """Note the user's own code here, where the keywords of every subclass pass."""
        model = super().__new__(cls)
        plain = {"preset", "rng", "scenario", *cls.parameter_class.declarations()}
        own = [key for key, value in keywords.items() if key not in plain and _is_given(value)]
        subclass = [] if cls.__module__.startswith("abm.") else [cls.__name__]
        model.own_code = (*subclass, *sorted(own))
        return model

    def __init__(self, *, preset: str | None = None, rng: Any = None, **parameters: Any) -> None:
        scenario = parameters.get("scenario")
        if isinstance(scenario, MesaScenario) and vars(scenario) == {"rng": None}:
            del parameters["scenario"]  # SolaraViz's Reset button passes an empty one
        if "seed" in parameters:
            raise InputError("Give the seed as rng=..., as Mesa does.")
        self.preset = self.default_preset if preset is None else preset
        self.parameters = cast(P, self.resolve(self.preset, parameters))
        self.seed = checked_seed(rng)
        super().__init__(rng=self.seed)
        self.end_year: int = cast(Any, self.parameters).end_year
        self.stop_reason = ""
        self.failed = False
        self._final_year: float | None = None
        self.input_files: dict[str, bytes] = {}
        self.datacollector = self.recorder_class(self.variables)
        self._event_functions: list[Callable[..., Any]] = []
        self._warn_of_slips()

    def _warn_of_slips(self) -> None:
        cautions = self.parameters.cautions()
        # A user's own code may read any parameter.
        if not self.own_code and (idle := self.parameters.idle()):
            declared, preset = self.parameters.declarations(), preset_values(self.name, self.preset)
            cautions += [
                f"{name} has no effect in this run: it needs {need}."
                for name, need in idle.items()
                if getattr(self.parameters, name) != preset.get(name, declared[name].default)
            ]
        for caution in cautions:
            warnings.warn(caution, InputWarning, stacklevel=1)

    def schedule_event(self, function: Callable[..., Any], **timing: Any) -> Any:
        """As in Mesa, but the model keeps `function` alive, which Mesa holds only weakly."""
        at = timing.get("at")
        if at is not None and 0 < self.start_year <= at:
            steps = (at - self.start_year) / self.years_per_step
            raise InputError(f"at={at:g} is a date, but Mesa counts steps: use at={steps:g}.")
        self._event_functions.append(function)
        return super().schedule_event(function, **timing)

    def schedule_recurring(self, function: Callable[..., Any], *timing: Any, **named: Any) -> Any:
        """As in Mesa, but the model keeps `function` alive."""
        self._event_functions.append(function)
        return super().schedule_recurring(function, *timing, **named)

    @classmethod
    def presets(cls) -> Mapping[str, Scenario]:
        return presets(cls.name)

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
        self.advance()
        if self.running:
            self.record()
            if self.year + self.years_per_step > self.end_year:
                self._finish(self.year)

    def advance(self) -> None:
        """Bring the stocks up to the present time."""
        raise NotImplementedError

    def report(self) -> Report:
        """The present state: a value per `world` column, a list per column of other tables."""
        raise NotImplementedError

    def record(self) -> None:
        self.datacollector.collect(self)

    def log_event(self, event: str, name: str, value: float, outcome: str, detail: str) -> None:
        """Add a row to the `events` table at the present time."""
        row = (self.year, event, name, value, outcome, detail)
        for column, item in zip(self.datacollector.tables["events"].values(), row, strict=True):
            column.append(item)

    def stop(self, reason: str, *, year: float | None = None, failed: bool = False) -> None:
        """End the run early and keep its results. `failed` means a solver gave up."""
        self._finish(self.year if year is None else year)
        self.stop_reason = f"Stopped in year {self.year:.7g}: {reason}"
        self.failed = failed
        if recorded := self.datacollector.model_vars["stop_reason"]:
            recorded[-1] = self.stop_reason
        self.log_event("stop", "world", self.year, "failed" if failed else "stopped", reason)

    def _finish(self, year: float) -> None:
        self._final_year = year
        self.running = False
        for generator in list(self._event_generators):
            generator.stop()
        self._event_list.clear()

    def tables(self) -> dict[str, pd.DataFrame]:
        """The results so far by table name: `world`, `events` and those this run fills."""
        frames = {"world": self.datacollector.get_model_vars_dataframe()}
        for table, columns in self.datacollector.tables.items():
            if table == "events" or any(columns.values()):
                frames[table] = self.datacollector.get_table_dataframe(table)
        return frames

    def notes(self) -> list[str]:
        """Sentences for the printed summary on what the tables do not show."""
        return []

    def to_scenario(self) -> Scenario:
        """The scenario that repeats this run: its seed and every parameter."""
        values = self.parameters.model_dump()
        return Scenario(
            self.name, self.preset, self.seed, parameters=values, own_code=self.own_code
        )


def _is_given(value: Any) -> bool:
    return bool(value) if isinstance(value, tuple | list | dict) else value is not None
