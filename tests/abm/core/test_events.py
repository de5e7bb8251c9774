"""Users' events: they fire, are noted, and follow a copy of the model."""

import copy
import gc
import pickle
from functools import partial

import pytest
from mesa.time import Schedule

from abm import InputError

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")
MODEL = None


def test_lambdas_and_methods_of_passing_objects_fire(build):
    class Bell:
        def ring(self):
            fired.append("method")

    model, fired = build(), []
    model.schedule_event(lambda: fired.append("lambda"), at=1)
    model.schedule_event(Bell().ring, after=2)
    model.schedule_recurring(lambda: fired.append("again"), Schedule(interval=4))
    model.schedule_event(lambda: fired.append("cancelled"), at=3).cancel()
    gc.collect()
    model.run_model()
    assert fired == ["lambda", "method", "again", "again"]
    assert model.to_scenario().own_code == ("event <lambda>", "event ring")


def test_the_result_of_a_call_is_no_event(madiams):
    with pytest.raises(TypeError, match=r"without \(\)"):
        madiams().schedule_event(None, at=1)


def test_the_user_acts_between_steps_and_in_their_events_only(madiams):
    def rule(market):
        in_rules.add(model.user_is_acting if model else False)
        return 0.0

    in_rules, in_events, model = set(), [], None
    model = madiams(price_rule=rule)
    model.schedule_event(lambda: in_events.append(model.user_is_acting), at=1.5)
    assert model.user_is_acting
    model.run_for(3)
    assert (in_rules, in_events, model.user_is_acting) == ({False}, [True], True)


def clear(model):
    for cell in model.cells:
        cell.terrestrial_carbon /= 2


def clear_global():
    clear(MODEL)


def clear_through_helper():
    clear_global()


def clear_cells(cells):
    for cell in cells:
        cell.terrestrial_carbon /= 2


class Forester:
    def __init__(self, model):
        self.model = model

    def __call__(self):
        clear(self.model)


class GlobalForester:
    def __call__(self):
        clear(MODEL)


EVENTS = {
    "global": lambda model: clear_global,
    "helper": lambda model: clear_through_helper,
    "closure": lambda model: lambda: clear(model),
    "default": lambda model: lambda model=model: clear(model),
    "agents": lambda model: (lambda cells: lambda: clear_cells(cells))(list(model.cells)),
    "partial": lambda model: partial(clear, model),
    "object": Forester,
    "method": lambda model: Forester(model).__call__,
}


@pytest.mark.parametrize("kind", EVENTS)
def test_a_copy_has_the_event_to_itself(world, monkeypatch, kind):
    model, plain = world(), world()
    monkeypatch.setitem(globals(), "MODEL", model)
    model.schedule_event(EVENTS[kind](model), at=3.5)
    model.run_for(2)
    before = [cell.terrestrial_carbon for cell in model.cells]
    twin = copy.deepcopy(copy.copy(model))
    twin.run_model()
    assert [cell.terrestrial_carbon for cell in model.cells] == before
    model.run_model()
    plain.run_model()
    assert twin.tables()["world"].equals(model.tables()["world"])
    assert not twin.tables()["world"].equals(plain.tables()["world"])


def test_a_recurring_event_of_a_copy_sees_the_copy_and_the_users_own_list(build):
    model, seen = build(), []
    model.schedule_recurring(lambda: seen.append(model.time), Schedule(lambda _: 4))
    copy.deepcopy(model).run_model()
    assert (seen, model.time) == ([4, 8], 0)


def test_a_copy_that_cannot_be_made_says_why(world, monkeypatch):
    model = world()
    monkeypatch.setitem(globals(), "MODEL", model)
    event = model.schedule_event(GlobalForester(), at=3)
    with pytest.raises(InputError, match=r"GlobalForester would still act.*partial"):
        copy.deepcopy(model)
    event.cancel()
    assert copy.deepcopy(model).time == 0


def test_an_event_that_holds_a_view_on_the_state_is_not_copied(susclime):
    model = susclime()
    state = model.regions[0].state
    model.schedule_event(lambda: setattr(state, "population", 1), at=3)
    with pytest.raises(InputError, match="cannot be copied"):
        copy.deepcopy(model)


def test_an_unpickled_model_never_acts_on_the_original(world, monkeypatch):
    model = world()
    monkeypatch.setitem(globals(), "MODEL", model)
    model.schedule_event(lambda: None, at=0.5)  # spent by the time of pickling
    model.schedule_event(partial(clear, model), at=2)
    model.schedule_event(clear_global, at=3)
    model.step()
    before, stored = model.cells[0].terrestrial_carbon, pickle.dumps(model)
    with pytest.raises(InputError, match=r"clear_global.*would act on the original"):
        pickle.loads(stored).run_model()
    assert model.cells[0].terrestrial_carbon == before
    model.run_model()
    monkeypatch.setitem(globals(), "MODEL", pickle.loads(stored))
    MODEL.run_model()
    assert MODEL.tables()["world"].equals(model.tables()["world"])
