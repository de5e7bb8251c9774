"""`worldearth sweep`."""

import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path
from typing import Annotated

import typer

from abm.errors import SolverError
from batch.cli.code_option import CodeOption
from batch.cli.quick_start import collection_paused

_RESUME = "Finished runs are kept, and the same command resumes."


def sweep_command(
    experiment: Annotated[Path, typer.Argument(help="An experiment file; see docs/sweeps.md.")],
    out: Annotated[Path, typer.Option(help="A new folder, or this experiment's own to resume.")],
    workers: Annotated[
        int | None, typer.Option(metavar="N", help="Local processes. Default: one per core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler.")
    ] = None,
    csv: Annotated[bool, typer.Option("--csv", help="Also write results.csv.")] = False,
    code: CodeOption = None,
) -> None:
    """Run a model over many parameter values and seeds."""
    # Arrow's own allocator keeps tens of megabytes that it has finished with.
    os.environ.setdefault("ARROW_DEFAULT_MEMORY_POOL", "system")
    with collection_paused():
        from abm.core.user_code import using_code
        from batch.studies.sweep import sweep_to_folder
        from batch.sweeps.experiment import Experiment
        from batch.sweeps.results import Results
        from batch.sweeps.running import MAX_WORKERS, check_workers
        from batch.workers.pool import usable_cores

    check_workers(workers, scheduler)
    if workers is None and scheduler is None:
        workers = min(usable_cores(), MAX_WORKERS)
    with using_code(code) as own:
        checked = Experiment.load(experiment, own)
    typer.echo(
        f"{checked.model.title}: {checked.n_runs:,} runs "
        f"(points: {checked.n_points:,}, seeds: {checked.replicates:,})"
    )
    cut_offs = list(checked.design.cut_offs())
    for note in cut_offs:  # while there is time to think again
        typer.echo(note)
    # A batch system ends a job with SIGTERM; save what there is, as for Ctrl-C.
    handler = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with _progress_bar() if sys.stderr.isatty() else _progress_lines() as progress:
            notes = sweep_to_folder(checked, out, workers, scheduler, progress, csv=csv)
    except KeyboardInterrupt:
        typer.echo(f"Interrupted. {_RESUME}", err=True)
        raise typer.Exit(130) from None
    except OSError as error:
        raise OSError(f"{error} {_RESUME}") from None
    finally:
        signal.signal(signal.SIGTERM, handler)
    for note in notes:
        if note not in cut_offs:
            typer.echo(note)
    typer.echo(f"The report is {out / 'report.html'}")
    typer.echo(f"Results are in {out}")
    if Results(out).tally()[0]["failed"] == checked.n_runs:
        raise SolverError("Every run failed.")


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeRemainingColumn

    columns = (BarColumn(), MofNCompleteColumn(), "runs,", TimeRemainingColumn(), "left")
    with Progress(*columns, console=Console(stderr=True), speed_estimate_period=300) as bar:

        def show(done: int, total: int) -> None:
            task = (
                bar.task_ids[0] if bar.task_ids else bar.add_task("", completed=done, total=total)
            )
            bar.update(task, completed=done)

        yield show


@contextmanager
def _progress_lines() -> Iterator[Callable[[int, int], None]]:
    """For a log file: a line at each tenth."""
    began, first, tenths = time.monotonic(), -1, 0

    def show(done: int, total: int) -> None:
        nonlocal first, tenths
        if first < 0:
            first, tenths = done, 10 * done // total
            if done:
                typer.echo(f"{done:,} runs were done before.", err=True)
        elif 10 * done // total > tenths:
            tenths = 10 * done // total
            left = round((time.monotonic() - began) * (total - done) / (done - first))
            typer.echo(f"{done:,}/{total:,} runs, {timedelta(seconds=left)} left", err=True)

    yield show
