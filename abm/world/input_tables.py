"""The user's two tables, which replace the random start."""

from typing import Any

import numpy as np

from abm.core.errors import unknown_name
from abm.core.model import ScenarioModel
from abm.files.table import Column, Table
from abm.world.landscape import Columns, Landscape, settle_evenly
from abm.world.limits import MAX_REGIONS, check_size
from abm.world.parameters import WorldParameters

SYSTEM_COLUMNS = (
    Column("name", "name", unique=True),
    Column("population", "number", high=1e12),
    Column("capital", "number", high=1e18),
    Column("renewable_knowledge", "number", high=1e16),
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
    Column("land_area", "number", low=1e-3, high=1e10),
    Column("terrestrial_carbon", "number", high=1e5),
    Column("fossil_carbon", "number", high=1e5),
    Column("renewable_productivity", "number", high=1e-10),
)


def read_landscape(model: ScenarioModel[WorldParameters]) -> Landscape:
    systems = model.read_table("social_systems_file", SYSTEM_COLUMNS)
    cells = model.read_table("cells_file", CELL_COLUMNS)
    owner = _owners(systems, cells)
    check_size(model.parameters, len(systems.row_numbers), len(cells.row_numbers))
    _check_regions(systems)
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


def _arrays(table: Table) -> Columns:
    return {
        name: np.array(values, dtype=object if isinstance(values[0], str) else None)
        for name, values in table.columns.items()
    }
