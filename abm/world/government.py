"""Regions and their governments: one that keeps given levels, and one that looks ahead."""

from collections.abc import Mapping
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
    tax = SettingView(REGIONS)
    subsidy = SettingView(REGIONS)
    adaptation = SettingView(REGIONS)
    vulnerability = SettingView(REGIONS)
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
    other until none wants to move, so `decide` may be called several times.
    """

    #: Policies tried in one search.
    budget = 60
    #: The least relative gain that is worth a change of policy.
    inertia = 1e-5

    def decide(self) -> Decision:
        limits = self.limits()
        found = search(self.objective, [0.0] * len(limits), limits, budget=self.budget)
        if not np.isfinite(found.best_value):
            raise SolverError(f"the planner of {self.region.name} could not compute any future.")
        present = np.minimum(list(self.region.levels.values()), limits)
        staying = self.objective(present[np.newaxis])[0]
        options = [*map(self._option, found.candidates, found.values)]
        if found.best_value > staying * (1 + self.inertia):
            return Decision(options[found.best_index].levels, "The best option.", _finite(options))
        kept = self._option(present, staying)
        if kept not in options:
            options.append(kept)
        return Decision(kept.levels, "No option is clearly better.", _finite(options))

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

    def _option(self, levels: Array, value: float) -> Option:
        names = [each.name for each in self.region.instruments]
        return Option(dict(zip(names, levels.tolist(), strict=True)), float(value))


def _finite(options: list[Option]) -> list[Option]:
    return [option for option in options if option.objective > 0]
