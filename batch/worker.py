"""One worker process and its parent's handle on it, for sweeps and for the page alike.

The standard pools cannot say which task a dead process held: `multiprocessing.Pool` waits for it
for ever, and `ProcessPoolExecutor` gives up on all the others.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import batched
from multiprocessing.connection import wait
from typing import Any, Literal, NamedTuple

_MOST_WAITED_FOR = 60  # before Python 3.13, Windows cannot wait for more than 63 pipes at once
_GLANCE_SECONDS = 0.002
_starting = threading.Lock()

#: Answers a request in the worker. Its second argument sends a note to the parent meanwhile.
type Handler = Callable[[Any, Callable[[Any], None]], Any]


class Message(NamedTuple):
    """What a worker has to say. The `content` of an error is what the handler raised."""

    kind: Literal["result", "error", "note", "died"]
    content: Any = None


class Worker:
    """A process that answers one request at a time with its own copy of `handler`."""

    def __init__(self, handler: Handler) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, far_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(far_end, handler), daemon=True)
        with _starting, _inherited_settings():
            self._process.start()
        far_end.close()

    @property
    def alive(self) -> bool:
        return self._process.is_alive()

    def send(self, request: Any) -> None:
        with suppress(OSError):  # `receive` will find that it has died
            self.pipe.send(request)

    def receive(self) -> Message:
        """Wait for the next message."""
        try:
            return self.pipe.recv()
        except (EOFError, OSError):
            self.end()
            return Message("died")

    def end(self) -> None:
        self._process.kill()
        self._process.join()
        self.pipe.close()


def usable_cores() -> int:
    """Those this process may use, which on a shared machine are fewer than it has."""
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def with_news(workers: Iterable[Worker], seconds: float) -> list[Worker]:
    """Those that have a message, after waiting at most `seconds` for the first."""
    by_pipe: dict[Any, Worker] = {worker.pipe: worker for worker in workers}
    groups = list(batched(by_pipe, _MOST_WAITED_FOR))
    each = seconds if len(groups) == 1 else _GLANCE_SECONDS
    deadline = time.monotonic() + seconds
    while True:
        ready = [by_pipe[pipe] for group in groups for pipe in wait(group, each)]
        if ready or len(groups) <= 1 or time.monotonic() > deadline:
            return ready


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


def _serve(pipe: Any, handler: Handler) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.disable()  # one collection after each request costs less than many during it
    gc.freeze()
    with suppress(EOFError, ConnectionError):  # the parent has gone
        while True:
            modules = len(sys.modules)
            pipe.send(_answer(handler, pipe.recv(), pipe))
            gc.collect()
            if len(sys.modules) > modules:
                gc.freeze()  # libraries and compiled equations stay: spare the collector them


def _answer(handler: Handler, request: Any, pipe: Any) -> Message:
    try:
        return Message("result", handler(request, lambda note: pipe.send(Message("note", note))))
    except Exception as error:
        return Message("error", error)


def _end_with_parent() -> None:
    """A parent that is killed cannot dismiss its workers."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
