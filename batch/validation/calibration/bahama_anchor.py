"""Ada-BaHaMa anchored to the published switch dates, which makes it smooth enough to fit.

Switching and adapting are all-or-nothing, so their dates have no slope to follow. Here a penalty
holds each such choice at its published value, and the first-order conditions tell what a planner
would gain by leaving it. Parameters that leave nothing to gain give the same solution without
the penalty.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import casadi
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from batch.validation.reproduction.bahama_tables import Tables
from submodels.bahama import economy
from submodels.bahama.control import NoOptimumError, Optimum, Program, Task
from submodels.bahama.economy import Conditions
from submodels.bahama.formulation import Plan, Unknowns, formulate
from submodels.bahama.game import GUESSES
from submodels.compilation import Array

_HOLD = 0.05  # on all or nothing, in log consumption per unit of the share that is chosen
_TYPICAL_INVESTMENT = 0.15  # share of output
_ROUNDING = 0.05  # what whole trillions of capital leave unsure of a share of investment
_RIGID = 1e18


@dataclass(frozen=True)
class Regime:
    """A region's published choices by period from 2005.

    `clean` is the clean share of investment, `adapted` the share of the ceiling that is built.
    Nothing can be built by 2005, so `adapted` starts a period later.
    """

    clean: Array
    adapted: Array

    @classmethod
    def published(cls, tables: Tables, scenario: str, name: str, region: Conditions) -> Self:
        dirty, clean = (
            tables[scenario, f"{kind}_capital", name].to_numpy() for kind in ("dirty", "clean")
        )
        now = region.in_period(0)
        added = [stock[1:] - economy.next_capital(now, stock[:-1], 0) for stock in (dirty, clean)]
        share = np.append(clean[0] / (dirty[0] + clean[0]), added[1] / sum(added))
        share = np.where(abs(share - share.round()) < _ROUNDING, share.round(), share)
        adaptation = tables.get((scenario, "adaptation_capital", name))
        return cls(share, np.empty(0) if adaptation is None else 1.0 * (adaptation.to_numpy() > 0))

    @property
    def inwards(self) -> Array:
        """For `clean`, then `adapted`: 1 where the share can only rise, −1 only fall, else 0."""
        shares = np.append(self.clean, self.adapted)
        return 1.0 * (shares == 0) - (shares == 1)


class _Resaleable(Task):
    """A task in which adaptation capital can be sold, which no published plan wants to do.

    Otherwise two bounds would hold it at 0, and its shadow price could be anything.
    """

    def bounds(self) -> tuple[Array, Array]:
        low, high = super().bounds()
        n_regions, n_periods = self.shape
        for own in low[:-n_periods].reshape(n_regions, -1, n_periods):
            Unknowns(*own).adaptation_investment[:-1] = -np.inf
        return low, high


class AnchoredProblem:
    """One scenario's Pareto problem, or one region's best reply, and its latest optimum.

    `gains` is what raising each of the regimes' shares would add, in log consumption per unit,
    at the plans that were last returned. `stiffness` holds a switch that is only partly made.
    """

    gains: Array

    def __init__(self, regimes: Sequence[Regime], n_periods: int, stiffness: float) -> None:
        formulation = formulate(len(regimes), n_periods)
        unknowns, balances = formulation.unknowns, formulation.balances
        multipliers = casadi.SX.sym("multipliers", balances.numel())
        free_value = formulation.welfare - casadi.dot(multipliers, balances)
        penalty, gains = casadi.SX(0), []
        parts = regimes, formulation.regional_unknowns, formulation.period_weights
        for regime, own, weight in zip(*parts, strict=True):
            penalty += _penalty(regime, own, weight, stiffness)
            dirty, clean, adapted = (
                casadi.gradient(free_value, choice) / weight
                for choice in (own.dirty_investment, own.clean_investment, own.share_of_ceiling)
            )
            gains += [_TYPICAL_INVESTMENT * (clean - dirty)[: len(regime.clean)]]
            gains += [adapted[period + 1] for period in range(len(regime.adapted))]
        self._program = Program(formulation._replace(welfare=formulation.welfare - penalty))

        lagrangian = penalty - free_value
        conditions = casadi.vertcat(casadi.gradient(lagrangian, unknowns), balances)
        slopes = casadi.jacobian(conditions, casadi.vertcat(unknowns, multipliers))
        inputs = [unknowns, multipliers, formulation.givens]
        self._conditions = casadi.Function("conditions", inputs, [conditions])
        self._slopes = casadi.Function("slopes", inputs, [slopes])
        self._gains = casadi.Function("gains", inputs, [casadi.vertcat(*gains)])
        self._latest: tuple[Task, Optimum] | None = None
        self._tangent: tuple[SuperLU, Array] | None = None

    def solve(self, task: Task) -> tuple[Plan, ...]:
        """The optimum by IPOPT."""
        task = _Resaleable(**vars(task))
        try:
            optimum = self._program.solve(task, self._latest[1] if self._latest else GUESSES[0])
        except NoOptimumError:
            optimum = self._program.solve(task, GUESSES[0])
        self._latest, self._tangent = (task, optimum), None
        return self._read(optimum.point, optimum.balance_multipliers, task.givens())

    def estimate(self, task: Task) -> tuple[Plan, ...]:
        """The optimum of a task very near the last one solved, by one Newton step."""
        assert self._latest is not None
        solved, optimum = self._latest
        at = optimum.point, optimum.balance_multipliers
        if self._tangent is None:
            self._tangent = self._factorise(solved, optimum)
        factors, conditions = self._tangent
        givens = task.givens()
        step = factors.solve(conditions - self._conditions(*at, givens).full().ravel())
        point, multipliers = np.split(np.concatenate(at) + step, [len(optimum.point)])
        return self._read(point, multipliers, givens)

    def _read(self, point: Array, multipliers: Array, givens: Array) -> tuple[Plan, ...]:
        self.gains = self._gains(point, multipliers, givens).full().ravel()
        return self._program.plans(point, givens)

    def _factorise(self, task: Task, optimum: Optimum) -> tuple[SuperLU, Array]:
        """The slopes of the first-order conditions, with active bounds as stiff springs."""
        low, high = task.bounds()
        room = np.minimum(optimum.point - low, high - optimum.point).clip(1 / _RIGID)
        springs = np.where(low == high, _RIGID, abs(optimum.bound_multipliers) / room)
        at = optimum.point, optimum.balance_multipliers, task.givens()
        diagonal = sparse.diags(np.append(springs, 0 * optimum.balance_multipliers))
        slopes = (self._slopes(*at).sparse() + diagonal).tocsc()
        return splu(slopes), self._conditions(*at).full().ravel()


def _penalty(regime: Regime, own: Unknowns, weight: casadi.SX, stiffness: float) -> casadi.SX:
    """The welfare that a region loses by straying from its published choices."""
    invested = own.dirty_investment + own.clean_investment
    strays = [
        (period, (own.clean_investment[period] - share * invested[period]) / _TYPICAL_INVESTMENT)
        for period, share in enumerate(regime.clean)
    ]
    strays += [
        (period, own.share_of_ceiling[period] - share)
        for period, share in enumerate(regime.adapted, start=1)
    ]
    losses = (
        weight[period] * (_HOLD * inwards * strayed + stiffness * strayed**2)
        for (period, strayed), inwards in zip(strays, regime.inwards, strict=True)
    )
    return sum(losses, casadi.SX(0))
