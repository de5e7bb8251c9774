"""From parameters and a landscape to the tables and the state vector that the equations use."""

from dataclasses import dataclass

import numpy as np

from abm.world.landscape import Landscape
from abm.world.parameters import WorldParameters
from submodels.climate.carbon_cycle import linear_warming
from submodels.compilation import Array, IntegerArray
from submodels.world import records
from submodels.world.records import Records, Tables

# The mean cell of the published example, for which the productivities are stated.
_REFERENCE_AREA = 1.5e6  # km²
_REFERENCE_FOSSILS = 11.25  # GtC
_LEAST_FOSSILS = 1e-12  # GtC


@dataclass(frozen=True)
class Grouping:
    """The regions: their names, whether each is rich, and the region of each social system."""

    names: list[str]
    rich: list[bool]
    of_system: IntegerArray


def group_regions(p: WorldParameters, landscape: Landscape) -> Grouping:
    """A system or region counts as rich if it has more capital per person than the world."""
    people, capital = landscape.systems["population"], landscape.systems["capital"]

    def is_rich(members: int | IntegerArray) -> bool:
        return bool(
            capital[members].sum() * people.sum()
            > (1 + 1e-9) * capital.sum() * people[members].sum()
        )

    if not p.regions:
        labels = ["world"] * len(people)
    elif "region" in landscape.systems:
        labels = landscape.systems["region"].tolist()
    else:
        labels = ["rich" if is_rich(s) else "poor" for s in range(len(people))]
    names = list(dict.fromkeys(labels))
    of_system = np.array([names.index(label) for label in labels])
    rich = [is_rich(np.flatnonzero(of_system == r)) for r in range(len(names))]
    return Grouping(names, rich, of_system)


def build_tables(p: WorldParameters, landscape: Landscape, grouping: Grouping) -> Tables:
    systems = _systems(p, landscape, grouping)
    constants = np.zeros(1, records.CONSTANTS)
    for name in records.Constants.__annotations__.keys() & type(p).model_fields.keys():
        constants[name] = getattr(p, name)
    constants["total_land_area"] = systems["land_area"].sum()
    constants["lagged_temperature"] = p.temperature == "lagged"
    constants["damage_kind"] = records.DAMAGE_KINDS.index(p.damage)
    return constants, _cells(p, landscape), systems, _regions(p, landscape, grouping, systems)


def _cells(p: WorldParameters, landscape: Landscape) -> Records:
    given = landscape.cells
    cells = np.zeros(len(given["name"]), records.CELL)
    cells["system"] = given["social_system"]
    cells["land_area"] = given["land_area"]
    cells["biomass_productivity"] = p.biomass_productivity
    cells["fossil_productivity"] = p.fossil_productivity
    cells["renewable_productivity"] = given["renewable_productivity"]
    if p.resolution_independent:
        # Potentials are squares. These weights make that of half a cell half that of the whole.
        fossils = np.maximum(given["fossil_carbon"], _LEAST_FOSSILS)
        cells["biomass_productivity"] *= _REFERENCE_AREA / given["land_area"]
        cells["fossil_productivity"] *= _REFERENCE_FOSSILS / fossils
        cells["renewable_productivity"] *= given["land_area"] / _REFERENCE_AREA
    return cells


def _systems(p: WorldParameters, landscape: Landscape, grouping: Grouping) -> Records:
    given, owner = landscape.systems, landscape.cells["social_system"]
    systems = np.zeros(len(given["name"]), records.SYSTEM)
    systems["region"] = grouping.of_system
    systems["land_area"] = np.bincount(owner, landscape.cells["land_area"])
    systems["initial_vegetation"] = np.bincount(owner, landscape.cells["terrestrial_carbon"])
    systems["has_subsidy"] = given["has_subsidy"] | (not p.mandate)
    systems["has_tax"] = given["has_tax"] | (not p.mandate)
    systems["has_fossil_ban"] = given["has_fossil_ban"]
    systems["has_market"] = given.get("has_market", True) & p.market
    return systems


def _regions(
    p: WorldParameters, landscape: Landscape, grouping: Grouping, systems: Records
) -> Records:
    regions = np.zeros(len(grouping.names), records.REGION)
    regions["vulnerability"] = np.where(grouping.rich, p.rich_vulnerability, p.poor_vulnerability)
    if p.regions and "vulnerability" in landscape.systems:
        regions["vulnerability"][grouping.of_system] = landscape.systems["vulnerability"]
    regions["adaptation_effectiveness"] = np.where(
        grouping.rich, p.rich_adaptation_effectiveness, p.poor_adaptation_effectiveness
    )
    land = np.bincount(grouping.of_system, systems["land_area"])
    regions["adaptation_scale"] = p.adaptation_ceiling * land / land.sum()
    return regions


def initial_state(p: WorldParameters, landscape: Landscape, tables: Tables) -> Array:
    state = np.zeros(records.state_size(tables))
    world, cells, systems, _ = records.named_views(state, tables)
    world["atmospheric_carbon"] = p.initial_atmospheric_carbon
    world["ocean_carbon"] = p.initial_ocean_carbon
    warming = p.initial_warming
    if p.temperature == "linear":
        warming = linear_warming(p.initial_atmospheric_carbon, tables[0][0])
    world["lagged_warming"] = world["adapted_warming"] = warming
    for name in ("terrestrial_carbon", "fossil_carbon"):
        cells[name] = landscape.cells[name]
    for name in ("population", "capital", "renewable_knowledge"):
        systems[name] = landscape.systems[name]
    systems["employment"] = 1.0
    return state


def error_scale(tables: Tables) -> Array:
    """For each stock, the size below which the solver controls absolute, not relative, error."""
    scale = np.full(records.state_size(tables), 0.1)
    _, cells, systems, regions = records.named_views(scale, tables)
    cells["terrestrial_carbon"] = cells["fossil_carbon"] = 1 / len(cells)
    systems["population"] = 1e3
    systems["capital"] = systems["renewable_knowledge"] = 1e7
    systems["unsold_goods"] = regions["adaptation_capital"] = 1e12
    return scale
