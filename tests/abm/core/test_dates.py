"""A date given where Mesa counts steps, and other times that a run never reaches."""

from math import inf, nan

import pytest
from mesa.time import Schedule

from abm import InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")


def nothing():
    pass


WAYS = {
    "run_until": lambda model, time: model.run_until(time),
    "run_for": lambda model, time: model.run_for(time),
    "after": lambda model, time: model.schedule_event(nothing, after=time),
    "start": lambda model, time: model.schedule_recurring(nothing, Schedule(start=time)),
    "end": lambda model, time: model.schedule_recurring(nothing, Schedule(end=time)),
}


@pytest.mark.parametrize("way", WAYS)
def test_a_date_is_answered_with_its_time(dated, way):
    model = dated()
    with pytest.warns(InputWarning, match=r"a date.*use \w+[(=]5\b") as caught:
        WAYS[way](model, model.start_year + 5 * model.years_per_step)
    assert [each.filename for each in caught] == [__file__]


def test_an_event_at_a_date_is_refused(dated):
    model = dated()
    with pytest.raises(InputError, match="use at=5"):
        model.schedule_event(nothing, at=model.start_year + 5 * model.years_per_step)


@pytest.mark.parametrize("way", ["run_until", "run_for", "after", "start"])
def test_a_time_beyond_the_end_is_answered(build, way):
    with pytest.warns(InputWarning, match="ends at time 10, which is end_year="):
        WAYS[way](build(), 50)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("time", [nan, "5"])
def test_a_time_that_is_no_number_is_refused(madiams, way, time):
    with pytest.raises(InputError, match="must be a number of steps"):
        WAYS[way](madiams(), time)


def test_sound_times_pass_in_silence(build):
    model = build()
    for way in WAYS.values():
        way(model, 4)
        model = build()
    while model.running:
        model.run_for(3)
    model.step()
    build().run_until(inf)
    assert model.year == model.end_year


def test_an_event_after_the_end_is_answered(madiams):
    model = madiams()
    model.run_model()
    with pytest.warns(InputWarning, match="ended in 10"):
        model.schedule_event(nothing, after=1)
