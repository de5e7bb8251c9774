"""The line to one visit. It outlives the sockets that carry it; `connection.js` is its other end.

The browser sends actions, each with a rising `turn`, and repeats those that it saw no answer to.
The server sends frames: one line of JSON that names some parts of the screen, then a line for each.
"""

import asyncio
import json
import logging
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from starlette.concurrency import run_in_threadpool

from dashboard.shell.visit import Visit

type Show = Callable[[dict[str, str]], None]

#: The most actions with which a browser may restore its pages and tables.
MAX_RESTORING = 50

log = logging.getLogger(__name__)


class Line:
    """Use it in the event loop only. The visit does its work in threads, one call at a time."""

    def __init__(self, make_visit: Callable[[Show], Visit]) -> None:
        #: The last action that was carried out; 0 tells the browser that this visit is new.
        self.turn = 0
        #: Counts the changes of the screen.
        self.serial = 0
        #: Called after each of them.
        self.on_change: Callable[[], None] = lambda: None
        self.connected = True
        self._parts: dict[str, tuple[int, str]] = {}
        self._loop = asyncio.get_running_loop()
        self._in_order = asyncio.Lock()
        self._visit = make_visit(self._show)

    def frame_since(self, serial: int) -> str | None:
        """Only the latest of each part, so that a slow browser is never sent what is outdated."""
        new = {name: text for name, (changed, text) in self._parts.items() if changed > serial}
        head = json.dumps({"serial": self.serial, "parts": list(new)})
        return "\n".join([head, *new.values()]) if new else None

    async def act(self, message: dict[str, Any]) -> None:
        """Carry out an action, after those under `before`, unless it has come before."""
        if message["turn"] > self.turn:
            self.turn = message["turn"]
            await self._call(self._carry_out, [*message.pop("before", ()), message])

    async def set_connected(self, connected: bool) -> None:
        if connected != self.connected:
            self.connected = connected
            await self._call(self._visit.set_connected, connected)

    async def close(self) -> None:
        await self.set_connected(False)
        await self._call(self._visit.close)

    def _carry_out(self, actions: list[Any]) -> None:
        with self._visit.lock:  # so no run begins for a page that the next action leaves
            for action in actions[-MAX_RESTORING:]:
                self._visit.receive(action)

    async def _call(self, method: Callable[..., None], *arguments: Any) -> None:
        async def call() -> None:
            async with self._in_order:
                try:
                    await run_in_threadpool(method, *arguments)
                except Exception:
                    log.exception("A page could not be shown.")

        await asyncio.shield(call())  # an action that has arrived is done, even if its socket ends

    def _show(self, parts: dict[str, str]) -> None:
        with suppress(RuntimeError):  # the server has stopped
            self._loop.call_soon_threadsafe(self._keep, parts)

    def _keep(self, parts: dict[str, str]) -> None:
        self.serial += 1
        for name, text in parts.items():
            if name not in self._parts or text != self._parts[name][1]:
                self._parts[name] = (self.serial, text)
        self.on_change()
