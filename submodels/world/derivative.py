"""The right-hand side of the World-Earth equations.

A trial step may take a stock a rounding error below zero; the flows then treat it as empty.
"""

import math

from submodels.climate.carbon_cycle import ocean_release, photosynthesis, respiration
from submodels.compilation import Array, compiled
from submodels.economy.growth import capital_change, experience, knowledge_change
from submodels.economy.production import effective_knowledge, sector_potential
from submodels.society.migration import migration
from submodels.society.population import (
    LEAST_WELLBEING,
    fertility,
    mortality,
    per_person,
    wellbeing,
)
from submodels.world.climate import assess_damage, change_temperatures, present_warming
from submodels.world.economy import produce, spend
from submodels.world.records import Constants, Records, Tables, WorldStocks, split_state


@compiled
def derivative(time: float, state: Array, rates: Array, tables: Tables) -> None:
    """Fill `rates` with the change per year of `state`, and `tables` with the present flows."""
    constants, cells, systems, regions = tables
    p = constants[0]
    worlds, cell_stocks, system_stocks, region_stocks = split_state(state, tables)
    world_rates, cell_rates, system_rates, region_rates = split_state(rates, tables)
    world = worlds[0]
    rates[:] = 0.0

    for r in range(len(regions)):
        assess_damage(regions[r], region_stocks[r].adaptation_capital, world, p)
    _sum_potentials(cells, cell_stocks, systems, system_stocks, p)
    for s in range(len(systems)):
        region = regions[systems[s].region]
        produce(systems[s], system_stocks[s], region, time, p)
        spend(systems[s], system_stocks[s], system_rates[s], region, p)

    _move_carbon(world, world_rates[0], cells, cell_stocks, cell_rates, systems, p)
    change_temperatures(world, world_rates[0], p)
    _grow(systems, system_stocks, system_rates, regions, p)
    _change_populations(systems, system_stocks, system_rates, present_warming(world, p), p)
    _account_for_regions(regions, region_stocks, region_rates, systems, system_stocks, time, p)


@compiled
def _sum_potentials(
    cells: Records, cell_stocks: Records, systems: Records, system_stocks: Records, p: Constants
) -> None:
    for s in range(len(systems)):
        system = systems[s]
        system.effective_knowledge = effective_knowledge(system_stocks[s].renewable_knowledge, p)
        system.terrestrial_carbon = 0.0
        system.biomass_potential = system.fossil_potential = system.renewable_potential = 0.0
    for c in range(len(cells)):
        cell = cells[c]
        system = systems[cell.system]
        vegetation = max(cell_stocks[c].terrestrial_carbon, 0.0)
        fossils = max(cell_stocks[c].fossil_carbon, 0.0)
        knowledge = system.effective_knowledge
        system.terrestrial_carbon += vegetation
        system.biomass_potential += sector_potential(cell.biomass_productivity, vegetation)
        system.fossil_potential += sector_potential(cell.fossil_productivity, fossils)
        system.renewable_potential += sector_potential(cell.renewable_productivity, knowledge)


@compiled
def _move_carbon(
    world: WorldStocks,
    world_rates: WorldStocks,
    cells: Records,
    cell_stocks: Records,
    cell_rates: Records,
    systems: Records,
    p: Constants,
) -> None:
    air_density = max(world.atmospheric_carbon, 0.0) / p.total_land_area
    into_air = ocean_release(world.atmospheric_carbon, world.ocean_carbon, p)
    world_rates.ocean_carbon = -into_air
    for c in range(len(cells)):
        cell = cells[c]
        system = systems[cell.system]
        vegetation = max(cell_stocks[c].terrestrial_carbon, 0.0)
        fossils = max(cell_stocks[c].fossil_carbon, 0.0)
        growth = photosynthesis(vegetation, cell.land_area, air_density, p)
        decay = respiration(vegetation, air_density, p)
        harvest = system.harvest_factor * sector_potential(cell.biomass_productivity, vegetation)
        extraction = system.extraction_factor * sector_potential(cell.fossil_productivity, fossils)
        cell_rates[c].terrestrial_carbon = growth - decay - harvest
        cell_rates[c].fossil_carbon = -extraction
        into_air += decay - growth + harvest + extraction
    world_rates.atmospheric_carbon = into_air


@compiled
def _grow(
    systems: Records, stocks: Records, rates: Records, regions: Records, p: Constants
) -> None:
    world_use = 0.0
    for s in range(len(systems)):
        world_use += systems[s].renewable_energy
    for s in range(len(systems)):
        system = systems[s]
        wear = regions[system.region].depreciation_rate
        land_share = system.land_area / p.total_land_area
        at_home, abroad = experience(system.renewable_energy, world_use, land_share, p)
        rates[s].capital = capital_change(stocks[s].capital, system.investment, wear)
        rates[s].renewable_knowledge = knowledge_change(
            stocks[s].renewable_knowledge, at_home, abroad, p
        )


@compiled
def _change_populations(
    systems: Records, stocks: Records, rates: Records, warming: float, p: Constants
) -> None:
    for s in range(len(systems)):
        system, people = systems[s], max(stocks[s].population, 0.0)
        greenness = system.terrestrial_carbon / system.land_area
        system.wellbeing = wellbeing(per_person(system.consumption, people), greenness, p)
        system.fertility = fertility(system.wellbeing, p)
        system.mortality = mortality(
            system.wellbeing, warming, people / system.land_area, stocks[s].capital, p
        )
        system.emigration = 0.0
        rates[s].population = (system.fertility - system.mortality) * people
    for s in range(len(systems)):
        for other in range(s):
            here, there = max(stocks[s].population, 0.0), max(stocks[other].population, 0.0)
            log_ratio = math.log(systems[other].wellbeing / systems[s].wellbeing)
            leaving = migration(here, there, log_ratio, p)
            arriving = migration(there, here, -log_ratio, p)
            systems[s].emigration += leaving
            systems[other].emigration += arriving
            rates[s].population += arriving - leaving
            rates[other].population += leaving - arriving


@compiled
def _account_for_regions(
    regions: Records,
    stocks: Records,
    rates: Records,
    systems: Records,
    system_stocks: Records,
    time: float,
    p: Constants,
) -> None:
    weight = math.exp(-p.discount_rate * (time - p.planning_time))
    for r in range(len(regions)):
        region = regions[r]
        region.population = region.consumption = spending = 0.0
        for s in range(len(systems)):
            if systems[s].region == r:
                region.population += max(system_stocks[s].population, 0.0)
                region.consumption += systems[s].consumption
                spending += systems[s].adaptation_spending
        rates[r].adaptation_capital = capital_change(
            stocks[r].adaptation_capital, spending, p.depreciation_rate
        )
        living = max(per_person(region.consumption, region.population), LEAST_WELLBEING)
        rates[r].utility = weight * math.log(living)
