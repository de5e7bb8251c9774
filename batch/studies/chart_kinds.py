"""The kinds of chart of one column of a sweep: fan, curve, heat map, scatter and Sobol bars."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from abm.core.declarations import Variable, value_text
from abm.core.plot_style import style_axes
from batch.sweeps.designs import Span
from batch.sweeps.experiment import Experiment
from batch.sweeps.layout import split_variable

_MOST_PANELS = 4  # regions or other entities
MOST_FANS = 5
_MOST_TICKS = 12


class Extract(NamedTuple):
    """The few rows that are drawn."""

    paths: pd.DataFrame  # every year of some points
    finals: pd.DataFrame  # the last year of every run
    means: pd.DataFrame  # the same, as a mean for each point


class Charts:
    """The charts of one column. `when` follows its title where that has one value per run."""

    def __init__(self, experiment: Experiment, name: str, variable: Variable, when: str) -> None:
        self.experiment, self.name = experiment, name
        self.variable, self.when = variable, when
        self.is_grid = experiment.settings["design"] == "grid"
        has_spread = experiment.replicates > 1 or not self.is_grid
        self.spread = ": median, and the middle 50 % and 90 % of runs" * has_spread
        has_scenarios = "scenario" in experiment.layout.parameters
        self.axes = [*experiment.design.axes, *["scenario"] * has_scenarios]

    def all(self, extract: Extract, sobol: pd.DataFrame) -> Iterator[tuple[str, Figure]]:
        paths, finals, means = extract
        if paths["year"].nunique() > 1:
            yield "fan", self._fan(paths)
        if self.is_grid or not self.experiment.outcomes:  # or those are drawn in its place
            yield from self.final(finals, means)
        if not sobol.empty and len(indices := sobol[sobol["variable"] == self.name]):
            self.when = f"in {indices['year'].max()}"
            yield "sobol", self.sobol(indices[indices["year"] == indices["year"].max()])

    def final(self, runs: pd.DataFrame, means: pd.DataFrame) -> list[tuple[str, Figure]]:
        """Its chart against the parameters, if any of them varies."""
        counts = {axis: means[axis].nunique() for axis in self.axes}
        varied = sorted((axis for axis in counts if counts[axis] > 1), key=lambda a: -counts[a])
        if not varied:
            return []
        if not self.is_grid:
            return [("scatter", self._scatter(means))]
        if len(varied) == 1:
            return [("curve", self._curve(runs, varied[0]))]
        return [("heatmap", self._heat_map(means, *varied))]

    def _fan(self, rows: pd.DataFrame) -> Figure:
        figure, panels = self._figure(rows, f"over time{self.spread}")
        for axes, own in panels:
            axes.set_xlabel("Year")
            for label, runs in self._fans(own):
                _band(axes, runs.groupby("year")[self.name], label)
        if panels and panels[0][0].lines:
            lines = panels[0][0].lines
            across = max(1, 90 // max(len(str(line.get_label())) + 8 for line in lines))
            figure.legend(handles=lines, loc="outside lower center", frameon=False, ncols=across)
        return figure

    def _fans(self, rows: pd.DataFrame) -> Iterator[tuple[str, pd.DataFrame]]:
        """A grid has one for each point, and a sample one for each of a few scenarios."""
        if self.is_grid:
            for point, runs in rows.groupby("point"):
                place = self.experiment.point(point).items()
                yield ", ".join(f"{n} = {_text(value)}" for n, value in place) or "all seeds", runs
        elif 1 < len(self.experiment.settings["scenarios"]) <= MOST_FANS:
            for name, runs in rows.groupby("scenario", sort=False):
                yield f"{runs['run'].nunique():,} runs of {_text(name)}", runs
        else:
            yield f"{rows['run'].nunique():,} runs across the design", rows

    def _curve(self, rows: pd.DataFrame, axis: str) -> Figure:
        figure, panels = self._figure(rows, self.when + self.spread)
        for axes, own in panels:
            self._label_x(axes, axis)
            if pd.api.types.is_float_dtype(own[axis]) or pd.api.types.is_integer_dtype(own[axis]):
                _band(axes, own.groupby(axis)[self.name], "")
                continue
            groups = own.groupby(axis, sort=False)[self.name]
            axes.boxplot([values for _, values in groups], whis=(5, 95), showfliers=False)
            places, labels = _ticks(list(groups.size().index))
            axes.set_xticks(places + 1, labels, rotation=20, ha="right")
        return figure

    def _heat_map(self, means: pd.DataFrame, across: str, up: str, *others: str) -> Figure:
        averaged = ", ".join(["seeds"] * (self.experiment.replicates > 1) + list(others))
        what = self.when + (f": mean over {averaged}" if averaged else "")
        figure, panels = self._figure(means, what)
        for axes, own in panels:
            grid = own.pivot_table(self.name, up, across, sort=False)
            grid = grid.reindex(index=_order(means[up]), columns=_order(means[across]))
            image = axes.imshow(grid, origin="lower", aspect="auto", interpolation="nearest")
            figure.colorbar(image, label=self.variable.unit)
            axes.grid(visible=False)
            axes.set(xlabel=self._axis_title(across), ylabel=self._axis_title(up))
            axes.set_xticks(*_ticks(list(grid.columns)), rotation=45, ha="right")
            axes.set_yticks(*_ticks(list(grid.index)))
        return figure

    def _scatter(self, means: pd.DataFrame) -> Figure:
        columns = min(len(self.axes), 4)
        rows = math.ceil(len(self.axes) / columns)
        figure = Figure(figsize=(max(6, 3.2 * columns), 2.6 * rows + 0.6), layout="constrained")
        figure.suptitle(f"{self.variable.title} {self.when} at each point", wrap=True)
        entities = self._entities(means)
        for position, axis in enumerate(self.axes):
            axes = figure.add_subplot(rows, columns, position + 1)
            style_axes(axes, "", "", self.variable.unit if position % columns == 0 else "")
            self._label_x(axes, axis)
            if axes.get_xscale() == "linear" and pd.api.types.is_float_dtype(means[axis]):
                axes.locator_params("x", nbins=4)
            for name, own in entities:
                axes.plot(own[axis], own[self.name], ".", markersize=3, alpha=0.5, label=name)
        if len(entities) > 1:
            figure.legend(
                handles=axes.lines, loc="outside right upper", frameon=False, markerscale=3
            )
        return figure

    def sobol(self, indices: pd.DataFrame) -> Figure:
        what = f"{self.when}: Sobol indices with 95 % intervals"
        if "scenario" in indices:
            indices = indices[indices["scenario"] == indices["scenario"].iloc[0]]
            what += f", {indices['scenario'].iloc[0]}"
        figure, panels = self._figure(indices, what)
        for axes, own in panels:
            own, places = own.sort_values("total"), np.arange(len(own))
            for column, label, shift in (("total", "In all", 0.2), ("first_order", "Alone", -0.2)):
                margin = own[f"{column}_high"] - own[column]
                axes.barh(places + shift, own[column], 0.4, xerr=margin, label=label)
            axes.set_yticks(places, own["parameter"])
            axes.set(xlabel="Share of the variance", ylabel="")
            axes.legend(frameon=False, loc="lower right")
        return figure

    def _entities(self, rows: pd.DataFrame) -> list[tuple[str, pd.DataFrame]]:
        """A world variable is repeated in each entity's rows, so one entity's are enough."""
        if "name" not in rows:
            return [("", rows)]
        groups = [(str(name), own) for name, own in rows.groupby("name", sort=False)]
        if split_variable(self.name)[0]:
            return groups[:_MOST_PANELS]
        keys = [key for key in ("run", "point", "parameter", "year") if key in rows]
        return [("", rows.drop_duplicates(keys))]

    def _figure(self, rows: pd.DataFrame, what: str) -> tuple[Figure, list[tuple[Axes, Any]]]:
        entities = self._entities(rows)
        figure = Figure(figsize=(3 + 4.5 * max(1, len(entities)), 5), layout="constrained")
        figure.suptitle(f"{self.variable.title} {what}", fontsize=11, wrap=True)
        panels = []
        for position, (name, own) in enumerate(entities, start=1):
            axes = figure.add_subplot(1, len(entities), position)
            style_axes(axes, name, "", self.variable.unit)
            panels.append((axes, own))
        return figure, panels

    def _label_x(self, axes: Axes, axis: str) -> None:
        axes.set_xlabel(self._axis_title(axis))
        span = self.experiment.design.axes.get(axis)
        if isinstance(span, Span) and span.is_log:
            axes.set_xscale("log")
            axes.xaxis.set_major_formatter("{x:g}")
            axes.xaxis.set_minor_formatter("{x:g}" if span.end < 10 * span.start else "")

    def _axis_title(self, axis: str) -> str:
        declared = self.experiment.offer.declared.get(axis)
        return f"{axis} ({declared.unit})" if declared and declared.unit else axis


def _band(axes: Axes, groups: Any, label: str) -> None:
    median = groups.median()
    marker = "." if len(median) < 20 else ""
    [line] = axes.plot(median.index, median, label=label, marker=marker)
    for share in (0.05, 0.25):
        low, high = groups.quantile(share), groups.quantile(1 - share)
        axes.fill_between(median.index, low, high, color=line.get_color(), alpha=0.15, linewidth=0)


def _order(values: pd.Series) -> np.ndarray:
    """Numbers by size, names as they were listed."""
    return np.unique(values) if pd.api.types.is_numeric_dtype(values) else values.unique()


def _ticks(values: Sequence[Any]) -> tuple[np.ndarray, list[str]]:
    places = np.arange(0, len(values), math.ceil(len(values) / _MOST_TICKS))
    return places, [_text(values[place]) for place in places.tolist()]


def _text(value: Any) -> str:
    return f"{value:.4g}" if isinstance(value, float) else value_text(value)[-40:]
