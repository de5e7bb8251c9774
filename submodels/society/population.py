"""Wellbeing, births and deaths (Heitzig et al. 2017). Wellbeing is in $ per person and year."""

import math

from submodels.compilation import compiled
from submodels.world.records import Constants

#: Mortality and migration are infinite at zero wellbeing, so they see no less than this.
LEAST_WELLBEING = 1e-9


@compiled
def per_person(total: float, population: float) -> float:
    """A total shared among a population, which counts as one person once it has vanished."""
    return total / max(population, 1.0)


@compiled
def wellbeing(consumption_per_person: float, vegetation_density: float, p: Constants) -> float:
    """Consumption, plus the worth of vegetation in GtC/km²."""
    return max(consumption_per_person + p.nature_weight * vegetation_density, LEAST_WELLBEING)


@compiled
def fertility(wellbeing: float, p: Constants) -> float:
    """Births per person and year: they rise with wellbeing at first, and then fall."""
    relative = wellbeing / p.peak_fertility_wellbeing
    hump = 2 * relative / (relative ** (1 + p.fertility_decay) + 1)
    return p.min_fertility + (p.max_fertility - p.min_fertility) * hump


@compiled
def mortality(
    wellbeing: float, warming: float, population_density: float, capital: float, p: Constants
) -> float:
    """Deaths per person and year from poverty, heat and crowding."""
    poverty = p.mortality_rate * (wellbeing / p.peak_fertility_wellbeing) ** -p.mortality_decay
    crowding = p.crowding_mortality * population_density / math.sqrt(max(capital, 1.0))
    return max(0.0, poverty + p.mortality_sensitivity * warming + crowding)
