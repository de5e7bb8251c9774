"""What Mesa's tutorial does works on the models with people."""

import pickle
import random
from functools import partial

import mesa
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from mesa.discrete_space import Network

from abm import Bloc, EarthModel, Individual, InputError, Person, WorldEarthModel

SMALL = {"preset": "current-policies", "n_individuals": 120, "mean_degree": 4, "end_year": 2030}
WORLD = {"preset": "no-policy", "n_individuals": 60, "n_cells": 10, "end_year": 2002}


class Moody(Person):
    activist = False

    def __init__(self, model, index, cell, friendly):
        super().__init__(model, index, cell, friendly)
        self.asked = 0
        if index % 10 == 0:
            self.activist = True

    def concern(self):
        self.asked += 1
        noise = self.random.random() + self.rng.random() + random.random() - 1.5
        return super().concern() + noise + 0.1 * self.asked


def finished(**settings):
    random.seed(1)
    model = EarthModel(**SMALL | settings, rng=1)
    model.run_model()
    return model


def test_agent_rows_have_concern_bill_degree_and_a_users_attributes():
    settings = SMALL | {"individual_class": Moody, "record_individuals": True}
    rows = pd.DataFrame(mesa.batch_run(EarthModel, settings, rng=[1], display_progress=False))
    assert {"concern", "bill", "degree", "activist", "asked"} <= set(rows)
    assert not {"leaning", "footprint", "born"} & set(rows)
    assert rows.activist.tolist() == [index % 10 == 0 for index in range(120)]
    assert rows.degree.tolist() == [degree for _, degree in finished().network.degree]


def test_recording_changes_nothing_though_a_rule_draws_and_remembers():
    plain, recorded = (finished(individual_class=Moody, record_individuals=r) for r in (0, 1))
    assert plain.tables()["world"].equals(recorded.tables()["world"])
    assert [each.asked for each in plain.people] == [each.asked for each in recorded.people]


def test_reporters_of_ones_own_become_columns():
    model = finished(agent_reporters={"view": "leaning", "old": lambda person: person.age > 65})
    last = model.datacollector.get_agent_vars_dataframe().xs(model.time, level="Step")
    assert last["view"].tolist() == [each.leaning for each in model.people]
    assert last.old.tolist() == (last.age > 65).tolist()
    assert last.concern.tolist() == pytest.approx([each.concern() for each in model.people])
    with pytest.raises(InputError, match="'mood', which a Person lacks"):
        finished(agent_reporters={"mood": "mood"})


def test_select_groupby_and_agg():
    model = finished()
    supporters = model.people.select(lambda person: person.friendly)
    by_bloc = supporters.groupby(lambda person: person.social_system.name).count()
    assert by_bloc == {each.name: each.n_friendly for each in model.social_systems}
    assert model.agents.select(agent_type=Person).agg("degree", np.mean) == pytest.approx(
        2 * model.network.number_of_edges() / 120
    )


@pytest.mark.parametrize("backend", ["matplotlib", "altair"])
@pytest.mark.parametrize(("kind", "settings"), [(EarthModel, SMALL), (WorldEarthModel, WORLD)])
def test_mesas_renderer_draws_each_person_at_their_node(kind, settings, backend):
    from mesa.visualization import SpaceRenderer
    from mesa.visualization.components import AgentPortrayalStyle

    model = kind(**settings, rng=1)
    assert isinstance(model.grid, Network)
    renderer = SpaceRenderer(model, backend)
    renderer.setup_agents(lambda each: AgentPortrayalStyle(color="b" if each.friendly else "r"))
    renderer.draw_structure()
    drawn, nodes = renderer.draw_agents(), renderer.space_drawer.pos
    points = drawn.data[["x", "y"]] if backend == "altair" else drawn.collections[-1].get_offsets()
    assert np.allclose(points, [nodes[each.index] for each in model.individuals])


def test_the_grid_and_the_network_are_one():
    model = EarthModel(**SMALL, rng=1)
    first, last, grid = model.individuals[0], model.individuals[-1], model.grid
    assert list(grid[0].neighborhood.agents) == first.acquaintances == grid.get_neighbors(0)
    grid.add_connection(grid[0], grid[last.index])
    assert last in first.acquaintances
    model.network.remove_edge(0, last.index)
    assert last not in grid[0].neighborhood.agents
    model.run_model()
    assert model.tables()["world"].equals(finished().tables()["world"])
    for copy in (model.branch(), pickle.loads(pickle.dumps(model))):
        assert copy.grid[0].agents == [copy.individuals[0]]


def test_a_users_names_win_over_these():
    class Graduate(Person):
        def __init__(self, *arguments):
            super().__init__(*arguments)
            self.degree = "PhD"

    model = finished(individual_class=Graduate)
    model.grid = model.people = "mine"
    assert (model.individuals[0].degree, model.grid, model.people) == ("PhD", "mine", "mine")


@pytest.mark.parametrize(("kind", "settings"), [(EarthModel, SMALL), (WorldEarthModel, WORLD)])
def test_a_function_makes_the_network_from_the_runs_seed(kind, settings):
    def links(seed):
        hubs = partial(nx.barabasi_albert_graph, m=2)
        return list(kind(**settings, network=hubs, rng=seed).network.edges)

    assert links(1) == links(1) != links(2)
    assert len(links(1)) == 2 * (settings["n_individuals"] - 2)
    with pytest.raises(InputError, match="gives 7, not a NetworkX graph"):
        kind(**settings, network=lambda: 7)


def test_a_users_init_has_the_facts_from_its_first_line():
    class Keen(Individual):
        def __init__(self, model, index, cell, friendly):
            self.leaning += 1
            Individual.__init__(self, model, index, cell, self.leaning > 0)

    class Unfree(Bloc):
        def __init__(self, *arguments):
            self.democracy /= 2
            super().__init__(*arguments)

    plain = EarthModel(**SMALL, rng=1)
    model = EarthModel(**SMALL, individual_class=Keen, social_system_class=Unfree, rng=1)
    assert [e.friendly for e in model.people] == [e.leaning > -1 for e in plain.people]
    assert model.social_systems[0].democracy == plain.social_systems[0].democracy / 2
