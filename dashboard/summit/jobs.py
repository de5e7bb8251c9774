"""The summit's methods as jobs for the worker processes."""

from collections.abc import Callable
from typing import Any

from abm import SolverError, Summit
from abm.summit.world import calling_each_year
from batch.workers.job import Job, TimedOut
from dashboard.shell.runs import Checkpoint


def job(method: Callable[..., Any], game: Summit, *arguments: Any, **priority: bool) -> Job:
    """Screens that ask for the same share one run. `priority` is as in `Job`."""
    return Job(_call, (method, game, game.records, arguments), **priority)


def failure(what: str, error: SolverError) -> str:
    """`what` begins the sentence, as in "The debrief"."""
    if isinstance(error, TimedOut):
        return f"{what} was stopped after {error.seconds:g} seconds. The server may be busy."
    return f"{what} could not be worked out. {error}"


def _call(
    checkpoint: Checkpoint, method: Callable[..., Any], game: Summit, _: Any, arguments: Any
) -> Any:
    """The unused argument tells apart equal games that have kept different records."""
    with calling_each_year(checkpoint):
        return method(game, *arguments)
