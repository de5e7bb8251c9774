"""Telling the user why the first run is slow."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from numba.core import event


class _Notice(event.Listener):
    def __init__(self) -> None:
        self.said = False

    def on_start(self, _: event.Event) -> None:
        if not self.said:
            self.said = True
            print(
                "Compiling the equations. This is done once; later runs start at once.",
                file=sys.stderr,
                flush=True,
            )

    def on_end(self, _: event.Event) -> None:
        """Nothing to add: the run's own output follows."""


@contextmanager
def compile_notice() -> Iterator[None]:
    """Print one line if Numba has to compile inside this block."""
    with event.install_listener("numba:compile", _Notice()):
        yield
