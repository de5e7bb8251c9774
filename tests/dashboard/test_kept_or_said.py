"""What a visitor has set is kept, or the page says that it is not; and controls show what holds."""

import tomllib
from concurrent.futures import Future

import pytest

from batch.workers.job import TimedOut
from dashboard.shell.setup import Setup
from dashboard.site import PAGES
from dashboard.widgets.earth_controls import EARTH_PANEL

SHORT = "model=earth&end_year=2045&n_individuals=120"


def control(view, name):
    return next(c for group in view["groups"] for c in group["controls"] if c["name"] == name)


def note(visitor):
    return (visitor.view["message"] or {}).get("text", "")


def test_another_scenario_keeps_dated_changes_and_names_what_it_takes_back(visitor):
    visitor.open(f"/watch?{SHORT}&preset=nash&2030.dividend=0.5&awareness_rule=0.25")
    visitor.send("preset", value="current-policies")
    assert [each["name"] for each in visitor.view["dated"]] == ["dividend"]
    assert "0.25" in note(visitor) and "2045" in note(visitor) and "2030" not in note(visitor)
    visitor.send("reset")
    assert visitor.view["dated"] == [] and not note(visitor)


def test_handing_over_the_policy_names_the_prices_that_it_takes_back(visitor):
    visitor.open(f"/?{SHORT}&preset=current-policies&carbon_price=2035:50&2040.carbon_price=70")
    visitor.do("slide", name="governance", value="nash")
    assert "50 $ per tonne;" in note(visitor) and "70 $ per tonne from 2040" in note(visitor)
    assert "took back" not in note(visitor.do("slide", name="horizon", value=30))


def test_the_thumb_from_this_year_stands_at_the_level_in_force(visitor):
    visitor.open("/watch?model=earth&preset=below-2k&n_individuals=120&year=2080&sliders=from-now")
    slider = control(visitor.view, "carbon_price")
    assert slider["value"] == pytest.approx(210 + 30 / 50 * (500 - 210)) and not slider["reading"]
    visitor.do("slide_from", year=2080, name="carbon_price", value=390)
    assert control(visitor.view, "carbon_price")["value"] == 390
    assert visitor.result["maps"]["price"]["blocs"][2081 - 2023] == [390] * 12


def test_the_thumb_follows_a_ramp_and_the_mean_of_prices_by_bloc(visitor):
    fields = "preset=current-policies&dividend=2035:1&carbon_price=China%3D900&sliders=from-now"
    visitor.open(f"/watch?{SHORT}&{fields}&year=2030")
    assert control(visitor.view, "dividend")["value"] == pytest.approx(50)
    price, mean = (
        control(visitor.view, "carbon_price"),
        visitor.visit.page.run.series("carbon_price"),
    )
    assert price["value"] == pytest.approx(mean[2030], rel=1e-5) and "average" in price["reading"]


def test_a_slider_shows_a_value_that_it_could_not_have_set():
    setup = Setup.of("earth", "current-policies", carbon_price=800, dividend="2045:1")
    price, dividend = (
        control(EARTH_PANEL.describe(setup), n) for n in ("carbon_price", "dividend")
    )
    assert price["value"] == 800 <= price["high"]
    assert (dividend["value"], dividend["reading"]) == (50, "100 % by 2045")


@pytest.mark.parametrize(
    ("address", "notes"),
    [
        (f"/?{SHORT}&charts=social_systems.carbon_price,blocs", ["the pinned run", ""]),
        ("/madiams?charts=portrait,world.capital", ["", ""]),
    ],
)
def test_a_chart_says_if_it_leaves_out_the_pinned_run(visitor, address, notes):
    assert not visitor.open(address).error
    charts = visitor.do("pin", value=True).result["charts"]
    assert [each["note"].removeprefix("This chart leaves out ")[:-1] for each in charts] == notes


@pytest.mark.parametrize("model", sorted({page.model for page in PAGES} - {""}))
def test_a_downloaded_scenario_lists_every_parameter(model):
    setup = Setup.of(model)
    listed = tomllib.loads(setup.to_scenario().to_toml())["parameters"]
    assert listed.keys() == setup.declarations.keys()


@pytest.mark.parametrize(
    ("name", "part", "typed", "told"),
    [
        ("carbon_price", "high", "99999", "To is 99999, but “Carbon price” must be from 0 to"),
        (
            "dividend",
            "high",
            "150",
            "To is 150, but “Pay the carbon price back” must be from 0 to 100 %.",
        ),
        ("discount_rate", "low", "-50", "From is -50, but"),
        ("n_individuals", "high", "99999", "To is 99999. "),
    ],
)
def test_sweep_refuses_what_was_typed(visitor, name, part, typed, told):
    visitor.send("open", path="/sweep", query=f"{SHORT}&preset=current-policies")
    visitor.send("parameter", slot=0, value=name)
    visitor.send("range", slot=0, part=part, value=typed)
    assert visitor.error.startswith(told) and "YEAR" not in visitor.error


@pytest.fixture
def time_out(pool, monkeypatch):
    """Call it with a test of jobs: those that pass it run out of time, until `undo`."""

    def of(is_late):
        def submit(job, usual=pool.submit):
            if not is_late(job):
                return usual(job)
            (ticket := Future()).set_exception(TimedOut(30))
            return ticket

        monkeypatch.setattr(pool, "submit", submit)
        return monkeypatch

    return of


def test_a_range_that_runs_out_of_time_is_named_released_and_can_be_tried_again(visitor, time_out):
    visitor.open("/?model=earth&preset=current-policies&end_year=2026&n_individuals=120")
    late = time_out(lambda job: job.slow)
    visitor.do("band", value=True).wait(lambda: visitor.error)
    assert visitor.error.startswith("A run for “How sure is this?” was stopped after 30 seconds")
    assert "scenario and" not in visitor.error and not visitor.view["band"]["on"]
    late.undo()
    visitor.do("try_again").wait(lambda: visitor.view["band"]["done"] is None)
    assert visitor.view["band"]["on"] and visitor.result["charts"][1]["bands"] and not visitor.error


def test_a_change_that_runs_out_of_time_is_taken_back_and_can_be_tried_again(visitor, time_out):
    visitor.open(f"/?{SHORT}&preset=current-policies")
    late = time_out(lambda job: True)
    visitor.do("slide", name="carbon_price", value=75)
    assert visitor.view["message"]["may_retry"] and "carbon_price" not in visitor.view["link"]
    late.undo()
    assert control(visitor.do("try_again").view, "carbon_price")["value"] == 75


@pytest.mark.parametrize("address", [f"/rules?{SHORT}", "/susclime-game", "/sweep?model=madiams"])
def test_any_page_whose_run_is_out_of_time_can_try_again(visitor, time_out, address):
    late = time_out(lambda job: True)
    assert visitor.open(address).view["message"]["may_retry"]
    late.undo()
    assert visitor.do("try_again").result and not visitor.error
