"""Descriptions of charts and headlines, which `we-chart.vue` and `we-headline.vue` draw."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Self

import pandas as pd

from abm.core.plot_style import PALETTE
from dashboard.shell.runs import Run
from dashboard.widgets.quantities import Quantity

GREY = "#6B7280"


@dataclass(frozen=True)
class Look:
    """How one run is drawn. Dashes tell runs apart where colours are not seen or are taken."""

    name: str
    color: str
    dash: str = "solid"

    def named(self, name: str) -> Self:
        return replace(self, name=name)


CURRENT = Look("This run", PALETTE[0])
PINNED = Look("Pinned", PALETTE[1], "dotted")
BASELINE = Look("Baseline", GREY, "dashed")


def rounded(value: float) -> float | None:
    """Enough digits for any chart; `None` leaves a gap."""
    if type(value) is int:
        return value
    return float(f"{value:.6g}") if math.isfinite(value) else None


def line(look: Look, x: Iterable[float], y: Iterable[float]) -> dict[str, Any]:
    points = [[rounded(a), rounded(b)] for a, b in zip(x, y, strict=True)]
    return {"name": look.name, "color": look.color, "dash": look.dash, "points": points}


def series_line(look: Look, values: pd.Series) -> dict[str, Any]:
    return line(look, values.index.tolist(), values.tolist())


def line_chart(
    title: str, x_label: str, y_label: str, lines: Sequence[Mapping[str, Any]]
) -> dict[str, Any]:
    return {"title": title, "x_label": x_label, "y_label": y_label, "lines": list(lines)}


def time_chart(quantity: Quantity, runs: Mapping[Look, Run]) -> dict[str, Any]:
    """A line per run. Where there are regions, the colour tells the region and the dash the run."""
    colors: dict[str, str] = {}
    by_region = len({name for run in runs.values() for name in quantity.names(run)}) > 1
    lines = []
    for look, run in runs.items():
        for name in quantity.names(run):
            own = look
            if name is not None and by_region:
                color = colors.setdefault(name, PALETTE[len(colors) % len(PALETTE)])
                own = Look(f"{name}: {look.name}" if len(runs) > 1 else name, color, look.dash)
            lines.append(series_line(own, quantity.of(run, name)))
    chart = line_chart(quantity.title, "Year", quantity.unit, lines)
    if colors:
        chart["legend"] = [{"name": name, "color": color} for name, color in colors.items()]
        if len(runs) > 1:
            chart["legend"] += [{"name": k.name, "color": GREY, "dash": k.dash} for k in runs]
    return chart | {"meaning": quantity.meaning}


def with_marks(chart: dict[str, Any], column: str) -> dict[str, Any]:
    """Mark today and, for warming since before industry, the limits of the Paris Agreement."""
    marks: list[dict[str, Any]] = [{"x": date.today().year, "label": "Today"}]
    if column == "warming":
        marks += [{"y": limit, "label": f"{limit:g} °C", "color": "#A33B00"} for limit in (1.5, 2)]
    return chart | {"marks": marks}


def ensemble_chart(quantity: Quantity, ensembles: Mapping[Look, Sequence[Run]]) -> dict[str, Any]:
    """For a quantity of the world: each ensemble's mean as a line, in the band of its range."""
    frames = {
        look: pd.concat([quantity.of(run) for run in runs], axis=1)
        for look, runs in ensembles.items()
    }
    lines = [series_line(look, frame.mean(axis=1)) for look, frame in frames.items()]
    bands = [
        shade(f"Range of {frame.shape[1]} runs", look.color, frame.min(axis=1), frame.max(axis=1))
        for look, frame in frames.items()
        if frame.shape[1] > 1
    ]
    return line_chart(quantity.title, "Year", quantity.unit, lines) | {"bands": bands}


def shade(name: str, color: str, low: pd.Series, high: pd.Series) -> dict[str, Any]:
    """One of a chart's `bands`."""
    rows = zip(low.index, low, high, strict=True)
    return {"name": name, "color": color, "points": [list(map(rounded, row)) for row in rows]}


def band(quantity: Quantity, ensemble: Sequence[Run]) -> list[dict[str, Any]]:
    """The lowest and highest value of each year over several runs."""
    bands = []
    for position, name in enumerate(quantity.names(ensemble[0])):
        values = pd.concat([quantity.of(run, name) for run in ensemble], axis=1)
        color = PALETTE[position % len(PALETTE)]
        bands.append(
            shade(f"Range of {len(ensemble)} seeds", color, values.min(axis=1), values.max(axis=1))
        )
    return bands


def headline(
    label: str, unit: str, runs: Mapping[Look, Run], figure: Callable[[Run], str]
) -> dict[str, Any]:
    """The first run's figure, large, with those of the others below it."""
    first, *others = runs.items()
    return {
        "label": label,
        "value": figure(first[1]),
        "unit": unit,
        "others": [
            {"name": look.name, "color": look.color, "dash": look.dash, "value": figure(run)}
            for look, run in others
        ],
        "notes": [],
    }
