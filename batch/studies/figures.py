"""The figure of one outcome: how it is spread, what decides it, and where the answer is yes."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from abm.core.plot_style import PALETTE, style_axes
from abm.core.uncertainty import Uncertainty
from batch.studies.discovery import as_numbers, is_logarithmic
from batch.studies.findings import Finding

_MOST_BARS, _MOST_DOTS = 10, 4000
_FIELDS = dict(zip(("climate", "economic", "political", "social"), PALETTE, strict=False))
_GREY = "#999999"


def outcome_figure(findings: Sequence[Finding], known: Mapping[str, Uncertainty]) -> Figure | None:
    """From one outcome's findings, by scenario. The first scenario is the one explained."""
    first = findings[0]
    has_spread = not first.outcome.is_yes_or_no and any(
        len(np.unique(each.values[np.isfinite(each.values)])) > 4 for each in findings
    )
    has_box = first.box is not None and bool(first.box.limits)
    count = has_spread + (not first.ranking.empty) + 2 * has_box
    if not count:
        return None
    figure = Figure(figsize=(max(7, min(5.6 * count, 13)), 3.9), layout="constrained")
    panels = iter(figure.subplots(1, count, squeeze=False)[0])
    if has_spread:
        draw_spread(next(panels), findings)
    if not first.ranking.empty:
        draw_ranking(next(panels), first, known)
    if has_box:
        _draw_box(next(panels), first)
        _draw_trade_off(next(panels), first)
    return figure


def draw_spread(axes: Axes, findings: Sequence[Finding]) -> None:
    outcome = findings[0].outcome
    unit = f" ({outcome.unit})" if outcome.unit else ""
    style_axes(axes, "How it is spread", outcome.name + unit, "% of runs")
    numbers = np.concatenate([each.values[np.isfinite(each.values)] for each in findings])
    edges = np.histogram_bin_edges(numbers, min(40, max(5, int(len(findings[0].values) ** 0.5))))
    if (numbers % 1 == 0).all():  # or bins would hold unequal counts of whole numbers
        width = np.ceil(edges[1] - edges[0])
        edges = np.arange(edges[0] - 0.5, edges[-1] + width, width)
    lines, labels = [], []
    for number, finding in enumerate(findings):
        shares = 100 * np.histogram(finding.values[np.isfinite(finding.values)], edges)[0]
        look: Any = {"linewidth": 1.8} if number else {"fill": True, "alpha": 0.55}
        lines.append(
            axes.stairs(shares / len(finding.values), edges, color=PALETTE[number], **look)
        )
        never = f"never in {100 * finding.never:.3g}%" if finding.never else ""
        labels.append(": ".join(filter(None, [finding.scenario[:40], never])))
    if any(labels):
        axes.legend(lines, labels, frameon=False)


def draw_ranking(axes: Axes, finding: Finding, known: Mapping[str, Uncertainty]) -> None:
    title = f"What decides it ({finding.scenario[:24]})" if finding.scenario else "What decides it"
    style_axes(axes, title, "% of the variance that each explains alone", "")
    rows = finding.ranking[:_MOST_BARS][::-1]
    fields = [known[name].field if name in known else "" for name in rows["parameter"]]
    colours = [_FIELDS.get(each, _GREY if known else PALETTE[0]) for each in fields]
    axes.barh(rows["parameter"], 100 * rows["explained"].clip(lower=0), color=colours)
    axes.grid(axis="y", visible=False)
    if keys := [Patch(color=c, label=name) for name, c in _FIELDS.items() if name in fields]:
        axes.legend(handles=keys, frameon=False, loc="lower right")


def _draw_box(axes: Axes, finding: Finding) -> None:
    """Over its first two limits; with only one, over that and the next parameter in rank."""
    assert finding.box is not None
    runs = finding.runs[:: -(-len(finding.runs) // _MOST_DOTS)]
    inputs, yes = (
        as_numbers(runs.drop(columns=finding.outcome.name)),
        runs[finding.outcome.name] > 0,
    )
    sides = {each.column: (each.low, each.high) for each in finding.box.limits}
    names = dict.fromkeys([*sides, *finding.ranking["parameter"], *inputs])
    across, up = [name for name in names if name in inputs][:2]
    style_axes(axes, "Where it is yes, and the box", across, up)
    for rows, colour, label in ((~yes, "#c4c9cf", "no"), (yes, PALETTE[1], "yes")):
        axes.plot(inputs[across][rows], inputs[up][rows], ".", ms=3, color=colour, label=label)
    (left, right), (low, high) = (
        np.clip(sides.get(name, (-np.inf, np.inf)), inputs[name].min(), inputs[name].max())
        for name in (across, up)
    )
    for name, set_scale in ((across, axes.set_xscale), (up, axes.set_yscale)):
        if is_logarithmic(inputs[name]):
            set_scale("log")
    axes.add_patch(Rectangle((left, low), right - left, high - low, fill=False, lw=1.5, zorder=3))
    axes.legend(markerscale=3, loc="upper right")


def _draw_trade_off(axes: Axes, finding: Finding) -> None:
    assert finding.box is not None
    style_axes(axes, "Larger and smaller boxes", "Coverage, %", "Density, %")
    axes.plot(*100 * finding.box.trade_off.T, ".", color=_GREY, label="tried")
    axes.plot(100 * finding.box.coverage, 100 * finding.box.density, "o", color="k", label="chosen")
    axes.set(xlim=(0, 103), ylim=(0, 103))
    axes.legend(frameon=False, loc="lower left")
