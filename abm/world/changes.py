"""Dated changes in the World-Earth model."""

from collections.abc import Collection
from typing import Any, ClassVar

from abm.core.changes import SETS_THE_START, SHAPES_THE_RUN, require_later
from abm.society.changes import PeopledChanges
from abm.society.elections import reschedule_elections
from abm.world import schedule
from abm.world.forecast import Forecast
from abm.world.government import FixedPolicy, Planner, TaxByRule

_SHOCK = {"shock_year", "shock_size"}


def _of_each(entity: str, *names: str) -> dict[str, str]:
    return dict.fromkeys(names, f"each {entity} got its own value from it at the start")


class WorldChanges(PeopledChanges):
    fixed: ClassVar = {
        "Run": SHAPES_THE_RUN,
        "Size of the world": SHAPES_THE_RUN,
        "The year 2000": SETS_THE_START,
        "governance": "it decides which agents govern",
        "mandate": "it decides which policies are in force at the start",
        "market": "it decides which social systems have a market",
        **_of_each("cell", "biomass_productivity", "fossil_productivity", "renewable_productivity"),
        **_of_each("region", "rich_vulnerability", "poor_vulnerability", "adaptation_ceiling"),
        **_of_each("region", "rich_adaptation_effectiveness", "poor_adaptation_effectiveness"),
    }

    @classmethod
    def check(cls, year: int, parameters: Any, names: Collection[str]) -> None:
        if parameters.shock_size:
            require_later(year, parameters, "shock_year", _SHOCK.intersection(names))

    def governments(self) -> tuple[type, type]:
        return FixedPolicy if self.model.parameters.governance == "fixed" else Planner, TaxByRule

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        super().take_effect(before, names)
        model, p = self.model, self.model.parameters
        model.forecast = Forecast(model.dynamics, model.regions, p.horizon)
        reschedule_elections(model, before, schedule.election)
        if "planning_interval" in names:
            schedule.schedule_rounds(model)
        if _SHOCK.intersection(names):
            schedule.schedule_shock(model)
        for region in model.regions:
            for each in region.instruments:
                if f"{each.name}_level" in names and _keeps_to_level(region.policy_agent, each):
                    region.enact({each.name: getattr(p, f"{each.name}_level")})  # at once


def _keeps_to_level(agent: Any, instrument: Any) -> bool:
    if isinstance(agent, TaxByRule):
        return instrument.name != "tax"
    return isinstance(agent, FixedPolicy) or (isinstance(agent, Planner) and not instrument.planned)
