"""Who knows whom, in one bloc or around one person."""

from functools import partial
from typing import Any

import networkx as nx
import numpy as np
import solara

from dashboard.lab.attributes import Attribute, Colouring
from dashboard.lab.picture import Picture
from dashboard.lab.shared import chosen, chosen_agent, show

_AROUND = "Around one person"
_MOST_PEOPLE = 150
_WIDTH, _HEIGHT, _MARGIN = 600, 380, 14


@solara.component
def NetworkGraph(model: Any, attribute: Attribute = "friendly", around: bool = False) -> None:
    """The people of the chosen agent's bloc, or with `around` those within two links of the chosen
    person. They keep their places while the model runs. A click shows one in the `Inspector`.
    """
    picked, pick = solara.use_state("")
    is_around, set_around = solara.use_state(around)
    owners = ("person", "country")
    colouring = solara.use_memo(lambda: Colouring(model, owners, attribute), [model, attribute])
    agent = solara.use_memo(lambda: chosen_agent(model), [model, chosen.value])
    system = _system_of(agent)
    centre = (
        (agent if hasattr(agent, "acquaintances") else system.individuals[0]) if is_around else None
    )
    people, places, drawing = solara.use_memo(lambda: _drawing(system, centre), [system, centre])
    systems = {each.name: each for each in model.social_systems}

    def describe() -> dict[str, Any]:
        found = colouring.describe(people, picked if picked in colouring.readings else "")
        if not is_around and len(people) < len(system.individuals):
            found["caption"] += f". These are {len(people)} of {len(system.individuals):,} people"
        links = "".join(f"M{places[a]}L{places[b]}" for a, b in _links(model, people))
        return found | {"links": links, "marked": people.index(agent) if agent in people else -1}

    def look_at(scope: str) -> None:
        set_around(scope == _AROUND)
        if scope in systems and systems[scope] is not system:
            chosen.set(systems[scope].unique_id)

    card = partial(
        Picture,
        title="Network",
        drawing=drawing,
        menu=colouring.menu(),
        scopes=[*systems, _AROUND],
        scope=_AROUND if is_around else system.name,
    )
    show(
        card,
        model,
        describe,
        colour_by=pick,
        look_at=look_at,
        pick=lambda at: chosen.set(people[at].unique_id),
    )


def _system_of(agent: Any) -> Any:
    if hasattr(agent, "individuals"):
        return agent
    if hasattr(agent, "social_system"):
        return agent.social_system
    region = getattr(agent, "region", agent)
    return getattr(region, "social_systems", agent.model.social_systems)[0]


def _links(model: Any, people: list[Any]) -> list[tuple[int, int]]:
    among, known = {each.index for each in people}, model.acquaintances.of
    return [(a, b) for a in sorted(among) for b in known(a) if a < b and b in among]


def _drawing(system: Any, centre: Any) -> tuple[list[Any], dict[int, str], dict[str, Any]]:
    """The people to draw, the coordinates of each by their index, and their shapes."""
    people = system.individuals
    if centre or len(people) > _MOST_PEOPLE:
        people = _near(centre or people[0], None if centre else system)
    graph = nx.Graph()
    graph.add_nodes_from(each.index for each in people)
    graph.add_edges_from(_links(system.model, people))
    points = np.array(list(nx.spring_layout(graph, seed=0, k=2 / np.sqrt(len(people))).values()))
    # Half by rank, or a few loners would squeeze all others into the middle.
    ranks = points.argsort(axis=0).argsort(axis=0) / max(len(people) - 1, 1)
    shares = (ranks + (points - points.min(axis=0)) / (np.ptp(points, axis=0) + 1e-9)) / 2
    points = _MARGIN + shares * (_WIDTH - 2 * _MARGIN, _HEIGHT - 2 * _MARGIN)
    places = {e.index: f"{x:.0f} {y:.0f}" for e, (x, y) in zip(people, points, strict=True)}
    shapes = [
        [
            f"M{places[e.index]}m-{r} 0a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0-{2 * r} 0",
            f"Person {e.index}, {e.cell.name}",
        ]
        for e in people
        for r in [12 if e is centre else 8]
    ]
    return people, places, {"box": f"0 0 {_WIDTH} {_HEIGHT}", "behind": "", "shapes": shapes}


def _near(centre: Any, within: Any) -> list[Any]:
    """The nearest by links: two at most, or any number inside one social system."""
    found, rim = {centre: None}, [centre]
    for _ in range(_MOST_PEOPLE if within else 2):
        known = (other for each in rim for other in each.acquaintances if other not in found)
        rim = [e for e in dict.fromkeys(known) if within in (None, e.social_system)]
        rim = rim[: _MOST_PEOPLE - len(found)]
        found |= dict.fromkeys(rim)
    return list(found | dict.fromkeys(within.individuals if within else ()))[:_MOST_PEOPLE]
