"""The main figures of Roorda (2008), redrawn from the model. Their numbers are the thesis's."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from abm.core.plot_style import PALETTE, style_axes
from abm.susclime.model import SusclimeModel
from batch.validation.reproduction.section import Plate
from batch.validation.reproduction.susclime_tables import (
    REGIONS,
    TABLE_YEARS,
    Experiments,
    held_out_rows,
    published_rows,
)
from submodels.susclime import curves

_CONSUMPTION = "goods/person/yr"
_DEPLETION = {
    "2a": "no policy",
    "2b": "half subsidy",
    "2c": "full subsidy",
    "2d": "20-year agent",
    "2e": "40-year agent",
}
_CLIMATE = {
    "3a": "no policy",
    "3b": "half tax",
    "3c": "full tax",
    "3d": "20-year agent",
    "3e": "40-year agent",
}
_COMBINED = {
    "4a": "no policy",
    "4b": "full subsidy",
    "4c": "full tax",
    "4d": "subsidy agent",
    "4e": "tax agent",
}


def plates(runs: Experiments) -> list[Plate]:
    dots = "Dots are the published percentages, applied to the computed baseline."
    return [
        Plate(
            "The three reconstructed curves (figures 6 and 19). Dots are heights the text gives.",
            _curves(runs),
        ),
        Plate("The economy without energy, from four starts (figures 14 and 15).", _economy(runs)),
        Plate("Energy when the resource is scarce, without policy (figure 35).", _energy(runs)),
        Plate(
            f"Depletion and subsidies (figures 43, 58 and 59). {dots}",
            _experiments(runs, _DEPLETION),
        ),
        Plate(
            f"Climate change and taxes (figures 46, 61 and 62). {dots}",
            _experiments(runs, _CLIMATE),
        ),
        Plate(
            f"Depletion and climate change together (figures 51, 64 and 65). {dots} Nothing was "
            "fitted to these runs.",
            _experiments(runs, _COMBINED),
        ),
        Plate(
            "What the 40-year tax agent weighs, by the year it decides for (compare figures 56 "
            "and 57). Dots are its choices: little tax or all of it.",
            _objectives(runs),
        ),
    ]


def _panels(n_rows: int, n_columns: int) -> tuple[Figure, Any]:
    figure = Figure(figsize=(10, 3.2 * n_rows), layout="constrained")
    return figure, figure.subplots(n_rows, n_columns)


def _by_region(
    runs: Experiments, row: Any, what: str, unit: str
) -> Iterator[tuple[str, Axes, Any]]:
    """Each region with its styled axes and the years to plot against."""
    for region, axes in zip(REGIONS, row, strict=True):
        style_axes(axes, f"{what}, {region} region", "Year", unit)
        yield region, axes, runs.path("year", "1", region)


def _curves(runs: Experiments) -> Figure:
    figure, row = _panels(1, 3)
    table = runs.model("1", "poor").curves
    panels: tuple[tuple[int, str, str, float, dict[float, float]], ...] = (
        (curves.CAPITAL, "ψ", "Production capital per worker", 140, {6.4: 0.09, 64: 0.86, 120: 1}),
        (curves.WELFARE, "ξ", "Consumption ÷ production capital", 2.4, {1: 0.87, 2: 1}),
        (curves.SHORTAGE, "f", "Energy supply ÷ demand", 1.2, {0.3: 0.45, 0.56: 0.65, 1: 1}),
    )
    for axes, (curve, symbol, label, end, given) in zip(row, panels, strict=True):
        style_axes(axes, f"Multiplier {symbol}", label, "")
        ratios = np.linspace(0, end, 200)
        axes.plot(ratios, [curves.height(table, curve, ratio) for ratio in ratios])
        axes.plot(list(given), list(given.values()), "o")
        axes.set_ylim(0, 1.05)
    return figure


def _economy(runs: Experiments) -> Figure:
    figure, row = _panels(1, 3)
    panels = {
        "consumption": _CONSUMPTION,
        "labour_productivity": "goods/worker/yr",
        "savings_rate": "",
    }
    years = runs.path("year", "1", "poor")
    for axes, (column, unit) in zip(row, panels.items(), strict=True):
        style_axes(axes, column.replace("_", " ").capitalize(), "Year", unit)
        for capital in (1.6, 6.4, 16, 64):
            values = runs.path(column, "1", "poor", energy=False, poor_capital=capital)
            axes.plot(years, values, label=f"{capital:g}")
    row[0].legend(title="Capital per person", frameon=False, fontsize=8)
    return figure


def _energy(runs: Experiments) -> Figure:
    figure, row = _panels(1, 2)
    for region, axes, years in _by_region(runs, row, "Energy", "thousand energy/yr"):
        fossil, renewable, demand, gain = (
            runs.path(column, "2a", region)
            for column in ("fossil_use", "renewable_capacity", "energy_demand", "efficiency_gain")
        )
        layers = np.array([fossil, renewable, demand * gain / (1 - gain)]) / 1000
        axes.stackplot(years, layers, labels=["fossil", "renewable", "saved"], alpha=0.7)
        axes.plot(years, demand / (1 - gain) / 1000, "k", label="demand before savings")
    row[0].legend(frameon=False, fontsize=8, loc="upper left")
    return figure


def _experiments(runs: Experiments, labels: Mapping[str, str]) -> Figure:
    figure, (top, bottom) = _panels(2, 2)
    published = published_rows() | held_out_rows()
    rows = np.subtract(TABLE_YEARS, SusclimeModel.start_year)
    for region, axes, years in _by_region(runs, top, "Consumption", _CONSUMPTION):
        baseline = runs.path("consumption", "1", region)
        axes.plot(years, baseline, ":", color="grey", label="1: baseline")
        for colour, (name, label) in zip(PALETTE, labels.items(), strict=False):
            values = runs.path("consumption", name, region)
            axes.plot(years, values, color=colour, label=f"{name}: {label}")
            if (name, region) in published:
                theirs = baseline[rows] * published[name, region] / 100
                axes.plot(TABLE_YEARS, theirs, "o", color=colour, markersize=4)
    top[0].legend(frameon=False, fontsize=8)
    for region, axes, years in _by_region(runs, bottom, "Agents' tax or subsidy", "% of maximum"):
        for colour, name in list(zip(PALETTE, labels, strict=False))[3:]:
            level = runs.path("subsidy", name, region) + runs.path("tax", name, region)
            axes.plot(years, 100 * level, color=colour)
        axes.set_ylim(-4, 104)
    return figure


def _objectives(runs: Experiments) -> Figure:
    figure, row = _panels(1, 2)
    for region, axes in zip(REGIONS, row, strict=True):
        title = f"Consumption at the horizon, {region} region"
        style_axes(axes, title, "Tax, % of maximum", "% of that without tax")
        decisions = runs.model("3e", region).regions[0].decisions
        for year in (1990, 1995, 2000):
            options = decisions[year].options
            taxes = [100 * option.levels["tax"] for option in options]
            values = [100 * option.objective / options[0].objective for option in options]
            chosen = int(np.argmax(values))
            axes.plot(taxes, values, "-o", markevery=[chosen], label=str(year + 5))
    row[0].legend(frameon=False, fontsize=8)
    return figure
