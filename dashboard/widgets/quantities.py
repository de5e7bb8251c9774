"""Output columns in the units that people use."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import pandas as pd

from abm.core.declarations import Variable
from abm.core.registry import model_class
from dashboard.shell.own_earth import OwnEarth
from dashboard.shell.runs import Run
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

#: By declared unit: the unit shown, and how many of the declared make one of it.
_EVERYDAY = {
    "K": ("°C", 1.0),
    "share": ("%", 0.01),
    "share of output": ("% of output", 0.01),
    "share of workers": ("% of workers", 0.01),
    "share of capital": ("% of capital", 0.01),
    "share of maximum": ("% of the maximum", 0.01),
    "goods/person/yr": ("thousand $ per person a year", 1.0),
    "energy": ("million units of energy", 1e6),
    "people": ("billion people", 1e9),
    "people/yr": ("million people a year", 1e6),
    "$": ("trillion $", 1e12),
    "$/yr": ("trillion $ a year", 1e12),
    "$/(person yr)": ("$ per person a year", 1.0),
    "$/GtC": ("$ per tonne of CO₂", TONNES_OF_CO2_PER_GTC),
    "GJ/yr": ("EJ a year", 1e9),
    "GtC": ("billion tonnes of carbon", 1.0),
    "GtC/yr": ("billion tonnes of carbon a year", 1.0),
    "Gt CO2/yr": ("billion tonnes of CO₂ a year", 1.0),
    "Mt/yr": ("million tonnes a year", 1.0),
    "EJ/yr": ("EJ a year", 1.0),
    "$/t CO2": ("$ per tonne", 1.0),
    "$/GJ": ("$ per GJ", 1.0),
}
_OF_OUTPUT = ("damage_share", "policy_cost_share", "levy_loss_share", "adaptation", "climate_fund")

#: Headings in the menu of charts; the first that fits a column's name is taken.
_TOPICS = {
    "Energy": "energy|renewable|fossil_(use|ext|rem|prod|inv)|efficiency",
    "Climate and carbon": "carbon|emissions|ppm|warming|uptake|damage|impact|adaptation",
    "People and policy": "population|friendly|wel|utility|migration|coverage|tax|subsidy",
    "Economy": "",
}


def everyday(model: str, unit: str) -> tuple[str, float]:
    """The unit shown for a declared one, and how many of the declared make one of it."""
    if unit == "people" and model == "susclime":  # its regions are scale models
        return unit, 1.0
    if unit == "GtC/yr" and model == "world":  # its tax is per tonne of CO₂
        return _EVERYDAY["Gt CO2/yr"][0], 1e9 / TONNES_OF_CO2_PER_GTC
    return _EVERYDAY.get(unit, (unit, 1.0))


@dataclass(frozen=True)
class Quantity:
    table: str
    column: str
    title: str
    unit: str
    meaning: str = ""
    divisor: float = 1.0

    def of(self, run: Run, name: str | None = None) -> pd.Series:
        """Its values by year, in `unit`."""
        return run.series(self.column, self.table, name).astype(float) / self.divisor

    def names(self, run: Run) -> Sequence[str | None]:
        """Who has one: the regions, say, or `None` for the world."""
        return [None] if self.table == "world" else run.names(self.table)


@cache
def quantity(model: str, key: str, title: str = "") -> Quantity:
    """The column that a key such as `world.warming` names."""
    table, column = key.split(".")
    declared = next(each for each in model_class(model).variables[table] if each.name == column)
    return _described(model, table, declared, title)


def own_quantities(own: OwnEarth | None, *tables: str) -> dict[str, Quantity]:
    """The columns that a user's Earth adds to these tables, by key."""
    usual = model_class("earth").variables
    return {
        f"{table}.{each.name}": _described("earth", table, each, "")
        for table in tables
        for each in (own.outline().variables[table] if own else ())
        if all(each.name != known.name for known in usual[table])
    }


def _described(model: str, table: str, declared: Variable, title: str) -> Quantity:
    column = declared.name
    unit, divisor = everyday(model, declared.unit or "ratio")
    if not declared.unit and "_share" in column:
        unit, divisor = _EVERYDAY["share"]
    elif model == "earth" and column in _OF_OUTPUT:
        unit = "% of output"
    title = title or declared.title + ("" if table == "world" else ", by region")
    return Quantity(table, column, title, unit, declared.meaning, divisor)


def topic(charted: Quantity) -> str:
    heading = next(name for name, words in _TOPICS.items() if re.search(words, charted.column))
    return heading if charted.table == "world" else f"{heading}, by region"


def quantities(
    model: str, tables: Sequence[str], featured: Mapping[str, str]
) -> dict[str, Quantity]:
    """Every column of these tables by key, the featured ones first and under their own titles."""
    keys = [
        f"{table}.{variable.name}"
        for table in tables
        for variable in model_class(model).variables.get(table, ())
        if variable.name not in ("year", "name")
    ]
    return {key: quantity(model, key, featured.get(key, "")) for key in [*featured, *keys]}
