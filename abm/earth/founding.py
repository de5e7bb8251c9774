"""The yearly paths that drive Earth: trends, policies, and the forcing that it does not make."""

import numpy as np

from abm.earth import assembly, forcing
from abm.earth.emissions import read_emissions
from abm.earth.parameters import WORLD_PATHS, EarthParameters
from abm.earth.paths import POLICY_YEAR, Knots, yearly_levels
from abm.engine.steps import Key
from submodels.compilation import Array, IntegerArray


def todays_prices(p: EarthParameters, region_of: IntegerArray) -> Array:
    """By region, in $/t. The blocs of one government start at their mean price."""
    data = p.start.economies
    priced = np.bincount(region_of, data["carbon_price"] * data["fossil_co2"])
    return (priced / np.bincount(region_of, data["fossil_co2"])).round(9)


def are_rich(p: EarthParameters, region_of: IntegerArray) -> list[bool]:
    """Whether each region has more output per person than the world."""
    data, world = p.start.economies, p.start.world
    income = np.bincount(region_of, data["output"]) / np.bincount(region_of, data["population"])
    return (income > world["output"] / world["population"]).tolist()


def yearly_paths(p: EarthParameters, prices: Array, emissions: bytes | None) -> dict[Key, Array]:
    """A row for each year that a planner may look at. `emissions` is what `emissions_file` has."""
    furthest = p.declarations()["horizon"].high or 0  # since the horizon may change in mid-run
    years = np.arange(p.start_year, max(p.end_year, POLICY_YEAR) + furthest + 2.0)
    paths = assembly.trends(p, years)
    today = {("region", each.name): [each.low] * len(prices) for each in p.instruments()}
    today["region", "carbon_price"] = prices.tolist()
    for key, knots in policy_knots(p).items():
        paths[key] = yearly_levels(knots, today.get(key, [0.0]), years)
    if emissions is None:
        return paths | {("world", "other_forcing"): forcing.background(years, p)}
    given = read_emissions(emissions, p.emissions_file, p.emissions_scenario)
    co2, other = forcing.from_table(given, p.emissions_file, years, p)
    return paths | {("world", "co2_emissions"): co2, ("world", "other_forcing"): other}


def policy_knots(p: EarthParameters) -> dict[Key, list[Knots]]:
    """The paths that these parameters give to the world's settings and to each instrument."""
    given = p.paths()
    if p.club_price == "" or p.club_member == "":
        founding = [(POLICY_YEAR, 1.0)] if p.club_price != "" else ()
        given["club_member"] = [founding] * len(given["club_member"])
    of_world: dict[Key, list[Knots]] = {("world", to): given[n] for n, to in WORLD_PATHS.items()}
    return of_world | {("region", each.name): given[each.name] for each in p.instruments()}
