"""How a social system shares capital and labour between three energy sectors (Heitzig et al. 2017).

A sector with potential z and a share x of capital K and labour P yields z^0.2 (x² P K)^0.4 GJ/yr.
Equal wages and rents everywhere make x proportional to z.
"""

import math

from submodels.compilation import compiled
from submodels.world.records import Constants

_REFERENCE_KNOWLEDGE = 1e12  # GJ, the start of the published example


@compiled
def sector_potential(productivity: float, resource: float) -> float:
    """The z of a sector whose resource is vegetation, fossil carbon or knowledge."""
    return productivity * resource**2


@compiled
def effective_knowledge(knowledge: float, p: Constants) -> float:
    """Knowledge in GJ as it counts in production: in full at an exponent of 2, as published."""
    relative = max(knowledge, 0.0) / _REFERENCE_KNOWLEDGE
    return _REFERENCE_KNOWLEDGE * relative ** (p.knowledge_exponent / 2)


@compiled
def taxed_price(tax: float, energy_density: float, p: Constants) -> float:
    """Share of a fuel's value left after a tax in $/GtC; `energy_density` is in GJ/GtC."""
    return max(0.0, 1 - tax / (p.energy_value * energy_density))


@compiled
def subsidised_price(subsidy: float, p: Constants) -> float:
    """Value of renewable energy with a subsidy in $/GJ, relative to its value without."""
    return 1 + subsidy / p.energy_value


@compiled
def allocation_weight(price: float, p: Constants) -> float:
    """How a sector's net price scales its claim on capital and labour.

    The original model scales the potential itself, so a subsidy raises output for free. With
    `costly_prices` the weight is the one that its price condition implies.
    """
    return price**5 if p.costly_prices else price


@compiled
def energy_weight(price: float, p: Constants) -> float:
    """How a sector's net price scales the energy it yields."""
    return price**4 if p.costly_prices else price


@compiled
def energy_per_potential(population: float, capital: float, claims: float) -> float:
    """GJ/yr per unit of weighted z; `claims` sums z times its allocation weight over sectors."""
    return (population * capital) ** 0.4 / claims**0.8 if claims > 0 else 0.0


@compiled
def energy_trend(time: float, p: Constants) -> float:
    """Factor on energy use after `time` years: productivity raises it, efficiency lowers it."""
    return math.exp((p.productivity_growth - p.energy_intensity_decline) * time)


@compiled
def gross_output(energy: float, time: float, p: Constants) -> float:
    """Output in $/yr before climate damage, from energy in GJ/yr, `time` years after the start."""
    return p.energy_value * math.exp(p.energy_intensity_decline * time) * energy
