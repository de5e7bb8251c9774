"""Sending, and the teacher's buttons."""

import io

import pandas as pd
import pytest

from abm import SummitPolicy


def test_repeated_and_stale_sends_do_no_harm(school):
    board = school.teacher()
    ann, ben = (school.phone(name, school.teams[0]) for name in ("Ann", "Ben"))
    school.advance(2)
    first = {"value": {"price": 50}, "step": 2, "team": school.teams[0], "replaces": 0}
    for _ in range(2):
        ann.send("send", **first)
    assert (ann.problem, ann.view["seat"]["sent"]["version"]) == ("", 1)

    ben.send("send", **first | {"value": {"price": 80}})
    assert "just sent another" in ben.problem
    assert ben.view["seat"]["sent"]["by"] == "Ann"
    ben.submit(price=80)
    ann.send("send", **first)
    assert (ann.view["seat"]["sent"]["by"], ben.view["seat"]["sent"]["by"]) == ("Ben", "You")

    for _ in range(2):
        board.send("advance", step=2)
    assert board.phase == "news"
    ben.send("send", **first | {"value": {"price": 80}, "replaces": 1})
    assert ben.problem == ""
    school.advance(2)
    ann.send("send", **first)
    assert "does not count" in ann.problem
    assert ann.view["seat"]["sent"] is None
    assert school.room.game.played[0][0].decision.price == 80


def test_a_send_after_the_deadline_is_refused_though_nobody_has_looked(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance(2)
    board.press("timer", seconds=60)
    with board.visit.lock, ann.visit.lock:
        school.time += 60
        ann.send("send", value={"price": 50}, step=2, team=school.teams[0], replaces=0)
    assert "does not count" in ann.problem
    assert school.room.game.played[0][0].decision is None


@pytest.mark.parametrize(
    ("policy", "cause"),
    [({"price": 501}, "Carbon price"), ({"price": float("nan")}, "nan"), ({"prise": 5}, "prise")],
)
def test_a_bad_policy_is_refused_and_the_earlier_one_stands(school, policy, cause):
    _, ann = school.teacher(), school.phone("Ann")
    school.advance()
    assert cause in ann.submit(price=50).submit(**policy).problem
    assert ann.view["seat"]["sent"]["policy"]["price"] == 50


def test_a_lost_election_binds_even_just_after_a_restart(school):
    _, ann = school.teacher(), school.phone("Ann")
    school.advance(2)
    ann.submit(price=500)
    school.advance(3)
    school.restart(1)
    ann = school.reload(ann)
    assert "must be at most" in ann.submit(price=500).problem
    assert ann.view["seat"]["sent"] is None


def test_a_round_is_taken_back_with_all_that_was_sent(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance()
    ann.submit(price=70)
    school.advance()
    ann.submit(price=50, dividend=100)
    school.advance(2)
    played = school.room.game
    ann.submit(price=90)

    assert board.press("take_back").press("advance").team(school.teams[0])["pledge"]["price"] == 90
    phases = [board.press("take_back").phase for _ in range(4)]
    assert phases == ["news", "deciding", "pledging", "lobby"]
    assert board.settled().result["situation"]["round"] == 0
    school.advance(4)
    assert school.room.game == played
    assert ann.now()["seat"]["sent"] is None  # it was pledged in a world that was taken back


def test_planners_govern_empty_and_handed_seats_until_they_are_given_back(school):
    board, ann, ben = school.teacher(), school.phone("Ann"), school.phone("Ben")
    school.advance(2)
    ben.submit(price=60)
    board.send("planner", team=school.teams[1], value=True)
    assert "planner" in ben.submit(price=70).problem
    school.advance(3)
    board.send("planner", team=school.teams[1], value=False)
    ben.submit(price=40)
    board.send("move", player=ann.now()["seat"]["number"], value=school.teams[2])
    ann.press("send", value={"price": 10}, team=school.teams[0], replaces=0)
    assert "moved" in ann.problem
    school.advance()
    first, second = school.room.game.played
    assert [move.planner for move in first] == [False, True, True]
    assert [move.planner for move in second] == [True, False, False]
    assert [move.decision for move in second] == [None, SummitPolicy(price=40), None]


def test_one_player_can_enter_the_paper_slips_of_all_teams(school):
    board, clerk = school.teacher(), school.phone("Clerk")
    school.advance(2)
    for team, price in zip(school.teams, (10, 20, 30), strict=True):
        board.send("move", player=clerk.view["seat"]["number"], value=team)
        clerk.submit(price=price)
    school.advance()
    assert [move.decision.price for move in school.room.game.played[0]] == [10, 20, 30]


def test_teams_are_chosen_in_the_lobby_and_a_latecomer_joins_the_smallest(school):
    board = school.teacher()
    ann, *_ = (school.phone(name) for name in ("Ann", "Ben", "Cem"))
    ann.send("team", value=school.teams[1])
    school.advance()
    ann.send("team", value=school.teams[0])
    assert "Only your teacher" in ann.problem
    late = school.phone("Late", school.teams[1])
    board.send("let_in", player=board.now()["waiting"][0]["number"])
    assert late.now()["seat"]["team"]["name"] == school.teams[2]
    board.send("door", value=False)
    assert "closed" in school.phone("Later").problem


def test_the_projector_shows_where_pledges_lead_and_a_phone_its_preview(school):
    school.runs_everything = True
    board, ann = school.teacher(), school.phone("Ann")
    school.advance()
    before = board.settled().view["outlook"]["warming_2100"]
    ann.submit(price=300)
    assert board.settled().view["outlook"]["warming_2100"] < before
    ann.press("preview", value={"price": 300})
    assert ann.settled().view["preview"]["price"] == 300
    school.advance()
    assert ann.now()["preview"] is None


def test_a_game_ends_early_with_a_debrief_and_its_files(school):
    school.runs_everything = True
    board, ann = school.teacher(), school.phone("Ann")
    assert "one round first" in board.press("finish").problem
    school.advance()
    ann.submit(price=60)
    school.advance()
    ann.submit(price=50, dividend=100)
    board.send("download", table="rounds")
    assert "nothing to download" in board.error
    school.advance()
    board.press("finish")
    assert ann.settled().result["debrief"] == board.settled().result["debrief"]
    board.send("download", table="rounds")
    rounds = pd.read_csv(io.StringIO(board.download["text"]))
    assert list(rounds["party"]) == school.teams
    assert "False" not in board.download["text"]  # switches are written alike, gaps or not


@pytest.mark.parametrize("seconds", [0, -5, 3601, float("nan"), "soon"])
def test_a_timer_has_limits(school, seconds):
    board = school.teacher()
    school.advance()
    assert "up to 60 minutes" in board.press("timer", seconds=seconds).problem
    assert board.view["seconds_left"] is None
