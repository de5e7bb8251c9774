"""All the rooms of a server. A change is on the disk before anybody hears of it."""

import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from abm import Summit
from abm.errors import InputError
from dashboard.shell.addresses import is_own_computer
from dashboard.summit import limits
from dashboard.summit.keys import Doorkeeper, new_code
from dashboard.summit.room import Room
from dashboard.summit.store import Store, default_path

_TICKET_LENGTH = 10
_DAY = 24 * 3600


@dataclass(eq=False)
class Screen:
    """A tab that shows a room. `news` is set whenever the room or its company changes."""

    key: str
    connected: bool
    news: threading.Event = field(default_factory=threading.Event)


class Hall:
    """A room that it has handed out is never edited: a change replaces it by a copy."""

    def __init__(self, path: Path, clock: Callable[[], float] = time.time) -> None:
        #: The wall clock, which unlike others goes on while a laptop sleeps or is off.
        self.clock = clock
        self._store = Store(path)
        self._lock = threading.RLock()
        self._doorkeeper = Doorkeeper()
        self._screens: defaultdict[str, set[Screen]] = defaultdict(set)
        self._rooms: dict[str, Room] = {}
        self._teachers: dict[str, str] = {}
        #: From which address each game was made, and when. It is never stored.
        self._makers: dict[str, tuple[str, float]] = {}
        for code, teacher, state in self._store.rows():
            self._teachers[code] = teacher
            try:
                room = Room.model_validate_json(state)
            except ValueError:
                continue  # its teacher is told, and the other games go on
            if room.code == code:
                self._rooms[code], self._teachers[code] = room, room.teacher

    def close(self) -> None:
        with self._lock:
            self._store.close()

    def create(self, teacher: str, game: Summit, address: str = "") -> Room:
        with self._lock:
            fresh = self._fresh(teacher, address)
            room = Room(**fresh, teacher=teacher, created=self.clock(), game=game)
            self._keep(room)
            return room

    def play_again(self, code: str, step: int, game: Summit, address: str = "") -> None:
        """The class keeps its code and seats. The old game stays in the list, without names."""
        with self._lock:
            old = self._current(code)
            if old.step != step:
                return
            room = old.model_copy(update={"created": self.clock()}, deep=True)
            room.start_again(game)
            past = self._fresh(old.teacher, address)
            past |= {"players": [], "waiting": [], "door_open": False}
            self._keep(room, old.model_copy(update=past))

    def delete(self, code: str) -> None:
        with self._lock:
            self._store.delete(code)
            self._rooms.pop(code, None)
            self._teachers.pop(code, None)
            self._makers.pop(code, None)
            self._announce(code)

    def games(self) -> dict[str, Room | None]:
        """Those of all teachers."""
        with self._lock:
            return {code: self._rooms.get(code) for code in self._teachers}

    def keep_records(self, code: str, game: Summit) -> None:
        """Store what the rounds showed, if the room still has that game and has not done so."""
        with self._lock:
            room = self._rooms.get(code)
            if room and room.game == game and not room.game.shown(len(game.played)):
                self._keep(room.model_copy(update={"game": game}))

    def note_use(self, code: str) -> None:
        """An unused game that its teacher opens starts its idle time anew."""
        with self._lock:
            room = self._rooms.get(code)
            if room and room.is_unused and room.used and self.clock() > room.used + _DAY:
                self._keep(room.model_copy())

    def games_of(self, *teachers: str) -> dict[str, Room | None]:
        """By code; `None` for a game that cannot be read."""
        with self._lock:
            codes = [code for code, each in self._teachers.items() if each in teachers]
            return {code: self._rooms.get(code) for code in codes}

    def admit(self, code: str, key: str, address: str, ticket: str = "") -> None:
        """Raise unless this browser may see the room. A seat or a ticket always gets in."""
        with self._lock:
            room = self._rooms.get(code)
            if room and (room.player(key) or room.newcomer(key) or room.ticket == ticket):
                return
            self._doorkeeper.allow(address, key, self.clock())
            if room is None:
                self._doorkeeper.note_wrong(address, key, self.clock())
                raise InputError("No game has this code. Compare it with the one on the board.")

    def look(self, code: str) -> Room | None:
        """The room as it is now. A deadline that has passed, however long ago, ends one phase."""
        with self._lock:
            room = self._rooms.get(code)
            if room and room.is_overdue(self.clock()):
                room = room.model_copy(deep=True)
                room.advance()
                self._keep(room)
            return room

    @contextmanager
    def changing(self, code: str) -> Iterator[Room]:
        """Edit the room in this block. If that or the saving fails, nothing has changed."""
        with self._lock:
            before = self._current(code)
            room = before.model_copy(deep=True)
            yield room
            if room != before:
                self._keep(room)

    def watch(self, code: str, screen: Screen) -> None:
        """Add a screen, or report that its connection has changed."""
        with self._lock:
            self._screens[code].add(screen)
            self._announce(code)

    def unwatch(self, code: str, screen: Screen) -> None:
        with self._lock:
            self._announce(code)
            self._screens[code].discard(screen)
            if not self._screens[code]:
                del self._screens[code]

    def present(self, code: str) -> set[str]:
        """The keys of those who are connected."""
        with self._lock:
            return {screen.key for screen in self._screens.get(code, ()) if screen.connected}

    def _current(self, code: str) -> Room:
        if room := self.look(code):
            return room
        raise InputError("This game has been deleted.")

    def _fresh(self, teacher: str, address: str) -> dict[str, Any]:
        """The code and ticket of one more room."""
        now = self.clock()
        for room in self._spare(self._rooms):
            if room.used and now > room.used + limits.IDLE_DAYS * _DAY:
                self.delete(room.code)
        if len(self.games_of(teacher)) >= limits.MAX_ROOMS_PER_TEACHER:
            raise InputError(
                f"You have {limits.MAX_ROOMS_PER_TEACHER} games, which is the limit. "
                "Delete one that you no longer need."
            )
        made = [code for code, e in self._makers.items() if e[0] == address and e[1] > now - _DAY]
        if len(made) >= limits.MAX_ROOMS_PER_ADDRESS and not self._make_way(made):
            raise InputError(
                f"{limits.MAX_ROOMS_PER_ADDRESS} games were made from your network address today, "
                "which is the limit. Delete one that you no longer need."
            )
        if len(self._teachers) >= limits.MAX_ROOMS and not self._make_way(self._rooms):
            raise InputError(
                f"This server has {limits.MAX_ROOMS} games, which is the limit. Delete one that "
                "you no longer need. Whoever runs the server can delete any: worldearth games."
            )
        code = next(each for each in iter(new_code, None) if each not in self._teachers)
        if not is_own_computer(address):
            self._makers[code] = address, now
        return {"code": code, "ticket": new_code(_TICKET_LENGTH)}

    def _spare(self, codes: Iterable[str]) -> list[Room]:
        """Unused, and on no screen."""
        rooms = (self._rooms.get(code) for code in codes)
        return [room for room in rooms if room and room.is_unused and not self.present(room.code)]

    def _make_way(self, codes: Iterable[str]) -> bool:
        """Delete the newest spare game of whoever has most, so that a flood pushes out itself."""
        if spare := self._spare(codes):
            held = Counter(room.teacher for room in spare)
            self.delete(max(spare, key=lambda room: (held[room.teacher], room.created)).code)
        return bool(spare)

    def _keep(self, *rooms: Room) -> None:
        for room in rooms:
            room.used = self.clock()
        self._store.save(*((room.code, room.teacher, room.model_dump_json()) for room in rooms))
        for room in rooms:
            self._rooms[room.code], self._teachers[room.code] = room, room.teacher
            self._announce(room.code)

    def _announce(self, code: str) -> None:
        for screen in self._screens.get(code, ()):
            screen.news.set()


_opening = threading.Lock()
_halls: dict[Path, Hall] = {}


def open_hall() -> Hall:
    """The server's hall, opened when it is first needed. After an error, it is tried again."""
    with _opening:
        path = default_path()
        if path not in _halls:
            _halls[path] = Hall(path)
        return _halls[path]


def close_hall() -> None:
    with _opening:
        if hall := _halls.pop(default_path(), None):
            hall.close()
