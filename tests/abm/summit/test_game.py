import json
from dataclasses import replace
from pathlib import Path

import pandas as pd
import pytest

from abm import (
    Delegate,
    EarthModel,
    InputError,
    Summit,
    SummitMove,
    SummitPolicy,
    play_summit,
)
from abm.summit.counterfactual import rerun
from abm.summit.elections import Electorate
from abm.summit.situation import replayed
from batch.runs.spreadsheet import from_csv

RICH, ASIA, POOR = "Developed", "China and India", "Other developing"
#: It has a lost election, a broken pledge, teams that send nothing, and seats that change hands.
STORED = json.loads((Path(__file__).parents[2] / "formats" / "summit-v1.json").read_text())
GAME = Summit.from_json(STORED)
AFTER_ONE = replace(GAME, played=GAME.played[:1])


def party(described, name):
    return next(each for each in described["parties"] if each["name"] == name)


def test_a_game_is_plain_hashable_data():
    assert GAME.names == (RICH, ASIA, POOR)
    assert {GAME} == {Summit.from_json(json.loads(json.dumps(GAME.to_json())))}
    assert AFTER_ONE.back() == Summit(3, 4, 7)
    assert Summit(rounds=5).years == (2025, 2040, 2055, 2070, 2085, 2100)
    assert Summit(rounds=7).years[-1] == 2095


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"version": 3}, "newer"),
        ({"parties": 4}, "3, 6 or 12"),
        ({"rounds": 2}, "over after round 2"),
        ({"seed": -1}, "seed"),
        ({"colour": 1}, "colour"),
        ({"played": [[{}]]}, "each of 3"),
        ({"played": [[{}, {}, {"decision": {"price": 501}}]]}, "Carbon price is 501"),
        ({"played": [[{}, {}, {"decision": {"price": float("nan")}}]]}, "Carbon price"),
        ({"played": [[{}, {}, {"decision": {"fund": "1"}}]]}, "Climate fund"),
        ({"played": [[{}, {}, {"decision": {"club": 1}}]]}, "true or false"),
        ({"played": [[{}, {}, {"decision": {}, "planner": True}]]}, "planner"),
    ],
)
def test_a_bad_game_is_refused(change, cause):
    with pytest.raises(InputError, match=cause):
        Summit.from_json(STORED | change)


def test_the_command_line_replays_a_game_to_the_last_digit(cli, tmp_path):
    (tmp_path / "game.toml").write_text(GAME.scenario().to_toml())
    done = cli("run", "--scenario", "game.toml", "--out", "out")
    assert (done.returncode, done.stderr) == (0, "")
    played = replayed(GAME).tables()
    for table in ("world", "regions"):
        saved = from_csv(tmp_path / "out" / f"{table}.csv", ["name"])
        pd.testing.assert_frame_equal(saved, played[table], check_exact=True, check_dtype=False)
    assert played["regions"].query("year == 2030")["carbon_price"].tolist()[:2] == pytest.approx(
        [300, 50], rel=1e-12
    )


def test_later_rounds_do_not_change_earlier_ones():
    then, later = (replayed(each).tables()["regions"] for each in (AFTER_ONE, GAME))
    assert then.query("year <= 2040").equals(later.query("year <= 2040"))


def test_teams_start_from_todays_policies_and_keep_their_last_decision():
    today = EarthModel(preset="current-policies", parties="3", end_year=2040, rng=1)
    today.run_model()
    idle = Summit(3).after(dict.fromkeys(GAME.names, SummitMove()))
    assert replayed(idle).tables()["world"]["fossil_co2"][:18].tolist() == pytest.approx(
        today.tables()["world"]["fossil_co2"].tolist(), rel=1e-4
    )
    assert party(GAME.situation(), POOR)["decision"] == GAME.played[1][2].decision.to_json()


def test_a_lost_election_halves_the_price_and_more_is_refused_with_the_reason():
    now = AFTER_ONE.situation()
    rich = party(now, RICH)
    assert rich["support"] < party(Summit(3, 4, 7).situation(), RICH)["lose_below"]
    assert (rich["election"], rich["policy"]["price"]) == ("lost", 150)
    assert party(now, ASIA)["election"] == "won"
    with pytest.raises(InputError, match=r"round 2.*at most \$150.*voters chose"):
        AFTER_ONE.after({RICH: SummitMove(SummitPolicy(price=155))}).situation()
    with pytest.raises(InputError, match="outside the club"):
        SummitPolicy(club=True).check(rich["limits"])
    told = {(each["kind"], each["party"]): each["text"] for each in now["news"]}
    assert "at most $150" in told["lost", RICH]
    assert "climate fund of 0.5 %, and chose 0 %" in told["broke", RICH]
    assert {("kept", ASIA), ("heat", POOR)} <= told.keys()


