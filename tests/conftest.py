import multiprocessing
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, settings

# The test processes fill the cores, so NumPy's own threads could only spin and wait.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=25,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _data_folder(tmp_path_factory):
    """No test, and no server that a test starts, may touch the user's own games."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WORLDEARTH_DATA", str(tmp_path_factory.mktemp("data")))
        yield


@pytest.fixture(autouse=True)
def _no_code_of_earlier_tests():
    """The pages show the Earth of whichever file this process loaded last."""
    yield
    if user_code := sys.modules.get("abm.core.user_code"):
        user_code._loaded = None


@pytest.fixture
def worldearth(tmp_path):
    """Run the installed command in a fresh process, in the test's own folder."""

    def run(*arguments):
        command = [Path(sys.executable).with_name("worldearth"), *map(str, arguments)]
        return subprocess.run(command, capture_output=True, text=True, cwd=tmp_path, timeout=600)

    return run


@pytest.fixture
def cli(tmp_path, monkeypatch, capsys):
    """Like `worldearth`, but in this process, which saves the seconds of start-up."""
    from worldearth.main import main

    def run(*arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["worldearth", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            main()
        printed = capsys.readouterr()
        return subprocess.CompletedProcess(arguments, stop.value.code, printed.out, printed.err)

    return run


@pytest.fixture
def quick_processes(monkeypatch):
    """Worker processes that start with the libraries loaded, which saves seconds for each.

    They inherit nothing from the test, and import worldearth anew, as spawned ones do. But their
    environment variables are those of the first test that asked for this.
    """
    context = multiprocessing.get_context("forkserver")
    libraries = ["mesa", "numba", "pandas", "pydantic", "scipy.integrate", "distributed"]
    context.set_forkserver_preload(libraries)
    monkeypatch.setattr(
        "batch.workers.worker.multiprocessing", SimpleNamespace(get_context=lambda _: context)
    )
    monkeypatch.setattr("mesa.batchrunner.Pool", context.Pool)
    return context


def pytest_collection_modifyitems(items):
    """Files of long tests go first, so that neither test process is left alone with one."""
    slow = {"browser", "quick_processes"}
    long = {item.path for item in items if slow & set(item.fixturenames)}
    items.sort(key=lambda item: item.path not in long)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped in CI: {report.longrepr}"
    return report
