"""Probability distributions of parameters, as users and models write them. SciPy loads late."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from statistics import NormalDist
from typing import Any, Self

import numpy as np

from abm.core.declarations import Declaration
from abm.errors import InputError, shown, unknown_name

#: The ways to give each; the last is SciPy's. A lognormal's `mu` and `sigma` are of its logarithm.
FORMS = {
    "uniform": ("from to", "p5 p95", "loc scale"),
    "normal": ("mean sd", "mu sigma", "p5 p95", "loc scale"),
    "lognormal": ("median sigma", "mu sigma", "mean sd", "p5 p95", "s scale"),
    "triangular": ("from mode to", "p5 p95", "c loc scale"),
}
_IN_SCIPY = {"uniform": "uniform", "normal": "norm", "lognormal": "lognorm", "triangular": "triang"}
#: What NumPy, R and others call them.
_SYNONYMS = {"std": "sd", "meanlog": "mu", "sdlog": "sigma"}
_SYNONYMS |= dict.fromkeys(("low", "min", "left"), "from")
_SYNONYMS |= dict.fromkeys(("high", "max", "right"), "to")
_MOST_CUT_OFF = 0.5
_LARGEST = 1e100
_Z95 = NormalDist().inv_cdf(0.95)


@dataclass(frozen=True)
class Distribution:
    """One of the `FORMS`, truncated to a parameter's bounds: what lies outside is never drawn."""

    family: str
    settings: Mapping[str, float]
    declared: Declaration

    @classmethod
    def read(cls, name: str, given: Mapping[str, Any], declared: Declaration) -> Self:
        """From a table such as `{ distribution = "normal", mean = 3, sd = 1 }`, called `name`."""
        written = dict(given)
        called = written.pop("distribution")
        family = next((own for own, theirs in _IN_SCIPY.items() if called in (own, theirs)), "")
        if not family:
            raise unknown_name(f"distribution of {name}", called, FORMS)
        keys = [_SYNONYMS.get(key, key) for key in written]
        if sorted(keys) not in (sorted(form.split()) for form in FORMS[family]):
            ways = "; or ".join(form.replace(" ", " and ") for form in FORMS[family])
            has = ", ".join(written) or "nothing"
            raise InputError(f"{name} has {has}, but a {family} distribution needs {ways}.")
        settings = dict(zip(keys, written.values(), strict=True))
        for key, value in written.items():
            if type(value) not in (int, float) or not abs(value) < _LARGEST:
                raise InputError(f"{name}.{key} is {shown(value)}, but must be a number.")
        _check_settings(name, family, settings)
        made = cls(family, settings, declared)
        if not (outside := sum(made.cut_off())) <= _MOST_CUT_OFF:
            raise InputError(
                f"{100 * outside:.0f} % of the distribution of {name} lies outside its bounds: "
                f"it must be {declared.allowed} ({declared.unit or 'no unit'})."
            )
        return made

    def __str__(self) -> str:
        settings = ", ".join(f"{key} = {value:.6g}" for key, value in self.settings.items())
        return f"{self.family}: {settings}"

    def cut_off(self) -> tuple[float, float]:
        """The shares of the whole distribution below and above the bounds."""
        (low, high), whole = self._edges(), self._whole()
        return float(whole.cdf(low)), float(whole.sf(high))

    def cut_off_in_words(self) -> str:
        """Such as "1.1 % above 6"; empty if it is under a hundredth of a per cent."""
        sides = zip(("below", "above"), (self.declared.low, self.declared.high), strict=True)
        return " and ".join(
            f"{100 * share:.2g} % {side} {bound:.6g}"
            for (side, bound), share in zip(sides, self.cut_off(), strict=True)
            if share >= 1e-4
        )

    def quantiles(self, shares: np.ndarray) -> np.ndarray:
        """The values below which these shares of the draws lie; rounded for a whole number."""
        below, above = self.cut_off()
        values = self._whole().ppf(below + np.clip(shares, 1e-12, 1 - 1e-12) * (1 - above - below))
        if self.declared.kind == "integer":
            values = np.floor(values + 0.5)
        return np.clip(values, self.declared.low, self.declared.high)  # rounding error only

    def _edges(self) -> tuple[float, float]:
        assert self.declared.low is not None and self.declared.high is not None
        margin = 0.5 * (self.declared.kind == "integer")
        return self.declared.low - margin, self.declared.high + margin

    def _whole(self) -> Any:
        from scipy import stats

        given = self.settings
        if "scale" in given:
            return getattr(stats, _IN_SCIPY[self.family])(**given)
        if self.family == "normal":
            if "mu" in given:
                return stats.norm(given["mu"], given["sigma"])
            if "p5" in given:
                return stats.norm(*_normal_between(given["p5"], given["p95"]))
            return stats.norm(given["mean"], given["sd"])
        if self.family == "lognormal":
            mu, sigma = _of_logarithm(given)
            return stats.lognorm(sigma, scale=math.exp(mu))
        if "p5" in given:
            # The part of its width that holds the lowest 5 %; a triangle is then symmetric.
            tail = 0.05 if self.family == "uniform" else math.sqrt(0.05 / 2)
            width = (given["p95"] - given["p5"]) / (1 - 2 * tail)
            start, peak = given["p5"] - tail * width, 0.5
        else:
            start, width = given["from"], given["to"] - given["from"]
            peak = (given.get("mode", start) - start) / width
        if self.family == "uniform":
            return stats.uniform(start, width)
        return stats.triang(peak, start, width)


def _check_settings(name: str, family: str, given: Mapping[str, float]) -> None:
    is_log = family == "lognormal"
    for key in ("sd", "sigma", "s", "scale", *("p5", "median", "mean") * is_log):
        if given.get(key, 1) <= 1 / _LARGEST:
            raise InputError(f"{name}.{key} is {given[key]}, but must be above 0.")
    for first, last in (("from", "to"), ("p5", "p95")):
        if first in given and given[first] >= given[last]:
            raise InputError(f"{name}.{first} is {given[first]}, but must be less than {last}.")
    if "mode" in given and not given["from"] <= given["mode"] <= given["to"]:
        raise InputError(f"{name}.mode is {given['mode']}, but must lie between from and to.")
    if not 0 <= given.get("c", 0) <= 1:
        raise InputError(f"{name}.c is {given['c']}, but must be from 0 to 1.")
    for key in ("mu", "sigma", "s") * is_log:
        if abs(given.get(key, 0)) > 100:
            raise InputError(f"{name}.{key} is {given[key]}, but it is that of the logarithm.")


def _normal_between(p5: float, p95: float) -> tuple[float, float]:
    return (p5 + p95) / 2, (p95 - p5) / (2 * _Z95)


def _of_logarithm(given: Mapping[str, float]) -> tuple[float, float]:
    """Its mean and standard deviation."""
    if "p5" in given:
        return _normal_between(math.log(given["p5"]), math.log(given["p95"]))
    if "mean" in given:
        variance = 2 * math.log(math.hypot(1, given["sd"] / given["mean"]))
        return math.log(given["mean"]) - variance / 2, math.sqrt(variance)
    return given["mu"] if "mu" in given else math.log(given["median"]), given["sigma"]
