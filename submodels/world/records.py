"""The named numbers that the World-Earth equations read and write.

Each class lists the fields of one NumPy record, which compiled and plain code both reach by name.
Units are GtC, km², GJ, $, people, K and years.
"""

from typing import Any

import numpy as np

from submodels.compilation import Array, compiled

#: An array of records.
type Records = Any
#: The constants (one record), and a record per cell, social system and region.
type Tables = tuple[Records, Records, Records, Records]

DAMAGE_KINDS = ("none", "depreciation", "maladaptation", "quadratic")
DEPRECIATION, MALADAPTATION, QUADRATIC = range(1, 4)


def _record_type(fields: type) -> np.dtype:
    return np.dtype((np.record, list(fields.__annotations__.items())), align=True)


class Constants:
    """Model parameters of the same names; the last group is derived from them."""

    ocean_diffusion_rate: float
    ocean_solubility: float
    photosynthesis_rate: float
    photosynthesis_sensitivity: float
    vegetation_capacity: float
    respiration_rate: float
    respiration_sensitivity: float
    preindustrial_carbon: float
    warming_per_carbon: float
    climate_sensitivity: float
    warming_response_rate: float
    energy_value: float
    productivity_growth: float
    energy_intensity_decline: float
    fossil_energy_density: float
    biomass_energy_density: float
    costly_prices: bool
    resolution_independent: bool
    savings_rate: float
    depreciation_rate: float
    depreciation_sensitivity: float
    knowledge_exponent: float
    knowledge_spillover: float
    knowledge_depreciation_rate: float
    nature_weight: float
    min_fertility: float
    max_fertility: float
    peak_fertility_wellbeing: float
    fertility_decay: float
    mortality_rate: float
    mortality_decay: float
    mortality_sensitivity: float
    crowding_mortality: float
    migration_rate: float
    migration_threshold: float
    migration_slope: float
    max_protected_share: float
    maladaptation_loss: float
    adaptation_time: float
    damage_threshold: float
    catastrophe_carbon: float
    adaptation_ceiling_exponent: float
    layoff_rate: float
    rehiring_rate: float
    producer_adjustment_rate: float
    shock_duration: float
    discount_rate: float

    total_land_area: float
    lagged_temperature: bool
    damage_kind: int
    planning_time: float


class CellRecord:
    system: int
    land_area: float
    biomass_productivity: float
    fossil_productivity: float
    renewable_productivity: float


class SystemRecord:
    # Set by the agents.
    region: int
    land_area: float
    initial_vegetation: float
    friendly_share: float
    has_subsidy: bool
    has_tax: bool
    has_fossil_ban: bool
    has_market: bool
    # Summed over the cells, each time the equations are evaluated.
    terrestrial_carbon: float
    biomass_potential: float
    fossil_potential: float
    renewable_potential: float
    # Flows per year and other results of that evaluation.
    effective_knowledge: float
    harvest_factor: float
    extraction_factor: float
    protected_carbon: float
    biomass_energy: float
    fossil_energy: float
    renewable_energy: float
    gross_output: float
    output: float
    consumption: float
    investment: float
    adaptation_spending: float
    unsold_output: float
    wellbeing: float
    fertility: float
    mortality: float
    emigration: float


class RegionRecord:
    # Set by the agents.
    tax: float
    subsidy: float
    adaptation: float
    vulnerability: float
    adaptation_effectiveness: float
    adaptation_scale: float
    # Results of evaluating the equations.
    damage_share: float
    depreciation_rate: float
    population: float
    consumption: float


class WorldStocks:
    atmospheric_carbon: float
    ocean_carbon: float
    lagged_warming: float
    adapted_warming: float


class CellStocks:
    terrestrial_carbon: float
    fossil_carbon: float


class SystemStocks:
    population: float
    capital: float
    renewable_knowledge: float
    unsold_goods: float
    employment: float
    demand_shortfall: float
    goods_share_cut: float


class RegionStocks:
    adaptation_capital: float
    #: Logarithm of consumption per person, discounted and summed since `planning_time`.
    utility: float


CONSTANTS, CELL, SYSTEM, REGION = map(
    _record_type, (Constants, CellRecord, SystemRecord, RegionRecord)
)
WORLD_STOCKS, CELL_STOCKS, SYSTEM_STOCKS, REGION_STOCKS = map(
    _record_type, (WorldStocks, CellStocks, SystemStocks, RegionStocks)
)
WORLD_WIDTH, CELL_WIDTH, SYSTEM_WIDTH, REGION_WIDTH = (
    len(each.__annotations__) for each in (WorldStocks, CellStocks, SystemStocks, RegionStocks)
)


def state_size(tables: Tables) -> int:
    _, cells, systems, regions = map(len, tables)
    return WORLD_WIDTH + cells * CELL_WIDTH + systems * SYSTEM_WIDTH + regions * REGION_WIDTH


@compiled
def split_state(state: Array, tables: Tables) -> tuple[Records, Records, Records, Records]:
    """Views on a state vector or its rates: the world's record, cells, systems and regions."""
    cells_end = WORLD_WIDTH + len(tables[1]) * CELL_WIDTH
    systems_end = cells_end + len(tables[2]) * SYSTEM_WIDTH
    return (
        state[:WORLD_WIDTH].view(WORLD_STOCKS),
        state[WORLD_WIDTH:cells_end].view(CELL_STOCKS),
        state[cells_end:systems_end].view(SYSTEM_STOCKS),
        state[systems_end:].view(REGION_STOCKS),
    )


#: The same for plain Python, where compiled code would be slower to call than to do without.
named_views = getattr(split_state, "py_func", split_state)
