"""Vegetation that environmentally friendly people keep from harvest (Heitzig et al. 2017)."""

from submodels.compilation import compiled
from submodels.world.records import Constants


@compiled
def protected_carbon(initial_vegetation: float, friendly_share: float, p: Constants) -> float:
    """Vegetation under protection, in GtC."""
    return p.max_protected_share * initial_vegetation * friendly_share


@compiled
def harvestable_share(vegetation: float, protected: float) -> float:
    """Share of a social system's vegetation that may be harvested."""
    return 1 - protected / vegetation if vegetation > protected else 0.0
