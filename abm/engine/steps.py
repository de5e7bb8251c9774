"""Equations with what they read and write, checked against what is declared, and put in order."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from typing import Any, cast

from abm.errors import InputError, unknown_name
from submodels.engine.component import (
    CHANGE,
    ENTITIES,
    Component,
    Entity,
    Field,
    Quantity,
    Setting,
    Stock,
)
from submodels.engine.kernel import PLURALS, smallest_entity
from submodels.engine.layout import CLOCK
from submodels.engine.uses import Use, arguments_of, uses_of

#: An entity and one of its names.
type Key = tuple[Entity, str]

_ARGUMENTS = ("p", *ENTITIES, *PLURALS)


@dataclass(frozen=True, eq=False)
class Step:
    """One equation. It `writes` quantities and rates, and `reads` anything else."""

    component: Component
    function: Callable[..., None]
    reads: frozenset[Key]
    writes: frozenset[Key]
    #: The sums among `writes` that it scales or has as arrays, so that it comes after the adders.
    revises: frozenset[Key] = frozenset()

    @property
    def title(self) -> str:
        return f"{self.component.title}.{self.function.__name__}"


@dataclass(frozen=True)
class Names:
    """What the components in use declare, and who declares it or would."""

    fields: Mapping[Key, Field]
    parameters: frozenset[str]
    owners: Mapping[Key, Component]

    def stock_of(self, key: Key) -> Stock | None:
        """The stock of which `key` is the rate."""
        entity, name = key
        stock = self.fields.get((entity, name.removesuffix(CHANGE)))
        return stock if name.endswith(CHANGE) and isinstance(stock, Stock) else None

    def is_summed(self, key: Key) -> bool:
        return bool(self.stock_of(key) or getattr(self.fields.get(key), "summed", False))


def steps_of(component: Component, names: Names) -> list[Step]:
    """A component's equations, or an `InputError` that says what one of them may not do."""
    steps = [_step(component, function, names) for function in component.equations()]
    for quantity in component.quantities:
        key = (quantity.entity, quantity.name)
        setters = [step.title for step in steps if key in step.writes]
        if not quantity.summed and len(setters) != 1:
            found = " and ".join(setters) + " both set it" if setters else "no equation sets it"
            raise InputError(f"{component.title} declares {_dotted(key)}, but {found}.")
    return steps


def _step(component: Component, function: Callable[..., None], names: Names) -> Step:
    title, arguments = f"{component.title}.{function.__name__}", arguments_of(function)
    for position, argument in enumerate(arguments):
        if argument not in _ARGUMENTS and (position or argument != "self" or component.compiled):
            raise InputError(f"{title}: {unknown_name('argument', argument, _ARGUMENTS)}")
    reads, writes, revises = set(), set(), set()
    for use in uses_of(function):
        if use.argument == "self" or (use.argument, use.action) == ("p", "passes"):
            continue
        key = (_entity(use), use.name)
        if problem := _unknown(use, key, names) or _forbidden(use, key, component, function, names):
            verb = {"reads": "reads", "passes": "passes on"}.get(use.action, "changes")
            what = f"{use.argument}.{use.name}".rstrip(".")
            raise InputError(f"{title} {verb} {what}. {problem}")
        if use.action != "reads" or _fills_array(use, key, component, function, names):
            writes.add(key)
            if names.is_summed(key) and (use.action == "scales" or use.argument in PLURALS):
                revises.add(key)
        else:
            reads.add(key)
    if unready := {key for key in reads & writes if names.is_summed(key)}:
        raise InputError(
            f"{title} both adds to {_dotted(min(unready))} and reads it, before the sum is "
            "complete. Keep its own part in a variable, or read the sum in another equation."
        )
    return Step(
        component, function, frozenset(reads - writes), frozenset(writes), frozenset(revises)
    )


def _entity(use: Use) -> Entity:
    return cast(Entity, {"p": "world", **PLURALS}.get(use.argument, use.argument))


def _dotted(key: Key) -> str:
    return ".".join(key)


