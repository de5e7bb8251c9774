"""Who has a model at present: its own code, in one thread, or its users, in any.

A page may read a model while another thread steps it. Readers never wait for a step: while one is
under way, they are shown what was last recorded. Whoever changes or copies the model does wait.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Condition, get_ident
from typing import Any

from abm.errors import InputError


class Lock(Condition):
    """A lock that a model can own: its copies get a new one."""

    def __reduce__(self) -> Any:
        return type(self), ()


class Control:
    def __init__(self) -> None:
        #: The thread in which the model's own code runs, if it does.
        self.holder: int | None = None
        #: While a user holds this, no thread can take control.
        self.lock = Lock()
        self.times_taken = 0

    def __reduce__(self) -> Any:
        return type(self), ()

    @property
    def is_held_here(self) -> bool:
        return self.holder == get_ident()

    def take(self) -> None:
        with self.lock:
            self.lock.wait_for(self._is_free)
            self.holder = get_ident()
            self.times_taken += 1

    def give_back(self) -> None:
        with self.lock:
            self.holder = None
            self.lock.notify_all()

    @contextmanager
    def standing_still(self) -> Iterator[None]:
        """Wait until no other thread runs the model, and keep it so."""
        with self.lock:
            self.lock.wait_for(self._is_free)
            yield

    def _is_free(self) -> bool:
        return self.holder is None or self.is_held_here


class Witness:
    """Pickled last in a model, to refuse a pickle that has parts from before and after a step.

    Pickle goes through a model long after it has asked for it, so no lock can be held that long.
    """

    def __init__(self, control: Control) -> None:
        with control.standing_still():
            self.control, self.times_taken = control, control.times_taken

    def __reduce__(self) -> Any:
        if self.control.times_taken != self.times_taken:
            raise InputError(
                "Another thread stepped the model while it was being pickled. Pickle "
                "model.branch() instead."
            )
        return bool, ()
