"""Who knows whom."""

import inspect
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any, Self

import networkx as nx
import numpy as np

from abm.core.authorship import name_of
from abm.errors import InputError, shown, warn
from submodels.compilation import IntegerArray

#: A graph, a function that makes one, or `None` for the model's own.
type GivenNetwork = nx.Graph | Callable[..., nx.Graph] | None


class Acquaintances:
    """Links between individuals, who are known by their number.

    Building a NetworkX graph would add much to a short run, so the links stay in two arrays
    until someone asks for `graph`. From then on that graph is the truth, and may be rewired.
    """

    def __init__(self, n_individuals: int, first: IntegerArray, second: IntegerArray) -> None:
        keys = np.sort(np.append(first * n_individuals + second, second * n_individuals + first))
        self._partners = keys % n_individuals
        self._starts = np.searchsorted(keys, np.arange(n_individuals + 1) * n_individuals).tolist()
        self._graph: nx.Graph | None = None
        #: What each individual is called in the output: its number, or its node in a user's graph.
        self.labels: Sequence[int | str] = range(n_individuals)
        #: Each individual's node in a user's graph.
        self.nodes: Sequence[Any] = self.labels
        #: What `graph` says of its nodes: for each attribute, a value per individual.
        self.attributes: dict[str, np.ndarray] = {}
        self._notes: list[str] = []
        #: The same as a space of Mesa's, once someone has asked the model for it.
        self.grid: Any = None

    def __getstate__(self) -> dict[str, Any]:
        """A copy makes a grid of its own."""
        return vars(self) | {"grid": None}

    @classmethod
    def from_graph(cls, graph: nx.Graph) -> Self:
        """Copy a user's graph. Nodes 0 to n-1, also as text, keep their number; others count on."""
        _require_simple(graph)
        by_number = node_numbers(graph)
        numbered = by_number.keys() == set(range(len(graph)))
        nodes = [by_number[each] for each in range(len(graph))] if numbered else list(graph)
        number = {node: position for position, node in enumerate(nodes)}
        links = np.array([(number[a], number[b]) for a, b in graph.edges], dtype=np.int64)
        made = cls(len(number), *links.reshape(-1, 2).T)
        made.nodes = nodes
        if not numbered or any(isinstance(node, str) for node in nodes):
            made.labels = _labels(nodes)
        if not numbered:
            made._notes.append(
                f"The network's nodes became individuals in its own order, from {shown(nodes[0])} "
                "as individual 0. With record_individuals or record_network, the tables show "
                "their labels."
            )
        for caution in _unused_data(graph):
            made._notes.append(caution)
            warn(caution)
        return made

    def add_note(self, note: str) -> None:
        self._notes.append(note)

    def notes(self) -> list[str]:
        """Sentences for the summary on how a user's graph was read."""
        return list(self._notes)

    @property
    def rewired(self) -> bool:
        """Whether anyone's acquaintances, or their order, differ from those at the start."""
        if self._graph is None:
            return False
        ends = zip(self._starts, self._starts[1:], strict=False)
        return any(
            self.of(number) != self._partners[start:end].tolist()
            for number, (start, end) in enumerate(ends)
        )

    def of(self, number: int) -> list[int]:
        if self._graph is not None:
            if len(self._graph) > len(self.labels):
                self._refuse_strangers(self._graph)
            return list(self._graph.adj.get(number, ()))
        return self._partners[self._starts[number] : self._starts[number + 1]].tolist()

    def pick(self, number: int, chance: float) -> int | None:
        """The acquaintance that a random number from 0 to 1 selects, if there is any."""
        if self._graph is not None:
            known = self.of(number)
            return known[int(chance * len(known))] if len(known) else None
        start = self._starts[number]
        count = self._starts[number + 1] - start
        return self._partners.item(start + int(chance * count)) if count else None

    def _refuse_strangers(self, graph: nx.Graph) -> None:
        """NetworkX adds a node for any new name in a link."""
        numbers = range(len(self.labels))
        for node in graph:
            if node not in numbers and graph.degree[node]:
                raise InputError(
                    f"model.network links the node {shown(node)}, but its nodes must be the "
                    f"individuals' numbers, from 0 to {numbers[-1]}. Link those, as in "
                    "model.network.add_edge(one.index, other.index)."
                )

    def labelled_links(self) -> dict[str, list[int | str]]:
        """The columns of the `network` table."""
        links, labels = self.links(), self.labels
        return {"first": [labels[a] for a, _ in links], "second": [labels[b] for _, b in links]}

    def links(self) -> list[tuple[int, int]]:
        if self._graph is not None:
            return list(self._graph.edges)
        owners = np.repeat(np.arange(len(self._starts) - 1), np.diff(self._starts))
        once = owners < self._partners
        return list(zip(owners[once].tolist(), self._partners[once].tolist(), strict=True))

    @property
    def graph(self) -> nx.Graph:
        if self._graph is None:
            # Links go in sorted, which keeps each person's acquaintances in the same order.
            graph = nx.empty_graph(len(self._starts) - 1)
            graph.add_edges_from(self.links())
            if not isinstance(self.labels, range):
                nx.set_node_attributes(graph, dict(enumerate(self.labels)), "label")
            for name, values in self.attributes.items():
                nx.set_node_attributes(graph, dict(enumerate(values.tolist())), name)
            self._graph = graph
        return self._graph

    @property
    def mean_degree(self) -> float:
        ends = len(self._partners) if self._graph is None else 2 * self._graph.number_of_edges()
        return ends / (len(self._starts) - 1)


