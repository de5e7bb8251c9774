"""One agent: its attributes, the terms of its rules, and its history."""

import math
from collections.abc import Callable, Sequence
from itertools import islice
from typing import Any

import solara
from mesa.visualization.utils import force_update

from abm.core.attributes import Fixed
from abm.core.looking import plain_values
from abm.core.policy import PolicyAgent
from abm.core.user_code import explained
from abm.errors import InputError, shown
from dashboard.lab.live import Messages
from dashboard.lab.rule_terms import rules_of
from dashboard.lab.shared import chosen, chosen_agent, declared, events_of, show, text_of
from submodels.engine.component import Quantity

_MOST_ROWS = 8
_LISTS = {
    "individuals": "Person",
    "cells": "Country",
    "social_systems": "Bloc",
    "regions": "Region",
}
_HIDDEN = ("name", "iso3", "pos", "model_name", "year")
#: They say where the agent belongs in the model's tables.
_STRUCTURE = ("rich", "founder", "may_join", "is_directed")


@solara.component_vue("inspector.vue", vuetify=False)
def _Card(
    error: str = "",
    said: Sequence[str] = (),
    title: str = "",
    kin: Sequence[Any] = (),
    peers: Sequence[Any] = (),
    current: int = 0,
    rules: Sequence[Any] = (),
    rows: Sequence[Any] = (),
    story: Sequence[Any] = (),
    event_pick: Callable[[int], None] | None = None,
    event_edit: Callable[[Any], None] | None = None,
) -> None:
    """See `inspector.vue`."""


@solara.component
def Inspector(model: Any, on_edit: Callable[[str], None] | None = None) -> None:
    """The agent that was clicked last, in the map, the network or here.

    A value that is typed over an attribute acts at once. `on_edit` is given that as Python.
    """
    messages = solara.use_memo(Messages, [model, chosen.value])
    agent = chosen_agent(model)
    kin = _kin(agent)
    peers = solara.use_memo(lambda: [[e.unique_id, _name(e)] for e in _peers(agent)], [agent])

    def describe() -> dict[str, Any]:
        columns = declared(model, _list_of(agent))
        rows = [
            [name, text_of(value), *_declaration(columns.get(name)), _editor(agent, name, value)]
            for name, value in _attributes(agent).items()
        ]
        try:
            rules, failure = rules_of(agent), ""
        except Exception as error:  # the attributes are what shows why a user's rule failed
            rules, failure = [], explained(error)
        return {
            "said": list(filter(None, [failure, messages.error, *messages.notes])),
            "title": type(agent).__name__,
            "kin": [[each.unique_id, label] for label, each in kin.items()],
            "peers": peers,
            "current": agent.unique_id,
            "rules": rules,
            "rows": rows,
            "story": _story(agent),
        }

    def edit(change: Sequence[Any]) -> None:
        messages.notes = []
        with messages.caught():
            name, typed = change
            old = _attributes(agent)[name]
            if not _editor(agent, name, old) or not model.running:
                raise InputError(
                    f"{name} cannot be changed{'' if model.running else ' after the run'}."
                )
            setattr(agent, name, value := _like(old, name, typed))
            if on_edit:
                on_edit(f"{_address(agent)}.{name} = {value!r}")
        force_update()

    show(_Card, model, describe, pick=lambda number: chosen.set(int(number)), edit=edit)


def _attributes(agent: Any) -> dict[str, Any]:
    """Its own, then what its class works out, then what only its row of the tables has."""
    found, table = plain_values(agent), agent.model.datacollector.tables.get(_list_of(agent), {})
    if table.get("name") and hasattr(agent, "name") and _list_of(agent) != "cells":
        members = getattr(agent.model, _list_of(agent))
        row = members.index(agent) - len(members)
        found |= {name: column[row] for name, column in table.items() if not hasattr(agent, name)}
    return {name: each for name, each in found.items() if name not in _HIDDEN}


def _declaration(column: Any) -> tuple[str, str]:
    return (column.unit, column.meaning) if column else ("", "")


