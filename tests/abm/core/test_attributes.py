"""Whatever a user sets takes effect and is noted, or is answered."""

import pickle
from copy import deepcopy
from threading import Thread

import pytest

from abm import (
    Component,
    HumanPlayer,
    Individual,
    InputError,
    InputWarning,
    SocialSystem,
    Stock,
    SusclimePlanner,
)

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")
PARAMETERS = {
    "earth": "learning_rate",
    "world": "learning_rate",
    "susclime": "climate_sensitivity",
    "madiams": "depreciation",
    "bahama": "discount_rate",
}


@pytest.mark.parametrize("spell", [str, str.upper, lambda name: name[:3] + name[4:]])
def test_a_parameter_set_on_the_model_is_answered(build, spell):
    model, name = build(), PARAMETERS[build.name]
    model.step()
    with pytest.warns(InputWarning, match=f"no effect.*give {name}=... to a new model") as caught:
        setattr(model, spell(name), 6)
        model.run_model()
    assert caught[0].filename == __file__
    assert getattr(model, spell(name)) == 6


def test_an_output_set_on_the_model_is_answered(build):
    model = build()
    model.consumption = 2
    with pytest.warns(InputWarning, match="model.consumption has no effect.*a result"):
        model.to_scenario()


def test_an_output_that_is_worked_out_when_read_stays_true(world):
    model = world()
    before = model.warming
    with pytest.warns(InputWarning, match="a result"):
        model.warming = 7
    assert model.warming == before


@pytest.mark.parametrize("name", ["seed", "preset"])
def test_what_built_the_model_stays_as_it_was(build, name):
    model = build()
    before = model.to_scenario()
    with pytest.warns(InputWarning, match="to a new model"):
        setattr(model, name, 5)
    assert model.to_scenario() == before


def test_a_parameter_set_on_the_parameters_is_refused_with_advice(build):
    name = PARAMETERS[build.name]
    with pytest.raises(InputError, match=f"give {name}=0.01 to a new model"):
        setattr(build().parameters, name, 0.01)


def test_replacing_the_parameters_is_answered_and_noted(build):
    model = build()
    with pytest.warns(InputWarning, match="keywords to a new model"):
        model.parameters = model.parameters.model_copy(update={PARAMETERS[build.name]: 0.01})
        model.step()
    assert model.own_code == ("model.parameters set by hand",)


@pytest.mark.parametrize(
    ("name", "agent", "attribute", "advice"),
    [
        ("susclime", lambda m: m.regions[0], "tax", "aim_for"),
        ("susclime", lambda m: m.regions[0], "population", "region.state.population"),
        ("susclime", lambda m: m.regions[0], "emissions", "a result"),
        ("susclime", lambda m: m.regions[0], "populaton", "Did you mean population"),
        ("susclime", lambda m: m.regions[0].policy_agent, "horizon", "give horizon="),
        ("madiams", lambda m: m.producer, "price", "a result"),
        ("madiams", lambda m: m.consumer, "confidense", "Did you mean confidence"),
        ("madiams", lambda m: m.consumer, "consumption_share", "a parameter"),
        ("madiams", lambda m: m, "price_rule", "price_rule of Producer"),
        ("bahama", lambda m: m.regions[0], "dirty_capital", r"_replace\(dirty="),
        ("bahama", lambda m: m.regions[0], "dirty_emissions", "policy_agent_class"),
    ],
)
def test_a_slip_on_an_agent_is_answered(request, name, agent, attribute, advice):
    model = request.getfixturevalue(name)()
    with pytest.warns(InputWarning, match=f"{attribute} has no effect.*{advice}"):
        setattr(agent(model), attribute, 0.5)
        model.run_model()


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("freindly", "Did you mean friendly"),
        ("is_friendly", "Did you mean friendly"),
        ("learning_rate", "a parameter"),
    ],
)
def test_a_slip_on_an_individual_is_answered_by_the_end(world, name, advice):
    model = world()
    setattr(model.individuals[7], name, 1)
    with pytest.warns(InputWarning, match=f"Individual.{name} has no effect.*{advice}"):
        model.run_model()


def as_class_attribute(base):
    return type("Own", (base,), {"learning_rate": 6})


def before_building(base):
    class Own(base):
        def __init__(self, **keywords):
            self.learning_rate = 6
            super().__init__(**keywords)

    return Own


@pytest.mark.parametrize("subclass", [as_class_attribute, before_building])
def test_a_parameter_set_in_a_subclass_is_answered(world, subclass):
    with pytest.warns(InputWarning, match="give learning_rate="):
        world(subclass).step()


def test_users_own_attributes_pass_in_silence(world):
    class Person(Individual):
        def learn(self):
            self.learning_rate = self.model.horizon
            self.lessons = getattr(self, "lessons", 0) + self.learning_rate

    def subclass(base):
        class Own(base):
            def __init__(self, **keywords):
                self.horizon = 2
                super().__init__(**keywords)
                self.warmings, self.emissions = [], 0

            def step(self):
                super().step()
                self.emissions += 1
                self.peak_warming = self.warming

        return Own

    model = world(subclass, individual_class=Person)
    model.label = "first"
    model.label = "second"
    model.run_model()
    assert (model.emissions, model.label) == (10, "second")
    assert model.to_scenario().own_code == ("Own", "individual_class")


