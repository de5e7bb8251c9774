"""Regions and their governments: one that keeps given levels, and one that looks ahead."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

import numpy as np

from abm.core.errors import SolverError
from abm.core.policy import Decision, Instrument, Option, PolicyAgent, Region
from abm.world.parameters import WorldParameters
from abm.world.views import REGIONS, FlowView, SettingView, StockView, stock_position
from submodels.compilation import Array
from submodels.decision.lookahead import search

if TYPE_CHECKING:
    from abm.world.agents import SocialSystem
    from abm.world.model import WorldEarthModel


def _instrument(name: str) -> Instrument:
    declared = WorldParameters.declarations()[f"{name}_level"]
    return Instrument(name, declared.unit, declared.low or 0.0, declared.high or 0.0)


class WorldRegion(Region):
    """Social systems under one government, with their own vulnerability and adaptation capital."""

    instruments = tuple(map(_instrument, ("tax", "subsidy", "adaptation")))
    tax, subsidy, adaptation = (SettingView(REGIONS, each.high) for each in instruments)
    vulnerability = SettingView(REGIONS, high=10)
    adaptation_capital = StockView(REGIONS)
    damage_share = FlowView(REGIONS)
    population = FlowView(REGIONS)
    consumption = FlowView(REGIONS)

    def __init__(self, model: "WorldEarthModel", index: int, name: str, rich: bool) -> None:
        super().__init__(model, name)
        self.index = index
        self.rich = rich
        self.stock_position = stock_position(model.dynamics, REGIONS, index)
        self.social_systems: list[SocialSystem] = []
        #: The levels when the present or latest planning round began.
        self.previous_levels = self.levels

    @property
    def levels(self) -> dict[str, float]:
        return {each.name: getattr(self, each.name) for each in self.instruments}

    def enact(self, levels: Mapping[str, float]) -> None:
        """Put levels into effect; an instrument that is not named stays as it is."""
        for name, level in levels.items():
            setattr(self, name, level)


class FixedPolicy(PolicyAgent):
    """Keeps the levels that the parameters give."""

    def decide(self) -> Decision:
        p = self.model.parameters
        levels = {"tax": p.tax_level, "subsidy": p.subsidy_level, "adaptation": p.adaptation_level}
        return Decision(levels, "The levels are fixed.")


class Planner(PolicyAgent):
    """Tries policies on a copy of the world, with opinions held still, and takes the best.

    It takes the other regions' levels as given. In a planning round the planners answer each
    other until none wants to move. So `decide` is called several times and must give the same
    answer to the same levels; `region.levels` is then its last proposal, and
    `region.previous_levels` the policy before the round.
    """

    model_name = "world"
    #: Levels tried for each instrument.
    budget = 16
    #: The least relative gain that is worth a change of policy.
    inertia = 1e-5

    def decide(self) -> Decision:
        """Search one instrument after the other. Tax and subsidy are close substitutes, so a
        joint search would swap one for the other at every round, for no gain.
        """
        limits = self.limits()
        levels = np.minimum(list(self.region.levels.values()), limits)
        value = self.objective(levels[np.newaxis])[0]
        weighed = {tuple(levels.tolist()): value}
        for instrument, limit in enumerate(limits):
            low, high = levels.copy(), levels.copy()
            low[instrument], high[instrument] = 0.0, limit
            found = search(self.objective, low.tolist(), high.tolist(), budget=self.budget)
            weighed.update(zip(map(tuple, found.candidates.tolist()), found.values, strict=True))
            if found.best_value > value * (1 + self.inertia):
                levels, value = found.best, found.best_value
        if not value > 0:
            raise SolverError(f"the planner of {self.region.name} could not compute any future.")
        options = [
            Option(self._named(tried), float(worth))
            for tried, worth in weighed.items()
            if worth > 0
        ]
        reason = (
            f"Looking {self.model.parameters.horizon:g} years ahead, nothing is clearly better."
        )
        return Decision(self._named(levels.tolist()), reason, options)

    def limits(self) -> list[float]:
        """The highest tax, subsidy and adaptation to consider; zero where it has no effect."""
        p, systems = self.model.parameters, self.region.social_systems
        return [
            p.max_tax if any(system.has_tax for system in systems) else 0.0,
            p.max_subsidy if any(system.has_subsidy for system in systems) else 0.0,
            p.max_adaptation if p.damage == "quadratic" else 0.0,
        ]

    def objective(self, candidates: Array) -> Array:
        """For each row of tax, subsidy and adaptation: the steady consumption, in $ per person
        and year, that is as good as the future it leads to.
        """
        utilities = self.model.forecast.utilities(self.region, candidates)
        weights = np.array([self.concern_for(region) for region in self.model.regions])
        counted = weights > 0
        return np.exp(utilities[:, counted] @ weights[counted] / weights.sum())

    def concern_for(self, region: WorldRegion) -> float:
        """A selfish planner weighs its own region alone; a cooperative one every person."""
        p = self.model.parameters
        if p.governance != "cooperative":
            return float(region is self.region)
        return max(region.population, 1.0) * (p.rich_welfare_weight if region.rich else 1.0)

    def _named(self, levels: Sequence[float]) -> dict[str, float]:
        return dict(zip(self.region.levels, levels, strict=True))
