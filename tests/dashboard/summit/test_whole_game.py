"""A teacher and six phones in Chromium, with a server of their own that is killed on the way."""

import json
import os
import signal
from contextlib import ExitStack
from pathlib import Path
from urllib.parse import urlsplit

import pandas as pd
import pytest
from playwright.sync_api import expect

from benchmarks.browser import serving, settle
from benchmarks.summit import join, new_game, press
from tests.dashboard.screens import LAPTOP, PHONE, both_in_view, flaws, flaws_at_every_size, resize

FORMATS = Path(__file__).parents[2] / "formats"
MARKUP = "<img src=x>&amp;"


class Lesson:
    def __init__(self, browser, folder, environment, stack):
        self.browser, self.folder, self.stack = browser, folder, stack
        self.environment = environment | {"WORLDEARTH_DATA": str(folder)}
        self.frames, self.errors, self.logs, self.url = {}, [], [], ""
        self.start_server()

    def start_server(self):
        folder = self.folder / f"server-{len(self.logs)}"
        folder.mkdir()
        self.logs.append(folder / "server.log")
        server = serving(folder, environment=self.environment, port=urlsplit(self.url).port or 0)
        self.url, self.pid = self.stack.enter_context(server)

    def tab(self, address):
        """In a browser profile of its own, which records what its sockets receive."""
        page = self.browser.new_page(viewport={"width": 390, "height": 844}, has_touch=True)
        self.stack.callback(page.close)
        page.set_default_timeout(120_000)
        frames = self.frames[page] = []
        page.on("websocket", lambda line: line.on("framereceived", lambda f: frames.append(f)))
        page.on("pageerror", lambda error: self.errors.append(str(error)))
        page.goto(self.url + address)
        settle(page)
        return page

    def who_heard(self, text):
        return {page for page, frames in self.frames.items() if text in "".join(frames)}


@pytest.fixture
def lesson(browser, tmp_path, offline):
    with ExitStack() as stack:
        lesson = Lesson(browser, tmp_path, offline, stack)
        yield lesson
    assert lesson.errors == []
    for log in lesson.logs:
        assert "Traceback" not in log.read_text()
        assert "LEFT THE MACHINE" not in log.read_text()


def move(phone, paper, **levels):
    expect(phone.get_by_role("button", name=paper.title(), exact=True)).to_be_visible()
    for lever, level in levels.items():
        phone.locator(f"#lever-{lever}").fill(str(level))


def send(phone, paper, **levels):
    move(phone, paper, **levels)
    phone.get_by_role("button", name=f"Send {paper}").tap()
    expect(phone.get_by_text(f"You sent this {paper}")).to_be_visible()


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path()


def fits_a_small_projector(board):
    """Whether its halves stand side by side, its buttons in one row, and nothing scrolls."""
    before = tuple(board.viewport_size.values())
    resize(board, (1024, 768))
    left, right = (each.bounding_box() for each in board.locator(".board > *").all()[:2])
    overflow = board.evaluate(
        """[document.documentElement, ...document.querySelectorAll('.board, .board > *')]
            .map((each) => each.scrollHeight - each.clientHeight)"""
    )
    desk, found = board.locator(".teacher-desk").bounding_box(), flaws(board)
    resize(board, before)
    is_abreast = left["x"] + left["width"] <= right["x"] and desk["height"] < 60
    return is_abreast and max(overflow) <= 1 and not found


def whole(*pages):
    for page in pages:
        assert flaws_at_every_size(page) == {}


