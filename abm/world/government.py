"""Governments that keep given levels, follow a formula or look ahead."""

import numpy as np

from abm.core.policy import Decision, Option, PolicyAgent
from abm.errors import SolverError
from abm.society.regions import WorldRegion
from submodels.compilation import Array
from submodels.decision.lookahead import search
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC


class FixedPolicy(PolicyAgent):
    """Keeps the levels that the parameters give."""

    def decide(self) -> Decision:
        p = self.model.parameters
        levels = {each.name: getattr(p, f"{each.name}_level") for each in self.region.instruments}
        return Decision(levels, "The levels are fixed.")


class TaxByRule(FixedPolicy):
    """Sets the tax by the formula in `policy_rule`, and keeps the other levels as given."""

    follows_policy_rule = True

    def decide(self) -> Decision:
        price, reason = self.model.rulebook.price_for(self)
        return Decision({**super().decide().levels, "tax": price * TONNES_OF_CO2_PER_GTC}, reason)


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
        for position, each in enumerate(self.region.instruments):
            if not each.planned:
                levels[position] = getattr(self.model.parameters, f"{each.name}_level")
        value = self.objective(levels[np.newaxis])[0]
        weighed = {tuple(levels.tolist()): value}
        for instrument, limit in enumerate(limits):
            if not self.region.instruments[instrument].planned:
                continue
            low, high = levels.copy(), levels.copy()
            low[instrument], high[instrument] = self.region.instruments[instrument].low, limit
            found = search(self.objective, low.tolist(), high.tolist(), budget=self.budget)
            weighed.update(zip(map(tuple, found.candidates.tolist()), found.values, strict=True))
            if found.best_value > value * (1 + self.inertia):
                levels, value = found.best, found.best_value
        if not value > 0:
            raise SolverError(f"the planner of {self.region.name} could not compute any future.")
        names = [each.name for each in self.region.instruments]
        options = [
            Option(dict(zip(names, tried, strict=True)), float(worth))
            for tried, worth in weighed.items()
            if worth > 0
        ]
        reason = (
            f"Looking {self.model.parameters.horizon:g} years ahead, nothing is clearly better."
        )
        return Decision(dict(zip(names, levels.tolist(), strict=True)), reason, options)

    def limits(self) -> list[float]:
        """The highest level of each instrument to consider; its lowest where it has no effect."""
        p, region = self.model.parameters, self.region
        return [
            getattr(p, f"max_{each.name}")
            if region.may_use(each) and (each.needs is None or each.needs.holds(p))
            else each.low
            for each in region.instruments
        ]

    def objective(self, candidates: Array) -> Array:
        """For each row of levels, in the order of `region.instruments`: the steady consumption,
        in $ per person and year, that is as good as the future it leads to.
        """
        utilities = self.model.forecast.utilities(self.region, candidates)
        weights = [self.concern_for(region) for region in self.model.regions]
        total = sum(weights)
        weighed = [utilities[:, i] * (each / total) for i, each in enumerate(weights) if each > 0]
        return np.exp(sum(weighed[1:], weighed[0]))

    def concern_for(self, region: WorldRegion) -> float:
        """A selfish planner weighs its own region alone; a cooperative one every person."""
        p = self.model.parameters
        if p.governance != "cooperative":
            return float(region is self.region)
        return max(region.population, 1.0) * (p.rich_welfare_weight if region.rich else 1.0)
