"""Carrying out an experiment from start to end."""

import logging
from collections.abc import Callable, Mapping, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from abm.errors import InputError
from abm.files.paths import user_path
from batch.runs.added_columns import write_added_columns
from batch.studies.table import with_outcomes
from batch.sweeps.designs import whole_number
from batch.sweeps.dispatch import ThisProcess, Workers, dispatch
from batch.sweeps.experiment import Experiment
from batch.sweeps.job import Batch
from batch.sweeps.processes import Processes
from batch.sweeps.results import RESULTS_NAME, Results, open_parquet, to_frame, write_csv

MAX_WORKERS = 512

log = logging.getLogger("worldearth.sweeps")

#: Called with the number of runs that are done, and the number in all.
type Progress = Callable[[int, int], object]


def sweep(
    experiment: str | Path | Mapping[str, Any],
    out: str | Path | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> pd.DataFrame:
    """Run an experiment and return a row for each run and year, in the order of the runs.

    Args:
        experiment: The path of an experiment file, or a dict with the same keys. In a dict,
            `model` may also be a subclass of one of the models.
        out: A folder for results, summaries and charts, in which an interrupted sweep resumes.
            Without it nothing is written.
        workers: The number of processes to start. Without it the runs are made in this one.
        scheduler: The address of a Dask scheduler, in place of `workers`.
        progress: Called with (runs done, runs in all). An exception from it ends the sweep.

    A run that fails raises nothing: see the columns `status` and `message`. Each outcome has a
    column too, in which never is infinite.
    """
    checked = (
        Experiment(experiment) if isinstance(experiment, Mapping) else Experiment.load(experiment)
    )
    check_workers(workers, scheduler)
    if out is not None:
        folder = user_path(out)
        for note in sweep_to_folder(checked, folder, workers, scheduler, progress):
            log.warning(note)
        with open_parquet(folder / RESULTS_NAME) as file:
            return to_frame(with_outcomes(checked, file.read()))
    for note in checked.design.cut_offs():
        log.warning(note)
    batches: list[Batch] = []
    _carry_out(checked, [range(checked.n_runs)], workers, scheduler, batches.extend, progress)
    batches.sort(key=lambda batch: batch.numbers.start)
    return to_frame(with_outcomes(checked, pa.concat_tables(each.rows for each in batches)))


def check_workers(workers: int | None, scheduler: str | None) -> None:
    if workers is not None and scheduler is not None:
        raise InputError("Give either a number of workers or a scheduler, not both.")
    if workers is not None:
        whole_number("workers", workers, 1, MAX_WORKERS)


def sweep_to_folder(
    experiment: Experiment,
    path: Path,
    workers: int | None,
    scheduler: str | None,
    progress: Progress | None,
    *,
    csv: bool = False,
) -> list[str]:
    """Do the runs that the folder lacks and write its summaries. Returns what needs saying."""
    from batch.studies.summary import summarise  # late, as these load Matplotlib
    from batch.sweeps.folder import claim_folder

    with claim_folder(path, experiment) as folder:
        to_do = folder.missing()
        try:
            _carry_out(experiment, to_do, workers, scheduler, folder.add, progress)
        finally:
            folder.save()
        folder.join()
        write_added_columns(path, experiment.model.name, experiment.model.variables)
        results = Results(path)
        if csv:
            write_csv(path / "results.csv", results.pieces())
        return summarise(experiment, results)


def _carry_out(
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
