"""Levels over time, as users write them: `100`, `2030:90,2050:210` or `China=2030:50; 20`."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from abm.core.declarations import Declaration
from abm.earth.names import means_all, region_name
from abm.errors import InputError, shown
from submodels.compilation import Array

#: The first year in which a new policy acts. Until the year before, today's hold.
POLICY_YEAR = 2026
_FIRST_YEAR, _LAST_YEAR = 1900, 3000
_PUNCTUATION = (
    "Put commas between years, and semicolons between regions: China=2030:50,2050:90; 20."
)

#: Years and their levels. It is empty for today's level.
type Knots = Sequence[tuple[int, float]]


def read_paths(declared: Declaration, given: float | str, regions: Sequence[str]) -> list[Knots]:
    """The knots of each region, or an `InputError`. With no regions, the one path of the world."""
    found = {
        name: _from_policy_year(each) for name, each in _read(declared, given, regions).items()
    }
    return [found.get(name, found.get("", ())) for name in regions or [""]]


def path_cautions(declared: Declaration, given: float | str, regions: Sequence[str]) -> list[str]:
    found, cautions = _read(declared, given, regions), []
    if past := [year for each in found.values() for year, _ in each if year < POLICY_YEAR]:
        cautions.append(
            f"{declared.name} has years that are past, from {min(past)}. Today's levels hold until "
            f"{POLICY_YEAR - 1}, and the path is followed from {POLICY_YEAR}."
        )
    for (name, first), (other, second) in pairwise(found.items()):
        if (
            not other
            and len(first) == len(second) == 1
            and POLICY_YEAR < first[0][0] < second[0][0]
        ):
            cautions.append(
                f"In {declared.name}, the level of {second[0][0]} is for all regions but {name}. "
                "If it continues that path, put a comma before it, and no semicolon."
            )
    return cautions


def _read(declared: Declaration, given: float | str, regions: Sequence[str]) -> dict[str, Knots]:
    """The knots as they are written, by region; an empty name stands for all others."""
    parts = list(filter(str.strip, str(given).split(";")))
    if len(parts) > 1 and all(":" in each and "=" not in each for each in parts):
        parts = [",".join(parts)]  # with no region named, semicolons can only part years
    found: dict[str, Knots] = {}
    for part in parts:
        name, _, path = (each.strip() for each in part.rpartition("="))
        if "=" in name or name.isdecimal():
            raise InputError(f"{declared.name} has {shown(part.strip())}. {_PUNCTUATION}")
        if not name or means_all(name, regions):
            name = ""
        elif not regions:
            raise InputError(f"{declared.name} is one path for the world, but names {shown(name)}.")
        else:
            name = region_name(declared.name, name, regions)
        if name in found:
            raise InputError(
                f"{declared.name} has two paths for {name or 'all regions'}. {_PUNCTUATION}"
            )
        found[name] = _knots(declared, path)
    return found


def _knots(declared: Declaration, path: str) -> Knots:
    assert declared.low is not None and declared.high is not None
    points = path.removesuffix(",").split(",") if ":" in path else [f"{POLICY_YEAR}:{path}"]
    try:
        knots = [(int(year), float(level)) for year, level in (each.split(":") for each in points)]
    except ValueError:
        raise InputError(
            f"{declared.name} has {shown(path)}, but must be {declared.allowed}."
        ) from None
    earliest = _FIRST_YEAR
    for year, level in knots:
        if not earliest <= year <= _LAST_YEAR:
            raise InputError(
                f"{declared.name} has the year {year}, but years must rise, and lie from "
                f"{_FIRST_YEAR} to {_LAST_YEAR}. New policies act from {POLICY_YEAR}."
            )
        if not declared.low <= level <= declared.high:
            raise InputError(
                f"{declared.name} has the level {level:g}, but must be from {declared.low:g} to "
                f"{declared.high:g} ({declared.unit})."
            )
        earliest = year + 1
    return knots


def _from_policy_year(knots: Knots) -> Knots:
    """A path that begins in the past is joined where it stands when policies first act."""
    if knots[0][0] >= POLICY_YEAR:
        return knots
    level = float(np.interp(POLICY_YEAR, *np.transpose(knots)))
    return [(POLICY_YEAR, level), *(each for each in knots if each[0] > POLICY_YEAR)]


def yearly_levels(paths: Sequence[Knots], today: Sequence[float], years: Array) -> Array:
    """A column for each path: today's level, then straight lines through its knots, then held."""
    columns: dict[tuple[object, ...], Array] = {}
    keys = [((POLICY_YEAR - 1, first), *knots) for knots, first in zip(paths, today, strict=True)]
    for key in keys:
        if key not in columns:
            columns[key] = np.interp(years, [year for year, _ in key], [level for _, level in key])
    return np.column_stack([columns[key] for key in keys])


def continued(levels: Array, knots: Knots, start_year: int, now: float) -> Array:
    """Yearly `levels` from the start, turned onto a new path after `now`.

    A line leads from the present level to a first knot that lies ahead. A path that has begun, as
    a plain number has, is reached by the next year.
    """
    years, turn = start_year + np.arange(len(levels)), max(round(now), POLICY_YEAR - 1)
    is_ahead = bool(knots) and knots[0][0] > turn
    first = (turn, levels[turn - start_year]) if is_ahead else (POLICY_YEAR - 1, levels[0])
    new = np.interp(years, *np.transpose([first, *knots]))
    return np.where(years > turn, new, levels)


def read_all(
    declared: Mapping[str, Declaration],
    values: object,
    regions: Sequence[str],
    for_world: Sequence[str],
) -> dict[str, list[Knots]]:
    """Every path among the parameters; those in `for_world` cannot differ by region."""
    return {
        name: read_paths(each, getattr(values, name), () if name in for_world else regions)
        for name, each in declared.items()
        if each.kind == "path"
    }
