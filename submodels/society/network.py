"""A block-model network, drawn in time proportional to its edges."""

import numpy as np

from submodels.compilation import IntegerArray


def block_model_edges(
    cell: IntegerArray,
    system: IntegerArray,
    mean_degree: float,
    shares: tuple[float, float, float],
    random: np.random.Generator,
) -> tuple[IntegerArray, IntegerArray]:
    """The two ends of each link among people who are numbered by system and, within it, by cell.

    `shares` splits the wanted degree between the own cell, the rest of the own system, and other
    systems. A link's probability is capped at 1, so a small block yields fewer links than wanted.
    From a degree of `n - 1` on, everyone knows everyone.
    """
    n = len(cell)
    people = np.arange(n)
    # A person's later partners in each kind of block are one run of numbers.
    limits = (people + 1, _run_ends(cell), _run_ends(system), np.full(n, n))
    firsts, seconds = [], []
    for share, start, end in zip(shares, limits[:-1], limits[1:], strict=True):
        pairs_so_far = np.cumsum(end - start)
        pairs = int(pairs_so_far[-1])
        wanted = pairs if mean_degree >= n - 1 else share * mean_degree * n / 2
        chosen = _successes(pairs, min(1.0, wanted / max(pairs, 1)), random)
        first = np.searchsorted(pairs_so_far, chosen, side="right")
        firsts.append(first)
        seconds.append(end[first] - (pairs_so_far[first] - chosen))
    return np.concatenate(firsts), np.concatenate(seconds)


def _run_ends(labels: IntegerArray) -> IntegerArray:
    """For each position, the first one after it that has another label."""
    ends = np.append(np.flatnonzero(np.diff(labels)) + 1, len(labels))
    return np.repeat(ends, np.diff(ends, prepend=0))


def _successes(trials: int, probability: float, random: np.random.Generator) -> IntegerArray:
    """Which of many independent trials succeed, without visiting them all."""
    return random.choice(trials, random.binomial(trials, probability), replace=False, shuffle=False)
