"""Who knows whom."""

from collections.abc import Sequence
from typing import Self

import networkx as nx
import numpy as np

from abm.core.errors import InputError
from submodels.compilation import IntegerArray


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

    @classmethod
    def from_graph(cls, graph: nx.Graph) -> Self:
        """Copy a user's graph; its nodes become the individuals, in the graph's own order."""
        if graph.is_directed() or graph.is_multigraph() or nx.number_of_selfloops(graph):
            raise InputError("network must be undirected, with no double links and no self-links.")
        number = {node: position for position, node in enumerate(graph)}
        links = np.array([(number[a], number[b]) for a, b in graph.edges], dtype=np.int64)
        return cls(len(number), *links.reshape(-1, 2).T)

    def of(self, number: int) -> Sequence[int] | IntegerArray:
        if self._graph is not None:
            return list(self._graph.adj.get(number, ()))
        return self._partners[self._starts[number] : self._starts[number + 1]]

    def pick(self, number: int, chance: float) -> int | None:
        """The acquaintance that a random number from 0 to 1 selects, if there is any."""
        if self._graph is not None:
            known = self.of(number)
            return known[int(chance * len(known))] if len(known) else None
        start = self._starts[number]
        count = self._starts[number + 1] - start
        return self._partners.item(start + int(chance * count)) if count else None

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
            self._graph = graph
        return self._graph

    @property
    def mean_degree(self) -> float:
        ends = len(self._partners) if self._graph is None else 2 * self._graph.number_of_edges()
        return ends / (len(self._starts) - 1)
