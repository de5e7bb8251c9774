"""Dated changes on Earth."""

from collections.abc import Collection
from typing import Any, ClassVar

import numpy as np

from abm.core.changes import SETS_THE_START, SHAPES_THE_RUN
from abm.earth import assembly, schedule
from abm.earth.founding import policy_knots
from abm.earth.government import EarthPlanner, PathFollower, PriceByRule
from abm.earth.paths import Knots, continued
from abm.engine.steps import Key
from abm.errors import InputError, warn
from abm.society.changes import PeopledChanges
from abm.society.elections import reschedule_elections

#: Rates in what follows from the date alone. The level of the year stays, and goes on at the new.
_TRENDS = (
    *("frontier_growth", "catch_up_rate", "intensity_trend", "fossil_cost_growth"),
    *("sulphur_control_time", "land_fading", "methane_trend"),
)
_OF_PEOPLE = ("income_spread", "footprint_elasticity", "mean_degree", "abroad_share", "homophily")
_OF_FORCING = ("methane_forcing", "methane_indirect", "sulphur_forcing")


class EarthChanges(PeopledChanges):
    fixed: ClassVar = {
        "Run": SHAPES_THE_RUN,
        "Countries and governments": SHAPES_THE_RUN,
        "governance": "it decides which agents govern",
        "decisions": "it has years of its own",
        "initial_mandates": SETS_THE_START,
        "fossil_methane_share": SETS_THE_START,
        **dict.fromkeys(_OF_PEOPLE, "people and their acquaintances are drawn at the start"),
        **dict.fromkeys(_OF_FORCING, "the other forcing is matched to the record with it"),
        **dict.fromkeys(("trend_fading", "habit_fading"), "it says how the start is left behind"),
    }

    @classmethod
    def why_fixed(cls, parameters: Any, name: str) -> str:
        if name == "planning_interval" and parameters.decisions:
            return "the years in decisions are set by it"
        return super().why_fixed(parameters, name)

    @classmethod
    def check(cls, year: int, parameters: Any, names: Collection[str]) -> None:
        if "walkout_year" in names and parameters.walkout_year < year:
            raise InputError(f"walkout_year is {parameters.walkout_year}, which has passed.")

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        model, p = self.model, self.model.parameters
        vars(model).pop("outlook", None)
        super().take_effect(before, names)
        self._turn_paths(before)
        if set(_TRENDS).intersection(names):
            self._bend_trends(before)
        if (
            "damage_inequality" in names
            and ("system", "exposure") in model.dynamics.composition.fields
        ):
            model.dynamics.column(("system", "exposure"))[:] = assembly.exposure(p)
        if (before.club_price == "") != (p.club_price == ""):
            for planner in self._planners():
                planner.take_instruments()
        if schedule.may_vote(p):
            reschedule_elections(model, before, schedule.election)
        if "planning_interval" in names:
            schedule.schedule_rounds(model)
        if {"walkout", "walkout_year"}.intersection(names):
            schedule.reschedule_walkouts(model)

    def governments(self) -> tuple[type, type]:
        is_fixed = self.model.parameters.governance == "fixed"
        return PathFollower if is_fixed else EarthPlanner, PriceByRule

    def hand_over(self, region: Any) -> None:
        """What the new government does not set itself goes back to its path."""
        for key, knots in policy_knots(self.model.parameters).items():
            if key in self._planned() and not self._is_decided(key, region):
                self._turn(key, region.index, knots[region.index])

    def _planned(self) -> set[Key]:
        instruments = self.model.dynamics.composition.instruments
        return {("region", each.name) for each in instruments if each.planned}

    def _is_decided(self, key: Key, region: Any) -> bool:
        """Whether the region's government sets this, whatever its path says."""
        if isinstance(region.policy_agent, PriceByRule):
            return key == ("region", "carbon_price")
        return isinstance(region.policy_agent, EarthPlanner) and key in self._planned()

    def _turn(self, key: Key, column: int, knots: Knots) -> None:
        model, path = self.model, self.model.dynamics.path(key)
        path[:, column] = continued(path[:, column], knots, model.start_year, model.year)

    def _planners(self) -> list[EarthPlanner]:
        """Also those that stand aside for given decisions."""
        agents = (region.policy_agent for region in self.model.regions)
        return [each for each in agents if isinstance(each, EarthPlanner)]

    def _turn_paths(self, before: Any) -> None:
        """A region whose path is the same as before keeps what it has made of it."""
        model, dynamics = self.model, self.model.dynamics
        old, new = (policy_knots(each) for each in (before, model.parameters))
        for key in (key for key in new if key in dynamics.driven):
            turned = [i for i, knots in enumerate(new[key]) if knots != old[key][i]]
            decided = [i for i in turned if self._is_decided(key, model.regions[i])]
            if decided and key[1] not in model.idle_parameters():
                who = model.regions[decided[0]].name
                warn(f"{key[1]} has no effect where a planner or policy_rule sets it, as in {who}.")
            for index in set(turned).difference(decided):
                self._turn(key, index, new[key][index])

    def _bend_trends(self, before: Any) -> None:
        dynamics, row = self.model.dynamics, round(self.model.time)
        years = self.model.start_year + np.arange(len(dynamics.paths), dtype=float)
        old, new = (
            assembly.trends(
                self.first.model_copy(update={n: getattr(p, n) for n in _TRENDS}), years
            )
            for p in (before, self.model.parameters)
        )
        for key in (key for key in new if key in dynamics.driven):
            factor = new[key][row:] / old[key][row:]
            dynamics.path(key)[row:] *= factor / factor[0]
