"""Dated changes to a society."""

from collections.abc import Collection
from typing import Any

from abm.engine.changes import ComponentChanges
from abm.errors import warn
from abm.society.opinions import reschedule_opinions


class PeopledChanges(ComponentChanges):
    """The pace of opinions, and the rules that are typed as formulas."""

    def governments(self) -> tuple[type, type]:
        """The model's own policy agent, and the one that follows a `policy_rule`."""
        raise NotImplementedError

    def take_effect(self, before: Any, names: Collection[str]) -> None:
        super().take_effect(before, names)
        model = self.model
        reschedule_opinions(model, before)
        if any(before.declarations()[name].group == "Rules" for name in names):
            model.rulebook.open()
            model.rulebook.win_over()
        if {"policy_rule", "rule_region"}.intersection(names):
            self._reappoint()

    def _reappoint(self) -> None:
        """A government that takes office first acts in the next planning round."""
        model, (usual, ruled) = self.model, self.governments()
        for region in model.regions:
            agent = region.policy_agent
            wanted = ruled if model.rulebook.rule_for(agent, "policy_rule") else usual
            if type(agent) in (usual, ruled) and type(agent) is not wanted:
                agent.remove()
                region.policy_agent = wanted(model, region)
                self.hand_over(region)
            elif wanted is ruled and not isinstance(agent, ruled):
                warn(f"policy_rule has no effect in {region.name}: your class takes its place.")

    def hand_over(self, region: Any) -> None:
        """The region has a new government."""
