"""What the lab's components share: the chosen agent, their style, and how numbers read."""

import math
from collections.abc import Callable, Iterator, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

import numpy as np
import solara
import solara.checks
from matplotlib.ticker import MaxNLocator
from mesa.visualization.utils import update_counter
from solara.server import settings, telemetry

from abm.core.looking import undisturbed
from abm.core.user_code import explained

# Solara reports its use to its makers, and its own setting does not stop all of that.
telemetry.jupyter_start = telemetry.server_start = lambda: None
solara.checks.should_perform_jupyter_check = lambda: False
solara.checks.should_perform_solara_check = lambda: False
settings.telemetry.mixpanel_enable = False

STYLE = Path(__file__).with_name("lab.css").read_text(encoding="utf-8")
#: The `unique_id` of the agent that was clicked last. Solara keeps one for each visitor.
chosen: solara.Reactive[int | None] = solara.reactive(None)


def chosen_agent(model: Any) -> Any:
    """At first it is a person of the first social system, or whatever agent comes first."""
    wanted = chosen.value
    found = (
        None if wanted is None else next((e for e in model.agents if e.unique_id == wanted), None)
    )
    return found or next(iter(getattr(model, "individuals", model.agents)))


def show(
    template: Callable[..., Any], model: Any, describe: Callable[[], Any], **events: Any
) -> None:
    """Draw a template with what `describe` finds after each step, or with its error."""
    update_counter.get()  # Mesa's signal that the model has changed
    solara.Style(STYLE)
    try:
        with undisturbed(model):
            found = describe()
    except Exception as error:  # a user's property may fail, and the other cards go on
        found = {"error": explained(error)}
    template(**{"error": ""} | found, **{f"event_{name}": each for name, each in events.items()})


def text_of(value: Any) -> str:
    """A value to four figures, or to the unit where it has more before the point."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, Real):
        return str(value)
    number = float(value)
    if 1000 <= abs(number) < 1e6:
        return f"{number:.0f}"
    return f"{number + 0.0:.4g}" if math.isfinite(number) else "no value"


def ticks(most: int, low: float, high: float, integer: bool = False) -> np.ndarray:
    """Round numbers that span these two, in `most` steps at most."""
    locator = MaxNLocator(most, steps=[1, 2, 2.5, 5, 10], integer=integer)
    return np.array(locator.tick_values(low, high))


def declared(model: Any, table: str) -> Mapping[str, Any]:
    """The columns of a table by name, for their units and meanings."""
    return {each.name: each for each in model.variables.get(table, ())}


def events_of(model: Any) -> Iterator[dict[str, Any]]:
    """The rows of the `events` table, newest first."""
    table = model.datacollector.tables["events"]
    for row in reversed(range(len(table["year"]))):
        yield {name: column[row] for name, column in table.items()}
