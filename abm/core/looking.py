"""Looking at agents, a user's too, without changing their run."""

import random
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from numbers import Real
from typing import Any

import numpy as np

from abm.core.authorship import users_classes


class offered[T]:
    """Like `property`, but a user's attribute of the same name takes its place."""

    def __init__(self, read: Callable[[Any], T]) -> None:
        self.read, self.__doc__ = read, read.__doc__

    def __get__(self, owner: Any, _: type | None = None) -> T:
        return self if owner is None else self.read(owner)  # type: ignore[return-value]


def value_of(agent: Any, name: str, *arguments: Any) -> Any:
    """An attribute, or the answer of a method such as `concern`.

    A user's method is asked on a copy of the agent, since it may remember being asked.
    """
    value = getattr(agent, name)
    if not callable(value):
        return value
    return getattr(copy(agent) if users_classes(type(agent)) else agent, name)(*arguments)


@contextmanager
def undisturbed(model: Any) -> Iterator[None]:
    """The model stands still in this block, and gets back any random numbers drawn in it."""
    with model._supervisor.control.standing_still():
        held = list(vars(model).values())
        plain: list[Any] = [random, *(each for each in held if isinstance(each, random.Random))]
        of_numpy = [each.bit_generator for each in held if isinstance(each, np.random.Generator)]
        before = [each.getstate() for each in plain], [each.state for each in of_numpy]
        try:
            yield
        finally:
            for generator, state in zip(plain, before[0], strict=True):
                generator.setstate(state)
            for bits, numbers in zip(of_numpy, before[1], strict=True):
                bits.state = numbers


def plain_values(agent: Any, kinds: list[type] | None = None) -> dict[str, Any]:
    """Its public numbers, switches and texts: its own, then those of `kinds` or all its classes."""
    names = [name for kind in kinds or () for name in vars(kind)]
    found = {}
    for name in dict.fromkeys([*vars(agent), *(dir(type(agent)) if kinds is None else names)]):
        if not name.startswith("_") and name not in ("unique_id", "index"):
            try:
                value = getattr(agent, name)
            except Exception:  # another world's stock, or a property with no value yet
                continue
            if isinstance(value, Real | str | np.bool_):
                found[name] = value.item() if isinstance(value, np.generic) else value
    return found
