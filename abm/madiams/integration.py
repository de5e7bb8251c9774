"""Integrating the stocks up to a given time, or to the edge of the valid range."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from scipy.integrate import DOP853, RK23
from scipy.optimize import minimize_scalar

from abm.madiams.economy import Economy
from abm.madiams.market import LIMITS, STOCKS, Limit
from submodels.compilation import Array

_TOLERANCE = 1e-12
_MOST_STEPS = 2000  # per call, which covers a year at most
_DAY = 1 / 365
_IN_GOODS = np.isin(STOCKS, ("capital", "unsold_goods", "wages"))
_STOCK_LIMITS = [(STOCKS.index(each.variable), each) for each in LIMITS if each.variable in STOCKS]


class Arrival(NamedTuple):
    """How far the solver came. `limit` is the edge it met; `stuck` means it gave up."""

    year: float
    stocks: Array
    limit: Limit | None = None
    stuck: bool = False


def integrate(economy: Economy, stocks: Array, start: float, end: float, daily: bool) -> Arrival:
    """Follow the agents' rules from `start` to `end`.

    `daily` takes fixed steps of a day without error control. That gets through a rule which
    switches back and forth without end, where an adaptive step shrinks to nothing.
    """

    # Time counts from `start`, which resolves a collapse far quicker than the date's last digit.
    def changes(time: float, state: Array) -> Array:
        return economy.changes(start + time, state)

    def broken(time: float, state: Array) -> Limit | None:
        market = economy.observe(start + time, state)
        return next((limit for limit in LIMITS if limit.margin(market) < 0), None)

    span = end - start
    if daily:
        step = min(_DAY, span)
        solver = RK23(changes, 0.0, stocks, span, max_step=step, first_step=step, atol=np.inf)
    else:
        absolute = 0.01 * _TOLERANCE * np.where(_IN_GOODS, stocks[0], 1.0)
        solver = DOP853(changes, 0.0, stocks, span, first_step=span, rtol=_TOLERANCE, atol=absolute)

    with np.errstate(all="ignore"):  # the solver rejects a trial step that overflows
        for _ in range(_MOST_STEPS):
            time, state, slope = solver.t, solver.y, solver.f
            solver.step()
            if solver.status == "failed":
                break
            for suspect, there in _suspects(solver, state, slope):
                if limit := broken(suspect, there):
                    path = solver.dense_output()
                    time, limit = _first_breach(broken, path, time, suspect, limit)
                    return Arrival(start + time, path(time), limit)
            if solver.status == "finished":
                return Arrival(end, solver.y)
    # Some rules divide by a stock that is running out. The solver then stalls just short of 0.
    for index, limit in _STOCK_LIMITS:
        if limit.bound == 0 and solver.y[index] < 1e-9 and solver.f[index] < 0:
            return Arrival(start + solver.t, solver.y, limit)
    return Arrival(start + solver.t, solver.y, stuck=True)


def _suspects(solver: DOP853, before: Array, slope: Array) -> Iterator[tuple[float, Array]]:
    """Where the last step may be out of range: at a turning point near an edge, or at its end."""
    for index, limit in _STOCK_LIMITS:
        approach = -limit.side * slope[index]
        turned = approach > 0 and limit.side * solver.f[index] > 0
        if turned and abs(before[index] - limit.bound) < 2 * approach * solver.step_size:
            yield _turning_point(solver, index, limit.side)
    yield solver.t, solver.y


def _turning_point(solver: DOP853, index: int, side: int) -> tuple[float, Array]:
    path = solver.dense_output()
    found = minimize_scalar(
        lambda time: side * path(time)[index],
        bounds=(solver.t_old, solver.t),
        options={"xatol": 1e-9},
    )
    return found.x, path(found.x)


def _first_breach(
    broken: Callable[[float, Array], Limit | None],
    path: Callable[[float], Array],
    inside: float,
    outside: float,
    limit: Limit,
) -> tuple[float, Limit]:
    """The last valid time and the limit just beyond it.

    Bisection, as a root finder would stop at once for a stock that starts on its edge.
    """
    for _ in range(52):
        middle = (inside + outside) / 2
        if found := broken(middle, path(middle)):
            outside, limit = middle, found
        else:
            inside = middle
    return float(inside), limit
