"""The page's jobs in a worker process: with a time limit, and ready to be abandoned."""

import logging
import multiprocessing
import signal
import sys
import time
import traceback
import warnings
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import psutil
from numba.core import event

from abm.errors import EarlyStopWarning, InputError, InputWarning, SolverError
from batch import worker

#: Of the processor, for a job to notice that it is cancelled, before its process is ended. By the
#: clock, a busy machine would lose all its workers just when it needs them.
_GRACE_SECONDS = 3
_COMPILE_SECONDS = 600
_GLANCE_SECONDS = 0.01


@dataclass(frozen=True)
class Job:
    """`function(checkpoint, *arguments)`.

    Slow jobs give way to those a slider is waiting for, and those to a class's. While a whole
    class waits for an urgent one, all others rest.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    slow: bool = field(default=False, compare=False)
    urgent: bool = field(default=False, compare=False)
    for_class: bool = field(default=False, compare=False)


class Abandoned(Exception):
    """Nobody is waiting for this job any more."""


class TimedOut(SolverError):
    """A job took longer than the browser allows. A page may say so in its own words."""

    def __init__(self, seconds: float) -> None:
        super().__init__(
            f"This run was stopped after {seconds:g} seconds, the limit in the browser. "
            "Download the scenario and use the command line."
        )
        self.seconds = seconds


class Worker(worker.Worker):
    """Runs one job at a time. A job that will not end takes the process with it."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._abandoned, self._resting = context.RawValue("b", 0), context.RawValue("b", 0)
        self._has_answered = False
        super().__init__(partial(_attempt, self._abandoned, self._resting))

    def run(
        self,
        job: Job,
        seconds: float,
        wanted: Callable[[], bool],
        on_compile: Callable[[], None],
        must_rest: Callable[[], bool] = lambda: False,
    ) -> Any:
        """The job's result, or what it raised. Time at rest does not count."""
        self._abandoned.value = self._resting.value = 0
        compiling, given_up_at, before = False, 0.0, time.monotonic()
        left = seconds
        self.send(job)
        while left > 0:
            # A laptop that slept, or a server that was stopped, gave the job no time either.
            now = time.monotonic()
            left, before = left - min(now - before, 1) * (not self._resting.value), now
            if not self._abandoned.value and not wanted():
                self._abandoned.value, given_up_at = 1, self._seconds_worked()
            is_ignoring = self._abandoned.value and not compiling
            if is_ignoring and self._seconds_worked() > given_up_at + _GRACE_SECONDS:
                break
            self._rest(must_rest() and not self._abandoned.value)
            if self.alive and not worker.with_news([self], _GLANCE_SECONDS):
                continue
            kind, content = self.receive()
            self._has_answered = True
            if kind == "result":
                return content
            if kind == "error":
                raise content
            if kind == "died":
                raise SolverError("The run ended without a result. Please try again.")
            left, compiling = _COMPILE_SECONDS, True
            on_compile()
        self.end()
        raise Abandoned if self._abandoned.value else TimedOut(seconds)

    def _rest(self, resting: bool) -> None:
        """The job rests at its next checkpoint, and where there are signals, at once.

        It is not suspended from outside, as it would then outlive a server that is killed.
        """
        begins, self._resting.value = resting and not self._resting.value, resting
        if begins and self._has_answered and sys.platform != "win32":  # it has its handler
            with suppress(psutil.Error):
                psutil.Process(self._process.pid).send_signal(signal.SIGUSR1)

    def _seconds_worked(self) -> float:
        try:
            return sum(psutil.Process(self._process.pid).cpu_times()[:2])
        except psutil.Error:
            return 0.0


class _CompileReport(event.Listener):
    def __init__(self, tell: Callable[[str], None]) -> None:
        self.tell, self.told = tell, False

    def on_start(self, _: event.Event) -> None:
        if not self.told:
            self.told = True
            self.tell("compiling")

    def on_end(self, _: event.Event) -> None:
        """The job's result tells that compiling is over."""


def _attempt(abandoned: Any, resting: Any, job: Job, tell: Callable[[str], None]) -> Any:
    """The worker's side. It raises only what the server can unpickle and a visitor may read."""
    # The page tells the visitor of both; the terminal is the teacher's.
    logging.getLogger("worldearth.files").disabled = True
    warnings.simplefilter("ignore", InputWarning)
    warnings.simplefilter("ignore", EarlyStopWarning)

    def rest(*_: Any) -> None:
        while resting.value and not abandoned.value:
            time.sleep(_GLANCE_SECONDS)

    if sys.platform != "win32":
        signal.signal(signal.SIGUSR1, rest)

    def checkpoint() -> None:
        rest()
        if abandoned.value:
            raise Abandoned

    try:
        with event.install_listener("numba:compile", _CompileReport(tell)):
            return job.function(checkpoint, *job.arguments)
    except (InputError, Abandoned):
        raise
    except SolverError as error:
        raise SolverError(str(error)) from None
    except Exception as error:
        traceback.print_exc()
        raise SolverError(f"The run failed with an unexpected {type(error).__name__}.") from None
