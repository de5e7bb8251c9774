"""Both worlds of Watch in Chromium, on a phone first."""

import re

import pytest
from playwright.sync_api import expect

from abm import EarthModel, WorldEarthModel
from benchmarks.browser import chart_lines, settle
from dashboard.widgets.globe import SCALES
from tests.dashboard.screens import LAPTOP, PHONE, both_in_view, flaws, flaws_at_every_size, resize

_FILL = """(country) => "#" + country.style.fill.match(/[0-9]+/g)
    .map((channel) => Number(channel).toString(16).padStart(2, "0")).join("")"""
_PAINTED = """(lanes) => {
    const lane = lanes.querySelector('.lane').getBoundingClientRect();
    const ends = [...lanes.querySelectorAll('i')].map((each) => each.getBoundingClientRect().right);
    return (Math.max(...ends) - lane.left) / lane.width;
}"""


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def go_to_year(page, year):
    page.get_by_label("Year", exact=True).fill(str(year))
    page.wait_for_url(re.compile(f"&year={year}"))


def headless(model_class, **settings):
    model = model_class(rng=1, **settings)
    model.run_model()
    return model.tables()


def test_earth_is_played_asked_and_changed_on_a_phone_and_survives_a_reload(app):
    settings = {"preset": "high-price", "end_year": 2063}
    page = app("/watch?model=earth&preset=high-price&end_year=2063", *PHONE)
    main, globe, lead = (page.locator(each) for each in ("main", ".globe svg", ".lead"))
    legend = page.locator(".classes").inner_text()
    page.get_by_label("Speed").select_option(label="Fast")
    press(page, "Play")
    page.wait_for_function("document.querySelector('main').dataset.year > 2026")
    go_to_year(page, 2043)
    assert page.locator(".classes").inner_text() == legend
    years = [int(each[:4]) for each in page.locator(".news li").all_inner_texts()]
    assert len(years) > 5 and years == sorted(years, reverse=True) and years[0] <= 2043
    assert page.locator(".lanes").evaluate(_PAINTED) == pytest.approx(0.5, abs=0.03)

    press(page, "News")
    page.locator("[data-country=AUS]").tap()
    expect(page.locator(".interview")).to_contain_text("Canada, Australia, New Zealand")
    assert both_in_view(lead, globe) and lead.bounding_box()["y"] < 700
    press(page, "People")
    page.get_by_label("Country", exact=True).select_option(label="Brazil")
    expect(lead).to_contain_text("live in Brazil")
    press(page, "Next person")
    expect(page.locator(".formula").first).to_be_hidden()
    page.get_by_text("Show the formula").tap()
    expect(page.locator(".formula").first).to_be_visible()
    assert flaws_at_every_size(page) == {}

    page.get_by_role("combobox", name="The map shows").select_option("price")
    press(page, "Change the world")
    press(page, "From this year, 2043")
    slider = page.get_by_label("Pay the carbon price back", exact=True)
    slider.fill("100")
    expect(page.locator(".dated")).to_contain_text("From 2043 Pay the carbon price back: 100 %")
    settle(page)
    assert both_in_view(slider, page.locator(".outcome")) and flaws(page) == []
    go_to_year(page, 2062)
    press(page, "Next year")
    press(page, "Change the world")
    story = page.locator(".interview .lead, .history").all_inner_texts()
    page.wait_for_url(re.compile("&year=2063"))

    resize(page, LAPTOP)
    page.reload()
    settle(page)
    expect(main).to_have_attribute("data-year", "2063")
    assert page.locator(".interview .lead, .history").all_inner_texts() == story
    blocs = headless(EarthModel, changes=[{"year": 2043, "dividend": 1}], **settings)["regions"]
    prices, scale = blocs.groupby("name")["carbon_price"].last(), SCALES["price"]
    expect(page.locator(".reading")).to_have_text(f"Latin America: {prices['Latin America']:.0f} $")
    for code, name in (("USA", "United States"), ("CHN", "China"), ("IND", "India")):
        expected = scale.colors[sum(prices[name] >= bound for bound in scale.bounds)]
        assert page.locator(f"[data-country={code}]").evaluate(_FILL) == expected

    repeal = page.locator(".news li", has_text="repeal").last
    year = repeal.inner_text()[:4]
    repeal.get_by_role("button").click()
    expect(main).to_have_attribute("data-year", year)
    expect(lead).to_contain_text(f"In {year} we chose")


def test_the_made_up_world_plays_steadily_and_equals_a_headless_run_after_any_mix(app):
    page = app("/world-watch?end_year=2050&speed=10", *PHONE)
    resize(page, LAPTOP)
    main, axis = page.locator("main"), "document.querySelector('.plot svg').textContent"
    scale = page.evaluate(axis)
    page.evaluate("""() => { window.lengths = []; const card = document.querySelector('.chart');
        const length = () => card.__vue__.plot.getOption().series[0].data.length;
        new MutationObserver(() => lengths.push(length()))
            .observe(card.querySelector('.plot'), { subtree: true, attributes: true }); }""")
    press(page, "Play")
    page.wait_for_function("lengths.at(-1) > 10")
    lengths = page.evaluate("lengths")
    assert lengths == sorted(lengths) and lengths[0] > 0
    assert page.evaluate(axis) == scale

    press(page, "Change the world")
    page.get_by_label("Eco-friendly people in 2000", exact=True).fill("60")
    settle(page)
    press(page, "Back to the start")
    expect(main).to_have_attribute("data-year", "2000")
    go_to_year(page, 2029)
    press(page, "Next year")
    tables = headless(WorldEarthModel, preset="coupled", end_year=2050, initial_friendly_share=0.6)
    world = tables["world"].set_index("year").loc[:2030]
    drawn = [y for _, y in chart_lines(page)[0]["This run"]]
    assert drawn == pytest.approx(world["warming"].tolist(), rel=1e-5)
    first = tables["social_systems"].query("year == 2030").iloc[0]
    expect(page.locator(".reading")).to_have_text(f"S1: {100 * first.friendly_share:.0f} %")
    assert page.locator(".lanes").evaluate(_PAINTED) == pytest.approx(0.6, abs=0.03)

    interview = page.locator(".interview")
    page.get_by_role("button", name="Vegetation").click()
    page.locator("[data-country='70']").click()
    expect(page.locator(".reading")).to_contain_text("S4, cell C71")
    expect(interview).to_contain_text("In S4")
    page.locator(".lanes").get_by_text("Government: poor").click()
    expect(interview).to_contain_text("decided in 2030")
    expect(interview.locator("tr.chosen")).to_have_count(1)

    resize(page, PHONE)
    press(page, "People")
    page.get_by_label("Country", exact=True).select_option("40")
    expect(interview).to_contain_text("of S3")
    page.locator(".sample circle").nth(21).dispatch_event("click")
    assert both_in_view(interview.locator(".lead"), page.locator(".globe svg"))
    assert "exp(" not in interview.inner_text()
    page.get_by_text("Show the formula").tap()
    assert "exp(−" in interview.inner_text() and flaws(page) == []
    page.wait_for_url(re.compile("year=2030.*agent=individual-421"))
