"""Earth's regions and their governments, which follow given paths or a formula, or plan."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, ClassVar, overload

import numpy as np

from abm.core.policy import Decision, Instrument, Option, PolicyAgent
from abm.earth.paths import POLICY_YEAR
from abm.engine.views import View
from abm.errors import InputError, SolverError, shown
from abm.society.regions import WorldRegion
from submodels.compilation import Array
from submodels.decision.climb import climb

_OWN_STAKE = 0.05  # about a bloc's part in the harm that it does; only a search's start uses it


class EarthRegion(WorldRegion):
    """Social systems under one government. Each instrument's present level is an attribute."""

    carbon_price = View()
    clean_subsidy = View()
    dividend = View()
    forest_protection = View()
    climate_fund = View()
    club_member = View()
    outreach = View()
    without_effect: ClassVar = {"tax": "Set carbon_price.", "subsidy": "Set clean_subsidy."}
    #: Whether it has stopped caring for the rest of the world, whatever its voters want.
    walked_out = False
    #: Whether the parameter `decisions` governs it at present, in place of its policy agent.
    is_directed = False

    def __init__(self, model: Any, index: int, name: str, rich: bool) -> None:
        super().__init__(model, index, name, rich)
        members = model.dynamics.path(("region", "club_member"))
        #: Its `club_member` as the club is founded.
        self.founder: float = members.item(POLICY_YEAR - model.start_year, index)

    @property
    def mandate(self) -> float:
        """The weight that it gives to the rest of the world: the mean of its people's mandates."""
        if len(self.social_systems) == 1:
            return self.social_systems[0].mandate
        return sum(each.mandate * each.population for each in self.social_systems) / self.population

    @mandate.setter
    def mandate(self, mandate: float) -> None:
        for each in self.social_systems:
            each.mandate = mandate

    @property
    def population(self) -> float:
        return sum(each.population for each in self.social_systems)

    @property
    def consumption(self) -> float:
        return sum(each.consumption for each in self.social_systems)

    def price_per_tonne(self) -> float:
        """What its people pay, with a club's minimum."""
        return self.mean("carbon_price")

    def enact(self, levels: Mapping[str, float]) -> None:
        """Move to these levels by the next year, and hold them; others keep to their paths."""
        self.check_levels(levels)
        dynamics = self.model.dynamics
        with dynamics.control.standing_still():
            dynamics.catch_up()
            first = max(int(dynamics.time) + 1, POLICY_YEAR - self.model.start_year)
            for name, level in levels.items():
                dynamics.path(("region", name))[first:, self.index] = level
                if self.model.user_is_acting:
                    self.model.note_own_action(f"{name} set by hand")
                    self._imposed.add(name)


class PathFollower(PolicyAgent):
    """Leaves every instrument on the path that the parameters give it."""

    def decide(self) -> Decision:
        return Decision({}, "The paths are fixed.")


class PriceByRule(PolicyAgent):
    """Sets the carbon price by the formula in `policy_rule`; all else keeps to its path."""

    follows_policy_rule = True

    def decide(self) -> Decision:
        price, reason = self.model.rulebook.price_for(self)
        return Decision({"carbon_price": price}, reason)


