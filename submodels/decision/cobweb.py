"""A Nash equilibrium as the fixed point of best replies, found by a cobweb (Bahn 2011)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

type Strategy = NDArray[np.float64]
#: Takes everyone's present strategies, the player's own among them; returns the player's best.
type BestReply = Callable[[Sequence[Strategy]], ArrayLike]

_STRAIGHT = 0.99  # cosine between two rounds' moves
_LONGEST_SKIP = 100.0  # rounds


@dataclass(frozen=True)
class Equilibrium:
    """A strategy per player, the rounds it took, and the largest move in the last of them."""

    strategies: tuple[Strategy, ...]
    rounds: int
    change: float


class CobwebError(RuntimeError):
    """The best replies did not settle on a fixed point."""


def cobweb(
    best_replies: Sequence[BestReply],
    start: Sequence[ArrayLike],
    *,
    tolerance: float = 1e-8,
    max_rounds: int = 50,
    extrapolate: bool = False,
) -> Equilibrium:
    """Let the players reply in turn, each to the others' latest, until none wants to move.

    A round ends the search if no number in any reply is further than `tolerance` from the
    strategy it replaces.
    `extrapolate` speeds up continuous strategies that creep, by skipping ahead along their course.
    """
    if len(best_replies) != len(start):
        raise ValueError("A cobweb needs one start per player.")
    strategies = [np.array(strategy, dtype=float) for strategy in start]
    visited: dict[bytes, int] = {}
    change = np.inf
    course: list[list[Strategy]] = []
    for round_number in range(1, max_rounds + 1):
        change = 0.0
        for player, best_reply in enumerate(best_replies):
            reply = np.array(best_reply(tuple(strategies)), dtype=float)
            if not np.isfinite(reply).all():
                raise CobwebError(f"The best reply of player {player + 1} is not finite.")
            change = max(change, float(np.abs(reply - strategies[player]).max(initial=0.0)))
            strategies[player] = reply
        if change <= tolerance:
            return Equilibrium(tuple(strategies), round_number, change)
        position = b"".join(strategy.tobytes() for strategy in strategies)
        if position in visited:
            length = round_number - visited[position]
            raise CobwebError(f"The best replies go round in a cycle of {length} rounds.")
        visited[position] = round_number
        course = [*course[-2:], list(strategies)]
        if extrapolate and len(course) == 3 and (skipped := _rounds_to_skip(course)):
            strategies = [
                now + skipped * (now - before) for before, now in zip(*course[1:], strict=True)
            ]
            course = []
    raise CobwebError(
        f"The best replies had not settled by round {max_rounds}: they still moved by "
        f"{change:.3g}, and {tolerance:.3g} is allowed."
    )


def _rounds_to_skip(course: Sequence[Sequence[Strategy]]) -> float:
    """The moves still to come as a multiple of the last, if they shrink along a line (Aitken)."""
    positions = [np.concatenate([strategy.ravel() for strategy in each]) for each in course]
    earlier, last = np.diff(positions, axis=0)
    if earlier @ last <= _STRAIGHT * np.linalg.norm(earlier) * np.linalg.norm(last):
        return 0.0
    ratio = float(earlier @ last / (earlier @ earlier))
    return min(ratio / (1 - ratio), _LONGEST_SKIP) if 0.5 < ratio < 1 else 0.0
