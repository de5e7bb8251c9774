"""Join: a player's phone in a class's summit."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any
from urllib.parse import quote

from abm import Summit, SummitPolicy
from abm.errors import InputError
from abm.summit.policy import lever_cards
from abm.summit.record import of_party
from batch.workers.job import Job
from dashboard.shell.page import Description
from dashboard.summit import views
from dashboard.summit.hall import open_hall
from dashboard.summit.jobs import job
from dashboard.summit.keys import tidy_code
from dashboard.summit.records import Player
from dashboard.summit.room import Room
from dashboard.summit.room_page import RoomPage

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit


class Join(RoomPage):
    path = "/join"
    label = "Join a game"
    hint = "With the code from your teacher"
    component = "we-join"
    bare = True
    tail_field = "code"

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.ticket = ""
        self.detail = {"levers": lever_cards()}
        #: The sliders' positions, with the step and the team that they belong to.
        self._draft: tuple[int, str, SummitPolicy] | None = None
        self._was_seated = False

    @property
    def player(self) -> Player | None:
        return self.room.player(self.key) if self.room else None

    def link(self) -> str:
        ticket = f"?ticket={quote(self.ticket)}" if self.ticket else ""
        return f"{self.path}/{quote(self.code)}{ticket}" if self.code else self.path

    def follow(self, fields: Mapping[str, str]) -> None:
        self.code, self.ticket = (tidy_code(fields.get(name, "")) for name in ("code", "ticket"))

    def describe(self) -> Description:
        if not (room := self.room):
            return {"room": None}
        player = self.player
        sizes = {name: len(room.members(name)) for name in room.game.names}
        return {
            "room": views.progress(room),
            "teams": [{"name": name, "size": size} for name, size in sizes.items()],
            "seat": player and views.seat(room, player, self.present),
            "waiting": bool(room.newcomer(self.key)),
            "removed": self._was_seated and not (player or room.newcomer(self.key)),
            "previewing": self.is_running("preview"),
        }

    def shows_the_game(self) -> bool:
        return bool(self.player)

    def jobs(self, room: Room) -> dict[str, Job]:
        if not (player := self.player):
            return {}
        unplayed = replace(room.game, played=())
        jobs = {"briefing": job(Summit.briefing, unplayed, player.team, for_class=True)}
        if room.phase == "debrief":
            jobs["debrief"] = job(Summit.debrief, room.game, for_class=True)
        if self._draft and self._draft[:2] == (room.step, player.team):
            jobs["preview"] = job(
                Summit.preview, room.game, player.team, self._draft[2], for_class=True
            )
        return jobs

    def arrive(self) -> None:
        self._was_seated = False
        if self.code:
            open_hall().admit(self.code, self.key, self.visit.client, self.ticket)
            self.follow_room()

    def refresh(self) -> None:
        super().refresh()
        self._was_seated |= bool(self.player or (self.room and self.room.newcomer(self.key)))

    # What a player types or chooses is called `value`, and is sent again to a restarted server.

    def on_join(self, value: str, team: str | None = None) -> None:
        with self.answering(), self.changing() as room:
            room.join(self.key, value, team)

    def on_team(self, value: str) -> None:
        with self.answering(), self.changing() as room:
            room.change_team(self.key, value)

    def on_preview(self, value: Any, step: int) -> None:
        self.refresh()
        if (room := self.room) and (player := self.player) and room.collecting:
            if step == room.step:
                self._draft = step, player.team, SummitPolicy.from_json(value)
            self.refresh()

    def on_send(self, value: Any, step: int, team: str, replaces: int) -> None:
        """A pledge or a decision, whichever `step` asked for."""
        with self.answering():
            policy = SummitPolicy.from_json(value)
            self.refresh()
            if self.room and self.room.step == step:
                policy.check(self._limits(self.room, team))
            with self.changing() as room:
                if (player := room.player(self.key)) and player.team != team:
                    raise InputError("You were moved to another team, so that was not sent.")
                room.send(self.key, step, replaces, policy)

    def _limits(self, room: Room, team: str) -> Any:
        """What a lost election forbids. This waits only if the last round has not been run."""
        game = room.game
        if game.played and not game.shown(len(game.played)):
            game = self.wait_for(job(Summit.recorded, game, urgent=True), "The last round")
            open_hall().keep_records(room.code, game)
        return of_party(game.shown(len(game.played)), game.seat(team)).get("limits")
