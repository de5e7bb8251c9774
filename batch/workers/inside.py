"""What goes on inside a worker process: it takes a job from its pipe, and sends the answer."""

import gc
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from typing import Any, Literal, NamedTuple

from abm.errors import InputError, SolverError
from batch.workers.compiling import on_compiling
from batch.workers.job import Abandoned, Job


class Message(NamedTuple):
    """What a worker has to say. The `content` of an error is what the job raised."""

    kind: Literal["result", "error", "compiling"]
    content: Any = None


def serve(pipe: Any, abandoned: Any, resting: Any) -> None:
    """`abandoned` and `resting` are flags in shared memory, which the parent sets."""

    def rest(*_: Any) -> None:
        while resting.value and not abandoned.value:
            time.sleep(0.01)

    def checkpoint() -> None:
        rest()
        if abandoned.value:
            raise Abandoned

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        signal.signal(signal.SIGUSR1, rest)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    gc.disable()  # one collection after each job costs less than many during it
    gc.freeze()
    with suppress(EOFError, ConnectionError):  # the parent has gone
        while True:
            modules = len(sys.modules)
            with on_compiling(lambda: pipe.send(Message("compiling"))):
                pipe.send(_answer(pipe.recv(), checkpoint))
            gc.collect()
            if len(sys.modules) > modules:
                gc.freeze()  # libraries and compiled equations stay: spare the collector them


def _answer(job: Job, checkpoint: Callable[[], None]) -> Message:
    """An error is one that the parent can unpickle and a visitor may read."""
    try:
        return Message("result", job.function(checkpoint, *job.arguments))
    except (InputError, Abandoned) as error:
        return Message("error", error)
    except SolverError as error:
        return Message("error", SolverError(str(error)))
    except Exception as error:
        traceback.print_exc()
        cause = f"The run failed with an unexpected {type(error).__name__}."
        return Message("error", SolverError(cause))


def _end_with_parent() -> None:
    """A parent that is killed cannot dismiss its workers."""
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
