"""`summary.png`. It needs no model, so a second process can get ready while the first one runs."""

import io
import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from abm.core.declarations import Variable


@dataclass(frozen=True)
class Panel:
    """One variable's years and values, by entity; the world's name is empty."""

    variable: Variable
    lines: Mapping[str, tuple[Sequence[float], Sequence[float]]]


def summary_picture(title: str, panels: Sequence[Panel]) -> bytes:
    from matplotlib.figure import Figure  # late, as only the process that draws needs it

    from batch.runs.plot_style import style_time_axes

    n_columns = 2 if len(panels) == 4 else 3
    n_rows = math.ceil(len(panels) / n_columns)
    height = 3.1 * n_rows + 0.6
    figure = Figure(figsize=(4.2 * n_columns, height))
    # Fixed margins: an automatic layout draws everything twice.
    figure.subplots_adjust(0.08, 0.55 / height, 0.98, 1 - 0.85 / height, 0.3, 0.5)
    figure.suptitle(title)
    for position, panel in enumerate(panels, start=1):
        axes = figure.add_subplot(n_rows, n_columns, position)
        style_time_axes(axes, panel.variable)
        axes.locator_params(nbins=5)
        lines = [axes.plot(years, values)[0] for years, values in panel.lines.values()]
        if any(panel.lines):
            legend = axes.legend(lines, list(panel.lines), frameon=False, fontsize=8)
            for text in legend.get_texts():
                text.set_parse_math(False)
    content = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # a name in a script the font lacks
        figure.savefig(content, format="png", dpi=100)
    return content.getvalue()
