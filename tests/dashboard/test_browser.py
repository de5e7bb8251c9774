"""The app in Chromium. The fixtures fail a test on any console error or failed request."""

import io
import tomllib
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pandas as pd
import pytest
from playwright.sync_api import expect

from abm import WorldEarthModel
from abm.earth.record import observed
from batch import load_scenario
from benchmarks.browser import chart_lines, serving, settle

ROOT = Path(__file__).parents[2]


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settle(page)


def headless(**settings):
    model = WorldEarthModel(**{"preset": "coupled", "rng": 1} | settings)
    model.run_model()
    return model.tables()["world"]


def drawn(page, chart, name="This run"):
    return pytest.approx([y for _, y in chart_lines(page)[chart][name]], rel=1e-5)


def download(page, name):
    with page.expect_download() as started:
        page.get_by_role("button", name=name).click()
    return started.value.path()


def test_the_keyboard_equals_a_headless_run_and_visitors_are_apart(app):
    page, neighbour = app("/world"), app("/world")
    usual = headless()
    expect(page.locator(".number")).to_have_text(f"{usual['warming'].iloc[-1]:+.1f} °C")
    assert headless(preset="no-policy")["warming"].tolist() == drawn(page, 1, "No policy")

    press(page, "Pin this run")
    for _ in range(20):
        if page.evaluate("document.activeElement.id") != "control-learning_rate":
            page.keyboard.press("Tab")
    start = float(page.get_by_role("slider", name="Public debates").input_value())
    for _ in range(4):
        page.keyboard.press("ArrowRight")
    page.wait_for_url(f"**learning_rate={start + 1:g}&pinned=*")
    settle(page)
    assert headless(learning_rate=start + 1)["warming"].tolist() == drawn(page, 1)
    assert usual["warming"].tolist() == drawn(page, 1, "Pinned")

    neighbour.get_by_label("Chart 1").select_option("world.co2_ppm")
    settle(neighbour)
    assert usual["co2_ppm"].tolist() == drawn(neighbour, 0)
    expect(neighbour.get_by_role("slider", name="Public debates")).to_have_value(f"{start:g}")
    expect(page.get_by_label("Chart 1")).to_have_value("world.emissions")

    neighbour.goto(page.url)
    settle(neighbour)
    assert chart_lines(neighbour)[1]["This run"] == chart_lines(page)[1]["This run"]


def test_refusals_band_downloads_and_uploads(app, tmp_path):
    page = app("/?v=1&preset=copan-2017&seed=7&n_individuals=100&end_year=2030&regions=true")
    good = chart_lines(page)
    press(page, "All settings")
    page.get_by_label("Search the settings").fill("n_individuals")
    field = page.get_by_label("Number of individuals")
    for typed, complaint in (("900000", "limit"), ("<img src=x>", "'<img src=x>'")):
        field.fill(typed)
        field.press("Enter")
        expect(page.get_by_role("alert")).to_contain_text(complaint)
        expect(field).to_have_value("100")
        assert chart_lines(page) == good

    press(page, "Range of chance")
    expect(page.locator(".chart .legend").first).to_contain_text("Range of 20 seeds")
    press(page, "Range of chance")

    press(page, "Share and files")
    table = pd.read_csv(download(page, "world.csv"), float_precision="round_trip")
    repeated = load_scenario(scenario := download(page, "scenario.toml"))
    repeated.run_model()
    pd.testing.assert_frame_equal(table, repeated.tables()["world"], check_dtype=False)
    assert tomllib.load(io.BytesIO(scenario.read_bytes()))["seed"] == 7

    for label, name in (("social systems", "social_systems.csv"), ("cells", "cells.csv")):
        text = (ROOT / "examples/world" / name).read_text().replace("north", "<b>north")
        (tmp_path / name).write_text(text)
        page.get_by_label(f"Table of {label}").set_input_files(tmp_path / name)
        expect(page.locator(".share")).to_contain_text(name)
    expect(page.locator(".scenario")).to_contain_text("With your tables")
    page.get_by_label("Chart 1").select_option("regions.population")
    expect(page.locator(".legend").first).to_contain_text("<b>north")
    page.locator(".share").get_by_label("Scenario").set_input_files(scenario)
    expect(page.locator(".scenario")).not_to_contain_text("With your tables")
    (tmp_path / "large.toml").write_bytes(b"#" * 2_000_000)
    page.locator(".share").get_by_label("Scenario").set_input_files(tmp_path / "large.toml")
    expect(page.get_by_role("alert")).to_contain_text("large.toml: the file is larger")


