"""Where to draw cells and people. The model has no coordinates, so these are only a picture."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from submodels.compilation import Array, IntegerArray

_WIDTH_TO_HEIGHT = 1.45
_GOLDEN_ANGLE = math.pi * (3 - math.sqrt(5))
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


def crowds(system_of: IntegerArray, order: Sequence[int]) -> tuple[Array, list[dict[str, Any]]]:
    """A round crowd for each social system, people about 1.8 apart; and where the crowds are."""
    counts = np.bincount(system_of)
    radius = math.sqrt(counts.max()) + 1
    ring = 1.22 * radius / math.sin(math.pi / len(order)) if len(order) > 1 else 0.0
    places = np.empty((len(system_of), 2))
    discs: list[dict[str, Any]] = [{} for _ in order]
    for turn, system in enumerate(order):
        bearing = math.pi * (0.8 + 2 * turn / len(order))
        x, y = 1.3 * ring * math.cos(bearing), 0.9 * ring * math.sin(bearing)
        # Seeds of a sunflower, handed out by direction so that neighbours stay near each other.
        number = np.arange(counts[system])
        angle = np.sort(number * _GOLDEN_ANGLE % math.tau)
        distance = np.sqrt(np.argsort(number * _GOLDEN_ANGLE % math.tau) + 0.5)
        places[system_of == system] = np.column_stack(
            [x + distance * np.cos(angle), y + distance * np.sin(angle)]
        )
        discs[system] = {"x": x, "y": y, "radius": math.sqrt(counts[system]) + 1}
    return places, discs
