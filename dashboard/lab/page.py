"""The lab as a page of the app: a header, a choice of model, and the file that `--code` names."""

from collections.abc import Callable, Sequence
from typing import Any

import solara

from abm.core.model import ScenarioModel
from abm.core.registry import MODEL_CLASS_NAMES, model_class
from abm.core.user_code import UserCode, load_code, loaded
from abm.errors import InputError
from batch.runs.maker import Maker
from dashboard.lab.lab import Lab
from dashboard.lab.shared import STYLE


@solara.component_vue("header.vue", vuetify=False)
def _Header() -> None:
    """See `header.vue`."""


@solara.component_vue("chooser.vue", vuetify=False)
def _Chooser(
    models: Sequence[Any] = (),
    model: str = "",
    file: str = "",
    error: str = "",
    #: For each keyword: the names that the file offers, and those in use.
    parts: Sequence[Any] = (),
    event_choose: Callable[[str], None] | None = None,
    event_toggle: Callable[[Any], None] | None = None,
    event_look: Callable[[Any], None] | None = None,
) -> None:
    """See `chooser.vue`."""


@solara.component
def Layout(children: Sequence[Any] = ()) -> None:
    """Solara puts a page into the component of this name."""
    solara.Style(STYLE)
    with solara.Div(classes=["lab-page"]):
        _Header()
        solara.v.Html(tag="main", children=list(children))


@solara.component
def Page() -> None:
    code, set_code = solara.use_state(loaded())
    error, set_error = solara.use_state("")
    picked, pick = solara.use_state("")
    toggled, set_toggled = solara.use_state(dict[str, bool]())

    def look(_: Any) -> None:
        """A file that fails leaves the last good one running."""
        try:
            set_code(code and load_code(code.path))
            set_error("")
        except InputError as problem:
            set_error(str(problem))

    own = code.kinds_of(ScenarioModel) if code else {}
    name = picked if picked in own or picked in MODEL_CLASS_NAMES else next(reversed(own), "earth")
    kind = own.get(name) or model_class(name)
    offered = _offered(kind, code)
    in_use = _in_use(code, offered, name == "earth" and not own, toggled) if code else {}

    def toggle(change: Sequence[Any]) -> None:
        keyword, part, is_on = change
        others = {} if keyword == "components" else dict.fromkeys(offered[keyword], False)
        set_toggled(toggled | others | {part: bool(is_on)})

    def choose(name: str) -> None:
        pick(name)
        set_toggled({})

    _Chooser(
        models=[
            *([each, each] for each in own),
            *([n, model_class(n).title] for n in MODEL_CLASS_NAMES if n not in own),
        ],
        model=name,
        file=code.path.name if code else "",
        error=error,
        parts=[
            [keyword, list(names), in_use.get(keyword, [])] for keyword, names in offered.items()
        ],
        event_choose=choose,
        event_toggle=toggle,
        event_look=look,
    )
    keywords = code.keywords(in_use) if code else {}
    Lab(kind, **keywords)


def _offered(kind: Any, code: UserCode | None) -> dict[str, list[str]]:
    """Without the components that the class always has, which no tick could take away."""
    always = {getattr(e, "__name__", type(e).__name__) for e in getattr(kind, "components", ())}
    found = {
        keyword: [each for each in names if each not in always]
        for keyword, names in Maker(kind, code).choices().items()
    }
    return {keyword: names for keyword, names in found.items() if names}


def _in_use(
    code: UserCode, offered: Any, by_default: bool, toggled: dict[str, bool]
) -> dict[str, list[str]]:
    usual = code.usual_parts() if by_default else {}
    found = {
        keyword: [each for each in names if toggled.get(each, each in usual.get(keyword, ()))]
        for keyword, names in offered.items()
    }
    return {keyword: names for keyword, names in found.items() if names}
