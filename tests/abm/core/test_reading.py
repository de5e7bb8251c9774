"""Reading a model never changes it, whoever reads and whenever."""

import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import islice
from threading import Event

import pytest
from mesa.time import Schedule

from abm import EarthModel, Person, Planner, WorldEarthModel

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")
BUSY = {
    "earth": {"preset": "voters", "end_year": 2036, "awareness_rate": 0.3},
    "world": {
        "preset": "coupled",
        "n_social_systems": 12,
        "n_cells": 24,
        "mean_degree": 4,
        "end_year": 2006,
    },
    "susclime": {"preset": "exp-3e", "end_year": 2030},
    "madiams": {"preset": "recession"},
}


def read_all(model):
    """Every public attribute of the model and of two agents of each kind, and its reports."""
    groups = list(model.agents_by_type.values())
    for owner in [model, *(agent for group in groups for agent in islice(group, 2))]:
        for name in dir(owner):
            if not name.startswith("_"):
                getattr(owner, name, None)
        if isinstance(owner, Person):
            owner.concern()
    model.tables(), model.notes(), model.to_scenario()


def assert_same_run(model, plain):
    tables = plain.tables()
    assert [name for name, each in model.tables().items() if not each.equals(tables[name])] == []
    assert model.to_scenario() == plain.to_scenario()


@pytest.fixture
def busy(build):
    return lambda: build(**BUSY.get(build.name, {}))


def test_another_thread_reads_all_the_time(busy):
    model, plain, begun = busy(), busy(), Event()
    plain.run_model()

    def keep_reading():
        while model.running and not stepping.done():
            begun.set()
            read_all(model)

    def step():
        begun.wait(10)
        while model.running:
            model.step()

    usual = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor() as threads:
            stepping = threads.submit(step)
            threads.submit(keep_reading).result()
            stepping.result()
    finally:
        sys.setswitchinterval(usual)
    assert_same_run(model, plain)


def test_reading_at_pauses_and_in_events_leaves_no_trace(busy):
    def run(look):
        model = busy()
        model.schedule_recurring(lambda: look(model), Schedule(interval=1.7, count=4))
        for _ in range(4):
            model.run_for(0.75)
            look(model)
        model.run_model()
        return model

    assert_same_run(run(read_all), run(lambda _: None))


def test_a_pause_shows_the_stocks_of_that_moment():
    settings = {"preset": "current-policies", "rng": 1, "voting": False, "end_year": 2030}
    model = EarthModel(**settings, awareness_rate=0, learning_rate=0)
    model.run_until(2.5)
    halfway = model.co2_ppm
    model.run_model()
    ppm = model.tables()["world"]["co2_ppm"]
    assert halfway == pytest.approx((ppm[2] + ppm[3]) / 2, abs=0.05)
    assert ppm[3] - ppm[2] > 2


def test_a_thread_is_not_shown_what_a_planner_tries_and_does_not_wait_for_it():
    class Observed(Planner):
        def objective(self, candidates):
            if self.model.time:
                with ThreadPoolExecutor() as threads:
                    seen.add(threads.submit(lambda: self.model.warming).result(10))
            return super().objective(candidates)

    seen = set()
    model = WorldEarthModel(policy_agent_class=Observed, rng=1, end_year=2011, n_individuals=100)
    model.run_model()
    assert seen and seen <= set(model.tables()["world"]["warming"])


def test_recording_the_people_changes_nothing_else():
    model, plain = (
        EarthModel(rng=1, record_individuals=each, **BUSY["earth"]) for each in (True, False)
    )
    model.run_model(), plain.run_model()
    assert all(model.tables()[name].equals(each) for name, each in plain.tables().items())
