"""A reload loses nothing, and a page that cannot start says why."""

import pytest
from playwright.sync_api import expect

from benchmarks.browser import settle

SHORT = "model=earth&preset=current-policies&end_year=2040&n_individuals=120"
#: From now on, nothing that the page sends arrives.
MUTE = "() => { WebSocket.prototype.send = () => {}; }"


@pytest.mark.parametrize("arrives", [True, False])
def test_a_slider_and_a_dated_change_survive_a_reload_at_once(app, arrives):
    page = app(f"/watch?{SHORT}&year=2030&sliders=from-now&changing=true")
    page.evaluate("() => { history.replaceState = () => {}; }" if arrives else MUTE)
    page.locator("#control-carbon_price").fill("135")
    if arrives:
        expect(page.locator(".dated")).to_contain_text("135")
    page.reload()
    expect(page.locator(".dated")).to_contain_text("From 2030 Carbon price: 135")
    page.wait_for_url("**2030.carbon_price=135**")


def test_a_formula_survives_a_reload_and_goes_to_watch_the_moment_it_is_typed(app):
    page = app(f"/rules?{SHORT}&rule=policy_rule")
    page.locator("#formula").fill("123")
    page.reload()
    expect(page.locator("#formula")).to_have_value("123")
    settle(page)
    page.locator("#formula").fill("321")
    page.get_by_role("button", name="Watch this world").click()
    page.wait_for_url("**/watch?*policy_rule=321*")


def test_a_page_whose_socket_does_not_get_through_says_so(tab, server):
    page = tab("about:blank")
    page.route_web_socket("**/socket/*", lambda socket: socket.close())
    page.goto(server[0])
    expect(page.get_by_role("status")).to_contain_text("a WebSocket, does not get through")


def test_an_old_browser_is_told_which_it_needs(tab, server):
    page = tab("about:blank")
    page.add_init_script("delete HTMLDialogElement.prototype.showModal")
    page.goto(f"{server[0]}/madiams")
    expect(page.get_by_role("alert")).to_contain_text("Safari or iOS 15.4")
