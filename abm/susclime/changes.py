"""Dated changes in SUSCLIME."""

from collections.abc import Collection
from typing import Any

from abm.core.changes import SETS_THE_START, SHAPES_THE_RUN, Changes
from abm.errors import warn
from abm.susclime.agents import FixedLevelsAgent, SusclimePlanner

_FIXED = {
    **dict.fromkeys(("end_year", "region", "regions_file", "decision_interval"), SHAPES_THE_RUN),
    **dict.fromkeys(("poor_capital", "rich_capital", "fossil_resources"), SETS_THE_START),
    "agent": "it decides which agents govern",
}


class SusclimeChanges(Changes):
    @classmethod
    def why_fixed(cls, parameters: Any, name: str) -> str:
        if parameters.declarations()[name].group == "Parts":
            return "it decides which parts the model has"
        return SETS_THE_START if name.startswith("initial_") else _FIXED.get(name, "")

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        model = self.model
        model.take_rules(names)
        for name in names:
            if all(name in region.from_table for region in model.regions):
                warn(f"{name} has no effect: regions_file sets it for every region.")
        for region in model.regions:
            new = {n: getattr(model.parameters, n) for n in names if n not in region.from_table}
            region.parameters = region.parameters.model_copy(update=new)
            for name in new.keys() & {"vulnerability", "savings_rate"}:
                region.state[name] = new[name]
            agent, given = region.policy_agent, set[str]()
            if isinstance(agent, SusclimePlanner):
                agent.parameters = agent.parameters.model_copy(update=new)
                given = {n for n in ("subsidy", "tax") if agent.parameters.agent not in (n, "both")}
            elif isinstance(agent, FixedLevelsAgent):
                given = {"subsidy", "tax"}
            region.aim_for({name: new[name] for name in given & new.keys()})
