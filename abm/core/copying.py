"""Turning a user's function towards the copy of a model.

`deepcopy` leaves functions as they are, so one that knows the model by a global or enclosing name
would go on changing the original. `memo` is that of `deepcopy`: copies by the `id` of the original.
"""

import gc
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from functools import partial
from types import CellType, FunctionType, MethodType, ModuleType
from typing import Any

import mesa
import numpy as np

from abm.core.authorship import is_users_function, methods
from submodels.engine.uses import global_names

type Memo = dict[int, Any]


def reaches_original(value: object, memo: Memo) -> bool:
    return any(id(each) in memo for each in _reached(value))


def models_reached(value: object) -> list[Any]:
    found = (each.model if isinstance(each, mesa.Agent) else each for each in _reached(value))
    return [each for each in found if isinstance(each, mesa.Model) and hasattr(each, "seed")]


def rebound(value: Any, memo: Memo) -> Any:
    """The counterpart of `value` for the copy. What does not lead to the original is shared."""
    if id(value) in memo:
        return memo[id(value)]
    if not reaches_original(value, memo):
        return value
    if isinstance(value, FunctionType):
        return _rebound_function(value, memo)
    if isinstance(value, MethodType):
        return MethodType(rebound(value.__func__, memo), rebound(value.__self__, memo))
    if isinstance(value, partial):
        keywords = {key: rebound(each, memo) for key, each in value.keywords.items()}
        arguments = [rebound(each, memo) for each in value.args]
        return partial(rebound(value.func, memo), *arguments, **keywords)
    if isinstance(value, np.ndarray | np.void):
        return value  # a view on the state has no counterpart
    return deepcopy(value, memo)


def _rebound_function(function: FunctionType, memo: Memo) -> FunctionType:
    names = [name for name, each in _globals_of(function).items() if reaches_original(each, memo)]
    if names and global_names(function.__code__, "sets"):
        return function  # its assignments would be lost in a copy of the globals
    scope = dict(function.__globals__) if names else function.__globals__
    old_cells = function.__closure__ or ()
    cells = tuple(CellType() if reaches_original(cell, memo) else cell for cell in old_cells)
    copy = memo[id(function)] = FunctionType(function.__code__, scope, None, None, cells)
    memo.setdefault(id(memo), []).append(function)  # as `deepcopy` keeps its originals alive
    for name in names:
        scope[name] = rebound(scope[name], memo)
    for old, new in zip(old_cells, cells, strict=True):
        if new is not old:
            new.cell_contents = rebound(old.cell_contents, memo)
    copy.__defaults__ = tuple(rebound(each, memo) for each in function.__defaults__ or ())
    defaults = function.__kwdefaults__ or {}
    copy.__kwdefaults__ = {key: rebound(each, memo) for key, each in defaults.items()}
    return copy


def _reached(start: object) -> Iterator[Any]:
    """All that a value leads to, short of libraries and of the inside of models and agents."""
    seen, waiting = {}, [start]
    while waiting:
        value = waiting.pop()
        if id(value) not in seen:
            seen[id(value)] = value
            yield value
            waiting += _neighbours(value)


def _neighbours(value: Any) -> list[Any]:
    if isinstance(value, FunctionType):
        if not is_users_function(value):
            return []
        defaults = [*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values()]
        return [*_globals_of(value).values(), *(value.__closure__ or ()), *defaults]
    if isinstance(value, CellType):
        with suppress(ValueError):  # the cell is empty
            return [value.cell_contents]
    if isinstance(value, type):
        return [function for _, function in methods(value) if is_users_function(function)]
    if isinstance(value, np.ndarray | np.void):
        return [value.base]
    if isinstance(value, mesa.Model | mesa.Agent | ModuleType):
        return []
    return gc.get_referents(value)


def _globals_of(function: FunctionType) -> dict[str, Any]:
    names = global_names(function.__code__) & function.__globals__.keys()
    return {name: function.__globals__[name] for name in names}
