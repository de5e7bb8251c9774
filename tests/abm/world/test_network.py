"""A user's own graph as the acquaintance network."""

import networkx as nx
import pytest

from abm import InputError, InputWarning
from abm.society.network import Acquaintances

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")


def test_numbered_nodes_keep_their_numbers():
    known = Acquaintances.from_graph(nx.Graph([(5, 0), (5, 1), (5, 2), (5, 3), (5, 4)]))
    assert list(known.of(5)) == [0, 1, 2, 3, 4]
    assert (list(known.of(0)), list(known.labels), known.notes()) == ([5], list(range(6)), [])


@pytest.mark.parametrize(
    ("nodes", "labels"),
    [
        (["Bo", "Al", "Cy"], ["Bo", "Al", "Cy"]),
        ([3, 1, 2], [3, 1, 2]),
        ([(0, 0), (0, 1), 7], ["(0, 0)", "(0, 1)", "7"]),
        ([1, "1", 2], ["1", "'1'", "2"]),
    ],
)
def test_other_labels_are_kept_for_the_output(nodes, labels):
    known = Acquaintances.from_graph(nx.star_graph(nodes))
    assert known.labels == labels
    assert known.labelled_links() == {"first": labels[:1] * 2, "second": labels[1:]}
    assert [label for _, label in known.graph.nodes(data="label")] == labels
    assert "as individual 0" in known.notes()[0]


def test_data_that_is_not_used_is_named():
    graph = nx.path_graph(3)
    nx.set_edge_attributes(graph, 2.0, "weight")
    Acquaintances.from_graph(graph)  # equal weights lose nothing
    graph.edges[0, 1]["weight"] = 9
    graph.nodes[0]["friendly"] = True
    with pytest.warns(InputWarning) as caught:
        notes = Acquaintances.from_graph(graph).notes()
    assert [str(each.message) for each in caught] == notes
    assert "weights are not used" in notes[0]
    assert "(friendly)" in notes[1]


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.Graph([(0, 1), (2, 2)]), "node 2 has a self-loop.*nx.selfloop_edges"),
        (nx.DiGraph([(0, 1), (1, 0), (2, 1)]), "directed .node 2 points to 1.*to_undirected"),
        (nx.MultiGraph([(0, 1), (1, 2), (1, 2)]), "multigraph .node 1 has 2 links to 2.*nx.Graph"),
    ],
)
def test_each_fault_has_its_cause_a_node_and_the_remedy(graph, message):
    with pytest.raises(InputError, match=message) as refusal:
        Acquaintances.from_graph(graph)
    assert str(refusal.value).count("network=") + str(refusal.value).count("First call") == 1


def test_rewiring_shows_and_looking_does_not():
    known = Acquaintances.from_graph(nx.gnm_random_graph(20, 50, seed=1))
    first, second = next(iter(known.graph.edges))
    assert not known.rewired
    known.graph.remove_edge(first, second)
    assert known.rewired


def test_a_link_to_nobody_is_refused():
    known = Acquaintances.from_graph(nx.path_graph(["Al", "Bo", "Cy"]))
    known.graph.add_edge(0, "Cy")
    with pytest.raises(InputError, match=r"node 'Cy'.*from 0 to 2"):
        known.pick(0, 0.9)
