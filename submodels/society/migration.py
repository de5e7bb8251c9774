"""People move towards higher wellbeing (Heitzig et al. 2017)."""

import math

from submodels.compilation import compiled
from submodels.world.records import Constants


@compiled
def migration(origin: float, destination: float, log_wellbeing_ratio: float, p: Constants) -> float:
    """People per year who move between two populations; the ratio is destination over origin."""
    advantage = log_wellbeing_ratio - math.log(p.migration_threshold)
    willingness = 0.5 + math.atan(math.pi * p.migration_slope * advantage) / math.pi
    return p.migration_rate * origin * destination * willingness
