"""Workers behind a Dask scheduler."""

import logging
import threading
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any

from abm.core.errors import InputError, shown
from batch.sweeps.dispatch import Reply
from batch.sweeps.job import Job, Run

try:
    import distributed
except ImportError:
    raise InputError("A scheduler needs Dask: pip install 'dask[distributed]'.") from None

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2

log = logging.getLogger("worldearth.sweeps")


class Cluster:
    """Keeps two tasks per worker thread at the scheduler. Workers may come and go."""

    def __init__(self, job: Job, address: str) -> None:
        try:
            self._client = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            raise InputError(
                f"No Dask scheduler answers at {shown(address)} ({error}). "
                "The address has the form tcp://HOST:PORT."
            ) from None
        self._job, self._address = job, address
        self._tasks: dict[Any, Sequence[Run]] = {}
        self._threads: int | None = None
        self._counted = 0.0
        self._has_news = threading.Event()

    def vacancies(self) -> int:
        if self._threads is None or time.monotonic() - self._counted > _RECOUNT_SECONDS:
            with self._connected():
                threads = sum(self._client.nthreads().values())
            if threads == 0 and self._threads != 0:
                log.warning("The scheduler has no workers. Waiting for some.")
            self._threads, self._counted = threads, time.monotonic()
        return max(0, 2 * max(1, self._threads) - len(self._tasks))

    def submit(self, runs: Sequence[Run]) -> None:
        with self._connected():
            future = self._client.submit(_Task(self._job, runs), pure=False)
            future.add_done_callback(lambda _: self._has_news.set())
        self._tasks[future] = runs

    def collect(self) -> list[Reply]:
        replies: list[Reply] = []
        self._has_news.wait(timeout=0.5)
        self._has_news.clear()
        with self._connected():
            for future in [each for each in self._tasks if each.done()]:
                try:
                    batch = future.result()
                except distributed.KilledWorker:
                    batch = None
                replies.append((self._tasks.pop(future), batch))
        return replies

    def close(self) -> None:
        self._client.close()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            lost = isinstance(error, CancelledError | distributed.comm.CommClosedError)
            if lost or self._client.status != "running":
                raise OSError(f"The scheduler at {self._address} has gone away.") from None
            raise


class _Task:
    """Keeps the runs whole: Dask would search plain arguments for tasks of its own."""

    def __init__(self, job: Job, runs: Sequence[Run]) -> None:
        self.job, self.runs = job, runs

    def __call__(self) -> Any:
        return self.job.carry_out(self.runs)
