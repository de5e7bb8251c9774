"""The lessons in their order, and what their runs show."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from dashboard.lessons.carbon import CARBON_PRICE, STOCKS_AND_FLOWS
from dashboard.lessons.committed import COMMITTED
from dashboard.lessons.evidence import Runs
from dashboard.lessons.governments import FREE_RIDING, HORIZONS
from dashboard.lessons.lesson import Lesson
from dashboard.lessons.market import RECESSION
from dashboard.lessons.society import HYSTERESIS, TIPPING_POINT
from dashboard.lessons.voters import REPEAL, SILENT_MAJORITY
from dashboard.shell.runs import Run

LESSONS = {
    lesson.name: lesson
    for lesson in (
        STOCKS_AND_FLOWS,
        CARBON_PRICE,
        FREE_RIDING,
        HORIZONS,
        REPEAL,
        SILENT_MAJORITY,
        COMMITTED,
        TIPPING_POINT,
        HYSTERESIS,
        RECESSION,
    )
}


def by_world(lesson: Lesson, runs: Sequence[Run]) -> list[Runs]:
    """The results of `lesson.jobs()`, in a list for each world."""
    size = len(lesson.seeds)
    return [runs[first : first + size] for first in range(0, len(runs), size)]


def outcome(lesson: Lesson, worlds: Sequence[Runs]) -> dict[str, Any]:
    """The answer is that of the first seed, which the lines and the links show."""
    answers = [lesson.judge(*runs) for runs in zip(*worlds, strict=True)]
    finding = lesson.read(*worlds)
    shaded = any(chart.get("bands") for chart in finding.charts)
    return asdict(finding) | {"answer": answers[0], "chance": _chance(answers, shaded)}


def _chance(answers: Sequence[int], shaded: bool) -> str:
    if len(answers) == 1:
        return "Chance plays no part here: every run gives these lines."
    if not shaded and len(set(answers)) == 1:
        return f"Chance makes no difference here: {len(answers)} runs all give these lines."
    agreeing = answers.count(answers[0])
    return (
        f"Lines and figures are from one run. Shading and brackets give the range of "
        f"{len(answers)} runs that differ by chance; "
        f"{'all' if agreeing == len(answers) else agreeing} of them give this answer."
    )
