"""Earth in Watch: its century on a map, with its news, and its people and governments to ask."""

from typing import Any

from batch.workers.job import Job
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.watch import earth_people, earth_politics
from dashboard.watch.earth_film import MAPS, earth_film
from dashboard.watch.earth_recording import EarthRecording, record_earth
from dashboard.watch.own_rules import retold
from dashboard.watch.page import Watch
from dashboard.watch.telling import Telling
from dashboard.widgets.earth_controls import EARTH_PANEL


class EarthWatch(Watch):
    path = "/watch"
    label = "Watch"
    menu = "main"
    model = "earth"
    first_preset = "voters"
    panel = EARTH_PANEL
    #: All but a person are asked for by the number of a country.
    kinds = ("country", "people", "government", "person")
    first_agent = "country-IND"
    maps = MAPS
    recording: EarthRecording

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        (recording,) = task.gather(Job(record_earth, (setup,)))
        return recording.run, (recording, earth_film(recording))

    def names(self, kind: str) -> list[str]:
        if kind == "person":
            return list(map(str, range(len(self.recording.home))))
        return self.recording.start.countries["iso3"].tolist()

    def subject(self, kind: str, index: int) -> tuple[str, int]:
        if kind == "person":
            return "individuals", index
        if kind == "people":
            return "individuals", self.recording.someone_of(index)
        bloc = self.recording.bloc_of(index)
        return (
            ("social_systems", bloc)
            if kind == "country"
            else ("regions", self.recording.region[bloc])
        )

    def interview(self, kind: str, index: int, telling: Telling) -> Description:
        among, place = self.subject(kind, index)
        answer, rules = self._answer(kind, index, telling), self.recording.own_rules[among][place]
        return retold(answer, rules) if rules else answer

    def _answer(self, kind: str, index: int, telling: Telling) -> Description:
        recording = self.recording
        if kind in ("country", "government"):
            ask = earth_politics.country if kind == "country" else earth_politics.government
            return ask(recording, index, telling) | {"country": index, "tab": kind}
        _, number = self.subject(kind, index)
        home = int(recording.home[number])
        country = index if kind == "people" else home
        answer = earth_people.person(recording, number, telling) | {
            "country": country,
            "tab": "people",
        }
        if country != home:
            name = recording.start.countries["name"][country]
            answer["note"] = f"Nobody in this sample lives in {name}. Here are others of its bloc."
        return answer
