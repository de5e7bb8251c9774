"""Sweeps as a user runs them, start-up included, beside Mesa's own `batch_run`.

python -m benchmarks.sweep [SHARE]    a SHARE below 1 makes fewer runs and sets no targets
"""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

from benchmarks.timing import show

WORLD = """
preset = "copan-2017"
replicates = {seeds}
[vary]
learning_rate = [0.5, 1.0]
"""
STOCK = """
import mesa, pandas
from abm import WorldEarthModel
parameters = dict(preset="copan-2017", learning_rate=[0.5, 1.0])
rows = mesa.batch_run(WorldEarthModel, parameters, rng=range({seeds}), number_processes=2,
                      data_collection_period=1, display_progress=False)
pandas.DataFrame(rows)
"""
OURS = "import batch; batch.sweep('experiment.toml', workers=2)"
SUSCLIME = """
model = "susclime"
preset = "exp-3a"
[vary]
tax = {{ from = 0, to = 1, count = 100 }}
vulnerability = {{ from = 0, to = 0.1, count = {count} }}
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak of the command and its workers together
    main_megabytes: float  # the peak of the command alone, which also makes the summaries


def measure(experiment: str, *command: str) -> Cost:
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        Path(folder, "experiment.toml").write_text(experiment)
        peak = main_peak = 0
        start = time.perf_counter()
        process = psutil.Popen(command, cwd=folder, stdout=log, stderr=subprocess.STDOUT)
        while process.poll() is None:
            with suppress(psutil.NoSuchProcess):
                sizes = [each.memory_info().rss for each in (process, *process.children())]
                peak, main_peak = max(peak, sum(sizes)), max(main_peak, sizes[0])
            time.sleep(0.1)
        seconds = time.perf_counter() - start
        log.seek(0)
        if "failed" in (printed := log.read()) or process.returncode:
            raise RuntimeError(printed)
    return Cost(seconds, peak / 1e6, main_peak / 1e6)


def sweep(experiment: str, workers: int) -> Cost:
    program = str(Path(sys.executable).with_name("worldearth"))
    flags = ("--out", "out", "--workers", str(workers))
    return measure(experiment, program, "sweep", "experiment.toml", *flags)


def main(share: float = 1.0) -> None:
    def target(value: float) -> float | None:
        return value if share == 1 else None

    seeds, count = max(20, round(500 * share)), max(2, round(100 * share))
    world, runs = WORLD.format(seeds=seeds), f"{2 * seeds:,} copan-2017 runs"
    for warm_up in (WORLD.format(seeds=1), SUSCLIME.format(count=2)):  # fills Numba's cache
        sweep(warm_up, 1)

    two, one = sweep(world, 2), sweep(world, 1)
    show(f"{runs}, two workers", two.seconds, "s", under=target(90))
    show(f"{runs}, one worker", one.seconds, "s")
    show("Two workers against one", one.seconds / two.seconds, "times as fast", over=target(1.7))

    stock = measure(world, sys.executable, "-c", STOCK.format(seeds=seeds))
    ours = measure(world, sys.executable, "-c", OURS)
    show(f"{runs} to a DataFrame, mesa.batch_run", stock.seconds, "s")
    show(f"{runs} to a DataFrame, batch.sweep", ours.seconds, "s")
    show(
        "batch.sweep against batch_run",
        stock.seconds / ours.seconds,
        "times as fast",
        over=target(1),
    )

    tenth = sweep(WORLD.format(seeds=seeds // 10), 2)
    show(f"Peak memory, {seeds // 10 * 2} runs", tenth.megabytes, "MB")
    show(
        f"Peak memory, {2 * seeds:,} runs",
        two.megabytes,
        "MB",
        under=target(1.05 * tenth.megabytes),
    )
    show(f"Peak memory, {2 * seeds:,} runs, mesa.batch_run", stock.megabytes, "MB")
    show(f"Main process alone, {seeds // 10 * 2} runs", tenth.main_megabytes, "MB")
    show(f"Main process alone, {2 * seeds:,} runs", two.main_megabytes, "MB")

    susclime = sweep(SUSCLIME.format(count=count), 2)
    show(f"{100 * count:,} SUSCLIME runs without agents", susclime.seconds, "s", under=target(20))


if __name__ == "__main__":
    main(*map(float, sys.argv[1:]))
