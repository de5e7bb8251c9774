"""The parent's handle on one worker process.

The standard pools cannot say which job a dead process held: `multiprocessing.Pool` waits for it
for ever, and `ProcessPoolExecutor` gives up on all the others.
"""

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import psutil

from batch.workers.inside import serve
from batch.workers.job import Abandoned, FalseStart, Job, TimedOut, WorkerDied

#: Of the processor, for a job to notice that it is cancelled, before its process is ended. By the
#: clock, a busy machine would lose all its workers just when it needs them.
_GRACE_SECONDS = 3
_COMPILE_SECONDS = 600
_starting = threading.Lock()


class Worker:
    """Runs one job at a time. A job that will not end takes the process with it.

    Every `glance` seconds it asks whether its job is still wanted, and whether it must rest.
    """

    def __init__(self, glance: float) -> None:
        context = multiprocessing.get_context("spawn")
        self._abandoned, self._resting = context.RawValue("b", 0), context.RawValue("b", 0)
        self._glance, self._has_answered = glance, False
        self._pipe, far_end = context.Pipe()
        arguments = (far_end, self._abandoned, self._resting)
        self._process = context.Process(target=serve, args=arguments, daemon=True)
        with _starting, _inherited_settings():
            self._process.start()
        far_end.close()

    @property
    def alive(self) -> bool:
        return not self._pipe.closed

    def run(
        self,
        job: Job,
        seconds: float,
        wanted: Callable[[], bool],
        on_compile: Callable[[], None],
        must_rest: Callable[[], bool],
    ) -> Any:
        """The job's result, or what it raised. Time at rest does not count."""
        if not self.alive:
            raise FalseStart
        self._abandoned.value = self._resting.value = 0
        compiling, given_up_at, before = False, 0.0, time.monotonic()
        left = seconds
        with suppress(OSError):  # `_receive` will find that it has died
            self._pipe.send(job)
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
            if not (message := self._receive()):
                continue
            self._has_answered = True
            if message.kind == "result":
                return message.content
            if message.kind == "error":
                raise message.content
            left, compiling = max(left, _COMPILE_SECONDS), True
            on_compile()
        self.end()
        raise Abandoned if self._abandoned.value else TimedOut(seconds)

    def kill(self) -> None:
        """From any thread. The one that waits in `run` sees a death."""
        self._process.kill()

    def end(self) -> None:
        self.kill()
        self._process.join()
        self._pipe.close()

    def _receive(self) -> Any:
        with suppress(EOFError, OSError):
            was_alive = self._process.is_alive()  # a child of its own may hold the pipe open
            if self._pipe.poll(self._glance):
                return self._pipe.recv()
            if was_alive:
                return None
        self.end()
        raise WorkerDied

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


@contextmanager
def _inherited_settings() -> Iterator[None]:
    """A worker keeps to one thread, and leaves Ctrl-C to its parent even while it starts."""
    added = {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"} - os.environ.keys()
    os.environ.update(dict.fromkeys(added, "1"))
    is_main = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if is_main else None
    if not is_main and sys.platform != "win32":  # only the main thread may set a handler
        signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        if handler is not None:
            signal.signal(signal.SIGINT, handler)
        for name in added:
            os.environ.pop(name, None)