def test_a_parameter_set_by_hand_is_answered_beside_rules_of_the_users(world):
    model = world(individual_class=type("Idle", (Individual,), {"learn": lambda self: None}))
    model.learning_rate = 6
    with pytest.warns(InputWarning, match="unless your own rules read it.*give learning_rate="):
        model.run_model()


@pytest.mark.parametrize("copy", [deepcopy, lambda model: pickle.loads(pickle.dumps(model))])
def test_a_copy_notes_what_is_set_on_it_and_nothing_else(build, copy):
    model = build()
    model.step()
    untouched, changed = copy(model), copy(model)
    changed.end_year -= 1
    untouched.run_model()
    assert untouched.to_scenario().own_code == ()
    assert changed.to_scenario().own_code == ("model.end_year set by hand",)


def test_a_plain_run_has_no_own_code(build):
    model = build()
    model.step()
    model.tables(), model.notes()
    model.run_for(2.5)
    model.run_model()
    assert model.to_scenario().own_code == ()


@pytest.mark.parametrize(
    ("name", "act", "noted"),
    [
        ("madiams", lambda m: setattr(m.consumer, "confidence", 0.99), "Consumer.confidence"),
        ("madiams", lambda m: setattr(m.producer, "hire", lambda _: 0.0), "Producer.hire"),
        ("madiams", lambda m: setattr(m, "end_year", 5), "model.end_year"),
        ("madiams", lambda m: m.stop("enough"), "stop()"),
        ("bahama", lambda m: setattr(m, "carbon", 900.0), "model.carbon"),
        ("bahama", lambda m: setattr(m.regions[0], "welfare", 1.0), "Region.welfare"),
        ("susclime", lambda m: setattr(m.regions[0].state, "population", 900), "state of a region"),
        ("susclime", lambda m: m.regions[0].aim_for({"tax": 1}), "state of a region"),
        ("susclime", lambda m: m.rules["learning"].fill(False), "rules"),
        ("world", lambda m: setattr(m.individuals[3], "learn", int), "Individual.learn"),
    ],
)
def test_what_takes_effect_is_noted(request, name, act, noted):
    model = request.getfixturevalue(name)()
    model.step()
    act(model)
    model.run_model()
    [action] = model.to_scenario().own_code
    assert noted in action


def test_a_patched_class_is_noted_though_the_patch_is_gone_by_the_time_of_saving(susclime):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SusclimePlanner, "decide", lambda self: {"tax": 1})
        model = susclime(agent="tax")
        model.run_model()
    assert model.to_scenario().own_code == ("replacement of SusclimePlanner.decide",)


def test_a_players_choices_are_noted(susclime):
    model = susclime(policy_agent_class=HumanPlayer)
    assert model.to_scenario().own_code == ("policy_agent_class",)
    model.regions[0].policy_agent.choose(tax=1)
    assert model.to_scenario().own_code == ("policy_agent_class", "choices of a HumanPlayer")


def test_a_parameter_that_a_users_rule_sets_and_none_reads_is_answered(world):
    def subclass(base):
        class Own(base):
            def step(self):
                self.learning_rate = 0
                self.horizon = 3
                self.twice = 2 * self.horizon
                super().step()

        return Own

    with pytest.warns(InputWarning, match="learning_rate has no effect") as caught:
        world(subclass).run_model()
    assert len(caught) == 1


@pytest.mark.parametrize("name", ["grid", "people"])
def test_a_users_stock_wins_over_a_name_that_the_model_offers(world, name):
    model = world(components=[type("Own", (Component,), {"stocks": [Stock(name, 1.0, "", "Own")]})])
    assert getattr(model, name) == 1
    setattr(model, name, 5)
    model.step()
    assert model.tables()["world"][name].tolist() == [1, 5]


@pytest.mark.parametrize("hiding", [0.0, property(lambda _: 0.0)])
def test_a_stock_that_a_users_class_hides_can_still_be_set(world, hiding):
    hidden = type("Own", (SocialSystem,), {"capital": hiding})
    models = [world(social_system_class=each) for each in (hidden, SocialSystem)]
    for model in models:
        model.social_systems[0].capital = 2e12
        model.step()
    assert models[0].tables()["world"].equals(models[1].tables()["world"])


def test_a_pickle_from_the_midst_of_another_threads_step_is_refused(build):
    class Meanwhile:
        def __reduce__(self):
            (thread := Thread(target=model.step)).start()
            thread.join()
            return bool, ()

    model = pickle.loads(pickle.dumps(build()))
    model.own = Meanwhile()
    with pytest.raises(InputError, match=r"Pickle model\.branch\(\)"):
        pickle.dumps(model)
