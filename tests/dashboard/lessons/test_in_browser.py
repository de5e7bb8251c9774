"""A lesson on a phone: from the prediction to the printed worksheet."""

import re
from pathlib import Path

from playwright.sync_api import expect

from benchmarks.browser import settle
from tests.dashboard.screens import PHONE, flaws, flaws_at_every_size

STORED = Path(__file__).parents[2] / "formats" / "lesson-answer-v1.json"
STORE = "([name, text]) => localStorage.setItem(`worldearth.lesson.${name}`, text)"


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def printed_pages(page):
    return len(re.findall(rb"/Type\s*/Page\b", page.pdf(format="Letter")))


def test_a_student_predicts_writes_comes_back_and_prints(app):
    page = app("/lessons?v=1&lesson=stocks", *PHONE)
    expect(page.get_by_text("What you need to know")).to_be_visible()
    expect(page.get_by_role("button", name="Make a prediction first")).to_be_disabled()
    assert page.locator(".chart").count() == 0
    page.get_by_label("It keeps rising").check()
    page.get_by_label("Why do you think so?").fill("A <b>bathtub</b>")
    press(page, "Run the experiment")
    expect(page.get_by_role("heading", name="It keeps rising.")).to_be_in_viewport()
    expect(page.locator(".chart").first).to_be_in_viewport(ratio=1)
    page.get_by_label("Try next.").fill("200 $")
    assert flaws_at_every_size(page) == {}

    press(page, "Open in Explore")
    expect(page.locator(".chart .plot").last).to_have_attribute("aria-label", re.compile("^CO₂ in"))
    page.go_back()
    page.evaluate(STORE, ["hysteresis", STORED.read_text("utf-8")])
    page.evaluate(STORE, ["horizons", '{"version": 1, "predic'])
    page.reload()  # The server's new visit knows nothing of the old one.
    settle(page)
    expect(page.get_by_text("You predicted it.")).to_be_visible()
    expect(page.get_by_label("Try next.")).to_have_value("200 $")
    done = page.locator("option", has_text="✓")
    expect(done).to_have_text([re.compile("Stocks and flows"), re.compile("Laws that stick")])

    press(page, "Worksheet")
    expect(page.locator(".sheet")).to_have_count(1)
    expect(page.locator(".sheet")).not_to_contain_text("bathtub")
    assert printed_pages(page) == 1
    page.get_by_label("With my answers").check()
    expect(page.locator(".written")).to_have_text(["A <b>bathtub</b>", "200 $"])
    page.get_by_label("Add the answer key").check()
    settle(page)
    expect(page.locator(".sheet.key")).to_contain_text("200 $ per tonne")
    assert printed_pages(page) == 2 and flaws(page) == []

    page.get_by_role("combobox", name="Lesson").select_option("hysteresis")
    expect(page.locator(".sheet h2")).to_have_text([re.compile("Laws that stick")])  # and no key
    press(page, "Lesson")
    expect(page.get_by_text("You predicted: Both")).to_be_visible()
    expect(page.get_by_label("Try next.")).to_have_value("Lost at 50 %")
    press(page, "Back to the question")
    expect(page.get_by_label("Why do you think so?")).to_have_value("Most want it <b>anyway</b>")
    press(page, "Clear them")
    press(page, "Clear all answers")
    expect(done).to_have_count(0)
    assert not page.evaluate("Object.keys(localStorage).some((key) => key.includes('.lesson.'))")


def test_the_first_prediction_counts_and_the_worksheet_has_room_and_an_address(app):
    page = app("/lessons?v=1&lesson=stocks")
    page.get_by_label("It stays level").check()
    press(page, "Run the experiment")
    press(page, "Back to the question")
    page.get_by_label("It keeps rising").check()
    page.reload()
    expect(page.get_by_text("Your first prediction counts: It stays level.")).to_be_visible()
    press(page, "Run the experiment")
    expect(page.locator(".verdict")).to_contain_text("You predicted: It stays level.")

    page.evaluate(STORE, ["carbon-price", STORED.with_name("lesson-answer-v2.json").read_text()])
    page.goto(page.url.partition("?")[0] + "?lesson=carbon-price&show=worksheet")
    settle(page)
    assert page.locator("h3:has-text('C.') + .ruled i").count() >= 6 and printed_pages(page) == 1
    page.get_by_label("With my answers").check()
    expect(page.locator(".choice", has_text="×")).to_contain_text("Oil")
    expect(page.get_by_label("What happened, and why?")).to_have_value("Coal is cheap and dirty")
    page.goto(page.locator(".address").inner_text().split()[-1])
    expect(page.locator(".verdict")).to_contain_text("You predicted: Oil.")
