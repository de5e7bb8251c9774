"""Workers on this machine.

The standard pools cannot say which task a dead process held: `multiprocessing.Pool` waits for it
for ever, and `ProcessPoolExecutor` gives up on all the others.
"""

import gc
import multiprocessing
import os
import pickle
import signal
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, wait
from typing import Any

from abm.core.errors import InputError
from batch.sweeps.dispatch import Reply
from batch.sweeps.job import Job, Run

_MOST_FALSE_STARTS = 3
_IMPORT_ADVICE = (
    'In a script, call sweep under `if __name__ == "__main__":`, and define a model class of your '
    "own at the top level of a file, not in a notebook. Or leave out workers."
)


@dataclass
class _Worker:
    process: Any
    is_ready: bool = False
    runs: Sequence[Run] = ()


class Processes:
    """Keeps `count` processes going, each with at most one task."""

    def __init__(self, job: Job, count: int) -> None:
        try:
            self._job = pickle.dumps(job)
        except (pickle.PicklingError, AttributeError) as error:
            raise InputError(f"Workers cannot load the model: {error}. {_IMPORT_ADVICE}") from None
        self._count = count
        self._false_starts = 0
        self._workers: dict[Any, _Worker] = {}

    def vacancies(self) -> int:
        while len(self._workers) < self._count:
            self._start()
        return len(self._idle())

    def submit(self, runs: Sequence[Run]) -> None:
        connection = self._idle()[0]
        self._workers[connection].runs = runs
        with suppress(OSError):  # `collect` will find that it has died
            connection.send(runs)

    def collect(self) -> list[Reply]:
        replies: list[Reply] = []
        connection: Any
        for connection in wait(list(self._workers), timeout=0.5):
            worker = self._workers[connection]
            try:
                answer = connection.recv()
                if answer == "started":
                    connection.send_bytes(self._job)
                    continue
            except (EOFError, OSError):
                answer = None
                self._dismiss(connection)
                self._false_starts += not worker.is_ready
            if self._false_starts >= _MOST_FALSE_STARTS * self._count:
                raise OSError(f"The workers die as they start. {_IMPORT_ADVICE}")
            if isinstance(answer, Exception):
                raise answer
            if answer == "ready":
                worker.is_ready, self._false_starts = True, 0
            elif worker.runs:
                replies.append((worker.runs, answer))
                worker.runs = ()
        return replies

    def close(self) -> None:
        for connection in list(self._workers):
            self._dismiss(connection)

    def _idle(self) -> list[Any]:
        return [key for key, each in self._workers.items() if each.is_ready and not each.runs]

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs,), daemon=True)
        with _inherited_settings():
            process.start()
        theirs.close()
        self._workers[ours] = _Worker(process)

    def _dismiss(self, connection: Connection) -> None:
        process = self._workers.pop(connection).process
        process.kill()
        process.join()
        connection.close()


@contextmanager
def _inherited_settings() -> Iterator[None]:
    """A worker keeps to one thread, and leaves Ctrl-C to its parent even while it starts."""
    added = {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"} - os.environ.keys()
    os.environ.update(dict.fromkeys(added, "1"))
    is_main = threading.current_thread() is threading.main_thread()
    handler = signal.signal(signal.SIGINT, signal.SIG_IGN) if is_main else None
    try:
        yield
    finally:
        if handler is not None:
            signal.signal(signal.SIGINT, handler)
        for name in added:
            os.environ.pop(name, None)


def _serve(connection: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.disable()  # one collection after each turn costs less than many during it
    with suppress(EOFError, ConnectionError):
        connection.send("started")
        try:
            job = connection.recv()
        except (AttributeError, ImportError) as error:
            connection.send(InputError(f"Workers cannot load the model: {error}. {_IMPORT_ADVICE}"))
            return
        gc.freeze()  # spares the collector a walk through every imported module
        connection.send("ready")
        is_first = True
        while runs := connection.recv():
            try:
                answer = job.carry_out(runs)
            except Exception as error:
                answer = error
            connection.send(answer)
            gc.collect()
            if is_first:  # it has loaded the compiled equations, which stay as well
                gc.freeze()
                is_first = False


def _end_with_parent() -> None:
    """A parent that is killed cannot dismiss its workers."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
