"""Fixed point, eigenvalues and regime, found numerically so that they hold for any strategy.

A growing economy never rests, but its proportions can. So the coordinates are unsold goods and
consumption per unit of capital, the goods share, the price and employment.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

import numpy as np

from abm.madiams.economy import Economy
from abm.madiams.market import STOCKS
from submodels.compilation import Array

type Regime = Literal["growth", "damped cycle", "node", "collapse", "bubble"]

#: In the order of the stocks that follow capital.
COORDINATES = ("stock_ratio", "goods_share", "price", "employment", "consumption_ratio")
_NEGLIGIBLE = 1e-9  # per year: above the error of the differences, below any rate of interest
_MEANINGS: Mapping[Regime, str] = {
    "growth": "the economy keeps its course",
    "damped cycle": "the economy swings about balanced growth, less each time",
    "node": "the economy settles on balanced growth without swinging",
    "collapse": "the economy shrinks, or is driven ever further from balance",
    "bubble": "the price runs away from its fixed point, up or down",
}


@dataclass(frozen=True)
class Stability:
    """Where the economy's proportions come to rest, and how they behave near there.

    `coordinates` are the columns that move. `eigenvalues` (largest real part first) and
    `growth_rate` (of capital) are per year, at the fixed point. Without one, `fixed_point` and
    `eigenvalues` are empty and `growth_rate` is the present one.
    """

    regime: Regime
    coordinates: tuple[str, ...]
    fixed_point: Mapping[str, float]
    eigenvalues: tuple[complex, ...]
    growth_rate: float

    def sentences(self) -> list[str]:
        regime = f"Regime: {self.regime} ({_MEANINGS[self.regime]})."
        if not self.fixed_point:
            return [regime, "No fixed point was found for these strategies."]
        point = ", ".join(f"{name} {value:.6g}" for name, value in self.fixed_point.items())
        if min(self.fixed_point.values()) < 0 or self.fixed_point.get("goods_share", 0) > 1:
            point += " (outside the valid range)"
        eigenvalues = ", ".join(
            f"{value.real:.6g} ± {value.imag:.6g}i" if value.imag else f"{value.real:.6g}"
            for value in self.eigenvalues
            if value.imag >= 0
        )
        stable = "unstable" if self.eigenvalues[0].real > _NEGLIGIBLE else "stable"
        return [
            regime,
            f"Fixed point: {point}; there capital changes by {100 * self.growth_rate:+.4g} %/yr.",
            f"Eigenvalues, per year: {eigenvalues} ({stable}).",
        ]


class PhaseSpace:
    """The motion of some coordinates, with the others, capital and the date held still."""

    def __init__(self, economy: Economy, year: float, stocks: Array, names: tuple[str, ...]):
        self.economy, self.year, self.stocks, self.names = economy, year, stocks, names
        self._indices = [1 + COORDINATES.index(name) for name in names]
        capital = stocks[0]
        self._units = np.array([1, capital, 1, 1, 1, capital / economy.consumer.confidence])
        self._diluted = np.isin(STOCKS, ("unsold_goods", "wages"))

    def locate(self, stocks: Array) -> Array:
        """The coordinates of a state with any amount of capital."""
        rescaled = np.where(self._diluted, stocks * self.stocks[0] / stocks[0], stocks)
        return (rescaled / self._units)[self._indices]

    def motion(self, point: Array) -> tuple[Array, float]:
        """Change per year of each coordinate, and the growth rate of capital."""
        stocks = self.stocks.copy()
        stocks[self._indices] = point * self._units[self._indices]
        changes = self.economy.changes(self.year, stocks)
        growth = changes[0] / stocks[0]
        drift = (changes - growth * stocks * self._diluted) / self._units
        return drift[self._indices], float(growth)

    def jacobian(self, point: Array) -> Array:
        """Second-order differences from below, as employment ends at 1."""
        here = self.motion(point)[0]
        columns = []
        for step in np.diag(1e-5 * np.maximum(abs(point), 0.1)):
            near, far = self.motion(point - step)[0], self.motion(point - 2 * step)[0]
            columns.append((3 * here - 4 * near + far) / (2 * step.sum()))
        return np.array(columns).T

    def fixed_point(self, guess: Array) -> Array | None:
        """Newton's method; least squares, because fixed points may form a line."""
        point = guess
        for _ in range(60):
            drift, jacobian = self.motion(point)[0], self.jacobian(point)
            if not np.isfinite(jacobian).all() or abs(point).max() > 1e6:
                return None
            step = np.linalg.lstsq(jacobian, -drift, rcond=1e-12)[0]
            if (abs(step) <= 1e-10 * (1 + abs(point))).all():
                return point + step if abs(drift).max() < _NEGLIGIBLE else None
            if "price" in self.names:  # demand has a pole at a price of 0
                price = self.names.index("price")
                step /= max(1.0, -2 * step[price] / point[price])
            point = point + step
        return None


def analyse(space: PhaseSpace, start: Array, shock_ahead: bool) -> Stability:
    """Seek the fixed point from the stocks `start`, and name the regime."""
    present = space.locate(space.stocks)
    with np.errstate(all="ignore"):
        point = space.fixed_point(space.locate(start))
        drift, growth = space.motion(present)
    if point is None:
        falling = "employment" in space.names and drift[space.names.index("employment")] < 0
        shrinking = falling or growth < -_NEGLIGIBLE
        return Stability("collapse" if shrinking else "growth", space.names, {}, (), growth)

    point = np.where(abs(point) < _NEGLIGIBLE, 0.0, point)
    jacobian = space.jacobian(point)
    eigenvalues = [complex(value) for value in np.linalg.eigvals(jacobian)]
    eigenvalues.sort(key=lambda value: (-value.real, -value.imag))
    growth = space.motion(point)[1]
    leading = eigenvalues[0]
    price = space.names.index("price") if "price" in space.names else None
    # On a knife's edge, as at full employment, nothing happens until something pushes.
    undisturbed = not shock_ahead and not drift[1:].any()

    regime: Regime
    if price is not None and jacobian[price, price] > _NEGLIGIBLE and not undisturbed:
        regime = "bubble"
    elif growth < -_NEGLIGIBLE:
        regime = "collapse"
    elif leading.real > _NEGLIGIBLE:
        regime = "growth" if undisturbed else "collapse"
    elif len(eigenvalues) == 1:
        regime = "growth"
    else:
        regime = "damped cycle" if any(abs(each.imag) > 1e-6 for each in eigenvalues) else "node"
    fixed_point = dict(zip(space.names, point.tolist(), strict=True))
    return Stability(regime, space.names, fixed_point, tuple(eigenvalues), growth)