@pytest.mark.parametrize(
    ("freedom", "before", "after", "price", "levy", "forced"),
    [
        (1, 60, 52, 100, 0, None),
        (1, 60, 51, 100, 0, ("high", "price", 50)),
        (0.5, 60, 44, 100, 0, None),
        (0.1, 60, 0, 100, 0, None),
        (1, 30, 22, 100, 0, None),
        (1, 60, 51, 5, 0.02, ("low", "club", True)),
        (1, 60, 69, 5, 0, ("low", "price", 30)),
        (1, 60, 69, 30, 0, None),
    ],
)
def test_elections(freedom, before, after, price, levy, forced):
    voters = Electorate(60, before, freedom, margin=8, todays_price=5)
    row = dict.fromkeys(("dividend", "policy_cost_share", "climate_fund"), 0) | {
        "friendly_share": after / 100,
        "carbon_price": price,
        "levy_loss_share": levy,
        "fossil_co2": 5,
        "output": 2e13,
    }
    limits = voters.vote(SummitPolicy(price=price), row)
    assert limits[forced[0]][forced[1]] == forced[2] if forced else limits is None


def test_the_news_says_who_sent_nothing_and_why_the_unpopular_stay():
    game = AFTER_ONE.after({RICH: SummitMove(), ASIA: SummitMove(pledge=SummitPolicy(price=400))})
    told = {(each["kind"], each["party"]): each["text"] for each in game.situation()["news"]}
    assert "sent no decision" in told["broke", ASIA]
    assert "and had $50" in told["broke", ASIA]
    fallen_to = party(AFTER_ONE.situation(), RICH)["support"]
    assert f"but it began at {fallen_to} %" in told["won", RICH]
    assert "stays in power, with" in told["won", ASIA]


def test_equal_play_ranks_nearly_equal_whatever_the_seat():
    start, move = Summit(12, 1), SummitMove(SummitPolicy(club=True, dividend=100, adaptation=0.25))
    parties = start.after(dict.fromkeys(start.names, move)).situation()["parties"]
    scores, shares = ([each[key] for each in parties] for key in ("score", "of_target"))
    assert max(scores) / min(scores) > 1.5
    assert max(shares) / min(shares) < 1.15
    assert {each["of_target"] for each in parties if each["place"] == 1} == {max(shares)}


def test_warming_has_digits_enough_to_be_rounded_again():
    true = replayed(GAME).tables()["world"]["warming"].iloc[-1]
    now = GAME.situation()
    assert [now["warming_2100"], now["chart"]["warming"][-1]] == pytest.approx([true] * 2, abs=5e-5)


def test_a_preview_foretells_the_round_without_knowing_the_others_moves():
    start = AFTER_ONE.back()
    seen = start.preview(RICH, GAME.played[0][0].decision)
    came = party(AFTER_ONE.situation(), RICH)
    assert seen["verdict"] == "losing"
    assert seen["support"] == pytest.approx(came["support"], abs=5)
    assert seen["cost"] == pytest.approx(came["cost"], rel=0.05)
    assert start.preview(RICH, SummitPolicy(price=100, dividend=100))["verdict"] == "safe"


def test_pledges_lead_where_the_same_paths_do():
    pledged = Summit(3).pledged(dict.fromkeys(GAME.names, SummitPolicy(price=100)))
    model = EarthModel(preset="current-policies", parties="3", carbon_price="2030:100", rng=1)
    model.run_model()
    assert pledged["chart"]["warming"] == pytest.approx(model.tables()["world"].warming, abs=1e-3)


def test_a_counterfactual_changes_nothing_but_the_team():
    replay = replayed(GAME)
    same = rerun(replay, 0, {}).parties["consumption"]
    assert same == pytest.approx(replay.figures().parties["consumption"], rel=1e-6)
    debrief, tables = GAME.debrief(), GAME.tables()
    rich = party(debrief, RICH)
    assert rich["against_today"]["warming"] < 0 < rich["against_today"]["others"]
    assert rich["against_part"]["others"] < 0 < rich["against_part"]["warming"]
    assert [len(tables[name]) for name in ("rounds", "parties", "worlds")] == [9, 3, 4 * 78]
    json.dumps([debrief, tables], allow_nan=False)


def test_briefings_follow_the_data():
    start = Summit(12)
    text = {name: json.dumps(start.briefing(name)) for name in start.names}
    assert "coal above all" in text["China"] and "hardly free" in text["China"]
    assert "forests matter" in text["Latin America"]
    assert "nothing from the fund" in text["United States"]
    assert "nothing from the fund" not in text["India"]


def test_a_delegate_hears_the_pledges_and_is_held_to_its_limits():
    heard = []

    class Stubborn(Delegate):
        def pledge(self, seat):
            return SummitPolicy(price=1)

        def decide(self, seat):
            heard.append(seat.pledges)
            return SummitPolicy(price=300)

    with pytest.raises(InputError, match="Developed in round 2: Carbon price must be at most"):
        play_summit(Summit(3), {RICH: Stubborn()})
    assert heard == [{RICH: SummitPolicy(price=1)}] * 2
