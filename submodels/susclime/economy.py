"""People, capital, output and consumption (Roorda 2008, chapter 2)."""

import math

from submodels.compilation import Array, compiled
from submodels.susclime.curves import CAPITAL, SHORTAGE, WELFARE, height
from submodels.susclime.state import Record

# Note 7: with both multipliers at their top, saving a little less is tried.
_SATURATED = 0.9995
_SAVINGS_PROBE = 0.001


@compiled
def population_growth_rate(consumption: float, rules: Record) -> float:
    """Growth per year, which falls as people consume more (eq. iv)."""
    rate = rules.population_growth_scale * consumption**-rules.population_growth_exponent
    return min(rate, rules.max_population_growth)


@compiled
def grow(region: Record, rules: Record) -> None:
    """Carry people and the two economic capital stocks into the next year (eqs. i to iii)."""
    if rules.population_growth:
        region.population *= 1 + population_growth_rate(region.consumption, rules)
    if rules.capital_accumulation:
        kept = 1 - 1 / region.lifetime
        region.production_capital = kept * region.production_capital + region.production_investment
        region.consumption_capital = (
            kept * region.consumption_capital + region.consumption_investment
        )


@compiled
def produce(region: Record, rules: Record, curves: Array) -> None:
    """This year's output and consumption (eqs. v to viii).

    Shortage and climate make part of both capital stocks idle. Equation viii as printed cuts
    output by that part instead, which `losses_on_output` restores.
    """
    region.shortage_multiplier = 1.0
    if rules.energy and rules.shortage:
        met = region.energy_supply / region.energy_demand
        region.shortage_multiplier = height(curves, SHORTAGE, met)
    effective = region.shortage_multiplier
    if rules.productivity_impact:
        effective *= region.impact_multiplier
    region.capital_in_use = effective
    on_capital, on_output = (1.0, effective) if rules.losses_on_output else (effective, 1.0)

    labour = rules.labour_share * region.population
    capital_per_worker = on_capital * region.production_capital / labour
    capital_ratio = region.consumption_capital / region.production_capital
    region.capital_multiplier = height(curves, CAPITAL, capital_per_worker)
    region.welfare_multiplier = height(curves, WELFARE, capital_ratio)
    multipliers = region.capital_multiplier * region.welfare_multiplier * on_output
    region.labour_productivity = rules.max_labour_productivity * multipliers
    region.output = labour * region.labour_productivity
    region.consumption = effective * region.consumption_capital / region.population
    region.utility = math.log1p(region.consumption)


@compiled
def adjusted_savings_rate(region: Record, rules: Record) -> float:
    """Save more while capital is scarcer than workers' welfare, and less otherwise (eq. x)."""
    gap = region.welfare_multiplier - region.capital_multiplier
    rate = region.savings_rate + gap / rules.savings_adjustment_time
    if region.welfare_multiplier >= 1 and region.capital_multiplier >= _SATURATED:
        rate -= _SAVINGS_PROBE
    return min(rules.max_savings_rate, max(rules.min_savings_rate, rate))
