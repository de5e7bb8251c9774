"""Two classes of 30 at the summit, on loopback: `python -m benchmarks.summit`.

Each class has its projector and two phones in Chromium. The other phones are bare sockets. Both
teachers close a round at the same moment, while every socket is waiting for a new preview.
"""

import json
import os
import secrets
import statistics
import tempfile
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page
from websockets import ConnectionClosed
from websockets.sync.client import connect

from abm import Summit, SummitMove, SummitPolicy
from benchmarks.browser import chromium, serving, settle
from benchmarks.dashboard import megabytes, visit
from benchmarks.timing import show

PARTIES, ROUNDS, PLAYERS, TABS = (6, 12), 4, 30, 2

# The moment after the frame in which a step is drawn with its results.
_AWAIT = """(step) => { window.drawn = new Promise((done) => {
    new MutationObserver((_, observer) => {
        if (!document.querySelector(`[data-step="${step}"]`)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => done(Date.now() / 1000)));
    }).observe(document.body, { subtree: true, attributes: true, childList: true });
}); }"""
_CLICK = """(at) => { setTimeout(
    () => document.querySelector('.teacher-desk > .large').click(), 1000 * at - Date.now()); }"""


def press(page: Page, name: str) -> None:
    page.get_by_role("button", name=name).click()
    settle(page)


def new_game(board: Page, parties: int, rounds: int) -> str:
    """Its code."""
    press(board, "New game")
    press(board, f"{parties} parties")
    board.get_by_role("button", name=str(rounds), exact=True).click()
    press(board, "Open the game")
    return board.locator(".invitation .code b").inner_text()


def join(phone: Page, name: str) -> str:
    """The team."""
    phone.get_by_label("Your name").fill(name)
    press(phone, "Join")
    return phone.locator(".banner h2").inner_text()


class Socket:
    """A visitor without a browser."""

    def __init__(self, url: str) -> None:
        address = f"{url.replace('http', 'ws')}/socket/{secrets.token_hex(16)}"
        self._socket = connect(address, proxy=None, open_timeout=60)
        self._changed, self._turn = threading.Condition(), 0
        self.parts: dict[str, Any] = {}
        #: When each step had arrived with its results.
        self.arrivals: dict[int, float] = {}
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, action: str, **values: Any) -> None:
        self._turn += 1
        self._socket.send(json.dumps({"action": action, "turn": self._turn, **values}))

    def do(self, action: str, **values: Any) -> dict[str, Any]:
        self.send(action, **values)
        self.wait(lambda: self.parts.get("view", {}).get("turn") == self._turn)
        return self.parts["view"]

    def wait(self, condition: Any) -> None:
        with self._changed:
            if not self._changed.wait_for(condition, 300):
                raise TimeoutError("A phone got no answer.")

    def _listen(self) -> None:
        with suppress(ConnectionClosed):
            for frame in self._socket:
                if not frame:
                    self._socket.send("")
                    continue
                head, *parts = map(json.loads, str(frame).split("\n"))
                with self._changed:
                    self.parts.update(zip(head.get("parts", ()), parts, strict=False))
                    if (self.parts.get("result") or {}).get("situation"):
                        self.arrivals.setdefault(self.parts["view"]["room"]["step"], time.time())
                    self._changed.notify_all()


class Phone(Socket):
    def __init__(self, url: str, code: str, name: str) -> None:
        super().__init__(url)
        self.send("open", path=f"/join/{code}")
        self.send("hello", secrets=[secrets.token_hex(24)])
        self.team = self.do("join", value=name)["seat"]["team"]["name"]

    def policy(self, price: float) -> SummitPolicy:
        """The nearest that the voters allow."""
        parties = self.parts["result"]["situation"]["parties"]
        limits = next(each["limits"] for each in parties if each["name"] == self.team)
        low, high = (limits["low"], limits["high"]) if limits else ({}, {})
        price = min(max(price, low.get("price", 0)), high.get("price", price + 500))
        return SummitPolicy(price=price, dividend=100, club=bool(low.get("club")))


