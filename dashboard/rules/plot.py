"""A formula drawn against one of its quantities, with the others at typical values."""

import math
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from abm.core.plot_style import PALETTE
from abm.rules.formulas.errors import FormulaError, UndefinedError
from abm.rules.formulas.formula import Formula
from abm.rules.kinds import BUILT_IN, Known, RuleKind
from abm.rules.shared import PER_TONNE, YES_OR_NO
from dashboard.rules.ranges import Range
from dashboard.widgets.charts import Look, line, line_chart

_POINTS = 81
_WHOLE_SPAN = ("friends_share", "disagree_share", "friendly_share", "mandate")
#: A quantity of yes or no that gets a line for each answer: for 0, and for 1.
_SIDES = {
    "friendly": (Look("Not a supporter", PALETTE[1], "dashed"), Look("A supporter", PALETTE[0])),
    "in_force": (Look("A new policy", PALETTE[1], "dashed"), Look("One in force", PALETTE[0])),
}


def drawing(
    kind: RuleKind, text: str, against: str, seen: Mapping[str, Range], parameters: Any
) -> dict[str, Any]:
    """The quantities with their ranges, and the plot of the text if it is a formula."""
    plot = None
    used: tuple[str, ...] = ()
    with suppress(FormulaError):
        formula = Formula(text, kind.quantities)
        against, used = against or first_axis(kind, formula), formula.names
        plot = rule_plot(kind, formula, against, seen, parameters)
    quantities = [
        {
            "name": name,
            "meaning": each.meaning,
            "range": _range_text(seen[name], each.unit),
            "used": name in used,
        }
        for name, each in kind.quantities.items()
    ]
    return {"quantities": quantities, "against": against, "plot": plot}


def first_axis(kind: RuleKind, formula: Formula) -> str:
    """The quantity to draw against until the visitor chooses."""
    names = sorted(kind.quantities, key=lambda name: name not in formula.names)
    return next(n for n in names if kind.quantities[n].unit != YES_OR_NO and n != "pi")


def rule_plot(
    kind: RuleKind, formula: Formula, against: str, ranges: Mapping[str, Range], parameters: Any
) -> dict[str, Any]:
    """A chart with `held`, the values of the other quantities, and `caution`."""
    known = kind.quantities[against]
    xs = [0.0, 1.0] if known.unit == YES_OR_NO else _axis(known, ranges[against])
    typical = {name: each.typical for name, each in ranges.items()}
    usual = Formula(kind.built_in_formula(parameters) or "0", kind.quantities)

    def results(side: Mapping[str, float]) -> list[float]:
        return [_result(formula, usual, typical | dict(side) | {against: x}, against) for x in xs]

    split = next((name for name in _SIDES if name in typical and name != against), "")
    curves = {look: results({split: answer}) for answer, look in enumerate(_SIDES.get(split, ()))}
    sides = list(curves.values())
    if not sides or np.array_equal(sides[0], sides[1], equal_nan=True):
        curves = {Look("The rule", PALETTE[0]): results({})}
    lines = [line(look, xs, ys) | {"dotted": len(xs) == 2} for look, ys in curves.items()]
    x_label = against if known.unit in ("", "share") else f"{against} ({known.unit})"
    x_label = "Year" if against == "year" else x_label  # such an axis writes 2050, not 2,050
    y_label = kind.result + (" ($ per tonne)" if kind.unit else "")
    drawn = {against, split, BUILT_IN}
    if against in ("friends_share", "disagree_share"):
        drawn |= {"friends_share", "disagree_share"}
    held = [f"{name} = {short(typical[name], 3)}" for name in formula.names if name not in drawn]
    everything = [y for ys in curves.values() for y in ys]
    return line_chart("What the rule gives", x_label, y_label, lines) | {
        "legend": None if len(lines) > 1 else [],
        "held": f"With {', '.join(held)}." if held else "",
        "caution": _caution(kind, everything),
    }


def short(value: float, digits: int = 2) -> str:
    """A number as a formula would have it."""
    return f"{value:.0f}" if abs(value) >= 10**digits else f"{float(f'{value:.{digits}g}') + 0:g}"


def _range_text(seen: Range, unit: str) -> str:
    if unit == YES_OR_NO:
        return unit
    least = max(0.003 * max(-seen.low, seen.high), 1e-4 * (unit == "share"))
    ends = dict.fromkeys(short(each * (abs(each) >= least)) for each in (seen.low, seen.high))
    return f"{' to '.join(ends)} {'' if unit == 'share' else unit}".strip()


def _axis(known: Known, seen: Range) -> list[float]:
    """Round numbers around the values seen."""
    low, high = (0.0, 1.0) if known.name in _WHOLE_SPAN else (seen.low, seen.high)
    if known.unit == PER_TONNE:  # a rule sets prices that the built-in run may never see
        low, high = 0.0, max(high, 100.0)
    if high - low <= 1e-9 * abs(high):
        low, high = (low - abs(low) / 2, high + abs(high) / 2) if high else (0.0, 1.0)
    step = 10 ** math.floor(math.log10((high - low) / 2))
    ends = math.floor(low / step + 1e-9) * step, math.ceil(high / step - 1e-9) * step
    return [float(f"{each:.10g}") for each in np.linspace(*ends, _POINTS)]


def _result(formula: Formula, usual: Formula, values: dict[str, float], against: str) -> float:
    """Quantities that follow from each other move together."""
    if "friends_share" in values:
        given = "disagree_share" if against == "disagree_share" else "friends_share"
        mirrored = 1 - values[given] if values["friendly"] else values[given]
        values["friends_share" if against == "disagree_share" else "disagree_share"] = mirrored
    try:
        if BUILT_IN in formula.names and against != BUILT_IN:
            values[BUILT_IN] = usual(values)
        return formula(values)
    except UndefinedError:
        return math.nan


def _caution(kind: RuleKind, results: list[float]) -> str:
    if any(map(math.isnan, results)):
        return "Where the line is missing, the rule has no result. A run would stop there."
    if not all(0 <= each <= kind.high for each in results):
        return (
            f"The line leaves 0 to {kind.high:g}, and a run would stop there. "
            f"Write clip(..., 0, {kind.high:g}) around the rule."
        )
    return ""
