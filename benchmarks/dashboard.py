"""How fast the browser app answers, in Chromium on loopback: `python -m benchmarks.dashboard`."""

import statistics
import tempfile
import time
from contextlib import closing
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import Browser, Page

from abm.core.registry import model_class
from benchmarks.browser import chart_lines, chromium, serving, settle
from benchmarks.timing import median_seconds, show

VISITORS = 30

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
    document.querySelector('.transport .main').click();
})"""


def visit(browser: Browser, address: str) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(address)
    settle(page)
    return page


def slider(browser: Browser, url: str, model: str, preset: str, name: str, under: float) -> None:
    """Each move is to a new value, so that no result comes from the server's memory."""
    path = "" if model == "world" else model
    with closing(visit(browser, f"{url}/{path}?preset={preset}")) as page:
        times = []
        for value in np.arange(0.55, 1.5, 0.1).tolist():
            page.evaluate(_MOVE, [name, value, 0])
            times.append(page.evaluate("window.answered"))
            settle(page)
    show(f"Slider to redrawn chart, {preset}: median", statistics.median(times), "ms", under=under)
    show(f"Slider to redrawn chart, {preset}: slowest of {len(times)}", max(times), "ms")
    bare = median_seconds(lambda: model_class(model)(preset=preset, rng=1).run_model())
    show(f"The run alone, {preset}", 1000 * bare, "ms")


def playing(browser: Browser, url: str) -> None:
    with closing(visit(browser, f"{url}/watch")) as page:
        moments = np.array(page.evaluate(_PLAY)) / 1000
    show("Play: years drawn", len(moments), "of 100", over=100)
    show("Play: pace", round(99 / (moments[-1] - moments[0]), 1), "years/s", over=10)
    gaps = 1000 * np.diff(moments)
    show("Play: longest wait for a year before 2020", gaps[:19].max(), "ms")
    show("Play: longest wait for a year after 2080", gaps[-19:].max(), "ms")


def megabytes(server: int) -> float:
    """Memory of the server and its workers, with shared pages counted once where that is known."""
    processes = [psutil.Process(server), *psutil.Process(server).children(recursive=True)]
    usage = [process.memory_full_info() for process in processes]
    return sum(getattr(each, "pss", each.rss) for each in usage) / 1e6


def classroom(browser: Browser, url: str, server: int) -> None:
    """Everyone moves a slider at the same moment, each to another value."""
    show("Server and workers before the class", megabytes(server), "MB")
    pages = [visit(browser, url) for _ in range(VISITORS)]
    rates = [round(0.13 + 0.1 * number, 2) for number in range(VISITORS)]
    moment = 1000 * (time.time() + 3)
    for page, rate in zip(pages, rates, strict=True):
        page.evaluate(_MOVE, ["learning_rate", rate, moment])
    waits = [page.evaluate("window.answered") / 1000 for page in pages]
    show(f"{VISITORS} visitors at once, coupled: median wait", statistics.median(waits), "s")
    show(f"{VISITORS} visitors at once, coupled: longest wait", max(waits), "s")
    show(f"Server and workers with {VISITORS} visitors", megabytes(server), "MB")

    correct, start = 0, time.perf_counter()
    for page, rate in zip(pages, rates, strict=True):
        model = model_class("world")(preset="coupled", rng=1, learning_rate=rate)
        model.run_model()
        drawn = np.array(chart_lines(page)[0]["This run"])[:, 1]
        correct += np.allclose(drawn, model.tables()["world"]["emissions"], rtol=1e-5, atol=0)
    show(f"The same {VISITORS} runs in one process", time.perf_counter() - start, "s")
    show("Visitors whose chart equals their own headless run", correct, "", over=VISITORS)


def main() -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder)) as (url, server),
        chromium() as browser,
    ):
        visit(browser, url).close()
        time.sleep(5)  # the other workers start once the first has loaded the equations
        slider(browser, url, "world", "copan-2017", "learning_rate", under=300)
        slider(browser, url, "susclime", "exp-4e", "vulnerability", under=300)
        slider(browser, url, "world", "coupled", "learning_rate", under=1500)
        playing(browser, url)
        classroom(browser, url, server)


if __name__ == "__main__":
    main()
