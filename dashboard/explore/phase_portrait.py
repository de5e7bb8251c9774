"""A run of MADIAMS with what its phase portrait needs: the fixed point and the arrows."""

import math
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from dashboard.shell.runs import Checkpoint, Run, build, finish
from dashboard.shell.setup import Setup

_ARROWS_ACROSS = 11


def simulate_with_portrait(checkpoint: Checkpoint, setup: Setup) -> Run:
    """`extras` has the `stability`, the two `axes`, and `arrows` as rows of x, y, dx and dy."""
    model = build(setup)
    run = finish(checkpoint, setup, model)
    stability = model.stability()
    axes = (*stability.coordinates, "goods_share")[:2]
    grids = [_around(run.series(name), stability.fixed_point.get(name)) for name in axes]
    arrows = []
    for point in product(*grids):
        change = list(model.drift(**dict(zip(axes, point, strict=True))).values())
        # Only the direction is drawn, so each arrow is cut to a small part of the picture.
        length = math.hypot(
            *(each / np.ptp(grid) for each, grid in zip(change, grids, strict=True))
        )
        if math.isfinite(length) and length > 1e-12:
            arrows.append([*point, *(0.05 * each / length for each in change)])
    return replace(run, extras={"stability": stability, "axes": axes, "arrows": arrows})


def _around(path: pd.Series, fixed: float | None) -> list[float]:
    """Even steps over the path and the fixed point, with a margin. No coordinate is negative."""
    values = [path.min(), path.max(), *([fixed] if fixed is not None and fixed >= 0 else [])]
    low, high = min(values), max(values)
    margin = max(0.15 * (high - low), 0.02 * high, 1e-3)
    return list(map(float, np.linspace(max(low - margin, 1e-6), high + margin, _ARROWS_ACROSS)))
