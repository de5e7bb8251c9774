"""The page's jobs in a worker process: with a time limit, and ready to be abandoned."""

import logging
import multiprocessing
import time
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from numba.core import event

from abm.core.errors import InputError, InputWarning, SolverError
from batch import worker

_GRACE_SECONDS = 3  # for a job to notice that it is cancelled, before its process is ended
_COMPILE_SECONDS = 600


@dataclass(frozen=True)
class Job:
    """`function(checkpoint, *arguments)`.

    Slow jobs give way to those a slider is waiting for, and those to urgent ones, for which a
    whole class is waiting.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    slow: bool = field(default=False, compare=False)
    urgent: bool = field(default=False, compare=False)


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
        self._abandoned = multiprocessing.get_context("spawn").RawValue("b", 0)
        super().__init__(partial(_attempt, self._abandoned))

    def run(
        self, job: Job, seconds: float, wanted: Callable[[], bool], on_compile: Callable[[], None]
    ) -> Any:
        """The job's result, or what it raised."""
        self._abandoned.value = 0
        deadline, compiling = time.monotonic() + seconds, False
        self.send(job)
        while time.monotonic() < deadline:
            if not self._abandoned.value and not wanted():
                self._abandoned.value = 1
                if not compiling:
                    deadline = time.monotonic() + _GRACE_SECONDS
            if self.alive and not worker.with_news([self], 0.01):
                continue
            kind, content = self.receive()
            if kind == "result":
                return content
            if kind == "error":
                raise content
            if kind == "died":
                raise SolverError("The run ended without a result. Please try again.")
            deadline, compiling = time.monotonic() + _COMPILE_SECONDS, True
            on_compile()
        self.end()
        raise Abandoned if self._abandoned.value else TimedOut(seconds)


class _CompileReport(event.Listener):
    def __init__(self, tell: Callable[[str], None]) -> None:
        self.tell, self.told = tell, False

    def on_start(self, _: event.Event) -> None:
        if not self.told:
            self.told = True
            self.tell("compiling")

    def on_end(self, _: event.Event) -> None:
        """The job's result tells that compiling is over."""


def _attempt(abandoned: Any, job: Job, tell: Callable[[str], None]) -> Any:
    """The worker's side. It raises only what the server can unpickle and a visitor may read."""
    # The page tells the visitor of both; the terminal is the teacher's.
    logging.getLogger("worldearth.files").disabled = True
    warnings.simplefilter("ignore", InputWarning)

    def checkpoint() -> None:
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
