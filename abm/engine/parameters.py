"""A model's parameters, made from what its components declare."""

from collections.abc import Mapping, Sequence
from types import FunctionType
from typing import Any, ClassVar

from pydantic import create_model

from abm.core.declarations import Parameters, parameter
from abm.errors import InputError
from submodels.engine.component import Component, Instrument, Parameter
from submodels.engine.uses import Use, global_names, uses_of


class ComponentParameters(Parameters):
    """Parameters that know their components: which are in use, and what is then idle."""

    #: The built-in components, the forms to choose between included.
    components: ClassVar[tuple[Component, ...]] = ()
    #: A user's.
    own: ClassVar[tuple[Component, ...]] = ()

    @classmethod
    def for_instrument(cls, instrument: Instrument) -> dict[str, tuple[Any, Any]]:
        """The types and declarations of the parameters that come with a user's instrument."""
        return {}

    @classmethod
    def numeric_names(cls) -> list[str]:
        """The parameters that equations can read."""
        kinds = ("number", "integer", "switch")
        return [name for name, each in cls.declarations().items() if each.kind in kinds]

    @classmethod
    def with_own(cls, own: Sequence[Component]) -> Any:
        """This class, with the parameters of a user's components as well."""
        base = cls.__bases__[0] if cls.own else cls
        assert issubclass(base, ComponentParameters)
        everyone = (*cls.own, *own)
        replaced = {each.name for each in everyone}
        owners = dict.fromkeys(base.declarations(), "the model")
        for component in base.components:
            owners |= {each.name: component.title for each in component.parameters}
        for component in base.components:
            for each in component.parameters if component.name in replaced else ():
                owners.pop(each.name, None)
        fields: dict[str, Any] = {}
        for component in everyone:
            for each in component.parameters:
                if each.name in owners:
                    raise InputError(
                        f"{owners[each.name]} and {component.title} both declare the parameter "
                        f"{each.name}. Rename it, or read p.{each.name} without declaring it."
                    )
                owners[each.name] = component.title
            for instrument in component.instruments:
                implied = base.for_instrument(instrument).items()
                fields |= {name: field for name, field in implied if name not in base.model_fields}
        extended = create_model(base.__name__, __base__=base, **fields | _fields(everyone))
        extended.own = everyone
        return extended

    def __reduce__(self) -> Any:
        if not self.own:
            return _restored, (type(self), (), vars(self))
        return _restored, (type(self).__bases__[0], self.own, vars(self))

    def in_use(self) -> list[Component]:
        """The components that these values choose, with a user's in place of their namesakes."""
        replaced = {each.name for each in self.own}
        chosen = [
            each
            for each in self.components
            if each.name not in replaced
            and (each.chosen_by is None or getattr(self, each.chosen_by[0]) == each.chosen_by[1])
        ]
        return [*chosen, *self.own]

    def is_read(self, argument: str, name: str) -> bool:
        """Whether an equation in use reads this of an entity, such as a region's vulnerability."""
        equations = (each for component in self.in_use() for each in component.equations())
        return any(Use(argument, name, "reads") in uses_of(each) for each in equations)

    def read_by_own(self) -> set[str]:
        """The parameters that a user's equations read."""
        return {name for component in self.own for name in _read(component)}

    def idle(self) -> Mapping[str, str]:
        in_use, replacing = self.in_use(), {each.name: each.title for each in self.own}
        idle: dict[str, str] = {}
        for component in self.components:
            if component not in in_use:
                need, names = "=".join(component.chosen_by or ()), _names(component)
                if other := replacing.get(component.name):
                    need = f"the built-in {component.name}, which {other} replaces"
                    names += (component.chosen_by or ())[:1]
                idle |= dict.fromkeys(names, need)
        read = {name for each in in_use for name in _read(each)} if self.own else set()
        for name in (*read, *(name for each in in_use for name in _names(each))):
            idle.pop(name, None)
        if "" not in self.read_by_own():  # no equation hands `p` on
            starts = {stock.initial for each in self.own for stock in each.stocks}
            unread = {name for each in self.own for name in _names(each)} - read - starts
            unread -= {name for each in self.components for name in _names(each)}
            idle |= dict.fromkeys(sorted(unread), "an equation that reads it")
        for component in in_use:
            for each in component.parameters:
                for condition in (component.needs, each.needs):
                    if condition and not condition.holds(self):
                        idle[each.name] = condition.words
        return idle


def _names(component: Component) -> list[str]:
    return [each.name for each in component.parameters]


def _read(component: Component) -> list[str]:
    """The parameters that its equations name, and those of the functions that they call."""
    names = []
    for function in component.equations():
        names += [use.name for use in uses_of(function) if use.argument == "p"]
        for called in map(function.__globals__.get, sorted(global_names(function.__code__))):
            if isinstance(called := getattr(called, "py_func", called), FunctionType):
                names += [use.name for use in uses_of(called) if use.argument == "p"]
    return names


def _restored(base: Any, own: Sequence[Component], values: Mapping[str, Any]) -> Any:
    return (base.with_own(own) if own else base).model_construct(**values)


def parameters_of(components: Sequence[Component]) -> Any:
    """The base class for the parameters of a model with these built-in components."""
    base = create_model("Built", __base__=ComponentParameters, **_fields(components))
    base.components = tuple(components)
    return base


def _fields(components: Sequence[Component]) -> dict[str, Any]:
    return {
        each.name: as_field(each, component.group or component.title)
        for component in components
        for each in component.parameters
    }


def as_field(declared: Parameter, group: str) -> tuple[type, Any]:
    """A component's parameter as Pydantic takes it."""
    kind = bool if isinstance(declared.default, bool) else float
    return kind, parameter(
        kind(declared.default),
        declared.unit,
        declared.meaning,
        declared.provenance,
        declared.source,
        bounds=declared.bounds,
        group=declared.group or group,
    )