def _unknown(use: Use, key: Key, names: Names) -> str:
    entity, name = key
    if use.action == "passes":
        return f"Pass on the values instead, as in f({use.argument}.NAME)."
    if use.argument == "p":
        known = name in names.parameters
        return (
            "" if known else str(unknown_name("numeric parameter", name, sorted(names.parameters)))
        )
    if key in names.fields or names.stock_of(key) or (entity == "world" and name in CLOCK):
        return ""
    if absent := names.owners.get((entity, name.removesuffix(CHANGE))):
        if (entity, name.removesuffix(CHANGE)) in names.fields:
            return "Only a stock has a rate of change."
        return f"Nothing provides that: {absent.title} would, but is not in use."
    if elsewhere := [_dotted(other) for other in names.fields if other[1] == name]:
        return f"Nothing provides that, but there is {' and '.join(elsewhere)}."
    own = [other for owner, other in names.fields if owner == entity]
    own += [each + CHANGE for each in own if names.stock_of((entity, each + CHANGE))]
    return f"Nothing provides that. {unknown_name('name', name, own)}"


def _forbidden(use: Use, key: Key, component: Component, function: Any, names: Names) -> str:
    field, dotted = names.fields.get(key), f"{use.argument}.{use.name}"
    if use.action == "reads":
        return ""
    if names.is_summed(key):
        return "" if use.action != "sets" else "Others add to that as well, so use += or -=."
    if isinstance(field, Stock):
        return f"A stock changes by its rate: add to {dotted}{CHANGE}."
    if not isinstance(field, Quantity) or use.argument == "p":
        return "Equations only read that."
    if (owner := names.owners[key]) is not component:
        return f'{owner.title} provides that. To take its place, set name = "{owner.name}".'
    once_each = use.argument in PLURALS or smallest_entity(arguments_of(function)) == key[0]
    is_set = Use(use.argument, use.name, "sets") in uses_of(function)
    if not (once_each and is_set):
        return "To add it up, declare it with summed=True and use +=."
    return ""


def _fills_array(use: Use, key: Key, component: Component, function: Any, names: Names) -> bool:
    """Code does not show whether an array is read or filled. It is filled if it is a rate, or a
    quantity of the component's own that none of its equations sets and no earlier one names.
    """
    if use.argument not in PLURALS or names.stock_of(key):
        return use.argument in PLURALS
    if not isinstance(names.fields.get(key), Quantity) or names.owners[key] is not component:
        return False
    users = [
        (each, other)
        for each in component.equations()
        for other in uses_of(each)
        if (_entity(other), other.name) == key
    ]
    first = next(each for each, other in users if other.argument in PLURALS)
    return first is function and all(other.action == "reads" for _, other in users)


def in_order(steps: Sequence[Step]) -> list[Step]:
    """Each equation after all that write what it reads."""
    writers = defaultdict(list)
    for step in steps:
        for key in step.writes:
            writers[key].append(step)
    # Sorted, since the order of a sum moves its last digits, and runs must repeat exactly.
    earlier = {
        step: [each for key in sorted(step.reads) for each in writers[key]] for step in steps
    }
    for step in steps:
        for key in sorted(step.revises):
            before = writers[key][: writers[key].index(step)]
            earlier[step] += [e for e in writers[key] if key not in e.revises or e in before]
    try:
        return list(TopologicalSorter(earlier).static_order())
    except CycleError as error:
        circle = error.args[1]
        links = [
            f"{after.title} needs {_dotted(min(needed))} from {before.title}"
            for before, after in pairwise(circle)
            for needed in [(after.reads | after.revises) & before.writes]
        ]
        raise InputError(
            f"These equations wait for each other: {'; '.join(links)}. Make one of those a stock, "
            "or split an equation in two."
        ) from None


def leading_to(ordered: Sequence[Step], names: Names, ends: Iterable[Key] = ()) -> set[Key]:
    """All on which a stock's rate depends, or one of `ends`."""
    mattering = set(ends)
    for step in reversed(ordered):
        if any(key in mattering or names.stock_of(key) for key in step.writes):
            mattering |= step.reads
    return mattering


def inert_settings(ordered: Sequence[Step], names: Names) -> frozenset[Key]:
    """The settings on which no stock's rate depends. Changing one need not stop the solver."""
    settings = (key for key, field in names.fields.items() if isinstance(field, Setting))
    return frozenset(settings) - leading_to(ordered, names)
