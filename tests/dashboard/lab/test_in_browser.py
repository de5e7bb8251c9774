"""The lab as its users meet it: served with their file, under Solara's own command, in Jupyter."""

import json
import runpy
import socket
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlsplit

import nbformat
import pytest
from playwright.sync_api import expect

from abm import EarthModel
from benchmarks.browser import serving, settle


def button(page, name):
    return page.get_by_role("button", name=name, exact=True)


def play_to_the_end(page):
    page.get_by_label("Speed").select_option("Fast")
    button(page, "Play").click()
    expect(page.locator(".year")).to_have_text("2100", timeout=180_000)
    expect(button(page, "Play")).to_be_disabled()


def figures(page):
    found = page.locator(".figures [data-name]").all()
    return {each.get_attribute("data-name"): float(each.get_attribute("title")) for each in found}


def last_row(model, names):
    model.run_model()
    return pytest.approx(model.tables()["world"].iloc[-1][list(names)].to_dict(), rel=1e-12)


def test_a_users_file_is_played_inspected_edited_and_reloaded(tab, offline, mine, tmp_path):
    own = runpy.run_path(str(mine))
    with serving(tmp_path, "worldearth", "serve", f"--code={mine}", environment=offline) as (
        url,
        _,
    ):
        page, other = tab(f"{url}/lab"), tab(f"{url}/lab/", 390, 800)
        expect(page.locator(".year")).to_have_text("2023", timeout=300_000)
        page.get_by_label("thaw_rate", exact=True).fill("0.002")
        page.keyboard.press("Enter")
        button(page, "Step").click()
        expect(page.locator(".year")).to_have_text("2024")
        page.get_by_label("Colour the network by").select_option("person.activist")
        page.locator(".shape[data-name^='Person 7,']").dispatch_event("click")
        expect(page.get_by_role("checkbox", name="activist", exact=True)).not_to_be_checked()
        page.get_by_role("checkbox", name="activist", exact=True).click()
        expect(page.get_by_label("Network", exact=True).locator(".reading b")).to_have_text("yes")
        page.locator(".shape[data-name=Brazil]").click()
        expect(page.get_by_label("Agent").locator("option:checked")).to_have_text("Brazil")
        play_to_the_end(page)

        parts = {"individual_class": own["Activist"], "components": [own["Permafrost"]]}
        headless = EarthModel(**parts, thaw_rate=0.002, rng=1)
        headless.step()
        headless.individuals[7].activist = True
        assert "permafrost" in figures(page) and figures(page) == last_row(headless, figures(page))
        # The other visitor has a model, and a chosen agent, of their own.
        button(other, "Step").click()
        expect(other.locator(".year")).to_have_text("2024")
        expect(other.get_by_label("thaw_rate", exact=True)).to_have_value("0.0005")
        expect(other.get_by_label("Agent").locator("option:checked")).to_contain_text("Person 0")
        assert other.evaluate("document.documentElement.scrollWidth") <= 390

        good = mine.read_text()
        mine.write_text(good.replace("class Permafrost(Component)", "class Permafrost(Compnent)"))
        expect(page.get_by_role("alert")).to_contain_text("mine.py, line 11: NameError")
        expect(page.locator(".year")).to_have_text("2100")
        mine.write_text(good.replace("800.0", "900.0"))
        expect(page.locator(".year")).to_have_text("2023")
        expect(page.get_by_role("alert")).to_have_count(0)
        assert figures(page)["permafrost"] == 900
        expect(page.get_by_label("thaw_rate", exact=True)).to_have_value("0.002")
        expect(page.locator(".earlier")).to_have_count(1)
        other.close()
        page.get_by_role("link", name="Watch").click()
        settle(page)
    log = (tmp_path / "server.log").read_text()
    assert "LEFT THE MACHINE" not in log and "Traceback" not in log


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/lab/", {}, 200),
        ("/lab/", {"X-Forwarded-For": "192.0.2.7"}, 403),
        ("/lab/", {"Host": "class.example"}, 403),
        ("/lab/", {"Origin": "http://class.example"}, 403),
        ("/lab/_solara/cdn/absent@1.0.0/absent.js", {}, 404),
    ],
)
def test_the_lab_is_for_this_computer_and_fetches_nothing(server, path, headers, status):
    url, log = server
    connection = HTTPConnection(urlsplit(url).netloc)
    connection.request("GET", path, headers=headers)
    assert connection.getresponse().status == status
    connection.close()
    assert "LEFT THE MACHINE" not in log.read_text()


def test_others_come_in_if_that_is_asked_for():
    from dashboard.lab.door import Door

    visitor = {"type": "http", "client": ("192.0.2.7", 1), "headers": [(b"host", b"localhost")]}
    assert [Door(public)._admits(visitor) for public in (False, True)] == [False, True]


def test_it_steps_in_jupyterlab(browser, offline, mine, tmp_path):
    cell = "from mine import *\nfrom abm import EarthModel\nfrom dashboard.lab import Lab\n"
    cell += "Lab(EarthModel, individual_class=Activist)"
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell)], metadata=kernel)
    nbformat.write(notebook, tmp_path / "lab.ipynb")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    settings = {
        "ServerApp": {"ip": "127.0.0.1", "port": port, "allow_root": True, "open_browser": False},
        "IdentityProvider": {"token": "test"},
        "LabApp": {
            "news_url": None,
            "check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
            "extension_manager": "readonly",
        },
    }
    (tmp_path / "jupyter_server_config.json").write_text(json.dumps(settings))
    places = dict.fromkeys(("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR"), str(tmp_path))
    command = [sys.executable, "-m", "jupyterlab"]
    server = subprocess.Popen(
        command, cwd=tmp_path, env=offline | places, stderr=subprocess.PIPE, text=True
    )
    page, outside = browser.new_page(viewport={"width": 1366, "height": 1000}), []
    try:
        next(line for line in server.stderr if "is running at" in line)
        page.route(
            lambda url: urlsplit(url).hostname != "127.0.0.1",
            lambda route: (outside.append(route.request.url), route.abort()),
        )
        page.goto(f"http://127.0.0.1:{port}/lab/tree/lab.ipynb?token=test")
        page.get_by_text("| Idle").wait_for(timeout=120_000)
        page.locator(".jp-CodeCell .cm-content").first.click()
        page.keyboard.press("Control+Enter")
        for year in (2024, 2025):
            button(page, "Step").click(timeout=120_000)
            expect(page.locator(".year")).to_have_text(str(year))
        headless = EarthModel(individual_class=runpy.run_path(str(mine))["Activist"], rng=1)
        headless.run_until(2)
        assert figures(page)["warming"] == pytest.approx(headless.warming, rel=1e-12)
        assert outside == [] and "LEFT THE MACHINE" not in page.content()
    finally:
        page.close()
        server.terminate()
        server.communicate(timeout=60)
