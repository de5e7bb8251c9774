"""The reproduction report as `report.html` and `report.csv`."""

import io
import math
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from batch.runs.folder import new_folder
from batch.runs.html import embedded, template
from batch.runs.spreadsheet import to_csv
from batch.validation.reproduction.report import Chapter, share_of_tolerance

FORMAT_VERSION = 1
_COLUMNS = (
    "model", "group", "quantity", "published", "computed", "error", "tolerance", "error_unit",
    "passed",
)  # fmt: skip
_DPI = 130


def save_report(chapters: Sequence[Chapter], folder: Path) -> None:
    """Write both files to a new or empty folder; neither appears half written."""
    texts = {"report.csv": report_csv(chapters), "report.html": report_html(chapters)}
    with new_folder(folder) as staging:
        for name, text in texts.items():
            (staging / name).write_text(text, encoding="utf-8", newline="")


def report_csv(chapters: Sequence[Chapter]) -> str:
    """A row per check. A value that is not a finite number is left empty.

    A known miss says so in its group, and has its bound in place of the tolerance.
    """
    rows = [
        vars(check)
        | {"model": chapter.model, "group": check.heading}
        | {"tolerance": check.limit, "passed": bool(check.passed)}
        for chapter in chapters
        for check in chapter.section.checks
    ]
    frame = pd.DataFrame(rows, columns=_COLUMNS)
    finite = frame.mask(frame.isin([math.inf, -math.inf]))
    return to_csv(finite.assign(format_version=FORMAT_VERSION))


def report_html(chapters: Sequence[Chapter]) -> str:
    """One page that loads nothing else."""
    path = Path(__file__).with_name("report.html.jinja")
    layout = template(path, number=number, picture=_picture, used=share_of_tolerance)
    return layout.render(chapters=chapters, version=version("worldearth"))


def number(value: float, digits: int = 7) -> str:
    return f"{value + 0.0:.{digits}g}" if math.isfinite(value) else "no value"


def _picture(figure: Figure) -> str:
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=_DPI)
    return embedded(content.getvalue())
