"""Prints the tables of docs/summit.md: seeded games between scripted teams.

python -m scripts.summit_findings [SEEDS [PARTIES]]
"""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from abm import Delegate, Summit, SummitPolicy, play_summit
from abm.summit.delegates import Seat
from abm.summit.elections import forced
from abm.summit.figures import todays_policies
from abm.summit.situation import replayed
from submodels.compilation import Array

#: All scripted teams but the idle one adapt alike, so that only their cuts differ.
_BASE = SummitPolicy(dividend=100, adaptation=0.25)


@dataclass
class Scripted(Delegate):
    """Wants the same in every round, and gives way only as far as a lost election forces it."""

    wish: SummitPolicy
    at_todays_price: bool = False

    def decide(self, seat: Seat) -> SummitPolicy:
        wish = self.wish
        if self.at_todays_price:
            prices = todays_policies(seat.game).parties["carbon_price"][0]
            wish = replace(wish, price=prices[seat.game.seat(seat.name)])
        return forced(wish, seat.party["limits"])


RIDER = Scripted(_BASE, at_todays_price=True)
CUTTER = Scripted(replace(_BASE, price=100))
MEMBER = Scripted(replace(_BASE, club=True))
WORLDS: dict[str, Delegate | None] = {
    "send nothing": Delegate(),
    "ride free": RIDER,
    "charge \\$100": CUTTER,
    "join the club": MEMBER,
    "join the club, with no dividend": Scripted(replace(_BASE, club=True, dividend=0)),
    "are planners": None,
}


@dataclass(frozen=True)
class Outcome:
    """Each has a row per seed; all but `warming` have a column per party."""

    warming: Array
    #: Per cent more consumption until 2100 than under today's policies.
    richer: Array
    lost: Array
    score: Array


def outcome(starts: Sequence[Summit], seats: Mapping[str, Delegate | None]) -> Outcome:
    rows, today = [], todays_policies(starts[0]).mean("consumption")
    for start in starts:
        game = play_summit(start, {name: each for name, each in seats.items() if each})
        replay = replayed(game)
        run, lost = replay.figures(), [[bool(e.limits) for e in row] for row in replay.terms]
        score = [each["score"] for each in game.situation()["parties"]]
        richer = 100 * (run.mean("consumption") / today - 1)
        rows.append((run.world["warming"][-1], richer, np.sum(lost, axis=0), score))
    return Outcome(*map(np.array, zip(*rows, strict=True)))


def all_alike(starts: Sequence[Summit], delegate: Delegate | None) -> Outcome:
    return outcome(starts, dict.fromkeys(starts[0].names, delegate))


def one_differs(
    starts: Sequence[Summit], name: str, one: Delegate, others: Delegate | None
) -> Outcome:
    return outcome(starts, dict.fromkeys(starts[0].names, others) | {name: one})


def _print_worlds(starts: Sequence[Summit]) -> dict[str, Outcome]:
    print(
        "| All teams | Warming in 2100, °C | Elections lost | Mean score |\n" + "| --- " * 4 + "|"
    )
    found = {}
    for words, delegate in WORLDS.items():
        found[words] = each = all_alike(starts, delegate)
        print(
            f"| {words} | {each.warming.mean():.2f} ± {each.warming.std():.2f} | "
            f"{each.lost.sum(axis=1).mean():.1f} | {each.score.mean():.0f} |"
        )
    return found


def main(n_seeds: int = 5, parties: int = 6) -> None:
    starts = [Summit(parties, rounds=5, seed=seed) for seed in range(1, n_seeds + 1)]
    worlds = _print_worlds(starts)
    riders, cutters, members = (worlds[k] for k in ("ride free", "charge \\$100", "join the club"))
    print(
        "\n| Party | It alone rides free | All ride free | It alone leaves the club | "
        "Score among planners: sends nothing | charges \\$100 |\n" + "| --- " * 6 + "|"
    )
    for party, name in enumerate(starts[0].names):
        changes = (
            one_differs(starts, name, RIDER, CUTTER).richer - cutters.richer,
            riders.richer - cutters.richer,
            one_differs(starts, name, RIDER, MEMBER).richer - members.richer,
        )
        scores = (one_differs(starts, name, e, None).score for e in (Delegate(), CUTTER))
        cells = [f"{each[:, party].mean():+.2f} %" for each in changes]
        cells += [f"{each[:, party].mean():.0f}" for each in scores]
        print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
