"""Carbon between air, upper ocean and vegetation (Heitzig et al. 2017).

Stocks are in GtC and areas in km²; `air_density` is atmospheric carbon per km² of all land.
"""

import math

from submodels.compilation import compiled
from submodels.world.records import Constants

CARBON_PER_PPM = 2.124  # GtC


@compiled
def ocean_release(atmosphere: float, ocean: float, p: Constants) -> float:
    """Carbon that the ocean gives to the air, in GtC/yr; negative while it takes carbon up."""
    return p.ocean_diffusion_rate * (ocean - p.ocean_solubility * atmosphere)


@compiled
def photosynthesis(vegetation: float, land_area: float, air_density: float, p: Constants) -> float:
    """Carbon that plants take from the air, in GtC/yr: fertilised by CO2, slowed by heat."""
    heat_factor = p.photosynthesis_rate - p.photosynthesis_sensitivity * air_density
    free_space = 1 - vegetation / (p.vegetation_capacity * land_area)
    return heat_factor * math.sqrt(air_density) * free_space * vegetation


@compiled
def respiration(vegetation: float, air_density: float, p: Constants) -> float:
    """Carbon that plants and soil return to the air, in GtC/yr."""
    return (p.respiration_rate + p.respiration_sensitivity * air_density) * vegetation


@compiled
def linear_warming(atmosphere: float, p: Constants) -> float:
    """Warming in K above the pre-industrial 287 K, felt at once."""
    return p.warming_per_carbon * (atmosphere - p.preindustrial_carbon)
