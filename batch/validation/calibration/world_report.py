"""A fit of the coupled world as a scenario, as text and as a plot."""

import re

from matplotlib.figure import Figure

from abm.core.plot_style import style_time_axes
from abm.core.scenario import Scenario
from abm.world.limits import START_YEAR
from abm.world.model import VARIABLES, WorldEarthModel
from abm.world.plausibility import implausible_parameters
from batch.validation.calibration.world import PRESET, Fit

_VARIABLES = {variable.name: variable for variable in VARIABLES["world"]}


def fitted_scenario(fit: Fit) -> Scenario:
    description = f"The coupled world, fitted to observations up to {fit.observations.last_year}"
    return Scenario("world", PRESET, description=description, parameters=fit.parameters)


def scenario_text(fit: Fit) -> str:
    """The scenario, with comments that say where its observations came from."""
    lines = (re.sub(r"[\x00-\x1f\x7f]", " ", line) for line in fit.observations.understood)
    return fitted_scenario(fit).to_toml() + "\n" + "".join(f"# {line}\n" for line in lines)


def fit_lines(fit: Fit) -> list[str]:
    lines = ["Fitted parameters"]
    lines += [f"  {name} = {value:g}" for name, value in fit.parameters.items()]
    lines.append("Model less observation, for the mean of five seeds without policy")
    for name, observed in fit.observations.series.items():
        error = fit.century.loc[observed.index, name] - observed
        worst, unit = error.abs().idxmax(), _VARIABLES[name].unit
        lines.append(
            f"  {name}: mean {error.mean():+.2g}, worst {error[worst]:+.2g} {unit} in {worst}"
        )
    end = fit.century.iloc[-1]
    lines.append(
        f"In 2100, without policy: {end['warming']:.1f} K, {end['co2_ppm']:.0f} ppm, "
        f"{end['population'] / 1e9:.1f} billion people"
    )
    if rows := fit.observations.earlier_rows:
        lines.append(
            f"{rows} years lie before {START_YEAR}, when the model starts, and were not fitted."
        )
    fitted = WorldEarthModel.resolve(PRESET, fit.parameters)
    lines += [f"Warning: {doubt}" for doubt in implausible_parameters(fitted)]
    if fit.strained:
        lines.append(
            f"Warning: the data push {', '.join(fit.strained)} far from plausible values. "
            "Check the units: ppm, GtC a year, people, and K above 1850-1900."
        )
    return lines


def fit_figure(fit: Fit) -> Figure:
    """Above, the observed years; below, the whole century, where a silly future would show."""
    series = fit.observations.series
    figure = Figure(figsize=(max(7, 3.4 * len(series)), 6), layout="constrained")
    figure.suptitle("The fit (above) and where it leads without policy (below)")
    rows = figure.subplots(2, len(series), squeeze=False)
    for row, last_year in zip(rows, (fit.observations.last_year, 2100), strict=True):
        for axes, (name, observed) in zip(row, series.items(), strict=True):
            style_time_axes(axes, _VARIABLES[name])
            axes.plot(fit.century.loc[:last_year, name], label="Model")
            axes.plot(observed, "o", markersize=3, label="Observed")
            axes.locator_params("x", nbins=4, integer=True)
    rows[0, 0].legend(frameon=False)
    return figure
