"""The functions that a formula may call."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple


class Function(NamedTuple):
    """A function with `fewest` to `most` arguments. `usage` shows a call.

    `call` gets the arguments' values. If it is `lazy`, it gets the formula's subject and then each
    argument as a function of a subject, so that it can work one out for other subjects, such as
    each year of a run.
    """

    call: Callable[..., float]
    fewest: int
    most: int
    usage: str
    meaning: str
    lazy: bool = False


def clip(value: float, low: float, high: float) -> float:
    if low > high:
        raise ValueError
    return min(max(value, low), high)


FUNCTIONS: Mapping[str, Function] = {
    "min": Function(min, 2, 20, "min(a, b)", "the smallest"),
    "max": Function(max, 2, 20, "max(a, b)", "the largest"),
    "clip": Function(clip, 3, 3, "clip(x, low, high)", "x, but kept between low and high"),
    "abs": Function(abs, 1, 1, "abs(x)", "x without its sign"),
    "floor": Function(math.floor, 1, 1, "floor(x)", "x rounded down"),
    "sqrt": Function(math.sqrt, 1, 1, "sqrt(x)", "the square root"),
    "exp": Function(math.exp, 1, 1, "exp(x)", "e to the power of x"),
    "log": Function(math.log, 1, 1, "log(x)", "the natural logarithm"),
    "tanh": Function(math.tanh, 1, 1, "tanh(x)", "an S-curve from -1 to 1"),
    "atan": Function(math.atan, 1, 1, "atan(x)", "the arc tangent"),
}
