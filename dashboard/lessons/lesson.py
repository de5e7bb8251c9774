"""What a lesson is made of."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from batch.runs.plot_style import PALETTE
from dashboard.compute.runs import Run
from dashboard.compute.setup import Setup
from dashboard.view.charts import BASELINE, Look, time_chart
from dashboard.view.quantities import quantity
from dashboard.view.world_controls import WORLD_CHARTS


@dataclass(frozen=True)
class Finding:
    """`answer` is the position of the prediction that the runs bear out."""

    answer: int
    charts: Sequence[Mapping[str, Any]]
    what_happened: str
    why: str


@dataclass(frozen=True)
class Lesson:
    name: str
    title: str
    situation: str
    question: str
    predictions: Sequence[str]
    #: The worlds to run, by the names they have on the charts.
    worlds: Mapping[str, Setup]
    #: Takes the runs in that order.
    read: Callable[..., Finding]
    try_next: str


def world(preset: str, **changes: Any) -> Setup:
    return Setup("world", preset, changes=tuple(changes.items()))


def looks(names: Sequence[str]) -> list[Look]:
    """The last world is the one to compare with."""
    styles = [(PALETTE[0], "solid"), (PALETTE[1], "dotted")][: len(names) - 1]
    styles.append((BASELINE.color, BASELINE.dash))
    return [Look(name, *style) for name, style in zip(names, styles, strict=True)]


def compare(key: str, names: Sequence[str], *runs: Run, title: str = "") -> dict[str, Any]:
    charted = quantity("world", key, title or WORLD_CHARTS.get(key, ""))
    return time_chart(charted, dict(zip(looks(names), runs, strict=True)))
