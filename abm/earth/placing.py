"""Where the nodes of a user's graph live on Earth."""

from typing import Any

import networkx as nx
import numpy as np

from abm.earth.names import country_code, region_name
from abm.earth.parameters import EarthParameters
from abm.errors import InputError, shown, warn
from abm.society.network import Acquaintances, node_numbers
from submodels.compilation import IntegerArray

#: For a node that names no country, or no bloc.
UNKNOWN = -1


def read_network(
    graph: Any, p: EarthParameters
) -> tuple[Acquaintances, IntegerArray, IntegerArray]:
    """The links, and each individual's social system and country, which may be `UNKNOWN`."""
    names = p.start.economies["name"].tolist()
    if not isinstance(graph, nx.Graph) or len(graph) < len(names):
        found = f"has {len(graph)} nodes" if isinstance(graph, nx.Graph) else f"is {shown(graph)}"
        raise InputError(
            f"network {found}, but must be a NetworkX graph with at least a node for each of the "
            f"{len(names)} blocs and separated countries."
        )
    graph = _with_loners(graph, p.headcount)
    made = Acquaintances.from_graph(graph)
    system, home = np.transpose(_given_places(graph, made.nodes, p))
    if (unplaced := np.flatnonzero(system == UNKNOWN)).size:
        system[unplaced] = _fill_up(system[system != UNKNOWN], len(unplaced), len(names))
        _tell_of_order(made, system, len(unplaced), names)
    if empty := [names[each] for each in sorted(set(range(len(names))) - set(system.tolist()))]:
        raise InputError(
            f"No node of network lives in: {'; '.join(empty)}. Each bloc and separated country "
            "needs a person, so add a node with that as its attribute bloc."
        )
    declared = p.declarations()
    sizes = ("n_individuals",) * (len(graph) != p.headcount)
    for name in ("mean_degree", "abroad_share", "homophily", *sizes):
        if getattr(p, name) != declared[name].default:
            warn(f"{name} has no effect in this run: your network takes its place.")
    return made, system, home


def _with_loners(graph: nx.Graph, headcount: int) -> nx.Graph:
    """A list of links leaves out those who know nobody, and all later numbers would shift."""
    numbers = node_numbers(graph)
    has_places = any(data.keys() & {"country", "bloc"} for _, data in graph.nodes(data=True))
    if has_places or not numbers or not len(graph) <= max(numbers) < headcount < 2 * len(graph):
        return graph
    missing = [number for number in range(headcount) if number not in numbers]
    warn(
        f"network lacks {len(missing)} of the numbers from 0 to {headcount - 1}, first "
        f"{missing[0]}. They were added as individuals who know nobody."
    )
    whole = graph.copy()
    whole.add_nodes_from(missing)
    return whole


def _given_places(graph: nx.Graph, nodes: Any, p: EarthParameters) -> list[tuple[int, int]]:
    places: dict[tuple[str, ...], tuple[int, int]] = {}
    found = []
    for node in nodes:
        data = graph.nodes[node]
        given = tuple(_text(data.get(name)) for name in ("country", "bloc"))
        if given not in places:
            try:
                places[given] = _place(p, *given)
            except InputError as error:
                raise InputError(f"network, node {shown(node)}: {error}") from None
        found.append(places[given])
    return found


def _text(value: Any) -> str:
    """Empty for a gap, as pandas leaves one."""
    return "" if value is None or (isinstance(value, float) and np.isnan(value)) else str(value)


def _place(p: EarthParameters, country: str, bloc: str) -> tuple[int, int]:
    countries, names = p.start.countries, p.start.economies["name"].tolist()
    if not country:
        return names.index(region_name("bloc", bloc, names)) if bloc else UNKNOWN, UNKNOWN
    home = countries["iso3"].tolist().index(country_code(country))
    system = int(countries["economy"][home])
    own_names = (countries["bloc"][home], countries["name"][home])
    if bloc and bloc not in own_names and _place(p, "", bloc)[0] != system:
        warn(f"In network, the country {country} is not in the bloc {bloc}. The country counts.")
    return system, home


def _fill_up(placed: IntegerArray, count: int, n_systems: int) -> IntegerArray:
    """Systems for `count` more people, in order, which leave them as even as they can be."""
    places = np.bincount(placed, minlength=n_systems)[:, np.newaxis] + np.arange(count)
    return np.sort(np.argsort(places, axis=None, kind="stable")[:count] // count)


def _tell_of_order(made: Acquaintances, system: IntegerArray, count: int, names: list[str]) -> None:
    """It is a warning where the links show that the order does not follow the blocs."""
    ends = system[np.array(made.links(), dtype=int).reshape(-1, 2)]
    abroad = (ends[:, 0] != ends[:, 1]).sum() / max(len(ends), 1)
    note = (
        f"{count:,} of the network's {len(system):,} nodes have no attribute country or bloc, so "
        f"they were placed in their order: the first in {names[0]}, and the last in {names[-1]}. "
        f"Now {abroad:.0%} of the links join two blocs."
    )
    made.add_note(note)
    if abroad > 0.25 or count < len(system):
        warn(note)
