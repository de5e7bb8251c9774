"""Who may see and do what, and the limits."""

import pytest

from abm import InputError
from dashboard.summit import limits
from dashboard.summit.names import nickname


def test_a_decision_reaches_its_own_team_only_until_the_news(school):
    school.runs_everything = True
    board = school.teacher()
    ann, mate = (school.phone(name, school.teams[0]) for name in ("Ann", "Mate"))
    others = [board, school.phone("Ben"), school.tab(f"/join/{school.code}")]
    school.advance(2)
    ann.press("preview", value={"price": 77.125}).submit(price=77.125, dividend=100)
    others += [school.phone("Late"), school.tab(board.view["link"], board.secret)]
    board.press("take_back").press("advance")
    assert mate.settled().has_heard(77.125)
    assert not any(each.settled().has_heard(77.125) for each in others)
    school.advance()
    assert board.settled().has_heard(77.125)


def test_nothing_that_others_see_or_download_depends_on_a_secret_decision(school):
    school.runs_everything = True
    board, ann, ben = school.teacher(), school.phone("Ann"), school.phone("Ben")
    school.advance(5)

    def seen_after(price):
        assert ann.submit(price=price).problem == ""
        board.press("take_back").press("advance")
        ben.press("preview", value={"price": 40})
        seen = [ben.settled().view["preview"], board.settled().view["outlook"]]
        seen += [ben.result, ben.view["seat"], board.result, board.view["teams"]]
        for table in ("rounds", "worlds", None):
            board.send("download", table=table)
            seen.append(board.download["text"])
        assert all(seen)
        return seen

    assert seen_after(35) == seen_after(400)


def test_secrets_are_sent_to_nobody_and_stored_only_as_hashes(school, tmp_path):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance(3)
    secrets = [board.secret, ann.secret]
    hashes = [school.room.teacher, school.room.players[0].key]
    heard = "".join(board.settled().heard + ann.settled().heard)
    assert not any(each in heard for each in secrets + hashes)
    school.stop()
    stored = (tmp_path / "games.sqlite").read_bytes().decode("latin-1")
    assert [each in stored for each in secrets + hashes] == [False, False, True, True]


def test_a_browser_without_a_proper_secret_gets_nowhere(school):
    school.teacher()
    for address, action in [
        ("/class", {"action": "new", "parties": 3, "rounds": 2}),
        (f"/join/{school.code}", {"action": "join", "value": "Ann"}),
    ]:
        tab = school.tab(address, "short")
        assert "key is not valid" in tab.error
        tab.send(**action)
        assert tab.problem
        assert tab.view["room"] is None


def test_a_code_is_read_whatever_its_case_and_spacing(school):
    school.teacher()
    typed = f"{school.code[:2].lower()}-{school.code[2:]}"
    assert school.tab(f"/join/{typed}").view["link"] == f"/join/{school.code}"


def test_wrong_codes_stop_a_joker_and_not_the_class(school):
    school.teacher()
    ann, address = school.phone("Ann"), f"/join/{school.code}"
    joker = school.tab("/join", client="school")
    for _ in range(2 * limits.WRONG_CODES_PER_ADDRESS):
        joker.send("open", path="/join/AAAAA")
    joker.send("open", path=address)
    assert "Too many" in joker.problem
    assert school.tab(address, client="school").view["room"]

    joker.send("open", path="/join/AAAAA")
    for number in range(limits.WRONG_CODES_PER_ADDRESS - limits.WRONG_CODES_PER_BROWSER):
        joker.send("hello", secrets=[f"{number:032}"])
    assert "Too many" in school.tab(address, client="school").problem
    assert "Too many" in school.tab(f"{address}?ticket=WRONG", client="school").problem
    assert school.tab(f"{address}?ticket={school.room.ticket}", client="school").view["room"]
    assert school.tab(address, ann.secret, client="school").view["seat"]
    assert school.tab(address, client="home").view["room"]
    school.time += 60
    assert school.tab(address, client="school").view["room"]


def test_rooms_and_players_are_limited(school, monkeypatch):
    for name, limit in {"MAX_PLAYERS": 2, "MAX_ROOMS_PER_TEACHER": 1, "MAX_ROOMS": 2}.items():
        monkeypatch.setattr(limits, name, limit)
    board = school.teacher()
    problems = [school.phone(name).problem for name in ("Ann", "Ben", "Cem")]
    assert problems == ["", "", "This game is full: it takes 2 players."]
    assert "You have 1 games" in board.press("again", parties=3, rounds=2).problem
    school.teacher()
    third = school.tab("/class")
    third.send("new", parties=3, rounds=2)
    assert "This server has 2 games" in third.problem


SCOTLAND = "\U0001f3f4\U000e0067\U000e0062\U000e0073\U000e0063\U000e0074\U000e007f"


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("  Zoe\u0308 \n K ", "Zoë K"),
        ("sam", "sam 3"),
        ("x" * 20, "x" * 18 + " 2"),
        ("<b>=1+1</b>", "<b>=1+1</b>"),
        ("👩\u200d🔬", "👩\u200d🔬"),
        ("\u05d3\u05df\u200f", "\u05d3\u05df\u200f"),
        ("\u202bAli\u202c\u200b", "Ali"),
        ("Sam\u200f", "Sam\u200f 3"),
        (SCOTLAND * 20, SCOTLAND * 20),
    ],
)
def test_a_name_is_tidied_and_never_taken(typed, name):
    assert nickname(typed, ["Sam", "Sam 2", "x" * 20]) == name


def test_nobody_passes_for_the_reader_of_a_phone(school):
    school.teacher()
    assert school.phone("you").view["seat"]["name"] == "you 2"


@pytest.mark.parametrize(
    "typed", ["", " ", "\u3164", "\u200f", "x" * 21, "a\u202eb", "a\0", "\ud800", None]
)
def test_an_empty_long_or_invisible_name_is_refused(typed):
    with pytest.raises(InputError, match="name"):
        nickname(typed, [])
