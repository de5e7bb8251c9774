"""Drawing one run, or several beside each other."""

import io
import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from abm.core.declarations import Variable, series_in
from abm.core.plot_style import PALETTE, style_time_axes
from abm.errors import InputError, unknown_name

MOST_RUNS = len(PALETTE)
_MOST_ENTITIES = 12
_DASHES = ("-", "--", ":", "-.")

type Declared = Mapping[str, Sequence[Variable]]


class Drawn(NamedTuple):
    """What is drawn of a run: its tables by name, and the years of its changes."""

    tables: Mapping[str, pd.DataFrame]
    changes: Sequence[float] = ()


class Picture(Figure):
    """A figure that a notebook shows, without pyplot and so without being kept by it."""

    def _repr_png_(self) -> bytes:
        content = io.BytesIO()
        self.savefig(content, format="png", dpi=100)
        return content.getvalue()


def find_columns(declared: Declared, names: Sequence[str]) -> list[tuple[str, Variable]]:
    """The table and the variable for each name such as `warming` or `regions.tax`."""
    known = series_in(declared)
    for name in names:
        if str(name).removeprefix("world.") not in known:
            in_tables = [each for each in known if each.endswith(f".{name}")]
            raise unknown_name("variable", name, in_tables or known)
    return [known[name.removeprefix("world.")] for name in names]


def plot_model(model: Any, names: Sequence[Any], beside: Mapping[str, Any]) -> Picture:
    """See `ScenarioModel.plot`."""
    if not isinstance(beside, Mapping) or not all(hasattr(e, "tables") for e in beside.values()):
        raise InputError('beside must be models by name, such as beside={"with a tax": branch}.')
    if len(names) == 1 and isinstance(names[0], list | tuple):  # as pandas takes columns
        names = names[0]
    models = {"this run": model, **beside} if beside else {"": model}
    runs = {
        str(label): Drawn(each.tables(), [change["year"] for change in each.changes])
        for label, each in models.items()
    }
    recorded = next(iter(runs.values())).tables
    headlines = [f"{table}.{name}" for table, name in model.headlines if table in recorded]
    columns = find_columns(model.variables, names or headlines)
    for each in beside.values():
        theirs = find_columns(each.variables, names or headlines)
        for (_, variable), (_, other) in zip(columns, theirs, strict=True):
            if variable.unit != other.unit:
                raise InputError(
                    f"{other.name} is in {variable.unit} here, and {other.unit} there."
                )
    return draw_runs(f"{model.title}, preset {model.preset}, seed {model.seed}", runs, columns)


def draw_runs(
    title: str, runs: Mapping[str, Drawn], columns: Sequence[tuple[str, Variable]]
) -> Picture:
    """A panel for each column. A dotted line marks the year of a change."""
    if len(runs) > MOST_RUNS:
        raise InputError(
            f"There are {len(runs)} runs, but a figure can tell only {MOST_RUNS} apart."
        )
    across = 2 if len(columns) == 4 else min(len(columns), 3)
    down = math.ceil(len(columns) / across)
    figure = Picture(figsize=(max(6.4, 4.1 * across), 3 * down + 0.8), layout="constrained")
    figure.suptitle(title, parse_math=False)
    lines: dict[str, Any] = {}
    for position, (table, variable) in enumerate(columns, start=1):
        axes = figure.add_subplot(down, across, position)
        style_time_axes(axes, variable)
        axes.locator_params("x", integer=True, nbins=5, steps=[1, 2, 2.5, 5, 10])
        lines |= _draw_panel(axes, runs, table, variable.name)
    if lines.keys() - {""}:
        lines.pop("", None)
        across = max(1, int(figure.get_figwidth() * 12) // (max(map(len, lines)) + 8))
        figure.set_figheight(figure.get_figheight() + 0.22 * (len(lines) // across))
        place: Any = "outside lower center"
        legend = figure.legend(lines.values(), lines, loc=place, ncols=across, frameon=False)
        for text in legend.get_texts():
            text.set_parse_math(False)
    return figure


def _draw_panel(axes: Axes, runs: Mapping[str, Drawn], table: str, column: str) -> dict[str, Any]:
    """Runs differ by colour and entities by dashes; those of a run on its own by both."""
    lines = {}
    for number, (label, run) in enumerate(runs.items()):
        if table not in run.tables:
            raise InputError(f"{label or 'This run'} has not recorded its {table}.")
        rows = run.tables[table]
        groups = [("", rows)] if table == "world" else list(rows.groupby("name", sort=False))
        most = _MOST_ENTITIES if len(runs) == 1 else len(_DASHES)
        if len(groups) > most:
            axes.set_xlabel(f"Year (the first {most} of {len(groups)})")
        for place, (name, own) in enumerate(groups[:most]):
            dashes, colour = divmod(place, len(PALETTE)) if len(runs) == 1 else (place, number)
            is_total = table == "world" and len(runs) == 1
            look = _DASHES[dashes] + "o" * (len(own) == 1)
            shade = "0.15" if is_total else PALETTE[colour]
            width = 3 if number == 0 and len(runs) > 1 else 1.5  # or an equal run would hide it
            [line] = axes.plot(own["year"], own[column], look, color=shade, linewidth=width)
            says_more = len(groups) > 1 or not label
            lines[", ".join(filter(None, [label, str(name) * says_more]))] = line
        for year in {year for year in run.changes if year <= rows["year"].max()}:
            axes.axvline(year, color="0.5", linestyle=":", linewidth=1)
    return lines
