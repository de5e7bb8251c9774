"""Ada-BaHaMa anchored to the published switch dates, which makes it smooth enough to fit.

Switching and adapting are all-or-nothing, so their dates have no slope to follow. Here a
quadratic penalty holds each such choice near its published value. The solution then strays from
that value in proportion to the gap in its first-order condition, and not at all where the
published choice is optimal. Parameters that leave no gap give the same solution without penalty.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import casadi
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from batch.reproduction.bahama_tables import Tables
from submodels.bahama import economy
from submodels.bahama.control import NoOptimumError, Optimum, Program, Task
from submodels.bahama.economy import Conditions
from submodels.bahama.formulation import Plan, formulate
from submodels.bahama.game import GUESSES
from submodels.compilation import Array

# All in log consumption per unit of the share that is chosen.
_STIFFNESS = 0.01
# A published all or nothing must win by this much, so that the fit does not rest on a tie.
_SWITCH_MARGIN = 5e-5
_ADAPTATION_MARGIN = 5e-4

_TYPICAL_INVESTMENT = 0.15  # share of output
_ROUNDING = 0.05  # what whole trillions of capital leave unsure of a share of investment
_RIGID = 1e18


@dataclass(frozen=True)
class Regime:
    """A region's published choices by period from 2005.

    `clean` is the clean share of investment, `adapted` the share of the ceiling that is built.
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
        return cls(share, np.empty(0) if adaptation is None else np.append(0.0, adaptation > 0))

    def gaps(self, region: Conditions, plan: Plan) -> Array:
        """How far each published choice is from being optimal, read off an anchored plan."""
        dirty, clean, _ = plan.choices.investments
        adapted = plan.capital.adaptation / economy.max_adaptation_capital(region, plan.carbon)
        strayed = (
            (clean / (dirty + clean))[: len(self.clean)] - self.clean,
            adapted[: len(self.adapted)] - self.adapted,
        )
        return 2 * _STIFFNESS * np.concatenate(strayed)


class AnchoredProblem:
    """One scenario's Pareto problem, or one region's best reply, and its latest optimum."""

    def __init__(self, regimes: Sequence[Regime], n_periods: int) -> None:
        formulation = formulate(len(regimes), n_periods)
        welfare = formulation.welfare
        parts = regimes, formulation.regional_unknowns, formulation.period_weights
        for regime, own, weight in zip(*parts, strict=True):
            for period, share in enumerate(regime.clean):
                invested = own.dirty_investment[period] + own.clean_investment[period]
                strayed = (own.clean_investment[period] - share * invested) / _TYPICAL_INVESTMENT
                welfare -= weight[period] * _penalty(strayed, share, _SWITCH_MARGIN)
            for period, share in enumerate(regime.adapted):
                strayed = own.share_of_ceiling[period] - share
                welfare -= weight[period] * _penalty(strayed, share, _ADAPTATION_MARGIN)
        self._program = Program(formulation._replace(welfare=welfare))

        unknowns, balances = formulation.unknowns, formulation.balances
        multipliers = casadi.SX.sym("multipliers", balances.numel())
        lagrangian = casadi.dot(multipliers, balances) - welfare
        conditions = casadi.vertcat(casadi.gradient(lagrangian, unknowns), balances)
        slopes = casadi.jacobian(conditions, casadi.vertcat(unknowns, multipliers))
        inputs = [unknowns, multipliers, formulation.givens]
        self._conditions = casadi.Function("conditions", inputs, [conditions])
        self._slopes = casadi.Function("slopes", inputs, [slopes])
        self._latest: tuple[Task, Optimum] | None = None
        self._tangent: tuple[SuperLU, Array] | None = None

    def solve(self, task: Task) -> tuple[Plan, ...]:
        """The optimum by IPOPT."""
        try:
            optimum = self._program.solve(task, self._latest[1] if self._latest else GUESSES[0])
        except NoOptimumError:
            optimum = self._program.solve(task, GUESSES[0])
        self._latest, self._tangent = (task, optimum), None
        return optimum.plans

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
        return self._program.plans(optimum.point + step[: len(optimum.point)], givens)

    def _factorise(self, task: Task, optimum: Optimum) -> tuple[SuperLU, Array]:
        """The slopes of the first-order conditions, with active bounds as stiff springs."""
        low, high = task.bounds()
        room = np.minimum(optimum.point - low, high - optimum.point).clip(1 / _RIGID)
        springs = np.where(low == high, _RIGID, abs(optimum.bound_multipliers) / room)
        at = optimum.point, optimum.balance_multipliers, task.givens()
        diagonal = sparse.diags(np.append(springs, 0 * optimum.balance_multipliers))
        slopes = (self._slopes(*at).sparse() + diagonal).tocsc()
        return splu(slopes), self._conditions(*at).full().ravel()


def _penalty(strayed: casadi.SX, published: float, margin: float) -> casadi.SX:
    inwards = float(published == 0) - float(published == 1)
    return _STIFFNESS * strayed**2 - margin * inwards * strayed
