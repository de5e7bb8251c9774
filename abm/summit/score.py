"""The score: how a party's century compares with the one under today's policies.

The weights are chosen. Prosperity alone would reward free riding, which is the problem and not
the lesson. The world's warming alone would hardly depend on what a small party does.

A party that suffers more from heat gains more points from the same play. So parties are ranked by
the part of their target that they reach: of their score in the world that cooperates.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from abm.summit.figures import Figures, reference, todays_policies
from abm.summit.policy import Json
from abm.summit.record import of_party

if TYPE_CHECKING:
    from abm.summit.game import Summit
    from abm.summit.replay import Replay

PER_PERCENT_RICHER, PER_PERCENT_CUT, PER_TENTH_DEGREE, PER_LOST_ELECTION = 10, 0.5, 2, -10
RULES = (
    f"Against today's policies, until 2100: {PER_PERCENT_RICHER} points for each 1 % more that "
    f"your people can consume, 1 for each {1 / PER_PERCENT_CUT:g} % of your own greenhouse gases "
    f"that you cut, and {PER_TENTH_DEGREE} for each 0.1 °C less warming. A lost election costs "
    f"{-PER_LOST_ELECTION}. Whoever reaches the largest part of their target wins. A target is "
    "what that party would score if the whole world cooperated."
)


def scores(replay: "Replay", run: Figures) -> list[Json]:
    """For each party, its points by kind and their `total`, if all carry on until 2100."""
    found, shown = [], replay.game.shown(len(replay.game.played))
    for party, points in enumerate(_points(run, replay.game)):
        lost = sum(bool(terms[party].limits) for terms in replay.terms)
        points["elections"] = PER_LOST_ELECTION * lost
        found.append(of_party(shown, party).get("points", points | {"total": sum(points.values())}))
    return found


def targets(game: "Summit") -> list[int]:
    """Each party's score in the world that cooperates."""
    return [sum(each.values()) for each in _points(reference("cooperation", game), game)]


def standings(game: "Summit", totals: Sequence[int]) -> list[Json]:
    """For each party its `target`, the per cent `of_target` that it scores, and its `place`."""
    shown = game.shown(len(game.played))
    aims = [of_party(shown, n).get("target", aim) for n, aim in enumerate(targets(game))]
    shares = [round(100 * total / (aim or 1)) for total, aim in zip(totals, aims, strict=True)]
    return [
        {"target": aim, "of_target": share, "place": 1 + sum(each > share for each in shares)}
        for aim, share in zip(aims, shares, strict=True)
    ]


def _points(run: Figures, game: "Summit") -> list[dict[str, int]]:
    today = todays_policies(game)
    richer = 100 * (run.mean("consumption") / today.mean("consumption") - 1)
    cut = 100 * (1 - run.mean("gases") / today.mean("gases"))
    cooler = 10 * (today.world["warming"][-1] - run.world["warming"][-1])
    return [
        {
            "prosperity": round(PER_PERCENT_RICHER * richer[party]),
            "cuts": round(PER_PERCENT_CUT * cut[party]),
            "climate": round(PER_TENTH_DEGREE * cooler),
        }
        for party in range(game.parties)
    ]
