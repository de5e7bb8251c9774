"""The world in the year 2000, as columns of numbers, and two ways of drawing it from a seed."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abm.world.parameters import WorldParameters
from submodels.compilation import Array, IntegerArray

type Columns = dict[str, NDArray[Any]]
type Streams = Callable[[str], np.random.Generator]

_RICH_SHARE_OF_SYSTEMS = 0.4


@dataclass(frozen=True)
class Landscape:
    """`systems` and `cells` have the columns of the two input tables, cells naming their system
    by its position. `homes` and `friendly` describe the individuals, ordered by system and cell.
    """

    systems: Columns
    cells: Columns
    homes: IntegerArray
    friendly: NDArray[np.bool_]


def random_landscape(p: WorldParameters, stream: Streams) -> Landscape:
    """The published example's start: every total is scattered with no regard for realism."""
    n_systems, n_cells = p.n_social_systems, p.n_cells
    random = stream("social systems")
    systems = _systems(
        p,
        stream,
        population=_scaled(random.random(n_systems), p.initial_population),
        capital=_scaled(random.random(n_systems), p.initial_capital),
        renewable_knowledge=_scaled(random.random(n_systems), p.initial_knowledge * n_systems),
    )
    random = stream("cells")
    spare = random.integers(n_systems, size=n_cells - n_systems)
    owner = random.permutation(np.append(np.arange(n_systems), spare))
    area = 1 - random.random(n_cells)
    cells = {
        "name": _names("C", n_cells),
        "social_system": owner,
        "land_area": _scaled(area, p.land_area),
        "terrestrial_carbon": _scaled(area + random.random(n_cells), p.initial_terrestrial_carbon),
        "fossil_carbon": _scaled(random.lognormal(size=n_cells), p.initial_fossil_carbon),
        "renewable_productivity": p.renewable_productivity * random.uniform(0, 2, n_cells),
    }
    random = stream("individuals")
    one_in_each_system = np.unique(owner, return_index=True)[1]
    homes = np.append(
        one_in_each_system, random.integers(n_cells, size=p.n_individuals - n_systems)
    )
    friendly = random.random(p.n_individuals) < p.initial_friendly_share
    return Landscape(systems, cells, _in_order(homes, owner), friendly)


def balanced_landscape(p: WorldParameters, stream: Streams) -> Landscape:
    """A start whose totals for rich and poor depend neither on the seed nor on the cell count.

    The seed varies the size of each system within its group, and which cell gets what.
    """
    n_systems, n_cells = p.n_social_systems, p.n_cells
    rich = np.arange(n_systems) < round(_RICH_SHARE_OF_SYSTEMS * n_systems)
    size = stream("social systems").uniform(0.75, 1.25, n_systems)

    def shares(rich_share: float) -> Array:
        group = np.where(
            rich, rich_share / (size[rich].sum() or 1), (1 - rich_share) / size[~rich].sum()
        )
        return _scaled(size * group, 1.0)

    systems = _systems(
        p,
        stream,
        population=p.initial_population * shares(p.rich_population_share),
        capital=p.initial_capital * shares(p.rich_capital_share),
        renewable_knowledge=np.full(n_systems, p.initial_knowledge),
    )
    systems["friendly_share"] = np.full(n_systems, p.initial_friendly_share)
    owner = np.sort(np.arange(n_cells) % n_systems)
    counts = np.bincount(owner)
    land = (shares(p.rich_land_share) / counts)[owner]
    random = stream("cells")

    def scatter(spread: float) -> Array:
        """Factors around 1, evenly spaced and shuffled, so each system's mean is exactly 1."""
        ranks = np.concatenate([(random.permutation(n) + 0.5) / n for n in counts])
        return 1 + spread * (2 * ranks - 1)

    cells = {
        "name": _names("C", n_cells),
        "social_system": owner,
        "land_area": p.land_area * land,
        "terrestrial_carbon": p.initial_terrestrial_carbon * land * scatter(0.5),
        "fossil_carbon": p.initial_fossil_carbon * land * scatter(1.0),
        "renewable_productivity": p.renewable_productivity * scatter(1.0),
    }
    return settle_evenly(systems, cells, p.n_individuals, stream("individuals"))


def settle_evenly(
    systems: Columns, cells: Columns, n_individuals: int, random: np.random.Generator
) -> Landscape:
    """Spread individuals evenly over the cells, with each system's friendly share as given."""
    owner = cells["social_system"]
    by_system = np.argsort(owner, kind="stable")
    rank = np.empty_like(owner)
    rank[by_system] = np.arange(len(owner)) - np.searchsorted(owner[by_system], owner[by_system])
    # Systems take turns, so that too few individuals for all cells still leave none empty.
    homes = _in_order(np.resize(np.lexsort((owner, rank)), n_individuals), owner)
    friendly = [
        random.permutation(count) < round(share * count)
        for count, share in zip(np.bincount(owner[homes]), systems["friendly_share"], strict=True)
    ]
    return Landscape(systems, cells, homes, np.concatenate(friendly))


def _systems(p: WorldParameters, stream: Streams, **stocks: Array) -> Columns:
    n, random = p.n_social_systems, stream("initial policies")
    return stocks | {
        "name": _names("S", n),
        "has_subsidy": random.random(n) < p.initial_subsidy_chance,
        "has_tax": random.random(n) < p.initial_tax_chance,
        "has_fossil_ban": np.zeros(n, dtype=bool),
    }


def _names(letter: str, count: int) -> NDArray[Any]:
    return np.array([f"{letter}{number}" for number in range(1, count + 1)], dtype=object)


def _scaled(weights: Array, total: float) -> Array:
    return weights * (total / weights.sum())


def _in_order(homes: IntegerArray, owner: IntegerArray) -> IntegerArray:
    return homes[np.lexsort((homes, owner[homes]))]
