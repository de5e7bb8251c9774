"""Decisions given in advance: `China 2025: carbon_price=100, dividend=1; China 2040: planner`.

Unlike a path, a decision is unknown to everyone until its year. So it can repeat a game.
"""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from abm.core.policy import Decision, Instrument
from abm.earth.names import region_name
from abm.earth.paths import POLICY_YEAR
from abm.errors import InputError, shown, unknown_name

if TYPE_CHECKING:
    from abm.earth.model import EarthModel

FIRST_DECISION = POLICY_YEAR - 1
_HANDED_BACK = "planner"
_FORM = "NAME YEAR: instrument=level, ... or NAME YEAR: planner"

#: Levels by year and region. `None` hands the region back to its own policy agent.
type Decisions = dict[tuple[int, str], Mapping[str, float] | None]


def read_decisions(
    text: str, regions: Sequence[str], instruments: Sequence[Instrument], interval: int
) -> Decisions:
    found: Decisions = {}
    for part in filter(None, map(str.strip, text.split(";"))):
        if not (match := re.fullmatch(r"([^:]+)\s([0-9]{4})\s*:([^:]+)", part)):
            raise InputError(f"decisions has {shown(part)}, but each must be {_FORM}.")
        given, year = match[1].strip(), int(match[2])
        region = region_name("decisions", given, regions)
        if year < FIRST_DECISION or (year - FIRST_DECISION) % interval:
            raise InputError(
                f"decisions has the year {year}, but governments decide in {FIRST_DECISION} and "
                f"then every {interval} years (planning_interval)."
            )
        if (key := (year, region)) in found:
            raise InputError(f"decisions has two for {key[1]} in {year}.")
        found[key] = None if match[3].strip() == _HANDED_BACK else _levels(match[3], instruments)
    return found


def _levels(text: str, instruments: Sequence[Instrument]) -> dict[str, float]:
    known, levels = {each.name: each for each in instruments}, {}
    for item in text.split(","):
        name, _, number = map(str.strip, item.partition("="))
        if name not in known:
            raise InputError(f"decisions: {unknown_name('instrument', name, known)}")
        if name in levels:
            raise InputError(f"decisions names {name} twice in one decision.")
        low, high = known[name].low, known[name].high
        try:
            levels[name] = float(number)
        except ValueError:
            levels[name] = np.nan
        if not low <= levels[name] <= high:
            raise InputError(
                f"decisions has {name}={shown(number)}, but it must be from {low:g} to {high:g}."
            )
    return levels


def write_decisions(decisions: Decisions) -> str:
    """The text from which `read_decisions` gets the very same numbers."""
    return "; ".join(
        f"{name} {year}: "
        + (", ".join(f"{k}={v!r}" for k, v in levels.items()) if levels else _HANDED_BACK)
        for (year, name), levels in decisions.items()
    )


def carry_out_decisions(model: "EarthModel") -> None:
    """Those of this year. Like a plan, each is phased in by the next decision; then it is held."""
    year = round(model.year)
    for region in model.regions:
        levels = model.given_decisions.get((year, region.name))
        if (year, region.name) in model.given_decisions:
            region.is_directed = levels is not None
        if region.is_directed:
            region.decisions[model.year] = Decision(levels or {}, "The decision was given.")
        if levels:
            _phase_in(model, region, levels)


def _phase_in(model: "EarthModel", region: Any, levels: Mapping[str, float]) -> None:
    dynamics = model.dynamics
    dynamics.catch_up()
    row = round(dynamics.time)
    ahead = np.arange(len(dynamics.paths) - row)
    for each in region.instruments:
        path = dynamics.path(("region", each.name))[row:, region.index]
        if each.name in levels:
            span = (0, model.parameters.planning_interval)
            path[:] = np.interp(ahead, span, (path[0], levels[each.name]))
