"""Where to draw cells. The made-up world has no coordinates, so these are only a picture."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from submodels.compilation import Array, IntegerArray

_WIDTH_TO_HEIGHT = 1.45
_CORNERS = [(math.sin(k * math.pi / 3), -math.cos(k * math.pi / 3)) for k in range(7)]


def cell_centres(owner: IntegerArray, order: Sequence[int]) -> Array:
    """Hexagons of radius 1 that form one island, with each social system's cells together.

    Systems that follow each other in `order` become neighbours.
    """
    reach = math.isqrt(len(owner)) + 2
    column, row = np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1)
    x, y = math.sqrt(3) * (column + row % 2 / 2), 1.5 * row
    angle = np.arctan2(y, x)
    coast = 1 + 0.07 * np.sin(3 * angle + 1) + 0.05 * np.sin(5 * angle)
    nearest = np.argsort(np.hypot(x / _WIDTH_TO_HEIGHT, y) / coast, kind="stable")[: len(owner)]
    centres = np.empty((len(owner), 2))

    def divide(places: Array, systems: Sequence[int]) -> None:
        if len(systems) == 1:
            centres[owner == systems[0]] = places
            return
        across = int(np.ptp(places[:, 1]) > np.ptp(places[:, 0]))
        places = places[np.argsort(places[:, across] + 0.2 * places[:, 1 - across], kind="stable")]
        half = len(systems) // 2
        count = int(np.isin(owner, systems[:half]).sum())
        divide(places[:count], systems[:half])
        divide(places[count:], systems[half:])

    divide(np.column_stack([x, y])[nearest], order)
    return centres


def hexagon(centre: Array) -> str:
    """An SVG path."""
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in centre + _CORNERS[:-1]) + "z"


def borders(centres: Array, group: IntegerArray) -> str:
    """An SVG path along every hexagon side that has another group, or the sea, behind it."""

    def place(x: float, y: float) -> tuple[int, int]:
        return round(2 * x / math.sqrt(3)), round(y / 1.5)

    cells = list(zip(centres.tolist(), group.tolist(), strict=True))
    group_at = {place(*centre): own for centre, own in cells}
    sides = []
    for (x, y), own in cells:
        for (x1, y1), (x2, y2) in pairwise(_CORNERS):
            if group_at.get(place(x + x1 + x2, y + y1 + y2), -1) < own:
                sides.append(f"M{x + x1:.2f} {y + y1:.2f}L{x + x2:.2f} {y + y2:.2f}")
    return "".join(sides)
