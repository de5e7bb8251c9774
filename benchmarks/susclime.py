"""Speed of SUSCLIME once compiled: `python -m benchmarks.susclime`."""

import os
import subprocess
import sys
import time

from abm.susclime.model import SusclimeModel
from benchmarks.timing import median_seconds, show

EXPERIMENTS = [
    (preset, region)
    for preset in SusclimeModel.presets()
    if preset.startswith("exp-")
    for region in ("poor", "rich")
]


def run(preset: str, region: str = "poor", **parameters: str) -> None:
    SusclimeModel(preset=preset, region=region, rng=0, **parameters).run_model()


def uncompiled_seconds() -> float:
    """The baseline: the same equations as plain Python, in a process of their own."""
    command = [sys.executable, "-m", "benchmarks.susclime", "--once"]
    environment = os.environ | {"NUMBA_DISABLE_JIT": "1"}
    return float(subprocess.check_output(command, env=environment, text=True))


def main() -> None:
    planned = [each for each in EXPERIMENTS if each[0][-1] in "de"]
    slowest = max(median_seconds(lambda each=each: run(*each)) for each in planned)
    show("SUSCLIME, slowest run with an agent", 1000 * slowest, "ms", under=50)
    show("SUSCLIME, exp-3e", 1000 * median_seconds(lambda: run("exp-3e")), "ms", under=50)
    show("SUSCLIME, exp-3e without Numba (baseline)", 1000 * uncompiled_seconds(), "ms")
    everything = median_seconds(lambda: [run(*each) for each in EXPERIMENTS])
    show(f"SUSCLIME, all {len(EXPERIMENTS)} runs", everything, "s", under=2)
    fixed = median_seconds(lambda: run("exp-4c"), repeats=200)
    show("SUSCLIME, building and running without an agent", 1000 * fixed, "ms")
    both = median_seconds(lambda: run("exp-4e", agent="both"))
    show("SUSCLIME, an agent that sets tax and subsidy", 1000 * both, "ms")
    show("SUSCLIME, four-regions", 1000 * median_seconds(lambda: run("four-regions")), "ms")


if __name__ == "__main__":
    if "--once" in sys.argv:
        start = time.perf_counter()
        run("exp-3e")
        print(time.perf_counter() - start)
    else:
        main()
