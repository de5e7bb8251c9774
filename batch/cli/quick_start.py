"""Shortening the start of a command: loading the libraries takes longer than a run."""

import gc
import multiprocessing
import signal
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any


@contextmanager
def collection_paused() -> Iterator[None]:
    """Imports make many objects and no garbage, so searching them for garbage is wasted."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


@contextmanager
def painter() -> Iterator[Callable[..., bytes]]:
    """`summary_picture`, in a second process that loads Matplotlib while this one loads Mesa."""
    if "matplotlib" in sys.modules:
        yield _paint
        return
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        pool.submit(_get_ready)

        def paint(*arguments: Any) -> bytes:
            try:
                return pool.submit(_paint, *arguments).result()
            except BrokenExecutor:  # losing the helper must not lose the run
                return _paint(*arguments)

        yield paint


def _paint(*arguments: Any) -> bytes:
    from batch.runs.picture import summary_picture

    return summary_picture(*arguments)


def _get_ready() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the first process's business
    gc.disable()
    from abm.core.declarations import Variable
    from batch.runs.picture import Panel

    _paint("", [Panel(Variable("", "", ""), {})])
    gc.freeze()
