import math
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from scipy import stats

from abm import Individual, InputError, SocialSystem, WorldEarthModel

SIGNIFICANCE = 1e-3


class Logger(Individual):
    def update_awareness(self):
        self.model.calls["awareness"].append(self.model.time)

    def learn(self):
        self.model.calls["learning"].append(self.model.time)


def logged(small, **settings):
    model = small(individual_class=Logger, **settings)
    model.calls = {"awareness": [], "learning": []}
    model.run_model()
    return model.calls


@pytest.mark.parametrize(("process", "rate"), [("awareness", 8), ("learning", 20)])
def test_events_are_poisson(small, process, rate):
    everyone = {"awareness_fraction": 1, "learning_fraction": 1, "n_individuals": 3}
    times = np.unique(logged(small, awareness_rate=8, learning_rate=20, **everyone)[process])
    assert stats.poisson.ppf(1e-3, 100 * rate) < len(times) < stats.poisson.isf(1e-3, 100 * rate)
    assert stats.kstest(np.diff(times), "expon", (0, 1 / rate)).pvalue > SIGNIFICANCE


def test_a_tenth_take_part_each_independently(small):
    calls = logged(small, n_individuals=500, awareness_rate=5)["awareness"]
    counts = np.unique(calls, return_counts=True)[1]
    assert stats.binomtest(len(calls), 500 * len(counts), 0.1).pvalue > SIGNIFICANCE
    assert counts.var() == pytest.approx(500 * 0.1 * 0.9, rel=0.25)


def switches(person, rule, start, trials=4000):
    count = 0
    for _ in range(trials):
        person.friendly = start
        rule()
        count += person.friendly != start
    return count, trials


@pytest.mark.parametrize(
    ("start", "chance"), [(False, math.exp(-0.5)), (True, 1 - math.exp(-0.25))]
)
def test_awareness_switches_with_the_published_probability(small, start, chance):
    person = small().individuals[0]
    person.cell.terrestrial_carbon = 5e-5 * person.cell.land_area
    assert (
        stats.binomtest(*switches(person, person.update_awareness, start), chance).pvalue
        > SIGNIFICANCE
    )


@pytest.mark.parametrize("ratio", [0.5, 1, 3])
@pytest.mark.parametrize("persuasion", [0, 1])
def test_learning_switches_with_the_published_probability(small, ratio, persuasion):
    graph = nx.empty_graph(60)
    graph.add_edges_from([(0, 58), (0, 59)])
    model = small(network=graph, warming_persuasion=persuasion)
    person, agreeing, other = (model.individuals[i] for i in (0, 58, 59))
    agreeing.friendly, other.friendly = False, True
    other.cell.terrestrial_carbon = ratio * person.cell.vegetation_density * other.cell.land_area
    advantage = math.log(ratio) + persuasion * 0.0015 * (830 - 589)
    chance = (0.5 + math.atan(math.pi * advantage) / math.pi) / 2
    assert stats.binomtest(*switches(person, person.learn, False), chance).pvalue > SIGNIFICANCE


def test_someone_without_acquaintances_learns_nothing(small, finished):
    world = finished(small(mean_degree=0, awareness_rate=0, learning_fraction=1))["world"]
    assert world["friendly_share"].nunique() == 1


def test_policies_have_hysteresis_and_thresholds_must_be_exceeded(small):
    system = small(
        n_social_systems=1, n_individuals=12, initial_tax_chance=0, initial_subsidy_chance=0
    ).social_systems[0]
    in_force = []
    for friendly in (6, 7, 8, 9, 10, 9, 8, 7, 6, 5, 4):
        for number, person in enumerate(system.individuals):
            person.friendly = number < friendly
        system.hold_election()
        in_force.append(sum(system.policies.values()))
    assert in_force == [0, 1, 1, 2, 3, 3, 2, 2, 1, 1, 0]


def test_elections_recur_with_an_offset_per_system_and_are_told(small, finished):
    tables = finished(small())
    elections = tables["events"].query("event == 'election'")
    for _, own in elections.groupby("name"):
        assert len(own) == 25
        np.testing.assert_allclose(np.diff(own["year"]), 4)
    assert elections["year"].iloc[:3].nunique() == 3
    bans = elections[elections["outcome"].str.contains("fossil ban introduced")]
    assert len(bans) and (bans["value"] > 0.75).all()


def test_a_subclass_changes_the_rule(small, finished):
    class Autocracy(SocialSystem):
        def hold_election(self):
            self.has_fossil_ban = True

    world = finished(small(social_system_class=Autocracy, end_year=2005))["world"]
    assert world["fossil_emissions"].iloc[0] > 0 == world["fossil_emissions"].iloc[-1]
    with pytest.raises(InputError, match="individual_class"):
        small(individual_class=Autocracy)


def link_shares(model):
    pairs = [(model.individuals[a], model.individuals[b]) for a, b in model.network.edges]
    cell = np.mean([a.cell is b.cell for a, b in pairs])
    return cell, np.mean([a.social_system is b.social_system for a, b in pairs]) - cell


def test_the_network_has_the_wanted_blocks(small):
    model = small(n_individuals=3000, n_cells=30, mean_degree=20)
    assert model.acquaintances.mean_degree == pytest.approx(20, rel=0.02)
    assert link_shares(model) == pytest.approx((0.5, 0.35), abs=0.01)
    assert nx.number_of_selfloops(model.network) == 0


def test_small_cells_cap_the_degree_near_84_as_in_the_original():
    model = WorldEarthModel(preset="copan-2017", rng=2)
    assert model.acquaintances.mean_degree == pytest.approx(84.5, abs=1.5)
    assert f"{model.acquaintances.mean_degree:.1f}" in model.notes()[0]


def test_at_full_degree_everyone_knows_everyone(small):
    assert small(mean_degree=59).network.number_of_edges() == 60 * 59 / 2


def test_looking_at_the_graph_changes_nothing_but_rewiring_it_does(small, finished):
    plain, seen, cut = small(mean_degree=8), small(mean_degree=8), small(mean_degree=8)
    assert isinstance(seen.network, nx.Graph)
    cut.network.clear_edges()
    assert cut.individuals[0].acquaintances == []
    worlds = [finished(model)["world"] for model in (plain, seen, cut)]
    assert [a.equals(b) for a, b in pairwise(worlds)] == [True, False]


@pytest.mark.parametrize("graph", [nx.path_graph(59), nx.DiGraph(nx.path_graph(60)), "ring"])
def test_an_unusable_graph_is_refused(small, graph):
    with pytest.raises(InputError, match="network"):
        small(network=graph)


def test_a_policy_that_would_get_in_is_not_ended(small, finished):
    events = finished(small(ban_introduce_threshold=0.05, ban_keep_threshold=0.99))["events"]
    assert events["outcome"].str.contains("ban introduced").sum() == 3
    assert not events["outcome"].str.contains("ban ended").any()


def test_a_step_method_is_called_each_year(small):
    class Ageing(Individual):
        age = 0

        def step(self):
            self.age += 1

    model = small(individual_class=Ageing)
    model.run_for(7)
    assert {each.age for each in model.individuals} == {7}


def test_changes_that_would_corrupt_the_world_are_refused(small):
    model = small()
    for name, value in (("tax", math.nan), ("adaptation", 5), ("vulnerability", -1)):
        with pytest.raises(InputError, match=name):
            setattr(model.regions[0], name, value)
    with pytest.raises(AttributeError):
        model.social_systems[0].friendly_share = 1
    with pytest.raises(InputError, match="removed"):
        model.individuals[0].remove()
