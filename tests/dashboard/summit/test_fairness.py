"""Nobody can spoil a class for the others, and its screens say what is so."""

from concurrent.futures import Future

import pytest

from abm import InputError, Summit
from batch.workers.job import TimedOut
from dashboard.summit import limits

DAY = 24 * 3600


def test_a_newcomer_sees_and_changes_no_decision_before_the_news(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance(2)
    ann.submit(price=85, adaptation=1.35)
    spy = school.phone("Spy")
    assert (spy.view["waiting"], spy.view["seat"]) == (True, None)
    assert "no seat" in spy.press("send", value={}, team=school.teams[0], replaces=1).problem
    board = school.restart(60)
    assert [each["name"] for each in board.now()["waiting"]] == ["Spy"]
    again = school.reload(spy)
    assert (ann.has_heard(1.35), spy.has_heard(1.35), again.has_heard(1.35)) == (True, False, False)
    school.advance()
    assert again.now()["seat"]["team"]["name"] == school.teams[0]
    assert school.room.game.played[0][0].decision.price == 85


def test_going_back_to_the_lobby_opens_no_way_to_a_decision(school):
    board, ann, ben = school.teacher(), school.phone("Ann"), school.phone("Ben")
    school.advance(2)
    ann.submit(price=85)
    assert board.press("take_back").press("take_back").phase == "lobby"
    assert school.phone("Spy", school.teams[0]).view["waiting"]
    ben.send("team", value=school.teams[0])
    assert "Only your teacher" in ben.problem


def test_an_unused_game_expires_unless_it_is_opened_and_one_with_players_never(school):
    school.teacher()
    school.phone("Ann")
    joined, opened = school.code, school.teacher()
    school.teacher()
    school.stop()
    school.time += (limits.IDLE_DAYS - 1) * DAY
    assert school.hall
    school.reload(opened).visit.close()
    school.time += 2 * DAY
    school.teacher()
    assert set(school.hall.games()) == {joined, opened.view["code"], school.code}


def test_a_flood_of_games_pushes_out_its_own(school, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROOMS", 5)
    hall = school.hall
    prepared = hall.create("teacher", Summit()).code
    for number in range(8):
        school.time += 1
        hall.create(f"browser {number // 3}", Summit())
    new = hall.create("another teacher", Summit()).code
    assert len(hall.games()) == 5
    assert {prepared, new} <= set(hall.games())


def test_one_address_cannot_fill_the_server_with_games_that_it_joins(school, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROOMS_PER_ADDRESS", 2)
    for teacher in "ab":
        with school.hall.changing(school.hall.create(teacher, Summit(), "pupil").code) as room:
            room.join("key", "Ann")
    with pytest.raises(InputError, match="2 games were made from your network address"):
        school.hall.create("c", Summit(), "pupil")
    assert school.hall.create("d", Summit(), "teacher")


def test_the_command_lists_and_deletes_games(school, cli):
    assert "There are no games" in cli("games").stdout
    school.teacher()
    school.phone("Ann")
    joined, unused = school.code, school.teacher().view["code"]
    assert "in use by another program" in cli("games").stderr
    school.stop()
    lines = {line.split()[0]: line for line in cli("games").stdout.splitlines()}
    assert lines[joined].endswith("1 players  0 of 2 rounds played")
    assert lines[unused].endswith("unused")
    assert cli("games", "--delete", joined, "--delete", "none").returncode == 2
    assert f"Deleted {unused}" in cli("games", "--delete-unused").stdout
    assert set(school.hall.games()) == {joined}
    school.stop()
    assert "has 0 games" in cli("games", "--delete", joined.lower()).stdout


def test_a_server_in_a_container_offers_none_of_its_own_addresses(school, monkeypatch):
    monkeypatch.setattr(
        "dashboard.summit.class_page.reachable_urls", lambda: ["http://own.invalid"]
    )
    board = school.teacher()
    board.send("find_addresses", at_localhost=True)
    assert (board.view["forwarded"], board.view["url"]) == (False, "http://own.invalid")
    board.visit.client = "172.17.0.1"
    board.send("find_addresses", at_localhost=True)
    assert (board.view["forwarded"], board.view["urls"], board.view["qr_code"]) == (True, [], None)


def test_the_projector_marks_a_look_ahead_that_is_out_of_date_or_has_failed(school, monkeypatch):
    asked, usual = [], school.submit

    def submit(job):
        if Summit.pledged not in job.arguments:
            return usual(job)
        asked.append(Future())
        return asked[-1]

    monkeypatch.setattr(school, "submit", submit)
    board, ann = school.teacher(), school.phone("Ann")
    school.advance()
    board.wait(lambda: asked)
    asked[0].set_result({"warming_2100": 2.8})
    board.wait(lambda: board.view["outlook"] and not board.view["looking"])
    ann.submit(price=200)
    board.wait(lambda: len(asked) == 2 and board.view["looking"])
    asked[1].set_exception(TimedOut(30))
    board.wait(lambda: board.view["failures"])
    assert board.view["failures"]["outlook"].startswith("The look ahead was stopped after 30")
    assert board.view["outlook"] is None
