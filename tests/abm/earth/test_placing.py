"""Where the nodes of a user's graph live, and how large a world may be."""

from collections import Counter

import networkx as nx
import pytest

from abm import EarthModel, InputError, InputWarning
from abm.society import limits

SHORT = {"preset": "current-policies", "end_year": 2026, "rng": 1}


def abroad(model):
    bloc = [each.social_system.name for each in model.individuals]
    return sum(bloc[a] != bloc[b] for a, b in model.network.edges) / len(model.network.edges)


def test_an_attribute_places_a_node():
    graph = nx.cycle_graph(40)
    graph.nodes[0]["country"], graph.nodes[1]["country"] = "Kenya", "de"
    graph.nodes[2]["bloc"] = "China"
    with pytest.warns(InputWarning, match="37 of the network's 40 nodes have no attribute"):
        model = EarthModel(network=graph, separate="DEU", **SHORT)
    first = list(model.individuals)[:3]
    assert [each.cell.name for each in first[:2]] == ["Kenya", "Germany"]
    assert [e.social_system.name for e in first] == ["Sub-Saharan Africa", "Germany", "China"]
    assert all(each.cell.social_system is each.social_system for each in model.individuals)
    assert sum(len(each.individuals) for each in model.social_systems) == 40
    model.run_model()
    for bloc in model.social_systems:
        friendly = [each.friendly for each in bloc.individuals]
        assert bloc.friendly_share == pytest.approx(sum(friendly) / len(friendly))


def test_without_one_a_note_says_how_they_were_placed():
    with pytest.warns(InputWarning, match="placed in their order"):
        model = EarthModel(network=nx.barabasi_albert_graph(1200, 5, seed=1), **SHORT)
    assert f"{abroad(model):.0%} of the links join two blocs" in " ".join(model.notes())


@pytest.mark.parametrize("form", ["edgelist", "graphml"])
def test_earths_own_graph_survives_a_file(tmp_path, form):
    drawn = EarthModel(**SHORT)
    getattr(nx, f"write_{form}")(drawn.network, tmp_path / "graph")
    again = EarthModel(network=getattr(nx, f"read_{form}")(tmp_path / "graph"), **SHORT)
    assert abroad(again) == pytest.approx(abroad(drawn)) == pytest.approx(0.05, abs=0.01)


@pytest.mark.parametrize(("size", "separate"), [(12, ""), (1005, ""), (1200, "BRA")])
def test_any_graph_with_a_person_for_each_bloc_runs(size, separate):
    model = EarthModel(network=nx.cycle_graph(size), separate=separate, **SHORT)
    model.run_model()
    counts = Counter(each.social_system.name for each in model.individuals).values()
    assert (sum(counts), len(counts), model.stop_reason) == (size, 12 + bool(separate), "")
    assert max(counts) - min(counts) <= 1


def test_a_bloc_without_a_person_is_named():
    with pytest.raises(InputError, match=r"11 nodes.*each of the 12"):
        EarthModel(network=nx.cycle_graph(11), **SHORT)
    graph = nx.cycle_graph(20)
    nx.set_node_attributes(graph, "India", "country")
    with pytest.raises(InputError, match=r"No node of network lives in: .*China"):
        EarthModel(network=graph, **SHORT)


def test_a_world_too_large_is_refused_before_it_is_built(monkeypatch):
    codes = EarthModel.resolve(None, {}).start.countries
    largest = codes["iso3"][codes["population"].argsort()[::-1]][4:150].tolist()
    large = {"n_individuals": 120_000, "mean_degree": 100}
    with pytest.raises(InputError, match="links; the limit"):
        EarthModel.resolve(None, large | {"separate": largest[:85]})
    planning = {"end_year": 2300, "planning_interval": 1, "horizon": 200}
    with pytest.raises(InputError, match="units of planning"):
        EarthModel.resolve("nash", planning | {"separate": largest})
    monkeypatch.setattr(limits, "_room", lambda: 5e8)
    with pytest.raises(InputError, match=r"GB of memory; the limit here is 0\.5 GB"):
        EarthModel(**large)
