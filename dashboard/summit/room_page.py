"""What the teacher's page and the players' have in common: they follow a room as it changes."""

import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from abm import Summit
from abm.errors import InputError, SolverError
from abm.summit.record import Record
from batch.workers.job import Job
from dashboard.shell.page import Description, Page
from dashboard.shell.task import Task
from dashboard.summit.hall import Hall, Screen, open_hall
from dashboard.summit.jobs import failure, job
from dashboard.summit.keys import hashed
from dashboard.summit.room import Room

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

_TICK_SECONDS = 0.25
#: A running clock is set this often, since a message may have been long on its way.
_CLOCK_SECONDS = 15
#: Small, and often replaced: within a phase the last answer stays until the next has come.
_RUNNING_ANSWERS = ("outlook", "preview")
_SUBJECTS = {
    "round": "The round",
    "situation": "The world at the start",
    "outlook": "The look ahead",
    "preview": "Your preview",
    "briefing": "Your briefing",
    "debrief": "The debrief",
}


class RoomPage(Page):
    """The browser says `hello` with its secret whenever it mounts the page."""

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.code = ""
        #: The hashes of the browser's own secret, and of those that it took over from others.
        self.keys: list[str] = []
        self.room: Room | None = None
        self.present: set[str] = set()
        #: Why the last action failed, to be shown where it was made.
        self.problem = ""
        self.answers: dict[str, Any] = {}
        #: What to say of each job that has failed, by the name of its answer.
        self.failures: dict[str, str] = {}
        self._asked: dict[str, Job] = {}
        #: The record from which the answer `situation` was read.
        self._record: Record | None = None
        self._watched: tuple[Hall, str, Screen] | None = None
        self._shown: Any = None

    @property
    def key(self) -> str:
        return self.keys[0] if self.keys else ""

    def describe(self) -> Description:
        raise NotImplementedError

    def jobs(self, room: Room) -> dict[str, Job]:
        """What must be computed beyond the situation, by the name of the answer."""
        raise NotImplementedError

    def shows_the_game(self) -> bool:
        return True

    def wait_for(self, wanted: Job, what: str) -> Any:
        """For an action that cannot go on without the answer."""
        try:
            return self.visit.pool.submit(wanted).result()
        except SolverError as error:
            raise InputError(f"{failure(what, error)} Try again.") from None

    def view(self) -> Description:
        self._shown = self._state()
        return self._shown[0] | {"seconds_left": self._seconds_left()}

    @property
    def busy(self) -> bool:
        return any(self.is_running(name) and not each.slow for name, each in self._asked.items())

    def enter(self) -> None:
        if self.key:
            with self.answering():
                self.arrive()

    def arrive(self) -> None:
        """Follow the room with the page's code, if this browser may."""
        raise NotImplementedError

    def leave(self) -> None:
        if self._watched:
            hall, code, screen = self._watched
            hall.unwatch(code, screen)
        self._watched, self.room = None, None
        self._ask({})
        self._read(None)

    def connection_changed(self) -> None:
        if self._watched:
            hall, code, screen = self._watched
            screen.connected, self._shown = self.visit.connected, None  # its clock is out of date
            hall.watch(code, screen)

    def on_hello(self, secrets: list[str]) -> None:
        """Seats nobody: only a name does, so a link's preview takes no seat."""
        self.leave()
        self.keys = [hashed(each) for each in secrets]
        self.enter()

    def on_retry(self) -> None:
        """After a job has failed."""
        self.leave()
        self.enter()

    def follow_room(self) -> None:
        self.leave()
        hall, screen = open_hall(), Screen(self.key, self.visit.connected)
        self._watched = hall, self.code, screen
        hall.watch(self.code, screen)
        threading.Thread(target=self._attend, args=(screen,), daemon=True).start()

    def refresh(self) -> None:
        if not self._watched:
            return
        hall, code, _ = self._watched
        before, self.room, self.present = self.room, hall.look(code), hall.present(code)
        if self.room is None:
            self.leave()
            self.problem = "This game has been deleted."
            return
        if before and before.step != self.room.step:
            self.problem = ""
            self._ask({k: v for k, v in self._asked.items() if k not in _RUNNING_ANSWERS})
        game = self.room.game
        if not self.shows_the_game():
            self._read(None)
            self._ask({})
        elif not game.played:
            self._read(None)
            self._ask(
                {"situation": job(Summit.situation, game, urgent=True)} | self.jobs(self.room)
            )
        elif self._record in game.records[-1:] or game.shown(len(game.played)):
            self._ask(self.jobs(self.room))
            self._read(game)
        else:
            self._read(None)
            lasting = {name: each for name, each in self._asked.items() if name == "briefing"}
            self._ask(lasting | {"round": job(Summit.recorded, game, urgent=True)})

    @contextmanager
    def answering(self) -> Iterator[None]:
        self.problem = ""
        try:
            try:
                yield
            finally:
                self.refresh()
        except InputError as error:
            self.problem = str(error)

    @contextmanager
    def changing(self) -> Iterator[Room]:
        if not self._watched:
            raise InputError("Open a game first.")
        hall, code, _ = self._watched
        with hall.changing(code) as room:
            yield room

    def _seconds_left(self) -> float | None:
        return self.room.seconds_left(open_hall().clock()) if self.room else None

    def _state(self) -> tuple[Description, Any]:
        """The browser is told whenever this changes."""
        common = {"code": self.code, "greeted": bool(self.key), "problem": self.problem}
        running = {name: self.answers.get(name) for name in _RUNNING_ANSWERS}
        running |= {"failures": dict(self.failures), "looking": self.is_running("outlook")}
        deadline, left = self.room and self.room.deadline, self._seconds_left()
        timer = deadline, left and left // _CLOCK_SECONDS
        return common | running | self.describe(), timer

    def _attend(self, screen: Screen) -> None:
        """Each tab has a thread for this, so that none waits for another."""
        while True:
            room = self.room
            screen.news.wait(_TICK_SECONDS if room and room.deadline else None)
            screen.news.clear()
            with self.visit.lock:
                if not self._watched or self._watched[2] is not screen:
                    return
                try:
                    self.refresh()
                except InputError as error:
                    self.problem = str(error)
                if self._state() != self._shown:
                    self.visit.publish()

    def _ask(self, jobs: Mapping[str, Job]) -> None:
        """Start the jobs that are new, and forget the answers that no longer hold."""
        before, self._asked = self._asked, dict(jobs)
        for name in [name for name in before | self._asked if before.get(name) != jobs.get(name)]:
            self.cancel(name)
            self.failures.pop(name, None)
            if name != "round" and (name not in jobs or name not in _RUNNING_ANSWERS):
                self._answer(name, None)
            if name in jobs:
                self._start(name, jobs[name])

    def _start(self, name: str, wanted: Job) -> None:
        def work(task: Task) -> Any:
            try:
                return task.gather(wanted)[0]
            except SolverError as error:
                return error

        def then(answer: Any) -> None:
            if isinstance(answer, SolverError):
                self.failures[name] = failure(_SUBJECTS[name], answer)
                self._answer(name, None)
            elif name == "round":
                self._store(answer)
            else:
                self._answer(name, answer)

        self.start(work, then, name)

    def _store(self, game: Summit) -> None:
        """The news is on the disk before any screen shows it."""
        try:
            if self._watched:
                self._watched[0].keep_records(self._watched[1], game)
            self.refresh()
        except InputError as error:
            self.failures["round"] = str(error)

    def _read(self, game: Summit | None) -> None:
        """Take the situation from the game's last record, or forget one that was."""
        record = game.records[-1] if game else None
        if record != self._record:
            self._record = record
            self._answer("situation", game and game.situation())

    def _answer(self, name: str, answer: Any) -> None:
        self.answers[name] = answer
        if name not in _RUNNING_ANSWERS:
            self.result = {k: v for k, v in self.answers.items() if k not in _RUNNING_ANSWERS}
