"""One class's game: who sits where, what they have sent, and how it moves from phase to phase.

    lobby → pledging → deciding → news → (pledging again, or) debrief

A room knows nothing of pages, threads or files, and is told the time.
"""

from typing import Literal

from pydantic import Field

from abm import Summit, SummitMove, SummitPolicy
from abm.errors import InputError, unknown_name
from abm.summit.record import CLOSED
from dashboard.summit import limits
from dashboard.summit.names import nickname
from dashboard.summit.records import Player, Round, Sent, Stored, StoredGame

type Phase = Literal["lobby", "pledging", "deciding", "news", "debrief"]


class Room(Stored):
    code: str
    #: In the QR code. It is too long to guess, so it gets in even while codes are refused.
    ticket: str
    #: The hash of the teacher's secret.
    teacher: str
    created: float
    #: When it was last changed or opened by its teacher. Format 1 did not say.
    used: float | None = None
    game: StoredGame
    phase: Phase = "lobby"
    #: Grows with every change of phase. An action names the step that it was meant for.
    step: int = 0
    rounds: list[Round] = Field(default_factory=list)
    players: list[Player] = Field(default_factory=list)
    #: Newcomers who are let in by the teacher or by the next news. They have no team yet.
    waiting: list[Player] = Field(default_factory=list)
    joined: int = 0
    door_open: bool = True
    #: Teams that the teacher has given to a planner.
    handed: list[str] = Field(default_factory=list)
    #: The timer ends at `deadline`. While paused, it has `seconds_kept` instead.
    deadline: float | None = None
    seconds_kept: float | None = None
    paused: bool = False

    def player(self, key: str) -> Player | None:
        return next((each for each in self.players if each.key == key), None)

    def newcomer(self, key: str) -> Player | None:
        return next((each for each in self.waiting if each.key == key), None)

    @property
    def is_unused(self) -> bool:
        sent = any(each.pledges or each.decisions for each in self.rounds)
        return not (self.players or self.waiting or self.game.played or sent)

    @property
    def has_secrets(self) -> bool:
        """A round is under way, or the teacher has gone back from one that holds decisions."""
        return self.collecting or any(e.decisions for e in self.rounds[len(self.game.played) :])

    def members(self, team: str) -> list[Player]:
        return [each for each in self.players if each.team == team]

    @property
    def planners(self) -> tuple[str, ...]:
        """Seats that are handed over, or empty. What a team sent counts even if it has left."""
        decisions = self.rounds[len(self.game.played)].decisions if self.collecting else {}
        teams = {player.team for player in self.players} | {*self.pledges, *decisions}
        return tuple(name for name in self.game.names if name in self.handed or name not in teams)

    @property
    def collecting(self) -> bool:
        return self.phase in ("pledging", "deciding")

    @property
    def pledges(self) -> dict[str, Sent]:
        """Of the round that is under way."""
        return self.rounds[len(self.game.played)].pledges if self.collecting else {}

    @property
    def sent(self) -> dict[str, Sent]:
        """What this phase has collected."""
        if self.phase == "deciding":
            return self.rounds[len(self.game.played)].decisions
        return self.pledges

    def seconds_left(self, now: float) -> float | None:
        return self.seconds_kept if self.deadline is None else max(0.0, self.deadline - now)

    def join(self, key: str, name: object, team: str | None = None) -> None:
        """Joining again changes nothing. Once the game is on, the teacher alone chooses teams."""
        if self.player(key) or self.newcomer(key):
            return
        known = [*self.players, *self.waiting]
        if not self.door_open:
            raise InputError("This game is closed to new players. Ask your teacher to open it.")
        if len(known) >= limits.MAX_PLAYERS:
            raise InputError(f"This game is full: it takes {limits.MAX_PLAYERS} players.")
        # A phone says "You sent this" of its own player.
        name = nickname(name, ["You", *(each.name for each in known)])
        team = self._known(team) if team and self.phase == "lobby" else self._smallest_team()
        self.joined += 1
        if self.has_secrets:
            self.waiting.append(Player(number=self.joined, key=key, name=name, team=""))
        else:
            self.players.append(Player(number=self.joined, key=key, name=name, team=team))

    def let_in(self, number: int) -> None:
        for player in [each for each in self.waiting if each.number == number]:
            self.waiting.remove(player)
            player.team = self._smallest_team()
            self.players.append(player)

    def change_team(self, key: str, team: str) -> None:
        if self.phase != "lobby" or self.has_secrets:
            raise InputError("The game has begun. Only your teacher can move you now.")
        self._seated(key).team = self._known(team)

    def send(self, key: str, step: int, replaces: int, policy: SummitPolicy) -> None:
        """Take a pledge or decision in place of `replaces`, the last version its sender saw."""
        player = self._seated(key)
        if step != self.step or not self.collecting:
            if self._has_taken(player.team, step, policy):
                return
            raise InputError("That arrived after the game had moved on, so it does not count.")
        if player.team in self.handed:
            raise InputError("A planner governs for your team now.")
        earlier = self.sent.get(player.team)
        if earlier and earlier.policy == policy:
            return
        if earlier and earlier.version != replaces:
            raise InputError("Your team has just sent another. Look at it before you send yours.")
        version = earlier.version + 1 if earlier else 1
        self.sent[player.team] = Sent(
            policy=policy, sender=player.number, step=self.step, version=version
        )

    def advance(self) -> None:
        match self.phase:
            case "pledging":
                self._enter("deciding")
            case "deciding":
                game = self.game.after(self._moves())
                self.game = game.with_record(len(game.played), CLOSED)
                self._enter("news")
            case "news" if self.game.over:
                self._enter("debrief")
            case "lobby" | "news":
                if len(self.rounds) == len(self.game.played):
                    self.rounds.append(Round())
                self._enter("pledging")

    def take_back(self) -> None:
        """One phase back. What the teams had sent in that phase stands until they change it."""
        match self.phase:
            case "pledging":
                self._enter("news" if self.game.played else "lobby")
            case "deciding":
                self._enter("pledging")
            case "news":
                del self.rounds[len(self.game.played) :]
                self.game = self.game.back()
                self._enter("deciding")
            case "debrief":
                self._enter("news")

    def finish(self) -> None:
        if not self.game.played:
            raise InputError("Play one round first: there is nothing to look back on yet.")
        self._enter("debrief")

    def start_again(self, game: Summit) -> None:
        """Teams stay together, unless the parties are others."""
        players, self.players, same_teams = self.players, [], game.names == self.game.names
        self.game, self.rounds, self.handed = game, [], []
        self.phase = "lobby"
        for player in players:
            player.team = player.team if same_teams else self._smallest_team()
            self.players.append(player)
        self._enter("lobby")

    def set_timer(self, seconds: object, now: float) -> None:
        """`None` stops it. It runs for this phase only."""
        if not self.collecting:
            raise InputError("The timer runs only while teams pledge or decide.")
        if seconds is not None and not (
            isinstance(seconds, int | float) and 0 < seconds <= limits.MAX_TIMER_SECONDS
        ):
            raise InputError(f"A timer runs for up to {limits.MAX_TIMER_SECONDS // 60} minutes.")
        self._wind(seconds, now)

    def pause(self, paused: bool, now: float) -> None:
        seconds, self.paused = self.seconds_left(now), paused
        self._wind(seconds, now)

    def is_overdue(self, now: float) -> bool:
        return self.deadline is not None and now >= self.deadline

    def move(self, number: int, team: str) -> None:
        for player in self.players:
            if player.number == number:
                player.team = self._known(team)

    def remove(self, number: int) -> None:
        self.players = [each for each in self.players if each.number != number]
        self.waiting = [each for each in self.waiting if each.number != number]

    def hand_over(self, team: str, to_planner: bool) -> None:
        team = self._known(team)
        self.handed = [each for each in self.handed if each != team] + [team] * to_planner

    def _enter(self, phase: Phase) -> None:
        self.phase, self.step = phase, self.step + 1
        self.deadline, self.seconds_kept, self.paused = None, None, False
        if not self.has_secrets:
            for player in [*self.waiting]:
                self.let_in(player.number)

    def _wind(self, seconds: float | None, now: float) -> None:
        self.seconds_kept = seconds if self.paused else None
        self.deadline = None if self.paused or seconds is None else now + seconds

    def _moves(self) -> dict[str, SummitMove]:
        def policy(sent: Sent | None) -> SummitPolicy | None:
            return sent.policy if sent else None

        return {
            name: SummitMove(policy(self.sent.get(name)), policy(self.pledges.get(name)))
            for name in self.game.names
            if name not in self.planners
        }

    def _has_taken(self, team: str, step: int, policy: SummitPolicy) -> bool:
        sent = [box.get(team) for each in self.rounds for box in (each.pledges, each.decisions)]
        return any(each and (each.step, each.policy) == (step, policy) for each in sent)

    def _smallest_team(self) -> str:
        """A latecomer joins people, and does not take over from a planner."""

        def rank(name: str) -> tuple[bool, bool, int]:
            size = len(self.members(name))
            return name in self.handed, self.phase != "lobby" and not size, size

        return min(self.game.names, key=rank)

    def _seated(self, key: str) -> Player:
        if player := self.player(key):
            return player
        raise InputError("You have no seat in this game. Join it first.")

    def _known(self, team: str) -> str:
        if team not in self.game.names:
            raise unknown_name("team", team, self.game.names)
        return team
