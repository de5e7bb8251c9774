"""How fast the browser app answers, in Chromium on loopback: `python -m benchmarks.dashboard`.

With a commit as its argument, it only compares the first load and a class's wait with that one's.
"""

import os
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import Browser, Page

from benchmarks.browser import chart_lines, chromium, serving, settle
from benchmarks.release import ROOT, unpacked
from benchmarks.timing import median_seconds, show
from dashboard.shell.links import setup_fields, write_link
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.site import PAGES
from dashboard.widgets.earth_controls import EARTH_PANEL

VISITORS = 30
#: By the name that every release knows.
_SERVE = ("python", "-c", "from batch.cli.main import main; main()", "serve")

# Milliseconds from a slider's move, at a given moment, to the frame after the chart is redrawn.
_MOVE = """([name, value, at]) => {
  window.answered = new Promise((done, fail) => setTimeout(() => {
    setTimeout(() => fail(new Error("No chart within two minutes.")), 120000);
    const slider = document.getElementById(`control-${name}`);
    const card = document.querySelector('.chart').__vue__;
    const start = performance.now();
    const stop = card.$watch('chart', () => {
        stop();
        requestAnimationFrame(() => setTimeout(() => done(performance.now() - start)));
    });
    slider.step = 'any';
    slider.value = value;
    slider.dispatchEvent(new Event('input'));
}, Math.max(0, at - Date.now()))); }"""

# The moment at which each year is on the screen.
_PLAY = """() => new Promise((resolve) => {
    const main = document.querySelector('main'), shown = [];
    new MutationObserver(() => {
        const year = main.dataset.year;
        requestAnimationFrame(() => setTimeout(() => {
            shown.push(performance.now());
            if (year === '2100') resolve(shown);
        }));
    }).observe(main, { attributeFilter: ['data-year'] });
    document.querySelector('.player .main').click();
})"""


