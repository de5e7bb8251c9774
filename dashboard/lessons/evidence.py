"""Lines and figures from the same runs: the first seed's, with the range over all seeds."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd

from abm.core.plot_style import PALETTE
from dashboard.shell.runs import Run
from dashboard.widgets.charts import Look, line_chart
from dashboard.widgets.quantities import quantity

#: One world, run once for each seed.
type Runs = Sequence[Run]
type Measure = Callable[[Run], pd.Series]
#: How to draw it, and its values by year for each seed.
type Curve = tuple[Look, Sequence[pd.Series]]

BLUE, ORANGE, GREEN = PALETTE[:3]
#: Those of the made-up world, in the unit of its page.
EMISSIONS = quantity("world", "world.emissions")


def column(name: str, factor: float = 1.0) -> Measure:
    return lambda run: factor * run.series(name)


def figure(values: Sequence[float], form: str, unit: str = "") -> str:
    """The first value, and the range of all if they differ as printed: `25 $ (25 to 105)`."""
    first, low, high = (format(each, form) for each in (values[0], min(values), max(values)))
    return f"{first} {unit}".strip() + ("" if low == high else f" ({low} to {high})")


def in_year(runs: Runs, measure: Measure, year: int, form: str, unit: str = "") -> str:
    return figure([measure(run)[year] for run in runs], form, unit)


def warming(runs: Runs) -> str:
    """In the last year, with the digits of Explore's headline."""
    return figure([run.last("warming") for run in runs], ".1f", "°C")


def curve(look: Look, runs: Runs, measure: Measure) -> Curve:
    return look, [measure(run) for run in runs]


def contrast(names: Sequence[str], measure: Measure, first: Runs, second: Runs) -> list[Curve]:
    looks = Look(names[0], BLUE), Look(names[1], ORANGE, "dashed")
    return [curve(looks[0], first, measure), curve(looks[1], second, measure)]


def chart(title: str, unit: str, curves: Sequence[Curve], until: int = 2100) -> dict[str, Any]:
    lines, bands = [], []
    for look, each_seed in curves:
        values = pd.concat(list(each_seed), axis=1).loc[:until]
        lines.append(drawn(look, values.iloc[:, 0]))
        low, high = values.min(axis=1), values.max(axis=1)
        if (high - low).max() > 1e-3 * high.abs().max():
            name = f"Range of {len(each_seed)} runs"
            bands.append({"name": name, "color": look.color, "points": _points(low, high)})
    decade = int(values.index[0]) // 10 * 10
    return line_chart(title, "Year", unit, lines) | {"bands": bands, "x_range": [decade, until]}


def marks(levels: Mapping[str, float]) -> dict[str, Any]:
    """Thresholds to add to a chart with `|`."""
    return {"marks": [{"y": value, "label": label} for label, value in levels.items()]}


def drawn(look: Look, values: pd.Series) -> dict[str, Any]:
    return {"name": look.name, "color": look.color, "dash": look.dash, "points": _points(values)}


def _points(*columns: pd.Series) -> list[list[float]]:
    """Four digits are all that a chart shows."""
    return [
        [round(year, 1), *(float(f"{value:.4g}") for value in values)]
        for year, *values in zip(columns[0].index.tolist(), *columns, strict=True)
    ]
