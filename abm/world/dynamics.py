"""The continuous part of a world: its one state vector, and carrying it forward in time."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from abm.core.errors import SolverError
from abm.world.assembly import error_scale
from abm.world.limits import START_YEAR
from abm.world.processes import NamedVector, Process, Stock
from submodels.compilation import Array
from submodels.integration.stepper import STEP_TOO_SMALL, TOO_MANY_STEPS
from submodels.world.climate import warming_of
from submodels.world.derivative import derivative
from submodels.world.integration import integrate, settle
from submodels.world.records import Records, Tables, named_views, state_size

CARBON_TOLERANCE = 1e-9
_MAX_STEPS = 20_000  # between two events; an ordinary run takes one or two
_FAILURES = {
    STEP_TOO_SMALL: "a flow grew without bound, and no solver step was small enough to follow it.",
    TOO_MANY_STEPS: f"the stocks change so fast that {_MAX_STEPS:,} solver steps did not reach "
    "the next event. Some rate is probably far too high.",
}


class Dynamics:
    """Holds the stocks at `time`, in years since the start. Agents are views on it."""

    def __init__(
        self, state: Array, tables: Tables, tolerance: float, processes: Sequence[Process]
    ) -> None:
        self.state = state
        self.tables = tables
        self.scale = error_scale(tables)
        self.tolerance = tolerance
        self.processes = tuple(processes)
        self.added_stocks = [stock for process in processes for stock in process.stocks]
        self.added = np.array([stock.initial for stock in self.added_stocks], dtype=float)
        self.time = 0.0
        self._is_carbon = _carbon_positions(tables, self.added_stocks)
        #: Carbon that user code put in or took out on purpose is part of this.
        self.expected_carbon = self.total_carbon()
        self._step = 0.1

    def stocks(self) -> tuple[Records, Records, Records, Records]:
        """Views on the stocks of the world, the cells, the social systems and the regions."""
        return named_views(self.state, self.tables)

    def update_flows(self) -> Array:
        """Bring the flows in `tables` up to date, and return the stocks' rates of change."""
        rates = np.empty_like(self.state)
        derivative(self.time, self.state, rates, self.tables)
        return rates

    def warming(self) -> float:
        return warming_of(self.state, self.tables)

    def total_carbon(self) -> float:
        return float(np.append(self.state, self.added)[self._is_carbon].sum())

    def carbon_drift(self) -> float:
        """Carbon gained or lost since the start, as a share of the total."""
        return abs(self.total_carbon() - self.expected_carbon) / max(self.expected_carbon, 1.0)

    def advance_to(self, end: float) -> None:
        """Integrate, or raise `SolverError` and stay at the last time that could be reached."""
        if end <= self.time:
            return
        if self.processes:
            self._advance_with_scipy(end)
            return
        status, self.time, self._step = integrate(
            self.state, self.scale, self.tables, self.time, end, self._step, self.tolerance,
            _MAX_STEPS,
        )  # fmt: skip
        if status in _FAILURES:
            raise SolverError(_FAILURES[status])

    def _advance_with_scipy(self, end: float) -> None:
        from scipy.integrate import RK45  # slow to import, and most runs do without

        size = len(self.state)

        def all_rates(time: float, vector: Array) -> Array:
            """The last entry counts the carbon that the processes bring in on balance."""
            values, rates = vector[:-1].copy(), np.zeros(len(vector) - 1)
            derivative(float(time), values[:size], rates[:size], self.tables)
            warming = warming_of(values[:size], self.tables)
            values.flags.writeable = False
            stocks = NamedVector(values, self.tables, self.added_stocks, warming=warming)
            named_rates = NamedVector(rates, self.tables, self.added_stocks)
            own_balance = rates[self._is_carbon].sum()
            for process in self.processes:
                process.add_rates(START_YEAR + time, stocks, named_rates)
                if not np.isfinite(rates).all():
                    raise SolverError(f"a rate is not finite after {type(process).__name__}.")
            return np.append(rates, rates[self._is_carbon].sum() - own_balance)

        scale = np.append(self.scale, np.ones(len(self.added) + 1))
        start = np.concatenate([self.state, self.added, [self.expected_carbon]])
        solver = RK45(
            all_rates, self.time, start, end, rtol=self.tolerance, atol=self.tolerance * scale,
            first_step=end - self.time,
        )  # fmt: skip
        for _ in range(_MAX_STEPS):
            solver.step()
            if solver.status == "failed":
                raise SolverError(_FAILURES[STEP_TOO_SMALL])
            settled = solver.y[:size].copy()
            settle(settled, self.tables)
            if (abs(settled - solver.y[:size]) > 1e-3 * (abs(self.state) + self.scale)).any():
                raise SolverError("a process took more out of a stock than it held.")
            self.state[:], self.added[:], self.time = settled, solver.y[size:-1], float(solver.t)
            self.expected_carbon = float(solver.y[-1])
            if solver.status == "finished":
                return
        raise SolverError(_FAILURES[TOO_MANY_STEPS])


def _carbon_positions(tables: Tables, added: Sequence[Stock]) -> Any:
    """A mask for the stocks of carbon in the state vector followed by the added stocks."""
    marks = np.zeros(state_size(tables))
    world, cells, _, _ = named_views(marks, tables)
    world["atmospheric_carbon"] = world["ocean_carbon"] = 1
    cells["terrestrial_carbon"] = cells["fossil_carbon"] = 1
    return np.append(marks, [stock.unit == "GtC" for stock in added]) > 0
