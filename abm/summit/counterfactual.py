"""What a team's choices did: the game again with that team changed, and all others as they were.

Planners do not answer the change and no election is held, so the difference is the team's alone.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING

import numpy as np

from abm.summit import club
from abm.summit.figures import Figures, reference, rounded, todays_policies
from abm.summit.policy import LEVERS, Json
from abm.summit.world import GameWorld
from submodels.compilation import Array

if TYPE_CHECKING:
    from abm.summit.replay import Replay


def effects(replay: "Replay", run: Figures, party: int) -> Json:
    """Against keeping today's policies; and against charging at least what it would under
    cooperation, or `None` if it cut as much anyway. Positive numbers are gains.
    """
    game = replay.game
    nothing = {lever.instrument: np.zeros(len(run.years)) for lever in LEVERS}
    nothing["carbon_price"] = todays_policies(game).parties["carbon_price"][:, party]
    price = run.parties["carbon_price"][:, party]
    cooperation = reference("cooperation", game)
    fair = cooperation.parties["carbon_price"][:, party]
    found: Json = {"against_today": _against(replay, run, party, nothing), "against_part": None}
    below = np.round(fair - price, 9) > 0
    if run.mean("gases")[party] > cooperation.mean("gases")[party] and below.any():
        own = replay.dynamics.path(("region", "carbon_price"))[: len(price), party]
        raised = {"carbon_price": np.where(below, fair, own)}
        found["against_part"] = _against(replay, run, party, raised)
    return found


def _against(replay: "Replay", run: Figures, party: int, paths: Mapping[str, Array]) -> Json:
    other = rerun(replay, party, paths)
    gain = run.mean("consumption") - other.mean("consumption")
    return {
        "own": rounded(gain[party] / 1e9, 0),
        "own_share": rounded(100 * gain[party] / other.mean("consumption")[party], 2),
        "others": rounded((gain.sum() - gain[party]) / 1e9, 0),
        "warming": rounded(run.world["warming"][-1] - other.world["warming"][-1], 3),
    }


def rerun(replay: "Replay", party: int, paths: Mapping[str, Array]) -> Figures:
    """The game's world with other yearly levels, by instrument, for one party."""
    game = replay.game
    terms = {name: value for name, value in game.parameters if name in club.PARAMETERS}
    model = GameWorld.without_people("current-policies", game.parties, game.parameters, **terms)
    for lever in LEVERS:
        path = model.dynamics.path(("region", lever.instrument))
        path[:] = replay.dynamics.path(("region", lever.instrument))
        if (levels := paths.get(lever.instrument)) is not None:
            path[: len(levels), party] = levels
    model.run_model()
    return Figures.of(model)
