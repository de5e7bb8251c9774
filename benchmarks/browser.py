"""Starting the app and Chromium, for the benchmark and the tests of the dashboard."""

import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, sync_playwright

#: The lines of the charts on a page, as ECharts holds them: by chart, then by name.
_LINES = """() => [...document.querySelectorAll('.chart')].map((card) => Object.fromEntries(
    card.__vue__.plot.getOption().series.filter((each) => each?.name && each.type === 'line')
        .map((each) => [each.name, each.data])))"""
_DRAWN = """() => document.querySelector('.we[data-ready=true] main')
    && [...document.querySelectorAll('.plot')].every((plot) => plot.querySelector('svg path'))"""
#: `element.__vue__` is the innermost component that the element is the root of. Vue 2 sets that
#: itself, so one script can measure an earlier release too.
_NAME_COMPONENTS = """() => {
    const top = document.querySelector('.v-application');
    if (!top._vnode || '__vue__' in Element.prototype) return;
    const find = ({ component, children }, element) => {
        const own = component?.proxy.$el === element ? component.proxy : null;
        const inner = component ? [component.subTree] : Array.isArray(children) ? children : [];
        return inner.reduce((found, each) => found || (each && find(each, element)), null) || own;
    };
    const get = function () { return find(top._vnode, this); };
    Object.defineProperty(Element.prototype, '__vue__', { get });
}"""


@contextmanager
def chromium() -> Iterator[Browser]:
    names = (os.environ.get("CHROMIUM", ""), "chromium", "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        raise RuntimeError("Put Chromium or Chrome on PATH, or set CHROMIUM to its path.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@contextmanager
def serving(
    folder: Path, *command: str, environment: Mapping[str, str] | None = None, port: int = 0
) -> Iterator[tuple[str, int]]:
    """Run a server in `folder`, by default on a free port; give its address and process number.

    What it prints goes to `server.log` there.
    """
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    program, *arguments = command or ("worldearth", "serve")
    full = [str(Path(sys.executable).with_name(program)), *arguments, "--no-open", f"--port={port}"]
    log = folder / "server.log"
    with log.open("w") as output:
        server = subprocess.Popen(full, cwd=folder, env=environment, stdout=output, stderr=output)
    try:
        while not _answering(port):
            if server.poll() is not None:
                raise RuntimeError(f"The server did not start:\n{log.read_text()}")
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}", server.pid
    finally:
        server.terminate()
        try:
            server.wait(20)
        finally:
            server.kill()


def _answering(port: int) -> bool:
    try:
        with closing(HTTPConnection("127.0.0.1", port)) as connection:
            connection.request("GET", "/readyz")
            return connection.getresponse().status == 200
    except OSError:
        return False


def settle(page: Page) -> None:
    """Wait until the page has its answer and has drawn it. The first time, that means compiling."""
    page.wait_for_function(_DRAWN, timeout=300_000)
    page.evaluate(_NAME_COMPONENTS)


def chart_lines(page: Page) -> list[dict[str, Any]]:
    return page.evaluate(_LINES)
