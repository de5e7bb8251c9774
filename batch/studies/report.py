"""`report.html`: a sweep on one page, which needs no other file and no network."""

import math
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from abm.core.declarations import value_text
from abm.core.distributions import Distribution
from batch.runs.atomic import whole_file
from batch.runs.html import embedded, template
from batch.studies.findings import Finding
from batch.sweeps.designs import Axis, Span
from batch.sweeps.experiment import Experiment
from batch.sweeps.outcomes import Outcome
from batch.sweeps.results import Results

REPORT_NAME = "report.html"
_MOST_VALUES = 12
_CHART_WORDS = {
    "fan": "{} over time",
    "curve": "{} against the varied parameter",
    "heatmap": "{} against two parameters",
    "scatter": "{} against each parameter",
    "sobol": "Sobol indices of {}",
    "outcome": "The spread of {}, and what decides it",
}


class Answer(NamedTuple):
    """All on one outcome: its findings by scenario, differences between those, and charts."""

    outcome: Outcome
    findings: Sequence[Finding]
    differences: Sequence[Mapping[str, Any]]
    charts: Sequence[Path]


def write_report(
    experiment: Experiment,
    results: Results,
    notes: Sequence[str],
    answers: Sequence[Answer],
    charts: Sequence[Path],
) -> None:
    layout = template(
        Path(__file__).with_name("report.html.jinja"),
        number=_number,
        embedded=lambda path: embedded(path.read_bytes()),
        described=_described,
    )
    page = layout.generate(
        experiment=experiment,
        settings=experiment.settings,
        notes=notes,
        answers=answers,
        charts=charts,
        varied=list(_varied(experiment)),
        stored=(results.folder / "experiment.toml").read_text("utf-8"),
    )
    with whole_file(results.folder / REPORT_NAME) as file:
        file.writelines(text.encode() for text in page)


def _varied(experiment: Experiment) -> Iterator[dict[str, str]]:
    declared = experiment.offer.declared
    for name, axis in experiment.design.axes.items():
        known = experiment.model.uncertainties.get(name)
        is_declared = known is not None and known.table == experiment.settings["vary"][name]
        yield {
            "name": name,
            "meaning": declared[name].meaning if name in declared else "",
            "unit": declared[name].unit if name in declared else "",
            "values": _values(axis),
            "origin": f"{known.provenance}: {known.source}" if known and is_declared else "",
            "cut_off": axis.cut_off_in_words() if isinstance(axis, Distribution) else "",
        }


def _values(axis: Axis) -> str:
    if isinstance(axis, Distribution):
        return str(axis)
    if isinstance(axis, Span):
        return f"from {axis.start:g} to {axis.end:g}" + ", on a log scale" * axis.is_log
    more = f", and {axis.count - _MOST_VALUES:,} more" * (axis.count > _MOST_VALUES)
    return "; ".join(map(value_text, axis.values[:_MOST_VALUES])) + more


def _number(value: float, outcome: Outcome, is_change: bool = False) -> str:
    """An outcome's value or mean, or a change of it."""
    sign = "+" if is_change else ""
    if math.isinf(value):
        return "never"
    if outcome.is_yes_or_no:
        # One run in ten thousand is not none, and all but one are not all.
        nearest = min(abs(value), abs(1 - value))
        digits = max(1, -math.floor(math.log10(100 * nearest))) if nearest > 1e-9 else 1
        text = f"{100 * value:{sign}.{digits}f} {'points' if is_change else '%'}"
    elif outcome.unit == "year" and not is_change:
        text = f"{value:.0f}"
    else:
        text = f"{value:{sign}{',.0f' if 100 <= abs(value) < 1e7 else '#.3g'}}"
    return text.replace("-", "−")


def _described(path: Path) -> str:
    kind, _, name = path.stem.partition("-")
    return _CHART_WORDS[kind].format(name)
