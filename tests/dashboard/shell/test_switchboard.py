"""The server's end of the socket, with a visit that only repeats what it is told."""

import json
import queue
import threading

import pytest
from starlette.applications import Starlette
from starlette.routing import WebSocketRoute
from websockets.exceptions import InvalidStatus
from websockets.sync.client import connect

from dashboard.shell import switchboard
from tests.dashboard.network import Server


@pytest.fixture
def exchange():
    """A function that opens a socket, and the queue of what happens to the visits."""
    events = queue.Queue()

    class Echo:
        def __init__(self, show, client):
            self.show, self.lock, self.set_connected = show, threading.RLock(), events.put

        def receive(self, message):
            self.show({name: json.dumps(value) for name, value in message["parts"].items()})

        def close(self):
            events.put("closed")

    board = switchboard.Switchboard(Echo, lambda: "1")
    server = Server(lambda: Starlette(routes=[WebSocketRoute("/{visit}", board.connect)]))

    def call(letter, seen=0):
        return connect(f"ws://127.0.0.1:{server.port}/{32 * letter}?seen={seen}", proxy=None)

    yield call, lambda: events.get(timeout=60)
    server.stop()


def read(socket):
    while not (frame := socket.recv(60)):
        pass
    head, *parts = map(json.loads, frame.split("\n"))
    return head.get("greeting") or dict(zip(head["parts"], parts, strict=True))


def tell(socket, turn, **parts):
    socket.send(json.dumps({"turn": turn, "parts": parts}))
    return read(socket)


def test_a_new_socket_gets_what_it_missed_and_repeats_no_action(exchange):
    call, _ = exchange
    with call("a") as old:
        assert read(old) == {"version": "1", "turn": 0}
        tell(old, 1, view=1, result="large")
        assert tell(old, 2, view=2, result="large") == {"view": 2}
        with call("a", seen=1) as new, call("b", seen=1) as stranger:
            assert (read(new)["turn"], read(new)) == (2, {"view": 2})
            new.send(json.dumps({"turn": 2, "parts": {"detail": "again"}}))
            assert tell(new, 3, view=3) == {"view": 3}
            assert read(stranger)["turn"] == 0 and tell(stranger, 1, view=9) == {"view": 9}


def test_a_visit_is_told_of_its_socket_and_the_longest_away_makes_room(exchange, monkeypatch):
    call, next_event = exchange
    monkeypatch.setattr(switchboard, "MAX_KEPT", 1)
    for letter, events in {"a": {False}, "b": {False, "closed"}}.items():
        with call(letter) as socket:
            read(socket)
            tell(socket, 1, view=1)
        assert {next_event() for _ in events} == events
    with call("b") as socket:
        assert read(socket)["turn"] == 1 and next_event() is True
        socket.close(switchboard.GOODBYE)
    assert (next_event(), next_event()) == (False, "closed")
    with call("a") as socket:
        assert read(socket)["turn"] == 0


def test_what_is_no_action_is_logged_and_spoils_nothing(exchange, caplog):
    call, _ = exchange
    with pytest.raises(InvalidStatus), call("z"):
        pass
    with call("a") as socket:
        read(socket)
        for text in ("{", "[]", '{"turn": "1"}', '{"turn": 1, "before": 3}'):
            socket.send(text)
        socket.send('{"turn": 1}')  # on which this visit fails
        assert tell(socket, 2, view=2) == {"view": 2}
    assert caplog.text.count("no action") == 4 and "could not be shown" in caplog.text
