"""Play: the summit for one person, against planners."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import pandas as pd

from abm.errors import SolverError
from abm.summit.game import MAX_ROUNDS, PARTIES, Summit
from abm.summit.policy import SummitMove, SummitPolicy, lever_cards
from batch.workers.job import Job
from dashboard.shell.page import Description, Page
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.summit.jobs import failure, job
from dashboard.summit.links import SoloGame, game_fields, game_from_fields, party_in

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit


class Solo(Page):
    path = "/play"
    label = "Play"
    component = "we-solo"
    menu = "main"

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.solo = game_from_fields({})
        #: The game that `result` shows. Until that is the present one, nothing can be decided.
        self._shown: SoloGame | None = None
        self._tables: dict[str, pd.DataFrame] = {}
        self._setup: Setup | None = None
        #: What could not be worked out. The game stays as it is, to be tried again.
        self._failure = ""

    def view(self) -> Description:
        game, party, draft = self.solo
        return {
            "party": party,
            "names": game.names,
            "parties": game.parties,
            "rounds": game.rounds,
            "played": len(game.played),
            "choices": {"parties": PARTIES, "rounds": list(range(1, MAX_ROUNDS + 1))},
            "draft": draft and draft.to_json(),
            "failure": self._failure,
            "previewing": self.is_running("preview"),
        }

    def enter(self) -> None:
        solo, self._failure = self.solo, ""
        self.cancel("preview")
        self.start(lambda task: self._compute(task, solo), self._present, undo=self._go_back)

    def link_fields(self) -> dict[str, Any]:
        return game_fields(self.solo)

    def follow(self, fields: Mapping[str, str]) -> None:
        self.solo = game_from_fields(fields)

    def tables(self) -> Mapping[str, pd.DataFrame]:
        return self._tables

    def scenario(self) -> Setup | None:
        return self._setup

    def on_retry(self) -> None:
        self.enter()

    def on_new_game(self, party: str, parties: int, rounds: int) -> None:
        game = Summit(parties, rounds, self.solo.game.seed)
        self._play(SoloGame(game, party_in(game, party)))

    def on_draft(self, played: int, value: Any) -> None:
        if self._is_open(played):
            self.solo = self.solo._replace(draft=SummitPolicy.from_json(value))
            self._preview()

    def on_decide(self, played: int, value: Any) -> None:
        """`played` makes a second tap, or one that arrives late, do nothing."""
        if self._is_open(played) and self.result:
            game, party, _ = self.solo
            policy = SummitPolicy.from_json(value)
            policy.check(self.result["own"]["limits"])
            self._play(SoloGame(game.after({party: SummitMove(policy)}), party))

    def on_take_back(self, played: int) -> None:
        game, party, _ = self.solo
        if played == len(game.played):
            self._play(SoloGame(game.back(), party, self.solo.decisions()[-1]))

    def _is_open(self, played: int) -> bool:
        game = self.solo.game
        is_shown = self._shown is not None and self._shown[:2] == self.solo[:2]
        return is_shown and played == len(game.played) and not game.over

    def _play(self, solo: SoloGame) -> None:
        self.solo = solo
        self.enter()

    def _preview(self) -> None:
        game, party, draft = self.solo
        if self.result and not game.over:
            policy = draft or SummitPolicy.from_json(self.result["own"]["policy"])
            asked = job(Summit.preview, game, party, policy)
            jobs = {"Your preview": asked}
            self.start(lambda task: _answers(task, jobs), self._show_preview, "preview")

    def _show_preview(self, found: Description) -> None:
        self.detail, self._failure = found.get("Your preview"), found.get("failure", "")

    def _compute(self, task: Task, solo: SoloGame) -> Description:
        """First the round, so that the link has it whatever becomes of the debrief."""
        found = _answers(task, {"The round": job(Summit.recorded, solo.game)})
        if "failure" in found:
            return found
        with task.updating():
            self.solo = solo = self.solo._replace(game=found["The round"])
        return _results(task, solo)

    def _present(self, found: Description) -> None:
        if "failure" in found:
            self._failure, self._tables = found["failure"], {}
            self._shown = self._setup = self.result = self.detail = None
            return
        self._shown, self.detail = self.solo, None
        tables, scenario = found.pop("tables", {}), found.pop("scenario", None)
        self._tables = {name: pd.DataFrame(rows) for name, rows in tables.items()}
        self._setup = scenario and Setup.of(
            scenario.model, scenario.preset, scenario.seed, **scenario.parameters
        )
        self.result = found
        self._preview()

    def _go_back(self) -> None:
        """A link can hold a decision that its own election forbids."""
        if self._shown:
            self.solo = self._shown
        elif self.solo.game.played:
            self._play(SoloGame(self.solo.game.back(), self.solo.party))


def _answers(task: Task, jobs: Mapping[str, Job], what: str = "") -> Description:
    """By the names of the jobs, or else only the `failure`."""
    try:
        return dict(zip(jobs, task.gather(*jobs.values()), strict=True))
    except SolverError as error:
        return {"failure": failure(what or next(iter(jobs)), error)}


def _results(task: Task, solo: SoloGame) -> Description:
    game, party, _ = solo
    fresh, seat = replace(game, played=()), game.seat(party)
    jobs = {
        "situation": job(Summit.situation, game),
        "briefing": job(Summit.briefing, fresh, party),
    }
    others = {
        "Doing nothing": {party: SummitMove()},
        "A planner in your seat": {},
    }
    if game.over:
        jobs |= {
            name: job(getattr(Summit, name), game) for name in ("debrief", "tables", "scenario")
        }
        for name, moves in others.items():
            jobs[name] = job(
                Summit.situation, replace(game, played=fresh.after(moves).played * game.rounds)
            )
    found = _answers(task, jobs, "The debrief" if game.over else "The round")
    if "failure" in found:
        return found
    found["own"] = found["situation"]["parties"][seat]
    found["levers"] = lever_cards()
    found["rivals"] = [
        {"name": name, "score": found.pop(name)["parties"][seat]["score"]}
        for name in others
        if game.over
    ]
    return found
