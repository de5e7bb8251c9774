"""The figures that Roorda (2008) states in its text, beside the model's."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from batch.reproduction.susclime_tables import REGIONS, Experiments

_FOSSIL_ONLY = {"renewables": False, "efficiency": False, "depletion": False}
_DEAR_ENERGY = _FOSSIL_ONLY | {"initial_fossil_productivity": 4}


@dataclass(frozen=True)
class Statement:
    """`tolerance` is None for a figure that the model is known to miss: it is shown, not checked.

    `fit_scale` is the error that weighs like one point in the tables; None keeps it out of the fit.
    """

    quantity: str
    published: float
    unit: str
    tolerance: float | None
    fit_scale: float | None
    measure: Callable[[Experiments], float]


def resource_life(region: str, runs: Experiments) -> float:
    """Years for which the scarce resource feeds all fossil capacity."""
    extraction = runs.path("fossil_extraction", "2a", region)
    last = np.flatnonzero(extraction)[-1]
    return last + min(1.0, extraction[last] / extraction[last - 1])


def fall_at_depletion(region: str, runs: Experiments) -> float:
    consumption = runs.path("consumption", "2a", region)
    return 100 * (1 - consumption / np.maximum.accumulate(consumption)).max()


def years_at_top_savings(runs: Experiments) -> float:
    """The savings rate leaves its top when ψ overtakes ξ."""
    capital = runs.path("capital_multiplier", "1", "poor", energy=False)
    gap = capital - runs.path("welfare_multiplier", "1", "poor", energy=False)
    year = int(np.argmax(gap > 0))
    return year - gap[year] / (gap[year] - gap[year - 1])


def best_fixed_savings(region: str, runs: Experiments) -> float:
    fixed = {"energy": False, "adaptive_savings": False}
    return max(
        range(10, 62, 2),
        key=lambda percent: _last("consumption", region, runs, savings_rate=percent / 100, **fixed),
    )


def demand_met(region: str, runs: Experiments) -> float:
    supply = _last("energy_supply", region, runs, **_DEAR_ENERGY)
    return 100 * supply / _last("energy_demand", region, runs, **_DEAR_ENERGY)


def lowest_impact(vulnerability: float, runs: Experiments) -> float:
    paths = [runs.path("impact_multiplier", "1", r, vulnerability=vulnerability) for r in REGIONS]
    return 100 * np.min(paths)


def tax_gain(region: str, vulnerability: float, tax: float, runs: Experiments) -> float:
    taxed = _last("consumption", region, runs, vulnerability=vulnerability, tax=tax)
    return 100 * (taxed / _last("consumption", region, runs, vulnerability=vulnerability) - 1)


def oil_economy_loss(vulnerability: float, runs: Experiments) -> float:
    harmed = _last("consumption", "rich", runs, vulnerability=vulnerability, **_FOSSIL_ONLY)
    return 100 * (1 - harmed / _last("consumption", "rich", runs, **_FOSSIL_ONLY))


def poor_tax_delay(runs: Experiments) -> float:
    """Years by which the poor region's 40-year agent reaches half the tax after the rich one's."""
    poor, rich = (np.argmax(runs.path("tax", "3e", region)[::5] > 0.5) for region in REGIONS)
    return 5.0 * (poor - rich)


def _last(column: str, region: str, runs: Experiments, **settings: Any) -> float:
    return runs.path(column, "1", region, **settings)[-1]


def _savings_in_2050(region: str, runs: Experiments) -> float:
    return 100 * _last("savings_rate", region, runs, energy=False)


def _labour_yield(region: str, runs: Experiments) -> float:
    return _last("labour_productivity", region, runs, **_DEAR_ENERGY)


def _energy_share(runs: Experiments) -> float:
    return 100 * runs.path("energy_investment_share", "1", "rich", **_FOSSIL_ONLY).mean()


def _mean_tax(experiment: str, region: str, runs: Experiments) -> float:
    return 100 * runs.path("tax", experiment, region).mean()


# The fields of a Statement, then the leading arguments of its measure.
_ROWS: tuple[tuple[Any, ...], ...] = (
    ("Best fixed savings rate, rich (box 1)", 25, "%", 5, None, best_fixed_savings, "rich"),
    ("Best fixed savings rate, poor (box 1)", 40, "%", None, None, best_fixed_savings, "poor"),
    ("Time at the top savings rate, poor (box 2)", 20, "years", None, 4, years_at_top_savings),
    ("Savings rate in 2050, poor (2.3.4)", 30, "%", 2, 1, _savings_in_2050, "poor"),
    ("Savings rate in 2050, rich (2.3.4)", 30, "%", 2, 1, _savings_in_2050, "rich"),
    ("Energy's share of investment (3.1.5)", 10, "%", 2, None, _energy_share),
    ("Demand met at φ = 4, poor (box 3)", 56, "%", None, 4, demand_met, "poor"),
    ("Demand met at φ = 4, rich (box 3)", 30, "%", 5, 4, demand_met, "rich"),
    ("Labour yield at φ = 4, poor (box 3)", 5, "goods", None, 2, _labour_yield, "poor"),
    ("Labour yield at φ = 4, rich (box 3)", 22, "goods", None, 5, _labour_yield, "rich"),
    ("Life of the scarce resource, poor (box 6)", 30, "years", 3, 1, resource_life, "poor"),
    ("Life of the scarce resource, rich (box 6)", 15, "years", 1.5, 1, resource_life, "rich"),
    ("Consumption's fall at depletion, poor (7.1.2)", 16, "%", 4, 2, fall_at_depletion, "poor"),
    ("Consumption's fall at depletion, rich (7.1.2)", 30, "%", None, 4, fall_at_depletion, "rich"),
    ("Oil economy's loss, mild impact (4.1.2)", 25, "%", 4, None, oil_economy_loss, 0.05),
    ("Oil economy's loss, severe impact (4.1.2)", 50, "%", None, None, oil_economy_loss, 0.1),
    ("Lowest impact multiplier, mild (5.2.3)", 91, "%", 2, 1, lowest_impact, 0.05),
    ("Lowest impact multiplier, severe (5.2.3)", 84, "%", 2, 1, lowest_impact, 0.1),
    ("Gain from full tax, no impact, poor (5.2.3)", -3, "%", 1, None, tax_gain, "poor", 0, 1),
    ("Gain from full tax, no impact, rich (5.2.3)", -2, "%", 1, None, tax_gain, "rich", 0, 1),
    ("Gain from half tax, mild impact (5.2.3)", 5, "%", 4, None, tax_gain, "rich", 0.05, 0.5),
    ("Gain from full tax, mild impact (5.2.3)", 15, "%", 4, None, tax_gain, "rich", 0.05, 1),
    ("Gain from half tax, severe impact (5.2.3)", 16, "%", None, None, tax_gain, "rich", 0.1, 0.5),
    ("Gain from full tax, severe impact (5.2.3)", 46, "%", None, None, tax_gain, "rich", 0.1, 1),
    ("Mean tax of the 20-year agent, poor (5.4.2)", 0, "%", 10, None, _mean_tax, "3d", "poor"),
    ("Mean tax of the 20-year agent, rich (5.4.2)", 0, "%", 10, None, _mean_tax, "3d", "rich"),
    ("Mean tax of the 40-year agent, rich (5.4.2)", 100, "%", 10, None, _mean_tax, "3e", "rich"),
    ("Delay of the poor region's tax (5.4.2)", 10, "years", 2.5, None, poor_tax_delay),
)  # fmt: skip
STATEMENTS = tuple(
    Statement(quantity, published, unit, tolerance, fit_scale, partial(measure, *arguments))
    for quantity, published, unit, tolerance, fit_scale, measure, *arguments in _ROWS
)
