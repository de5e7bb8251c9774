"""What a visitor has chosen: the complete, checked description of one run."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, NamedTuple, Self

from abm.core.changes import Stage
from abm.core.declarations import Declaration
from abm.core.model import ScenarioModel
from abm.core.registry import model_class
from abm.core.scenario import Scenario
from abm.core.seeds import checked_seed
from abm.errors import InputError, shown, unknown_name
from dashboard.shell.limits import MAX_DATED_CHANGES, check_size, refuse_above
from dashboard.shell.own_earth import OwnEarth


class UploadedTable(NamedTuple):
    """A table held in memory. Its `name` is a label for messages, and is never opened."""

    parameter: str
    name: str
    content: bytes


@lru_cache(maxsize=256)
def _resolved(model: str | OwnEarth, preset: str, keywords: tuple[tuple[str, Any], ...]) -> Any:
    """A page asks for its parameters many times for each move of a slider."""
    return _resolver(model).resolve(preset, dict(keywords))


def _resolver(model: str | OwnEarth) -> Any:
    return model_class(model) if isinstance(model, str) else model


class Dated(NamedTuple):
    """The value that a parameter takes after a year."""

    year: int
    name: str
    value: Any


@dataclass(frozen=True)
class Setup:
    """A scenario that can be hashed. Equal setups give equal results, whoever asks."""

    model: str
    preset: str
    seed: int = 1
    changes: tuple[tuple[str, Any], ...] = ()
    tables: tuple[UploadedTable, ...] = ()
    dated: tuple[Dated, ...] = ()
    #: A user's Earth in place of the built-in one.
    own: OwnEarth | None = None

    @classmethod
    def of(cls, model: str, preset: str | None = None, seed: Any = 1, /, **changes: Any) -> Self:
        preset = model_class(model).default_preset if preset is None else preset
        return cls(model, preset, checked_seed(seed)).changed(changes)

    @property
    def model_class(self) -> type[ScenarioModel[Any]]:
        return self.own.maker.kind if self.own else model_class(self.model)

    @property
    def declarations(self) -> Mapping[str, Declaration]:
        return (self.own.outline() if self.own else self.model_class).parameter_class.declarations()

    @property
    def keywords(self) -> dict[str, Any]:
        return dict(self.changes) | {table.parameter: table.name for table in self.tables}

    @property
    def parameters(self) -> Any:
        return _resolved(self.own or self.model, self.preset, tuple(self.keywords.items()))

    @property
    def preset_parameters(self) -> Any:
        return _resolved(self.own or self.model, self.preset, ())

    @property
    def start_year(self) -> int:
        return getattr(self.parameters, "start_year", self.model_class.start_year)

    @property
    def schedule(self) -> list[dict[str, Any]]:
        """The dated changes as a model takes them."""
        return _by_year(self.dated)

    def later_parameters(self) -> list[Any]:
        """As they are after each year that has changes."""
        return [stage.parameters for stage in self._stages(self.schedule)]

    def changed(self, values: Mapping[str, Any]) -> Self:
        """This setup with other values, or `InputError`. Every change by a visitor passes here."""
        usual = self.preset_parameters
        for name, value in values.items():
            # An empty path, as every run.toml has them, is harmless where the preset has none.
            if name.endswith("_file") and (value != "" or getattr(usual, name, "")):
                hint = " Upload the two world tables first." if self.model == "world" else ""
                raise InputError(
                    f"{shown(name)} cannot be set: the page opens no files on the server.{hint}"
                )
        wanted = {name: value for name, value in values.items() if not name.endswith("_file")}
        if self.own:  # or a link could name classes, as `--set` does
            for name in wanted.keys() - self.declarations.keys():
                raise unknown_name("parameter", name, self.declarations)
        checked = _resolver(self.own or self.model).resolve(self.preset, self.keywords | wanted)
        check_size(self.model, checked)
        changes = tuple(
            (name, value)
            for name, value in checked
            if value != getattr(usual, name) and not name.endswith("_file")
        )
        changed = replace(self, changes=changes)
        return changed.with_schedule(self.schedule) if self.dated else changed

    def with_schedule(self, schedule: Sequence[Mapping[str, Any]]) -> Self:
        """This setup with these dated changes in place of its own, or `InputError`."""
        refuse_above(MAX_DATED_CHANGES, len(schedule), "years with changes", "their number")
        dated: dict[tuple[int, str], Dated] = {}
        for year, new, parameters in self._stages(schedule):
            if year >= parameters.end_year:
                raise InputError(
                    f"A change from {year} on can have no effect: the run ends in "
                    f"{parameters.end_year}."
                )
            if files := [name for name in new if name.endswith("_file")]:
                raise InputError(f"{files[0]} cannot be set: the page opens no files.")
            check_size(self.model, parameters)
            dated |= {(year, name): Dated(year, name, value) for name, value in new.items()}
        return replace(self, dated=tuple(dated[key] for key in sorted(dated)))

    def with_dated(self, dated: Iterable[Dated]) -> Self:
        return self.with_schedule(_by_year(dated))

    def changed_from(self, year: int, name: str, value: Any) -> Self:
        """With one more dated change. Going back to the value before it takes the change away."""
        without = self.without_change(year, name)
        if without.as_of(year).parameters.has_value(name, value):
            return without
        return without.with_dated([*without.dated, Dated(year, name, value)])

    def without_change(self, year: int, name: str) -> Self:
        return self.with_dated(each for each in self.dated if each[:2] != (year, name))

    def as_of(self, year: int) -> Self:
        """A setup that has from the start the values which hold here after `year`."""
        made = {each.name: each.value for each in self.dated if each.year <= year}
        return replace(self, dated=()).changed(made)

    def _stages(self, schedule: Sequence[Mapping[str, Any]]) -> list[Stage]:
        return self.model_class.changes_class.plan(self.parameters, schedule, self.start_year)

    def with_preset(self, preset: str) -> Self:
        """A preset as it is shipped, with the same seed and tables."""
        return replace(self, preset=preset, changes=(), dated=()).changed({})

    def keeping_dated(self, dated: Iterable[Dated]) -> Self:
        """With those of another scenario's dated changes that fit this one."""
        setup = self
        for each in dated:
            with suppress(InputError):
                setup = setup.with_dated([*setup.dated, each])
        return setup

    def on_earth(self, own: OwnEarth | None) -> Self:
        """On a user's Earth or the built-in one, with those of its changes that fit there."""
        setup = replace(self, own=own, changes=(), dated=())
        known = {name: value for name, value in self.changes if name in setup.declarations}
        try:
            setup = setup.changed(known)
        except InputError:
            for name, value in known.items():
                with suppress(InputError):
                    setup = setup.changed({name: value})
        return setup.keeping_dated(self.dated)

    def with_seed(self, seed: Any) -> Self:
        if isinstance(seed, str) and seed.strip().isdecimal() and len(seed) < 30:
            seed = int(seed)
        return replace(self, seed=checked_seed("" if seed is None else seed))

    def with_tables(self, tables: tuple[UploadedTable, ...]) -> Self:
        return replace(self, tables=tables).changed({})

    def to_scenario(self) -> Scenario:
        """Every parameter, except paths to a preset's own tables on this server."""
        values = {k: value for k, value in self.parameters if not (k.endswith("_file") and value)}
        scenario = Scenario(self.model, self.preset, self.seed, parameters=values | self.keywords)
        if own := self.own:
            named = own.names | dict(scenario.parameters)
            scenario = replace(
                scenario, parameters=named, code=own.code.record, model_class=own.maker.own_model
            )
        return replace(scenario, changes=tuple(self.schedule))


def _by_year(dated: Iterable[Dated]) -> list[dict[str, Any]]:
    years: dict[int, dict[str, Any]] = {}
    for year, name, value in dated:
        years.setdefault(year, {"year": year})[name] = value
    return list(years.values())
