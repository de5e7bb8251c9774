"""The equations of Ada-BaHaMa (Bahn 2011).

The solver and the Mesa model both use these, so a quantity may be one period's float, an array
over the periods or a CasADi symbol. Money is in trillion $, flows are per year, carbon is in GtC
and people are in millions.
"""

from typing import Any, NamedTuple

import numpy as np

from submodels.climate.adaptation import adaptation_ceiling, damage_reduction, quadratic_damage

type Quantity = Any

PERIOD_YEARS = 10
GTC_PER_PPM = 808.8 / 385  # the source's starting point, which it gives in both units


class Atmosphere(NamedTuple):
    """M(0), M_p, β and δ_M (per period) of the source."""

    initial_carbon: Quantity
    preindustrial_carbon: Quantity
    retention: Quantity
    elimination: Quantity


class Technology(NamedTuple):
    """A, α, θ, φ and the energy price of one of a region's two economies."""

    productivity: Quantity
    capital_elasticity: Quantity
    energy_elasticity: Quantity
    energy_efficiency: Quantity
    energy_price: Quantity

    @property
    def labour_elasticity(self) -> Quantity:
        return 1 - self.capital_elasticity - self.energy_elasticity

    @property
    def cost_per_emission(self) -> Quantity:
        """Price of the energy that emits one GtC."""
        return self.energy_price * self.energy_efficiency


class Conditions(NamedTuple):
    """All that a region cannot choose, with a value for each period."""

    population: Quantity
    discount_factor: Quantity
    productivity: Quantity
    capital_elasticity: Quantity
    energy_elasticity: Quantity
    depreciation_rate: Quantity
    initial_dirty_capital: Quantity
    initial_clean_capital: Quantity
    initial_emissions: Quantity
    dirty_energy_efficiency: Quantity
    dirty_energy_price: Quantity
    clean_energy_efficiency: Quantity
    clean_energy_price: Quantity
    damage_scale: Quantity  # 1, or 0 in a world without damage
    damage_threshold: Quantity
    catastrophic_carbon: Quantity
    adaptation_effectiveness: Quantity
    adaptation_scale: Quantity
    adaptation_exponent: Quantity

    @property
    def dirty(self) -> Technology:
        return self._technology(self.dirty_energy_efficiency, self.dirty_energy_price)

    @property
    def clean(self) -> Technology:
        return self._technology(self.clean_energy_efficiency, self.clean_energy_price)

    @property
    def utility_weight(self) -> Quantity:
        """What the logarithm of a period's consumption per head counts for in welfare."""
        return PERIOD_YEARS * self.discount_factor * self.population

    def _technology(self, efficiency: Quantity, price: Quantity) -> Technology:
        elasticities = self.capital_elasticity, self.energy_elasticity
        return Technology(self.productivity, *elasticities, efficiency, price)

    def in_period(self, period: int) -> "Conditions":
        return Conditions(*(float(path[period]) for path in self))


class Choices(NamedTuple):
    """What a region decides in a period. With a value for every period it is a strategy."""

    dirty_emissions: Quantity
    clean_emissions: Quantity
    dirty_investment: Quantity
    clean_investment: Quantity
    adaptation_investment: Quantity
    clean_labour_share: Quantity

    @property
    def emissions(self) -> Quantity:
        return self.dirty_emissions + self.clean_emissions

    @property
    def investments(self) -> tuple[Quantity, Quantity, Quantity]:
        """In the order of `Capital`."""
        return self.dirty_investment, self.clean_investment, self.adaptation_investment


class Capital(NamedTuple):
    """K_1, K_2 and K_3."""

    dirty: Quantity
    clean: Quantity
    adaptation: Quantity


class Accounts(NamedTuple):
    """What comes of a period's choices. `output` is net of damage and of the cost of energy."""

    gross_output: Quantity
    damage: Quantity
    output: Quantity
    consumption: Quantity


