"""The base of the models whose continuous world is a list of components."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

import mesa
from mesa.experimental.mesa_signals import Observable

from abm.core.attributes import warn_of_no_effect
from abm.core.authorship import methods, users_classes
from abm.core.declarations import Parameters, Variable
from abm.core.model import Report, ScenarioModel
from abm.core.presets import preset_values
from abm.engine.checks import checked_components
from abm.engine.columns import TABLES, Columns, variables_of
from abm.engine.composition import Catalogue, Composition
from abm.engine.dynamics import CARBON_TOLERANCE, Dynamics
from abm.engine.memory import Memory
from abm.engine.parameters import ComponentParameters
from abm.engine.processes import Process, as_components
from abm.engine.views import Viewing
from abm.errors import InputError, SolverError
from submodels.compilation import IntegerArray
from submodels.engine.component import Component, Entity, Field, Quantity


class _Clock(Observable):
    """Mesa's `time`, which takes the stocks along: any event finds them at its exact time."""

    def __set__(self, model: "ComponentModel[Any]", time: float) -> None:
        super().__set__(model, time)
        if time > 0 and model.running:
            date = model.start_year + time
            model._date = int(date) if date % 1 == 0 else date
            model.integrate_to(float(time))


class ComponentModel[P: ComponentParameters](ScenarioModel[P], Viewing):
    """Agents and events on Mesa, inside a world of differential equations.

    What the components declare for the world is an attribute of the model, such as `warming`.
    """

    catalogue: ClassVar[Catalogue]
    #: Columns that no component declares, by table.
    own_variables: ClassVar[Mapping[str, Sequence[Variable]]]
    #: The components' columns that come first, by table, since stored files have them so.
    column_order: ClassVar[Mapping[str, Sequence[str]]] = {}
    #: Components of your own, for every model of a subclass. Sweeps then know their parameters.
    components: Sequence[Component | type[Component]] = ()

    #: Declared names that the agents keep themselves.
    kept_by_agents: ClassVar = ("land_area", "friendly_share", "headcount")

    _entity = "world"
    _usual_variables: ClassVar[Mapping[str, Sequence[Variable]]]
    _date: float | None = None
    time = _Clock()
    dynamics: Dynamics

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        if "catalogue" in vars(cls) or _class_components(vars(cls).get("components")):
            cls.parameter_class = cls._parameter_class_with(())
            usual = cls.parameter_class.model_construct(
                **preset_values(cls.name, cls.default_preset)
            )
            cls._usual_variables = cls._variables_of(cls.composition_for(usual))
            cls.variables = _joined(cls._usual_variables, vars(cls).get("variables", {}), {})

    def __init__(
        self,
        *,
        components: Sequence[Component | type[Component]] = (),
        processes: Sequence[Process] = (),
        **keywords: Any,
    ) -> None:
        if components or not isinstance(components, Sequence):
            self.parameter_class = self._parameter_class_with(components)
        self._processes = processes
        super().__init__(**keywords)

    @classmethod
    def _parameter_class_with(cls, more: Any) -> Any:
        given = [*_class_components(cls.components), *_listed(more)]
        own = checked_components(given, cls.catalogue.components)
        return cls.catalogue.parameter_class.with_own(own) if own else cls.catalogue.parameter_class

    @classmethod
    def parameter_class_for(cls, keywords: Mapping[str, Any]) -> type[Parameters]:
        given = keywords.get("components")
        return cls._parameter_class_with(given) if given else cls.parameter_class

    @classmethod
    def composition_for(cls, p: Any, more: Sequence[Component] = ()) -> Composition:
        return cls.catalogue.compose([*p.in_use(), *more], p.numeric_names())

    @classmethod
    def _variables_of(cls, composition: Composition) -> Mapping[str, Sequence[Variable]]:
        if composition.variables is None:
            composition.variables = variables_of(composition, cls.own_variables, cls.column_order)
        return composition.variables

    def _prepare(self) -> None:
        composition = self.composition_for(self.parameters)
        if self._processes or not isinstance(self._processes, Sequence):
            taken = [each.name for each in self._variables_of(composition)["world"]]
            in_use = {*composition.parameters, *composition.layout.offsets["world"]}
            composition = self.composition_for(
                self.parameters, as_components(self._processes, taken, in_use)
            )
        self._composition = composition
        variables = _joined(self._variables_of(composition), self.variables, self._usual_variables)
        self.variables = variables
        known = {(table, each.name) for table, columns in variables.items() for each in columns}
        added = [
            ("world", field.name)
            for component in self.parameters.own
            for field in component.fields
            if ("world", field.name) in known and field.name not in self.column_order["world"]
        ]
        usual = [each for each in self.headlines if each in known]
        self.headlines = tuple(dict.fromkeys([*usual, *added[:6]]))

    def _code_brought_in(self) -> list[str]:
        """A subclass may bring components without the keyword."""
        own = super()._code_brought_in()
        return list(dict.fromkeys(own + ["components"] * bool(self.parameters.own)))

    def _knows_what_is_idle(self) -> bool:
        """What components read is known, so they hide no idle parameter as other own code does."""
        classes = users_classes(type(self))
        known = {"components", *(each.__name__ for each in classes if not any(methods(each)))}
        return known.issuperset(self.own_code)

    def __getstate__(self) -> dict[str, Any]:
        """A class made for a user's components cannot be pickled; the parameters rebuild it."""
        state = super().__getstate__()
        return {name: each for name, each in state.items() if name != "parameter_class"}

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        self.__dict__.update(state, parameter_class=type(state["parameters"]))

    def build_dynamics(self, n_regions: int, owners: Mapping[Entity, IntegerArray]) -> Dynamics:
        """Make the continuous world; `owners` has each system's region and each cell's system."""
        memory = Memory(self._composition.layout, n_regions, owners)
        self.dynamics = Dynamics(
            self._composition, memory, self.parameters, self.start_year, self._supervisor.control
        )
        self.dynamics.on_failure = self._fail
        recorded = [each for each in TABLES if each != "cell" or self.records_cells]
        self._columns = Columns(self._composition, memory, recorded)
        self._pass_on(self.writable("world"))
        return self.dynamics

    def writable(self, entity: Entity) -> frozenset[str]:
        """The names that an assignment to an agent of this entity, or to the model, passes on."""
        known = self._composition.writable
        if entity not in known:
            fields = {n: f for (owner, n), f in self._composition.fields.items() if owner == entity}
            known[entity] = frozenset(
                name
                for name, field in fields.items()
                if name not in self.kept_by_agents and self._passes_on(field)
            )
        return known[entity]

    def _passes_on(self, field: Field) -> bool:
        """Setting a result of the model gets a warning, and not an agent's error."""
        return not (field.entity == "world" and isinstance(field, Quantity))

    @property
    def records_cells(self) -> bool:
        return bool(getattr(self.parameters, "record_cells", False))

    def _place(self) -> tuple[Any, int]:
        return self, 0

    @property
    def year(self) -> float:
        """The present date; it stands still once the run has ended. Rules read it often."""
        return self._final_year or self._date or self.start_year

    @property
    def warming(self) -> float:
        """Global warming in K, now."""
        dynamics = self.dynamics
        try:
            return dynamics.remembered["warming"]
        except KeyError:
            warming = dynamics.get("world", "warming")
        if dynamics.control.is_held_here:
            dynamics.remembered["warming"] = warming
        return warming

    @warming.setter
    def warming(self, warming: float) -> None:
        if "warming" in self._held_elsewhere:  # a user's component has it as a stock
            self._write("warming", warming)
        else:
            advice = "It is a result; change the stocks or parameters that it follows from."
            warn_of_no_effect(type(self), "warming", advice)

    def integrate_to(self, time: float) -> None:
        self.dynamics.advance_to(time)
        if self._composition.own:  # its equations may read what the coming event changes
            self.dynamics.catch_up()

    def advance(self) -> None:
        """Call any `step` a user wrote, bring the stocks up to date, and check the carbon."""
        self._begin_advance()
        for kind, agents in list(self.agents_by_type.items()):
            if kind.step is not mesa.Agent.step:
                agents.do("step")
        drift = self.dynamics.carbon_drift()
        if self.running and drift > CARBON_TOLERANCE:
            self.stop(
                f"total carbon has changed by {drift:.2g} of itself.{self._leak()}", failed=True
            )
        elif self.running and self._composition.own and (problem := self._impossible_value()):
            self.stop(problem, failed=True)

    def _leak(self) -> str:
        own = " or ".join(each.title for each in self.parameters.own)
        return own and (
            f" What {own} takes from one stock of carbon must go to another, or to "
            "world.outside_carbon_change; on Earth, adding it to world.co2_emissions is not "
            "enough. Declare a stock in GtC that is only a tally with carbon=False."
        )

    def _impossible_value(self) -> str:
        dynamics = self.dynamics
        dynamics.refresh()
        for key, field in self._composition.fields.items():
            if isinstance(field, Quantity) and (most := dynamics.column(key).max()) > field.high:
                return f"{'.'.join(key)} is {most:.3g}, but cannot be above {field.high:g}."
        return (
            "" if self._columns.read(dynamics.memory.values) else dynamics.not_finite(dynamics.time)
        )

    def _fail(self, error: SolverError) -> None:
        """The solver runs only when it must, so events after the failure may have been logged."""
        year = self.start_year + self.dynamics.time
        self.datacollector.drop_events_after(year)
        user_was_acting = self._supervisor.hand_over(to_user=False)
        try:
            self.stop(str(error), year=year, failed=True)
        finally:
            self._supervisor.hand_over(to_user=user_was_acting)

    def report(self) -> Report:
        """The components' columns; a model adds the year, the names and what else it has."""
        tables = self._columns.read(self.dynamics.picture())
        if tables is None:
            raise InputError(f"In {self.year:g}, {self.dynamics.not_finite(self.dynamics.time)}")
        return tables

    def unforeseen_notes(self) -> list[str]:
        """For a run with planners: the user's components and processes that they overlook."""
        return [
            f"Planners do not foresee {each.title}; set foreseen = True in it if they should."
            for each in self._composition.own
            if not each.foreseen
        ]


def _joined(first: Any, second: Any, leaving_out: Any) -> Mapping[str, Sequence[Variable]]:
    """The columns of `first`, then those that a subclass added in `second`."""
    if second is leaving_out or not second:
        return first
    joined = {table: tuple(columns) for table, columns in first.items()}
    for table, columns in second.items():
        known = {each.name for each in (*joined.get(table, ()), *leaving_out.get(table, ()))}
        joined[table] = (*joined.get(table, ()), *(e for e in columns if e.name not in known))
    return joined


def _class_components(given: Any) -> list[Any]:
    """A subclass may use the name `components` for something else, which is then left alone."""
    kinds = (each if isinstance(each, type) else type(each) for each in _listed(given))
    return _listed(given) if any(issubclass(each, Component | Process) for each in kinds) else []


def _listed(given: Any) -> list[Any]:
    return list(given) if isinstance(given, list | tuple) else [given]