def visit(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    settle(page)
    return page


def slider(browser: Browser, url: str, path: str, setup: Setup, name: str, step: float) -> None:
    """Each move is to a new value, so that no result comes from the server's memory."""
    waits, runs = [], []
    panel = next(page.panel for page in PAGES if page.path == path)
    with closing(visit(browser, url + write_link(path, setup_fields(setup)))) as page:
        for value in (step * np.arange(5.5, 20)).tolist():
            page.evaluate(_MOVE, [name, value, 0])
            waits.append(page.evaluate("window.answered"))
            settle(page)
            page.wait_for_timeout(500)  # for the address, which is written late
            moved = panel.moved(setup, name, value)
            runs.append(1000 * median_seconds(lambda s=moved: _run(s), 1, warm_up=not runs))
    what = f"Slider to redrawn chart, {setup.model} {setup.preset}"
    show(f"{what}: median", statistics.median(waits), "ms")
    show(f"{what}: the same runs alone", statistics.median(runs), "ms")
    show(f"{what}: beyond the run", statistics.median(np.subtract(waits, runs)), "ms", under=100)


def _run(setup: Setup) -> Run:
    return simulate(lambda: None, setup)


def first_load(browser: Browser, url: str, path: str) -> float:
    """The MB that reach an empty cache. The socket's messages count before their compression."""
    with closing(browser.new_page()) as page:
        sizes: list[float] = []
        network = page.context.new_cdp_session(page)
        network.on("Network.loadingFinished", lambda done: sizes.append(done["encodedDataLength"]))
        network.on(
            "Network.webSocketFrameReceived",
            lambda frame: sizes.append(len(frame["response"]["payloadData"])),
        )
        network.send("Network.enable")
        page.goto(url + path)
        settle(page)
        page.wait_for_load_state("networkidle")
    return sum(sizes) / 1e6


def playing(browser: Browser, url: str) -> None:
    for name, address, years in (
        ("Watch", "/watch?model=earth&speed=10", 77),
        ("Watch the made-up world", "/world-watch?speed=10", 100),
    ):
        with closing(visit(browser, url + address)) as page:
            moments = np.array(page.evaluate(_PLAY)) / 1000
        pace, gaps = (years - 1) / (moments[-1] - moments[0]), 1000 * np.diff(moments)
        show(f"{name}: years drawn", len(moments), f"of {years}", over=years)
        show(f"{name}: pace", round(pace, 1), "years/s", over=10)
        show(f"{name}: longest wait for one of the first 20 years", gaps[:19].max(), "ms")
        show(f"{name}: longest wait for one of the last 20 years", gaps[-19:].max(), "ms")


def megabytes(server: int) -> float:
    """Memory of the server and its workers, with shared pages counted once where that is known."""
    processes = [psutil.Process(server), *psutil.Process(server).children(recursive=True)]
    usage = [process.memory_full_info() for process in processes]
    return sum(getattr(each, "pss", each.rss) for each in usage) / 1e6


def _move_together(pages: list[Page], name: str, values: list[float]) -> list[float]:
    moment = 1000 * (time.time() + 3)
    for page, value in zip(pages, values, strict=True):
        page.evaluate(_MOVE, [name, value, moment])
    return [page.evaluate("window.answered") / 1000 for page in pages]


def classroom(
    browser: Browser, url: str, server: int, setup: Setup, name: str, step: float
) -> None:
    """Everyone moves a slider at the same moment, each to another value.

    The browsers draw on the server's cores; `benchmarks.connection` has the wait without them.
    """
    what = f"{VISITORS} visitors at once, {setup.preset}"
    before = megabytes(server)
    pages = [visit(browser, url + write_link("/", setup_fields(setup))) for _ in range(VISITORS)]
    values = [round(step * (1.3 + number), 2) for number in range(VISITORS)]
    waits = _move_together(pages, name, values)
    show(f"{what}: median wait", statistics.median(waits), "s", under=4)
    show(f"{what}: longest wait", max(waits), "s")
    show(f"{what}: server and workers before", before, "MB")
    show(f"{what}: server and workers", megabytes(server), "MB")

    drawn = [np.array(chart_lines(page)[1]["This run"])[:, 1] for page in pages]
    for page in pages:
        page.close()
    start = time.perf_counter()
    runs = [_run(EARTH_PANEL.moved(setup, name, value)) for value in values]
    show(f"{what}: the same runs in one process", time.perf_counter() - start, "s")
    pairs = zip(drawn, runs, strict=True)
    correct = sum(np.allclose(line, run.series("warming"), 1e-5, 0) for line, run in pairs)
    show(f"{what}: charts that equal their own run", correct, "", over=VISITORS)


def beside(commit: str, rounds: int = 3) -> None:
    """Two servers take turns, so that a change in the machine's load meets both."""
    with ExitStack() as stack:
        browser, urls = stack.enter_context(chromium()), {}
        for when, tree in ((commit, stack.enter_context(unpacked(commit))), ("now", ROOT)):
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            environment = os.environ | {"PYTHONPATH": str(tree)}
            urls[when], _ = stack.enter_context(serving(folder, *_SERVE, environment=environment))
            visit(browser, urls[when]).close()
            show(f"First load of Explore, {when}", first_load(browser, urls[when], "/"), "MB")
        ratios = []
        for turn in range(rounds):
            values = [round(0.13 + turn / 100 + number / 10, 2) for number in range(VISITORS)]
            waits = {}
            for when in list(urls)[:: -1 if turn % 2 else 1]:
                pages = [visit(browser, urls[when]) for _ in range(VISITORS)]
                waits[when] = statistics.median(_move_together(pages, "warming_persuasion", values))
                show(f"{VISITORS} visitors at once, {when}: median wait", waits[when], "s")
                for page in pages:
                    page.close()
            ratios.append(waits["now"] / waits[commit])
    show(f"That wait, against {commit}", statistics.median(ratios), "", under=0.75)


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder)) as (url, server),
        chromium() as browser,
    ):
        visit(browser, url).close()
        time.sleep(5)  # the other workers start once the first has loaded the equations
        show("First load of Explore", first_load(browser, url, "/"), "MB", under=0.4)
        show("First load of Watch", first_load(browser, url, "/watch"), "MB")
        slider(browser, url, "/", Setup.of("earth"), "warming_persuasion", 0.2)
        slider(browser, url, "/", Setup.of("earth", "current-policies"), "carbon_price", 20)
        slider(browser, url, "/world", Setup.of("world"), "learning_rate", 0.1)
        slider(browser, url, "/susclime", Setup.of("susclime", "exp-4e"), "vulnerability", 0.5)
        playing(browser, url)
        classroom(browser, url, server, Setup.of("earth"), "warming_persuasion", 0.1)
        classroom(browser, url, server, Setup.of("earth", "current-policies"), "carbon_price", 10)


if __name__ == "__main__":
    if sys.argv[1:]:
        beside(sys.argv[1])
    else:
        main()
