"""The shapes of Ada-BaHaMa's given paths. `years` count from the start of the model."""

import numpy as np
from scipy.special import expit, exprel

from submodels.compilation import Array


def approach(years: Array, initial: float, final: float, rate: float) -> Array:
    """A level that closes the gap to `final` at a yearly `rate`, as DICE-2007's population does."""
    return final + (initial - final) * np.exp(-rate * years)


def slowing_growth(years: Array, rate: float, decline: float) -> Array:
    """Factor of growth at a yearly `rate` that itself decays by `decline` a year."""
    return np.exp(rate * years * exprel(-decline * years))


def gradual_gain(years: Array, gain: float, midpoint: float, width: float) -> Array:
    """Factor that rises along a logistic curve from 1 to 1 + `gain`."""
    return 1 + gain * expit((years - midpoint) / width)
