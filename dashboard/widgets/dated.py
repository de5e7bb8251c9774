"""Controls that apply from a year on, and the list of such changes."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from abm.errors import InputError
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.controls import Control, Panel


def moved_from(panel: Panel, setup: Setup, year: int, name: str, value: Any) -> Setup:
    """The setup after a main control is moved to `value`, for the years after `year`."""
    control = panel.control(name)
    if reason := _why_fixed(setup, name):
        raise InputError(f"“{control.label}” {reason} Choose “From the start” to change it.")
    if setup.declarations[name].kind == "path":  # a plain number is reached by the next year
        level = float(f"{value * control.divisor:.12g}") if value else ""
        return setup.changed_from(year, name, level)
    return setup.changed_from(year, name, control.to_parameter(value))


def groups_from(panel: Panel, setup: Setup, year: int, run: Run | None) -> list[dict[str, Any]]:
    """The main controls, with the values that hold after `year`; a path's as `run` has it."""
    then = setup.as_of(year)

    def adapted(control: Mapping[str, Any]) -> dict[str, Any]:
        name = control["name"]
        reason = _why_fixed(setup, name)
        shown = {**control, "label": panel.label(name), "fixed": reason and f"It {reason}"}
        if setup.declarations[name].kind != "path":
            return shown
        shown["help"] += " A change from this year takes hold at once, and that level is kept."
        value = getattr(then.parameters, name)
        is_just_set = any(each[:2] == (year, name) for each in setup.dated)
        if run and isinstance(value, str) and not (is_just_set and value == ""):
            shown |= _in_force(panel.control(name), run, year)
        return shown

    groups = panel.describe(then)["groups"]
    return [group | {"controls": list(map(adapted, group["controls"]))} for group in groups]


def _in_force(control: Control, run: Run, year: int) -> dict[str, Any]:
    """A slider at a policy's level in one year. Where regions differ, that is the world's mean."""
    rows = run.rows("regions")
    year = min(max(year, rows["year"].min()), rows["year"].max())
    rows = rows[rows["year"] == year]
    levels = rows[control.name]
    level = float(np.average(levels, weights=rows["population"]))
    if control.name in run.rows():
        level = run.series(control.name)[year]
    described = Control.describe(control, "number", level)
    is_alike = np.allclose(levels, level)
    return {key: described[key] for key in ("value", "high")} | {
        "reading": "" if is_alike else f"{described['value']:.3g} {control.unit} on average",
        "at_zero": "",
    }


def dated_changes(panel: Panel, setup: Setup) -> list[dict[str, Any]]:
    """One that has no effect, then or later, says why."""
    stages = dict(
        zip((each["year"] for each in setup.schedule), setup.later_parameters(), strict=True)
    )
    described = []
    for year, name, value in setup.dated:
        text = f"{panel.label(name)}: {panel.reading(setup, name, value)}"
        reasons = [panel.idle(name, p) for since, p in stages.items() if since >= year]
        if all(reasons):
            text += f" (no effect: {reasons[0][0].lower()}{reasons[0][1:-1]})"
        described.append({"year": year, "name": name, "text": text})
    return described


def _why_fixed(setup: Setup, name: str) -> str:
    reason = setup.model_class.changes_class.why_fixed(setup.parameters, name)
    return reason and f"cannot change in mid-run: {reason}."