class Class:
    """A room, and beside it the game as the confirmations on its phones say that it went."""

    def __init__(self, browser: Browser, url: str, parties: int, lowest_price: int = 30) -> None:
        self.lowest_price = lowest_price
        self.board, self.game = visit(browser, f"{url}/class"), Summit(parties, ROUNDS)
        code = new_game(self.board, parties, ROUNDS)
        self.phones = [Phone(url, code, f"Socket {each}") for each in range(PLAYERS - TABS)]
        self.tabs = [self.board]
        for number in range(TABS):
            self.tabs.append(visit(browser, f"{url}/join/{code}"))
            self.tabs[-1].set_viewport_size({"width": 390, "height": 844})
            join(self.tabs[-1], f"Tab {number}")

    def collect(self, step: int) -> dict[str, SummitPolicy]:
        """All teams send at once, and within a team each player replaces the one before."""

        def of_team(team: str) -> SummitPolicy:
            version = 0
            for number, phone in enumerate(self.phones):
                if phone.team == team:
                    phone.wait(lambda phone=phone: step in phone.arrivals)
                    policy = phone.policy(self.lowest_price + 2 * number + step).to_json()
                    view = phone.do("send", value=policy, step=step, team=team, replaces=version)
                    if view["problem"] or view["seat"]["sent"]["policy"] != policy:
                        raise RuntimeError(f"A decision was not taken. {view['problem']}")
                    version = view["seat"]["sent"]["version"]
            return SummitPolicy.from_json(policy)

        self.board.locator(".teacher-desk > .large").click()
        with ThreadPoolExecutor(self.game.parties) as threads:
            return dict(zip(self.game.names, threads.map(of_team, self.game.names), strict=True))

    def prepare(self, step: int) -> None:
        """Play up to the step of the news."""
        pledges, decisions = self.collect(step - 2), self.collect(step - 1)
        moves = {team: SummitMove(decisions[team], pledges[team]) for team in self.game.names}
        self.game = self.game.after(moves)
        for tab in self.tabs:
            settle(tab)
            tab.evaluate(_AWAIT, step)
        self.board.locator(".teacher-desk > .large:enabled").wait_for()


def close_round(classes: list[Class], step: int) -> float:
    """The seconds from the teachers' clicks until the last screen has the news."""
    phones = [phone for each in classes for phone in each.phones]
    moment = time.time() + 1
    for each in classes:
        each.board.evaluate(_CLICK, moment)
    time.sleep(max(0, moment - 0.2 - time.time()))
    for number, phone in enumerate(phones):
        phone.send("preview", value=phone.policy(100 + number).to_json(), step=step - 1)
    for phone in phones:
        phone.wait(lambda phone=phone: step in phone.arrivals)
    drawn = [tab.evaluate("window.drawn") for each in classes for tab in each.tabs]
    return max(*drawn, *(phone.arrivals[step] for phone in phones)) - moment


def main() -> None:
    for parties in PARTIES:
        Summit(parties, ROUNDS).situation()  # loads the equations, for the baseline
    waits, alone, lost, different = [], [], 0, 0
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"WORLDEARTH_DATA": folder}
        with serving(Path(folder), environment=environment) as (url, server), chromium() as browser:
            visit(browser, url).close()
            time.sleep(5)  # the other workers start once the first has loaded the equations
            show("Server and workers before the classes", megabytes(server), "MB")
            classes = [Class(browser, url, parties) for parties in PARTIES]
            for step in range(3, 3 * ROUNDS + 1, 3):
                for each in classes:
                    each.prepare(step)
                waits.append(close_round(classes, step))
                for each in classes:
                    settle(each.board)
                for each in classes:
                    start, expected = time.perf_counter(), each.game.situation()
                    alone.append(time.perf_counter() - start)
                    shown = [phone.parts["result"]["situation"] for phone in each.phones]
                    different += sum(one != json.loads(json.dumps(expected)) for one in shown)
                    for move, party in zip(each.game.played[-1], shown[0]["parties"], strict=True):
                        lost += party["decision"] != move.decision.to_json()
            show(f"Server and workers with {2 * PLAYERS} players", megabytes(server), "MB")
    show("Closing a round to the news on every screen: median", statistics.median(waits), "s")
    show(f"The same, slowest of {ROUNDS} rounds", max(waits), "s", under=2)
    show("One room's round alone, in this process: median", statistics.median(alone), "s")
    show(f"Teams' decisions lost, of {ROUNDS * sum(PARTIES)}", lost, "", under=1)
    show("Sockets whose news differs from the run alone", different, "", under=1)


if __name__ == "__main__":
    main()
