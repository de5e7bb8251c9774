"""`batch.sweep`: an experiment from its file to its results and its report."""

import logging
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from abm.core.user_code import load_code
from abm.files.paths import user_path
from batch.runs.added_columns import write_added_columns
from batch.studies.table import with_outcomes
from batch.sweeps.experiment import Experiment
from batch.sweeps.job import Batch
from batch.sweeps.results import RESULTS_NAME, Results, open_parquet, to_frame, write_csv
from batch.sweeps.running import Progress, carry_out, check_workers

log = logging.getLogger("worldearth.sweeps")


def sweep(
    experiment: str | Path | Mapping[str, Any],
    out: str | Path | None = None,
    *,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    code: str | Path | None = None,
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
        code: A Python file to run, as `--code` does, whose classes and functions can then be named.

    A run that fails raises nothing: see the columns `status` and `message`. Each outcome has a
    column too, in which never is infinite.
    """
    own = None if code is None else load_code(code)
    if isinstance(experiment, Mapping):
        checked = Experiment(experiment, code=own)
    else:
        checked = Experiment.load(experiment, own)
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
    carry_out(checked, [range(checked.n_runs)], workers, scheduler, batches.extend, progress)
    batches.sort(key=lambda batch: batch.numbers.start)
    return to_frame(with_outcomes(checked, pa.concat_tables(each.rows for each in batches)))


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
            carry_out(experiment, to_do, workers, scheduler, folder.add, progress)
        finally:
            folder.save()
        folder.join()
        write_added_columns(path, experiment.model.name, experiment.offer.variables)
        results = Results(path)
        if csv:
            write_csv(path / "results.csv", results.pieces())
        return summarise(experiment, results)
