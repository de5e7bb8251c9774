"""The made-up world in Watch: its cells as hexagons, its policies, and a chart."""

from typing import Any

import numpy as np

from abm.errors import InputError, shown
from batch.workers.job import Job
from dashboard.shell.page import Description
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.watch import world_people, world_politics
from dashboard.watch.page import Watch
from dashboard.watch.telling import Telling
from dashboard.watch.world_film import MAPS, WorldRecording, record_world, world_film
from dashboard.widgets.charts import BASELINE, CURRENT, time_chart
from dashboard.widgets.quantities import quantity
from dashboard.widgets.world_controls import (
    WORLD_CHARTS,
    WORLD_PANEL,
    baseline_name,
    without_policy,
)

_INTERVIEWS = {
    "individual": world_people.individual,
    "system": world_politics.social_system,
    "government": world_politics.government,
}
_TABS = {"individual": "people", "system": "country", "government": "government"}
_AMONG = {"individual": "individuals", "system": "social_systems", "government": "regions"}


class WorldWatch(Watch):
    path = "/world-watch"
    label = "Watch the made-up world"
    hint = "Its people, elections and forests, year by year"
    model = "world"
    first_preset = "coupled"
    panel = WORLD_PANEL
    kinds = tuple(_INTERVIEWS)
    first_agent = "system-0"
    maps = MAPS
    recording: WorldRecording
    #: The cell that was tapped last. Links name only its bloc or government.
    _tapped = 0

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        recording, baseline = task.gather(
            Job(record_world, (setup,)), Job(simulate, (without_policy(setup),))
        )
        runs = {CURRENT: recording.run, BASELINE.named(baseline_name(setup)): baseline}
        charts = [
            time_chart(quantity("world", key, title), runs) for key, title in WORLD_CHARTS.items()
        ]
        return recording.run, (recording, world_film(recording) | {"charts": charts})

    def on_visit(self, tab: str, country: Any) -> None:
        if self.run is None or tab == "person":
            return self.on_ask("individual", country)
        if type(country) is not int or not 0 <= country < len(self.recording.owner):
            raise InputError(f"There is no cell {shown(country)}.")
        self._tapped, bloc = country, self.recording.bloc_of(country)
        if tab == "people":
            return self.on_ask("individual", self.recording.someone_of(country))
        if tab == "government":
            return self.on_ask(tab, self.recording.region[bloc])
        return self.on_ask("system", bloc)

    def names(self, kind: str) -> list[str]:
        agents = {
            "individual": len(self.recording.home),
            "system": len(self.recording.run.names("social_systems")),
            "government": len(self.recording.decisions),
        }
        return list(map(str, range(agents[kind])))

    def subject(self, kind: str, index: int) -> tuple[str, int]:
        return _AMONG[kind], index

    def interview(self, kind: str, index: int, telling: Telling) -> Description:
        recording = self.recording
        if kind == "individual":
            cells = [int(recording.home[index])]
        else:
            holders = (
                recording.owner if kind == "system" else np.take(recording.region, recording.owner)
            )
            cells = np.flatnonzero(holders == index).tolist()
        place = {"country": self._tapped if self._tapped in cells else cells[0], "tab": _TABS[kind]}
        return _INTERVIEWS[kind](recording, index, telling) | place
