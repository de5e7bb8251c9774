import json
import secrets
from concurrent.futures import Future

import pytest

from dashboard.summit.hall import close_hall, open_hall
from tests.dashboard.conftest import Visitor


class Browser(Visitor):
    """A tab with its browser's secret. `heard` is all that the server ever sent it."""

    def __init__(self, pool, address, secret=None, client=""):
        self.heard = []
        super().__init__(pool)
        self.visit.client = client
        self.secret = secret or secrets.token_hex(24)
        path, _, query = address.partition("?")
        self.send("open", path=path, query=query)
        self.send("hello", secrets=[self.secret])

    def _show(self, parts):
        self.heard += parts.values()
        super()._show(parts)

    def now(self):
        """The view, without waiting for the page's thread to notice a change."""
        with self.visit.lock:
            self.visit.page.refresh()
            self.visit.publish()
            return self.view

    def settled(self):
        self.now()
        return self.wait(lambda: not self.view["busy"])

    def press(self, action, **values):
        self.send(action, step=self.now()["room"]["step"], **values)
        return self

    def submit(self, **policy):
        seat = self.now()["seat"]
        replaces = seat["sent"]["version"] if seat["sent"] else 0
        return self.press("send", value=policy, team=seat["team"]["name"], replaces=replaces)

    def team(self, name):
        return next(team for team in self.now()["teams"] if team["name"] == name)

    @property
    def phase(self):
        return self.now()["room"]["phase"]

    @property
    def problem(self):
        return self.view["problem"]

    @property
    def names(self):
        return sorted(each["name"] for team in self.now()["teams"] for each in team["players"])

    def has_heard(self, value):
        return any(json.dumps(value) in text for text in self.heard)


class School:
    """A server with an empty folder and a clock that stands still.

    It is also the tabs' pool. To save time it runs only the rounds, unless `runs_everything`.
    """

    compiling = runs_everything = False

    def __init__(self, pool):
        self.pool, self.time, self.tabs = pool, 1.8e9, []

    def submit(self, job):
        if job.urgent or self.runs_everything:
            return self.pool.submit(job)
        skipped = Future()
        skipped.set_result(None)
        return skipped

    @property
    def hall(self):
        hall = open_hall()
        hall.clock = lambda: self.time
        return hall

    def tab(self, address, *arguments, **values):
        self.tabs.append(Browser(self, address, *arguments, **values))
        return self.tabs[-1]

    def teacher(self, parties=3, rounds=2):
        assert self.hall
        self.board = self.tab("/class")
        self.board.send("new", parties=parties, rounds=rounds)
        self.code = self.board.view["code"]
        self.teams = [team["name"] for team in self.board.view["teams"]]
        return self.board

    def phone(self, name, team=None):
        phone = self.tab(f"/join/{self.code}")
        phone.send("join", value=name, team=team)
        return phone

    def reload(self, tab):
        tab.visit.close()
        return self.tab(tab.view["link"], tab.secret)

    def advance(self, phases=1):
        for _ in range(phases):
            self.board.press("advance")

    @property
    def room(self):
        return self.hall.look(self.code)

    def stop(self):
        for tab in self.tabs:
            tab.visit.close()
        close_hall()

    def restart(self, seconds_later):
        self.stop()
        self.time += seconds_later
        assert self.hall
        self.board = self.reload(self.board)
        return self.board


@pytest.fixture
def school(pool, tmp_path, monkeypatch):
    monkeypatch.setenv("WORLDEARTH_DATA", str(tmp_path))
    opened = School(pool)
    yield opened
    opened.stop()
