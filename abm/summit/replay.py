"""From a game's moves to its world: Earth, with the teams' decisions and elections on top."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from abm.core.scenario import Scenario
from abm.earth.agents import Country, Turn
from abm.earth.decisions import write_decisions
from abm.errors import InputError, SolverError
from abm.summit.club import Club
from abm.summit.elections import Electorate, forced, settled, support_in
from abm.summit.figures import Figures
from abm.summit.policy import LEVER, LEVERS, Json, SummitMove, SummitPolicy
from abm.summit.record import CLOSED_IN_FORMAT_1, PLAYED_IN_FORMAT_1, of_party
from abm.summit.world import END_YEAR, PRESET, GameWorld

if TYPE_CHECKING:
    from abm.summit.game import Summit


@dataclass(frozen=True)
class Term:
    """How a round went for one party."""

    move: SummitMove
    #: What its team enacted, or what its planner had reached at the end.
    policy: SummitPolicy
    #: Its voters at the round's end.
    voters: Electorate
    #: What a lost election forces on the next round.
    limits: Json | None = None
    #: $/t at the round's end: in force, and the least that the club's members charge.
    price: float = 0.0
    club_price: float = 0.0

    @property
    def kept(self) -> SummitPolicy:
        """What a team does next if it sends nothing."""
        return forced(self.policy, self.limits)


class Replay(GameWorld):
    """Plays a game's rounds, and then lets every seat carry on as it is.

    A round of which the game has a record is not judged again: its moves and elections stand.

    Args:
        coming: Moves for the round after those played, in place of carrying on.
        is_forecast: Whether `coming` is only supposed. It is then not held to the limits, and
            people's conversations go otherwise than they will, so that a poll can be wrong.
    """

    def __init__(
        self, game: "Summit", coming: Sequence[SummitMove] = (), *, is_forecast: bool = False
    ) -> None:
        super().__init__(preset=PRESET, rng=game.seed, **_parameters(game))
        self.game, self.is_forecast = game, is_forecast
        self._rounds = [*game.played, tuple(coming) or game.carrying_on()]
        self._enacted: list[SummitPolicy | None] = []
        #: By round: the latest who was won over by the heat, if anyone was.
        self.converts: list[tuple[Country, Turn] | None] = []
        #: By round and party. Row 0 is the world before the first round.
        self.terms: list[list[Term]] = []

    def until(self, year: int = END_YEAR) -> "Replay":
        self.run_until(year - self.start_year)
        if self.failed:
            raise SolverError(self.stop_reason)
        if year == END_YEAR == self.game.years[len(self.game.played)]:
            self._close_round()  # the run ends before anyone plans in its last year
        return self

    def plan(self) -> None:
        if self.year in self.game.years[: len(self._rounds)]:
            self._close_round()
            self._open_round(len(self.terms) - 1)
        super().plan()

    def figures(self) -> Figures:
        return Figures.of(self)

    def to_scenario(self) -> Scenario:
        parameters = _parameters(self.game) | {"decisions": write_decisions(self.given_decisions)}
        description = f"A summit of {self.game.parties} parties, as it was played"
        return Scenario(self.name, PRESET, self.game.seed, description, parameters)

    def _open_round(self, number: int) -> None:
        is_supposed = self.is_forecast and number == len(self.game.played)
        if is_supposed:
            self.learning_random.seed(self.stream("poll").bytes(16))
        self._enacted, year = [], round(self.year)
        is_new = number >= len(self.game.records)
        is_unchecked = is_new or self.game.note(number + 1) == PLAYED_IN_FORMAT_1
        for region, move, last in zip(
            self.regions, self._rounds[number], self.terms[-1], strict=True
        ):
            policy = None if move.planner else move.decision or last.kept
            if policy and not is_supposed and is_unchecked:
                try:
                    _check(policy, last)
                except InputError as error:
                    raise InputError(f"{region.name} in round {number + 1}: {error}") from None
            if policy and (changes := self._new_levels(region, policy)):
                self.given_decisions[year, region.name] = changes
            elif not policy and region.is_directed:
                self.given_decisions[year, region.name] = None
            self._enacted.append(policy)

    def _new_levels(self, region: Any, policy: SummitPolicy) -> dict[str, float]:
        """Only what is new, so that the scenario stays short. Naming a price unseats a planner."""
        row = round(self.time)
        return {
            name: level
            for name, level in policy.levels().items()
            if (self.dynamics.path(("region", name))[row:, region.index] != level).any()
            or (name == "carbon_price" and not region.is_directed)
        }

    def _close_round(self) -> None:
        """It reads the record only: asking the agents could change what a plain run would tell."""
        table, n = self.datacollector.tables["regions"], len(self.regions)
        terms, shown = [], self.game.shown(len(self.terms))
        is_old = self.game.note(len(self.terms)) in (CLOSED_IN_FORMAT_1, PLAYED_IN_FORMAT_1)
        for index, region in enumerate(self.regions):
            now = {name: column[index - n] for name, column in table.items()}
            if not self.terms:
                terms.append(Term(SummitMove(), _policy_of(now), self._electorate(region, now)))
                continue
            move, policy = self._rounds[len(self.terms) - 1][index], self._enacted[index]
            voters = self.terms[-1][index].voters
            limits = voters.vote(policy, now, settle_ties=not is_old) if policy else None
            kept = of_party(shown, index)
            voters = replace(voters, support=kept.get("support", support_in(now)))
            if kept.get("decision"):
                policy = SummitPolicy.from_json(kept["decision"])
            policy = policy or self._planned(index, now)
            prices = now["carbon_price"], Club.of(self.game.parameters).price(now["year"])
            terms.append(Term(move, policy, voters, kept.get("limits", limits), *prices))
        self.terms.append(terms)
        turns = ((each.cell, each.history[-1]) for each in self.individuals if each.history)
        heated = [each for each in turns if each[1].friendly and "°C warmer" in each[1].reason]
        self.converts.append(max(heated, key=lambda each: each[1].year, default=None))

    def _planned(self, index: int, now: Json) -> SummitPolicy:
        own_price = self.dynamics.path(("region", "carbon_price"))[round(self.time), index]
        return _policy_of(now | {"carbon_price": float(own_price)})

    def _electorate(self, region: Any, now: Json) -> Electorate:
        blocs = region.social_systems
        people = self.parameters.start.economies["population"][[bloc.index for bloc in blocs]]
        first_support = people @ [bloc.first_support for bloc in blocs] / people.sum()
        return Electorate(
            first_support=round(settled(100 * first_support)),
            support=support_in(now),
            freedom=float(people @ [bloc.democracy for bloc in blocs] / people.sum()),
            margin=100 * self.parameters.keep_margin,
            todays_price=round(settled(now["carbon_price"]), 2),
        )


def _check(policy: SummitPolicy, last: Term) -> None:
    """Half of $185 is $90 or $95, and format 1 chose by the last bit. So both are taken."""
    limits, step = last.limits, LEVER["price"].step
    is_tie = settled(last.price / 2 % step) == step / 2
    is_half = is_tie and policy.price <= settled(last.price / 2 + step / 2)
    if limits and limits["high"] and is_half:
        limits = limits | {"high": limits["high"] | {"price": policy.price}}
    policy.check(limits)


def _parameters(game: "Summit") -> Json:
    return dict(game.parameters) | {"parties": str(game.parties)}


def _policy_of(row: Json) -> SummitPolicy:
    """The nearest that a team could choose: a planner's levers reach further."""
    levels = {
        e.name: min(round(settled(row[e.instrument] * e.scale), 2), e.high) for e in LEVERS[:-1]
    }
    return SummitPolicy.from_json(levels | {"club": bool(row["club_member"] > 0.5)})