class EarthPlanner(PolicyAgent):
    """Tries plans on its own economy and the climate, and takes the best.

    It takes the others' emissions as last announced. In a planning round the planners answer each
    other until the warming that they expect stands still, so `decide` may be called several times.
    A plan reaches its levels by the next decision, and its price then keeps rising.
    """

    model_name = "earth"
    #: Share of consumption that it gives up to avoid a price, per ($/t)². Where hardly any CO2 is
    #: left, all high prices are alike, and this picks the lowest; elsewhere it is far too small.
    reluctance = 3e-10

    def __init__(self, model: Any, region: Any) -> None:
        super().__init__(model, region)
        #: Its latest levels in the present round, from which the next search starts.
        self.proposal: Array | None = None
        self._concern: float | None = None
        self._last_concern = 0.0
        self.take_instruments()

    def take_instruments(self) -> None:
        """Learn which there are, at the start and when a club is founded or ends."""
        #: Those that it chooses; the others follow their paths.
        self.instruments: Sequence[Instrument] = self.model.outlook.instruments
        self._names = [each.name for each in self.instruments]
        self.may_join = "club_member" in self._names
        self._price = self._names.index("carbon_price")
        self._low = np.array([float(each.low) for each in self.instruments])
        self._high = np.array([float(each.high) for each in self.instruments])

    def concern(self) -> float:
        """The weight of the rest of the world: 0 is Nash's game, and 1 is cooperation."""
        return self.region.mandate

    def objective(self, candidates: Array) -> Array:
        """Its own people's welfare, plus its concern times everyone else's.

        Each row has a level for each of `instruments`. The result is the steady consumption, in $
        per person and year, that is as good as the future which that row leads to.
        """
        own_and_others = self.model.outlook.welfare(self.region.index, candidates)
        concern = self._checked_concern() if self._concern is None else self._concern
        reluctance = self.reluctance * candidates[:, self._price] ** 2
        return np.exp(own_and_others @ (1.0, concern) - reluctance)

    def decide(self) -> Decision:
        """Find the best levels. If there is a club, be in it if that is no worse than outside."""
        concern = self._checked_concern()
        best, tried, values = self.search(concern)
        finalists = [best]
        if self.may_join and not self.region.walked_out:
            finalists.append(self.search(concern, carbon_price=best[self._price], club_member=1)[0])
        worth = self.objective(np.array(finalists))
        if not np.isfinite(worth[0]):
            raise SolverError(f"the planner of {self.region.name} could not compute any future.")
        options = Options(self._names, [np.array(finalists), *tried], [worth, *values])
        self._last_concern = concern
        joins = len(worth) > 1 and worth[1] >= worth[0]
        reason = (
            f"It looks {self.model.parameters.horizon:g} years ahead, and gives the rest of the "
            f"world a weight of {concern:.2f}."
        )
        return Decision(options[int(joins)].levels, reason, options)

    def search(self, concern: float, **held: float) -> tuple[Array, list[Array], list[Array]]:
        """The best levels with some held, by default outside any club; and all it weighed."""
        start = self._guess(concern) if self.proposal is None else self.proposal
        limits = self.limits(**({"club_member": 0.0} if self.may_join else {}) | held)
        self._concern = concern
        try:
            return climb(self.objective, start, *limits, accuracy=self.model.outlook.accuracy)
        finally:
            self._concern = None

    def _guess(self, concern: float) -> Array:
        """Where to start: the present levels, moving on as they last did, within reason."""
        outlook, decisions = self.model.outlook, list(self.region.decisions.values())
        levels = outlook.present_levels(self.region.index)
        earlier = self._last_concern
        if not decisions:
            return np.maximum(levels, self._low + 0.05 * (self._high - self._low) * (levels == 0))
        if abs(concern - earlier) > 1e-3:
            levels[self._price] *= (abs(concern) + _OWN_STAKE) / (abs(earlier) + _OWN_STAKE)
        elif len(decisions) > 2:
            before = np.array([decisions[-2].levels.get(name, 0.0) for name in self._names])
            return levels * np.clip((levels + 1e-9) / (before + 1e-9), 0.95, 1.2)
        return levels * outlook.interval_growth

    def _checked_concern(self) -> float:
        concern = self.concern()
        if not isinstance(concern, Real) or not math.isfinite(concern):
            raise InputError(f"{type(self).__name__}.concern() is {shown(concern)}, not a number.")
        return float(concern)

    def limits(self, **held: float) -> tuple[Array, Array]:
        """The lowest and the highest levels to consider."""
        low, high = self._low.copy(), self._high.copy()
        for name, level in held.items():
            low[self._names.index(name)] = high[self._names.index(name)] = level
        return low, high


class Options(Sequence[Option]):
    """All that a planner weighed, made into `Option`s only when someone looks."""

    def __init__(self, names: Sequence[str], levels: list[Array], values: list[Array]) -> None:
        self._names = names
        self._levels = np.concatenate(levels)
        self._values = np.concatenate(values)

    def __len__(self) -> int:
        return len(self._values)

    @overload
    def __getitem__(self, index: int) -> Option: ...
    @overload
    def __getitem__(self, index: slice) -> list[Option]: ...
    def __getitem__(self, index: int | slice) -> Option | list[Option]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        levels = dict(zip(self._names, self._levels[index].tolist(), strict=True))
        return Option(levels, self._values.item(index))
