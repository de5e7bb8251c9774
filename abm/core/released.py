"""The values that each preset was released with, from `abm/<model>/released.toml`.

A link names a preset and lists only what differs from it, and so do the games and scenarios of
older releases. They mean these values, whatever a later release or a user's copy has for defaults.
"""

import tomllib
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from abm.core.registry import DEFAULT_MODEL, model_class
from abm.core.scenario import Scenario, anchor_paths


def released_values(model_name: str, preset: str | None = None) -> dict[str, Any]:
    """Every parameter that a preset had when it was released; nothing for a newer preset."""
    preset = preset or model_class(model_name).default_preset
    table = _table(model_name)
    if preset not in table["presets"]:
        return {}
    values = table["defaults"] | table["presets"][preset]
    return anchor_paths(values, _folder(model_name) / "presets")


def moved_since_release(model_name: str, preset: str | None = None) -> dict[str, Any]:
    """The released values that the preset no longer has. The tests keep this empty."""
    return dict(_moved(model_name, preset))


def as_stored(scenario: Scenario) -> Scenario:
    """What a file that worldearth wrote leaves out has its released value."""
    if not scenario.package_version:
        return scenario
    moved = moved_since_release(scenario.model or DEFAULT_MODEL, scenario.preset)
    return replace(scenario, parameters=moved | dict(scenario.parameters))


@cache
def _moved(model_name: str, preset: str | None) -> dict[str, Any]:
    present = model_class(model_name).resolve(preset, {})
    released = released_values(model_name, preset)
    return {name: value for name, value in released.items() if not present.has_value(name, value)}


@cache
def _table(model_name: str) -> dict[str, Any]:
    return tomllib.loads((_folder(model_name) / "released.toml").read_text(encoding="utf-8"))


def _folder(model_name: str) -> Path:
    return Path(__file__).parent.parent / model_name
