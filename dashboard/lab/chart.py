"""Any column over time, with the run before it in grey."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from numbers import Real
from typing import Any

import numpy as np
import solara

from abm.core.declarations import series_in
from abm.core.plot_style import PALETTE
from abm.errors import unknown_name
from dashboard.lab.shared import show, ticks

_MOST_LINES = 16
_COLOURS = (
    *PALETTE[:-1],
    "#7b3294",
    "#8c510a",
    "#a6d854",
    "#e7298a",
    "#01665e",
    "#b2182b",
    "#5e4fa2",
    "#bf812d",
    "#80cdc1",
)

type Lines = dict[str, tuple[list[float], list[float]]]


@solara.component_vue("chart.vue", vuetify=False)
def _Card(
    error: str = "",
    menu: Sequence[Any] = (),
    column: str = "",
    caption: str = "",
    lines: Sequence[Any] = (),
    earlier: Sequence[Any] = (),
    years: Sequence[float] = (0, 1),
    year_ticks: Sequence[float] = (),
    ticks: Sequence[float] = (0, 1),
    event_choose: Callable[[str], None] | None = None,
) -> None:
    """See `chart.vue`."""


@solara.component
def Chart(model: Any, column: str = "") -> None:
    """A column such as "warming" or "regions.carbon_price"; at first the model's first headline.

    When it is given a new model, as after Reset, the old run stays in grey.
    """
    picked, pick = solara.use_state("")
    runs: Any = solara.use_ref([model, None])
    if (last := runs.current[0]) is not model:
        # A model that never moved, as when a slider is tried before Play, is no run to keep.
        runs.current = [model, last if last.time else runs.current[1]]
    before = runs.current[1] if getattr(runs.current[1], "name", "") == model.name else None
    series, menu = solara.use_memo(lambda: _choices(model), [model])
    table, name = model.headlines[0]
    wanted = (
        picked if picked in series else column or (name if table == "world" else f"{table}.{name}")
    )
    earlier = solara.use_memo(
        lambda: (
            _lines(before, *_choices(before)[0][wanted])
            if before and wanted in _choices(before)[0]
            else {}
        ),
        [before, wanted],
    )

    def describe() -> dict[str, Any]:
        if wanted not in series:
            raise unknown_name("column", wanted, series)
        variable, lines = series[wanted][1], _lines(model, *series[wanted])
        values = [value for _, each in (*lines.values(), *earlier.values()) for value in each]
        low, high = min(values, default=0.0), max(values, default=1.0)
        if 0 < low < high / 2 or math.isclose(low, high):
            low, high = (
                min(low, 0.0),
                max(high * 1.5 if math.isclose(low, high) else high, 0.0) or 1.0,
            )
        years = [model.start_year, model.end_year]
        marks = ticks(5, years[0], years[1], integer=True).tolist()
        return {
            "column": wanted,
            "caption": variable.meaning + f" ({variable.unit})" * bool(variable.unit),
            "lines": [[n, _COLOURS[i], *line] for i, (n, line) in enumerate(lines.items())],
            "earlier": [[name, "", *line] for name, line in earlier.items()],
            "years": years,
            "year_ticks": [each for each in marks if years[0] <= each <= years[1]],
            "ticks": ticks(5, low, high).tolist(),
        }

    show(partial(_Card, menu=menu), model, describe, choose=pick)


def _choices(model: Any) -> tuple[dict[str, Any], list[list[Any]]]:
    """The columns of numbers that this run records, and a menu of them by table."""
    series, menu = {}, dict[str, list[list[str]]]()
    for key, (table, variable) in series_in(model.variables).items():
        values = _columns(model, table)[variable.name]
        if values and isinstance(values[0], Real | np.bool_):
            series[key] = table, variable
            menu.setdefault(table, []).append([key, variable.name])
    return series, [[table, sorted(options)] for table, options in menu.items()]


def _columns(model: Any, table: str) -> dict[str, list[Any]]:
    recorder = model.datacollector
    return recorder.model_vars if table == "world" else recorder.tables[table]


def _lines(model: Any, table: str, variable: Any) -> Lines:
    """The years and values of each name in the table, or their mean if there are many."""
    columns = _columns(model, table)
    count = (
        1
        if table == "world"
        else len(columns["year"]) // len(model.datacollector.model_vars["year"])
    )
    values = np.array(columns[variable.name], dtype=float).reshape(-1, count)
    years, names = np.array(columns["year"][::count]), columns.get("name", [""])[:count]
    if count > _MOST_LINES:
        values, names = values.mean(axis=1, keepdims=True), [f"Mean of {count:,}"]
    return {
        str(name): (years[known].tolist(), each[known].tolist())
        for name, each, known in zip(names, values.T, np.isfinite(values.T), strict=True)
    }
