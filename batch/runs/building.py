"""Building a model from a scenario."""

import warnings
from pathlib import Path
from typing import Any

from abm.core.errors import InputError, InputWarning
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.scenario import Scenario


def build_model(scenario: Scenario, **keywords: Any) -> ScenarioModel[Any]:
    """The model a scenario describes, at its initial state."""
    chosen = model_class(scenario.model or DEFAULT_MODEL)
    # Checked first, so that stored text cannot reach keywords such as `rng` or `network`.
    chosen.resolve(scenario.preset, scenario.parameters)
    if missing := [name for name in scenario.own_code if name not in keywords]:
        warnings.warn(
            f"The stored run used its author's own {', '.join(missing)}, which a file cannot hold. "
            "This run does without, so its results may differ.",
            InputWarning,
            stacklevel=1,
        )
    return chosen(preset=scenario.preset, rng=scenario.seed, **{**scenario.parameters, **keywords})


def load_scenario(path: str | Path, **keywords: Any) -> ScenarioModel[Any]:
    """The model a scenario file describes, ready for `run_model()`.

    Keywords go to the model: changes of parameters, or the agent classes that the run used.
    """
    scenario = Scenario.load(path)
    try:
        return build_model(scenario, **keywords)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