def test_a_class_plays_a_whole_game_and_the_replay_equals_it(lesson, cli, tmp_path):
    board = lesson.tab("/class")
    resize(board, LAPTOP)
    code = new_game(board, parties=3, rounds=2)
    expect(board.get_by_text("worldearth serve --host 0.0.0.0")).to_be_visible()
    board.locator(".invitation").evaluate("(card) => card.__vue__.choose('http://class.invalid')")
    expect(board.get_by_text(f"http://class.invalid/join/{code}")).to_be_visible()
    assert board.get_by_alt_text("QR code").evaluate("(img) => img.decode().then(() => img.width)")
    ann = lesson.tab("/join")
    ann.get_by_label("Code on the board").fill(code.lower())
    press(ann, "Next")
    ben, cem, dee, eve = others = [lesson.tab(f"/join/{code}") for _ in range(4)]
    names = ["Ann", "Ben", "Cem", "Dee", MARKUP]
    teams = [join(phone, name) for phone, name in zip([ann, *others], names, strict=True)]
    assert teams[3:] == teams[:2]
    expect(board.locator(".nickname")).to_have_text(["Ann", "Dee", "Ben", MARKUP, "Cem"])
    whole(board)

    press(board, "Start the game")
    expect(board.get_by_text("Heading for")).to_be_visible()
    board.locator(".summit-chart h2").evaluate(
        """(title) => new MutationObserver(() => (window.titles ??= []).push(title.textContent))
            .observe(title, { subtree: true, childList: true, characterData: true })"""
    )
    for phone in (ann, ben, cem):
        send(phone, "pledge", price=100)
    board.wait_for_function("window.titles?.some((title) => title.includes('Working out'))")
    expect(board.get_by_text("3 of 3 have sent")).to_be_visible()
    expect(board.get_by_text("$100 per tonne")).to_have_count(3)
    press(board, "Timer")
    press(board, "10 min")
    expect(ann.get_by_role("timer")).to_be_visible()
    whole(board)
    assert fits_a_small_projector(board)
    board.get_by_role("button", name="Close the pledges").dblclick()

    # A double submit, and a late joiner.
    move(ann, "decision", price=200)
    expect(ann.get_by_text("Not sent yet. A dividend can win voters back")).to_be_visible()
    move(ann, "decision", price=100, dividend=100, adaptation=1.35)
    expect(ann.locator(".forecast")).to_contain_text("Costs you")
    for slider in ann.get_by_role("slider").all():
        assert both_in_view(slider, ann.locator(".forecast"))
    whole(ann)
    ann.get_by_role("button", name="Send decision").evaluate("(b) => (b.click(), b.click())")
    expect(dee.get_by_text("Ann sent this decision")).to_be_visible()
    expect(ann.get_by_role("alert")).to_have_count(0)
    expect(dee.locator(".receipt bdi")).to_have_text("Ann")
    send(ben, "decision", price=35, dividend=100)
    fay = lesson.tab(f"/join/{code}")
    fay.get_by_label("Your name").fill("Fay")
    press(fay, "Join")
    expect(fay.get_by_text("You are nearly in")).to_be_visible()
    assert fits_a_small_projector(board)
    press(board, "Players (5, 1 waiting)")
    press(board, "Let in Fay")
    board.keyboard.press("Escape")
    expect(fay.locator(".banner h2")).to_have_text(teams[2])

    # The server dies after two decisions are confirmed, and before the third is sent.
    move(fay, "decision", price=60, dividend=100)
    settle(fay)
    os.kill(lesson.pid, signal.SIGKILL)
    expect(fay.get_by_text("Reconnecting…")).to_be_visible()
    fay.get_by_role("button", name="Send decision").tap()
    lesson.start_server()
    for page in lesson.frames:
        settle(page)
    expect(cem.get_by_text("Fay sent this decision")).to_be_visible()
    expect(board.get_by_text("3 of 3 have sent")).to_be_visible()
    assert lesson.who_heard('"adaptation": 1.35') == {ann, dee}

    press(board, "Run the world to 2040")
    expect(ann.get_by_text(f"{teams[0]} kept its word")).to_be_visible()
    expect(ben.get_by_text(f"{teams[1]} broke its word")).to_be_visible()
    expect(board.get_by_role("cell", name="Broken")).to_have_count(2)
    assert {board, ben} <= lesson.who_heard('"adaptation": 1.35')
    whole(board, ben)
    assert fits_a_small_projector(board)

    # A whole team drops out, and a phone reloads.
    ben.close()
    eve.close()
    press(board, "Start round 2")
    expect(board.get_by_text("0 of 2 have sent, 1 away")).to_be_visible()
    press(board, "Pause")
    expect(board.get_by_role("button", name="Go on")).to_be_visible()
    board.mouse.down(click_count=2)  # the second half of a slow double click
    board.mouse.up(click_count=2)
    press(board, "Players")
    whole(board)
    board.keyboard.press("Escape")
    press(board, "Go on")
    press(board, "Close the pledges")
    dee.reload()
    send(dee, "decision", price=120)
    send(cem, "decision", price=70)
    press(board, "Run the world to 2055")
    press(board, "Show the debrief")
    verdict = board.get_by_role("heading", name="Your world is").inner_text()
    expect(fay.get_by_role("heading", name=verdict)).to_be_visible(timeout=120_000)
    resize(board, PHONE)
    whole(board)

    rounds = pd.read_csv(download(board, "rounds.csv"))
    prices = rounds.groupby("party")["decided_price"].apply(list)
    assert list(prices[teams[:3]]) == [[100, 120], [35, 35], [60, 70]]
    worlds = pd.read_csv(download(board, "worlds.csv"), float_precision="round_trip")
    game = worlds[worlds["world"] == "Your world"]
    (tmp_path / "game.toml").write_bytes(download(board, "scenario.toml").read_bytes())
    assert cli("run", "--scenario", "game.toml", "--out", "replay").returncode == 0
    replay = pd.read_csv(tmp_path / "replay/world.csv", float_precision="round_trip")
    assert list(game["warming_c"]) == list(replay.set_index("year")["warming"][game["year"]])
    assert f"{replay['warming'].iloc[-1]:.1f} °C" in verdict

    # The teacher's secret is nowhere on the projector, and its file opens another browser.
    address, shown = board.url, board.content()
    press(board, "Games")
    key = download(board, "Save key")
    (secret,) = json.loads(key.read_text())["secrets"]
    assert secret not in address + shown
    assert lesson.who_heard(secret) == set()
    fay.goto(address)
    expect(fay.get_by_role("alert")).to_contain_text("This browser has no game")
    for file, answer in [
        (FORMATS / "games-v1.sql", "is no key"),
        (FORMATS / "teacher-key-v1.json", "The key is loaded"),
        (key, code),
    ]:
        fay.get_by_label("Load key").set_input_files(file)
        expect(fay.locator(".games > :not(.welcome)")).to_contain_text(answer)
    press(fay, f"Delete {code}")
    press(fay, "Delete it")
    expect(ann.get_by_role("alert")).to_have_text("This game has been deleted.")
