"""Watch: Earth's century on a map, with its news, and its people and governments to ask."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from abm.errors import unknown_name
from batch.workers.job import Job
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.watch import earth_people, earth_politics
from dashboard.watch.earth_film import MAPS, earth_film
from dashboard.watch.earth_recording import EarthRecording, record_earth
from dashboard.watch.playback import Playback
from dashboard.watch.telling import Telling
from dashboard.widgets.earth_controls import EARTH_PANEL

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

_FIRST_MAP = "opinion"


class EarthWatch(Playback):
    path = "/watch"
    label = "Watch"
    menu = "main"
    component = "we-earth-watch"
    model = "earth"
    first_preset = "voters"
    panel = EARTH_PANEL
    #: All but a person are asked for by the number of a country.
    kinds = ("country", "people", "government", "person")
    first_agent = "country-IND"
    _recording: EarthRecording

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.map = _FIRST_MAP

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        (recording,) = task.gather(Job(record_earth, (setup,)))
        return recording.run, (recording, earth_film(recording))

    def present(self, rest: Any) -> None:
        self._recording, self.result = rest
        self.ask_again()

    def view(self) -> Description:
        return super().view() | {"map": self.map}

    def link_fields(self) -> dict[str, Any]:
        return super().link_fields() | ({} if self.map == _FIRST_MAP else {"map": self.map})

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        chosen = _map(rest.pop("map", _FIRST_MAP))
        super().follow(rest)
        self.map = chosen

    def on_map(self, value: str) -> None:
        self.map = _map(value)

    def names(self, kind: str) -> list[str]:
        if kind == "person":
            return list(map(str, range(len(self._recording.home))))
        return self._recording.start.countries["iso3"].tolist()

    def subject(self, kind: str, index: int) -> tuple[str, int]:
        if kind == "person":
            return "individuals", index
        if kind == "people":
            return "individuals", earth_people.someone_of(self._recording, index)
        bloc = self._recording.bloc_of(index)
        return (
            ("social_systems", bloc)
            if kind == "country"
            else ("regions", self._recording.region[bloc])
        )

    def interview(self, kind: str, index: int, telling: Telling) -> Description:
        recording = self._recording
        if kind in ("country", "government"):
            ask = earth_politics.country if kind == "country" else earth_politics.government
            return ask(recording, index, telling) | {"country": index}
        _, number = self.subject(kind, index)
        home = int(recording.home[number])
        country = index if kind == "people" else home
        answer = earth_people.person(recording, number, telling) | {"country": country}
        if country != home:
            name = recording.start.countries["name"][country]
            answer["note"] = f"Nobody in this sample lives in {name}. Here are others of its bloc."
        return answer


def _map(name: str) -> str:
    if name not in MAPS:
        raise unknown_name("map", name, MAPS)
    return name
