"""The worker processes. The jobs here are real runs, as a worker cannot import a test."""

import os
from concurrent.futures import wait
from contextlib import closing

import pytest

from abm import InputError, SolverError, Summit
from batch.workers.job import Abandoned, Job
from batch.workers.pool import Pool, usable_cores
from dashboard.shell.runs import simulate
from dashboard.shell.setup import Setup
from dashboard.site import WARM_UP
from dashboard.summit.jobs import job


@pytest.fixture(scope="module")
def pool():
    with closing(Pool(WARM_UP, size=2)) as shared:
        yield shared


def quick(seed, **changes):
    changes = {"end_year": 2005} | changes
    return Job(simulate, (Setup("world", "copan-2017", seed, tuple(changes.items())),))


def endless(seed, slow=False):
    """About a minute of work, in short steps."""
    changes = {"end_year": 3000, "learning_rate": 365.0, "mean_degree": 5.0}
    return Job(simulate, quick(seed, **changes).arguments, slow)


def test_visitors_who_ask_the_same_share_one_run_and_one_may_leave(pool):
    leaving, first, second = (pool.submit(quick(1, end_year=2050)) for _ in range(3))
    leaving.cancel()
    assert first.result(300) is second.result(300)
    assert pool.submit(quick(1, end_year=2050)).result(0) is first.result()


def test_cancelling_frees_the_workers(pool):
    hogs = [pool.submit(endless(seed)) for seed in range(pool.size + 1)]
    waiting = pool.submit(quick(2))
    assert not wait([waiting], timeout=0.5).done
    for hog in hogs:
        hog.cancel()
    assert waiting.result(25).last("year") == 2005


def test_slow_work_leaves_a_worker_free(pool):
    hogs = [pool.submit(endless(seed, slow=True)) for seed in range(pool.size)]
    assert pool.submit(quick(3)).result(25).last("year") == 2005
    assert all(hog.cancel() for hog in hogs)


def test_a_round_waits_for_no_other_run_and_those_go_on(pool):
    hogs = [pool.submit(endless(seed)) for seed in range(pool.size)]
    of_class = pool.submit(Job(simulate, endless(9).arguments, for_class=True))
    assert not wait([of_class], timeout=0.5).done
    assert pool.submit(Job(simulate, quick(9).arguments, urgent=True)).result(300)
    assert all(each.cancel() for each in [*hogs, of_class])
    assert pool.submit(quick(10)).result(300).last("year") == 2005


def test_a_game_s_job_stops_in_the_year_in_which_it_is_cancelled():
    years = []

    def checkpoint():
        years.append(None)
        if len(years) == 3:
            raise Abandoned

    asked = job(Summit.pledged, Summit(3, 1), ())
    with pytest.raises(Abandoned):
        asked.function(checkpoint, *asked.arguments)
    assert len(years) == 3


def test_only_the_cores_that_the_process_may_use_count(monkeypatch):
    monkeypatch.setattr("sys.platform", "linux")
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: {4, 5, 6}, raising=False)
    monkeypatch.setattr(Pool, "_add_worker", lambda _: None)
    assert usable_cores() == Pool(WARM_UP).size == 3


def test_bad_input_comes_back_as_the_same_error(pool):
    with pytest.raises(InputError, match="learning_rate is -1"):
        pool.submit(quick(4, learning_rate=-1)).result(300)


def test_a_run_over_the_time_limit_is_ended_and_its_worker_replaced():
    single = Pool(WARM_UP, size=1, seconds=1.5)
    try:
        with pytest.raises(SolverError, match=r"stopped after 1\.5 seconds"):
            single.submit(endless(5)).result(300)
        assert single.submit(quick(5)).result(300).last("year") == 2005
    finally:
        single.close()


def test_an_urgent_job_goes_ahead_of_the_queue():
    single, finished = Pool(WARM_UP, size=1), []
    try:
        blocker = single.submit(endless(6))
        jobs = [quick(6), quick(7), Job(simulate, quick(8).arguments, urgent=True)]
        tickets = [single.submit(job) for job in jobs]
        for place, ticket in enumerate(tickets):
            ticket.add_done_callback(lambda _, place=place: finished.append(place))
        blocker.cancel()
        wait(tickets, 300)
    finally:
        single.close()
    assert finished == [2, 0, 1]
