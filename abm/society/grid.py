"""The acquaintance network as one of Mesa's spaces."""

from collections.abc import Sequence
from random import Random
from typing import Any

import networkx as nx
import numpy as np
from mesa.discrete_space import Cell, CellCollection, Network
from mesa.space import NetworkGrid

_GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))


class Node(Cell):
    """One individual's place. Its connections are read from the graph, so they are never stale."""

    grid: "Grid"

    @property
    def connections(self) -> dict[int, Cell]:
        return {number: self.grid[number] for number in self.grid.G.adj[self.coordinate]}

    @connections.setter
    def connections(self, _: Any) -> None:
        """Mesa starts each cell with none."""

    def connect(self, other: Cell, key: Any = None) -> None:
        self.grid.G.add_edge(self.coordinate, other.coordinate)

    def disconnect(self, other: Cell) -> None:
        self.grid.G.remove_edges_from([(self.coordinate, other.coordinate)])

    def get_neighborhood(self, radius: int = 1, include_center: bool = False) -> CellCollection:
        near = nx.single_source_shortest_path_length(self.grid.G, self.coordinate, radius)
        cells = [self.grid[each] for each, steps in near.items() if steps or include_center]
        return CellCollection(cells, random=self.random)


class _FoundByPosition(NetworkGrid):
    """In this kind of space Mesa's renderer finds an agent by its `pos`. In others it reads `cell`,
    which for us is the country or the patch of land.
    """

    def __init__(self) -> None:
        """`Network` builds everything."""


class Grid(Network, _FoundByPosition):
    """`grid[i]` holds `individuals[i]`. Adding or removing a connection changes who knows whom."""

    def __init__(self, graph: nx.Graph, individuals: Sequence[Any], random: Random) -> None:
        Network.__init__(self, graph, None, random, Node, _by_system(individuals))
        for person in individuals:
            person.pos, node = person.index, self[person.index]
            node.grid = self
            node.add_agent(person)

    def _connect_cells(self) -> None:
        """A `Node` looks its connections up."""

    def add_connection(self, cell1: Cell, cell2: Cell) -> None:
        cell1.connect(cell2)

    def remove_connection(self, cell1: Cell, cell2: Cell) -> None:
        cell1.disconnect(cell2)

    def get_cell_list_contents(self, cell_list: Sequence[int]) -> list[Any]:
        return [person for number in cell_list for person in self[number].agents]


def _by_system(individuals: Sequence[Any]) -> dict[int, tuple[float, float]]:
    """A disc for each social system, on a circle."""
    systems = dict.fromkeys(each.social_system for each in individuals)
    places = {}
    for turn, system in enumerate(systems):
        rank = np.arange(len(system.individuals)) + 0.5
        disc = np.sqrt(rank / len(rank)) * np.exp(1j * _GOLDEN_ANGLE * rank)
        points = disc + 0.4 * len(systems) * np.exp(2j * np.pi * turn / len(systems))
        for person, point in zip(system.individuals, points, strict=True):
            places[person.index] = (point.real, point.imag)
    return places
