"""Least squares in which some residuals count only beyond a limit.

A Gauss-Newton search cannot see a limit until it has stepped over it, and stalls there. This one
takes only the smooth part as linear, and keeps the limits whole when it plans a step.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from scipy.optimize import minimize

from abm.errors import InputError, SolverError
from submodels.bahama.control import NoOptimumError
from submodels.compilation import Array
from submodels.decision.cobweb import CobwebError

_FIRST_DAMPING = 30.0
_MOST_CORRECTIONS = 3
_MOST_TRIALS = 200
_SETTLED = 2e-3  # share of the loss that the next step could still remove


@dataclass(frozen=True)
class Loss:
    """The weighted squares of what each residual lies below its `low` or above its `high`."""

    low: Array
    high: Array
    weights: Array

    def excess(self, residuals: Array) -> Array:
        return residuals - residuals.clip(self.low, self.high)

    def __call__(self, residuals: Array) -> float:
        return float(self.weights @ self.excess(residuals) ** 2)

    def best_step(self, residuals: Array, slopes: Array, damping: float) -> Array:
        """The step of least loss if the slopes held, shortened by `damping`."""

        def left(step: Array) -> tuple[float, Array]:
            excess = self.excess(residuals + slopes @ step)
            pull = self.weights * excess
            half_loss = float(pull @ excess + damping * step @ step) / 2
            return half_loss, pull @ slopes + damping * step

        def curvature(step: Array) -> Array:
            counted = self.weights * (self.excess(residuals + slopes @ step) != 0)
            return (slopes.T * counted) @ slopes + damping * np.eye(len(step))

        start = np.zeros(slopes.shape[1])
        return minimize(left, start, method="trust-exact", jac=True, hess=curvature).x


class Problem(Protocol):
    """`slopes` is asked for only where `residuals` was last called."""

    def residuals(self, shifts: Array) -> Array: ...
    def slopes(self, shifts: Array) -> Array: ...


def search(problem: Problem, loss: Loss, shifts: Array, report: Callable[[str], None]) -> Array:
    """The nearest minimum of the loss, by Levenberg and Marquardt's damped steps."""
    damping = _FIRST_DAMPING
    here, slopes = problem.residuals(shifts), problem.slopes(shifts)
    for _ in range(_MOST_TRIALS):
        step = loss.best_step(here, slopes, damping)
        if loss(here + slopes @ step) >= (1 - _SETTLED) * loss(here):
            return shifts
        try:
            there = problem.residuals(shifts + step)
            for _ in range(_MOST_CORRECTIONS):
                if loss(there) < loss(here):
                    break
                # The valley is narrow and bent: plan again, with the bend that this step met.
                step = loss.best_step(there - slopes @ step, slopes, damping)
                there = problem.residuals(shifts + step)
        except (InputError, NoOptimumError, CobwebError):  # out of bounds, or no solution
            there = here
        if loss(there) < loss(here):
            shifts, here, damping = shifts + step, there, damping / 2
            slopes = problem.slopes(shifts)
            report(f"Sum of squared residuals: {loss(here):.6g}")
        else:
            damping *= 5
    raise SolverError(f"The calibration had not converged after {_MOST_TRIALS} trials.")
