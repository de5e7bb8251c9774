"""The optimal-control problem of one or more regions, written out in CasADi symbols.

Emissions and labour enter through their marginal products. At any optimum a region's two
economies share one wage and one shadow price of carbon, and these two fix E_1, E_2, L_1 and L_2
per unit of capital. The problem is the source's, but stays smooth where an economy has no capital
and Cobb-Douglas slopes would be infinite.
"""

from collections.abc import Iterable
from itertools import islice
from typing import NamedTuple

import casadi

from submodels.bahama import economy
from submodels.bahama.economy import Accounts, Atmosphere, Capital, Choices, Conditions, Quantity

CARBON_UNIT = 1000.0  # GtC; IPOPT wants its unknowns near 1
TYPICAL_CAPITAL = 2.0  # years of output


class Unknowns(NamedTuple):
    """What the solver varies for one region in each period. Money is in typical outputs."""

    dirty_investment: Quantity
    clean_investment: Quantity
    adaptation_investment: Quantity
    log_carbon_markup: Quantity  # on the energy that is cheaper per tonne emitted
    log_wage: Quantity
    log_consumption: Quantity
    dirty_capital: Quantity
    clean_capital: Quantity
    share_of_ceiling: Quantity


class Plan(NamedTuple):
    """A region's strategy and what it expects from it."""

    choices: Choices
    capital: Capital
    accounts: Accounts
    carbon: Quantity

    def paths(self) -> list[Quantity]:
        return [*self.choices, *self.capital, *self.accounts, self.carbon]

    @classmethod
    def from_paths(cls, paths: Iterable[Quantity]) -> "Plan":
        rest = iter(paths)
        choices = Choices(*islice(rest, len(Choices._fields)))
        capital = Capital(*islice(rest, len(Capital._fields)))
        accounts = Accounts(*islice(rest, len(Accounts._fields)))
        return cls(choices, capital, accounts, next(rest))


class Formulation(NamedTuple):
    """Maximise `welfare` over `unknowns`, with `balances` at zero.

    `unknowns` holds each region's `Unknowns`, then atmospheric carbon. `givens` holds each
    region's `Conditions`, the `Atmosphere`, the regions' weights and the outsiders' emissions.
    `plans` has a column for each of each region's `Plan.paths`.
    """

    unknowns: casadi.SX
    givens: casadi.SX
    welfare: casadi.SX
    balances: casadi.SX
    plans: casadi.SX
    regional_unknowns: list[Unknowns]
    period_weights: list[casadi.SX]  # of each region's log consumption in `welfare`


def formulate(n_regions: int, n_periods: int) -> Formulation:
    """The problem of regions that plan together, while any others' emissions are given."""

    def paths(names: tuple[str, ...]) -> list[casadi.SX]:
        return [casadi.SX.sym(name, n_periods) for name in names]

    unknowns = [Unknowns(*paths(Unknowns._fields)) for _ in range(n_regions)]
    regions = [Conditions(*paths(Conditions._fields)) for _ in range(n_regions)]
    atmosphere = Atmosphere(*(casadi.SX.sym(name) for name in Atmosphere._fields))
    weights = casadi.SX.sym("weights", n_regions)
    scaled_carbon, outside_emissions = paths(("carbon", "outside_emissions"))

    carbon = CARBON_UNIT * scaled_carbon
    plans, balances, welfare = [], [], casadi.SX(0)
    for index, (region, own) in enumerate(zip(regions, unknowns, strict=True)):
        plan, regional_balances = _region(region, own, carbon)
        plans.append(plan)
        balances += regional_balances
        welfare += weights[index] * casadi.sum1(economy.utility(region, plan.accounts.consumption))
    emissions = outside_emissions + sum(plan.choices.emissions for plan in plans)
    following = economy.next_carbon(atmosphere, carbon, emissions)
    balances.append(_stock_balance(carbon, atmosphere.initial_carbon, following) / CARBON_UNIT)

    return Formulation(
        casadi.vertcat(*(path for own in unknowns for path in own), scaled_carbon),
        casadi.vertcat(
            *(path for region in regions for path in region),
            *atmosphere,
            weights,
            outside_emissions,
        ),
        welfare,
        casadi.vertcat(*balances),
        casadi.horzcat(*(path for plan in plans for path in plan.paths())),
        unknowns,
        [weights[index] * region.utility_weight for index, region in enumerate(regions)],
    )


def typical_output(region: Conditions) -> Quantity:
    """Output of a carbon economy with typical capital: the scale of the region's money."""
    dirty = region.dirty
    emissions_per_output = dirty.energy_elasticity / dirty.cost_per_emission
    per_head = economy.production(dirty, TYPICAL_CAPITAL, emissions_per_output, 1)
    return region.population * per_head ** (1 / dirty.labour_elasticity)


def _region(region: Conditions, own: Unknowns, carbon: casadi.SX) -> tuple[Plan, list[casadi.SX]]:
    """One region's plan, and its balances of labour, money, first emissions and capital."""
    scale = typical_output(region)
    damage = economy.net_damage(region, carbon, own.share_of_ceiling)
    wage = casadi.exp(own.log_wage) * region.dirty.labour_elasticity * scale / region.population
    cheaper = casadi.fmin(region.dirty.cost_per_emission, region.clean.cost_per_emission)
    carbon_price = cheaper * (casadi.exp(own.log_carbon_markup) - 1)

    capital = [scale * own.dirty_capital, scale * own.clean_capital]
    emissions, labour, gross_output = [], [], 0
    for technology, stock in zip((region.dirty, region.clean), capital, strict=True):
        emission_product = (technology.cost_per_emission + carbon_price) / (1 - damage)
        emitted, employed = economy.inputs_per_capital(technology, emission_product, wage)
        emissions.append(stock * emitted)
        labour.append(stock * employed)
        gross_output += stock * economy.production(technology, 1, emitted, employed)

    capital.append(own.share_of_ceiling * economy.max_adaptation_capital(region, carbon))
    choices = Choices(
        emissions[0],
        emissions[1],
        scale * own.dirty_investment,
        scale * own.clean_investment,
        scale * own.adaptation_investment,
        labour[1] / sum(labour),
    )
    accounts = economy.spend(region, choices, gross_output, damage)
    # An unknown of its own, so that its logarithm exists at every trial point.
    consumption = scale * casadi.exp(own.log_consumption)

    balances = [
        casadi.log(sum(labour) / region.population),
        (accounts.consumption - consumption) / scale,
        casadi.log(choices.emissions[0] / region.initial_emissions[0]),
    ]
    initial = region.initial_dirty_capital[0], region.initial_clean_capital[0], 0
    for stock, first, investment in zip(capital, initial, choices.investments, strict=True):
        following = economy.next_capital(region, stock, investment)
        balances.append(_stock_balance(stock, first, following) / scale)
    balances[-1] = balances[-1][1:]  # its bounds already fix the first adaptation capital at 0
    accounts = accounts._replace(consumption=consumption)
    return Plan(choices, Capital(*capital), accounts, carbon), balances


def _stock_balance(stock: casadi.SX, initial: Quantity, following: casadi.SX) -> casadi.SX:
    return stock - casadi.vertcat(initial, following[:-1])
