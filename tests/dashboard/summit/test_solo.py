import io
from concurrent.futures import Future
from pathlib import Path

import pandas as pd
import pytest
from playwright.sync_api import expect

from abm import Summit, SummitMove, SummitPolicy
from batch.workers.job import TimedOut
from benchmarks.browser import settle
from tests.dashboard.screens import PHONE, both_in_view, flaws, flaws_at_every_size

START = "/play?v=1&model=earth&party=Developed&parties=3&rounds=2&seed=1"
STORED_LINK = (Path(__file__).parents[2] / "formats/share-link-v1-play.txt").read_text().strip()


def test_a_game_equals_the_same_moves_in_python_and_lives_in_its_link(visitor):
    first, second = SummitPolicy(price=300), SummitPolicy(price=150, dividend=100)
    visitor.open(START).do("decide", played=0, value=first.to_json())
    assert visitor.do("decide", played=0, value=first.to_json()).view["played"] == 1
    assert "at most $150" in visitor.do("decide", played=1, value=first.to_json()).error
    drafted = visitor.do("draft", played=1, value=second.to_json()).view["link"]
    visitor.do("decide", played=1, value=second.to_json())

    game = Summit(3, 2).after({"Developed": SummitMove(first)})
    game = game.after({"Developed": SummitMove(second)})
    assert visitor.result["situation"] == game.situation()
    assert visitor.result["own"]["score"] > visitor.result["rivals"][0]["score"]
    table = pd.read_csv(io.StringIO(visitor.do("download", table="rounds").download["text"]))
    assert table["decided_price"][:2].tolist() == [300, 150]
    assert game.scenario().parameters["decisions"] in visitor.do("download").download["text"]
    assert visitor.do("take_back", played=2).view["link"] == drafted
    assert visitor.open(START).open(STORED_LINK).view["link"] == drafted
    assert visitor.open(START).open(STORED_LINK).view["draft"] == second.to_json()


@pytest.mark.parametrize(
    ("tail", "cause"),
    [
        ("&round1=1,2", "a number each"),
        ("&round1=nan,0,0,0,0,0,0", "Carbon price"),
        ("&round2=0,0,0,0,0,0,0", "round2"),
        ("&game=3", "newer"),
        ("&n_individuals=100000", "limit in the browser"),
        ("&end_year=2050", "the game's own"),
        ("&round1=300,0,0,0,0,0,0&round2=300,0,0,0,0,0,0", "at most $150"),
    ],
)
def test_a_bad_link_is_refused_and_leaves_a_game_to_play(visitor, tail, cause):
    assert cause in visitor.open(START + tail).error
    assert visitor.result["situation"]["round"] == visitor.view["played"] < 2


def test_a_round_that_is_changed_in_the_link_is_run_anew(visitor):
    link = visitor.open(START).do("decide", played=0, value={"price": 300}).view["link"]
    assert visitor.result["own"]["election"] == "lost"
    visitor.open(link.replace("round1=300%2C0", "round1=100%2C100"))
    assert (visitor.error, visitor.result["own"]["election"]) == ("", "won")
    assert "shown1 is cut short" in visitor.open(link[:-8]).error


def test_a_time_out_in_the_last_round_says_what_stopped_and_can_be_tried_again(
    visitor, pool, monkeypatch
):
    def submit(job):
        if Summit.debrief not in job.arguments:
            return type(pool).submit(pool, job)
        stopped = Future()
        stopped.set_exception(TimedOut(30))
        return stopped

    visitor.open(START.replace("rounds=2", "rounds=1"))
    with monkeypatch.context() as patch:
        patch.setattr(pool, "submit", submit)
        visitor.do("decide", played=0, value={"price": 100})
    assert visitor.view["failure"].startswith("The debrief was stopped after 30 seconds")
    assert (visitor.error, visitor.view["played"]) == ("", 1)
    assert "shown1=" in visitor.view["link"]
    assert visitor.do("retry").view["failure"] == ""
    assert visitor.result["debrief"]["played_until"] == 2040


def test_both_games_work_on_a_phone_and_ask_before_they_erase(app):
    page = app(START, *PHONE)

    def press(name):
        page.get_by_role("button", name=name).click()
        settle(page)

    price = page.get_by_role("slider", name="Carbon price")
    price.fill("300")
    verdict = page.get_by_text("You would lose the election")
    expect(verdict).to_be_visible()
    assert both_in_view(price, verdict)
    press("Decide")
    expect(page.get_by_text("Developed lost the election")).to_be_in_viewport()
    expect(price).to_have_value("150")
    page.get_by_label("You govern").select_option("China and India")
    press("Keep playing")
    expect(page.get_by_label("You govern")).to_have_value("Developed")
    assert flaws(page) == []
    press("Decide")
    expect(page.get_by_text("Doing nothing scores")).to_be_in_viewport()
    assert flaws_at_every_size(page) == {}

    page.goto(page.url.split("/play")[0] + "/play?v=1&region=poor&tax=1&subsidy=0")
    expect(page.get_by_text("if you had done nothing")).to_be_visible()
    page.get_by_label("You govern").select_option("rich")
    expect(page.get_by_label("You govern")).to_have_value("poor")
    press("Start a new game")
    expect(page.get_by_label("You govern")).to_have_value("rich")
    expect(page.get_by_role("button", name="Take back")).to_be_disabled()
