"""Warming and the harm it does, in whichever of the sources' forms is chosen."""

from submodels.climate.adaptation import adaptation_ceiling, damage_reduction, quadratic_damage
from submodels.climate.carbon_cycle import linear_warming
from submodels.climate.maladaptation import adaptation_rate, impact_multiplier
from submodels.climate.temperature import equilibrium_warming, warming_rate
from submodels.compilation import Array, compiled
from submodels.economy.growth import warmed_depreciation_rate
from submodels.world.records import (
    DEPRECIATION,
    MALADAPTATION,
    QUADRATIC,
    Constants,
    RegionRecord,
    Tables,
    WorldStocks,
    split_state,
)

#: K per doubling in DICE-2007, to which Ada-BaHaMa's damage by concentration was matched.
_DAMAGE_CLIMATE_SENSITIVITY = 3.0
_LEAST_LIFETIME_SHARE = 0.01
_LEAST_AIR = 1e-9  # GtC; keeps the logarithm finite


@compiled
def present_warming(world: WorldStocks, p: Constants) -> float:
    """Warming in K above the pre-industrial climate."""
    if p.lagged_temperature:
        return world.lagged_warming
    return linear_warming(world.atmospheric_carbon, p)


@compiled
def warming_of(state: Array, tables: Tables) -> float:
    """The same, from a whole state vector."""
    return present_warming(split_state(state, tables)[0][0], tables[0][0])


@compiled
def change_temperatures(world: WorldStocks, rates: WorldStocks, p: Constants) -> None:
    if p.lagged_temperature:
        air = max(world.atmospheric_carbon, _LEAST_AIR)
        equilibrium = equilibrium_warming(air, p.preindustrial_carbon, p.climate_sensitivity)
        rates.lagged_warming = warming_rate(
            world.lagged_warming, equilibrium, p.warming_response_rate
        )
    rates.adapted_warming = adaptation_rate(
        present_warming(world, p), world.adapted_warming, p.adaptation_time
    )


@compiled
def assess_damage(
    region: RegionRecord, adaptation_capital: float, world: WorldStocks, p: Constants
) -> None:
    """Set the share of a region's output that is lost, and how fast its capital wears out."""
    warming = present_warming(world, p)
    region.damage_share = 0.0
    region.depreciation_rate = p.depreciation_rate
    if p.damage_kind == DEPRECIATION:
        region.depreciation_rate = warmed_depreciation_rate(region.vulnerability * warming, p)
    elif p.damage_kind == MALADAPTATION:
        loss_per_kelvin = region.vulnerability * p.maladaptation_loss
        left = impact_multiplier(warming, world.adapted_warming, loss_per_kelvin)
        region.damage_share = 1 - left
        region.depreciation_rate /= max(left, _LEAST_LIFETIME_SHARE)
    elif p.damage_kind == QUADRATIC:
        # The source's curves take a concentration: use the one that would settle at this warming.
        carbon = p.preindustrial_carbon * 2 ** (max(warming, 0.0) / _DAMAGE_CLIMATE_SENSITIVITY)
        gross = quadratic_damage(carbon, p.damage_threshold, p.catastrophe_carbon)
        ceiling = adaptation_ceiling(
            carbon, p.damage_threshold, region.adaptation_scale, p.adaptation_ceiling_exponent
        )
        useful = min(max(adaptation_capital, 0.0), ceiling)
        prevented = damage_reduction(useful, ceiling, region.adaptation_effectiveness)
        region.damage_share = min(1.0, region.vulnerability * gross * (1 - prevented))
