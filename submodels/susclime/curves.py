"""The three multipliers that the thesis only draws, as smooth rising curves through points."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
from scipy.interpolate import PchipInterpolator

from submodels.compilation import Array, compiled

#: Where the heights of each curve are given. Beyond its last point a curve is level.
CAPITAL_POINTS = (0.0, 6.4, 20.0, 40.0, 64.0, 90.0, 120.0)  # production capital per worker
WELFARE_POINTS = (0.0, 0.5, 1.0, 1.5, 2.0)  # consumption capital per production capital
SHORTAGE_POINTS = (0.0, 0.3, 0.56, 0.8, 1.0)  # energy supply per demand
CAPITAL, WELFARE, SHORTAGE = range(3)


@lru_cache(maxsize=16)
def tabulate_curves(
    capital: Sequence[float], welfare: Sequence[float], shortage: Sequence[float]
) -> Array:
    """Monotone cubic pieces, as [curve, piece, (start, coefficients from x³ down)]."""
    pieces = np.full((3, len(CAPITAL_POINTS) + 1, 5), np.inf)
    curves = (CAPITAL_POINTS, capital), (WELFARE_POINTS, welfare), (SHORTAGE_POINTS, shortage)
    for table, (points, heights) in zip(pieces, curves, strict=True):
        # One more point at the same height makes the curve arrive level.
        spline = PchipInterpolator([*points, points[-1] + 1], [*heights, heights[-1]])
        table[: len(points)] = np.column_stack([points, spline.c.T])
    return pieces


@compiled
def height(curves: Array, curve: int, ratio: float) -> float:
    """The value of one of the tabulated curves at a ratio of 0 or more."""
    piece = 0
    while curves[curve, piece + 1, 0] < ratio:
        piece += 1
    offset = ratio - curves[curve, piece, 0]
    value = 0.0
    for term in range(1, 5):
        value = value * offset + curves[curve, piece, term]
    return value
