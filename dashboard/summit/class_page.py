"""Class: the teacher's list of games, and a game on the projector."""

import re
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any

import pandas as pd

from abm import Summit
from abm.errors import InputError, shown
from abm.summit.game import MAX_ROUNDS
from batch.runs.spreadsheet import to_csv
from batch.workers.job import Job
from dashboard.shell.addresses import is_own_computer, reachable_urls
from dashboard.shell.page import Description
from dashboard.summit import views
from dashboard.summit.hall import open_hall
from dashboard.summit.jobs import job
from dashboard.summit.keys import tidy_code
from dashboard.summit.room import Room
from dashboard.summit.room_page import RoomPage

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit


class Classroom(RoomPage):
    path = "/class"
    label = "Class"
    menu = "wide"
    hint = "A live game for a whole class"
    component = "we-class"

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.urls: list[str] = []
        self.url = ""
        self._is_forwarded = False
        self._games: list[Description] = []

    def link_fields(self) -> dict[str, Any]:
        """The code, which is on the projector anyway. It gives nobody the teacher's role."""
        return {"game": self.code} if self.code else {}

    def follow(self, fields: Mapping[str, str]) -> None:
        self.code = tidy_code(fields.get("game", ""))

    def describe(self) -> Description:
        common = {"urls": self.urls, "forwarded": self._is_forwarded, "most_rounds": MAX_ROUNDS}
        if not (room := self.room):
            return common | {"room": None, "games": self._games}
        address = f"{self.url}/join/{room.code}"
        return common | {
            "room": views.progress(room),
            "teams": [views.team(room, name, self.present) for name in room.game.names],
            "waiting": [{"number": each.number, "name": each.name} for each in room.waiting],
            "url": self.url,
            "qr_code": views.qr_code(f"{address}?ticket={room.ticket}") if self.url else None,
        }

    def jobs(self, room: Room) -> dict[str, Job]:
        game, jobs = room.game, {}
        if room.collecting:
            pledges = [(name, room.pledges[name].policy) for name in sorted(room.pledges)]
            of_teams = tuple(each for each in pledges if each[0] not in room.planners)
            jobs["outlook"] = job(Summit.pledged, game, of_teams, room.planners, for_class=True)
        elif room.phase == "debrief" or game.over:  # begun while the last news is read
            jobs["debrief"] = job(Summit.debrief, game, slow=room.phase == "news", for_class=True)
        return jobs

    def arrive(self) -> None:
        self.on_find_addresses()
        code, self.code = self.code, ""
        if code:
            self._open(code)

    def refresh(self) -> None:
        super().refresh()
        if self.room:
            self.detail = views.world_map(self.room.game.parties)
        elif self.key:
            games = [views.listed(*each) for each in open_hall().games_of(*self.keys).items()]
            self._games = sorted(games, key=lambda each: -each["created"])

    def file(self, table: str | None) -> tuple[str, str]:
        if not (self.room and self.room.game.played):
            raise InputError("There is nothing to download yet.")
        wanted = job(Summit.tables if table else Summit.scenario, self.room.game, for_class=True)
        answer = self.wait_for(wanted, "The download")
        if not table:
            return "scenario.toml", answer.to_toml()
        if table not in answer:
            raise InputError("The debrief has no such table.")
        return f"{table}.csv", to_csv(pd.DataFrame(answer[table]))

    def on_show(self, code: str) -> None:
        """A game, or without a code the list."""
        self.leave()
        self.code = tidy_code(code)
        self.enter()

    def on_find_addresses(self, at_localhost: bool | None = None) -> None:
        """The laptop may have joined another network.

        A browser that asked for localhost, and yet comes from elsewhere, was forwarded into a
        container or a virtual machine. The addresses in there are of no use to phones.
        """
        if at_localhost is not None:
            self._is_forwarded = bool(at_localhost) and not is_own_computer(self.visit.client)
        before, self.urls = self.urls, [] if self._is_forwarded else reachable_urls()
        if self.url in ("", *before) and self.url not in self.urls:
            self.url = next(iter(self.urls), "")

    def on_address(self, value: str) -> None:
        """One of `urls`, the address that the teacher's browser sees, or one that was typed."""
        if value and not re.fullmatch(r"https?://\S{1,200}", value):
            raise InputError(f"{shown(value)} is not an address for phones.")
        self.url = value

    def on_new(self, parties: int, rounds: int) -> None:
        with self.answering():
            if not self.key:
                raise InputError("This browser has no key yet. Reload the page.")
            if not self.room:
                self._open(
                    open_hall().create(self.key, Summit(parties, rounds), self.visit.client).code
                )

    def on_again(self, parties: int, rounds: int, step: int) -> None:
        with self.answering():
            if self.room:
                open_hall().play_again(self.code, step, Summit(parties, rounds), self.visit.client)

    def on_delete(self, code: str) -> None:
        with self.answering():
            if code in open_hall().games_of(*self.keys):
                open_hall().delete(code)
                self.leave()
                self.code = ""

    # With a `step`, a second click does nothing, and nor does one that the timer has overtaken.

    def on_advance(self, step: int) -> None:
        self._at(step, Room.advance)

    def on_take_back(self, step: int) -> None:
        self._at(step, Room.take_back)

    def on_finish(self, step: int) -> None:
        self._at(step, Room.finish)

    def on_timer(self, seconds: float | None, step: int) -> None:
        self._at(step, lambda room: room.set_timer(seconds, open_hall().clock()))

    def on_pause(self, value: bool) -> None:
        with self.answering(), self.changing() as room:
            room.pause(bool(value), open_hall().clock())

    def on_door(self, value: bool) -> None:
        with self.answering(), self.changing() as room:
            room.door_open = bool(value)

    def on_move(self, player: int, value: str) -> None:
        with self.answering(), self.changing() as room:
            room.move(player, value)

    def on_let_in(self, player: int) -> None:
        with self.answering(), self.changing() as room:
            room.let_in(player)

    def on_remove(self, player: int) -> None:
        with self.answering(), self.changing() as room:
            room.remove(player)

    def on_planner(self, team: str, value: bool) -> None:
        with self.answering(), self.changing() as room:
            room.hand_over(team, bool(value))

    def _open(self, code: str) -> None:
        games = open_hall().games_of(*self.keys)
        if code not in games:  # the same words whether or not it exists
            raise InputError(
                f"This browser has no game {code}. To teach it, use the browser that made it or "
                "load that browser's key. To play in it, choose Join a game."
            )
        if games[code] is None:
            raise InputError(f"Game {code} is damaged, and cannot be opened.")
        self.code = code
        self.follow_room()
        open_hall().note_use(code)

    def _at(self, step: int, change: Callable[[Room], None]) -> None:
        with self.answering(), self.changing() as room:
            if room.step == step:
                change(room)
