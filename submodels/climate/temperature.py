"""Warming that is logarithmic in CO2 and arrives with a lag (Roorda 2008, section 4.1.1)."""

import math

from submodels.compilation import compiled


@compiled
def equilibrium_warming(co2: float, reference_co2: float, climate_sensitivity: float) -> float:
    """Warming in K at which `co2` would settle, above the climate of `reference_co2` (eq. xlv).

    Both amounts are in the same unit, ppm or GtC. The sensitivity is in K per doubling.
    """
    return climate_sensitivity * math.log2(co2 / reference_co2)


@compiled
def warming_rate(warming: float, equilibrium: float, response_rate: float) -> float:
    """Change of warming in K/yr, closing `response_rate` of the gap each year (eq. xlvi)."""
    return response_rate * (equilibrium - warming)
