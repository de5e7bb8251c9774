"""The Earth that a game is played on: its parameters, which the game keeps, and its runs."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from typing import Any

from abm.core.released import released_values
from abm.earth.model import EarthModel
from abm.errors import InputError, shown
from abm.summit import club
from abm.summit.policy import Json

#: Earth's parameters as pairs of name and value, so that a game can be hashed.
type Values = tuple[tuple[str, Any], ...]

PRESET, END_YEAR = "voters", 2100
#: The game's parties and dates rest on these, whatever Earth's defaults are.
_FIXED: Json = {
    "start_year": 2023,
    "end_year": END_YEAR,
    "planning_interval": 5,
    "separate": (),
    "decisions": "",
}
#: The club's terms in games that do not list their parameters. They never change.
_FIRST_CLUB: Json = {"club_price": "2030:90,2050:210", "border_levy": 0.1, "club_member": 0.0}

_each_year: ContextVar[Callable[[], None]] = ContextVar("each_year", default=lambda: None)


def all_values(given: Any) -> Values:
    """Every parameter but `parties`: those given, and for the rest the preset's."""
    try:
        pairs = dict(given).items()
        values = tuple((name, tuple(v) if isinstance(v, list) else v) for name, v in pairs)
        hash(values)
    except (TypeError, ValueError):
        raise InputError(f"parameters is {shown(given)}, but needs names and values.") from None
    return _completed(values)


@lru_cache(maxsize=64)
def _completed(values: Values) -> Values:
    given = dict(values)
    checked = EarthModel.resolve(PRESET, _FIXED | club.PARAMETERS | given)
    for name in given:
        if name == "parties" or getattr(checked, name) != _FIXED.get(name, getattr(checked, name)):
            raise InputError(f"The parameter {name} is the game's own, and cannot be set.")
    club.Club.of(checked)
    return tuple((name, value) for name, value in checked if name != "parties")


def first_values() -> Json:
    """What games of format 1 were played with. Links list what differs from these."""
    values = released_values(EarthModel.name, PRESET) | _FIRST_CLUB
    return {name: value for name, value in values.items() if name != "parties"}


@lru_cache(maxsize=64)
def differences(values: Values) -> Values:
    first = dict(all_values(first_values()))
    return tuple((name, value) for name, value in values if value != first[name])


class GameWorld(EarthModel):
    """Earth, for every run that a game needs."""

    @classmethod
    def without_people(cls, preset: str, parties: int, values: Values, **own: Any) -> "GameWorld":
        """A game's Earth, governed as in another preset. No vote counts, so nor does the seed."""
        usual = released_values(cls.name, preset)
        of_preset = {name: usual[name] for name in ("governance", "voting", *_FIRST_CLUB)}
        quick: Json = {"parties": str(parties), "n_individuals": 120}
        keywords: Json = dict(values) | of_preset | quick | own
        return cls(preset=preset, rng=0, **keywords)

    def advance(self) -> None:
        _each_year.get()()
        super().advance()

    def warn_of_idle(self, idle: Mapping[str, str]) -> None:
        """A game gives every parameter to each of its runs, whether that needs it or not."""


@contextmanager
def calling_each_year(function: Callable[[], None]) -> Iterator[None]:
    """Within this block a game's runs call `function`, which can stop them by raising."""
    token = _each_year.set(function)
    try:
        yield
    finally:
        _each_year.reset(token)
