"""The card that the map and the network share: shapes to click, coloured by an attribute."""

from collections.abc import Callable, Sequence
from typing import Any

import solara


@solara.component_vue("picture.vue", vuetify=False)
def Picture(
    title: str,
    error: str = "",
    night: bool = False,
    #: The view box, a path behind the shapes, and the path and name of each shape.
    drawing: Any = None,
    links: str = "",
    colours: Sequence[str] = (),
    readings: Sequence[str] = (),
    legend: Any = None,
    caption: str = "",
    marked: int = -1,
    menu: Sequence[Any] = (),
    attribute: str = "",
    scopes: Sequence[str] = (),
    scope: str = "",
    event_pick: Callable[[int], None] | None = None,
    event_colour_by: Callable[[str], None] | None = None,
    event_look_at: Callable[[str], None] | None = None,
) -> None:
    """See `picture.vue`."""
