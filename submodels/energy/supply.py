"""Fossil and renewable supply, and the market between them (Roorda 2008, chapter 3).

A productivity is the energy a year that one more good invested yields: the inverse of a price.
"""

import math

from submodels.compilation import compiled


@compiled
def fossil_productivity(initial: float, share_left: float) -> float:
    """Productivity once only `share_left` of the resource remains (eq. xxv)."""
    return initial * share_left ** (2 / 3)


@compiled
def renewable_productivity(
    experience: float, least_experience: float, scale: float, progress_ratio: float
) -> float:
    """Productivity when each doubling of experience cuts costs to `progress_ratio` (eq. xxx)."""
    return scale * max(experience, least_experience) ** -math.log2(progress_ratio)


@compiled
def market_share(productivity: float, rival_productivity: float, sensitivity: float) -> float:
    """Share of new supply that goes to an option with a productivity above 0 (eq. xxxii)."""
    return 1 / (1 + (rival_productivity / productivity) ** sensitivity)


@compiled
def supply_cost(capacity: float, productivity: float) -> float:
    """Goods that buy `capacity` (eqs. xv to xvii). A source that yields nothing gets nothing."""
    return capacity / productivity if productivity > 0 else 0.0
