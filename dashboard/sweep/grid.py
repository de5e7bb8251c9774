"""The runs of a small sweep: one or two parameters, each in even steps."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

from abm.errors import InputError, shown, unknown_name
from batch.sweeps.designs import Design, Listed, Span
from dashboard.shell.limits import MAX_SWEEP_RUNS, refuse_above
from dashboard.shell.setup import Setup

MAX_STEPS = 20


def sweepable(setup: Setup) -> list[str]:
    """Numbers, and paths by their level. Earth has only a few years to start from."""
    return [
        name
        for name, each in setup.declarations.items()
        if each.kind in ("number", "integer", "path") and name != "start_year"
    ]


@dataclass(frozen=True)
class Axis:
    """`low` and `high` are in the parameter's declared unit."""

    name: str
    low: float
    high: float
    steps: int

    @classmethod
    def checked(cls, setup: Setup, name: str, low: Any, high: Any, steps: Any) -> Self:
        if name not in sweepable(setup):
            raise unknown_name("numeric parameter", name, sweepable(setup))
        low, high, steps = number("From", low), number("To", high), number("Steps", steps)
        if low >= high:
            raise InputError("From must be less than To.")
        if steps not in range(2, MAX_STEPS + 1):
            raise InputError(
                f"Steps is {steps:g}, but must be a whole number from 2 to {MAX_STEPS}."
            )
        return cls(name, low, high, int(steps))

    def values(self, setup: Setup) -> list[float]:
        is_whole = setup.declarations[self.name].kind == "integer"
        span = Span(self.low, self.high, self.steps, is_log=False, is_whole=is_whole, digits=10)
        return list(dict.fromkeys(map(span.step, range(self.steps))))


def grid(setup: Setup, axes: Sequence[Axis]) -> list[Setup]:
    """Every combination, the last axis changing fastest. One that is refused refuses them all."""
    listed = {axis.name: Listed(axis.values(setup)) for axis in axes}
    if len(listed) < len(axes):
        raise InputError("Choose two different parameters.")
    design = Design("grid", listed, samples=0, seed=0)
    refuse_above(MAX_SWEEP_RUNS, design.size, "runs", "the steps")
    return [setup.changed(design[point]) for point in range(design.size)]


def number(what: str, text: Any) -> float:
    try:
        if abs(value := float(text)) < 1e100:
            return value
    except (TypeError, ValueError):
        pass
    raise InputError(f"{what} is {shown(text)}, but must be a number such as 2.5.")
