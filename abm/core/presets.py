"""Presets: scenario files shipped in `abm/<model>/presets/`."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from types import MappingProxyType
from typing import Any

from abm.core.scenario import Scenario
from abm.errors import unknown_name


@cache
def presets(model_name: str) -> Mapping[str, Scenario]:
    """A model's presets by name."""
    paths = (Path(__file__).parent.parent / model_name / "presets").glob("*.toml")
    by_name = {path.stem: Scenario.load(path) for path in paths}
    return MappingProxyType(dict(sorted(by_name.items())))


def preset_values(model_name: str, preset: str) -> dict[str, Any]:
    """The parameters a preset sets, with those of the preset it builds on."""
    known = presets(model_name)
    if not isinstance(preset, str) or preset not in known:
        raise unknown_name(f"{model_name} preset", preset, known)
    scenario = known[preset]
    inherited = preset_values(model_name, scenario.preset) if scenario.preset else {}
    return inherited | dict(scenario.parameters)
