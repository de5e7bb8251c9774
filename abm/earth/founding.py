"""Building Earth: its continuous world with the paths that drive it, and its agents."""

from typing import TYPE_CHECKING, Any

import numpy as np

from abm.core.errors import warn
from abm.earth import assembly, forcing
from abm.earth.census import Census
from abm.earth.emissions import read_emissions
from abm.earth.government import EarthRegion
from abm.earth.parameters import WORLD_PATHS
from abm.earth.paths import POLICY_YEAR, Knots, yearly_levels
from abm.earth.soundings import Soundings
from abm.engine.steps import Key
from abm.files.text import MAX_PUBLISHED_BYTES, read_bytes
from submodels.compilation import Array, IntegerArray

if TYPE_CHECKING:
    from abm.earth.model import EarthModel


def build_world(model: "EarthModel", region_of: IntegerArray, n_regions: int) -> None:
    p = model.parameters
    data = p.start.economies
    dynamics = model.build_dynamics(
        n_regions, {"system": region_of, "cell": p.start.countries["economy"]}
    )
    # The blocs of one government start at their mean price.
    priced = np.bincount(region_of, data["carbon_price"] * data["fossil_co2"])
    today = (priced / np.bincount(region_of, data["fossil_co2"])).round(9)
    furthest = p.declarations()["horizon"].high or 0  # since the horizon may change in mid-run
    years = np.arange(p.start_year, max(p.end_year, POLICY_YEAR) + furthest + 2.0)
    paths = assembly.trends(p, years) | _policy_paths(model, years, today) | _forcing(model, years)
    dynamics.drive({k: path for k, path in paths.items() if k in dynamics.composition.fields})
    dynamics.start(assembly.starting_values(p, today[region_of]))
    assembly.match_the_record(dynamics, p)


def policy_knots(model: "EarthModel", p: Any) -> dict[Key, list[Knots]]:
    """The paths that these parameters give to the world's settings and to each instrument."""
    given = p.paths()
    if p.club_price == "" or p.club_member == "":
        founding = [(POLICY_YEAR, 1.0)] if p.club_price != "" else ()
        given["club_member"] = [founding] * len(given["club_member"])
    instruments = model.dynamics.composition.instruments
    of_world: dict[Key, list[Knots]] = {("world", to): given[n] for n, to in WORLD_PATHS.items()}
    return of_world | {("region", each.name): given[each.name] for each in instruments}


def _policy_paths(model: "EarthModel", years: Array, prices: Array) -> dict[Key, Array]:
    instruments = model.dynamics.composition.instruments
    today = {("region", each.name): [each.low] * len(prices) for each in instruments}
    today["region", "carbon_price"] = prices.tolist()
    return {
        key: yearly_levels(knots, today.get(key, [0.0]), years)
        for key, knots in policy_knots(model, model.parameters).items()
    }


def _forcing(model: "EarthModel", years: Array) -> dict[Key, Array]:
    p = model.parameters
    if not p.emissions_file:
        return {("world", "other_forcing"): forcing.background(years, p)}
    content = read_bytes(p.emissions_file, MAX_PUBLISHED_BYTES)
    model.input_files["emissions_file"] = content
    given = read_emissions(content, p.emissions_file, p.emissions_scenario)
    co2, other = forcing.from_table(given, p.emissions_file, years, p)
    return {("world", "co2_emissions"): co2, ("world", "other_forcing"): other}


def build_agents(
    model: "EarthModel", names: list[str], region_of: IntegerArray, census: Census, *classes: Any
) -> None:
    bloc_class, country_class, person_class = classes
    start, warming = model.parameters.start, model.warming
    data, countries = start.economies, start.countries
    income = np.bincount(region_of, data["output"]) / np.bincount(region_of, data["population"])
    rich = (income > start.world["output"] / start.world["population"]).tolist()
    model.regions = [EarthRegion(model, i, name, rich[i]) for i, name in enumerate(names)]
    founders = model.dynamics.path(("region", "club_member"))[POLICY_YEAR - start.year]
    for region, founder in zip(model.regions, founders.tolist(), strict=True):
        region.founder = founder

    model.social_systems = []
    for index, (name, democracy, surveyed) in enumerate(
        _rows(data, "name", "democracy", "friendly_share")
    ):
        facts = {"democracy": democracy, "surveyed_share": surveyed}
        region = model.regions[region_of[index]]
        model.social_systems.append(_agent(bloc_class, facts, model, index, name, region))
    model.cells = []
    for index, (name, owner, iso3, forest, ratio, surveyed) in enumerate(
        _rows(countries, "name", "economy", "iso3", "forest", "warming_ratio", "friendly_share")
    ):
        facts = {"iso3": iso3, "forest": forest, "warming_ratio": ratio}
        facts["surveyed_share"] = surveyed
        bloc = model.social_systems[owner]
        model.cells.append(_agent(country_class, facts, model, index, name, bloc))
    # So that the `__init__` of a user's person can ask for their concern.
    friendly = np.bincount(census.system, census.leaning > 0) / np.bincount(census.system)
    model.dynamics.column(("system", "friendly_share"))[:] = friendly
    model.dynamics.fresh = False
    model.soundings = Soundings(model.dynamics, model.social_systems)
    model.individuals = []
    for index, (home, leaning, income, footprint, age) in enumerate(
        _rows(vars(census), "home", "leaning", "income", "footprint", "age")
    ):
        person, country = person_class.__new__(person_class), model.cells[home]
        person.leaning, person.relative_income, person.footprint = leaning, income, footprint
        person.born, person.grew_up_with = start.year - age, country.warming_ratio * warming
        person.history, person._reason = [], person._reason
        person.__init__(model, index, country, leaning > 0)
        model.individuals.append(person)
    model.count_people()
    for bloc in model.social_systems:
        bloc.first_support = bloc.friendly_share
    model.rulebook.win_over()  # a swing, since today's mandates rest on the survey


def leave_to_planners(model: "EarthModel") -> None:
    """Planners start from today's levels whatever the paths say, and the user is told so."""
    if not model.planners:
        return
    p, dynamics, told = model.parameters, model.dynamics, model.idle_parameters()
    paths, regions = p.paths(), [planner.region.index for planner in model.planners]
    for name in (each.name for each in dynamics.composition.instruments if each.planned):
        path = dynamics.path(("region", name))
        path[:, regions] = path[0, regions]
        if name not in told and (given := [each for each in regions if paths[name][each]]):
            who = model.regions[given[0]].name
            warn(
                f"{name} has no effect where a planner governs, as in {who}: use governance=fixed."
            )
    if p.club_price != "" and any(
        year > POLICY_YEAR for each in regions for year, _ in paths["club_member"][each]
    ):
        warn(
            "The years in club_member have no effect where a planner governs, as it joins and "
            "leaves when it likes. For a club that starts late, give club_price a path."
        )
    for step in dynamics.composition.steps:
        unseen = {name for _, name in step.reads} & {"surface_warming", "co2_ppm", "methane_ppb"}
        if unseen and ("system", "harm") in step.writes:
            warn(
                f"Planners see the harm to others only through world.warming, but {step.title} "
                f"reads world.{min(unseen)}. Their mandates will count for too little."
            )


def _rows(columns: Any, *names: str) -> Any:
    return zip(*(columns[name].tolist() for name in names), strict=True)


def _agent(kind: Any, facts: dict[str, Any], *arguments: Any) -> Any:
    """The facts come first, so that the `__init__` of a user's class can read and change them."""
    agent = kind.__new__(kind)
    vars(agent).update(facts)
    agent.__init__(*arguments)
    return agent
