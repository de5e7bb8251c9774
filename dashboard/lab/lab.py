"""The lab: a model with its controls, and every component that it has something to show in."""

from collections.abc import Callable, Sequence
from typing import Any

import solara
from mesa.visualization.utils import force_update, update_counter

from abm.core.model import ScenarioModel
from abm.core.registry import model_class as model_named
from abm.errors import InputError, shown
from dashboard.lab.chart import Chart
from dashboard.lab.country_map import CountryMap
from dashboard.lab.event_log import EventLog
from dashboard.lab.inspector import Inspector
from dashboard.lab.live import LiveRun
from dashboard.lab.network_graph import NetworkGraph
from dashboard.lab.shared import STYLE, declared, text_of
from dashboard.lab.sliders import Sliders


@solara.component_vue("controls.vue", vuetify=False)
def _Controls(
    year: str = "",
    figures: Sequence[Any] = (),
    presets: Sequence[Any] = (),
    preset: str = "",
    seed: str = "",
    can_step: bool = False,
    #: Goes up with each answer. Play asks for the next step when it does.
    answers: int = 0,
    error: str = "",
    notes: Sequence[str] = (),
    python: str = "",
    event_step: Callable[[Any], None] | None = None,
    event_reset: Callable[[Any], None] | None = None,
    event_choose: Callable[[str], None] | None = None,
    event_reseed: Callable[[str], None] | None = None,
) -> None:
    """See `controls.vue`."""


@solara.component
def Lab(model_class: Any = "earth", **keywords: Any) -> None:
    """A live model with Step, Play, Reset and a seed: `Lab(EarthModel, individual_class=Mine)`.

    Args:
        model_class: One of the five models or a subclass, or its name for `worldearth run`.
        **keywords: What the model is built with. `rng` is 1 unless it is given.
    """
    # By identity: comparing graphs or arrays would be slow, or fail.
    latest: Any = solara.use_ref(None)

    def start() -> LiveRun:
        earlier, latest.current = latest.current, LiveRun(_checked(model_class), keywords)
        if earlier:
            latest.current.take_over(earlier)
        return latest.current

    run = solara.use_memo(start, [model_class, _ids(keywords)])
    LabOf(run)


@solara.component
def LabOf(run: LiveRun) -> None:
    """Only the cards that show the state are drawn anew after a step."""
    _, redraw = solara.use_state(0)

    def act(action: Callable[..., None], *arguments: Any) -> None:
        action(*arguments)
        redraw(lambda count: count + 1)
        force_update()

    solara.Style(STYLE)
    model = run.model
    has_people = hasattr(model, "individuals")
    with (
        solara.Div(classes=["lab"]),
        solara.Div(classes=["lab-grid", *["no-people"] * (not has_people)]),
    ):
        _Bar(run, act)
        if model is None:
            return
        if has_people:
            CountryMap(model)
            NetworkGraph(model)
        Chart(model)
        Inspector(model, on_edit=run.note)
        Sliders(
            model,
            on_move=lambda *change: act(run.set_parameter, *change),
            waiting=run.waiting(),
            refusal=run.refusal,
        )
        EventLog(model)


@solara.component
def _Bar(run: LiveRun, act: Callable[..., None]) -> None:
    """The browser paces Play, so one thread does everything, in the order of the clicks."""
    answers, model = update_counter.value, run.model

    def step(_: Any) -> None:
        run.step()
        force_update()

    _Controls(
        # The year of the figures: a step that fails has moved the clock, but recorded nothing.
        year=text_of(model.datacollector.model_vars["year"][-1]) if model else "",
        figures=_figures(model) if model else [],
        presets=[[name, each.description] for name, each in run.model_class.presets().items()],
        preset=model.preset if model else "",
        seed=str(run.keywords["rng"]),
        can_step=run.can_step,
        answers=answers,
        error=run.error,
        notes=run.notes,
        python=run.python() if model else "",
        event_step=step,
        event_reset=lambda _: act(run.reset),
        event_choose=lambda preset: act(run.set_preset, preset),
        event_reseed=lambda text: act(run.set_seed, text),
    )


def _figures(model: Any) -> list[list[Any]]:
    """The headlines of the last row, each also with all its digits."""
    columns, rows = declared(model, "world"), model.datacollector.model_vars
    return [
        [name, text_of(rows[name][-1]), columns[name].unit, repr(float(rows[name][-1]))]
        for table, name in model.headlines
        if table == "world"
    ]


def _ids(value: Any) -> Any:
    """A list that is written in a component is a new one each time that is drawn."""
    if isinstance(value, dict):
        return {name: _ids(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_ids(each) for each in value]
    return value if isinstance(value, str | int | float) else id(value)


def _checked(given: Any) -> type[ScenarioModel[Any]]:
    if isinstance(given, str):
        return model_named(given)
    if not (isinstance(given, type) and issubclass(given, ScenarioModel)):
        raise InputError(f"Lab needs a model's class, such as EarthModel, and not {shown(given)}.")
    return given
