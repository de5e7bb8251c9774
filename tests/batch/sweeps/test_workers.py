"""Real processes, really killed."""

import os
import signal

import pandas as pd
import psutil
import pytest

from abm import InputError
from batch import sweep
from tests.batch.sweeps.toy_model import Toy


def test_a_dead_worker_costs_no_run_and_a_deadly_run_only_itself(tmp_path, quick_processes):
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


def test_a_script_that_lacks_its_guard_is_explained(tmp_path, start):
    (tmp_path / "unguarded.py").write_text(
        "from batch.sweeps.processes import Processes\n"
        "workers = Processes(None, 1)\n"
        "workers.submit([])\n"
        "while not workers.collect(): pass\n"
    )
    assert start("python", "unguarded.py").wait(120) == 1
    assert "The workers die as they start" in (tmp_path / "errors.txt").read_text()


def test_the_command_resumes_after_sigkill_and_ctrl_c(
    tmp_path, start, wait_for, cli, monkeypatch, quick_processes
):
    # The toy stands in for a model, because its runs last as long on any machine.
    (tmp_path / "launch.py").write_text(
        "from worldearth.main import main\n"
        "from batch.runs import maker\n"
        "from tests.batch.sweeps.toy_model import Toy\n"
        "maker.model_class = lambda name: Toy\n"
        "if __name__ == '__main__': main()\n"
    )
    monkeypatch.setattr("batch.runs.maker.model_class", lambda name: Toy)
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
