"""One worker process, and the server's handle on it."""

import gc
import logging
import multiprocessing
import signal
import time
import traceback
import warnings
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from numba.core import event

from abm.core.errors import InputError, InputWarning, SolverError

_GRACE_SECONDS = 3  # for a job to notice that it is cancelled, before its process is ended
_COMPILE_SECONDS = 600


@dataclass(frozen=True)
class Job:
    """`function(checkpoint, *arguments)`. Slow jobs give way to those a slider is waiting for."""

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    slow: bool = field(default=False, compare=False)


class Abandoned(Exception):
    """Nobody is waiting for this job any more."""


class Worker:
    """Runs one job at a time. A job that will not end takes the process with it."""

    def __init__(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._pipe, far_end = context.Pipe()
        self._abandoned = context.RawValue("b", 0)
        self._process = context.Process(target=_serve, args=(far_end, self._abandoned), daemon=True)
        self._process.start()
        far_end.close()

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def end(self) -> None:
        self._process.kill()
        self._process.join()

    def run(
        self, job: Job, seconds: float, wanted: Callable[[], bool], on_compile: Callable[[], None]
    ) -> Any:
        """The job's result, or what it raised."""
        self._abandoned.value = 0
        deadline, compiling = time.monotonic() + seconds, False
        try:
            self._pipe.send(job)
            while time.monotonic() < deadline:
                if not self._abandoned.value and not wanted():
                    self._abandoned.value = 1
                    if not compiling:
                        deadline = time.monotonic() + _GRACE_SECONDS
                if not self._pipe.poll(0.01):
                    continue
                kind, content = self._pipe.recv()
                if kind == "result":
                    return content
                if kind == "error":
                    raise content
                deadline, compiling = time.monotonic() + _COMPILE_SECONDS, True
                on_compile()
        except (EOFError, OSError):
            self.end()
            raise SolverError("The run ended without a result. Please try again.") from None
        self.end()
        if self._abandoned.value:
            raise Abandoned
        raise SolverError(
            f"This run was stopped after {seconds:g} seconds, the limit in the browser. "
            "Download the scenario and use the command line."
        )


class _CompileReport(event.Listener):
    def __init__(self, pipe: Any) -> None:
        self.pipe, self.told = pipe, False

    def on_start(self, _: event.Event) -> None:
        if not self.told:
            self.told = True
            self.pipe.send(("compiling", None))

    def on_end(self, _: event.Event) -> None:
        """The job's result tells that compiling is over."""


def _serve(pipe: Any, abandoned: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which then ends us
    # The page tells the visitor of both; the terminal is the teacher's.
    logging.getLogger("worldearth.files").disabled = True
    warnings.simplefilter("ignore", InputWarning)

    def checkpoint() -> None:
        if abandoned.value:
            raise Abandoned

    try:
        pipe.send(_attempt(pipe.recv(), checkpoint, pipe))
        gc.freeze()  # the first job has loaded the libraries; collections need not walk them
        while True:
            pipe.send(_attempt(pipe.recv(), checkpoint, pipe))
    except (EOFError, OSError):
        return  # the server has gone


def _attempt(job: Job, checkpoint: Callable[[], None], pipe: Any) -> tuple[str, Any]:
    try:
        with event.install_listener("numba:compile", _CompileReport(pipe)):
            return "result", job.function(checkpoint, *job.arguments)
    except (InputError, Abandoned) as error:
        return "error", error
    except SolverError as error:
        return "error", SolverError(str(error))
    except Exception as error:
        traceback.print_exc()
        return "error", SolverError(f"The run failed with an unexpected {type(error).__name__}.")
