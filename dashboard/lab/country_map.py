"""The map of countries, or of the made-up world's cells."""

import math
from functools import partial
from typing import Any

import solara

from dashboard.lab.attributes import Attribute, Colouring
from dashboard.lab.picture import Picture
from dashboard.lab.shared import chosen, chosen_agent, show
from dashboard.widgets.globe import atlas

_MOST_CELLS = 2000


@solara.component
def CountryMap(model: Any, attribute: Attribute = "friendly_share") -> None:
    """The countries, coloured by an attribute of theirs, their bloc's, their region's or their
    people's, or by a function of a country. A click shows one in the `Inspector`.
    """
    picked, pick = solara.use_state("")
    owners = ("country", "bloc", "region", "person")
    colouring = solara.use_memo(lambda: Colouring(model, owners, attribute), [model, attribute])
    cells, drawing = solara.use_memo(lambda: _drawing(model), [model])

    def describe() -> dict[str, Any]:
        agent = chosen_agent(model)
        home = getattr(agent, "cell", agent)
        marked = cells.index(home) if home in cells else -1
        return colouring.describe(cells, picked if picked in colouring.readings else "") | {
            "marked": marked
        }

    card = partial(Picture, title="Map", night=True, drawing=drawing, menu=colouring.menu())
    show(card, model, describe, colour_by=pick, pick=lambda at: chosen.set(cells[at].unique_id))


def _drawing(model: Any) -> tuple[list[Any], dict[str, Any]]:
    """The cells that have a shape, and the shapes."""
    if not hasattr(model.cells[0], "iso3"):
        return _tiles(model)
    world = atlas(model.parameters.start)
    countries = world["countries"]
    cells = [each for each in model.cells if "path" in countries[each.index]]
    return cells, {
        "box": " ".join(map(str, world["box"])),
        "behind": world["sea"],
        "shapes": [[countries[each.index]["path"], each.name] for each in cells],
    }


def _tiles(model: Any) -> tuple[list[Any], dict[str, Any]]:
    """The made-up world has no geography, so each social system gets a block of squares."""
    systems = model.social_systems
    shown = [system.cells[: _MOST_CELLS // len(systems)] for system in systems]
    side = math.ceil(math.sqrt(max(map(len, shown))))
    across = min(math.ceil(math.sqrt(2 * len(systems))), len(systems))
    shapes = []
    for block, cells in enumerate(shown):
        for place, cell in enumerate(cells):
            x = 1 + block % across * (side + 1) + place % side
            y = 1 + block // across * (side + 1) + place // side
            shapes.append([f"M{x} {y}h1v1h-1z", f"{cell.name}, {cell.social_system.name}"])
    rows = math.ceil(len(systems) / across)
    box = f"0 0 {across * (side + 1) + 1} {rows * (side + 1) + 2}"
    return [each for cells in shown for each in cells], {"box": box, "behind": "", "shapes": shapes}
