"""Workers on this machine."""

import pickle
import warnings
from collections.abc import Sequence
from typing import Any

from abm.errors import EarlyStopWarning, InputError
from batch.sweeps.dispatch import Reply
from batch.sweeps.job import Job, Run
from batch.worker import Worker, with_news

_MOST_FALSE_STARTS = 3
_IMPORT_ADVICE = (
    'In a script, call sweep under `if __name__ == "__main__":`, and define a model class of your '
    "own at the top level of a file, not in a notebook. Or leave out workers."
)


class Processes:
    """Keeps `count` processes going, each with at most one task."""

    def __init__(self, job: Job, count: int) -> None:
        try:
            self._job = pickle.dumps(job)
        except (pickle.PicklingError, AttributeError) as error:
            raise _cannot_load(error) from None
        self._count = count
        self._false_starts = 0
        #: The runs that each worker holds; `None` until it is ready for some.
        self._tasks: dict[Worker, Sequence[Run] | None] = {}

    def vacancies(self) -> int:
        while len(self._tasks) < self._count:
            worker = Worker(_Runner())
            self._tasks[worker] = None
            worker.send("hello")  # the job may be large, and sending it would wait for the start
        return len(self._idle())

    def submit(self, runs: Sequence[Run]) -> None:
        worker = self._idle()[0]
        self._tasks[worker] = runs
        worker.send(runs)

    def collect(self) -> list[Reply]:
        replies: list[Reply] = []
        for worker in with_news(self._tasks, 0.5):
            (kind, content), runs = worker.receive(), self._tasks[worker]
            if kind == "error":
                raise content
            if runs:
                replies.append((runs, content))
            if kind == "died":
                del self._tasks[worker]
                self._false_starts += runs is None
                if self._false_starts >= _MOST_FALSE_STARTS * self._count:
                    raise OSError(f"The workers die as they start. {_IMPORT_ADVICE}")
            elif content == "started":
                worker.send(self._job)
            else:
                self._tasks[worker] = ()
                if content == "ready":
                    self._false_starts = 0
        return replies

    def close(self) -> None:
        while self._tasks:
            self._tasks.popitem()[0].end()

    def _idle(self) -> list[Worker]:
        return [worker for worker, runs in self._tasks.items() if runs == ()]


class _Runner:
    """The worker's side: it is greeted, then given the pickled job, and from then on runs."""

    job: Job

    def __call__(self, request: Any, _: object) -> Any:
        if request == "hello":
            warnings.formatwarning = lambda text, *_, **__: f"Warning from a run: {text}\n"
            warnings.filterwarnings("ignore", category=EarlyStopWarning)  # `status` tells
            return "started"
        if isinstance(request, bytes):
            try:
                self.job = pickle.loads(request)
            except (AttributeError, ImportError) as error:
                raise _cannot_load(error) from None
            return "ready"
        return self.job.carry_out(request)


def _cannot_load(error: Exception) -> InputError:
    return InputError(f"Workers cannot load the model: {error}. {_IMPORT_ADVICE}")
