"""What the pool is asked to do, and the ways in which that ends without a result."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from abm.errors import SolverError


@dataclass(frozen=True)
class Job:
    """`function(checkpoint, *arguments)`. The checkpoint raises once nobody wants the result.

    Slow jobs give way to those a slider is waiting for, and those to a class's. While a whole
    class waits for an urgent one, all others rest.
    """

    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    slow: bool = field(default=False, compare=False)
    urgent: bool = field(default=False, compare=False)
    for_class: bool = field(default=False, compare=False)


class Abandoned(Exception):
    """Nobody is waiting for this job any more."""


class TimedOut(SolverError):
    """A job took longer than the browser allows. A page may say so in its own words."""

    def __init__(self, seconds: float) -> None:
        super().__init__(
            f"This run was stopped after {seconds:g} seconds, the limit in the browser. "
            "Download the scenario and use the command line."
        )
        self.seconds = seconds


class WorkerDied(SolverError):
    """The process ended in the middle of the job."""

    def __init__(self) -> None:
        super().__init__("The run ended without a result. Please try again.")


class FalseStart(WorkerDied):
    """No process lived long enough to begin the job."""
