"""Integrating the World-Earth equations: the run itself, and a planner's look ahead."""

import math

import numpy as np

from submodels.compilation import Array, compiled
from submodels.integration.stepper import REACHED, dormand_prince
from submodels.world.derivative import derivative
from submodels.world.records import Tables, split_state


@compiled
def integrate(
    state: Array,
    scale: Array,
    tables: Tables,
    time: float,
    end: float,
    step: float,
    tolerance: float,
    max_steps: int,
) -> tuple[int, float, float]:
    """Advance `state` in place; see `dormand_prince` for the arguments and results."""
    result = dormand_prince(derivative, tables, state, scale, time, end, step, tolerance, max_steps)
    settle(state, tables)
    return result


@compiled
def settle(state: Array, tables: Tables) -> None:
    """Reset to zero any stock that ran out and was overshot, within the solver's tolerance.

    Carbon made up in this way is taken from the larger of air and ocean, so the total holds.
    """
    worlds, cells, systems, regions = split_state(state, tables)
    world = worlds[0]
    overdrawn = min(world.atmospheric_carbon, 0.0) + min(world.ocean_carbon, 0.0)
    world.atmospheric_carbon = max(world.atmospheric_carbon, 0.0)
    world.ocean_carbon = max(world.ocean_carbon, 0.0)
    carbon = cells.view(np.float64)
    for i in range(len(carbon)):
        overdrawn += min(carbon[i], 0.0)
        carbon[i] = max(carbon[i], 0.0)
    if world.atmospheric_carbon > world.ocean_carbon:
        world.atmospheric_carbon += overdrawn
    else:
        world.ocean_carbon += overdrawn
    for s in range(len(systems)):
        system = systems[s]
        system.population = max(system.population, 0.0)
        system.capital = max(system.capital, 0.0)
        system.renewable_knowledge = max(system.renewable_knowledge, 0.0)
        system.unsold_goods = max(system.unsold_goods, 0.0)
        system.employment = min(max(system.employment, 0.0), 1.0)
    for r in range(len(regions)):
        regions[r].adaptation_capital = max(regions[r].adaptation_capital, 0.0)


@compiled
def look_ahead(
    state: Array,
    scale: Array,
    tables: Tables,
    time: float,
    horizon: float,
    levels: Array,
    tolerance: float,
    max_steps: int,
) -> Array:
    """Each region's discounted mean of log consumption per person, for each set of policies.

    `levels[option, region]` holds tax, subsidy and adaptation, kept for the whole horizon. The
    result is indexed the same way, and is -inf where the solver could not reach the horizon.
    """
    constants, cells, systems, regions = tables[0].copy(), tables[1], tables[2], tables[3]
    trial_tables = (constants, cells, systems.copy(), regions.copy())
    p = constants[0]
    p.planning_time = time
    rate = p.discount_rate
    total_weight = -math.expm1(-rate * horizon) / rate if rate * horizon > 1e-12 else horizon
    utilities = np.empty((len(levels), len(regions)))
    for option in range(len(levels)):
        future = state.copy()
        region_stocks = split_state(future, tables)[3]
        for r in range(len(regions)):
            region = trial_tables[3][r]
            region.tax = levels[option, r, 0]
            region.subsidy = levels[option, r, 1]
            region.adaptation = levels[option, r, 2]
            region_stocks[r].utility = 0.0
        status, _, _ = integrate(
            future, scale, trial_tables, time, time + horizon, 2.0, tolerance, max_steps
        )
        for r in range(len(regions)):
            mean = region_stocks[r].utility / total_weight
            utilities[option, r] = mean if status == REACHED else -np.inf
    return utilities
