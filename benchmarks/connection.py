"""What visitors cost the network and the server: `python -m benchmarks.connection`.

The phones are bare sockets, so that no browser competes with the server for the cores.
"""

import asyncio
import json
import secrets
import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path
from typing import Any

import psutil
from websockets.asyncio.client import connect

from abm.core.registry import model_class
from benchmarks.browser import chromium, serving, settle
from benchmarks.timing import median_seconds, show
from tests.dashboard.network import Proxy

PHONES, MOVING, IDLE_SECONDS = 60, 30, 12


def loading(url: str) -> None:
    """Bytes from the server as a proxy counts them, headers and socket included."""
    with closing(Proxy(int(url.rpartition(":")[2]))) as proxy, chromium() as browser:
        page = browser.new_page()
        page.goto(proxy.url)
        settle(page)
        first = proxy.delivered
        show("First load of Explore", first / 1e6, "MB", under=0.4)
        page.reload()
        settle(page)
        show("A reload", (proxy.delivered - first) / 1e6, "MB")


class Phone:
    def __init__(self, socket: Any) -> None:
        self._socket, self._turn = socket, 0
        self._views: asyncio.Queue[dict[str, Any]] = asyncio.Queue()
        self._listening = asyncio.create_task(self._listen())

    async def do(self, action: str, **values: Any) -> float:
        """The seconds until the result has come."""
        start, self._turn = time.perf_counter(), self._turn + 1
        await self._socket.send(json.dumps({"action": action, "turn": self._turn, **values}))
        while (view := await self._views.get())["turn"] < self._turn or view["busy"]:
            pass
        if view["message"] and view["message"]["kind"] == "error":
            raise RuntimeError(view["message"]["text"])
        return time.perf_counter() - start

    async def _listen(self) -> None:
        async for frame in self._socket:
            head, *parts = frame.split("\n")
            if not frame:
                await self._socket.send("")
            elif "view" in (names := json.loads(head).get("parts", ())):
                self._views.put_nowait(json.loads(parts[names.index("view")]))


async def classroom(url: str, server: psutil.Process) -> None:
    def cpu() -> float:
        return 1000 * sum(server.cpu_times()[:2])

    async def arrive() -> Phone:
        address = f"{url.replace('http', 'ws')}/socket/{secrets.token_hex(16)}"
        phone = Phone(await connect(address, proxy=None, max_size=None, open_timeout=60))
        await phone.do("open", path="/")
        return phone

    await arrive()
    memory, before = server.memory_info().rss, cpu()
    phones = await asyncio.gather(*(arrive() for _ in range(PHONES)))
    show(f"Server's CPU for each of {PHONES} arrivals", (cpu() - before) / PHONES, "ms")
    show("Server's memory for each", (server.memory_info().rss - memory) / 1e6 / PHONES, "MB")

    before = cpu()
    await asyncio.sleep(IDLE_SECONDS)
    show(f"{PHONES} idle phones", (cpu() - before) / IDLE_SECONDS / 10, "% of a core")

    # A change to the planet needs a new baseline too, and so two runs.
    changes = {"of people": "warming_persuasion", "of the planet": "clean_learning_rate"}
    for what, name in changes.items():
        before = cpu()
        moves = [
            phone.do("set", name=name, value=round(0.101 + 0.005 * number, 3))
            for number, phone in enumerate(phones[:MOVING])
        ]
        wait = statistics.median(await asyncio.gather(*moves))
        show(f"{MOVING} changes {what} at once: median wait", wait, "s", under=4)
        show("Server's CPU for each, without the workers", (cpu() - before) / MOVING, "ms")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, serving(Path(folder)) as (url, server):
        loading(url)
        asyncio.run(classroom(url, psutil.Process(server)))
    bare = median_seconds(lambda: model_class("earth")(preset="voters", rng=1).run_model())
    show("One run alone", 1000 * bare, "ms")


if __name__ == "__main__":
    main()
