"""Scenario discovery: a box of parameter values that holds the runs with a yes, and few others.

The search is PRIM (Friedman and Fisher 1999; Bryant and Lempert 2010), from EMA Workbench.
"""

import math
import warnings
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.special import bdtrc

LEAST_CASES = 10
_CHANCE = 0.05
_THIN, _THICK = 0.05, 0.2  # the share of a box's runs in a slice


class Limit(NamedTuple):
    """One side, or two, of a box. An open side is infinite."""

    column: str
    low: float
    high: float
    words: str


class Box(NamedTuple):
    limits: list[Limit]
    #: The share of all runs with a yes that it holds, and the share of its runs that have one.
    coverage: float
    density: float
    #: Those two for each box on the way, as PRIM peeled it smaller.
    trade_off: np.ndarray


def find_box(parameters: pd.DataFrame, yes: np.ndarray) -> Box:
    """Of PRIM's boxes, the one with the best harmonic mean of coverage and density.

    Raises `ImportError` without EMA Workbench.
    """
    boxes = [_peeled(parameters, yes, _THIN)]
    # With few yeses it strays into parameters without effect, and one stray yes stops a thin slice.
    if limited := {each.column.partition(" is ")[0] for each in boxes[0].limits}:
        boxes.append(_peeled(parameters.loc[:, parameters.columns.isin(limited)], yes, _THICK))
    best = max(boxes, key=lambda each: _merit(each.coverage, each.density))
    return best._replace(trade_off=np.concatenate([each.trade_off for each in boxes]))


def _merit(coverage: Any, density: Any) -> Any:
    """Their harmonic mean."""
    return 2 * coverage * density / (coverage + density + 1e-12)


def _peeled(parameters: pd.DataFrame, yes: np.ndarray, share: float) -> Box:
    inputs = as_numbers(parameters)
    smallest = max(min(0.05, yes.mean() / 2), LEAST_CASES / len(yes))
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of extras that it lacks, and of its use of pandas
        from ema_workbench.analysis.prim import Prim

        # It drops a column called "scenario", so ours go by number.
        numbered = inputs.set_axis([f"x{n}" for n in range(inputs.shape[1])], axis=1)
        peeled = Prim(numbered, yes.astype(int), peel_alpha=share, mass_min=smallest).find_box()
    trade_off = peeled.peeling_trajectory[["coverage", "density"]].to_numpy(float)
    best = int(np.argmax(_merit(*trade_off.T)))
    whole, box = (peeled.box_lims[each][numbered.columns].to_numpy(float) for each in (0, best))
    edges = np.where(box == whole, [[-math.inf], [math.inf]], box)
    sides = _without_chance(inputs.to_numpy(), yes, edges)
    _sharpen(inputs.to_numpy(), yes, sides)
    limits = [
        _limit(inputs.iloc[:, place], low, high, inputs.columns[place] in parameters)
        for place, (low, high) in sides.items()
    ]
    inside = np.ones(len(yes), dtype=bool)
    for each in limits:
        inside &= inputs[each.column].between(each.low, each.high).to_numpy()
    hits = (yes & inside).sum()
    return Box(limits, float(hits / yes.sum()), float(hits / max(inside.sum(), 1)), trade_off)


def _without_chance(inputs: np.ndarray, yes: np.ndarray, edges: np.ndarray) -> dict[int, Any]:
    """Open the box's sides that may be chance, the weakest first; return the rest by strength.

    A side's quasi-p value is the chance of so many yeses if the box were only as dense as it is
    without that side. One at a time, since each side that goes makes the others count for more.
    """
    edges = edges.copy()
    while True:
        outside = np.array([inputs < edges[0], inputs > edges[1]])
        misses, chances = outside.sum(axis=(0, 2)), {}
        inside = yes[misses == 0]
        for side, place in np.argwhere(np.isfinite(edges)).tolist():
            wider = yes[misses == outside[side, :, place]]
            chances[side, place] = bdtrc(inside.sum() - 1, len(inside), wider.mean())
        order = sorted(chances, key=chances.__getitem__)
        if not order or chances[order[-1]] < _CHANCE:
            return {place: edges[:, place] for _, place in order}
        edges[order[-1]] = math.inf if order[-1][0] else -math.inf


def is_logarithmic(values: Any) -> bool:
    """Whether positive values crowd at the low end of their range, as on a log scale."""
    low, middle, high = np.quantile(values, [0, 0.5, 1])
    return bool(low > 0 and middle - low < 0.2 * (high - low))


def _sharpen(inputs: np.ndarray, yes: np.ndarray, sides: dict[int, Any]) -> None:
    """On a log scale one slice spans a wide factor, so move each edge to the best gap of all."""
    for place, edges in sides.items():
        if not is_logarithmic(inputs[:, place]):
            continue
        for side in np.flatnonzero(np.isfinite(edges)).tolist():
            before, edges[side] = edges[side], math.inf if side else -math.inf
            within = [(inputs[:, at] >= a) & (inputs[:, at] <= b) for at, (a, b) in sides.items()]
            rows = np.all(within, axis=0)
            # Outwards from the box, each value adds its runs to it.
            sign = 1 if side else -1
            values, group = np.unique(sign * inputs[rows, place], return_inverse=True)
            hits, runs = np.bincount(group, yes[rows]).cumsum(), np.bincount(group).cumsum()
            last = int(np.argmax(_merit(hits / yes.sum(), hits / runs)))
            gap = values[last : last + 2]
            edges[side] = math.sqrt(gap.prod()) if len(gap) == 2 else before


def as_numbers(parameters: pd.DataFrame) -> pd.DataFrame:
    """Floats only, as under pandas 3 its PRIM fails on others: a choice is a column per value."""
    choices = [name for name, each in parameters.items() if each.dtype.kind not in "fi"]
    worded = parameters.astype(dict.fromkeys(choices, str))
    return pd.get_dummies(worded, columns=choices, prefix_sep=" is ").astype(float)


def _limit(column: Any, low: float, high: float, is_number: bool) -> Limit:
    name = str(column.name)
    if not is_number:
        words = name if low > 0 else name.replace(" is ", " is not ", 1)
        return Limit(name, float(low > 0), float(low > 0), words)
    if (column % 1 == 0).all():
        low, high = np.ceil(low), np.floor(high)
    else:  # as they are shown, so that coverage and density are those of the box that is reported
        low, high = (_rounded(edge, column) for edge in (low, high))
    low, high = low + 0.0, high + 0.0  # or rounding would leave "-0"
    words = f"{name} from {low:.9g} to {high:.9g}"
    if math.isinf(low) or math.isinf(high):
        words = f"{name} at most {high:.9g}" if math.isinf(low) else f"{name} at least {low:.9g}"
    return Limit(name, float(low), float(high), words)


def _rounded(edge: float, column: Any) -> float:
    """To a hundredth of the range or less; on a log scale, of the edge itself."""
    size = np.ptp(column)
    if is_logarithmic(column) and math.isfinite(edge):
        size = min(size, edge)
    return float(np.round(edge, 2 - math.floor(math.log10(size)) + (column.nunique() < 50)))
