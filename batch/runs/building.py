"""Building a model from a scenario."""

from pathlib import Path
from typing import Any

from abm.core.errors import InputError
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.scenario import Scenario


def build_model(scenario: Scenario) -> ScenarioModel[Any]:
    """The model a scenario describes, at its initial state."""
    chosen = model_class(scenario.model or DEFAULT_MODEL)
    # Checked first, so that stored text cannot reach keywords such as `rng` or `network`.
    chosen.resolve(scenario.preset, scenario.parameters)
    return chosen(preset=scenario.preset, rng=scenario.seed, **scenario.parameters)


def load_scenario(path: str | Path) -> ScenarioModel[Any]:
    """The model a scenario file describes, ready for `run_model()`."""
    scenario = Scenario.load(path)
    try:
        return build_model(scenario)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