def test_pointing_at_a_stack_tells_each_layers_own_part(app):
    page = app("/?model=earth&preset=current-policies&end_year=2030&charts=sources,blocs")
    plot = page.locator(".plot").first
    x = plot.evaluate("(it) => it.closest('.chart').__vue__.plot.convertToPixel('xAxis', 2000)")
    plot.hover(position={"x": x, "y": 100})
    in_2000 = observed("oil_ej")[2000]
    expect(plot).to_contain_text(f"Oil{in_2000:.0f}")


def test_a_chart_says_what_it_shows_on_a_tap(app):
    page = app("/madiams", 390, 844)
    page.get_by_role("button", name="Help: Phase portrait").tap()
    expect(page.get_by_role("note")).to_contain_text("Arrows show where")


def test_a_sweep_makes_a_heat_map(app):
    page = app("/sweep?model=susclime&x=horizon,10,40,2")
    page.get_by_label("Second parameter").select_option("vulnerability")
    expect(page.locator(".tally")).to_contain_text("10 of 10 runs done")
    expect(page.locator(".plot")).to_contain_text("Loss from warming (% per °C)")


def test_a_missing_asset_is_not_fetched_from_a_cdn(app, server):
    with pytest.raises(HTTPError, match="404"):
        build_opener(ProxyHandler({})).open(f"{server[0]}/_solara/cdn/absent@1.0.0/absent.js")
    assert "LEFT THE MACHINE" not in server[1].read_text()


def test_solara_run_shows_the_lab_and_serves_the_other_pages(tab, offline, tmp_path):
    command = ("solara", "run", str(ROOT / "app.py"), "--host=127.0.0.1", "--no-check-version")
    with serving(tmp_path, *command, environment=offline | {"VSCODE_PID": "1"}) as (url, _):
        lab = tab(url)
        lab.get_by_role("button", name="Step").click(timeout=300_000)
        expect(lab.locator(".year")).to_have_text("2024")
        lab.close()
        page = tab(f"{url}/?preset=copan-2017")
        settle(page)
        assert headless(preset="copan-2017")["warming"].tolist() == drawn(page, 1)
        page.close()
    assert "LEFT THE MACHINE" not in (tmp_path / "server.log").read_text()


def test_the_models_step_under_stock_solara_viz(tab, offline, tmp_path):
    example = str(ROOT / "examples/stock_solara_viz.py")
    command = ("solara", "run", example, "--host=127.0.0.1", "--no-check-version", "--production")
    with serving(tmp_path, *command, environment=offline) as (url, _):
        page = tab(url)
        for name, title in (
            ("earth", "EarthModel"),
            ("world", "WorldEarthModel"),
            ("susclime", "SusclimeModel"),
            ("madiams", "MadiamsModel"),
            ("bahama", "BahamaModel"),
        ):
            page.get_by_role("button", name=name).click(timeout=300_000)
            expect(page.get_by_text(title, exact=True)).to_be_visible(timeout=300_000)
            for button, steps in (("Step", 1), ("Reset", 0)):
                page.get_by_role("button", name=button).click()
                expect(page.get_by_text(f"Time: {steps}")).to_be_visible()
            expect(page.locator("img.widget-image")).to_be_visible()
            expect(page.locator(".shape[data-name=India]")).to_have_count(int(name == "earth"))
        page.close()
    assert "Traceback" not in (tmp_path / "server.log").read_text()
