"""The paper's eight figures, redrawn from the model with the exact solutions laid over them."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from abm.core.plot_style import PALETTE, style_axes, style_time_axes
from abm.madiams.model import MadiamsModel
from abm.madiams.variables import WORLD
from batch.validation.reproduction import madiams_exact as exact
from batch.validation.reproduction.madiams_cases import VARIANTS, run
from batch.validation.reproduction.section import Plate


def plates(runs: Mapping[str, MadiamsModel]) -> list[Plate]:
    """`runs` are the paper's cases, by label."""

    def drawn(third: str, *labels: str) -> Figure:
        return _paths({label: runs[label] for label in labels}, third)

    shares = drawn("", "overproduction", "balance", "overconsumption")
    shares.axes[1].set_ylim(0, 0.5)  # the surplus would dwarf the other two
    focus, node = drawn("goods_share", "focus"), drawn("goods_share", "node")
    _mark(focus.axes[2], exact.stocks_fixed_point(runs["focus"].parameters), "eq. 21")
    _mark(node.axes[2], exact.stocks_fixed_point(runs["node"].parameters), "eq. 21")
    for axes in node.axes[:2]:
        axes.set_yscale("log")
    flows, p = drawn("goods_share", "flows"), runs["flows"].parameters
    _mark(flows.axes[1], p.initial_unsold_goods + exact.flows_bound(p), "bound of eq. 41")
    slump = runs["recession"]
    balance = run(
        "basic", consumption_share=0.6, depreciation=slump.parameters.depreciation, end_year=50
    )
    recession = _paths({"recession": slump, "balance": balance}, "employment")
    recession.axes[1].set_ylim(0, 0.2)
    return [
        Plate(
            "Figure 1. Fixed shares: 60 % of output is made for consumers, who buy 59, 60 or 61 %. "
            "Capital is the same in all three. Overconsumption empties the warehouse.",
            shares,
        ),
        Plate("Figure 2. Stocks control at λ_G = 0.2: a damped cycle.", focus),
        Plate("Figure 3. Stocks control at λ_G = 0.001: a node, approached slowly.", node),
        Plate("Figure 4. Flows control: the surplus fades and the stock levels off.", flows),
        Plate("Figure 5. Negotiated wages.", drawn("consumption", "wages")),
        Plate("Figure 6. A Walrasian price.", drawn("price", "walras")),
        Plate("Figure 7. Employment falls to 0.95 in year 20, beside balanced growth.", recession),
        Plate(
            "Figure 8. The function f(z) for a = 0.2. The model's line is the capital of figure 7, "
            "rescaled by eq. 74.",
            _recession_curve(slump),
        ),
        Plate(
            "Not drawn in the paper: a boom and a bust, from prices 0.01 above and below the "
            "fixed point (eq. 83).",
            drawn("price", "boom", "bust"),
        ),
    ]


def _paths(runs: Mapping[str, MadiamsModel], third: str) -> Figure:
    """Capital, unsold goods and the variant's third variable, side by side."""
    variables = [each for each in WORLD if each.name in ("capital", "unsold_goods", third)]
    figure = _figure(len(variables))
    for axes, variable in zip(figure.axes, variables, strict=True):
        style_time_axes(axes, variable)
    for model, colour in zip(runs.values(), PALETTE, strict=False):
        world = model.tables()["world"]
        years = world["year"].to_numpy(float)
        solution = VARIANTS[model.preset].path(model.parameters, years)
        for axes, variable in zip(figure.axes, variables, strict=True):
            _overlay(axes, colour, years, world[variable.name], years, solution.get(variable.name))
    _legend(figure, [f"model, {label}" for label in runs] if len(runs) > 1 else ["model"])
    return figure


def _recession_curve(model: MadiamsModel) -> Figure:
    p, figure = model.parameters, _figure(1)
    axes = figure.axes[0]
    style_axes(axes, "f(z) = a ln z − z + 1", "Unemployment z = 1 − ξ", "f(z)")
    world = model.tables()["world"].query("employment < 1")
    jobless, capital = 1 - world["employment"].to_numpy(), world["capital"].to_numpy()
    rescaled = (capital - capital[0]) / exact.recession_scale(p)
    rescaled += exact.recession_curve(p, jobless[0])
    grid = np.geomspace(0.003, 1, 200)
    _overlay(axes, PALETTE[0], jobless, rescaled, grid, exact.recession_curve(p, grid))
    peak = exact.peak_unemployment(p)
    axes.axvline(peak, color="grey", linestyle=":")
    axes.annotate(" z = a", (peak, 0.05), xycoords=("data", "axes fraction"), color="dimgrey")
    _legend(figure, ["model"])
    return figure


def _figure(panels: int) -> Figure:
    figure = Figure(figsize=(11, 3.3))
    figure.subplots(1, panels)
    side = 0.25 if panels == 1 else 0.0
    figure.subplots_adjust(0.07 + side, 0.24, 0.98 - side, 0.91, wspace=0.3)
    return figure


def _overlay(
    axes: Axes, colour: str, x: object, y: object, exact_x: object, exact_y: object
) -> None:
    axes.plot(np.asarray(x), np.asarray(y), color=colour, linewidth=4, alpha=0.55)
    if exact_y is not None:
        axes.plot(np.asarray(exact_x), np.asarray(exact_y), "k--", linewidth=1)


def _mark(axes: Axes, level: float, label: str) -> None:
    line = axes.axhline(level, color=PALETTE[1], linestyle=":")
    axes.legend([line], [label], frameon=False, fontsize=9, loc="lower right")


def _legend(figure: Figure, labels: list[str]) -> None:
    lines = [Line2D([], [], color=c, linewidth=4, alpha=0.55) for c in PALETTE[: len(labels)]]
    lines.append(Line2D([], [], color="black", linestyle="--", linewidth=1))
    figure.legend(lines, [*labels, "exact solution"], loc="lower center", ncols=4, frameon=False)
