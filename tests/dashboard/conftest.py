import json
import os
import time
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from batch.workers.pool import Pool
from benchmarks.browser import chromium, serving, settle
from dashboard.shell.visit import Visit
from dashboard.site import SITE, WARM_UP

# Loaded by the server and its workers: any attempt to leave the machine is refused and logged.
NO_NETWORK = """
import sys

def refuse(event, arguments):
    if event in ("socket.connect", "socket.getaddrinfo"):
        address = arguments[1] if event == "socket.connect" else arguments
        if isinstance(address, tuple) and address[0] not in ("127.0.0.1", "::1", "localhost", None):
            print("LEFT THE MACHINE", address, file=sys.stderr, flush=True)
            raise OSError("no network")

sys.addaudithook(refuse)
"""


@pytest.fixture(scope="session")
def offline(tmp_path_factory):
    """The environment of a fresh account on a machine without internet."""
    home = tmp_path_factory.mktemp("home")
    (home / "sitecustomize.py").write_text(NO_NETWORK)
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.upper().endswith("_PROXY") and not name.startswith(("PYTEST", "SOLARA"))
    }
    imports = os.pathsep.join(filter(None, [str(home), os.environ.get("PYTHONPATH")]))
    return inherited | {"PYTHONPATH": imports, "SOLARA_HOME": str(home)}


@pytest.fixture(scope="session")
def server(tmp_path_factory, offline):
    folder = tmp_path_factory.mktemp("server")
    with serving(folder, environment=offline) as (url, _):
        yield url, folder / "server.log"


@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=30_000)
    with chromium() as launched:
        yield launched


@pytest.fixture
def tab(browser):
    """Open an address in a new browser profile. The test fails if anything goes wrong in it."""
    pages, problems = [], []

    def refuse(route):
        problems.append(f"left the machine: {route.request.url}")
        route.abort()

    def note_failure(request):
        # A page that is being left says goodbye, and may still be fetching its icon.
        is_dropped_icon = request.url.endswith("/favicon.svg") and "ABORTED" in request.failure
        if request.resource_type != "ping" and not is_dropped_icon:
            problems.append(f"failed: {request.url}")

    def open_tab(address, width=1366, height=768):
        page = browser.new_page(viewport={"width": width, "height": height}, has_touch=width < 1100)
        page.set_default_timeout(60_000)
        pages.append(page)
        page.route(lambda url: urlsplit(url).hostname != "127.0.0.1", refuse)
        page.on("console", lambda line: line.type == "error" and problems.append(line.text))
        page.on("pageerror", lambda error: problems.append(str(error)))
        page.on("requestfailed", note_failure)
        page.on("response", lambda reply: reply.status >= 400 and problems.append(reply.url))
        page.goto(address)
        return page

    yield open_tab
    seen = list(problems)
    for page in pages:
        page.close()
    assert seen == []


@pytest.fixture
def app(tab, server):
    """Open a page of the shared server, which must log no error and stay off the network."""
    url, log = server
    logged = len(log.read_text())

    def open_app(path="/", *size):
        page = tab(url + path, *size)
        settle(page)
        return page

    yield open_app
    news = log.read_text()
    assert "LEFT THE MACHINE" not in news
    assert "Traceback" not in news[logged:]


@pytest.fixture(scope="session")
def pool():
    shared = Pool(WARM_UP, size=2)
    yield shared
    shared.close()


class Visitor:
    """A visit without a browser: it sends actions and holds what would be drawn."""

    def __init__(self, pool):
        self.visit = Visit(SITE, pool, self._show)

    def _show(self, parts):
        vars(self).update({name: json.loads(text) for name, text in parts.items()})

    def send(self, action, **values):
        self.visit.receive({"action": action, **values})

    def do(self, action, **values):
        self.send(action, **values)
        return self.wait(lambda: not self.view["busy"])

    def open(self, address):
        path, _, query = address.partition("?")
        return self.do("open", path=path, query=query)

    def wait(self, condition):
        deadline = time.monotonic() + 300
        while True:
            with self.visit.lock:
                if condition():
                    return self
            assert time.monotonic() < deadline
            time.sleep(0.005)

    @property
    def error(self):
        message = self.view["message"]
        return message["text"] if message and message["kind"] == "error" else ""

    def line(self, name="This run", chart=0):
        lines = self.result["charts"][chart]["lines"]
        return [y for _, y in next(line for line in lines if line["name"] == name)["points"]]


@pytest.fixture
def visitor(pool):
    visiting = Visitor(pool)
    yield visiting
    visiting.visit.close()
