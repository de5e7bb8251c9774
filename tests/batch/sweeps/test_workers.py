"""Real processes, really killed."""

import json
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pandas as pd
import psutil
import pytest

from abm import InputError
from batch import sweep
from tests.batch.sweeps.toy_model import Toy

ROOT = Path(__file__).parents[3]


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture
def start(tmp_path):
    """Start an installed command, which is killed when the test ends."""
    with ExitStack() as stack:

        def start(program, *arguments):
            process = subprocess.Popen(
                [Path(sys.executable).with_name(program), *map(str, arguments)],
                cwd=tmp_path,
                env=os.environ | {"PYTHONPATH": str(ROOT)},
                stderr=stack.enter_context((tmp_path / "errors.txt").open("a")),
                start_new_session=True,
            )
            stack.enter_context(process)
            stack.callback(process.kill)
            return process

        yield start


def test_a_dead_worker_costs_no_run_and_a_deadly_run_only_itself(tmp_path):
    scenarios = [
        {"name": "before"},
        {"name": "once", "trouble": "die-once", "marker": str(tmp_path / "died")},
        {"name": "always", "trouble": "die"},
        *({"name": f"after {a}", "a": a} for a in range(20)),
    ]
    rows = sweep({"model": Toy, "scenarios": scenarios}, workers=2)
    assert (tmp_path / "died").exists()
    assert rows[rows.status != "ok"].scenario.tolist() == ["always"]
    assert "worker died" in rows[rows.status != "ok"].message.item()
    scenarios[2]["trouble"] = "raise"
    alone = sweep({"model": Toy, "scenarios": scenarios})
    assert rows[rows.status == "ok"].equals(alone[alone.status == "ok"])


def test_a_class_that_workers_cannot_import_is_explained():
    class Local(Toy):
        pass

    with pytest.raises(InputError, match="top level of a file"):
        sweep({"model": Local}, workers=1)


def test_the_command_resumes_after_sigkill_and_ctrl_c(tmp_path, start, cli, monkeypatch):
    # The toy stands in for a model, because its runs last as long on any machine.
    (tmp_path / "launch.py").write_text(
        "from batch.cli.main import main\n"
        "from batch.sweeps import settings\n"
        "from tests.batch.sweeps.toy_model import Toy\n"
        "settings.model_class = lambda name: Toy\n"
        "if __name__ == '__main__': main()\n"
    )
    monkeypatch.setattr("batch.sweeps.settings.model_class", lambda name: Toy)
    (tmp_path / "e.toml").write_text(
        'replicates = 20\nvariables = "noise"\n[parameters]\npause = 0.05\n[vary]\na = [1, 2, 3]'
    )
    command = ("sweep", "e.toml", "--out", "out", "--workers", 1)
    parts = tmp_path / "out" / "parts"

    process = start("python", "launch.py", *command)
    wait_for(lambda: any(parts.glob("0*")))
    children = psutil.Process(process.pid).children()
    process.kill()
    wait_for(lambda: not any(_is_alive(child) for child in children))

    saved = len(list(parts.glob("0*")))
    process = start("python", "launch.py", *command)
    wait_for(lambda: len(list(parts.glob("0*"))) > saved)
    os.killpg(process.pid, signal.SIGINT)  # as a terminal does: to the workers too
    assert process.wait() == 130
    errors = (tmp_path / "errors.txt").read_text()
    assert "same command resumes" in errors and "Traceback" not in errors

    finished = cli(*command, "--csv")
    assert finished.returncode == 0 and "runs were done before" in finished.stderr
    rows = pd.read_parquet(tmp_path / "out" / "results.parquet")
    assert rows.equals(sweep({"replicates": 20, "variables": "noise", "vary": {"a": [1, 2, 3]}}))
    text = pd.read_csv(tmp_path / "out" / "results.csv", float_precision="round_trip")
    assert text.noise.equals(rows.noise)


def _is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_dask_gives_the_same_rows_though_a_worker_is_killed(tmp_path, start):
    import distributed

    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    contact = tmp_path / "scheduler.json"
    scheduler = start("dask", "scheduler", *local, "--port", 0, "--scheduler-file", contact)
    wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
    address = json.loads(contact.read_text())["address"]
    workers = [
        start("dask", "worker", address, *local, "--no-nanny", "--nthreads", 1) for _ in "12"
    ]
    with distributed.Client(address, set_as_default=False) as client:
        client.wait_for_workers(2, timeout=120)
    (tmp_path / "offset.csv").write_text("offset\n100\n")
    experiment = {"model": Toy, "replicates": 20, "vary": {"a": [1, 2, 3]}}
    fixed = {"offset_file": tmp_path / "offset.csv"}
    slow = experiment | {"parameters": fixed | {"pause": 0.02}}
    killed_at = []

    def kill_a_worker(done, total):
        if done >= 20 and not killed_at:
            killed_at.append(done)
            workers[0].kill()

    rows = sweep(slow, scheduler=address, progress=kill_a_worker)
    assert killed_at[0] < 60 and workers[0].wait() == -signal.SIGKILL
    assert rows.equals(sweep(experiment | {"parameters": fixed}))

    with pytest.raises(OSError, match="has gone away"):
        sweep(slow, scheduler=address, progress=lambda done, _: done and scheduler.kill())


def test_the_command_refuses_bad_input_with_one_message(tmp_path, cli):
    (tmp_path / "e.toml").write_text("[vary]\nlerning_rate = [1, 2]")
    for flags, message in {
        (): "e.toml: Unknown parameter 'lerning_rate'. Did you mean 'learning_rate'?",
        ("--workers", 0): "workers is 0",
        ("--workers", 1, "--scheduler", "x"): "not both",
    }.items():
        result = cli("sweep", "e.toml", "--out", "out", *flags)
        assert result.returncode == 2 and message in result.stderr
    assert not (tmp_path / "out").exists()
