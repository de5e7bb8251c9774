"""Every page as it opens, on a phone, a laptop and a projector, and a first visit by touch."""

from playwright.sync_api import expect

from benchmarks.browser import settle
from dashboard.site import PAGES
from tests.dashboard.screens import (
    LAPTOP,
    PHONE,
    SIZES,
    both_in_view,
    flaws,
    flaws_at_every_size,
    resize,
)

#: The other pages are tested further on in their own files.
OF_CHARTS = ("/", "/world", "/susclime", "/madiams", "/bahama", "/sweep")


def turn_to(page, path):
    link = page.locator(f"nav a[href='{path}']:visible")
    if not link.count():
        page.get_by_role("button", name="More").tap()
    link.tap()
    settle(page)


def test_every_page_is_whole_and_keeps_a_result_in_view(app):
    page = app("/", *PHONE)
    for each in (each for each in PAGES if each.menu != "none"):
        turn_to(page, each.path)
        expect(page.get_by_role("alert")).to_have_count(0)
        for size in SIZES:
            resize(page, size)
            assert flaws(page) == [], (each.path, size)
            if each.path in OF_CHARTS:
                controls = page.locator(":is(.control-groups, .side) input").all()
                result = page.locator(".in-view .plot")
                assert controls and all(both_in_view(control, result) for control in controls)
                if size != PHONE:
                    assert page.evaluate("document.documentElement.scrollHeight") == size[1]
        resize(page, PHONE)
        if each.bare:  # it has no menu
            page.go_back()
            page.get_by_role("navigation", name="Pages").wait_for()


def test_a_first_visit_by_touch(app):
    page = app("/", *PHONE)
    page.get_by_role("button", name="About this model").tap()
    expect(page.get_by_role("dialog")).to_contain_text("not a forecast")
    assert flaws(page) == []
    page.get_by_role("button", name="Close", exact=True).tap()

    page.get_by_role("button", name="Take the tour").tap()
    for _ in range(3):
        expect(page.locator("[data-toured]")).to_be_in_viewport(ratio=0.9)
        page.get_by_role("button", name="Next").tap()
    page.get_by_role("button", name="Done").tap()
    page.get_by_role("button", name="Take the tour").tap()
    assert flaws(page) == []
    page.get_by_role("button", name="Skip the tour").tap()
    expect(page.locator(".tour, [data-toured]")).to_have_count(0)

    page.get_by_role("button", name="You", exact=True).tap()
    page.get_by_role("button", name="Help: Carbon price").tap()
    expect(page.get_by_role("note")).to_be_in_viewport(ratio=1)
    page.get_by_role("slider", name="Carbon price by").fill("500")
    expect(page.locator(".echo")).to_contain_text("+1.")

    for button in ("Pin this run", "All settings", "Share and files"):
        page.get_by_role("button", name=button).tap()
        settle(page)
    assert flaws_at_every_size(page) == {}


def test_the_check_finds_faults(app):
    page = app("/madiams", *LAPTOP)
    page.add_style_tag(
        content=""".we .figure .number { font-size: 300px !important }
        .we .desk { height: 50px } .we .intro p { color: #ddd }"""
    )
    found = str(flaws(page))
    assert "off the screen" in found and "clipped" in found and "color-contrast" in found


def test_rules_shows_the_formula_beside_its_charts_on_a_small_projector(app):
    page = app("/rules", 1024, 768)
    assert page.evaluate("document.documentElement.scrollHeight") == 768
    assert flaws(page) == []
