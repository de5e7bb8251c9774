"""Telling a user's code from the project's and from that of libraries."""

import inspect
import os
import re
import sysconfig
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from pathlib import Path
from types import FunctionType, MethodType
from typing import Any

_BUILT_IN = ("abm.", "submodels.", "mesa.")
_PACKAGES = tuple(
    f"{Path(__file__).parents[2] / name}{os.sep}"
    for name in ("abm", "batch", "dashboard", "submodels")
)
_STANDARD_LIBRARY = (sysconfig.get_path("stdlib"), "<frozen ")


@cache
def is_built_in(module: str | None) -> bool:
    """Whether a module belongs to the models or to Mesa."""
    return module is not None and module.startswith(_BUILT_IN)


def is_users_function(value: object) -> bool:
    """Whether this is a Python function from neither the models nor an installed library."""
    if not isinstance(value, FunctionType) or is_built_in(value.__globals__.get("__name__")):
        return False
    return _is_outside_libraries(inspect.getfile(value))


def is_users_file(file: str) -> bool:
    """Whether source is from neither this project's packages nor an installed library."""
    return _is_outside_libraries(file) and not file.startswith((*_PACKAGES, "<class "))


def _is_outside_libraries(file: str) -> bool:
    return not (file.startswith(_STANDARD_LIBRARY) or "site-packages" in file)


def innermost(function: Any) -> Any:
    """The function or object behind any partial application and binding."""
    while isinstance(function, partial | MethodType):
        function = function.func if isinstance(function, partial) else function.__func__
    return function


def name_of(function: Any) -> str:
    function = innermost(function)
    return getattr(function, "__name__", type(function).__name__)


def users_classes(kind: type) -> list[type]:
    """Those among a class and its bases that a user wrote."""
    if is_built_in(kind.__module__):
        return []
    return [
        each
        for each in kind.__mro__
        if not is_built_in(each.__module__) and each.__module__ not in ("builtins", "typing")
    ]


def methods(kind: type) -> Iterator[tuple[str, FunctionType]]:
    """The functions that a class itself defines, with the getters of its properties."""
    for name, value in vars(kind).items():
        function = value.fget if isinstance(value, property) else value
        if isinstance(function, FunctionType):
            yield name, function


def may_read(kind: type, name: str) -> bool:
    """Whether a method of a user's class does more with a name than to assign to it."""
    functions = [each for own in users_classes(kind) for _, each in methods(own)]
    try:
        sources = list(map(inspect.getsource, functions))
    except OSError:  # typed at a prompt
        return True
    return any(re.search(rf"\b{name}\b(?!\s*=[^=])", each) for each in sources)


def replaced_methods(kind: type) -> tuple[str, ...]:
    """The methods of a built-in class that a user has put in place of the model's."""
    return _replaced_methods(kind, tuple(map(id, vars(kind).values())))[0]


@lru_cache(maxsize=256)
def _replaced_methods(kind: type, _ids: tuple[int, ...]) -> tuple[tuple[str, ...], list[Any]]:
    """The class's contents are cached too, so that no other object can take one of their ids."""
    names = tuple(name for name, each in methods(kind) if is_users_function(each))
    return names, list(vars(kind).values())
