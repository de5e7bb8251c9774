"""Lessons: a question, a prediction, an experiment and its explanation.

The experiment runs while the student reads. Their answers stay in the browser, which shows the
result once they have predicted.
"""

import threading
from collections.abc import Mapping
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import pandas as pd

from abm.errors import unknown_name
from dashboard.lessons.course import LESSONS, by_world, outcome
from dashboard.lessons.evidence import Runs
from dashboard.shell.page import Description, Page
from dashboard.shell.runs import Run

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

_SHOWS = ("lesson", "worksheet")
#: By lesson: its runs and what they show. They are the same for all visitors.
_FINISHED: dict[str, tuple[list[Runs], Description]] = {}
_reading = threading.Lock()


class Lessons(Page):
    path = "/lessons"
    label = "Lessons"
    menu = "main"
    component = "we-lessons"

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.lesson = next(iter(LESSONS.values()))
        self._show = _SHOWS[0]
        self._worlds: list[Runs] = []

    def view(self) -> Description:
        lesson = self.lesson
        return {
            "lessons": [
                {"name": name, "title": each.title, "on_earth": each.on_earth}
                for name, each in LESSONS.items()
            ],
            "lesson": lesson.name,
            "show": self._show,
            "situation": lesson.situation,
            "facts": lesson.facts,
            "question": lesson.question,
            "predictions": lesson.predictions,
            "assumes": lesson.assumes,
            "task": asdict(lesson.task),
        }

    def enter(self) -> None:
        self._worlds, self.result = _FINISHED.get(self.lesson.name, ([], None))
        if self.result is None:
            jobs = self.lesson.jobs()
            self.start(lambda task: task.gather(*jobs), self._present, what="The experiment")

    def link_fields(self) -> dict[str, Any]:
        return {"lesson": self.lesson.name} | (
            {} if self._show == _SHOWS[0] else {"show": self._show}
        )

    def follow(self, fields: Mapping[str, str]) -> None:
        name, show = fields.get("lesson", self.lesson.name), fields.get("show", _SHOWS[0])
        if name not in LESSONS:
            raise unknown_name("lesson", name, LESSONS)
        if show not in _SHOWS:
            raise unknown_name("view", show, _SHOWS)
        self.lesson, self._show = LESSONS[name], show

    def tables(self) -> Mapping[str, pd.DataFrame]:
        named = {
            (name, run.setup.seed): run.rows()
            for name, runs in zip(self.lesson.worlds, self._worlds, strict=False)
            for run in runs
        }
        if not named:
            return {}
        keys = ["world", "seed"]
        return {self.lesson.name: pd.concat(named, names=keys).reset_index(keys)}

    def on_experiment(self) -> None:
        """Try again, if the runs failed."""
        if not self.busy:
            self.enter()

    def _present(self, runs: list[Run]) -> None:
        lesson = self.lesson
        with _reading:  # A class arrives here together, and one reading serves all.
            if lesson.name not in _FINISHED:
                worlds = by_world(lesson, runs)
                _FINISHED[lesson.name] = worlds, outcome(lesson, worlds) | {"lesson": lesson.name}
        self._worlds, self.result = _FINISHED[lesson.name]
