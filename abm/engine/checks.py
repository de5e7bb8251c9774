"""Slips in what a user's component declares, found before anything is built."""

import difflib
import keyword
import math
import warnings
from collections.abc import Iterable, Sequence
from numbers import Real
from types import FunctionType
from typing import Any

from abm.engine.parameters import ComponentParameters
from abm.errors import InputError, InputWarning, shown
from submodels.engine.component import (
    CHANGE,
    ENTITIES,
    Component,
    Equation,
    Field,
    Instrument,
    Parameter,
    Quantity,
    Setting,
    Stock,
)
from submodels.engine.kernel import PLURALS
from submodels.engine.layout import CLOCK
from submodels.engine.uses import arguments_of

_KINDS = {
    "parameters": Parameter,
    "stocks": Stock,
    "settings": Setting,
    "quantities": Quantity,
    "instruments": Instrument,
}
_ATTRIBUTES = (*_KINDS, "compiled", "foreseen")
#: Columns, keywords and attributes that every model or agent has.
_RESERVED = {
    *CLOCK, *ENTITIES, "name", "index", "model", "seed", "stop_reason", "preset", "rng", "step",
    "components", "processes", "parameters", "network", "cells", "individuals", "social_system",
    "social_systems", "levels", "running", "run", "point", "status", "message", "scenario",
    "steps", "title", "failed", "plan", "regions", "dynamics", "end_year", "random", "agents",
}  # fmt: skip


def checked_components(given: Any, built_in: Sequence[Component]) -> tuple[Component, ...]:
    """Instances for what a user passed: components or their classes, one or in a list."""
    components: dict[str, Component] = {}
    for each in given if isinstance(given, list | tuple) else [given]:
        if isinstance(each, type) and issubclass(each, Component):
            each = each()
        if not isinstance(each, Component):
            raise InputError(
                f"components has {shown(each)}, which is no Component. A Process goes in "
                "processes=[...]."
            )
        name = each.name or each.title
        if name in components:
            raise InputError(
                f"{components[name].title} and {each.title} are both the component {name!r}. "
                "Pass one of them."
            )
        components[name] = each
        _check_declarations(each)
        _warn_of_slips(each, {part.name for part in built_in})
    return tuple(components.values())


def _check_declarations(component: Component) -> None:
    for attribute, kind in _KINDS.items():
        declared = getattr(component, attribute)
        if not isinstance(declared, list | tuple) or not all(isinstance(d, kind) for d in declared):
            raise InputError(
                f"{component.title}.{attribute} must be a list like [{kind.__name__}(...)]."
            )
        for each in declared:
            if problem := _name_problem(each.name) or _value_problem(each):
                what = f"{kind.__name__.lower()} {shown(each.name)}"
                raise InputError(f"{component.title} declares the {what}, but {problem}.")


def _name_problem(name: Any) -> str:
    if not isinstance(name, str) or not name.isidentifier() or name.startswith("_"):
        return "a name starts with a letter, and has only letters, digits and underscores"
    if name in _RESERVED or hasattr(ComponentParameters, name) or keyword.iskeyword(name):
        return "that name is taken"
    return f"a name that ends in {CHANGE} is the rate of a stock" if name.endswith(CHANGE) else ""


def _value_problem(declared: Field | Parameter) -> str:
    if isinstance(declared, Parameter):
        if isinstance(declared.default, bool):
            return ""
        if not isinstance(declared.bounds, tuple | list) or len(declared.bounds) != 2:
            return "it needs bounds=(lowest, highest)"
        return _range_problem(declared.default, *declared.bounds)
    if not set(ENTITIES) >= {declared.entity, *(declared.shown or ())}:
        return f"an entity is one of {', '.join(ENTITIES)}"
    if isinstance(declared, Instrument):
        if declared.entity != "region":
            return "an instrument belongs to a region"
        return _range_problem(declared.high, declared.low, declared.high) or _range_problem(
            declared.low, declared.low, declared.high
        )
    if isinstance(declared, Stock) and not declared.scale > 0:
        return "its scale must be above 0"
    if isinstance(declared, Quantity) or (
        isinstance(declared, Stock) and isinstance(declared.initial, str)
    ):
        return ""
    return _range_problem(declared.initial, declared.low, declared.high)


def _range_problem(value: Any, low: float, high: float) -> str:
    if isinstance(value, Real) and math.isfinite(value) and low <= float(value) <= high:
        return ""
    return f"{shown(value)} is not a finite number from {low:g} to {high:g}"


def _warn_of_slips(component: Component, built_in: Iterable[str]) -> None:
    slips = []
    name = component.name or component.title
    if name not in built_in and (
        near := difflib.get_close_matches(name.lower(), built_in, 1, 0.85)
    ):
        slips.append(f'is added beside the built-in one; to replace it, set name = "{near[0]}"')
    for attribute, value in vars(type(component)).items():
        if isinstance(value, FunctionType | staticmethod) and not isinstance(value, Equation):
            arguments = set(arguments_of(getattr(value, "__func__", value))) - {"self", "p"}
            if arguments and arguments <= {*ENTITIES, *PLURALS}:
                slips.append(f"never calls {attribute}; put @equation above it")
        elif not hasattr(Component, attribute) and (
            near := difflib.get_close_matches(attribute, _ATTRIBUTES, 1, 0.85)
        ):
            slips.append(f"has {attribute}, which nothing reads; write {near[0]}")
    for slip in slips:
        warnings.warn(f"The component {component.title} {slip}.", InputWarning, stacklevel=1)
