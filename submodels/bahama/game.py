"""The solution concepts of Ada-BaHaMa: Pareto optimum, best reply and Nash equilibrium."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from submodels.bahama import control, economy
from submodels.bahama.control import Guess, NoOptimumError, Optimum, Task
from submodels.bahama.economy import Atmosphere, Conditions
from submodels.bahama.formulation import Plan
from submodels.compilation import Array
from submodels.decision.cobweb import CobwebError, cobweb

#: Damage times output is not concave, so one start may end on a local optimum.
GUESSES = (Guess(clean=0.5, adapted=0.5), Guess(0.02, 0.98), Guess(0.98, 0.02))
#: In % of consumption: the most a region may gain alone in what is called an equilibrium.
NASH_GAIN_LIMIT = 1e-3
_SETTLED = 1e-6  # GtC/yr, discounted
_NEGLIGIBLE = 1e-6  # share of output or labour


@dataclass(frozen=True)
class Game:
    """The regions, and the atmosphere through which alone they affect each other."""

    regions: Sequence[Conditions]
    atmosphere: Atmosphere

    def together(self, weights: Sequence[float]) -> Task:
        return Task(self.regions, self.atmosphere, weights, 0 * self.regions[0].population)

    def alone(self, player: int, emissions: Sequence[Array]) -> Task:
        """One region's task, given a path of emissions for every region."""
        others = np.delete(emissions, player, axis=0).sum(axis=0)
        return Task([self.regions[player]], self.atmosphere, [1.0], others)


@dataclass(frozen=True)
class Solution:
    """A plan per region. A Nash solution also has its rounds and each region's `lone_gain`."""

    plans: tuple[Plan, ...]
    rounds: int = 0
    gains: tuple[float, ...] = ()


def pareto(game: Game, weights: Sequence[float]) -> Solution:
    """The plans that maximise the weighted sum of the regions' welfare."""
    return Solution(tuple(map(_tidy, _best(game.together(weights)).plans)))


def baseline(game: Game) -> Solution:
    """What each region would do if there were no damage, and so no need to heed the others."""
    unharmed = [region._replace(damage_scale=0 * region.damage_scale) for region in game.regions]
    alone = [Game([region], game.atmosphere).together([1.0]) for region in unharmed]
    return Solution(tuple(_tidy(_first(task).plans[0]) for task in alone))


def best_reply(game: Game, player: int, plans: Sequence[Plan]) -> Plan:
    """One region's best plan, from several starts, if the others keep to theirs."""
    return _tidy(_best(game.alone(player, [plan.choices.emissions for plan in plans])).plans[0])


def nash(game: Game, max_rounds: int) -> Solution:
    """The fixed point of best replies, checked from starts that the cobweb did not use."""
    latest: dict[int, Optimum] = {}

    def reply(player: int, task: Task) -> Plan:
        latest[player] = _first(task, latest.get(player))
        return latest[player].plans[0]

    found, rounds = settle(game, reply, max_rounds)
    plans = tuple(map(_tidy, found))
    gains = tuple(lone_gain(game, player, plans) for player in range(len(plans)))
    if not np.max(gains) < NASH_GAIN_LIMIT:
        raise CobwebError(
            f"The best replies settled, but region {np.argmax(gains) + 1} could still gain "
            f"{np.max(gains):.2g} % of its consumption alone."
        )
    return Solution(plans, rounds, gains)


def settle(
    game: Game, reply: Callable[[int, Task], Plan], max_rounds: int
) -> tuple[list[Plan], int]:
    """Run the cobweb on emissions, which are all of a strategy that matters to the others."""
    # Distant emissions are only loosely determined, and matter as little.
    discount = np.max([region.discount_factor for region in game.regions], axis=0)
    plans: dict[int, Plan] = {}

    def discounted_reply(player: int, discounted: Sequence[Array]) -> Array:
        plans[player] = reply(player, game.alone(player, [path / discount for path in discounted]))
        return discount * plans[player].choices.emissions

    replies = [partial(discounted_reply, player) for player in range(len(game.regions))]
    start = [0 * discount] * len(replies)
    # Regions that are halfway through their switch in the same period nearly offset each other,
    # and would creep for hundreds of rounds.
    found = cobweb(replies, start, tolerance=_SETTLED, max_rounds=max_rounds, extrapolate=True)
    return list(plans.values()), found.rounds


def lone_gain(game: Game, player: int, plans: Sequence[Plan]) -> float:
    """The most a region can gain by changing its plan alone, in % of its consumption."""
    changed = list(plans)
    changed[player] = best_reply(game, player, plans)
    gain = welfare(game, changed)[player] - welfare(game, plans)[player]
    total_weight = game.regions[player].utility_weight.sum()
    return float(np.maximum(economy.consumption_equivalent(gain, total_weight), 0))


def welfare(game: Game, plans: Sequence[Plan]) -> list[float]:
    """Each region's welfare when these strategies meet, whatever each plan expected."""
    carbon = [game.atmosphere.initial_carbon]
    for emissions in np.sum([plan.choices.emissions for plan in plans], axis=0)[:-1]:
        carbon.append(economy.next_carbon(game.atmosphere, carbon[-1], emissions))
    totals = []
    for region, plan in zip(game.regions, plans, strict=True):
        accounts = economy.accounts(region, plan.choices, plan.capital, np.array(carbon))
        with np.errstate(divide="ignore"):  # a region left with nothing has welfare −inf
            totals.append(float(economy.utility(region, accounts.consumption.clip(0)).sum()))
    return totals


def _first(task: Task, earlier: Optimum | None = None) -> Optimum:
    """The optimum from the first start that leads to one."""
    failure = NoOptimumError()
    for start in (earlier, *GUESSES) if earlier else GUESSES:
        try:
            return control.solve(task, start)
        except NoOptimumError as error:
            failure = error
    raise failure


def _best(task: Task) -> Optimum:
    """The best optimum over all the guesses."""
    found, failure = [], NoOptimumError()
    for guess in GUESSES:
        try:
            found.append(control.solve(task, guess))
        except NoOptimumError as error:
            failure = error
    if not found:
        raise failure
    return max(found, key=lambda optimum: task.welfare(optimum.plans))


def _tidy(plan: Plan) -> Plan:
    """Write 0 for the traces by which an interior-point solver stays off its bounds."""
    choices, least = plan.choices, _NEGLIGIBLE * plan.accounts.gross_output
    share = choices.clean_labour_share
    has_dirty, has_clean = share < 1 - _NEGLIGIBLE, share > _NEGLIGIBLE
    dirty, clean, adaptation = (np.where(path > least, path, 0) for path in choices.investments)
    tidy = economy.Choices(
        np.where(has_dirty, choices.dirty_emissions, 0),
        np.where(has_clean, choices.clean_emissions, 0),
        dirty,
        clean,
        adaptation,
        np.where(has_dirty & has_clean, share, has_clean),
    )
    return plan._replace(choices=tidy, capital=economy.Capital(*np.maximum(plan.capital, 0)))
