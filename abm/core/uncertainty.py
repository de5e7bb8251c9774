"""What a model declares about its uncertain parameters, and a small sample of them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from abm.core.declarations import Declaration
from abm.core.distributions import Distribution
from abm.errors import unknown_name

type Field = Literal["social", "political", "economic", "climate"]


@dataclass(frozen=True)
class Uncertainty:
    """How well a parameter is known. `provenance` is that of the range: the shape is chosen."""

    field: Field
    #: As in an experiment's `[vary]`.
    table: Mapping[str, Any]
    provenance: Literal["published", "chosen"]
    source: str


def stratified_draws(
    uncertainties: Mapping[str, Uncertainty],
    declared: Mapping[str, Declaration],
    count: int,
    names: Sequence[str],
    seed: int,
) -> list[dict[str, float]]:
    """Each parameter takes the middle of each of `count` equally likely slices once.

    The slices are paired so that the draws spread evenly, which a few random ones would not.
    """
    from scipy.stats import qmc

    for name in names:
        if name not in uncertainties:
            raise unknown_name("uncertain parameter", name, uncertainties)
    tidying = "random-cd" if len(names) > 1 and 2 < count <= 200 else None
    cube = qmc.LatinHypercube(len(names), scramble=False, optimization=tidying, rng=seed)
    columns = [
        Distribution.read(name, uncertainties[name].table, declared[name]).quantiles(shares)
        for name, shares in zip(names, cube.random(count).T, strict=True)
    ]
    return [
        {name: float(f"{value:.6g}") for name, value in zip(names, row, strict=True)}
        for row in zip(*columns, strict=True)
    ]
