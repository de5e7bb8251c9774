"""One social system's economy: what it produces, and where the output goes."""

from submodels.compilation import compiled
from submodels.economy.production import (
    allocation_weight,
    energy_per_potential,
    energy_trend,
    energy_weight,
    gross_output,
    subsidised_price,
    taxed_price,
)
from submodels.market.demand import demand
from submodels.market.goods import unsold_goods_change
from submodels.market.supply import employment_change, flows_control
from submodels.society.protection import harvestable_share, protected_carbon
from submodels.world.records import Constants, RegionRecord, SystemRecord, SystemStocks

#: Years it takes at least to sell off all unsold goods, or to lay off all workers.
_CLEARING_TIME = 1.0


@compiled
def produce(
    system: SystemRecord, stocks: SystemStocks, region: RegionRecord, time: float, p: Constants
) -> None:
    """Set a system's energy flows and output, under the policies in force."""
    tax = region.tax if system.has_tax else 0.0
    biomass_price = taxed_price(tax, p.biomass_energy_density, p)
    fossil_price = 0.0 if system.has_fossil_ban else taxed_price(tax, p.fossil_energy_density, p)
    renewable_price = subsidised_price(region.subsidy if system.has_subsidy else 0.0, p)

    system.protected_carbon = protected_carbon(system.initial_vegetation, system.friendly_share, p)
    # Potential goes with the square of the resource.
    unprotected = harvestable_share(system.terrestrial_carbon, system.protected_carbon) ** 2
    claims = (
        unprotected * system.biomass_potential * allocation_weight(biomass_price, p)
        + system.fossil_potential * allocation_weight(fossil_price, p)
        + system.renewable_potential * allocation_weight(renewable_price, p)
    )
    # Capital stands idle in step with the workers, as in MADIAMS.
    employed = min(max(stocks.employment, 0.0), 1.0)
    activity = (
        employed
        * energy_trend(time, p)
        * energy_per_potential(max(stocks.population, 0.0), max(stocks.capital, 0.0), claims)
    )
    biomass_yield = activity * unprotected * energy_weight(biomass_price, p)
    fossil_yield = activity * energy_weight(fossil_price, p)
    renewable_yield = activity * energy_weight(renewable_price, p)

    system.harvest_factor = biomass_yield / p.biomass_energy_density
    system.extraction_factor = fossil_yield / p.fossil_energy_density
    system.biomass_energy = biomass_yield * system.biomass_potential
    system.fossil_energy = fossil_yield * system.fossil_potential
    system.renewable_energy = renewable_yield * system.renewable_potential
    energy = system.biomass_energy + system.fossil_energy + system.renewable_energy
    system.gross_output = gross_output(energy, time, p)
    system.output = (1 - region.damage_share) * system.gross_output


@compiled
def spend(
    system: SystemRecord,
    stocks: SystemStocks,
    rates: SystemStocks,
    region: RegionRecord,
    p: Constants,
) -> None:
    """Divide output between adaptation, investment, consumption and unsold goods."""
    usual_share = 1 - p.savings_rate - region.adaptation
    goods_share = max(usual_share - stocks.goods_share_cut, 0.0)
    system.adaptation_spending = region.adaptation * system.output
    system.investment = (1 - region.adaptation - goods_share) * system.output
    system.consumption = goods_share * system.output
    system.unsold_output = 0.0
    if not system.has_market:
        return

    confidence = 1 - stocks.demand_shortfall
    wanted = demand(system.output, confidence * usual_share, 1.0)
    on_offer = goods_share * system.output + max(stocks.unsold_goods, 0.0) / _CLEARING_TIME
    system.consumption = min(wanted, on_offer)
    system.unsold_output = unsold_goods_change(system.output, goods_share, system.consumption)
    rates.unsold_goods = system.unsold_output
    rates.demand_shortfall = -stocks.demand_shortfall / p.shock_duration
    # Both rules are taken per unit of output, so that they do not depend on the economy's size.
    rates.goods_share_cut = -flows_control(
        confidence * usual_share, 1.0, goods_share, p.producer_adjustment_rate
    )
    hiring = employment_change(
        stocks.employment, confidence * stocks.employment, 1.0, p.layoff_rate, p.rehiring_rate
    )
    rates.employment = max(hiring, -stocks.employment / _CLEARING_TIME)
