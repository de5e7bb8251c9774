"""Telling the user why the first run is slow."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager

from numba.core import event


class _FirstCompile(event.Listener):
    def __init__(self, tell: Callable[[], object]) -> None:
        self.tell, self.told = tell, False

    def on_start(self, _: event.Event) -> None:
        if not self.told:
            self.told = True
            self.tell()

    def on_end(self, _: event.Event) -> None:
        """Nothing to add: the run's own result follows."""


def on_compiling(tell: Callable[[], object]) -> AbstractContextManager[None]:
    """Call `tell` once if Numba has to compile inside this block."""
    return event.install_listener("numba:compile", _FirstCompile(tell))


def compile_notice() -> AbstractContextManager[None]:
    """Print one line if Numba has to compile inside this block."""
    return on_compiling(print_notice)


def print_notice() -> None:
    notice = "Compiling the equations. This is done once; later runs start at once."
    print(notice, file=sys.stderr, flush=True)
