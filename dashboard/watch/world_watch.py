"""The made-up world's century played back, agent by agent."""

from typing import Any

from batch.workers.job import Job
from dashboard.shell.page import Description
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.watch import world_people, world_politics
from dashboard.watch.film import film
from dashboard.watch.playback import Playback
from dashboard.watch.recording import Recording, record
from dashboard.watch.telling import Telling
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
_AMONG = {"individual": "individuals", "system": "social_systems", "government": "regions"}


class Watch(Playback):
    path = "/world-watch"
    label = "Watch the made-up world"
    hint = "Its people, elections and forests, year by year"
    component = "we-watch"
    model = "world"
    first_preset = "coupled"
    panel = WORLD_PANEL
    kinds = tuple(_INTERVIEWS)
    first_agent = "system-0"
    _recording: Recording

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        recording, baseline = task.gather(
            Job(record, (setup,)), Job(simulate, (without_policy(setup),))
        )
        runs = {CURRENT: recording.run, BASELINE.named(baseline_name(setup)): baseline}
        charts = [
            time_chart(quantity("world", key, title), runs) for key, title in WORLD_CHARTS.items()
        ]
        return recording.run, (recording, film(recording) | {"charts": charts})

    def present(self, rest: Any) -> None:
        self._recording, self.result = rest
        self.ask_again()

    def names(self, kind: str) -> list[str]:
        agents = {
            "individual": len(self._recording.home),
            "system": len(self._recording.run.names("social_systems")),
            "government": len(self._recording.decisions),
        }
        return list(map(str, range(agents[kind])))

    def subject(self, kind: str, index: int) -> tuple[str, int]:
        return _AMONG[kind], index

    def interview(self, kind: str, index: int, telling: Telling) -> Description:
        return _INTERVIEWS[kind](self._recording, index, telling)
