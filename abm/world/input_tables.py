"""The user's two tables, which replace the random start."""

from typing import Any

import numpy as np

from abm.core.model import ScenarioModel
from abm.errors import unknown_name
from abm.files.table import Column, Table
from abm.files.yardstick import Yardstick
from abm.world import plausibility as earth
from abm.world.landscape import Columns, Landscape, settle_evenly
from abm.world.limits import MAX_REGIONS, check_size
from abm.world.parameters import WorldParameters

SYSTEM_COLUMNS = (
    Column("name", "name", unique=True),
    Column("population", "number", high=1e12, yardstick=earth.POPULATION),
    Column("capital", "number", high=1e18, yardstick=earth.CAPITAL),
    Column("renewable_knowledge", "number", high=1e16, yardstick=earth.KNOWLEDGE),
    Column("friendly_share", "number", high=1),
    Column("has_subsidy", "switch"),
    Column("has_tax", "switch"),
    Column("has_fossil_ban", "switch"),
    Column("region", "name", required=False),
    Column("vulnerability", "number", high=10, required=False),
    Column("has_market", "switch", required=False),
)
CELL_COLUMNS = (
    Column("name", "name", unique=True),
    Column("social_system", "name"),
    Column("land_area", "number", low=1e-3, high=1e10, yardstick=earth.LAND_AREA),
    Column("terrestrial_carbon", "number", high=1e5, yardstick=earth.TERRESTRIAL_CARBON),
    Column("fossil_carbon", "number", high=1e5, yardstick=earth.FOSSIL_CARBON),
    Column("renewable_productivity", "number", high=1e-10, yardstick=earth.RENEWABLE_PRODUCTIVITY),
)


def read_landscape(model: ScenarioModel[WorldParameters]) -> Landscape:
    systems = model.read_table("social_systems_file", SYSTEM_COLUMNS)
    cells = model.read_table("cells_file", CELL_COLUMNS)
    owner = _owners(systems, cells)
    check_size(model.parameters, len(systems.row_numbers), len(cells.row_numbers))
    _check_regions(systems)
    _check_rows(systems, "capital", "population", "per person", earth.CAPITAL_PER_PERSON)
    _check_rows(cells, "terrestrial_carbon", "land_area", "per km²", earth.CARBON_DENSITY)
    return settle_evenly(
        _arrays(systems),
        _arrays(cells) | {"social_system": np.array(owner)},
        model.parameters.n_individuals,
        model.stream("individuals"),
    )


def _owners(systems: Table, cells: Table) -> list[int]:
    """The position of each cell's social system."""
    positions = {name: position for position, name in enumerate(systems.columns["name"])}
    for row, name in enumerate(cells.columns["social_system"]):
        if name not in positions:
            raise cells.error(
                row, "social_system", str(unknown_name("social system", name, positions))
            )
    owner = [positions[name] for name in cells.columns["social_system"]]
    if landless := set(positions.values()) - set(owner):
        row = min(landless)
        name = systems.columns["name"][row]
        raise systems.error(row, "name", f"{name!r} has no cell in {cells.source}; it needs one.")
    return owner


def _check_regions(systems: Table) -> None:
    columns = systems.columns
    if "vulnerability" in columns and "region" not in columns:
        raise systems.error(0, "vulnerability", "it belongs to a region, so add a region column.")
    vulnerability_of: dict[str, Any] = {}
    for row, region in enumerate(columns.get("region", [])):
        value = columns["vulnerability"][row] if "vulnerability" in columns else None
        if (first := vulnerability_of.setdefault(region, value)) != value:
            problem = f"{value:g} differs from {first:g}, given above for region {region!r}."
            raise systems.error(row, "vulnerability", problem)
        if len(vulnerability_of) > MAX_REGIONS:
            raise systems.error(row, "region", f"there may be at most {MAX_REGIONS} regions.")


def _check_rows(table: Table, stock: str, size: str, per: str, yardstick: Yardstick) -> None:
    """Warn of the first row whose two columns do not fit each other, if their totals were sound."""
    if {stock, size} & table.doubted:
        return
    rows = zip(table.row_numbers, table.columns[stock], table.columns[size], strict=True)
    for number, amount, divisor in rows:
        if amount and divisor and (doubt := yardstick.doubt(f"{stock} {per} is", amount / divisor)):
            table.warn(f"{table.source}, row {number}: {doubt} Check {stock} and {size} there.")
            return


def _arrays(table: Table) -> Columns:
    return {
        name: np.array(values, dtype=object if isinstance(values[0], str) else None)
        for name, values in table.columns.items()
    }
