"""Sweep: how one result depends on one or two parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from itertools import product
from typing import TYPE_CHECKING, Any

import pandas as pd

from abm.errors import InputError, SolverError, shown, unknown_name
from batch.workers.job import Job
from dashboard.shell.links import setup_fields, setup_from_fields
from dashboard.shell.page import Description, Page
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.sweep.grid import Axis, grid, number, sweepable
from dashboard.widgets.charts import BASELINE, CURRENT, line, line_chart, rounded
from dashboard.widgets.controls import Control
from dashboard.widgets.model_page import ModelPage
from dashboard.widgets.quantities import Quantity, own_quantities, quantities
from dashboard.widgets.settings import axis_control

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

#: For each model: the parameter and the result that are shown first.
_FIRST = {
    "earth": ("warming_persuasion", "warming"),
    "world": ("learning_rate", "warming"),
    "susclime": ("horizon", "consumption"),
    "madiams": ("consumption_share", "capital"),
    "bahama": ("discount_rate", "concentration_ppm"),
}
_AXIS_KEYS = ("x", "y")
_ENDS = {"low": "From", "high": "To"}


@dataclass(frozen=True)
class _Plan:
    #: The page whose scenario is swept.
    home: ModelPage
    setup: Setup
    axes: tuple[Axis, ...]
    outcome: str

    @property
    def outcomes(self) -> dict[str, Quantity]:
        offered = quantities(self.setup.model, ["world"], self.home.featured)
        offered |= own_quantities(self.setup.own, "world")
        return {each.column: each for each in offered.values() if each.table == "world"}

    def control(self, name: str) -> Control:
        return axis_control(self.home.panel, self.setup, name)

    def check_end(self, name: str, field: str, end: float) -> None:
        """Refuse what was typed, in the unit shown, before any step on the way there is."""
        control, declared = self.control(name), self.setup.declarations[name]
        assert declared.low is not None and declared.high is not None
        typed, low, high = (
            f"{each / control.divisor:.10g}" for each in (end, declared.low, declared.high)
        )
        value = round(end) if declared.kind == "integer" else end
        if not declared.low <= value <= declared.high:
            span = f"from {low} to {high} {control.unit}".strip()
            raise InputError(f"{field} is {typed}, but “{control.label}” must be {span}.")
        try:
            self.setup.changed({name: value})
        except InputError as error:
            raise InputError(f"{field} is {typed}. {error}") from None

    def first_axis(self, name: str, steps: int) -> Axis:
        control = self.control(name)
        low, high = (float(f"{end * control.divisor:.10g}") for end in control.span[:2])
        return Axis(name, low, high, steps)


class Sweep(Page):
    path = "/sweep"
    label = "Sweep"
    hint = "How a result depends on one or two settings"
    component = "we-sweep"
    is_all_in_link = True

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self._chosen: _Plan | None = None
        #: The plan on the chart, and its runs so far; `None` stands for a run that failed.
        self._drawn: _Plan | None = None
        self._runs: list[Run | None] = []

    @property
    def plan(self) -> _Plan:
        return self._chosen or self._first_plan("earth")

    def view(self) -> Description:
        plan = self.plan
        p, panel = plan.setup.parameters, plan.home.panel
        return {
            "model": plan.setup.model,
            "models": [
                {
                    "value": key,
                    "label": "Earth" if key == "earth" else self.visit.home_of(key).label,
                }
                for key in _FIRST
            ],
            "scenario": panel.summary(plan.setup),
            "parameters": [
                {"value": name, "label": plan.control(name).label, "group": group}
                for name in sweepable(plan.setup)
                for group in [plan.setup.declarations[name].group]
            ],
            "axes": [
                {
                    "name": axis.name,
                    "low": f"{axis.low / control.divisor:.6g}",
                    "high": f"{axis.high / control.divisor:.6g}",
                    "steps": str(axis.steps),
                    "unit": control.unit,
                    "idle": panel.idle(axis.name, p),
                }
                for axis in plan.axes
                for control in [plan.control(axis.name)]
            ],
            "outcome": plan.outcome,
            "outcomes": [{"value": k, "label": each.title} for k, each in plan.outcomes.items()],
        }

    def shown_setup(self) -> Setup:
        return self.plan.setup

    def enter(self) -> None:
        plan = replace(self.plan, setup=self.plan.home.setup)
        if self._drawn and self._drawn.setup.own != plan.setup.own:
            self._drawn = self.result = None
        names = {axis.name for axis in plan.axes}
        if plan.outcome not in plan.outcomes or not names <= plan.setup.declarations.keys():
            self.visit.tell("This Earth lacks what was swept, so the first sweep is shown.")
            plan = self._first_plan(plan.setup.model)
        try:
            self._carry_out(plan)
        except InputError as error:
            self._chosen = plan
            self.visit.complain(str(error))

    def link_fields(self) -> dict[str, Any]:
        plan = self.plan
        axes = dict(zip(_AXIS_KEYS, map(astuple, plan.axes), strict=False))
        return {"model": plan.setup.model, **axes, "outcome": plan.outcome} | setup_fields(
            plan.setup
        )

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        first = self._first_plan(rest.pop("model", "world"))
        outcome = rest.pop("outcome", first.outcome)
        parts = [rest.pop(key).split(",") for key in _AXIS_KEYS if key in rest]
        if wrong := [part for part in parts if len(part) != 4]:
            raise InputError(f"{shown(','.join(wrong[0]))} must have the form NAME,FROM,TO,STEPS.")
        setup = setup_from_fields(first.home.first_setup(), rest)
        if setup_fields(setup) == setup_fields(first.setup):  # keeps uploaded tables
            setup = first.setup
        axes = tuple(Axis.checked(setup, *part) for part in parts) or first.axes
        plan = _Plan(first.home, setup, axes, outcome)
        _known(outcome, plan)
        for axis, (part, field) in product(axes, _ENDS.items()):
            plan.check_end(axis.name, field, getattr(axis, part))
        grid(setup, axes)
        self._chosen = plan
        self.visit.setups[setup.model] = setup

    def tables(self) -> Mapping[str, pd.DataFrame]:
        if self._drawn is None or not any(self._runs):
            return {}
        names = [axis.name for axis in self._drawn.axes]
        rows = [
            {name: getattr(run.setup.parameters, name) for name in names}
            | {"seed": run.setup.seed, **run.rows().iloc[-1]}
            for run in self._runs
            if run
        ]
        return {"sweep": pd.DataFrame(rows)}

    def on_model(self, value: str) -> None:
        self._carry_out(self._first_plan(value))

    def on_outcome(self, value: str) -> None:
        self._carry_out(replace(self.plan, outcome=_known(value, self.plan)))

    def on_parameter(self, slot: int, value: str) -> None:
        plan, axes = self.plan, list(self.plan.axes)
        if value and value not in sweepable(plan.setup):
            raise unknown_name("numeric parameter", value, sweepable(plan.setup))
        axes[slot : slot + 1] = [plan.first_axis(value, 7)] if value else []
        if len(axes) > len(plan.axes):
            axes = [replace(axis, steps=min(axis.steps, 5)) for axis in axes]
        self._carry_out(replace(plan, axes=tuple(axes[:2]) or plan.axes))

    def on_range(self, slot: int, part: str, value: str) -> None:
        plan, axes = self.plan, list(self.plan.axes)
        divisor = 1 if part == "steps" else plan.control(axes[slot].name).divisor
        changed: Any = {part: float(f"{number('The value', value) * divisor:.10g}")}
        axes[slot] = Axis.checked(plan.setup, *astuple(replace(axes[slot], **changed)))
        if part != "steps":
            plan.check_end(axes[slot].name, _ENDS[part], changed[part])
        self._carry_out(replace(plan, axes=tuple(axes)))

    def _first_plan(self, model: str) -> _Plan:
        if model not in _FIRST:
            raise unknown_name("model", model, _FIRST)
        home, (parameter, outcome) = self.visit.home_of(model), _FIRST[model]
        plan = _Plan(home, home.setup, (), outcome)
        return replace(plan, axes=(plan.first_axis(parameter, 7),))

    def _carry_out(self, plan: _Plan) -> None:
        jobs = [Job(simulate, (setup,), slow=True) for setup in grid(plan.setup, plan.axes)]
        self._chosen = plan

        def work(task: Task) -> None:
            (present,) = task.gather(Job(simulate, (plan.setup,)))
            runs: list[Run | None] = []
            for ticket in task.stream(jobs):
                try:
                    runs.append(task.result(ticket))
                except SolverError:
                    runs.append(None)
                with task.updating():
                    self._drawn, self._runs = plan, list(runs)
                    self.result = _describe(plan, present, runs, len(jobs))

        self.start(work, lambda _: None)


def _known(outcome: str, plan: _Plan) -> str:
    if outcome not in plan.outcomes:
        raise unknown_name("result", outcome, plan.outcomes)
    return outcome


def _describe(plan: _Plan, present: Run, runs: Sequence[Run | None], total: int) -> Description:
    outcome = plan.outcomes[plan.outcome]
    controls = [plan.control(axis.name) for axis in plan.axes]
    labels = [f"{each.label} ({each.unit})" if each.unit else each.label for each in controls]
    steps = [
        [value / control.divisor for value in axis.values(plan.setup)]
        for axis, control in zip(plan.axes, controls, strict=True)
    ]
    ends = [outcome.of(run).iloc[-1] if run else float("nan") for run in runs]
    title = f"{outcome.title} at the end of the run"
    if len(steps) == 1:
        (x,), level = steps, outcome.of(present).iloc[-1]
        lines = [
            line(CURRENT.named("One run at each dot"), x[: len(ends)], ends) | {"dotted": True},
            line(BASELINE.named("The scenario as it is"), [x[0], x[-1]], [level, level]),
        ]
        chart = line_chart(title, labels[0], outcome.unit, lines)
    else:
        places = product(*(range(len(each)) for each in steps))
        cells = [[*place, rounded(end)] for place, end in zip(places, ends, strict=False)]
        chart = {
            "title": f"{title} ({outcome.unit})",
            "x_label": labels[0],
            "y_label": labels[1],
            "columns": [f"{value:.4g}" for value in steps[0]],
            "rows": [f"{value:.4g}" for value in steps[1]],
            "cells": [cell for cell in cells if cell[2] is not None],
        }
    return {
        "chart": chart,
        "done": len(runs),
        "total": total,
        "failed": runs.count(None),
        "stopped": sum(bool(run and run.stop_reason) for run in runs),
    }
