"""Watch: a run played back by the browser's clock. Each world brings its map and its agents."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, ClassVar

from abm.errors import InputError, shown, unknown_name
from batch.workers.job import Job
from dashboard.shell.links import take_switch
from dashboard.shell.page import Description
from dashboard.watch.telling import Telling, follow_agent, has_typed_rules
from dashboard.widgets.dated import groups_from, moved_from
from dashboard.widgets.model_page import ModelPage

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

#: Years a second.
SPEEDS = (1, 3, 10)
_FIRST_MAP = "opinion"
_SLIDERS = ("from-start", "from-now")


class Watch(ModelPage):
    """Its link adds where the visitor is to the scenario: `year=2050&agent=person-421`."""

    component = "we-watch"
    quiet_actions = ("year", "changing")
    #: The agent who is asked first, as a link names them.
    first_agent: ClassVar[str]
    kinds: ClassVar[tuple[str, ...]]
    #: What the map can show, by its name in a link.
    maps: ClassVar[Mapping[str, str]]
    recording: Any

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        #: Where the browser's clock last stood; `None` is the start.
        self.year: int | None = None
        self.speed = SPEEDS[1]
        self.agent = self.first_agent
        self.map = _FIRST_MAP
        #: Whether the controls apply from the clock's year on, and not from the start.
        self.from_now = False
        #: Whether the controls are shown in place of the agent.
        self.changing = False

    def names(self, kind: str) -> list[str]:
        """What links call the present run's agents of this kind."""
        raise NotImplementedError

    def subject(self, kind: str, index: int) -> tuple[str, int]:
        """Who answers: the model's list of agents, and the place in it."""
        raise NotImplementedError

    def interview(self, kind: str, index: int, telling: Telling) -> Description:
        """Their answer, with the `country` to mark on the map and the `tab` that it belongs to."""
        raise NotImplementedError

    def on_visit(self, tab: str, country: Any) -> None:
        """Ask the country with this number, its people or its government; or a `person`."""
        self.on_ask(tab, country)

    def present(self, rest: Any) -> None:
        self.recording, film = rest
        warming = self.recording.run.series("warming").round(3).tolist()
        self.result = film | {"years": self.recording.years, "warming": warming}
        self.ask_again()

    @property
    def busy(self) -> bool:
        return super().busy or self.is_running("rules")

    def view(self) -> Description:
        view = super().view() | {"year": self.year, "speed": self.speed, "speeds": SPEEDS}
        if self.from_now:
            year = self.year or self.setup.start_year
            view["groups"] = groups_from(self.panel, self.setup, year, self.run)
        return view | {"from_now": self.from_now, "changing": self.changing, "map": self.map}

    def enter(self) -> None:
        super().enter()
        if not self.busy:
            self.ask_again()

    def link_fields(self) -> dict[str, Any]:
        fields = super().link_fields()
        if self.year is not None:
            fields["year"] = self.year
        if self.speed != SPEEDS[1]:
            fields["speed"] = self.speed
        if self.agent != self.first_agent:
            fields["agent"] = self.agent
        if self.from_now:
            fields["sliders"] = "from-now"
        if self.changing:
            fields["changing"] = True
        if self.map != _FIRST_MAP:
            fields["map"] = self.map
        return fields

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        year = _year(rest.pop("year")) if "year" in rest else None
        speed = _speed(rest.pop("speed", SPEEDS[1]))
        agent = rest.pop("agent", self.first_agent)
        self._kind(agent.partition("-")[0])
        if (sliders := rest.pop("sliders", "from-start")) not in _SLIDERS:
            raise unknown_name("way of the sliders", sliders, _SLIDERS)
        changing = take_switch(rest, "changing")
        shown_map = self._map(rest.pop("map", _FIRST_MAP))
        super().follow(rest)
        self.year, self.speed, self.agent, self.map = year, speed, agent, shown_map
        self.from_now, self.changing = sliders == "from-now", changing

    def on_map(self, value: str) -> None:
        self.map = self._map(value)

    def on_changing(self, value: bool) -> None:
        self.changing = bool(value)

    def on_from_now(self, value: bool) -> None:
        self.from_now = bool(value)

    def on_slide_from(self, year: Any, name: str, value: Any) -> None:
        self.change(moved_from(self.panel, self.setup, _year(year), name, value))

    def on_year(self, value: Any) -> None:
        self.year = _year(value)

    def on_speed(self, value: Any) -> None:
        self.speed = _speed(value)

    def on_ask(self, kind: str, index: Any) -> None:
        if self.run is None:
            return
        names = self.names(self._kind(kind))
        last = len(names) - 1
        if type(index) is not int or not 0 <= index <= last:
            raise InputError(f"There is no {kind} {shown(index)}; choose from 0 to {last}.")
        self.agent = f"{kind}-{names[index]}"

        def show(telling: Telling, pending: bool = False) -> None:
            asked = {"kind": kind, "index": index, "pending": pending}
            self.detail = self.interview(kind, index, telling) | asked

        self.cancel("rules")
        show({}, pending=(is_ruled := has_typed_rules(self.run.setup)))
        if is_ruled:
            job = Job(follow_agent, (self.run.setup, *self.subject(kind, index)))
            what, undo = "Working out this agent's formulas", lambda: show({})
            self.start(lambda task: task.gather(job)[0], show, "rules", undo, what, self.ask_again)

    def ask_again(self) -> None:
        """For a new run or link, which may lack that agent or that year."""
        assert self.run
        kind, _, name = self.agent.partition("-")
        if name not in self.names(kind):
            self.visit.tell(f"This run has no agent {shown(self.agent)}, so another is shown.")
            kind, _, name = self.first_agent.partition("-")
        self.on_ask(kind, self.names(kind).index(name))
        years = self.run.series("year")
        if self.year is not None:
            self.year = int(min(max(self.year, years.iloc[0]), years.iloc[-1]))

    def _map(self, name: str) -> str:
        if name not in self.maps:
            raise unknown_name("map", name, self.maps)
        return name

    def _kind(self, kind: str) -> str:
        if kind not in self.kinds:
            raise unknown_name("kind of agent", kind, self.kinds)
        return kind


def _year(value: Any) -> int:
    text = str(value)
    if not text.isdecimal() or len(text) > 9:
        raise InputError(f"The year must be a whole number, not {shown(value)}.")
    return int(text)


def _speed(value: Any) -> int:
    if str(value) not in map(str, SPEEDS):
        raise unknown_name("speed", str(value), map(str, SPEEDS))
    return int(value)
