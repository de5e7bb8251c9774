"""A planning round: governments look ahead, answer each other, and enact what they settle on."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from abm.errors import SolverError
from abm.society.regions import WorldRegion
from abm.world.forecast import Forecast as Forecast
from abm.world.government import Planner
from abm.world.story import log_decision
from submodels.compilation import Array
from submodels.decision.cobweb import CobwebError, cobweb

if TYPE_CHECKING:
    from abm.world.model import WorldEarthModel


def hold_planning_round(model: "WorldEarthModel") -> None:
    """Other agents decide first, so that the planners can take their choices into account."""
    planned = [each for each in model.regions if isinstance(each.policy_agent, Planner)]
    for region in model.regions:
        region.previous_levels = region.levels
    for region in model.regions:
        if region not in planned:
            region.enact(region.consult().levels)
    _find_equilibrium(planned)
    for region in model.regions:
        log_decision(region)
        before = region.previous_levels
        region.warn_of_undoing(name for name, now in region.levels.items() if now != before[name])


def _find_equilibrium(regions: Sequence[WorldRegion]) -> None:
    """Leave the regions with levels that are best replies to each other."""

    def best_reply(region: WorldRegion, _: Sequence[Array]) -> list[float]:
        # Each reply is enacted at once, so the regions always hold the cobweb's strategies.
        region.enact(region.consult().levels)
        return list(region.levels.values())

    start = [list(region.levels.values()) for region in regions]
    try:
        cobweb([partial(best_reply, region) for region in regions], start, tolerance=0.0)
    except CobwebError as error:
        if all(type(region.policy_agent) is Planner for region in regions):
            # In a collapsed world the options differ by less than the forecast's error.
            detail = f"{error} The last replies stand."
            regions[0].model.log_event("note", "world", 0.0, "no equilibrium", detail)
            return
        raise SolverError(
            f"the governments found no equilibrium. {error} A planner of your own must answer "
            "the same levels in the same way."
        ) from None
