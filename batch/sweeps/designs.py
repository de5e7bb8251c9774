"""Which combinations of parameter values an experiment tries."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from importlib import import_module
from types import ModuleType
from typing import Any

import numpy as np

from abm.core.declarations import Declaration
from abm.core.distributions import Distribution
from abm.errors import InputError, shown, unknown_name

DESIGNS = ("grid", "latin-hypercube", "sobol")
MAX_RUNS = 1_000_000
MAX_AXES = 50


@dataclass(frozen=True)
class Listed:
    """An axis of given values, each equally likely in a sampled design."""

    values: Sequence[Any]

    @property
    def count(self) -> int:
        return len(self.values)

    def step(self, index: int) -> Any:
        return self.values[index]

    def quantile(self, share: float) -> Any:
        return self.values[min(int(share * self.count), self.count - 1)]


@dataclass(frozen=True)
class Span:
    """An axis from `start` to `end`, both included. A grid takes `count` values along it."""

    start: float
    end: float
    count: int
    is_log: bool
    is_whole: bool
    #: So that 0.3 is not 0.30000000000000004, and is the same on every processor.
    digits: int = 12

    def step(self, index: int) -> float:
        value = self._between(self.start, self.end, index / (self.count - 1))
        return round(value) if self.is_whole else value

    def quantile(self, share: float) -> float:
        if self.is_whole:  # every whole number gets a full share, the two ends too
            return min(math.floor(self._between(self.start, self.end + 1, share)), int(self.end))
        return self._between(self.start, self.end, share)

    def _between(self, start: float, end: float, share: float) -> float:
        value = start * (end / start) ** share if self.is_log else start + (end - start) * share
        return min(max(float(f"{value:.{self.digits}g}"), start), end)


type Axis = Listed | Span | Distribution


def whole_number(name: str, value: Any, low: int, high: int) -> int:
    if type(value) not in (int, float) or not low <= value <= high or value != int(value):
        raise InputError(
            f"{name} is {shown(value)}, but must be a whole number from {low} to {high:,}."
        )
    return int(value)


def parse_axis(name: str, given: Any, declared: Declaration | None, design: str) -> Axis:
    """Interpret one entry of `[vary]`; `declared` is `None` for the preset."""
    if isinstance(given, list) and given:
        if len(set(map(repr, given))) < len(given):
            raise InputError(f"vary.{name} lists a value twice. For repeats, set replicates.")
        return Listed(given)
    if not isinstance(given, dict):
        raise InputError(
            f"vary.{name} is {shown(given)}, but must be a list of values such as [1, 2], or a "
            "range such as { from = 1, to = 2, count = 5 }."
        )
    if declared is None or declared.kind not in ("number", "integer", "numbers", "path"):
        raise InputError(f"vary.{name} is not a number, so it needs a list of values, not a range.")
    if declared.kind == "path":  # a range is of constant levels
        declared = replace(declared, kind="number")
    if "distribution" not in given:
        return _parse_span(f"vary.{name}", given, declared, design)
    if design == "grid":
        raise InputError(
            f'vary.{name} is a distribution, which needs design = "latin-hypercube" or "sobol".'
        )
    return Distribution.read(f"vary.{name}", given, declared)


def _parse_span(name: str, given: dict[str, Any], declared: Declaration, design: str) -> Span:
    keys = ("from", "to", "count", "scale")
    for key in given:
        if key not in keys:
            raise unknown_name(f"setting of {name}", key, (*keys, "distribution"))
    if ("count" in given) != (design == "grid") or not {"from", "to"} <= given.keys():
        needs = "from, to and count" if design == "grid" else "from and to, and no count"
        raise InputError(f"{name} needs {needs} in a {design} design.")
    start, end, scale = given["from"], given["to"], given.get("scale", "linear")
    is_whole = declared.kind == "integer"
    for key, value in (("from", start), ("to", end)):
        inside = type(value) in (int, float) and declared.low <= value <= declared.high
        if not inside or (is_whole and value != int(value)):
            raise InputError(f"{name}.{key} is {shown(value)}, but must be {declared.allowed}.")
    if scale not in ("linear", "log"):
        raise unknown_name(f"scale of {name}", scale, ("linear", "log"))
    if start >= end:
        raise InputError(f"{name} goes from {start} to {end}, but from must be less than to.")
    if scale == "log" and start <= 0:
        raise InputError(f"{name} starts at {start}, but a log scale must start above 0.")
    count = whole_number(f"{name}.count", given.get("count", 2), 2, MAX_RUNS)
    span = Span(start, end, count, scale == "log", is_whole)
    # The steps are narrowest at the start, so rounding makes its first repeat early on.
    first = range(min(count, 10_000))
    if is_whole and (count > end - start + 1 or len(set(map(span.step, first))) < len(first)):
        raise InputError(f"{name} takes whole numbers, and {count} steps would repeat some.")
    return span


def design_size(design: str, axes: Mapping[str, Any], samples: int) -> int:
    """The number of combinations, known before any is drawn."""
    if design == "grid":
        return math.prod(axis.count for axis in axes.values())
    return samples * (len(axes) + 2 if design == "sobol" else 1)


class Design:
    """Combinations by number. In a grid the last axis changes fastest."""

    def __init__(self, design: str, axes: Mapping[str, Axis], samples: int, seed: int) -> None:
        self.axes = axes
        self.size = design_size(design, axes, samples)
        self._drawn = None if design == "grid" else _draw(design, len(axes), samples, seed)
        for column, axis in enumerate(axes.values()):
            if self._drawn is not None and isinstance(axis, Distribution):
                # All at once, as SciPy is slow to call. The other columns stay shares.
                self._drawn[:, column] = axis.quantiles(self._drawn[:, column])

    def __getitem__(self, number: int) -> dict[str, Any]:
        if self._drawn is not None:
            pairs = zip(self.axes.items(), self._drawn[number].tolist(), strict=True)
            return {name: _value(axis, drawn) for (name, axis), drawn in pairs}
        values = {}
        for name, axis in reversed(list(self.axes.items())):
            assert not isinstance(axis, Distribution)
            number, index = divmod(number, axis.count)
            values[name] = axis.step(index)
        return dict(reversed(values.items()))

    def cut_offs(self) -> Iterator[str]:
        """A sentence for each distribution of which the parameter's bounds leave a part out."""
        for name, axis in self.axes.items():
            if isinstance(axis, Distribution) and (words := axis.cut_off_in_words()):
                yield f"The bounds of {name} cut off {words}."


def _value(axis: Axis, drawn: float) -> Any:
    if not isinstance(axis, Distribution):
        return axis.quantile(drawn)
    # Eight digits are the same on every processor and in every release of SciPy.
    return int(drawn) if axis.declared.kind == "integer" else float(f"{drawn:.8g}")


def _draw(design: str, dimensions: int, samples: int, seed: int) -> np.ndarray:
    """Points in the unit cube."""
    if design == "sobol":
        sampler = salib("sample.sobol")
        return sampler.sample(unit_problem(dimensions), samples, calc_second_order=False, seed=seed)
    from scipy.stats import qmc

    return qmc.LatinHypercube(dimensions, rng=seed).random(samples)


def unit_problem(dimensions: int) -> dict[str, Any]:
    """SALib's description of the unit cube."""
    names = [f"x{index}" for index in range(dimensions)]
    return {"num_vars": dimensions, "names": names, "bounds": [[0.0, 1.0]] * dimensions}


def salib(module: str) -> ModuleType:
    try:
        return import_module(f"SALib.{module}")
    except ImportError:
        raise InputError("A sobol design needs SALib: pip install SALib.") from None
