"""A planner's look ahead: the same equations, run on a copy of the stocks."""

import math
from collections.abc import Iterable, Sequence

import numpy as np

from abm.engine.dynamics import Dynamics
from abm.society.regions import WorldRegion
from submodels.compilation import Array
from submodels.engine.component import Setting
from submodels.engine.solver import foresee

_TOLERANCE = 1e-4  # per step; the objective then errs by a few millionths, alike for all options


class Forecast:
    """Futures that start from the world as it is now. None is computed twice."""

    def __init__(self, dynamics: Dynamics, regions: Sequence[WorldRegion], horizon: float) -> None:
        self._dynamics = dynamics
        self._horizon = horizon
        memory, settings = dynamics.memory, dynamics.composition.declared(Setting)
        levels = memory.positions(("region", each.name) for each in regions[0].instruments)
        #: Where the levels lie in memory: a row per region, and a column per instrument.
        self._levels = levels.reshape(-1, len(regions)).T
        self._settings = memory.positions((each.entity, each.name) for each in settings)
        first = dynamics.starts["region", "utility"]
        self._utility = slice(first, first + len(regions))
        self._planning_time = memory.position("world", "planning_time", 0)
        rate = dynamics.column(("world", "discount_rate")).item()
        self._weight = -math.expm1(-rate * horizon) / rate if rate * horizon > 1e-12 else horizon
        self._present = b""
        self._known: dict[bytes, Array] = {}

    def utilities(self, region: WorldRegion, candidates: Array) -> Array:
        """Every region's discounted mean log consumption per person, a row for each candidate.

        A candidate has a level for each of `region.instruments`, kept for the whole horizon; the
        other regions keep theirs. The result is -inf where the solver could not get that far.
        """
        dynamics, memory = self._dynamics, self._dynamics.memory.values
        dynamics.catch_up()
        present = dynamics.stocks.tobytes() + memory[self._settings].tobytes()
        if present != self._present:
            self._present, self._known = present, {}
        levels = np.empty((len(candidates), *self._levels.shape))
        levels[:] = memory[self._levels]
        levels[:, region.index] = candidates
        keys = [each.tobytes() for each in levels]
        if new := {
            key: each for key, each in zip(keys, levels, strict=True) if key not in self._known
        }:
            before = memory.copy()
            try:
                self._known.update(zip(new, self._look_ahead(new.values()), strict=True))
            finally:
                memory[:] = before
        return np.array([self._known[key] for key in keys])

    def _look_ahead(self, options: Iterable[Array]) -> list[Array]:
        dynamics, utility, means = self._dynamics, self._utility, []
        state, programs, memory = dynamics.stocks.copy(), dynamics.programs, dynamics.memory.values
        state[utility] = 0.0
        memory[self._planning_time] = dynamics.time
        span = (dynamics.time, dynamics.time + self._horizon)
        for levels in options:
            memory[self._levels] = levels
            future = foresee(programs.forecast, state, dynamics.scale, span, _TOLERANCE)
            programs.raise_waiting_error()
            means.append((state - np.inf if future is None else future)[utility] / self._weight)
        return means
