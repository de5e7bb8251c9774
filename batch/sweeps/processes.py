"""A sweep's tasks in the pool of workers on this machine."""

import pickle
import warnings
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait

from abm.errors import EarlyStopWarning, InputError
from batch.sweeps.dispatch import Reply
from batch.sweeps.job import Batch, Job, Run
from batch.workers import job as pooled
from batch.workers.pool import Pool

_IMPORT_ADVICE = (
    'In a script, call sweep under `if __name__ == "__main__":`, and define a model class of your '
    "own at the top level of a file, not in a notebook. Or leave out workers."
)


class Processes:
    """Gives each of `count` workers at most one task."""

    def __init__(self, job: Job, count: int) -> None:
        try:
            self._job = pickle.dumps(job)
        except (pickle.PicklingError, AttributeError) as error:
            raise _cannot_load(error) from None
        self._pool = Pool(pooled.Job(_load, (self._job,)), count, interactive=False)
        self._tasks: dict[Future[Batch | OSError], Sequence[Run]] = {}

    def vacancies(self) -> int:
        return self._pool.size - len(self._tasks)

    def submit(self, runs: Sequence[Run]) -> None:
        task = pooled.Job(_carry_out, (self._job, pickle.dumps(runs)))  # a job must be hashable
        self._tasks[self._pool.submit(task)] = runs

    def collect(self) -> list[Reply]:
        ended = wait(self._tasks, 0.5, FIRST_COMPLETED).done
        return [(self._tasks.pop(ticket), _batch(ticket)) for ticket in ended]

    def close(self) -> None:
        self._pool.close()


def _batch(ticket: Future[Batch | OSError]) -> Batch | None:
    try:
        outcome = ticket.result()
    except pooled.FalseStart:
        raise OSError(f"The workers die as they start. {_IMPORT_ADVICE}") from None
    except pooled.WorkerDied:
        return None
    if isinstance(outcome, OSError):
        raise outcome
    return outcome


def _load(_: object, job: bytes) -> None:
    """Import the model before the first task, so that a death here is held against no run."""
    warnings.formatwarning = lambda text, *_, **__: f"Warning from a run: {text}\n"
    warnings.filterwarnings("ignore", category=EarlyStopWarning)  # `status` tells
    _unpickled(job)


def _carry_out(_: object, job: bytes, runs: bytes) -> Batch | OSError:
    try:
        return _unpickled(job).carry_out(pickle.loads(runs))
    except OSError as error:  # such as a full disk, which the pool would not name
        return error


def _unpickled(job: bytes) -> Job:
    try:
        return pickle.loads(job)
    except (AttributeError, ImportError) as error:
        raise _cannot_load(error) from None


def _cannot_load(error: Exception) -> InputError:
    return InputError(f"Workers cannot load the model: {error}. {_IMPORT_ADVICE}")
