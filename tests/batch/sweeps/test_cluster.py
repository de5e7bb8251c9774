"""A real Dask scheduler and workers on this machine. The scheduler never has worldearth."""

import json
import signal

import distributed
import pytest

from abm import InputError
from batch import sweep
from tests.batch.sweeps.toy_model import Toy

LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
ONE_WORKER = (*LOCAL, "--no-nanny", "--nthreads", "1")


def dask_worker(arguments):
    from distributed.cli.dask_worker import main

    main(arguments)


@pytest.fixture
def without_worldearth(tmp_path):
    (folder := tmp_path / "bare").mkdir()
    hiding = "import sys\nsys.modules.update(abm=None, batch=None, submodels=None)"
    (folder / "sitecustomize.py").write_text(hiding)
    return folder


@pytest.fixture
def scheduler(tmp_path, start, wait_for, without_worldearth):
    contact = tmp_path / "scheduler.json"
    arguments = ("scheduler", *LOCAL, "--port", 0, "--scheduler-file", contact)
    process = start("dask", *arguments, imports=without_worldearth)
    wait_for(lambda: contact.exists() and contact.read_text().endswith("}"))
    process.address = json.loads(contact.read_text())["address"]
    # On a busy machine its first answer may take longer than a sweep waits.
    distributed.Client(process.address, timeout=120, set_as_default=False).close()
    return process


@pytest.fixture
def workers(scheduler, quick_processes):
    command = [scheduler.address, *ONE_WORKER]
    hired = [quick_processes.Process(target=dask_worker, args=[command]) for _ in range(3)]
    for worker in hired:
        worker.start()
    try:
        await_workers(scheduler, len(hired))
        yield hired
    finally:
        for worker in hired:
            worker.kill()
            worker.join()


def await_workers(scheduler, count):
    with distributed.Client(scheduler.address, set_as_default=False) as client:
        client.wait_for_workers(count, timeout=120)


def test_the_rows_are_the_same_though_workers_die(tmp_path, scheduler, workers, monkeypatch):
    (tmp_path / "offset.csv").write_text("offset\n100\n")
    experiment = {"model": Toy, "replicates": 20, "design": "latin-hypercube", "samples": 3}
    experiment["vary"] = {"a": {"distribution": "lognormal", "p5": 1, "p95": 3}}
    experiment["outcomes"] = {"peak": "max(line)"}
    fixed = {"offset_file": tmp_path / "offset.csv"}
    slow = experiment | {"parameters": fixed | {"pause": 0.02}}
    killed_at = []

    def kill_a_worker(done, total):
        if done >= 20 and not killed_at:
            killed_at.append(done)
            workers[0].kill()

    rows = sweep(slow, scheduler=scheduler.address, progress=kill_a_worker)
    workers[0].join()
    assert killed_at[0] < 60 and workers[0].exitcode == -signal.SIGKILL
    assert rows.equals(sweep(experiment | {"parameters": fixed}))

    # A deadly run takes as many workers as we allow it, and none more for Dask's own retries.
    monkeypatch.setattr("batch.sweeps.dispatch._MOST_DEATHS", 1)
    rows = sweep({"model": Toy, "parameters": {"trouble": "die"}}, scheduler=scheduler.address)
    assert "worker died" in rows.message.item()
    assert [worker.exitcode for worker in workers].count(None) == 1

    with pytest.raises(OSError, match="has gone away"):
        sweep(slow, scheduler=scheduler.address, progress=lambda done, _: done and scheduler.kill())


def test_a_worker_without_worldearth_is_named(scheduler, start, without_worldearth):
    start("dask", "worker", scheduler.address, *ONE_WORKER, imports=without_worldearth)
    await_workers(scheduler, 1)
    with pytest.raises(InputError, match=r"worker at tcp://127.* No module .* needs worldearth"):
        sweep({"model": Toy}, scheduler=scheduler.address)


def test_a_lost_scheduler_is_one_message(tmp_path, scheduler, start, wait_for):
    (tmp_path / "e.toml").write_text('model = "madiams"')
    flags = ("--out", "out", "--scheduler", scheduler.address)
    command = start("worldearth", "sweep", "e.toml", *flags, errors="sweep.txt")
    wait_for(lambda: "no workers" in (tmp_path / "sweep.txt").read_text())
    scheduler.kill()
    assert command.wait(120) == 1
    _, message = (tmp_path / "sweep.txt").read_text().splitlines()
    assert "has gone away" in message and "same command resumes" in message


def test_a_file_of_code_travels_to_the_workers(tmp_path, scheduler, workers):
    file = tmp_path / "mine.py"
    file.write_text(
        "from tests.batch.sweeps.toy_model import Toy\n\n\nclass Mine(Toy):\n    pass\n"
    )
    experiment = {"model": "Mine", "vary": {"a": [1, 2, 3]}}
    here = sweep(experiment, code=file)
    there = sweep(
        experiment,
        code=file,
        scheduler=scheduler.address,
        progress=lambda *_: file.unlink(missing_ok=True),
    )
    assert set(there.status) == {"ok"} and there.equals(here)
