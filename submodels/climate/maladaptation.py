"""Damage from a climate that changes faster than society adapts (Roorda 2008, section 4.1.2)."""

from submodels.compilation import compiled


@compiled
def adaptation_rate(warming: float, adapted_warming: float, adaptation_time: float) -> float:
    """Change in K/yr of the warming that the economy is built for (eq. xlvii).

    The adaptation time is in years; the thesis takes three lifetimes of capital.
    """
    return (warming - adapted_warming) / adaptation_time


@compiled
def impact_multiplier(warming: float, adapted_warming: float, vulnerability: float) -> float:
    """Share of productivity and of capital's lifetime that is left, from 0 to 1 (eq. xlviii).

    `vulnerability` is the share lost per K of mismatch. A climate colder than the one adapted
    to harms as well: the theory knows no best climate, only a mismatch.
    """
    return max(0.0, 1.0 - vulnerability * abs(warming - adapted_warming))
