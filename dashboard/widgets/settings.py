"""All settings: a field for every parameter, in the words and units of the sliders and charts."""

from dataclasses import replace
from typing import Any

from abm.core.declarations import Declaration, value_text
from abm.errors import InputError
from dashboard.shell.setup import Setup
from dashboard.widgets.controls import Control, Panel
from dashboard.widgets.quantities import everyday

_SEED_FIELD = {
    "name": "seed",
    "label": "Seed",
    "group": "Run",
    "help": "Fixes all chance: the same seed and settings give the same run",
}
_IN_WORDS = {"yr": "years", "1/yr": "per year", "1/K": "per °C", "year": ""}


def all_settings(panel: Panel, setup: Setup) -> list[dict[str, Any]]:
    """All parameters but files, and the switches for tables that the page does not show."""
    common, p = panel.describer(setup), setup.parameters
    fields = [
        common(declared) | _field(declared, _shown_as(panel, setup, declared), getattr(p, name))
        for name, declared in setup.declarations.items()
        if declared.kind != "file" and not name.startswith("record_")
    ]
    return [_SEED_FIELD | {"value": str(setup.seed)}] * panel.has_seed + fields


def typed_value(panel: Panel, setup: Setup, name: str, typed: Any) -> Any:
    """What was typed into a field, in the parameter's declared unit."""
    declared = setup.declarations.get(name)
    if declared is None or (control := _shown_as(panel, setup, declared)).divisor == 1:
        return typed
    assert declared.low is not None and declared.high is not None
    try:
        values = [control.to_parameter(float(each)) for each in typed.split(",")]
    except ValueError:
        values = []
    is_counted = len(values) == 1 or (values and declared.kind == "numbers")
    if not is_counted or not all(declared.low <= each <= declared.high for each in values):
        low, high = (_number(end / control.divisor) for end in (declared.low, declared.high))
        raise InputError(f"{control.label} must be a number from {low} to {high} {control.unit}.")
    return tuple(values) if declared.kind == "numbers" else values[0]


def axis_control(panel: Panel, setup: Setup, name: str) -> Control:
    """For a sweep: a number's main control, or one that spans the neighbourhood of its value."""
    if name in panel.controls():
        return replace(panel.controls()[name], label=panel.label(name))
    declared, value = setup.declarations[name], getattr(setup.preset_parameters, name)
    low, high = declared.low, declared.high
    assert low is not None and high is not None
    if declared.kind != "path":
        reach = 20 if declared.unit == "year" else abs(value) / 2 or high / 10
        low, high = max(low, value - reach), min(high, value + reach)
    control = _shown_as(panel, setup, declared)
    return replace(control, span=(low / control.divisor, high / control.divisor, 1))


def _shown_as(panel: Panel, setup: Setup, declared: Declaration) -> Control:
    name, main = declared.name, panel.controls().get(declared.name)
    if main and declared.kind != "path":
        return main
    unit, divisor = everyday(setup.model, declared.unit)
    if divisor != 1 and declared.kind not in ("number", "numbers"):
        unit, divisor = declared.unit, 1.0
    return Control(name, panel.label(name), unit=_IN_WORDS.get(unit, unit), divisor=divisor)


def _field(declared: Declaration, control: Control, value: Any) -> dict[str, Any]:
    if declared.kind in ("number", "numbers"):
        values = value if isinstance(value, tuple) else (value,)
        value = ", ".join(_number(each / control.divisor) for each in values)
    elif not isinstance(value, bool | str):
        value = value_text(value).strip('"')
    return {
        "label": control.label,
        "help": declared.meaning + (_path_help(declared) if declared.kind == "path" else ""),
        "group": declared.group or "Other",
        "unit": control.unit,
        "choices": [
            {"value": each, "label": control.choices.get(each, each)} for each in declared.choices
        ],
        "value": value,
    }


def _path_help(declared: Declaration) -> str:
    """With an example, since a path is in the declared unit and its slider may be in per cent."""
    assert declared.high is not None
    example = f"2030:{declared.high / 10:g},2050:{declared.high / 5:g}"
    return f". Type a level, or years and levels, such as {example}"


def _number(value: float) -> str:
    return f"{value:.0f}" if 1e6 <= abs(value) < 1e13 else f"{value:.6g}"
