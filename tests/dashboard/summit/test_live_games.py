"""What goes wrong in other live games for classes, and must not here."""

import pytest

from abm import SummitPolicy
from dashboard.summit.views import qr_code
from worldearth.serve import _own_name

WEEK = 7 * 24 * 3600


def test_a_player_who_has_gone_blocks_no_round_and_is_not_shown_as_ready(school):
    board = school.teacher()
    ann, ben, cem = (school.phone(name) for name in ("Ann", "Ben", "Cem"))
    school.advance(2)
    ann.submit(price=50)
    ben.submit(price=60)
    assert [team["state"] for team in board.now()["teams"]] == ["ready", "ready", "thinking"]

    ben.visit.set_connected(False)
    cem.visit.close()
    board.wait(lambda: [team["state"] for team in board.view["teams"]] == ["ready", "away", "away"])
    assert [team["players"][0]["state"] for team in board.view["teams"][1:]] == ["away", "away"]
    school.advance()
    assert board.phase == "news"
    assert school.room.game.played[0][1].decision.price == 60


def test_every_screen_shows_the_servers_clock_and_the_deadline_needs_no_click(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance()
    board.press("timer", seconds=120)
    school.time += 45
    screens = [board, ann, school.phone("Late")]
    assert [each.now()["seconds_left"] for each in screens] == [75, 75, 75]

    ann.visit.set_connected(False)
    school.time += 30
    ann.visit.set_connected(True)
    ann.wait(lambda: ann.view["seconds_left"] == 45)

    school.time += 45
    for each in screens:
        each.wait(lambda each=each: each.view["room"]["phase"] == "deciding")
        assert each.view["seconds_left"] is None


@pytest.mark.parametrize("gap", ["sleep", "restart"])
def test_a_deadline_that_passed_long_ago_closes_one_round(school, gap):
    board, ann = school.teacher(rounds=4), school.phone("Ann")
    school.advance(2)
    board.press("timer", seconds=60)
    ann.submit(price=50)
    if gap == "restart":
        board = school.restart(WEEK)
    school.time += WEEK
    assert board.phase == "news"
    school.time += WEEK
    assert board.phase == "news"
    assert [moves[0].decision.price for moves in school.room.game.played] == [50]


def test_the_same_class_plays_a_second_game_at_once(school):
    board = school.teacher(rounds=1)
    ann, ben = school.phone("Ann", school.teams[2]), school.phone("Ben", school.teams[2])
    school.advance(2)
    ann.submit(price=50)
    school.advance()
    first, step = school.room.game, school.room.step
    for _ in range(2):
        board.send("again", parties=3, rounds=2, step=step)

    assert [each.phase for each in (ann, ben)] == ["lobby", "lobby"]
    assert ben.view["seat"]["team"]["name"] == school.teams[2]
    school.advance(2)
    assert ann.now()["seat"]["sent"] is None
    games = school.hall.games_of(school.room.teacher)
    (past,) = (room for code, room in games.items() if code != school.code)
    assert (past.game, past.players) == (first, [])

    board.press("again", parties=6, rounds=2)
    assert [len(team["players"]) for team in board.now()["teams"]] == [1, 1, 0, 0, 0, 0]


def test_joining_twice_or_again_after_removal_leaves_one_seat(school):
    board, ann = school.teacher(), school.phone("Ann")
    ann.send("join", value="Ann")
    second_tab = school.tab(f"/join/{school.code}", ann.secret)
    second_tab.send("join", value="Annie", team=school.teams[1])
    assert board.names == ["Ann"]

    board.send("remove", player=ann.view["seat"]["number"])
    ann.wait(lambda: ann.view["removed"] and not ann.view["seat"])
    assert board.names == []
    ann.send("join", value="Ann")
    assert board.names == ["Ann"]
    assert second_tab.now()["seat"]["name"] == "Ann"


def test_the_address_shown_is_one_that_phones_reach_with_a_choice_of_several(school, monkeypatch):
    urls = ["http://192.168.1.23:8765", "http://10.0.0.5:8765"]
    monkeypatch.setattr("dashboard.summit.class_page.reachable_urls", lambda: urls)
    board = school.teacher()
    assert (board.view["url"], board.view["urls"]) == (urls[0], urls)
    board.send("address", value=urls[1])
    link = f"{urls[1]}/join/{school.code}?ticket={school.room.ticket}"
    assert (board.view["url"], board.view["qr_code"]) == (urls[1], qr_code(link))

    urls = ["http://172.20.10.2:8765"]  # on a hotspot
    board.send("find_addresses")
    assert board.view["url"] == urls[0]

    urls = []  # as on loopback
    view = school.reload(board).view
    assert (view["url"], view["qr_code"]) == ("", None)


def test_letting_phones_in_keeps_the_address_at_which_the_teachers_key_is_stored():
    assert _own_name("0.0.0.0") == _own_name("127.0.0.1") == "127.0.0.1"


def test_a_game_pauses_at_any_time_and_goes_on_days_later(school):
    board, ann = school.teacher(), school.phone("Ann")
    for phase in ("lobby", "pledging", "deciding", "news"):
        timed = phase in ("pledging", "deciding")
        if timed:
            board.press("timer", seconds=100)
            ann.submit(price=50)
        school.time += 30
        board.send("pause", value=True)
        before = ann.now()

        school.restart(WEEK).visit.close()
        board = school.board = school.tab("/class", board.secret)
        assert [game["code"] for game in board.view["games"]] == [school.code]
        board.send("show", code=school.code)
        ann = school.reload(ann)
        assert (ann.view["room"], ann.view["seat"]) == (before["room"], before["seat"])
        assert ann.view["room"]["paused"]

        board.send("pause", value=False)
        school.time += 10
        assert (ann.phase, ann.view["seconds_left"]) == (phase, 60 if timed else None)
        school.advance()


def test_a_link_takes_no_seat_and_no_address_gives_anothers_or_the_teachers(school):
    board, ann = school.teacher(), school.phone("Ann")
    for link in (ann.view["link"], f"{ann.view['link']}?ticket={school.room.ticket}&name=Ann"):
        stranger = school.tab(link)
        assert stranger.view["room"]
        assert stranger.view["seat"] is None
    assert board.names == ["Ann"]

    before, pupil = school.room, school.tab(board.view["link"], ann.secret)
    assert (pupil.view["room"], pupil.view["games"]) == (None, [])
    assert "This browser has no game" in pupil.problem
    for tab in (pupil, ann):
        tab.send("show", code=school.code)
        tab.send("advance", step=0)
        tab.send("remove", player=1)
        tab.send("delete", code=school.code)
    assert school.room == before


def test_a_team_that_sends_nothing_keeps_its_last_decision(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance(2)
    ann.submit(price=50, dividend=100)
    school.advance(4)
    situation = board.settled().result["situation"]
    assert situation["round"] == 2
    assert situation["parties"][0]["decision"] == SummitPolicy(price=50, dividend=100).to_json()


def test_a_phone_that_locks_or_reloads_is_back_in_its_seat(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance()
    seat = ann.submit(price=50).view["seat"]
    board.send("door", value=False)
    ann.visit.set_connected(False)
    ann.visit.set_connected(True)
    assert ann.now()["seat"] == seat
    ann = school.reload(ann)
    assert (ann.view["seat"], ann.problem, board.names) == (seat, "", ["Ann"])