def _editor(agent: Any, name: str, value: Any) -> str:
    """The kind of field with which the attribute can be changed; empty if it cannot."""
    found = getattr(type(agent), name, None)
    if name in getattr(agent, "_held_elsewhere", ()):
        field = agent.model.dynamics.composition.fields[agent._entity, name]
        can_change = not isinstance(field, Quantity)
    elif isinstance(found, property):
        can_change = found.fset is not None and name not in ("friendly_share", "n_friendly")
    else:
        is_plain = name in vars(agent) or isinstance(found, int | float | str)
        can_change = is_plain and not isinstance(found, Fixed) and name not in _STRUCTURE
    return ("switch" if isinstance(value, bool) else "text") if can_change else ""


def _like(old: Any, name: str, typed: Any) -> Any:
    """What was typed, as a value of the old one's kind."""
    if isinstance(old, bool | str):
        return type(old)(typed)
    try:
        number = float(typed)
    except ValueError:
        number = math.nan
    if not math.isfinite(number):
        raise InputError(f"{name} is {shown(typed)}, but must be a number such as 0.5.")
    return int(number) if isinstance(old, int) and number.is_integer() else number


def _list_of(agent: Any) -> str:
    """The model's list that holds it, which is also the name of its table; empty if none does."""
    for name in _LISTS:
        members = getattr(agent.model, name, [])
        if len(members) and type(members[0]) is type(agent):
            return name
    return ""


def _address(agent: Any) -> str:
    """How a program finds it."""
    model = agent.model
    if isinstance(agent, PolicyAgent):
        return f"{_address(agent.region)}.policy_agent"
    if name := _list_of(agent):
        return f"model.{name}[{getattr(model, name).index(agent)}]"
    held = next((name for name, each in vars(model).items() if each is agent), None)
    return f"model.{held}" if held else f"model.agents[{list(model.agents).index(agent)}]"


def _name(agent: Any) -> str:
    if isinstance(agent, PolicyAgent):
        return agent.region.name
    if hasattr(agent, "acquaintances"):
        return f"Person {agent.index}, {agent.cell.name}"
    return str(getattr(agent, "name", f"{type(agent).__name__} {agent.unique_id}"))


def _peers(agent: Any) -> list[Any]:
    """Those whom the menu offers in its place: its kind, or for a person some of their bloc."""
    if hasattr(agent, "acquaintances"):
        return list(dict.fromkeys([*agent.social_system.individuals[:300], agent]))
    if isinstance(agent, PolicyAgent):
        return [each.policy_agent for each in agent.model.regions]
    return sorted(
        dict.fromkeys([*islice(agent.model.agents_by_type[type(agent)], 300), agent]), key=_name
    )


def _kin(agent: Any) -> dict[str, Any]:
    """One agent of each kind, as near to this one as there is."""
    model, kin = agent.model, {}
    region = getattr(getattr(agent, "social_system", agent), "region", agent)
    if hasattr(model, "individuals"):
        region = region if region in model.regions else model.regions[0]
        system = getattr(agent, "social_system", agent)
        system = system if system in model.social_systems else region.social_systems[0]
        person = agent if hasattr(agent, "acquaintances") else system.individuals[0]
        cell = agent if _list_of(agent) == "cells" else person.cell
        if cell is agent:
            person = next((each for each in system.individuals if each.cell is cell), person)
        on_earth = hasattr(cell, "iso3")
        kin = {"Person": person, "Country" if on_earth else "Cell": cell, "Bloc": system}
    if regions := getattr(model, "regions", ()):
        region = region if region in regions else regions[0]
        kin |= {"Region": region, "Government": region.policy_agent}
    known = {type(each) for each in kin.values()}
    others = ((kind, group) for kind, group in model.agents_by_type.items() if len(group))
    return kin | {
        kind.__name__: agent if type(agent) is kind else next(iter(group))
        for kind, group in others
        if kind not in known and not issubclass(kind, PolicyAgent)
    }


def _story(agent: Any) -> list[list[Any]]:
    """Its latest turns, or the events of its bloc or region."""
    if hasattr(agent, "acquaintances"):
        turns = reversed(getattr(agent, "history", [])[-_MOST_ROWS:])
        sides = {True: "Supports climate action.", False: "Does not support it."}
        return [
            [int(e.year), f"{sides[e.friendly]} {e.reason}"] for e in turns if hasattr(e, "reason")
        ]
    holder = (
        agent.region if isinstance(agent, PolicyAgent) else getattr(agent, "social_system", agent)
    )
    own = (each for each in events_of(agent.model) if each["name"] == getattr(holder, "name", ""))
    return [[int(each["year"]), each["detail"]] for each in islice(own, _MOST_ROWS)]
