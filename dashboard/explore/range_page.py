"""A page of charts that can shade the range of many runs like the one shown."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

from abm.core.seeds import MAX_SEED
from batch.workers.job import Job
from dashboard.explore.chart_page import ChartPage
from dashboard.shell.links import take_switch
from dashboard.shell.page import Description
from dashboard.shell.runs import Run, simulate_briefly
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

RANGE_RUNS = 20
_REDRAWN_EVERY = 5


class RangePage(ChartPage):
    #: The button's text, and what it does.
    range_label: ClassVar[str]
    range_help: ClassVar[str]

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self._wants_range = False
        self.ensemble: list[Run] = []

    def variations(self, setup: Setup) -> list[Setup]:
        """In the background: the runs of the range. They differ at least in their seeds."""
        seeds = ((setup.seed + step) % (MAX_SEED + 1) for step in range(RANGE_RUNS))
        return [replace(setup, seed=seed) for seed in seeds]

    def view(self) -> Description:
        band = {
            "label": self.range_label,
            "help": self.range_help,
            "on": self._wants_range,
            "done": len(self.ensemble) if self.is_running("band") else None,
            "total": RANGE_RUNS,
        }
        return super().view() | {"band": band}

    def link_fields(self) -> dict[str, Any]:
        return super().link_fields() | ({"range": True} if self._wants_range else {})

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        wanted = take_switch(rest, "range")
        super().follow(rest)
        self._wants_range = wanted

    def enter(self) -> None:
        is_current = self.run is not None and self.run.setup == self.setup
        if is_current and len(self.ensemble) != self._wants_range * RANGE_RUNS:
            self._start_range()
        super().enter()
        if self.run is None:
            self.ensemble = []

    def present(self, rest: Any) -> None:
        self._start_range()
        super().present(rest)

    def not_drawn(self, chart: Description) -> list[str]:
        lacks_shade = len(self.ensemble) == RANGE_RUNS and not chart.get("bands")
        return super().not_drawn(chart) + ["the shade"] * lacks_shade

    def on_band(self, value: bool) -> None:
        self._wants_range = bool(value)
        self._start_range()
        self.draw()

    def _start_range(self) -> None:
        self.cancel("band")
        self.ensemble = []
        if not self._wants_range or self.run is None or self.is_running("main"):
            return
        setup = self.run.setup

        def work(task: Task) -> None:
            jobs = [Job(simulate_briefly, (each,), slow=True) for each in self.variations(setup)]
            for ticket in task.stream(jobs):
                run = task.result(ticket)
                with task.updating():
                    self.ensemble.append(run)
                    if len(self.ensemble) % _REDRAWN_EVERY == 0:
                        self.draw()

        undo, again = partial(self.on_band, False), partial(self.on_band, True)
        self.start(work, lambda _: None, "band", undo, f"A run for “{self.range_label}”", again)
