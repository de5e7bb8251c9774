"""The layout of Explore and the three paper models: two charts, a headline, controls below."""

import re
from collections.abc import Mapping, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from abm.errors import InputError, shown, unknown_name
from batch.workers.job import Job
from dashboard.shell.links import (
    read_query,
    setup_fields,
    setup_from_fields,
    take_switch,
    write_query,
)
from dashboard.shell.page import Description
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.widgets.charts import BASELINE, CURRENT, PINNED, Look, time_chart
from dashboard.widgets.model_page import ModelPage
from dashboard.widgets.quantities import Quantity, quantities, topic
from dashboard.widgets.settings import all_settings

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit


class ChartPage(ModelPage):
    component = "we-bench"
    #: A line on what the model is.
    about: ClassVar[str] = ""
    first_charts: ClassVar[tuple[str, str]]
    #: The tables whose columns can be charted.
    charted_tables: ClassVar[Sequence[str]] = ("world", "regions")

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.chosen = list(self.first_charts)
        self.baseline: Run | None = None
        self._all_settings = False
        #: The setup to keep on the charts, and its run once that is there.
        self._pin: Setup | None = None
        self.pinned: Run | None = None

    def baseline_for(self, setup: Setup) -> Setup:
        raise NotImplementedError

    def baseline_name(self, setup: Setup) -> str:
        return "Baseline"

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        raise NotImplementedError

    def job(self, setup: Setup) -> Job:
        return Job(simulate, (setup,))

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        run, baseline = task.gather(self.job(setup), self.job(self.baseline_for(setup)))
        return run, baseline

    def present(self, rest: Any) -> None:
        self.baseline = rest
        self.draw()

    def view(self) -> Description:
        return super().view() | {
            "pinned": self._pin is not None,
            "about_model": self.about,
            "settings": all_settings(self.panel, self.setup) if self._all_settings else [],
        }

    @property
    def busy(self) -> bool:
        return super().busy or self.is_running("pin")

    def link_fields(self) -> dict[str, Any]:
        fields = super().link_fields()
        if tuple(self.chosen) != self.first_charts:
            fields["charts"] = tuple(self.chosen)
        if self._pin and not self._pin.tables:
            fields["pinned"] = write_query(setup_fields(self._pin))
        if self._all_settings:
            fields["settings"] = True
        return fields

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        charts = rest.pop("charts").split(",") if "charts" in rest else list(self.first_charts)
        if len(charts) != len(self.first_charts):
            raise InputError(f"charts is {shown(fields['charts'])}, but must name two charts.")
        chosen, pin = [self._known(key) for key in charts], None
        if "pinned" in rest:
            pin = setup_from_fields(self.first_setup(), read_query(rest.pop("pinned")))
        settings = take_switch(rest, "settings")
        super().follow(rest)
        self.chosen, self._all_settings = chosen, settings
        if pin or not (self._pin and self._pin.tables):  # no link holds a pin with tables
            self._pin = pin

    def enter(self) -> None:
        super().enter()
        if self._pin and self.is_outdated(self._pin):
            self._pin = self._pin.on_earth(self.visit.own)
        if self.pinned and self.pinned.setup != self._pin:
            self.pinned = None
        if self._pin and not self.pinned:
            self._compute_pin(self._pin)
        if not self.busy:
            self.draw()

    def _compute_pin(self, pin: Setup) -> None:
        self._pin, job = pin, self.job(pin)
        undo, again = partial(self._keep, None), partial(self._compute_pin, pin)
        self.start(
            lambda task: task.gather(job)[0], self._keep, "pin", undo, "The pinned run", again
        )

    def on_chart(self, slot: int, value: str) -> None:
        self.chosen[slot] = self._known(value)
        self.draw()

    def on_all_settings(self, value: bool) -> None:
        self._all_settings = bool(value)

    def on_pin(self, value: bool) -> None:
        self.cancel("pin")
        self._keep(self.run if value else None)

    def _keep(self, run: Run | None) -> None:
        self.pinned, self._pin = run, run.setup if run else None
        self.draw()

    def _known(self, key: str) -> str:
        if key not in (known := self.chart_titles()):
            raise unknown_name("chart", key, known)
        return key

    def unseen_effect(self, before: Run) -> str:
        """Where a change that left both charts as they were can be seen."""

        def differs(key: str) -> bool:
            assert self.run
            if (charted := self.quantity(key)) is None:
                return True
            old, new = (run.rows(charted.table)[charted.column] for run in (before, self.run))
            return len(old) != len(new) or not np.allclose(old, new, rtol=1e-6, atol=0)

        if any(map(differs, self.chosen)):
            return ""
        titles = [f"“{title}”" for key, title in self.featured.items() if differs(key)]
        told = f"These charts stay the same. Tap a title and choose {' or '.join(titles[:2])}."
        return told * bool(titles)

    def offered(self) -> dict[str, Quantity]:
        return quantities(self.model, self.charted_tables, self.featured)

    def quantity(self, key: str) -> Quantity | None:
        """What a chart shows, if it is one column."""
        return self.offered().get(key)

    def chart_menu(self) -> dict[str, dict[str, str]]:
        """The titles of all charts by key, under headings."""
        menu: dict[str, dict[str, str]] = {}
        for key, quantity in self.offered().items():
            heading = "Main charts" if key in self.featured else topic(quantity)
            menu.setdefault(heading, {})[key] = quantity.title
        return menu

    def chart_titles(self) -> dict[str, str]:
        return {key: title for part in self.chart_menu().values() for key, title in part.items()}

    def chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        return time_chart(self.offered()[key], runs)

    def compared(self) -> dict[Look, Run]:
        """The runs to draw, the first in front."""
        assert self.run
        looks = (CURRENT, PINNED, BASELINE.named(self.baseline_name(self.run.setup)))
        runs = (self.run, self.pinned, self.baseline)
        return {look: run for look, run in zip(looks, runs, strict=True) if run}

    def not_drawn(self, chart: Description) -> list[str]:
        """What the visitor has asked for, and this chart cannot show."""
        has_pin = any(each["name"].endswith(PINNED.name) for each in chart["lines"])
        return ["the pinned run"] if self.pinned and not has_pin else []

    def draw(self) -> None:
        if self.run is None:
            return
        runs, titles = self.compared(), self.chart_titles()
        pairs = zip(self.chosen, self.first_charts, strict=True)
        self.chosen = [key if key in titles else first for key, first in pairs]
        charts = [self.chart(key, runs) | {"key": key} for key in self.chosen]
        self.result = {
            "charts": [each | {"note": _left_out(self.not_drawn(each))} for each in charts],
            "choices": [
                {"value": key, "label": title, "group": heading}
                for heading, part in self.chart_menu().items()
                for key, title in part.items()
            ],
            "headline": self.headline(runs),
            "pinned": self.panel.summary(self.pinned.setup) if self.pinned else "",
            "stop_reason": re.sub(r"(?<=\d\.\d)\d+", "", self.run.stop_reason, count=1),
        }


def _left_out(parts: Sequence[str]) -> str:
    return f"This chart leaves out {' and '.join(parts)}." if parts else ""
