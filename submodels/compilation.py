"""Numba compilation with a disk cache that notices edits to imported equations."""

import hashlib
import inspect
import sys
from collections.abc import Callable
from functools import cache
from typing import Any, cast

import numpy as np
from numba import njit
from numba.core.caching import FunctionCache
from numpy.typing import NDArray

type Array = NDArray[np.float64]
type IntegerArray = NDArray[np.int64]


def compiled[F: Callable[..., Any]](function: F) -> F:
    """Compile like `njit(cache=True)`; a division by zero gives inf or nan, as in NumPy.

    Numba alone checks only the function's own file, so a stepper would go on using the old
    version of an equation edited elsewhere. This cache also checks the sub-models imported.
    """
    dispatcher: Any = njit(error_model="numpy", nogil=True)(function)
    if dispatcher is not function:  # NUMBA_DISABLE_JIT hands the function back
        dispatcher._cache = FunctionCache(function)
        dispatcher._cache._cache_file._source_stamp = _fingerprint(function.__module__)
    return cast(F, dispatcher)


def inlined[F: Callable[..., Any]](function: F) -> F:
    """Compile into each caller. Callers can then pass it a function and still be cached."""
    return cast(F, njit(error_model="numpy", inline="always")(function))


@cache
def _fingerprint(module_name: str) -> str:
    """Hash of a module's source and that of every sub-model it imports, however indirectly."""
    module = sys.modules[module_name]
    source = inspect.getsource(module)
    digest = hashlib.sha256(source.encode())
    for line in source.splitlines():
        if line.startswith(("from submodels", "import submodels")):
            imported = line.split()[1]
            members = [f"{imported}.{word.strip(',')}" for word in line.split()[3:]]
            for name in (imported, *members):
                if name in sys.modules and name != module_name:
                    digest.update(_fingerprint(name).encode())
    return digest.hexdigest()
