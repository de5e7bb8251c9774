"""What a society's tables have beside the components' columns: dates, names and people."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import attrgetter
from typing import Any

from abm.core.authorship import users_classes
from abm.core.declarations import Variable
from abm.core.looking import plain_values, undisturbed, value_of
from abm.core.model import Report
from abm.errors import InputError, shown

YEAR = Variable("year", "year", "Date; the first row is the initial state")
NAME = Variable("name", "", "Name")
NETWORK = (
    Variable("first", "", "An individual's number, or its label in your own network"),
    Variable("second", "", "The same for an acquaintance"),
)
DEGREE = Variable("degree", "people", "The number of their acquaintances")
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
        DEGREE,
    ),
    "network": NETWORK,
}


#: By column: the name of an individual's attribute or method, or a function of the individual.
type AgentReporters = Mapping[str, str | Callable[[Any], Any]]


def reporters_for(model: Any, given: AgentReporters) -> dict[str, Callable[[Any], Any]]:
    """For each column of `individuals`: the built-in ones, then the attributes that a user's class
    gives to everyone, then those `given`.
    """
    people = model.individuals
    if not isinstance(given, Mapping) or not all(isinstance(name, str) for name in given):
        raise InputError(f'agent_reporters is {shown(given)}, not a dict such as {{"a": "age"}}.')
    columns: dict[str, Any] = {each.name: each.name for each in model.own_variables["individuals"]}
    if own := users_classes(type(people[0])):
        with undisturbed(model):
            names = [n for n in plain_values(people[0], own) if n not in model._usual_attributes]
            columns |= {n: n for n in names if all(hasattr(each, n) for each in people)}
    columns |= {"name": _label, "cell": attrgetter("cell.name")}
    for name, reporter in given.items():
        if name in ("year", "name"):
            raise InputError(f"agent_reporters has {name}, which labels the rows. Rename it.")
        if not callable(reporter) and not hasattr(people[0], str(reporter)):
            kind = type(people[0]).__name__
            raise InputError(f"agent_reporters has {shown(reporter)}, which a {kind} lacks.")
    return {
        name: each if callable(each) else partial(value_of, name=each)
        for name, each in (columns | dict(given)).items()
        if name != "year"
    }


def _label(person: Any) -> int | str:
    return person.model.acquaintances.labels[person.index]


def add_names(model: Any, tables: Report, cell_columns: Sequence[str] = ()) -> Report:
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
        with undisturbed(model):
            reporters = model.datacollector.agent_reporters.items()
            columns = {name: list(map(read, model.individuals)) for name, read in reporters}
        add("individuals", columns["name"], columns)
    if p.record_network and model.time == 0:
        tables["network"] = model.acquaintances.labelled_links()
    return tables
