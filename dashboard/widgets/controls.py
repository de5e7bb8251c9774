"""Controls: a few chosen ones in plain words, and one for every declared parameter."""

import re
import statistics
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from abm.core.declarations import Declaration, value_text
from abm.errors import InputError, shown
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup

#: The models' commonest needs, in a teacher's words.
_PLAINLY = {
    "governance=fixed": "Governments choose it.",
    "governance=nash or cooperative": "No government plans ahead.",
    "temperature=lagged": "Warming is linear here.",
    "mandate=true": "No vote is needed.",
    "voting=true": "There are no elections.",
    "a learning_rate above 0": "There are no public debates.",
    "damages=true": "There is no damage.",
    "adaptation=true": "There is no adaptation.",
    "an agent that does not set it": "The agent sets it.",
    "agent=subsidy, tax or both": "The agent sets nothing.",
    "trade=true": "There is no trade.",
    "an employment_shock or a demand_shock": "There is no shock.",
    "planners, not governance=fixed": "You set the policy.",
    "governance=voters": "Voters have no say here.",
    "a club_price": "There is no club.",
}


def _in_words(need: str) -> str:
    if need.endswith("an empty policy_rule"):
        return "Your rule sets the policy."
    return need and _PLAINLY.get(need, f"It needs {need}.")


@dataclass(frozen=True)
class Needs:
    """The parameters in `names` have no effect, for this `reason`, unless a test `holds`."""

    names: str
    holds: Callable[[Any], object]
    reason: str


@dataclass(frozen=True)
class Control:
    """A main control. `span` is a slider's low, high and step, in `unit`.

    One `unit` is `divisor` of the parameter's declared unit.
    """

    name: str
    label: str
    span: tuple[float, float, float] = (0, 1, 0.01)
    unit: str = ""
    divisor: float = 1.0
    choices: Mapping[str, str] = field(default_factory=dict)
    #: From its new value and the preset's parameters: what else has to change with it.
    brings: Callable[[Any, Any], Mapping[str, Any]] | None = None
    #: Shown in its place if none of the alternatives there has an effect.
    is_fallback: bool = False
    #: By choice: the scenario to turn to, which keeps the visitor's other changes.
    leads_to: Mapping[str, str] = field(default_factory=dict)
    #: What it does, where the parameter's declared meaning is not plain enough.
    help: str = ""

    def to_parameter(self, position: Any) -> Any:
        return position if self.divisor == 1 else float(f"{position * self.divisor:.12g}")

    def describe(self, kind: str, value: Any, choices: Sequence[str] = ()) -> dict[str, Any]:
        described = {"kind": kind, "label": self.label, "value": value, "unit": self.unit}
        if self.help:
            described["help"] = self.help
        if kind == "choice":
            labels = self.choices or {name: name.capitalize() for name in choices}
            return described | {"choices": [{"value": k, "label": v} for k, v in labels.items()]}
        if kind == "switch":
            return described
        if isinstance(value, tuple):  # one for each region: the slider sets them all alike
            value = statistics.fmean(value)
        low, high, step = self.span
        position = float(f"{value / self.divisor:.6g}")
        # Pinned at the end of its track, the thumb would make a step up a cut.
        ends = {"low": min(low, position), "high": max(high, position)}
        return described | ends | {"step": step, "value": position}


