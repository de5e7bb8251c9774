"""The latest rows of the `events` table."""

from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

import solara

from dashboard.lab.shared import events_of, show

_MOST_ROWS = 30
_UNEVENTFUL = ("no change", "price kept")


@solara.component_vue("event_log.vue", vuetify=False)
def _Card(
    error: str = "",
    rows: Sequence[Any] = (),
    everything: bool = False,
    event_widen: Callable[[bool], None] | None = None,
) -> None:
    """See `event_log.vue`."""


@solara.component
def EventLog(model: Any) -> None:
    """Elections, decisions and changes, newest first."""
    everything, widen = solara.use_state(False)

    def describe() -> dict[str, Any]:
        told = (e for e in events_of(model) if everything or e["outcome"] not in _UNEVENTFUL)
        rows = [[int(each["year"]), *_worded(each)] for each in islice(told, _MOST_ROWS)]
        return {"rows": rows, "everything": everything}

    show(_Card, model, describe, widen=widen)


def _worded(event: dict[str, Any]) -> tuple[str, str]:
    """Who acted, and the rest of the sentence."""
    name, detail = str(event["name"]), str(event["detail"])
    if detail.startswith(f"{name} "):
        return name, detail.removeprefix(name)
    return f"{name}: {event['outcome']}.", detail
