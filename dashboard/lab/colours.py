"""Colours for any attribute: switches, names and numbers."""

import math
from collections.abc import Sequence
from functools import cache
from numbers import Real
from typing import Any

import numpy as np
from matplotlib.colors import LinearSegmentedColormap, to_hex

from abm.core.plot_style import PALETTE
from dashboard.lab.shared import text_of, ticks

_YES, _NO, _NONE = "#1f6fba", "#f4a456", "#5b6875"
#: From orange to blue, and from pale to dark red; colour-blind readers can tell both apart.
_TWO_SIDED = (
    "#b0501a",
    "#de7a2c",
    "#f4a456",
    "#fbd9a7",
    "#cfe8f3",
    "#8cc8e6",
    "#4a9fd4",
    "#1f6fba",
)
_RISING = ("#fff3c9", "#fee191", "#fec561", "#fd9f44", "#f7742f", "#e5452a", "#c01a27", "#8a0b26")
#: The least that a scale spans, by the attribute's name or unit, so that it need not grow at once.
_SPANS = {"friendly_share": 1.0, "friendly": 1.0, "mandate": 1.0, "K": 4.0, "$/t CO2": 200.0}


class Scale:
    """One attribute's colours. It widens as values leave it and never narrows, so that a colour
    keeps its meaning while the model runs.
    """

    def __init__(self, name: str, unit: str) -> None:
        self.name = name
        self.low, self.high = math.inf, -math.inf
        if span := _SPANS.get(name) or _SPANS.get(unit):
            self.low, self.high = 0.0, span
        self.names: dict[str, str] = {}

    def colour(self, values: Sequence[Any]) -> dict[str, Any]:
        """`colours` and `readings` for the values, and a `legend` of colours with their labels."""
        given = [each for each in values if each is not None]
        if all(isinstance(each, bool | np.bool_) for each in given):
            values = [each if each is None else bool(each) for each in values]
            colours = [_NONE if each is None else _YES if each else _NO for each in values]
            legend: dict[str, Any] = {"keys": [[_YES, "yes"], [_NO, "no"]]}
        elif all(isinstance(each, Real) for each in given):
            colours, legend = self._of_numbers(np.array(values, dtype=float))
        else:
            for text in map(str, given):
                self.names.setdefault(text, PALETTE[len(self.names) % len(PALETTE)])
            colours = [_NONE if each is None else self.names[str(each)] for each in values]
            present = sorted(set(map(str, given)))
            legend = {"keys": [[self.names[each], each] for each in present[: len(PALETTE)]]}
        readings = ["no value" if each is None else text_of(each) for each in values]
        return {"colours": colours, "readings": readings, "legend": legend}

    def _of_numbers(self, values: np.ndarray) -> tuple[list[str], dict[str, Any]]:
        known = np.isfinite(values)
        self.low = min(self.low, values[known].min(initial=math.inf))
        self.high = max(self.high, values[known].max(initial=-math.inf))
        low, high = (self.low, self.high) if self.low <= self.high else (0.0, 1.0)
        has_sides = low < 0 < high
        if has_sides:
            reach = ticks(5, 0, max(-low, high))
            edges = np.append(-reach[:0:-1], reach)
        else:
            edges = ticks(10, low, high if high > low else low + 1)
        ramp = _TWO_SIDED if has_sides or self.name.startswith("friendly") else _RISING
        steps = _steps(ramp, len(edges) - 1)
        places = np.searchsorted(edges[1:-1], values, side="right").tolist()
        colours = [steps[at] if ok else _NONE for at, ok in zip(places, known, strict=True)]
        return colours, {"steps": steps, "edges": [f"{each + 0.0:.3g}" for each in edges.round(15)]}


@cache
def _steps(ramp: tuple[str, ...], count: int) -> list[str]:
    shades = LinearSegmentedColormap.from_list("", ramp)
    return [to_hex(shades(each)) for each in np.linspace(0, 1, count)]
