"""An adaptive Runge-Kutta stepper of order 5(4) (Dormand and Prince 1980).

SciPy has the same method, but restarting it costs more than the short stretch between two events.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from submodels.compilation import Array, inlined

REACHED, STEP_TOO_SMALL, TOO_MANY_STEPS = range(3)

_NODES = np.array([0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1])
_WEIGHTS = np.array(
    [
        [0, 0, 0, 0, 0, 0],
        [1 / 5, 0, 0, 0, 0, 0],
        [3 / 40, 9 / 40, 0, 0, 0, 0],
        [44 / 45, -56 / 15, 32 / 9, 0, 0, 0],
        [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729, 0, 0],
        [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656, 0],
        [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
    ]
)
_ERROR_WEIGHTS = np.array(
    [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40]
)
_SMALLEST_STEP = 1e-12


@inlined
def dormand_prince(
    derivative: Callable[[float, Array, Array, Any], None],
    arguments: Any,
    state: Array,
    scale: Array,
    time: float,
    end: float,
    step: float,
    tolerance: float,
    max_steps: int,
) -> tuple[int, float, float]:
    """Advance `state` in place; return the status, the time reached and the next step size.

    `derivative(time, state, rates, arguments)` fills `rates`. Each step keeps the error of every
    component below `tolerance * (|state| + scale)`. On failure `state` is the last good one.
    """
    size = len(state)
    slopes = np.empty((7, size))
    trial = np.empty(size)
    status, steps, first_stage = REACHED, 0, 0
    while time < end and status == REACHED:
        length = min(step, end - time)
        for stage in range(first_stage, 7):
            for i in range(size):
                trial[i] = state[i]
            for earlier in range(stage):
                weight = length * _WEIGHTS[stage, earlier]
                for i in range(size):
                    trial[i] += weight * slopes[earlier, i]
            derivative(time + _NODES[stage] * length, trial, slopes[stage], arguments)
        first_stage = 1  # from now on the first slope is known from the attempt before

        error = 1e-10
        for i in range(size):
            estimate = 0.0
            for stage in range(7):
                estimate += _ERROR_WEIGHTS[stage] * slopes[stage, i]
            relative = abs(length * estimate) / (tolerance * (abs(state[i]) + scale[i]))
            error = max(error, relative if np.isfinite(relative + trial[i]) else 1e10)

        proposal = length * min(5.0, max(0.2, 0.9 * error**-0.2))
        if error <= 1:
            for i in range(size):
                state[i] = trial[i]
                slopes[0, i] = slopes[6, i]
            # A step cut short by the end says nothing against the longer one.
            last = length >= end - time
            time, step = (end, max(step, proposal)) if last else (time + length, proposal)
        else:
            step = proposal
        steps += 1
        if time < end and step < _SMALLEST_STEP:
            status = STEP_TOO_SMALL
        elif time < end and steps >= max_steps:
            status = TOO_MANY_STEPS
    return status, time, step
