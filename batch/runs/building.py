"""Building a model from a scenario."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any

from abm.core.declarations import Parameters
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, MODEL_CLASS_NAMES
from abm.core.released import as_stored
from abm.core.scenario import Scenario, check_code
from abm.core.user_code import UserCode, load_code
from abm.errors import InputError, warn
from batch.runs.maker import Maker
from batch.runs.replay import compare_when_finished


def maker_of(scenario: Scenario, code: UserCode | None) -> Maker:
    return Maker(scenario.model_class or scenario.model or DEFAULT_MODEL, code)


def build_model(
    scenario: Scenario, code: UserCode | None = None, /, **keywords: Any
) -> ScenarioModel[Any]:
    """The model a scenario describes, at its initial state."""
    maker = maker_of(scenario, code)
    if scenario.model in (None, *MODEL_CLASS_NAMES):
        scenario = as_stored(scenario)
    named = {part: keywords.pop(part) for part in maker.parts if _is_name(keywords.get(part))}
    values = {n: v for n, v in {**scenario.parameters, **named}.items() if n not in keywords}
    if not scenario.code:
        maker.require_use([values])
    given = "components" in keywords
    known = maker.kind.parameter_class_for(keywords) if given else maker.parameter_class(values)
    values = without_components(scenario, values, known, maker)
    changes = scenario.changes
    if "components" in scenario.own_code:
        kept = {"year", *known.declarations()}
        left = ({n: v for n, v in each.items() if n in kept} for each in changes)
        changes = tuple(each for each in left if len(each) > 1)
    # Checked first, so that stored text cannot reach keywords such as `rng` or `network`.
    maker.require_known(values, known.declarations())
    missing = [name for name in scenario.own_code if name not in (*keywords, *values)]
    if missing and not scenario.code:  # a file's own classes may do all that is listed
        warn(
            f"The stored run used its author's own code ({', '.join(missing)}), which a file "
            "cannot hold. This run does without, so its results may differ."
        )
    frame: dict[str, Any] = {"preset": scenario.preset, "rng": scenario.seed, "changes": changes}
    if maker.has_own_init:
        frame, values = _left_to_its_init(maker, frame, values)
    return maker.build(values, **frame | keywords)


def _is_name(given: Any) -> bool:
    listed = given if isinstance(given, list | tuple) else [given]
    return all(isinstance(each, str) for each in listed)


def _left_to_its_init(
    maker: Maker, frame: dict[str, Any], values: dict[str, Any]
) -> tuple[dict[str, Any], dict[str, Any]]:
    """Without what a subclass passes on by itself, as Python refuses a keyword given twice."""
    names = maker.names_in(values)
    if frame["preset"] == maker.outline(names).preset:
        frame = frame | {"preset": None}
    usual = maker.outline(names, frame["preset"]).values
    stored = {name: list(v) if isinstance(v, tuple) else v for name, v in usual.items()}
    return (
        {key: each for key, each in frame.items() if each not in (None, ())},
        {name: each for name, each in values.items() if each != stored.get(name)},
    )


def without_components(
    scenario: Scenario, values: Mapping[str, Any], known: type[Parameters], maker: Maker
) -> dict[str, Any]:
    """`values`, less the parameters of its author's components that are not at hand."""
    if "components" not in scenario.own_code:
        return dict(values)
    kept = {*known.declarations(), *maker.parts}
    return {name: each for name, each in values.items() if name in kept}


def load_scenario(path: str | Path, **keywords: Any) -> ScenarioModel[Any]:
    """The model a scenario file describes, ready for `run_model()`.

    Keywords go to the model: changes of parameters, or the agent classes that the run used.
    `code="mine.py"` runs that file, as `--code` does, so that what it defines can be named.
    The replay of a saved run warns at its end if its numbers are not the stored ones.
    """
    scenario = Scenario.load(path)
    # A user's component may have a parameter of this name, which is then a number.
    is_file = isinstance(keywords.get("code"), str | PathLike | None)
    file = keywords.pop("code", None) if is_file else None
    code = None if file is None else load_code(file)
    try:
        check_code(scenario.code, code.record if code else {})
        model = build_model(scenario, code, **keywords)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    compare_when_finished(model, Path(path))
    return model
