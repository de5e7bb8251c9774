"""Building a model from a scenario."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from abm.core.declarations import Parameters
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.released import as_stored
from abm.core.scenario import Scenario
from abm.errors import InputError, unknown_name, warn
from batch.runs.replay import compare_when_finished


def build_model(scenario: Scenario, **keywords: Any) -> ScenarioModel[Any]:
    """The model a scenario describes, at its initial state."""
    scenario = as_stored(scenario)
    chosen = model_class(scenario.model or DEFAULT_MODEL)
    known = chosen.parameter_class_for(keywords)
    stored = {n: v for n, v in without_components(scenario, known).items() if n not in keywords}
    changes = scenario.changes
    if "components" in scenario.own_code:
        kept = {"year", *known.declarations()}
        left = ({n: v for n, v in each.items() if n in kept} for each in changes)
        changes = tuple(each for each in left if len(each) > 1)
    # Checked first, so that stored text cannot reach keywords such as `rng` or `network`.
    for name in stored:
        if name not in known.declarations():
            raise unknown_name("parameter", name, known.declarations())
    if missing := [name for name in scenario.own_code if name not in keywords]:
        warn(
            f"The stored run used its author's own code ({', '.join(missing)}), which a file "
            "cannot hold. This run does without, so its results may differ."
        )
    frame: dict[str, Any] = {"preset": scenario.preset, "rng": scenario.seed, "changes": changes}
    return chosen(**frame | stored | keywords)


def without_components(scenario: Scenario, known: type[Parameters]) -> Mapping[str, Any]:
    """Its parameters, less those of its author's components that are not at hand."""
    if "components" not in scenario.own_code:
        return scenario.parameters
    return {
        name: each for name, each in scenario.parameters.items() if name in known.declarations()
    }


def load_scenario(path: str | Path, **keywords: Any) -> ScenarioModel[Any]:
    """The model a scenario file describes, ready for `run_model()`.

    Keywords go to the model: changes of parameters, or the agent classes that the run used.
    The replay of a saved run warns at its end if its numbers are not the stored ones.
    """
    scenario = Scenario.load(path)
    try:
        model = build_model(scenario, **keywords)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    compare_when_finished(model, Path(path))
    return model
