"""No run goes on for ever."""

from math import nan

import pytest
from mesa.time import Schedule

from abm import InputError, InputWarning
from abm.core import events, supervisor
from batch import sweep

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")


@pytest.fixture(autouse=True)
def short_patience(monkeypatch):
    monkeypatch.setattr(supervisor, "MOST_IDLE_TURNS", 500)
    monkeypatch.setattr(supervisor, "MOST_STEPS", 50)
    monkeypatch.setattr(events, "MOST_INSTANT_RETURNS", 500)


def forgetful(base):
    class Forgetful(base):
        def step(self):
            self.visited = True

    return Forgetful


@pytest.mark.parametrize("way", ["run_model", "step"])
def test_a_step_without_super_stops_at_once(build, way):
    model = build(forgetful)
    with pytest.raises(InputError, match=r"Forgetful.step\(\) does not call super\(\).step\(\)"):
        getattr(model, way)()
    assert model.time == 1


def test_a_sweep_names_the_missing_call(madiams, monkeypatch):
    monkeypatch.setattr(type(madiams()), "step", lambda self: None)
    rows = sweep({"model": "madiams", "vary": {"end_year": [2, 3]}})
    assert rows.status.tolist() == ["failed"] * 2
    assert rows.message.str.contains("super().step()", regex=False).all()


def test_a_step_that_keeps_its_own_records_ends_at_end_year(madiams):
    def subclass(base):
        class Independent(base):
            def step(self):
                self.advance()
                self.record()

        return Independent

    model, plain = madiams(subclass), madiams()
    with pytest.warns(InputWarning, match="did not call super"):
        model.run_model()
    plain.run_model()
    assert model.tables()["world"].equals(plain.tables()["world"])


@pytest.mark.parametrize("method", ["advance", "record"])
def test_another_method_without_super_is_named(build, method):
    def subclass(base):
        return type("Own", (base,), {method: lambda self: None})

    with pytest.warns(InputWarning, match=rf"does not call super\(\).{method}\(\)"):
        build(subclass).step()


def test_a_receding_end_is_refused(madiams):
    def subclass(base):
        class Receding(base):
            def advance(self):
                super().advance()
                self.end_year += 1

        return Receding

    with pytest.raises(InputError, match="50 steps without reaching end_year"):
        madiams(subclass, preset="basic").run_model()


def test_a_replaced_step_that_passes_no_time_is_refused(build):
    model = build()
    model.step = lambda: None
    with pytest.raises(InputError, match="passes no time"):
        model.run_model()


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    "turn", [lambda m: m.advance(), lambda m: m.run_until(5), lambda m: m.run_for(1e-12)]
)
def test_a_loop_that_passes_no_time_is_ended(world, turn):
    model = world()
    with pytest.raises(InputError, match=r"Call model.step\(\) in it"):
        while model.running:
            turn(model)


def test_a_loop_that_waits_for_a_year_beyond_the_end_is_ended(build):
    model = build()
    with pytest.raises(InputError, match="give a later end_year"):
        while model.year < 2200:
            model.step()
    assert len(model.tables()["world"]) == 11


def test_a_long_loop_of_short_moves_is_not_taken_for_endless(madiams):
    model = madiams()
    while model.running:
        model.run_for(0.005)
    assert model.year == 10


def test_an_ended_run_cannot_be_revived(build):
    model = build()
    model.run_model()
    with pytest.warns(InputWarning, match="later end_year"):
        model.end_year += 10
        model.step()
    model.running = True
    with pytest.raises(InputError, match="does not revive it"):
        model.run_model()


def test_a_run_whose_step_broke_cannot_go_on(madiams):
    def interrupted(market):
        if market.year > 2.5 and not seen:
            seen.append(market.year)
            raise KeyboardInterrupt
        return 0.0

    seen, model = [], madiams(price_rule=interrupted)
    with pytest.raises(KeyboardInterrupt):
        model.run_model()
    with (
        pytest.warns(InputWarning, match="interrupted by KeyboardInterrupt"),
        pytest.raises(InputError, match="broke off at time 3"),
    ):
        model.run_model()


@pytest.mark.parametrize(("delay", "branches"), [(0, 1), (1e-12, 1), (0, 2)])
def test_an_event_that_returns_at_once_is_refused(build, delay, branches):
    def again():
        for _ in range(branches):
            model.schedule_event(again, after=delay)

    model = build()
    model.schedule_event(again, at=1.5)
    with pytest.raises(InputError, match="event again keeps returning"):
        model.run_model()


def test_many_events_at_one_instant_are_no_endless_chain(madiams):
    def start_all():
        for number in range(2000):
            model.schedule_event(lambda number=number: fired.append(number), after=0)

    model, fired = madiams(), []
    model.schedule_event(start_all, at=1)
    model.run_model()
    assert fired == list(range(2000))


@pytest.mark.parametrize("interval", [1e-12, lambda model: 0, lambda model: nan])
def test_a_vanishing_interval_is_refused(build, interval):
    model = build()
    with pytest.raises(InputError, match=r"never|nan"):
        model.schedule_recurring(lambda: None, Schedule(interval=interval))
        model.run_model()


def test_a_short_interval_is_warned_of_unless_it_is_bounded(madiams):
    madiams().schedule_recurring(print, Schedule(interval=1e-12, count=5))
    with pytest.warns(InputWarning, match=r"1e\+07 times"):
        madiams().schedule_recurring(print, Schedule(interval=1e-6))


@pytest.mark.parametrize("name", ["susclime", "bahama"])
def test_advancing_whole_steps_by_hand_is_warned_of(request, name):
    with pytest.warns(InputWarning, match=r"Use model.step\(\)"):
        request.getfixturevalue(name)().advance()
