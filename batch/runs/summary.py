"""A run at a glance: the printed table and `summary.png`."""

import math
from collections.abc import Iterator
from typing import Any

import pandas as pd
from matplotlib.figure import Figure
from rich.table import Table
from rich.text import Text

from abm.core.declarations import Variable
from abm.core.model import ScenarioModel
from batch.runs.plot_style import style_time_axes

_MOST_LINES = 8  # entities drawn or listed per variable


def _headlines(model: ScenarioModel[Any]) -> Iterator[tuple[Variable, dict[str, pd.DataFrame]]]:
    """Each headline variable with its rows by entity; the world's name is empty."""
    tables = model.tables()
    for table, column in model.headlines:
        if table not in tables:
            continue
        variable = next(each for each in model.variables[table] if each.name == column)
        frame = tables[table]
        groups = [("", frame)] if table == "world" else list(frame.groupby("name", sort=False))
        yield variable, {str(name): rows for name, rows in groups[:_MOST_LINES]}


def summary_title(model: ScenarioModel[Any]) -> str:
    return f"{model.title}, preset {model.preset}, seed {model.seed}"


def summary_table(model: ScenarioModel[Any]) -> Table:
    years = model.datacollector.model_vars["year"]
    table = Table("", f"{years[0]:g}", f"{years[-1]:g}", "", box=None)
    table.columns[1].justify = table.columns[2].justify = "right"
    for variable, series in _headlines(model):
        for name, rows in series.items():
            values = rows[variable.name]
            label = f"{variable.title}, {name}" if name else variable.title
            cells = (label, f"{values.iloc[0]:.4g}", f"{values.iloc[-1]:.4g}", variable.unit)
            table.add_row(*map(Text, cells))
    return table


def summary_figure(model: ScenarioModel[Any]) -> Figure:
    panels = list(_headlines(model))
    n_columns = 2 if len(panels) == 4 else 3
    n_rows = math.ceil(len(panels) / n_columns)
    height = 3.1 * n_rows + 0.6
    figure = Figure(figsize=(4.2 * n_columns, height))
    # Fixed margins: an automatic layout draws everything twice.
    figure.subplots_adjust(0.08, 0.55 / height, 0.98, 1 - 0.85 / height, 0.3, 0.5)
    figure.suptitle(summary_title(model))
    for position, (variable, series) in enumerate(panels, start=1):
        axes = figure.add_subplot(n_rows, n_columns, position)
        style_time_axes(axes, variable)
        axes.locator_params(nbins=5)
        lines = [axes.plot(rows["year"], rows[variable.name])[0] for rows in series.values()]
        if any(series):
            legend = axes.legend(lines, list(series), frameon=False, fontsize=8)
            for text in legend.get_texts():
                text.set_parse_math(False)
    return figure
