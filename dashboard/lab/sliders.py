"""Controls that are made from the parameters' declarations."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import solara
from mesa.visualization import Slider

from abm.core.declarations import Declaration, value_text
from abm.errors import InputError, unknown_name
from dashboard.lab.live import Messages
from dashboard.lab.shared import STYLE

_OWN = "Your components"


@solara.component_vue("sliders.vue", vuetify=False)
def _Card(
    groups: Sequence[Any] = (),
    said: Sequence[str] = (),
    #: Counts the answers, so that a field also returns to its value after a refusal.
    answers: int = 0,
    event_move: Callable[[Any], None] | None = None,
) -> None:
    """See `sliders.vue`."""


@solara.component
def Sliders(
    model: Any,
    names: Sequence[str] = (),
    on_move: Callable[[str, Any], None] | None = None,
    waiting: Mapping[str, Any] | None = None,
    refusal: str = "",
) -> None:
    """A control for each parameter, or for those in `names`, which calls `model.change`.

    With `on_move` that is called in its place. `waiting` then has the values for the next Reset,
    and `refusal` the reason why the last one was not taken.
    """
    messages = solara.use_memo(Messages, [model])
    answers, set_answers = solara.use_state(0)
    p, waiting = model.parameters, waiting or {}
    declarations = p.declarations()
    own = {each.name for component in getattr(p, "own", ()) for each in component.parameters}
    groups: dict[str, list[dict[str, Any]]] = {_OWN: []}
    idle = p.idle() if model._knows_what_is_idle() else {}
    for declared in _chosen(declarations, names):
        name = declared.name
        if declared.kind != "file" and (on_move or names or not model.why_fixed(name)):
            value = waiting.get(name, getattr(p, name))
            note = f"It needs {idle[name]}." if name in idle else ""
            control = _control(
                declared, value, "It applies after Reset." if name in waiting else note
            )
            groups.setdefault(_OWN if name in own else declared.group or "Other", []).append(
                control
            )

    def move(change: Sequence[Any]) -> None:
        if on_move:
            on_move(*change)
        else:
            messages.notes = []
            with messages.caught():
                model.change(**dict([tuple(change)]))
        set_answers(answers + 1)

    solara.Style(STYLE)
    _Card(
        groups=[[title, controls] for title, controls in groups.items() if controls],
        said=list(filter(None, [refusal, messages.error, *messages.notes])),
        answers=answers,
        event_move=move,
    )


def model_params(model: Any, *names: str) -> dict[str, Any]:
    """Mesa's own controls for these parameters of a model, to give to `SolaraViz`."""
    found: dict[str, Any] = {}
    for declared in _chosen(model.parameters.declarations(), names) if names else ():
        value = getattr(model.parameters, declared.name)
        label = declared.name + f" ({declared.unit})" * bool(declared.unit)
        if declared.kind in ("number", "integer"):
            kind = int if declared.kind == "integer" else float
            found[declared.name] = Slider(label, value, *map(kind, _track(declared, value)), kind)
        elif declared.kind == "file":
            raise InputError(f"{declared.name} names a file, so it has no control.")
        else:
            widget = {"switch": "Checkbox", "choice": "Select"}.get(declared.kind, "InputText")
            shown = _text(value) if widget == "InputText" else value
            choices = list(declared.choices)
            found[declared.name] = {
                "type": widget,
                "label": label,
                "value": shown,
                "values": choices,
            }
    return found


def _chosen(declarations: Mapping[str, Declaration], names: Sequence[str]) -> list[Declaration]:
    for name in names:
        if name not in declarations:
            raise unknown_name("parameter", name, declarations)
    return [declarations[name] for name in names or declarations]


def _control(declared: Declaration, value: Any, note: str) -> dict[str, Any]:
    is_level = declared.kind == "path" and not isinstance(value, str)
    has_track = (
        declared.kind in ("number", "integer")
        or is_level
        or (declared.kind == "path" and not value)
    )
    return {
        "name": declared.name,
        "kind": declared.kind,
        "unit": declared.unit,
        "meaning": declared.meaning,
        "allowed": declared.allowed,
        "choices": declared.choices,
        "value": value if declared.kind == "switch" else _text(value),
        "track": _track(declared, value or 0) if has_track else None,
        "note": note,
    }


def _text(value: Any) -> str:
    return "" if value in ("", ()) else value_text(value)


def _track(declared: Declaration, value: float) -> tuple[float, float, float]:
    """The ends and the step of a slider. Bounds that are far wider than any use are left to the
    field beside it.
    """
    assert declared.low is not None and declared.high is not None
    low, high, usual = declared.low, declared.high, abs(declared.default or 0)
    if usual and high > 20 * usual:
        high = max(5 * usual, value)
    if high <= low:
        return low, low, 1
    step = 10.0 ** (math.floor(math.log10(high - low)) - 2)
    step = max(round(step), 1) if declared.kind == "integer" else step
    return min(float(f"{math.ceil(low / step - 1e-9) * step:.12g}"), high), high, step