@dataclass(frozen=True)
class Panel:
    """The controls of one model.

    In `groups`, each place lists alternatives, and shows the first that has an effect. The model
    knows which have none; `dependences` add only what a preset's table decides.
    """

    groups: Mapping[str, Sequence[Sequence[Control]]]
    dependences: Sequence[Needs] = ()
    #: Plain names of presets, in the order to offer them. Others follow under their own names.
    preset_labels: Mapping[str, str] = field(default_factory=dict)
    #: A line on a preset, where its own description is not plain enough.
    preset_lines: Mapping[str, str] = field(default_factory=dict)
    has_seed: bool = False
    #: What in a run's results kept the named parameters from mattering, if that can be told.
    diagnose: Callable[[Sequence[str], Run], str] | None = None

    def idle(self, name: str, parameters: Any) -> str:
        """Why this parameter has no effect at present, or nothing if it has one."""
        return self._unmet(name, parameters) or _in_words(parameters.idle().get(name, ""))

    def _unmet(self, name: str, parameters: Any) -> str:
        own = (each for each in self.dependences if name in each.names.split())
        return next((each.reason for each in own if not each.holds(parameters)), "")

    def why_no_effect(self, before: Setup, run: Run) -> str:
        now, then = run.setup.parameters, before.parameters
        changed = [name for name, value in now if value != getattr(then, name)]
        reason = next(filter(None, (self.idle(name, now) for name in changed)), "")
        return reason or (self.diagnose(changed, run) if self.diagnose else "")

    def moved(self, setup: Setup, name: str, value: Any) -> Setup:
        """The setup after a main control is moved to `value`, in the unit that it shows."""
        control = self.control(name)
        value = control.to_parameter(value)
        if control.choices and value == getattr(setup.parameters, name):
            return setup  # a second tap on the chosen button must not undo what was set since
        if isinstance(value, str) and value in control.leads_to:
            setup = replace(setup, preset=control.leads_to[value])
        brought = control.brings(value, setup.preset_parameters) if control.brings else {}
        dated = tuple(each for each in setup.dated if each.name not in brought)
        return replace(setup, dated=dated).changed({name: value, **brought})

    def describer(self, setup: Setup) -> Callable[[Declaration], dict[str, Any]]:
        """What a main control and a field of All settings both say of a parameter."""
        p, usual = setup.parameters, setup.preset_parameters
        idle = p.idle()
        return lambda declared: {
            "name": (name := declared.name),
            "kind": declared.kind,
            "help": declared.meaning,
            "changed": getattr(p, name) != getattr(usual, name),
            "idle": self._unmet(name, p) or _in_words(idle.get(name, "")),
        }

    def describe(self, setup: Setup) -> dict[str, Any]:
        p, presets = setup.parameters, setup.model_class.presets()
        order = dict.fromkeys([*(name for name in self.preset_labels if name in presets), *presets])
        idle, common = p.idle(), self.describer(setup)

        def main(place: Sequence[Control]) -> dict[str, Any]:
            control = min(
                place,
                key=lambda each: (each.name in idle, each.name in idle and not each.is_fallback),
            )
            declared = setup.declarations[control.name]
            value = getattr(p, control.name)
            return common(declared) | control.describe(declared.kind, value, declared.choices)

        return {
            "preset": setup.preset,
            "presets": [
                {"value": name, "label": self._preset_label(setup, name)} for name in order
            ],
            "about": _typed_rules(p)
            or self.preset_lines.get(setup.preset)
            or presets[setup.preset].description,
            "changed": bool(setup.changes or setup.dated),
            "own_tables": bool(setup.tables),
            "groups": [
                {"title": title, "controls": [main(place) for place in places]}
                for title, places in self.groups.items()
            ],
        }

    def summary(self, setup: Setup) -> str:
        """A setup in a line."""
        parts = [self._preset_label(setup, setup.preset), *self._changes(setup)]
        parts += [f"with {setup.own.path.name}"] if setup.own else []
        return "; ".join(parts + [f"seed {setup.seed}"] * (self.has_seed and setup.seed != 1))

    def left_behind(self, before: Setup, after: Setup, *meant: str) -> str:
        """Which of the visitor's changes did not come along, but for those `meant` to go."""
        lost = replace(
            before,
            changes=tuple(
                (name, value)
                for name, value in before.changes
                if name not in meant and getattr(after.parameters, name, None) != value
            ),
            dated=tuple(each for each in before.dated if each not in after.dated),
        )
        parts = self._changes(lost)
        return f"That took back what you had set. {'; '.join(parts)}." if parts else ""

    def _changes(self, setup: Setup) -> list[str]:
        parts = []
        for name, value in setup.changes:
            label = self.controls()[name].label if name in self.controls() else self.label(name)
            parts.append(f"{label}: {self.reading(setup, name, value)}")
        for year, name, value in setup.dated:
            parts.append(f"{self.label(name)}: {self.reading(setup, name, value)} from {year}")
        return parts

    def label(self, name: str) -> str:
        """A parameter's name in words, without the year by which its slider reaches a level."""
        control = self.controls().get(name)
        return re.sub(r" by \d{4}$", "", control.label) if control else parameter_label(name)

    def reading(self, setup: Setup, name: str, value: Any) -> str:
        """A parameter's value in words, as its main control would show it."""
        if control := self.controls().get(name):
            return _reading(control.describe(setup.declarations[name].kind, value))
        return value_text(value)

    def _preset_label(self, setup: Setup, name: str) -> str:
        return self.preset_labels.get(name) or setup.model_class.presets()[name].description

    def control(self, name: str) -> Control:
        if name not in self.controls():
            raise InputError(f"There is no control for {shown(name)}.")
        return self.controls()[name]

    def controls(self) -> dict[str, Control]:
        places = (place for group in self.groups.values() for place in group)
        return {control.name: control for place in places for control in place}


def _typed_rules(parameters: Any) -> str:
    """With formulas in place of its rules, a scenario's own line may no longer be true."""
    typed = [name for name in getattr(parameters, "rule_kinds", ()) if getattr(parameters, name)]
    names = " and ".join(name.removesuffix("_rule") for name in typed)
    if not names:
        return ""
    whom = "Agents" if all(map(parameters.rules_everywhere, typed)) else "Some agents"
    where = f" in {parameters.rule_region}" if parameters.rule_region else ""
    return f"{whom}{where} follow your own formula for {names}: see Rules."


def _reading(control: Mapping[str, Any]) -> str:
    """A described control's value, in words."""
    value = control["value"]
    if control["kind"] == "switch":
        return "yes" if value else "no"
    if control["kind"] == "choice":
        return next((each["label"] for each in control["choices"] if each["value"] == value), value)
    return (
        control.get("reading") or control.get("at_zero") or f"{value:.3g} {control['unit']}".strip()
    )


def parameter_label(name: str) -> str:
    return re.sub("^n_", "number_of_", name).replace("_", " ").capitalize()
