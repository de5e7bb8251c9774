"""Every model beside an earlier release: `python -m benchmarks.release [COMMIT]`."""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from benchmarks.timing import show

ROOT = Path(__file__).parent.parent
LAST_RELEASE = "340d247"
#: A model, a preset, and how often each release runs it.
RUNS = (
    ("earth", "voters", 41),
    ("earth", "current-policies", 41),
    ("world", "copan-2017", 41),
    ("world", "coupled", 21),
    ("susclime", "", 21),
    ("madiams", "", 41),
    ("bahama", "", 7),
)
_RUNNER = """
import gc, sys, time
from abm.core.registry import model_class

for line in sys.stdin:
    name, _, preset = line.strip().partition(" ")
    kind = model_class(name)
    gc.collect()
    start = time.process_time()
    kind(preset=preset or None, rng=1).run_model()
    print(time.process_time() - start, flush=True)
"""


@contextmanager
def unpacked(commit: str) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        archive = subprocess.check_output(["git", "archive", commit], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(name, filter="data")
        yield Path(name)


@contextmanager
def _runner(tree: Path) -> Iterator[Callable[[str], float]]:
    """A process with that source and an empty compile cache, which times the runs asked of it."""
    with tempfile.TemporaryDirectory() as cache:
        environment = os.environ | {"PYTHONPATH": str(tree), "NUMBA_CACHE_DIR": cache}
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
        command = [sys.executable, "-c", _RUNNER]
        with subprocess.Popen(command, cwd=tree, env=environment, **pipes) as process:

            def seconds(run: str) -> float:
                print(run, file=process.stdin, flush=True)
                return float(process.stdout.readline())

            yield seconds


def compare(commit: str) -> None:
    with unpacked(commit) as tree, _runner(tree) as then, _runner(ROOT) as now:
        for name, preset, repeats in RUNS:
            run = f"{name} {preset}".strip()
            # They take turns, so that a change in the machine's load meets both.
            first, *pairs = [(then(run), now(run)) for _ in range(1 + repeats)]
            show(f"{run}: the first run with its compile, against {commit}", _ratio([first]), "")
            show(f"Baseline: {run} at {commit}", statistics.median(a for a, _ in pairs), "s")
            show(f"{run}, against that baseline", _ratio(pairs), "", under=1.03)


def _ratio(pairs: list[tuple[float, float]]) -> float:
    return statistics.median(now / then for then, now in pairs)


if __name__ == "__main__":
    compare(sys.argv[1] if len(sys.argv) > 1 else LAST_RELEASE)
