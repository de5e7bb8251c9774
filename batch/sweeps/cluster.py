"""Workers behind a Dask scheduler."""

import logging
import pickle
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any
from uuid import uuid4

from abm.errors import InputError, shown
from batch.sweeps.dispatch import Reply
from batch.sweeps.job import Job, Run

try:
    import cloudpickle
    import distributed
except ImportError:
    raise InputError("A scheduler needs Dask: pip install 'dask[distributed]'.") from None

_CONNECT_SECONDS = 10
_RECOUNT_SECONDS = 2

log = logging.getLogger("worldearth.sweeps")
_dask_log = logging.getLogger("distributed.client")
# It tells of a lost scheduler in a traceback, at the level of mere information.
logging.getLogger("distributed.batched").setLevel(logging.WARNING)


class Cluster:
    """Keeps two tasks per worker thread at the scheduler. Workers may come and go."""

    def __init__(self, job: Job, address: str) -> None:
        try:
            self._client = distributed.Client(
                address, timeout=_CONNECT_SECONDS, set_as_default=False
            )
        except (OSError, ValueError) as error:
            cause = str(error) or f"no reply within {_CONNECT_SECONDS} seconds"
            raise InputError(
                f"No Dask scheduler answers at {shown(address)} ({cause}). "
                "The address has the form tcp://HOST:PORT."
            ) from None
        self._job, self._address = job, address
        self._name = f"worldearth-{uuid4().hex}"
        self._tasks: dict[Any, Sequence[Run]] = {}
        self._threads: int | None = None
        self._counted = 0.0
        self._has_news = threading.Event()
        _dask_log.addFilter(self._is_connected)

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
            future = self._client.submit(_task(self._name, self._job, runs), pure=False)
            future.add_done_callback(lambda _: self._has_news.set())
        self._tasks[future] = runs

    def collect(self) -> list[Reply]:
        replies: list[Reply] = []
        self._has_news.wait(timeout=0.5)
        self._has_news.clear()
        with self._connected():
            for future in [each for each in self._tasks if each.done()]:
                try:
                    kind, content = future.result()
                except distributed.KilledWorker:
                    kind, content = "died", None
                if kind == "unfit":
                    raise InputError(
                        f"{content}. Each worker needs worldearth {self._job.package_version}, "
                        "and the files of your own code, but for the one that --code sends."
                    )
                batch: Any = pickle.loads(content) if content else None
                if kind == "error":
                    raise batch
                replies.append((self._tasks.pop(future), batch))
        return replies

    def close(self) -> None:
        with suppress(OSError), self._connected():
            if self._is_connected():
                self._client.set_metadata(self._name, {})
        self._client.close()
        _dask_log.removeFilter(self._is_connected)

    def _is_connected(self, _: object = None) -> bool:
        """Also a filter for Dask's log, which tells of a lost scheduler in tracebacks."""
        return self._client.status == "running"

    @contextmanager
    def _connected(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:
            lost = isinstance(error, CancelledError | distributed.comm.CommClosedError)
            if lost or not self._is_connected():
                raise OSError(f"The scheduler at {self._address} has gone away.") from None
            raise


def _task(sweep_name: str, job: Job, runs: Sequence[Run]) -> Callable[[], tuple[str, Any]]:
    """The scheduler unpickles each task, so this one names nothing of worldearth on the outside."""
    work = cloudpickle.dumps((job, runs))
    mark = [sweep_name, uuid4().hex]

    def worldearth_runs() -> tuple[str, Any]:
        # Dask would hand a deadly task to four workers in turn. We count the deaths ourselves.
        client = distributed.get_client()
        if client.get_metadata(mark, default=False):
            return "died", None
        client.set_metadata(mark, True)
        try:
            job, runs = pickle.loads(work)
        except Exception as error:
            address = distributed.get_worker().address
            return "unfit", f"The worker at {address} cannot load the model: {error}"
        try:
            return "result", pickle.dumps(job.carry_out(runs))
        except Exception as error:
            return "error", pickle.dumps(error)

    return worldearth_runs
