"""Numba compilation, with a disk cache that is never stale and never in the way."""

import hashlib
import inspect
import os
import pickle
import re
import sys
import uuid
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, cast

import numba
import numpy as np
from numba.core import caching
from numba.core.serialize import dumps
from numba.extending import register_jitable
from numpy.typing import NDArray

type Array = NDArray[np.float64]
type IntegerArray = NDArray[np.int64]

_IMPORT = re.compile(r"^\s*(?:from ([\w.]+) )?import (\([^)]*\)|.*)", re.MULTILINE)


def compiled[F: Callable[..., Any]](function: F) -> F:
    """Compile like `njit(cache=True)`; a division by zero gives inf or nan, as in NumPy.

    Numba alone checks only the function's own file, so a stepper would go on using the old
    version of an equation edited elsewhere. This cache also checks the sub-models imported.
    """
    return _compile(function, nogil=True)


def compiled_leaf[F: Callable[..., Any]](function: F) -> F:
    """The same for a function that makes no array, without counting references to those given."""
    return _compile(function, nogil=True, _nrt=False)


def _compile[F: Callable[..., Any]](function: F, **options: Any) -> F:
    dispatcher = numba.njit(error_model="numpy", **options)(function)
    if dispatcher is not function:  # NUMBA_DISABLE_JIT hands the function back
        keep_on_disk(dispatcher, function, fingerprint(function.__module__))
    return cast(F, dispatcher)


def formula[F: Callable[..., Any]](function: F) -> F:
    """A plain Python function that compiled code may call as well."""
    return cast(F, register_jitable(error_model="numpy")(function))


def inlined[F: Callable[..., Any]](function: F) -> F:
    """Compile into each caller. Callers can then pass it a function and still be cached."""
    return cast(F, numba.njit(error_model="numpy", inline="always")(function))


def keep_on_disk(dispatcher: Any, function: Callable[..., Any], stamp: str) -> None:
    """Cache what `dispatcher` compiles, for as long as `stamp` stays the same."""
    if stamp:
        with suppress(RuntimeError, OSError):  # no source file: compile in each process
            dispatcher._cache = _Cache(function, stamp)


class _ReadOnly(caching.InTreeCacheLocator):
    """The last resort: what was compiled beforehand is read though nothing can be written."""

    @classmethod
    def from_function(cls, function: Callable[..., Any], file: str) -> Any:
        return cls(function, file)


class _Implementation(caching.CompileResultCacheImpl):
    _locator_classes = [*caching.CompileResultCacheImpl._locator_classes, _ReadOnly]  # noqa: RUF012


class _Cache(caching.FunctionCache):
    _impl_class = _Implementation

    def __init__(self, function: Callable[..., Any], stamp: str) -> None:
        super().__init__(function)
        file = inspect.getfile(function)
        name = f"{Path(file).stem}.{function.__name__}.{sys.implementation.cache_tag}"
        # Numba passes over a folder that it cannot write, though that may be filled.
        first = caching.UserProvidedCacheLocator if os.getenv("NUMBA_CACHE_DIR") else _ReadOnly
        folders = dict.fromkeys((self.cache_path, first(function, file).get_cache_path()))
        self._cache_file = _Files(list(map(Path, folders)), name, stamp)

    def save_overload(self, *arguments: Any) -> None:
        with suppress(OSError):  # a full disk costs the next run its time, and no more
            super().save_overload(*arguments)


class _Files:
    """A file per compiled version, named after all that it was made from.

    Numba's own index can point at old code, as it is written first and reuses file names.
    """

    def __init__(self, folders: list[Path], name: str, stamp: str) -> None:
        """All of `folders` are read, and the first is written."""
        self.folders = folders
        self.folder = folders[0]
        self.name = name
        self.prefix = f"{name}.{_digest(stamp + numba.__version__ + np.__version__)}."

    def load(self, key: Any) -> Any:
        for folder in self.folders:
            with suppress(OSError, ImportError, AttributeError):
                checksum, _, content = (folder / self._name(key)).read_bytes().partition(b"\n")
                if checksum == _digest(content).encode():
                    return pickle.loads(content)
        return None

    def save(self, key: Any, data: Any) -> None:
        for path in self.folder.glob(f"{self.name}.*.nbc"):
            if not path.name.startswith(self.prefix):
                path.unlink(missing_ok=True)
        content, draft = dumps(data), self.folder / f"{uuid.uuid4().hex}.tmp"
        try:
            draft.write_bytes(_digest(content).encode() + b"\n" + content)
            draft.replace(self.folder / self._name(key))
        finally:
            draft.unlink(missing_ok=True)

    def flush(self) -> None:
        for path in self.folder.glob(f"{self.name}.*.nbc"):
            path.unlink(missing_ok=True)

    def _name(self, key: Any) -> str:
        return f"{self.prefix}{_digest(repr(key))}.nbc"


def _digest(content: str | bytes) -> str:
    return hashlib.sha256(content.encode() if isinstance(content, str) else content).hexdigest()[
        :16
    ]


@cache
def fingerprint(module_name: str) -> str:
    """Hash of a module's source and that of every sub-model it imports, however indirectly.

    It is empty if a source cannot be read.
    """
    packages = ("submodels", module_name.partition(".")[0])
    sources, waiting = {}, [module_name]
    while waiting:
        name = waiting.pop()
        if name not in sources and name in sys.modules and name.partition(".")[0] in packages:
            sources[name], imported = _read(name)
            waiting += imported
    return _digest(repr(sorted(sources.items()))) if all(sources.values()) else ""


@cache
def _read(module_name: str) -> tuple[str, list[str]]:
    """The hash of a module's source, and every name that it may import a module under."""
    module = sys.modules[module_name]
    try:
        source = Path(inspect.getfile(module)).read_text(encoding="utf-8")
    except (OSError, TypeError, ValueError):
        return "", []
    imported = []
    for origin, members in _IMPORT.findall(source):
        names = re.findall(r"[\w.]+", members)
        if origin:
            origin = resolve_name(origin, module.__package__ or module_name)
            names = [origin, *(f"{origin}.{name}" for name in names)]
        imported += names
    return _digest(source), imported
