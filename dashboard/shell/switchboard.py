"""Joining each socket to its visit's line, and closing the visits of those who have gone."""

import asyncio
import json
import logging
import re
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from starlette.websockets import WebSocket, WebSocketDisconnect

from dashboard.shell.line import Line, Show
from dashboard.shell.visit import Visit

#: Seconds between the empty frames that the page's script answers, unless its phone is locked.
BEAT = 4.0
#: Seconds of silence after which a visitor counts as away, and after which the socket is given up.
AWAY, DEAD = 12.0, 90.0
#: A visit without a socket is kept for this many seconds, and only so many of them.
KEPT, MAX_KEPT = 1800.0, 200
#: The code with which a page closes its socket when it is closed or reloaded.
GOODBYE = 4000

log = logging.getLogger(__name__)


class Switchboard:
    """A page invents its visit's name when it loads, and no other page can guess it."""

    def __init__(
        self, make_visit: Callable[[Show, str], Visit], version: Callable[[], str]
    ) -> None:
        self._make_visit, self._version = make_visit, version
        self._lines: dict[str, Line] = {}
        self._calls: dict[str, asyncio.Task[bool]] = {}
        self._waiting: dict[str, asyncio.TimerHandle] = {}
        self._closing: set[asyncio.Task[None]] = set()

    async def connect(self, socket: WebSocket) -> None:
        name, seen = socket.path_params["visit"], socket.query_params.get("seen", "0")
        if not (re.fullmatch(r"[0-9a-f]{32}", name) and re.fullmatch(r"[0-9]{1,15}", seen)):
            return await socket.close()
        await socket.accept()
        if name not in self._lines:
            client = socket.client.host if socket.client else ""
            self._lines[name] = Line(lambda show: self._make_visit(show, client))
        if timer := self._waiting.pop(name, None):
            timer.cancel()
        if older := self._calls.get(name):  # a socket that died without a word
            older.cancel()
        line = self._lines[name]
        call = _Call(socket, line, int(seen))
        task = self._calls[name] = asyncio.create_task(call.hold(self._version()))
        await asyncio.wait([task])
        if self._calls.get(name) is task:
            del self._calls[name]
            self._waiting[name] = asyncio.get_running_loop().call_later(KEPT, self._close, name)
            if task.result() or not line.turn:
                self._close(name)
            if len(self._waiting) > MAX_KEPT:
                self._close(next(iter(self._waiting)))
            await line.set_connected(False)
        return None

    def _close(self, name: str) -> None:
        self._waiting.pop(name).cancel()
        task = asyncio.create_task(self._lines.pop(name).close())
        self._closing.add(task)  # the event loop holds its tasks only weakly
        task.add_done_callback(self._closing.discard)


class _Call:
    """One socket, for as long as it lasts."""

    def __init__(self, socket: WebSocket, line: Line, seen: int) -> None:
        self._socket, self._line = socket, line
        self._seen = min(seen, line.serial) if line.turn else 0
        self._changed = asyncio.Event()
        self._loop = asyncio.get_running_loop()
        self._heard = self._loop.time()

    async def hold(self, version: str) -> bool:
        """Whether the page said goodbye in the end."""
        self._line.on_change = self._changed.set
        goodbye = False
        try:
            async with asyncio.TaskGroup() as tasks:
                tasks.create_task(self._speak({"version": version, "turn": self._line.turn}))
                tasks.create_task(self._listen())
                tasks.create_task(self._watch())
        except* WebSocketDisconnect as ends:
            goodbye = any(getattr(end, "code", None) == GOODBYE for end in ends.exceptions)
        except* (OSError, RuntimeError):  # silent for too long, or closed while we were sending
            pass
        return goodbye

    async def _speak(self, greeting: dict[str, Any]) -> None:
        await self._socket.send_json({"greeting": greeting})
        beat = self._loop.time() + BEAT
        while True:
            self._changed.clear()
            frame, self._seen = self._line.frame_since(self._seen), self._line.serial
            if frame:
                await self._socket.send_text(frame)
            if self._loop.time() >= beat:
                beat = self._loop.time() + BEAT
                await self._socket.send_text("")
            with suppress(TimeoutError):
                async with asyncio.timeout_at(beat):
                    await self._changed.wait()

    async def _listen(self) -> None:
        await self._line.set_connected(True)
        while (event := await self._socket.receive())["type"] == "websocket.receive":
            self._heard = self._loop.time()
            await self._line.set_connected(True)
            if message := _read_action(event.get("text")):
                await self._line.act(message)
        raise WebSocketDisconnect(event.get("code", 1006))

    async def _watch(self) -> None:
        while (silence := self._loop.time() - self._heard) < DEAD:
            if silence >= AWAY:
                await self._line.set_connected(False)
            await asyncio.sleep(AWAY - silence if silence < AWAY else BEAT)
        raise TimeoutError


def _read_action(text: str | None) -> dict[str, Any] | None:
    if not text:  # the answer to a beat
        return None
    with suppress(ValueError, RecursionError):
        match message := json.loads(text):
            case {"turn": int(), **rest} if isinstance(rest.get("before", []), list):
                return message
    log.warning("A browser sent something that is no action.")
    return None
