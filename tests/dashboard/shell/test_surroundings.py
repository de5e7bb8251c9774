"""The page away from a checkout: installed as a tool, within an editor and behind a proxy."""

import os
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener

import pytest
import solara
from playwright.sync_api import expect

from benchmarks.browser import serving, settle


@pytest.fixture(scope="module")
def awkward(tmp_path_factory, offline):
    """One server with all of it: Solara lies in the user base, where `uv tool` and pipx put it."""
    base = tmp_path_factory.mktemp("local")
    (base / "solara").symlink_to(Path(solara.__file__).parent)
    environment = offline | {
        "PYTHONUSERBASE": str(base),
        "PYTHONPATH": f"{base}{os.pathsep}{offline['PYTHONPATH']}",
        "VSCODE_PID": "1",
        "SOLARA_ROOT_PATH": "/our%20class/",
    }
    with serving(base, environment=environment) as (url, _):
        yield url, base / "server.log"


def test_links_pages_and_history_keep_the_prefix(awkward, tab):
    url, log = awkward
    page = tab(f"{url}/our%20class/madiams?v=1&preset=recession")
    settle(page)
    expect(page.locator("h1")).to_have_text("MADIAMS")
    page.get_by_role("button", name="Share and files").click()
    link = page.get_by_label("Link", exact=True).input_value()
    assert link.startswith(f"{url}/our%20class/madiams?") and "preset=recession" in link

    page.get_by_role("button", name="More").click()
    page.locator("nav a[href='/our%20class/susclime']").click()
    page.wait_for_url(f"{url}/our%20class/susclime?*")
    page.go_back()
    expect(page.locator("h1")).to_have_text("MADIAMS")
    assert page.url == link
    assert page.get_by_role("link", name="Explore").get_attribute("href") == "/our%20class/"

    fetched = page.evaluate("performance.getEntriesByType('resource').map((each) => each.name)")
    assert all(address.startswith(f"{url}/our%20class/") for address in fetched)
    said = log.read_text()
    assert (
        f"{url}/our%20class " in said and "Warning" not in said and "LEFT THE MACHINE" not in said
    )


@pytest.mark.parametrize("path", ["", "/", "/watch", "/join/ABCD", "/static/assets/favicon.svg"])
def test_a_proxy_may_take_the_prefix_off_or_leave_it_on(awkward, path):
    fetch = build_opener(ProxyHandler({})).open
    assert fetch(f"{awkward[0]}{path}").read() == fetch(f"{awkward[0]}/our%20class{path}").read()


def test_a_missing_asset_ends_the_command_with_one_message(offline, tmp_path):
    script = (
        "from pathlib import Path\n"
        "from batch.build import Build\n"
        "from dashboard.shell import assets\n"
        "assets.Build = lambda: Build(Path('an empty installation'))\n"
        "from worldearth.main import main\n"
        "main()"
    )
    command = [sys.executable, "-c", script, "serve", "--no-open", "--port=0"]
    done = subprocess.run(
        command, env=offline, cwd=tmp_path, capture_output=True, text=True, timeout=120
    )
    (message,) = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (1, "")
    assert "manifest.json is missing. Install worldearth again." in message
