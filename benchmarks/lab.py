"""What a step costs the lab's server, beside Mesa's own page: `python -m benchmarks.lab`."""

import statistics
import tempfile
from pathlib import Path

import psutil
from playwright.sync_api import Page

from abm import EarthModel
from benchmarks.browser import chromium, serving
from benchmarks.timing import median_seconds, show

STEPS = 77
_BASELINE = """
import solara
from mesa.visualization import SolaraViz, make_plot_component
from abm import EarthModel
import dashboard.lab.shared  # which keeps Solara from reporting

@solara.component
def Page():
    model = solara.use_memo(lambda: EarthModel(rng=1), [])
    SolaraViz(model, components=[make_plot_component("warming")])
"""


def step_cost(page: Page, server: int, done: str) -> float:
    """The server's processor time in ms for a click on Step, after which the page says `done`."""
    threads = psutil.Process(server)
    before = sum(threads.cpu_times()[:2])
    page.get_by_role("button", name="Step", exact=True).click(timeout=300_000)
    page.wait_for_function(done, timeout=300_000)
    page.wait_for_timeout(100)
    return 1000 * (sum(threads.cpu_times()[:2]) - before)


def main() -> None:
    with tempfile.TemporaryDirectory() as ours, tempfile.TemporaryDirectory() as mesas:
        Path(mesas, "page.py").write_text(_BASELINE)
        command = (
            "solara",
            "run",
            "page.py",
            "--host=127.0.0.1",
            "--no-check-version",
            "--production",
        )
        with (
            chromium() as browser,
            serving(Path(ours)) as lab,
            serving(Path(mesas), *command) as stock,
        ):
            first, second = browser.new_page(), browser.new_page()
            first.goto(f"{lab[0]}/lab/")
            second.goto(stock[0])
            for page in (first, second):
                page.get_by_role("button", name="Step", exact=True).wait_for(timeout=300_000)
            costs = [
                (
                    step_cost(
                        first, lab[1], f"document.querySelector('.year').innerText == {2023 + step}"
                    ),
                    step_cost(
                        second, stock[1], f"document.body.innerText.includes('Time: {step}.0')"
                    ),
                )
                for step in range(1, STEPS + 1)
            ]
    own, baseline = zip(*costs[1:], strict=True)
    alone = median_seconds(lambda: EarthModel(rng=1).run_model()) / STEPS
    show("Baseline: a year of the model alone", 1000 * alone, "ms")
    show(
        "Baseline: a step in SolaraViz with one Matplotlib chart", statistics.fmean(baseline), "ms"
    )
    show("A step in the lab, with all its cards", statistics.fmean(own), "ms")
    early, late = statistics.fmean(own[:15]), statistics.fmean(own[-15:])
    show("Its last 15 years against its first", late / early, "", under=1.2)


if __name__ == "__main__":
    main()
