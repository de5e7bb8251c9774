"""A job: a run that also measures the agents whom some rules reach, with or without those rules."""

from typing import Any, NamedTuple, Self

import numpy as np

from dashboard.shell.runs import Checkpoint, Run, each_year, simulate_briefly
from dashboard.shell.setup import Setup

SUPPORT_THERE = "friendly_share_there"


class Reach(NamedTuple):
    """As `rule_share` and `rule_region` give it."""

    share: float = 1.0
    region: str = ""

    @classmethod
    def of(cls, p: Any) -> Self:
        """Where the rules in these parameters act."""
        for_people = p.awareness_rule or p.imitation_rule or p.rule_start_friendly
        share = (for_people and p.rule_share) or 1.0
        return cls(share, p.rule_region if for_people or p.typed_rules() else "")


EVERYONE = Reach()


def simulate_within(checkpoint: Checkpoint, setup: Setup, reach: Reach) -> Run:
    """The world's table gains support, and the price or the emissions, as `NAME_there`."""
    if reach == EVERYONE:
        return simulate_briefly(checkpoint, setup)
    opinions = []
    for model in each_year(checkpoint, setup):
        opinions.append([each.friendly for each in model.individuals])
    tables, friendly = model.tables(), np.array(opinions)
    limited = model.parameters.model_copy(update={"rule_region": reach.region})
    regions = limited.ruled_regions(each.name for each in model.regions)
    inside = np.array([each.region.name in regions for each in model.social_systems])
    home = np.array([each.social_system.index for each in model.individuals])

    def by_system(column: str) -> Any:
        return tables["social_systems"][column].to_numpy(float).reshape(len(friendly), -1)

    people = by_system("population") * inside
    picked = inside[home] & (np.array(model.lots) < reach.share)
    if setup.model == "earth":  # each stands for a part of their bloc
        weights = people[:, home] / np.bincount(home)[home] * picked
        there = {"carbon_price_there": np.average(by_system("carbon_price"), 1, people)}
    else:
        weights = np.broadcast_to(picked, friendly.shape)
        there = {"emissions_there": by_system("emissions") @ inside}
    if picked.any():  # a tiny share may be nobody
        there[SUPPORT_THERE] = np.average(friendly, 1, weights)
    return Run(setup, {"world": tables["world"].assign(**there)}, model.stop_reason)
