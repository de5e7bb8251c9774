"""Earth's climate, its answer to a price and its hindcasts, drawn beside their yardsticks."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from abm.core.plot_style import PALETTE, style_axes, style_time_axes
from abm.earth.model import EarthModel
from abm.earth.record import observed_bloc_co2
from abm.earth.start import start_years
from batch.validation.reproduction.earth_accounts import priced
from batch.validation.reproduction.earth_climate import assessed, from_1750, from_file, title
from batch.validation.reproduction.earth_economy import hindcast
from batch.validation.reproduction.earth_runs import record, shared_run
from batch.validation.reproduction.section import Plate

_VARIABLES = {variable.name: variable for variable in EarthModel.variables["world"]}


def plates() -> list[Plate]:
    return [
        Plate(
            "The climate alone, fitted to the record (dots) and to AR6's twenty-year means "
            "(squares). The SSPs are run through emissions_file.",
            _climate(),
        ),
        Plate(
            "Worldwide carbon prices. The round ones are reached in 2030 and then held. Black "
            "bars are the ranges for below-2k in 2050, and for current policies' warming in 2100.",
            _prices(),
        ),
        Plate(
            "Each bloc's fossil CO2 in Gt a year, run from earlier years' figures. Two parameters "
            "were chosen on these runs. No axis starts at zero.",
            _hindcasts(),
        ),
    ]


def _panel(axes: Axes, name: str) -> None:
    style_time_axes(axes, _VARIABLES[name])
    if name in (observed := record()):
        axes.plot(observed[name].dropna(), ".", color="black", markersize=3, label="observed")


def _climate() -> Figure:
    figure = Figure(figsize=(10, 3.4), layout="constrained")
    co2, warming, future = figure.subplots(1, 3)
    for axes, name in ((co2, "co2_ppm"), (warming, "warming")):
        _panel(axes, name)
        axes.plot(from_1750("ssp245")[name][record().index], label="run from 1750")
    co2.legend(frameon=False)
    _panel(future, "warming")
    for scenario, rows in assessed().groupby("scenario"):
        (line,) = future.plot(from_file(scenario).warming, label=title(scenario))
        middle = (rows.first_year + rows.last_year) / 2
        future.plot(middle, rows.warming, "s", color=line.get_color(), markersize=5)
    future.legend(frameon=False, fontsize=8)
    return figure


def _prices() -> Figure:
    figure = Figure(figsize=(10, 6), layout="constrained")
    runs = {"current policies": shared_run(), "below-2k": shared_run("below-2k")}
    runs |= {f"{price} $/t": priced(price) for price in (25, 100, 500)}
    co2, methane = record().loc[2019, ["fossil_co2", "methane"]]
    ranges = {
        "fossil_co2": (2050, 0.2 * co2, 0.48 * co2),
        "methane": (2050, 0.36 * methane, 0.71 * methane),
        "warming": (2100, 2.5, 3.0),
        "policy_cost_share": (2050, 0.008, 0.027),
    }
    for axes, (name, bar) in zip(figure.subplots(2, 2).flat, ranges.items(), strict=True):
        _panel(axes, name)
        for label, run in runs.items():
            axes.plot(run.world[name], label=label)
        axes.vlines(*bar, color="black", linewidth=2)
    figure.axes[2].legend(frameon=False, fontsize=8)
    return figure


def _hindcasts() -> Figure:
    figure = Figure(figsize=(10, 6.5), layout="constrained")
    observed = observed_bloc_co2()
    for axes, bloc in zip(figure.subplots(3, 4).flat, observed, strict=True):
        style_axes(axes, "", "", "")
        axes.set_title(bloc, loc="left", fontsize=9)
        axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 10]))
        axes.plot(observed[bloc], ".", color="black", markersize=3, label="observed")
        for year, colour in zip(start_years()[:-1], PALETTE, strict=False):
            axes.plot(hindcast(year)[bloc], color=colour, label=f"from {year}")
    figure.legend(*axes.get_legend_handles_labels(), loc="outside lower center", ncols=4)
    return figure
