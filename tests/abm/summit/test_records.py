"""A game keeps its parameters and what its rounds showed."""

import json
from pathlib import Path

import pytest

from abm import EarthModel, InputError, Summit, SummitMove, SummitPolicy

STORED = json.loads((Path(__file__).parents[2] / "formats/summit-v2.json").read_text("utf-8"))
RICH = "Developed"


def test_a_game_of_format_2_opens_whole():
    again = Summit.from_json(STORED).to_json()
    assert again["parameters"].items() >= STORED["parameters"].items()
    assert again | {"parameters": None} == STORED | {"parameters": None}


def test_a_game_and_its_scenario_list_every_parameter():
    game, names = Summit(3, 1), set(dict(EarthModel.resolve("voters", {})))
    assert set(game.to_json()["parameters"]) == names - {"parties"}
    assert set(game.scenario().parameters) == names


def test_a_finished_round_stands_when_the_world_would_now_judge_otherwise():
    mild = {"parameters": STORED["parameters"] | {"bill_weight": 0}}
    game, kept = Summit.from_json(STORED | mild), STORED["shown"][0]["parties"][0]
    anew = Summit.from_json(STORED | mild | {"shown": []})
    assert (anew.situation()["parties"][0]["election"], kept["election"]) == ("won", "lost")
    assert game.situation() == Summit.from_json(STORED).situation()
    later = game.after({RICH: SummitMove()})
    first, second = later.debrief()["parties"][0]["rounds"]
    assert (first["election"], first["support"]) == ("lost", kept["support"])
    assert second["decision"]["price"] == 150
    with pytest.raises(InputError, match=r"at most \$150"):
        game.after({RICH: SummitMove(SummitPolicy(price=300))}).situation()


def test_a_round_that_is_taken_back_leaves_no_record():
    other = Summit.from_json(STORED).back().after({RICH: SummitMove(SummitPolicy(100, 100))})
    assert other.situation()["parties"][0]["election"] == "won"


def test_the_club_s_terms_are_those_of_the_game():
    game = Summit(3, 1, parameters={"club_price": "2030:50,2050:70", "border_levy": 0.2})
    club = game.situation()["club"]
    assert (club["price"], club["levy"]) == (60, 20)
    assert "$50 per tonne by 2030 and $70 per tonne by 2050" in club["text"]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"parameters": {"bill_wait": 1}}, "bill_weight"),
        ({"parameters": {"end_year": 2050}}, "the game's own"),
        ({"parameters": {"club_price": "50"}}, "one path for all"),
        ({"shown": [{"parties": []}]}, "cannot be read"),
        ({"shown": STORED["shown"] * 2}, "more rounds"),
    ],
)
def test_a_spoilt_game_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        Summit.from_json(STORED | change)
