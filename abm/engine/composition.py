"""A model's built-in components, and the list of them and a user's that makes up one world."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numba

from abm.engine.parameters import ComponentParameters
from abm.engine.processes import ProcessComponent
from abm.engine.steps import Key, Names, in_order, inert_settings, leading_to, steps_of
from abm.engine.views import offer
from abm.errors import InputError, warn
from submodels.engine.component import (
    ENTITIES,
    Component,
    Entity,
    Field,
    Instrument,
    Quantity,
    Stock,
)
from submodels.engine.kernel import compile_kernel
from submodels.engine.layout import Layout

#: By parameter class, so that a copied or unpickled model finds its own again.
_CATALOGUES: dict[type, "Catalogue"] = {}


class Catalogue:
    """All the built-in components of a model, which are compiled together, once."""

    def __init__(self, name: str, parameter_class: type[ComponentParameters]) -> None:
        self.name = name
        self.parameter_class = parameter_class
        self.components = parameter_class.components
        self.equations = [each for part in self.components for each in part.equations()]
        self._compositions: dict[tuple[Component, ...], Composition] = {}
        _CATALOGUES[parameter_class] = self

    @cached_property
    def layout(self) -> Layout:
        return Layout().extended(self.components, self.parameter_class.numeric_names())

    @cached_property
    def kernel(self) -> Any:
        """`None` if Numba is switched off, so that a debugger can step through the equations."""
        if numba.config.DISABLE_JIT:  # type: ignore[attr-defined]
            return None
        return compile_kernel(self.equations, self.layout, self.name)

    def compose(self, components: Sequence[Component], parameters: Sequence[str]) -> "Composition":
        key = tuple(components)
        if not all(each in self.components for each in key):
            return Composition(self, key, parameters)
        if key not in self._compositions:
            self._compositions[key] = Composition(self, key, self.parameter_class.numeric_names())
        return self._compositions[key]


class Composition:
    """The components in use, checked against each other, with their equations in order."""

    def __init__(
        self, catalogue: Catalogue, components: Sequence[Component], parameters: Sequence[str]
    ) -> None:
        self.catalogue = catalogue
        self.components = tuple(components)
        #: Those that a user brought.
        self.own = [each for each in components if each not in catalogue.components]
        self.parameters = tuple(parameters)
        #: The columns of its tables, once a model has worked them out.
        self.variables: Any = None
        #: The names that can be assigned to, by entity, once a model has worked them out.
        self.writable: dict[Entity, frozenset[str]] = {}
        self.fields: dict[Key, Field] = {}
        self.owners: dict[Key, Component] = {}
        for component in components:
            for field in component.fields:
                self._declare(component, field)
        unused = {(f.entity, f.name): part for part in catalogue.components for f in part.fields}
        self.names = Names(self.fields, frozenset(parameters), unused | self.owners)
        self.layout = catalogue.layout.extended(self.own, parameters)
        processes = [each for each in components if isinstance(each, ProcessComponent)]
        equations = [steps_of(each, self.names) for each in components if each not in processes]
        self.steps = in_order([step for steps in equations for step in steps])
        self._warn_of_dead_ends()
        self.steps += [each.step(self.fields) for each in processes]
        self._check_references()
        offer(key for key, owner in self.owners.items() if owner not in processes)
        self.inert = inert_settings(self.steps, self.names)
        self.instruments = tuple(self.declared(Instrument))

    def __reduce__(self) -> Any:
        parts = [
            each if each in self.own else self.catalogue.components.index(each)
            for each in self.components
        ]
        return _restored, (self.catalogue.parameter_class, parts, self.parameters)

    def names_of(self, entity: Entity) -> set[str]:
        return {name for owner, name in self.fields if owner == entity}

    def declared[F: Field](self, kind: type[F]) -> list[F]:
        """All stocks, say: the world's first, then the regions', the systems' and the cells'."""
        found = [each for each in self.fields.values() if isinstance(each, kind)]
        return sorted(found, key=lambda each: ENTITIES.index(each.entity))

    def _declare(self, component: Component, field: Field) -> None:
        key = (field.entity, field.name)
        if other := self.owners.get(key):
            built_in = other if other in self.catalogue.components else component
            remedy = f', or set name = "{built_in.name}" to replace it' if built_in.name else ""
            raise InputError(
                f"{other.title} and {component.title} both provide {field.entity}.{field.name}. "
                f"Rename one{remedy}."
            )
        if field.name in self.parameters and "world" in (field.entity, *shown_for(field)):
            raise InputError(f"{component.title} declares {field.name}, which is a parameter too.")
        self.fields[key], self.owners[key] = field, component

    def _check_references(self) -> None:
        """Names given as text: where a stock starts, the weight of a mean, a vote."""
        for (entity, name), field in self.fields.items():
            start = field.initial if isinstance(field, Stock) else 0.0
            wanted: list[Key] = []
            if isinstance(start, str) and start not in self.parameters:
                wanted.append((entity, start))
            if field.total not in ("", "sum"):
                wanted.append((entity, field.total))
            if switch := getattr(field, "allowed_by", ""):
                wanted.append(("system", switch))
            who = f"{entity}.{name} of {self.owners[entity, name].title}"
            for key in wanted:
                if key not in self.fields:
                    raise InputError(f"{who} needs {'.'.join(key)}, which nothing provides.")
            if not set(shown_for(field)) <= set(_with_owners(entity) if field.total else [entity]):
                raise InputError(f"{who} can be shown for larger entities only, and with a total.")

    def _warn_of_dead_ends(self) -> None:
        """A replacement may not read what its built-in namesake did."""
        shown = {key for key, field in self.fields.items() if shown_for(field)}
        useful = leading_to(self.steps, self.names, shown)
        for step in self.steps:
            for key in sorted(step.writes - useful) if step.component in self.own else ():
                if key in self.fields and self.owners[key] not in self.own:
                    warn(
                        f"{step.title} adds to {'.'.join(key)}, but nothing that follows from it "
                        "is read. A component that replaces a built-in one has to."
                    )

    def summed(self) -> list[Quantity]:
        """What starts from zero: sums, and a user's quantities, which an `if` may leave unset."""
        return [
            field
            for key, field in self.fields.items()
            if isinstance(field, Quantity) and (field.summed or self.owners[key] in self.own)
        ]


def _restored(
    parameter_class: type, parts: Sequence[Any], parameters: Sequence[str]
) -> Composition:
    catalogue = _CATALOGUES[parameter_class]
    components = [catalogue.components[each] if isinstance(each, int) else each for each in parts]
    return catalogue.compose(components, parameters)


def shown_for(field: Field) -> tuple[Entity, ...]:
    """The entities in whose tables it is a column."""
    if field.shown is not None:
        return field.shown
    return _with_owners(field.entity) if field.total else (field.entity,)


def _with_owners(entity: Entity) -> tuple[Entity, ...]:
    return ENTITIES[: ENTITIES.index(entity) + 1]
