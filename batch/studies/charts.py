"""Choosing and writing the charts of a finished sweep."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import pandas as pd
from matplotlib import rc_context
from matplotlib.figure import Figure

from abm.core.declarations import Variable
from batch.runs.atomic import whole_file
from batch.studies.chart_kinds import MOST_FANS, Charts, Extract
from batch.studies.statistics import point_means
from batch.sweeps.experiment import Experiment
from batch.sweeps.outcomes import Outcome
from batch.sweeps.results import Results

_MOST_VARIABLES = 6
_MOST_POOLED_POINTS = 500
_MOST_LEADING = 4  # parameters against which an outcome is drawn


def write_charts(experiment: Experiment, results: Results, sobol: pd.DataFrame) -> list[Path]:
    """Write `charts/KIND-VARIABLE.png` for the chosen variables, or the headlines of many."""
    variables = experiment.layout.variables
    if len(variables) > _MOST_VARIABLES:
        headlines = [
            f"{table}.{name}".removeprefix("world.") for table, name in experiment.offer.headlines
        ]
        columns = {name.removeprefix("world."): name for name in variables}
        variables = [columns[name] for name in headlines if name in columns] or variables
        variables = variables[:_MOST_VARIABLES]
    extract = _extract(experiment, results, variables)
    declared, paths = experiment.offer.series, []
    with plain_text():
        for name in variables:
            variable, when = declared[name.removeprefix("world.")], f"in {results.years[-1]}"
            for kind, figure in Charts(experiment, name, variable, when).all(extract, sobol):
                paths.append(saved(figure, results.folder, kind, name))
    return paths


def outcome_charts(
    experiment: Experiment,
    folder: Path,
    outcome: Outcome,
    table: pd.DataFrame,
    sobol: pd.DataFrame,
    leading: Sequence[str],
) -> list[Path]:
    """The same for an outcome, where it is a number. A sample shows its `leading` parameters."""
    name, keys = outcome.name, ["point", *experiment.layout.parameters]
    runs = table.loc[np.isfinite(table[name]), [*keys, name]]
    unit = "share of yes" if outcome.is_yes_or_no else outcome.unit
    when = f"= {outcome.text}" + " (runs with a number)" * (len(runs) < len(table))
    charts = Charts(experiment, name, Variable(name, unit, "", name), when)
    if leading and not charts.is_grid:
        charts.axes = list(leading[:_MOST_LEADING])
        if "scenario" in runs and len(runs):  # the one that was ranked first
            runs = runs[runs["scenario"] == runs["scenario"].iloc[0]]
            charts.when += f", {runs['scenario'].iloc[0]},"
    means = runs.groupby(keys, as_index=False).mean()
    figures = [] if outcome.is_yes_or_no and not charts.is_grid else charts.final(runs, means)
    if not sobol.empty and len(indices := sobol[sobol["outcome"] == name]):
        figures.append(("sobol", charts.sobol(indices)))
    return [saved(figure, folder, kind, name) for kind, figure in figures]


@contextmanager
def plain_text() -> Iterator[None]:
    """Make and save figures within this, so that users' names are drawn as they are."""
    with warnings.catch_warnings(), rc_context({"text.parse_math": False}):
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script the font lacks
        yield


def saved(figure: Figure, folder: Path, kind: str, name: str) -> Path:
    path = folder / "charts" / f"{kind}-{name}.png"
    with whole_file(path) as file:
        figure.savefig(file, format="png", dpi=110)
    figure.clear()  # its parts refer to each other, and would stay until the next collection
    return path


def _extract(experiment: Experiment, results: Results, variables: list[str]) -> Extract:
    finals = pd.concat(results.values(variables, year=results.years[-1:]))
    # From those that reach the last year, so that there is something to draw.
    points = finals["point"].unique()
    most = MOST_FANS if experiment.settings["design"] == "grid" else _MOST_POOLED_POINTS
    chosen = points[np.linspace(0, len(points) - 1, min(most, len(points))).round().astype(int)]
    paths = pd.concat(results.values(variables, point=chosen))
    return Extract(paths, finals, point_means(results, variables, results.years[-1:]))
