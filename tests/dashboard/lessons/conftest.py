import pytest

from batch.workers.job import Job
from dashboard.lessons.course import LESSONS, by_world
from dashboard.shell.runs import simulate


@pytest.fixture
def runs(pool):
    """A lesson's runs: for each world, one for each seed."""

    def of(name):
        tickets = [pool.submit(job) for job in LESSONS[name].jobs()]
        return by_world(LESSONS[name], [ticket.result(300) for ticket in tickets])

    return of


@pytest.fixture
def varied(pool):
    """A run once more, with other settings or another seed."""

    def run_again(run, seed=1, **changes):
        setup = run.setup.changed(changes).with_seed(seed)
        return pool.submit(Job(simulate, (setup,))).result(300)

    return run_again
