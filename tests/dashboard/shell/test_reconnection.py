"""A phone on poor Wi-Fi: each test spoils the line in one way, and the page must heal itself."""

import re
import time
from pathlib import Path

import pytest
from playwright.sync_api import expect

from benchmarks.browser import chart_lines, settle
from dashboard import site
from dashboard.shell import asgi, switchboard
from dashboard.shell.assets import Assets
from dashboard.shell.visit import Visit
from tests.dashboard.network import Proxy, Server
from tests.dashboard.screens import flaws

EXAMPLES = Path(__file__).parents[3] / "examples/world"
SLIDERS_HAVE_SENT = (
    "[...document.querySelectorAll('.control')].every((each) => !each.__vue__.timer)"
)


class Classroom:
    """One phone, a proxy and a server, with a record of all that the server's visits did."""

    def __init__(self, browser, pool, monkeypatch):
        self.visits, self.actions, self.closed, self.errors = [], [], [], []
        room = self

        class Recorded(Visit):
            def receive(self, message):
                if self not in room.visits:
                    room.visits.append(self)
                room.actions.append(message)
                super().receive(message)

            def close(self):
                super().close()
                room.closed.append(self)

        monkeypatch.setattr(asgi, "Visit", Recorded)
        self.server = Server(lambda: site.make_app(pool))
        self.proxy = Proxy(self.server.port)
        self.page = browser.new_page(viewport={"width": 390, "height": 600}, has_touch=True)
        self.page.set_default_timeout(60_000)
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.notice = self.page.get_by_text("Reconnecting…")

    def open(self, address):
        self.page.goto(self.proxy.url + address)
        settle(self.page)
        self.page.evaluate("window.neverReloaded = true")
        return self.page

    def act(self, action, **values):
        send = "([action, values]) => document.querySelector('.we').__vue__.act(action, values)"
        self.page.evaluate(send, [action, values])

    def done(self, action):
        return [each for each in self.actions if each["action"] == action]

    def wait(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            assert time.monotonic() < deadline
            self.page.wait_for_timeout(20)

    def healed(self):
        settle(self.page)
        expect(self.notice).to_have_count(0)
        assert self.page.evaluate("window.neverReloaded")


@pytest.fixture
def room(browser, pool, monkeypatch, caplog):
    room = Classroom(browser, pool, monkeypatch)
    yield room
    room.page.close()
    room.proxy.close()
    room.server.stop()
    assert room.errors == []
    assert [each for each in caplog.get_records("call") if each.levelname == "ERROR"] == []


def test_after_a_drop_on_a_slow_line_the_visit_goes_on_with_the_latest_value(room):
    page = room.open("/susclime")
    page.get_by_role("button", name="Pin this run").click()
    settle(page)
    for latency, values in ((0.6, ("1", "2", "3")), (1.0, ("6", "5", "4"))):
        before = chart_lines(page)
        room.proxy.refusing = True
        room.proxy.cut()
        expect(room.notice).to_be_visible()
        for value in values:
            page.locator("#control-vulnerability").fill(value)
            page.wait_for_function(SLIDERS_HAVE_SENT)
        assert chart_lines(page) == before and flaws(page) == []
        room.proxy.latency, room.proxy.refusing = latency, False
        room.healed()
        assert chart_lines(page) != before
        expect(page.locator("#control-vulnerability")).to_have_value(values[-1])
    assert [each["value"] for each in room.done("slide")] == [3, 4]
    expect(page.get_by_role("button", pressed=True).filter(has_text="pin")).to_be_visible()
    assert [visit.client for visit in room.visits] == ["127.0.0.1"]


def test_a_socket_that_dies_silently_is_replaced_and_each_action_counts_once(room):
    room.page.clock.install()
    page = room.open("/susclime-game")
    # The first decision arrives and its answer is lost; the second is lost on its way.
    for made, towards in enumerate((("browser",), ("server", "browser"))):
        room.proxy.black_hole(*towards)
        page.get_by_role("button", name="Decide").click()
        room.wait(lambda: room.done("decide"))
        expect(page.locator(".we")).to_have_attribute("data-ready", "false")
        page.clock.fast_forward("05:00")  # as when a phone is unlocked
        room.healed()
        assert len(room.done("decide")) == made + 1
    expect(page).to_have_url(re.compile("tax=0%2C0&"))
    assert len(room.visits) == 1


def test_a_locked_phone_counts_as_away_and_is_back_after_its_visit_was_closed(room, monkeypatch):
    for name, seconds in {"BEAT": 0.1, "AWAY": 0.3}.items():
        monkeypatch.setattr(switchboard, name, seconds)
    page = room.open("/susclime-game?region=poor&tax=0.5&subsidy=0")
    before, phone = chart_lines(page), page.context.new_cdp_session(page)
    phone.send("Debugger.enable")
    with monkeypatch.context() as impatient:
        phone.send("Debugger.pause")  # like a lock, this stops scripts and leaves the socket open
        room.wait(lambda: not room.visits[0].connected)
        impatient.setattr(switchboard, "DEAD", 0.3)
        impatient.setattr(switchboard, "KEPT", 0)
        room.wait(lambda: room.closed)
    phone.send("Debugger.resume")
    room.wait(lambda: len(room.visits) == 2)
    room.healed()
    assert chart_lines(page) == before and room.visits[1].page.region == "poor"

    page.goto("about:blank")
    room.wait(lambda: room.closed == room.visits)


def test_a_restart_keeps_pages_tables_and_place_and_what_was_done_meanwhile(room):
    page = room.open("/susclime-game?region=poor&tax=0.5&subsidy=0")
    page.evaluate("document.querySelector('.we').__vue__.go('/world?preset=copan-2017&seed=7')")
    settle(page)
    page.get_by_role("button", name="Share and files").click()
    for label, name in (("social systems", "social_systems.csv"), ("cells", "cells.csv")):
        page.get_by_label(f"Table of {label}").set_input_files(EXAMPLES / name)
        expect(page.locator(".share")).to_contain_text(name)
    page.keyboard.press("Escape")
    settle(page)
    before, setup = chart_lines(page), room.visits[0].setups["world"]
    assert setup.tables and setup.seed == 7
    page.evaluate("scrollTo(0, 300)")

    room.server.stop()
    expect(room.notice).to_be_visible()
    for _ in range(2):  # it keeps knocking, and keeps its charts
        page.wait_for_event("websocket")
    assert chart_lines(page) == before
    room.proxy.latency = 0.6
    room.act("download")
    with page.expect_download() as download:
        room.server.start()
    room.healed()
    assert "seed = 7" in download.value.path().read_text()

    room.proxy.latency = 0
    for count in (2, 3):
        assert len(room.visits) == count and room.visits[-1].setups["world"] == setup
        assert room.visits[-1].pages["/susclime-game"].region == "poor"
        assert chart_lines(page) == before and page.evaluate("scrollY") == 300
        if count == 2:  # a reload keeps the same
            page.reload()
            settle(page)


def test_an_action_that_a_lost_server_may_have_done_is_not_repeated_and_the_page_says_so(room):
    page = room.open("/susclime-game")
    room.proxy.black_hole("browser")
    room.act("slide", name="tax", value=30)
    room.act("decide")
    room.wait(lambda: room.done("decide"))
    room.server.stop()
    room.server.start()
    room.proxy.cut()
    expect(page.get_by_role("alert")).to_contain_text("your last action may not have arrived")
    room.healed()
    assert len(room.done("decide")) == 1
    assert room.visits[1].page.levels.tax == 0.3


def test_a_first_load_is_small_a_reload_is_tiny_and_a_new_release_is_loaded(room, monkeypatch):
    page = room.open("/")
    first = room.proxy.delivered
    page.reload()
    settle(page)
    assert first < 0.4e6 and room.proxy.delivered - first < 50e3

    monkeypatch.setattr(Assets, "version", "newer")
    room.proxy.cut()
    page.wait_for_function("window.worldearth?.version === 'newer'")
    settle(page)


def test_the_page_says_that_it_is_loading_and_asks_again_for_a_script_that_was_lost(room):
    page = room.page
    page.route("**/app-*.js", lambda request: request.abort())
    page.goto(f"{room.proxy.url}/no/such/page")
    expect(page.get_by_role("status")).to_have_text("Loading…")
    assert flaws(page) == []
    page.unroute_all()
    expect(page.get_by_role("alert")).to_contain_text("There is no page at")


@pytest.mark.parametrize("lost", ["we-sweep.page", "we-field", "echarts-heatmap"])
def test_a_part_that_is_lost_on_turning_the_page_is_asked_for_again(room, lost):
    page = room.open("/join")
    page.route(f"**/{lost}-*.js", lambda request: request.abort(), times=2)
    sweep = "/sweep?model=madiams&x=consumption_share,0.5,0.6,2&y=depreciation,0.03,0.05,2"
    with page.expect_event("requestfailed"):
        page.evaluate("(address) => document.querySelector('.we').__vue__.go(address)", sweep)
    room.healed()
    expect(page.locator(".plot")).to_contain_text("Depreciation")
