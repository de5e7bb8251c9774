"""A planning round: governments look ahead, answer each other, and enact what they settle on."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from abm.core.errors import SolverError
from abm.world.dynamics import Dynamics
from abm.world.government import Planner, WorldRegion
from abm.world.story import log_decision
from submodels.compilation import Array
from submodels.decision.cobweb import CobwebError, cobweb
from submodels.world.integration import look_ahead

if TYPE_CHECKING:
    from abm.world.model import WorldEarthModel

_TOLERANCE = 1e-4  # per step; the objective then errs by a few millionths, alike for all options
_MAX_STEPS = 2000


class Forecast:
    """Futures that start from the world as it is now. None is computed twice."""

    def __init__(self, dynamics: Dynamics, regions: Sequence[WorldRegion], horizon: float) -> None:
        self._dynamics = dynamics
        self._regions = regions
        self._horizon = horizon
        self._present = b""
        self._known: dict[bytes, Array] = {}

    def utilities(self, region: WorldRegion, candidates: Array) -> Array:
        """Every region's discounted mean log consumption per person, a row for each candidate.

        A candidate is a tax, subsidy and adaptation for `region`; the others keep their levels.
        """
        dynamics = self._dynamics
        self._forget_if_outdated()
        present = [list(each.levels.values()) for each in self._regions]
        levels = np.tile(present, (len(candidates), 1, 1))
        levels[:, region.index] = candidates
        keys = [each.tobytes() for each in levels]
        if new := [row for row, key in enumerate(keys) if key not in self._known]:
            results = look_ahead(
                dynamics.state, dynamics.scale, dynamics.tables, dynamics.time, self._horizon,
                levels[new], _TOLERANCE, _MAX_STEPS,
            )  # fmt: skip
            self._known.update(zip([keys[row] for row in new], results, strict=True))
        return np.array([self._known[key] for key in keys])

    def _forget_if_outdated(self) -> None:
        _, _, systems, regions = self._dynamics.tables
        settings = ("friendly_share", "has_subsidy", "has_tax", "has_fossil_ban")
        parts = (self._dynamics.state, regions["vulnerability"], *(systems[s] for s in settings))
        present = b"".join(part.tobytes() for part in parts)
        if present != self._present:
            self._present, self._known = present, {}


def hold_planning_round(model: "WorldEarthModel") -> None:
    """Other agents decide first, so that the planners can take their choices into account."""
    planned = [each for each in model.regions if isinstance(each.policy_agent, Planner)]
    for region in model.regions:
        region.previous_levels = region.levels
        if region not in planned:
            region.enact(region.consult().levels)
    _find_equilibrium(planned)
    for region in model.regions:
        log_decision(region)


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
        raise SolverError(
            f"the governments found no equilibrium. {error} A planner of your own must answer "
            "the same levels in the same way."
        ) from None
