"""A game of the summit. It is only data: its settings, its moves and what they led to."""

import json
import zlib
from collections.abc import Collection, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any, Self

from abm.core.scenario import Scenario, check_format_version
from abm.core.seeds import checked_seed
from abm.earth.decisions import FIRST_DECISION
from abm.earth.parameters import EarthParameters
from abm.errors import InputError, SolverError, shown, unknown_name
from abm.summit import briefing, debrief, situation
from abm.summit.policy import Json, SummitMove, SummitPolicy, checked_keys
from abm.summit.record import CLOSED, PLAYED_IN_FORMAT_1, Record, record_text
from abm.summit.world import Values, all_values, differences, first_values

#: Version 2 adds `parameters` and `shown`.
FORMAT_VERSION = 2
PARTIES = (3, 6, 12)
MAX_ROUNDS = 7


@dataclass(frozen=True)
class Summit:
    """The settings of a game and the moves so far. It never changes: `after` gives the next one.

    Args:
        parties: 3, 6 or 12 governments.
        rounds: From 1 to 7. A round is 15 years, or 10 if there are more than five.
        seed: Fixes the people and their luck.
        played: For each round so far, a move for each of `names`.
        parameters: Earth's parameters, by name. The game adds the rest from the preset `voters`,
            and keeps them all, as pairs.
        records: What the finished rounds showed; see `recorded`.
    """

    parties: int = 6
    rounds: int = 4
    seed: int = 1
    played: tuple[tuple[SummitMove, ...], ...] = ()
    parameters: Values = field(default=(), repr=False)
    records: tuple[Record, ...] = field(default=(), repr=False, compare=False)

    def __post_init__(self) -> None:
        if type(self.parties) is not int or self.parties not in PARTIES:
            raise InputError(f"parties is {shown(self.parties)}, but must be 3, 6 or 12.")
        if type(self.rounds) is not int or not 1 <= self.rounds <= MAX_ROUNDS:
            raise InputError(f"rounds is {shown(self.rounds)}, but must be from 1 to {MAX_ROUNDS}.")
        object.__setattr__(self, "seed", checked_seed(self.seed))
        object.__setattr__(self, "played", tuple(map(tuple, self.played)))
        if len(self.played) > self.rounds:
            raise InputError(f"The game is over after round {self.rounds}.")
        for moves in self.played:
            if len(moves) != self.parties or not all(isinstance(e, SummitMove) for e in moves):
                raise InputError(f"A round needs a SummitMove for each of {self.parties} parties.")
        object.__setattr__(self, "parameters", all_values(self.parameters))
        records = enumerate(self.records[: len(self.played)], start=1)
        own = tuple(each for number, each in records if each.origin == self.origin(number))
        object.__setattr__(self, "records", own)

    @property
    def names(self) -> tuple[str, ...]:
        return _names(self.parties)

    @property
    def years(self) -> tuple[int, ...]:
        """The year in which each round starts, and that in which the last one ends."""
        length = 15 if self.rounds <= 5 else 10
        return tuple(FIRST_DECISION + length * each for each in range(self.rounds + 1))

    @property
    def over(self) -> bool:
        return len(self.played) == self.rounds

    def after(self, moves: Mapping[str, SummitMove]) -> Self:
        """The game one round on. Planners govern the parties that are not named."""
        for name in moves:
            self.seat(name)
        row = tuple(moves.get(name, SummitMove(planner=True)) for name in self.names)
        return replace(self, played=(*self.played, row))

    def back(self) -> Self:
        """The game without its last round."""
        if not self.played:
            raise InputError("No round has been played, so none can be taken back.")
        return replace(self, played=self.played[:-1])

    def recorded(self) -> Self:
        """The same game, which keeps what each round showed. Those are never judged again."""
        game = self
        for number in range(1, len(self.played) + 1):
            if not game.shown(number):
                so_far = replace(game, played=self.played[:number])
                game = game.with_record(number, situation.to_record(so_far))
        return game

    def shown(self, number: int) -> Json:
        """What the game has kept of a round, counted from 1; empty if nothing."""
        return self.records[number - 1].read() if 0 < number <= len(self.records) else {}

    def note(self, number: int) -> str:
        """What stands in place of a round's record; empty if it has one, or nothing at all."""
        return self.records[number - 1].note if 0 < number <= len(self.records) else ""

    def with_record(self, number: int, shown: Json | str) -> Self:
        """With that round finished, and so all before it."""
        records = [*self.records]
        records += [Record(self.origin(n + 1), CLOSED) for n in range(len(records), number)]
        records[number - 1] = Record(self.origin(number), record_text(shown, self.parties))
        return replace(self, records=tuple(records))

    def origin(self, number: int) -> int:
        """A checksum of all that led to a round. Links hold it, so its recipe is a format."""
        moves = [[move.to_json() for move in each] for each in self.played[:number]]
        changed = dict(differences(self.parameters))
        causes = [self.parties, self.rounds, self.seed, changed, moves]
        return zlib.crc32(json.dumps(causes, sort_keys=True).encode())

    def carrying_on(self) -> tuple[SummitMove, ...]:
        """The moves by which every seat goes on as it is; at first, with today's policies."""
        last = self.played[-1] if self.played else [SummitMove()] * self.parties
        return tuple(SummitMove(planner=move.planner) for move in last)

    def seat(self, name: str) -> int:
        """A party's place in `names`."""
        if name not in self.names:
            raise unknown_name("party", str(name), self.names)
        return self.names.index(name)

    def situation(self) -> Json:
        """All that is public now: the world, the last round's news, and each party's state."""
        return situation.situation(self)

    def briefing(self, name: str) -> Json:
        """A party's facts, interests, voters and what it has to lose."""
        return briefing.briefing(replace(self, played=()), self.seat(name))

    def pledged(
        self,
        pledges: Mapping[str, SummitPolicy] | Iterable[tuple[str, SummitPolicy]],
        planners: Collection[str] = (),
    ) -> Json:
        """The world if these pledges are kept until 2100, and the other teams carry on."""
        self._check_open()
        pledges = dict(pledges)
        for name in (*pledges, *planners):
            self.seat(name)
        return situation.pledged(self, pledges, planners)

    def preview(self, name: str, policy: SummitPolicy) -> Json:
        """A party's costs and poll at the end of the coming round, if the others carry on."""
        self._check_open()
        return situation.preview(self, self.seat(name), policy)

    def debrief(self) -> Json:
        """The world beside three others, pledges beside deeds, scores, and each team's effect."""
        return debrief.debrief(self)

    def tables(self) -> dict[str, list[Json]]:
        """The debrief as the rows of `rounds`, `parties` and `worlds`."""
        return debrief.tables(self)

    def scenario(self) -> Scenario:
        """An ordinary scenario of Earth that repeats the game until 2100, with every parameter."""
        return situation.replayed(self).to_scenario()

    def to_json(self) -> Json:
        """With what each round showed, so rounds that have not been run are run now."""
        for number in range(len(self.played), 0, -1):
            with suppress(InputError, SolverError):  # a round that cannot be run shows nothing
                records = replace(self, played=self.played[:number]).recorded().records
                return replace(self, records=records + self.records[number:]).as_stored()
        return self.as_stored()

    def as_stored(self) -> Json:
        """Like `to_json`, but it runs nothing."""
        settings = {"parties": self.parties, "rounds": self.rounds, "seed": self.seed}
        values = {name: list(v) if isinstance(v, tuple) else v for name, v in self.parameters}
        kept = {"parameters": values, "shown": [e.note or e.read() for e in self.records]}
        played = [[move.to_json() for move in moves] for moves in self.played]
        return {"version": FORMAT_VERSION, **settings, "played": played, **kept}

    @classmethod
    def from_json(cls, data: Any) -> Self:
        if not isinstance(data, Mapping):
            raise InputError(f"A game must have names and values, but is {shown(data)}.")
        check_format_version(data.get("version"), FORMAT_VERSION, "The game")
        given = {key: value for key, value in data.items() if key != "version"}
        values, rounds_shown = given.pop("parameters", {}), given.pop("shown", [])
        checked_keys(given, cls, "game")
        if "records" in given or not (isinstance(values, dict) and isinstance(rounds_shown, list)):
            raise InputError("A game has parameters by name, and shown as a list of rounds.")
        played = given.pop("played", [])
        if not isinstance(played, list) or not all(isinstance(each, list) for each in played):
            raise InputError("played must be a list of rounds, each a list of moves.")
        if given.get("seed") is None:
            raise InputError("The game has no seed.")
        if data["version"] == 1:
            rounds_shown = [PLAYED_IN_FORMAT_1] * len(played)
        if len(rounds_shown) > len(played):
            raise InputError("shown has more rounds than were played.")
        given["played"] = tuple(tuple(map(SummitMove.from_json, each)) for each in played)
        game = cls(**given, parameters=all_values(first_values() | values))
        records = (
            Record(game.origin(number), record_text(each, game.parties))
            for number, each in enumerate(rounds_shown, start=1)
        )
        return replace(game, records=tuple(records))

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        return self

    def _check_open(self) -> None:
        if self.over:
            raise InputError(f"The game is over after round {self.rounds}.")


@cache
def _names(parties: int) -> tuple[str, ...]:
    parameters = EarthParameters.check({"parties": str(parties), "separate": ()})
    return tuple(dict.fromkeys(parameters.party_names()))
