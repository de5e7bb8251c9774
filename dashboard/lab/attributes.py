"""The attributes by which a map or a network can be coloured."""

from collections.abc import Callable, Sequence
from statistics import fmean
from typing import Any, NamedTuple

from abm.core.authorship import name_of
from abm.core.looking import plain_values, value_of
from abm.errors import unknown_name
from dashboard.lab.colours import Scale
from dashboard.lab.shared import declared

#: A name such as "warming" or "bloc.mandate", or a function of the country or person.
type Attribute = str | Callable[[Any], Any]

_TABLES = {
    "country": "cells",
    "bloc": "social_systems",
    "region": "regions",
    "person": "individuals",
}
#: Earth's column says how it is worked out, and not what the first map shows.
_SUPPORT = "People who are willing to pay for climate action"


class Reading(NamedTuple):
    """An attribute, and whose it is."""

    owner: str
    name: str
    unit: str = ""
    meaning: str = ""

    @property
    def key(self) -> str:
        return f"{self.owner}.{self.name}"


class Colouring:
    """The choice of attributes for the agents that are drawn, which are the first of `owners`."""

    def __init__(self, model: Any, owners: Sequence[str], first: Attribute) -> None:
        self.owners = owners
        self.function = first if callable(first) else None
        self.readings = {each.key: each for owner in owners for each in _readings(model, owner)}
        if self.function:
            first = name_of(self.function)
            own = Reading("yours", first)
            self.readings = {own.key: own, **self.readings}
        self.first = str(first)
        self._scales: dict[str, Scale] = {}

    def find(self, wanted: str) -> Reading:
        found = (e for e in self.readings.values() if wanted in (e.key, e.name))
        if reading := next(found, None):
            return reading
        raise unknown_name("attribute", wanted, {each.name for each in self.readings.values()})

    def describe(self, agents: Sequence[Any], wanted: str) -> dict[str, Any]:
        reading = self.find(wanted or self.first)
        if reading.key not in self._scales:
            self._scales[reading.key] = Scale(reading.name, reading.unit)
        is_mean = reading.owner == "person" != self.owners[0]
        caption = " ".join(
            filter(None, (reading.meaning or reading.name, reading.unit and f"({reading.unit})"))
        )
        return self._scales[reading.key].colour(self._values(agents, reading)) | {
            "attribute": reading.key,
            "caption": f"{caption}, as the mean of each bloc's people" if is_mean else caption,
        }

    def menu(self) -> list[list[Any]]:
        """Each owner with the keys and names of its attributes."""
        groups: dict[str, list[list[str]]] = {}
        for each in self.readings.values():
            groups.setdefault(each.owner, []).append([each.key, each.name])
        return [list(each) for each in groups.items()]

    def _values(self, agents: Sequence[Any], reading: Reading) -> list[Any]:
        if self.function and reading.owner == "yours":
            return list(map(self.function, agents))
        if reading.owner == self.owners[0]:
            return [_value(each, reading.name) for each in agents]
        holders = [
            each.cell if reading.owner == "country" else each.social_system for each in agents
        ]
        values = {each: _value_at(each, reading) for each in set(holders)}
        return [values[each] for each in holders]


def _readings(model: Any, owner: str) -> list[Reading]:
    agents = getattr(model, _TABLES[owner])
    columns = declared(model, _TABLES[owner])
    # One of each set of attributes, since a user may give an attribute to some agents alone.
    unlike = {frozenset(vars(each)): each for each in agents}.values()
    names = {name for each in unlike for name in plain_values(each)}
    names |= {"concern"} if hasattr(agents[0], "concern") else set()
    words = {name: (each.unit, each.meaning) for name, each in columns.items()}
    if hasattr(agents[0], "iso3"):
        words["friendly_share"] = "share", _SUPPORT
    return [
        Reading(owner, name, *words.get(name, ()))
        for name in sorted(names - {"name", "iso3", "pos"})
    ]


def _value(agent: Any, name: str) -> Any:
    return value_of(agent, name) if name in vars(agent) or hasattr(type(agent), name) else None


def _value_at(holder: Any, reading: Reading) -> Any:
    if reading.owner != "person":
        return _value(holder.region if reading.owner == "region" else holder, reading.name)
    values = [_value(each, reading.name) for each in holder.individuals]
    values = [each for each in values if each is not None]
    if any(isinstance(each, str) for each in values):
        return max(sorted(set(values)), key=values.count)
    return fmean(values) if values else None