def production(
    technology: Technology, capital: Quantity, emissions: Quantity, labour: Quantity
) -> Quantity:
    """Output of one economy before damage: Cobb-Douglas in capital, energy and labour."""
    return (
        technology.productivity
        * capital**technology.capital_elasticity
        * (technology.energy_efficiency * emissions) ** technology.energy_elasticity
        * labour**technology.labour_elasticity
    )


def inputs_per_capital(
    technology: Technology, emission_product: Quantity, labour_product: Quantity
) -> tuple[Quantity, Quantity]:
    """Emissions and labour per unit of capital at which they have these marginal products."""
    emissions_per_output = technology.energy_elasticity / emission_product
    labour_per_output = technology.labour_elasticity / labour_product
    output = production(technology, 1, emissions_per_output, labour_per_output) ** (
        1 / technology.capital_elasticity
    )
    return emissions_per_output * output, labour_per_output * output


def next_capital(region: Conditions, capital: Quantity, investment: Quantity) -> Quantity:
    """Any of the three capital stocks, a period later."""
    return PERIOD_YEARS * investment + (1 - region.depreciation_rate) ** PERIOD_YEARS * capital


def next_carbon(atmosphere: Atmosphere, carbon: Quantity, emissions: Quantity) -> Quantity:
    """Atmospheric carbon after a period of the world's yearly `emissions`."""
    removed = atmosphere.elimination * (carbon - atmosphere.preindustrial_carbon)
    return carbon + PERIOD_YEARS * atmosphere.retention * emissions - removed


def max_adaptation_capital(region: Conditions, carbon: Quantity) -> Quantity:
    """The region's adaptation ceiling, K_3max."""
    return adaptation_ceiling(
        carbon, region.damage_threshold, region.adaptation_scale, region.adaptation_exponent
    )


def net_damage(region: Conditions, carbon: Quantity, share_of_ceiling: Quantity) -> Quantity:
    """Share of output lost (1 − ELF), with adaptation capital at a share of its ceiling."""
    gross = quadratic_damage(carbon, region.damage_threshold, region.catastrophic_carbon)
    prevented = damage_reduction(share_of_ceiling, 1.0, region.adaptation_effectiveness)
    return region.damage_scale * gross * (1 - prevented)


def spend(
    region: Conditions, choices: Choices, gross_output: Quantity, damage: Quantity
) -> Accounts:
    """Take damage, energy and investment out of gross output; the rest is consumed."""
    energy_cost = (
        region.dirty.cost_per_emission * choices.dirty_emissions
        + region.clean.cost_per_emission * choices.clean_emissions
    )
    output = (1 - damage) * gross_output - energy_cost
    return Accounts(gross_output, damage, output, output - sum(choices.investments))


def accounts(region: Conditions, choices: Choices, capital: Capital, carbon: Quantity) -> Accounts:
    """The outcome of any choices, in numbers. Adaptation capital above its ceiling is idle."""
    clean_labour = choices.clean_labour_share * region.population
    dirty_labour = region.population - clean_labour
    gross_output = production(region.dirty, capital.dirty, choices.dirty_emissions, dirty_labour)
    gross_output += production(region.clean, capital.clean, choices.clean_emissions, clean_labour)
    share_of_ceiling = np.minimum(capital.adaptation / max_adaptation_capital(region, carbon), 1)
    return spend(region, choices, gross_output, net_damage(region, carbon, share_of_ceiling))


def utility(region: Conditions, consumption: Quantity) -> Quantity:
    """A period's term of discounted welfare; consumption per head counts in thousand $."""
    per_head = 1000 * consumption / region.population
    logarithm = per_head.log() if hasattr(per_head, "log") else np.log(per_head)
    return region.utility_weight * logarithm


def consumption_equivalent(welfare_change: float, total_utility_weight: float) -> float:
    """The change of consumption in every period, in %, that changes welfare by as much."""
    return 100 * float(np.expm1(welfare_change / total_utility_weight))
