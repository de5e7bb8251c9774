"""Drawing Earth's individuals and their network. Draws are stratified, so that a hundred people
have their bloc's countries, opinions, incomes and ages about as well as a hundred can.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.special import logit, ndtri

from abm.earth.parameters import EarthParameters
from abm.society.network import Acquaintances
from submodels.compilation import Array, IntegerArray
from submodels.society.life_table import steady_ages
from submodels.society.network import block_model_edges

_COMPATRIOTS = 0.6  # of the acquaintances in one's own social system


@dataclass(frozen=True)
class Census:
    """An entry per individual; if drawn, in the order of social systems and then of countries."""

    home: IntegerArray
    system: IntegerArray
    leaning: Array
    #: Both relative to the mean of the social system.
    income: Array
    footprint: Array
    age: Array

    def friendly_shares(self) -> Array:
        """By social system."""
        return np.bincount(self.system, self.leaning > 0) / np.bincount(self.system)


def take_census(p: EarthParameters, random: np.random.Generator) -> Census:
    n_systems = len(p.start.economies["name"])
    systems = np.arange(n_systems)
    return _describe(p, systems, _spread(p, systems, p.headcount // n_systems, random), random)


def census_of(
    p: EarthParameters, system: IntegerArray, home: IntegerArray, random: np.random.Generator
) -> Census:
    """For individuals who have their social systems, and their countries unless those are below 0.

    It keeps their order. If they are placed as `take_census` would, the two agree.
    """
    home, sizes, parts, rows = home.copy(), np.bincount(system), [], []
    for index in range(len(sizes)):
        homeless = np.flatnonzero((system == index) & (home < 0))
        home[homeless] = _spread(p, np.array([index]), len(homeless), random)[0]
    order = np.lexsort((home, system))
    for size in np.unique(sizes).tolist():
        rows.append(order[sizes[system[order]] == size])
        systems = np.flatnonzero(sizes == size)
        parts.append(vars(_describe(p, systems, home[rows[-1]].reshape(-1, size), random)))
    back = np.argsort(np.concatenate(rows))
    return Census(*(np.concatenate([each[name] for each in parts])[back] for name in parts[0]))


def _spread(
    p: EarthParameters, systems: IntegerArray, size: int, random: np.random.Generator
) -> IntegerArray:
    """Countries for a row of people per system: evenly spaced on their populations, end to end."""
    countries, economies = p.start.countries, p.start.economies
    order = np.argsort(countries["economy"], kind="stable")
    shares = (countries["population"] / economies["population"][countries["economy"]])[order]
    points = (np.arange(size) + random.uniform(0.01, 0.99, (len(systems), 1))) / max(size, 1)
    return order[np.searchsorted(np.cumsum(shares), points + systems[:, np.newaxis])]


def _describe(
    p: EarthParameters, systems: IntegerArray, home: IntegerArray, random: np.random.Generator
) -> Census:
    """Draw the people who live in `home`, which has a row for each of `systems`."""
    countries, economies = p.start.countries, p.start.economies
    n_systems, size = home.shape

    def quantiles() -> Array:
        ranks = random.permuted(np.tile(np.arange(size), (n_systems, 1)), axis=1)
        return (ranks + 0.5) / size

    # The friendly are spaced in the same way, and each side's leanings spread from mild to firm.
    surveyed = countries["friendly_share"][home]
    so_far = np.floor(np.cumsum(surveyed, axis=1) + random.random((n_systems, 1)))
    friendly = np.diff(so_far, axis=1, prepend=0) > 0
    rank = (random.random(home.shape) + friendly).argsort(axis=1).argsort(axis=1)
    others = size - friendly.sum(axis=1, keepdims=True)
    firmness = np.where(friendly, rank - others + 0.5, rank + 0.5)
    firmness /= np.where(friendly, size - others, others)
    doubt = np.where(friendly, surveyed * firmness, surveyed + (1 - surveyed) * firmness)

    income = (countries["output"] / countries["population"])[home]
    income = _relative(income * np.exp(p.income_spread * ndtri(quantiles())))
    growth = np.log(economies["population"] / economies["population_10_before"]) / 10
    mean_income = economies["output"] / economies["population"]
    of_systems = zip(quantiles(), mean_income[systems], growth[systems], strict=True)
    ages = [steady_ages(*each) for each in of_systems]
    return Census(
        home.ravel(),
        np.repeat(systems, size),
        (logit(surveyed) - logit(doubt)).ravel(),
        income.ravel(),
        _relative(income**p.footprint_elasticity).ravel(),
        np.concatenate(ages),
    )


def _relative(values: Array) -> Array:
    return values / values.mean(axis=1, keepdims=True)


def draw_network(
    p: EarthParameters, census: Census, stream: Callable[[str], np.random.Generator]
) -> Acquaintances:
    """Mostly compatriots, then others of the social system; and more among the like-minded."""
    random, friendly = stream("network"), census.leaning > 0
    disagreeing = 2 * friendly.mean() * (1 - friendly.mean())
    home = 1 - p.abroad_share
    first, second = block_model_edges(
        census.home,
        census.system,
        p.mean_degree / (1 - p.homophily * disagreeing),
        (_COMPATRIOTS * home, (1 - _COMPATRIOTS) * home, p.abroad_share),
        random,
    )
    kept = (friendly[first] == friendly[second]) | (random.random(len(first)) >= p.homophily)
    return Acquaintances(len(friendly), first[kept], second[kept])