def graph_from(given: Any, size: int, random: np.random.Generator) -> Any:
    """A user's graph, or that of their function. It gets the number of people as its first
    argument if it has one, and a `seed` that the run's seed fixes if it takes that.
    """
    if not callable(given):
        return given
    names = list(inspect.signature(given).parameters)
    seed = {"seed": int(random.integers(2**31))} if "seed" in names else {}
    graph = given(size, **seed) if names and names[0] != "seed" else given(**seed)
    if not isinstance(graph, nx.Graph):
        raise InputError(f"network={name_of(given)} gives {shown(graph)}, not a NetworkX graph.")
    return graph


def node_numbers(graph: nx.Graph) -> dict[int, Any]:
    """The nodes by number, if each has its own. One that was read from a file has it as text."""
    found: dict[int, Any] = {}
    for node in graph:
        if isinstance(node, str) and node.isascii() and node.isdecimal() and len(node) < 10:
            found[int(node)] = node
        elif isinstance(node, Real) and float(node).is_integer() and float(node) >= 0:
            found[int(float(node))] = node
    return found if len(found) == len(graph) else {}


def _require_simple(graph: nx.Graph) -> None:
    """Name each fault of a graph, with an example and the remedy."""
    faults = []
    if graph.is_directed():
        one_way = next((link for link in graph.edges() if not graph.has_edge(*link[::-1])), None)
        link = one_way or next(iter(graph.edges()), None)
        example = f" (node {shown(link[0])} points to {shown(link[1])})" if link else ""
        faults.append(
            f"network is directed{example}, but acquaintance is mutual. "
            "Use network=graph.to_undirected()."
        )
    if graph.is_multigraph():
        double = next((link for link in graph.edges() if graph.number_of_edges(*link) > 1), None)
        link = double or next(iter(graph.edges()), None)
        example = ""
        if link:
            count = graph.number_of_edges(*link)
            links = f"{count} links" if double else "a link"
            example = f" (node {shown(link[0])} has {links} to {shown(link[1])})"
        faults.append(
            f"network is a multigraph{example}, but two people know each other once at most. "
            "Use network=nx.Graph(graph)."
        )
    if looped := list(nx.nodes_with_selfloops(graph)):
        more = f", as do {len(looped) - 1} more" if len(looped) > 1 else ""
        faults.append(
            f"In network, node {shown(looped[0])} has a self-loop{more}, but nobody is their own "
            "acquaintance. First call graph.remove_edges_from(list(nx.selfloop_edges(graph)))."
        )
    if faults:
        raise InputError(" ".join(faults))


def _labels(nodes: Sequence[Any]) -> Sequence[int | str]:
    """Whole numbers or distinct texts, which every output format can hold."""
    if all(isinstance(node, int | np.integer) for node in nodes):
        return [int(node) for node in nodes]
    texts = [str(node) for node in nodes]
    return texts if len(set(texts)) == len(texts) else [repr(node) for node in nodes]


def _unused_data(graph: nx.Graph) -> list[str]:
    cautions = []
    weights = (weight for _, _, weight in graph.edges(data="weight", default=1))
    first = next(weights, 1)
    if first == 0 or any(weight != first for weight in weights):
        cautions.append(
            "The network's weights are not used: everyone meets each acquaintance equally often. "
            "To weigh them, override Individual.meet_acquaintance."
        )
    given = {key for _, data in graph.nodes(data=True) for key in data}
    if unused := sorted(given & {"friendly", "cell", "social_system"}):
        cautions.append(
            f"The network's node attributes are not used ({', '.join(unused)}): the model places "
            "individuals and draws their opinions. Set individual.friendly once it is built."
        )
    return cautions
