"""What a society's tables have beside the components' columns: dates, names and people."""

from collections.abc import Mapping, Sequence
from typing import Any

from abm.core.declarations import Variable
from abm.core.model import Report

YEAR = Variable("year", "year", "Date; the first row is the initial state")
NAME = Variable("name", "", "Name")
NETWORK = (
    Variable("first", "", "An individual's number, or its label in your own network"),
    Variable("second", "", "The same for an acquaintance"),
)
OWN_VARIABLES = {
    "world": (YEAR,),
    "social_systems": (YEAR, NAME, Variable("region", "", "The region it belongs to")),
    "regions": (YEAR, NAME),
    "cells": (YEAR, NAME, Variable("social_system", "", "Its owner")),
    "individuals": (
        YEAR,
        Variable("name", "", "The individual's number from 0, or its label in your own network"),
        Variable("cell", "", "Home"),
        Variable("friendly", "", "Whether environmentally friendly"),
    ),
    "network": NETWORK,
}


def add_names(
    model: Any, tables: Report, individual_columns: Sequence[str], cell_columns: Sequence[str] = ()
) -> Report:
    """Complete the components' report, with these attributes of the agents if asked for."""
    p, systems, cells = model.parameters, model.social_systems, model.cells
    tables["world"]["year"] = model.year

    def add(table: str, names: Sequence[Any], more: Mapping[str, Sequence[Any]]) -> None:
        tables.setdefault(table, {}).update(more, year=[model.year] * len(names), name=names)

    add("regions", [each.name for each in model.regions], {})
    regions = [each.region.name for each in systems]
    add("social_systems", [each.name for each in systems], {"region": regions})
    if p.record_cells:
        columns = {name: [getattr(each, name) for each in cells] for name in cell_columns}
        owners = [each.social_system.name for each in cells]
        add("cells", [each.name for each in cells], {"social_system": owners, **columns})
    if p.record_individuals:
        people = model.individuals
        columns = {name: [getattr(each, name) for each in people] for name in individual_columns}
        homes = [each.cell.name for each in people]
        add("individuals", model.acquaintances.labels, {"cell": homes, **columns})
    if p.record_network and model.time == 0:
        tables["network"] = model.acquaintances.labelled_links()
    return tables
