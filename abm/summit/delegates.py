"""Seating agents of your own at the summit."""

from collections.abc import Mapping
from dataclasses import dataclass

from abm.errors import InputError, shown
from abm.summit.game import Summit
from abm.summit.policy import Json, SummitMove, SummitPolicy


@dataclass(frozen=True)
class Seat:
    """What a delegate knows in a round: the same as a team with its phones."""

    game: Summit
    name: str
    #: `game.situation()`, and this party's entry in it.
    situation: Json
    party: Json
    #: This round's pledges by party; empty while they are being made.
    pledges: Mapping[str, SummitPolicy]

    @property
    def policy(self) -> SummitPolicy:
        """What the party does if its delegate decides nothing."""
        return SummitPolicy.from_json(self.party["policy"])

    def allows(self, policy: SummitPolicy) -> bool:
        """Whether the last election leaves room for it."""
        try:
            policy.check(self.party["limits"])
        except InputError:
            return False
        return True

    def preview(self, policy: SummitPolicy) -> Json:
        return self.game.preview(self.name, policy)


class Delegate:
    """Holds a seat in place of a team. Subclass it; this one promises and changes nothing."""

    def pledge(self, seat: Seat) -> SummitPolicy | None:
        """What to promise in public, if anything."""
        return None

    def decide(self, seat: Seat) -> SummitPolicy | None:
        """What to do, once all pledges are known. `None` keeps the last decision."""
        return None


def play_summit(game: Summit, delegates: Mapping[str, Delegate]) -> Summit:
    """Play the rounds that are left. Planners govern the parties without a delegate."""
    for name, delegate in delegates.items():
        game.seat(name)
        if not isinstance(delegate, Delegate):
            raise InputError(f"{name} has {shown(delegate)}, which is no instance of a Delegate.")
    while not game.over:
        seats = _seats(game, delegates, {})
        said = {name: SummitMove(pledge=delegates[name].pledge(seats[name])) for name in seats}
        pledges = {name: move.pledge for name, move in said.items() if move.pledge}
        moves = {}
        for name, seat in _seats(game, delegates, pledges).items():
            move = moves[name] = SummitMove(delegates[name].decide(seat), pledges.get(name))
            try:
                (move.decision or seat.policy).check(seat.party["limits"])
            except InputError as error:
                raise InputError(f"{name} in round {len(game.played) + 1}: {error}") from None
        game = game.after(moves)
    return game


def _seats(
    game: Summit, delegates: Mapping[str, Delegate], pledges: Mapping[str, SummitPolicy]
) -> dict[str, Seat]:
    now = game.situation()
    return {
        name: Seat(game, name, now, now["parties"][game.seat(name)], dict(pledges))
        for name in delegates
    }
