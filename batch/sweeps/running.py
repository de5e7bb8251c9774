"""Making an experiment's runs: in this process, in the pool of workers or on a cluster."""

from collections.abc import Callable, Sequence
from contextlib import closing

from abm.errors import InputError
from batch.sweeps.designs import whole_number
from batch.sweeps.dispatch import ThisProcess, Workers, dispatch
from batch.sweeps.experiment import Experiment
from batch.sweeps.job import Batch
from batch.sweeps.processes import Processes

MAX_WORKERS = 512

#: Called with the number of runs that are done, and the number in all.
type Progress = Callable[[int, int], object]


def check_workers(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and scheduler is not None:
        raise InputError("Give either a number of workers or a scheduler, not both.")
    if workers is not None:
        whole_number("workers", workers, 1, MAX_WORKERS)


def carry_out(
    experiment: Experiment,
    to_do: Sequence[range],
    count: int | None,
    scheduler: str | None,
    keep: Callable[[list[Batch]], None],
    progress: Progress | None,
) -> None:
    total, left = experiment.n_runs, sum(map(len, to_do))
    if progress:
        progress(total - left, total)
    if not left:
        return
    workers: Workers
    if scheduler is not None:
        from batch.sweeps.cluster import Cluster

        workers = Cluster(experiment.job, scheduler)
    elif count is not None:
        workers = Processes(experiment.job, min(count, left))
    else:
        workers = ThisProcess(experiment.job)
    with closing(workers):
        for batches in dispatch(experiment, to_do, workers):
            keep(batches)
            left -= sum(len(batch.numbers) for batch in batches)
            if progress and batches:
                progress(total - left, total)
