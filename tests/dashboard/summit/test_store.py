"""The file of games."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from dashboard.summit.hall import Hall
from dashboard.summit.keys import hashed
from dashboard.summit.store import Store, StoreError

FORMATS = Path(__file__).parents[2] / "formats"


def execute(path, script):
    with closing(sqlite3.connect(path)) as database:
        database.executescript(script)


def test_a_file_of_format_1_opens_whole_and_its_game_goes_on(school, tmp_path):
    execute(tmp_path / "games.sqlite", (FORMATS / "games-v1.sql").read_text(encoding="utf-8"))
    (secret,) = json.loads((FORMATS / "teacher-key-v1.json").read_text())["secrets"]
    school.code = "BCDFG"
    school.board = board = school.tab("/class?game=BCDFG", secret)
    zoe = school.tab("/join/BCDFG", "a" * 48)
    room = board.view["room"]
    assert (room["phase"], room["round"], room["rounds"], room["paused"]) == (
        "deciding",
        2,
        3,
        True,
    )
    assert (board.view["seconds_left"], board.names) == (90, ["Ben", "Zoë"])
    assert [team["state"] for team in board.view["teams"]] == ["ready", "planner", "planner"]
    assert zoe.view["seat"]["team"]["pledge"]["price"] == 100
    assert zoe.view["seat"]["sent"]["policy"]["price"] == 75
    school.advance()
    assert [moves[0].decision.price for moves in school.room.game.played] == [50, 75]


def newer(path):
    Hall(path).close()
    execute(path, "PRAGMA user_version = 3")


def cut_short(path):
    Hall(path).close()
    path.write_bytes(path.read_bytes()[:5000])


def with_a_broken_page(path):
    with closing(Store(path)) as store:
        store.save(*((f"CODE{number}", "teacher", "x" * 3000) for number in range(5)))
    content = path.read_bytes()
    path.write_bytes(content[:-4096] + b"\xff" * 4096)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (newer, "have format 3, but this release reads format 2"),
        (cut_short, "is damaged"),
        (with_a_broken_page, "is damaged"),
        (lambda path: path.write_text("My diary. " * 50), "is damaged"),
        (lambda path: execute(path, "CREATE TABLE notes (text)"), "not a file of games"),
    ],
)
def test_a_file_that_cannot_be_read_is_explained_and_left_alone(school, tmp_path, spoil, cause):
    path = tmp_path / "games.sqlite"
    spoil(path)
    before = path.read_bytes()
    tabs = [school.tab("/class"), school.tab("/join/BCDFG")]
    tabs[0].send("new", parties=3, rounds=2)
    assert cause in tabs[0].problem
    assert str(path) in tabs[0].problem
    assert cause in tabs[1].problem
    assert path.read_bytes() == before
    school.runs_everything = True
    assert tabs[1].open("/susclime").result["charts"]


def test_a_second_server_is_told_and_takes_over_when_the_first_has_stopped(school, tmp_path):
    with closing(Hall(tmp_path / "games.sqlite")):
        board = school.tab("/class")
        assert "in use by another program" in board.problem
    board.send("new", parties=3, rounds=2)
    assert (board.problem, board.phase) == ("", "lobby")


def test_a_folder_that_cannot_be_made_is_explained(school, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("WORLDEARTH_DATA", str(tmp_path / "file" / "folder"))
    assert "cannot be saved" in school.tab("/class").problem


def test_a_decision_that_cannot_be_stored_is_not_confirmed(school):
    board, ann = school.teacher(), school.phone("Ann")
    school.advance(2)
    database = school.hall._store._database
    database.execute("PRAGMA query_only = ON")
    assert "cannot be saved" in ann.submit(price=50).problem
    assert ann.view["seat"]["sent"] is None
    assert board.team(school.teams[0])["state"] == "thinking"
    database.execute("PRAGMA query_only = OFF")
    assert ann.submit(price=50).view["seat"]["sent"]["policy"]["price"] == 50


def replace_by_a_copy(path):
    shutil.copy(path, path.with_suffix(".sync")).replace(path)


@pytest.mark.parametrize("meddle", [replace_by_a_copy, lambda path: shutil.rmtree(path.parent)])
def test_saving_follows_a_file_that_was_replaced_or_removed(tmp_path, meddle):
    path = tmp_path / "folder" / "games.sqlite"
    with closing(Store(path)) as store:
        store.save(("BBBBB", "teacher", "{}"))
        meddle(path)
        store.save(("CCCCC", "teacher", "{}"))
    with closing(Store(path)) as store:
        assert [row[0] for row in store.rows()] == ["BBBBB", "CCCCC"]


def test_a_file_replaced_by_other_games_is_an_error_and_both_are_kept(tmp_path):
    path, other = tmp_path / "games.sqlite", tmp_path / "other"
    with closing(Store(other)) as store:
        store.save(("DDDDD", "teacher", "{}"))
    theirs = other.read_bytes()
    with closing(Store(path)) as store:
        store.save(("BBBBB", "teacher", "{}"))
        other.replace(path)
        for _ in range(2):
            with pytest.raises(StoreError, match=r"not saved.*other games"):
                store.save(("CCCCC", "teacher", "{}"))
    assert path.read_bytes() == theirs
    (rescued,) = tmp_path.glob("games-*.sqlite")
    with closing(Store(rescued)) as store:
        assert [row[0] for row in store.rows()] == ["BBBBB"]


@pytest.mark.parametrize(
    "state",
    [
        "'{'",
        "json_set(state, '$.game.parties', 5)",
        "x'ff'",
        "CAST(CAST(state AS BLOB) || x'ff' AS TEXT)",
    ],
)
def test_one_damaged_game_spares_the_others_and_can_be_deleted(school, tmp_path, state):
    damaged, sound = school.teacher(), school.teacher()
    school.stop()
    code = damaged.view["code"]
    execute(tmp_path / "games.sqlite", f"UPDATE rooms SET state = {state} WHERE code = '{code}'")
    assert school.reload(sound).phase == "lobby"
    board = school.reload(damaged)
    assert "is damaged" in board.problem
    assert [game["damaged"] for game in board.view["games"]] == [True]
    assert not any(hashed(board.secret) in text for text in board.heard)
    board.send("delete", code=code)
    assert board.view["games"] == []


def test_a_deleted_game_and_a_removed_player_leave_no_name_on_the_disk(school, tmp_path):
    def stored():
        return b"".join(path.read_bytes() for path in tmp_path.iterdir())

    board, ann = school.teacher(), school.phone("Annabelle")
    number = school.phone("Benedikt").view["seat"]["number"]
    board.send("remove", player=number)
    assert (b"Annabelle" in stored(), b"Benedikt" in stored()) == (True, False)
    board.send("delete", code=school.code)
    assert b"Annabelle" not in stored()
    ann.wait(lambda: "deleted" in ann.problem)
    assert (ann.view["room"], board.view["room"], board.view["games"]) == (None, None, [])
