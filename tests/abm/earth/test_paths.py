import warnings

import pandas as pd
import pytest

from abm import EarthModel, InputError, InputWarning

FIXED = {"preset": "current-policies", "n_individuals": 120}


def prices(earth, path, **settings):
    model = earth(**FIXED, carbon_price=path, end_year=2060, **settings)
    return model.tables()["social_systems"].pivot(
        index="year", columns="name", values="carbon_price"
    )


def test_a_path_rises_from_todays_level_and_is_then_held(earth):
    found = prices(earth, "2030:90, 2050:210").loc[[2025, 2026, 2030, 2040, 2060]]
    assert found["European Union"].tolist() == pytest.approx([50, 58, 90, 150, 210])
    assert found["India"].tolist() == pytest.approx([0, 18, 90, 150, 210])
    assert prices(earth, 100).loc[2025:2026, "China"].tolist() == pytest.approx([4, 100])


def test_a_path_can_be_for_one_region(earth):
    found = prices(earth, "canada, australia, new zealand=2030:70; Brazil=200", separate="bra")
    named = ["Canada, Australia, New Zealand", "Brazil", "Latin America", "European Union"]
    assert found.loc[2030, named].tolist() == pytest.approx([70, 200, 1, 50])
    found = prices(earth, "Developed=100; 10", parties=3).loc[2030]
    assert (found["United States"], found["Rest of Europe"], found["India"]) == (100, 100, 10)


def test_a_dict_is_the_same_path():
    given = {"China": {2030: 50, 2040: 80.5}, "India": 20}
    assert EarthModel.resolve(None, {"dividend": {2030: 1}}).dividend == "2030:1"
    assert EarthModel.resolve(None, {"carbon_price": given}).carbon_price == (
        "China=2030:50,2040:80.5; India=20"
    )


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"carbon_price": -5}, "from 0 to 1000"),
        ({"carbon_price": "high"}, "YEAR:LEVEL"),
        ({"carbon_price": "2030:nan"}, "level nan"),
        ({"carbon_price": "2030:90,210"}, "YEAR:LEVEL"),
        ({"carbon_price": "2050:90,2030:50"}, "year 2030, but years must rise"),
        ({"carbon_price": "30:50"}, "from 2026"),
        ({"carbon_price": "Chna=50"}, "Did you mean 'China'"),
        ({"carbon_price": "China=50;china=60"}, "two paths for China"),
        ({"dividend": "2030:50"}, "from 0 to 1"),
        ({"club_price": "China=50"}, "one path for the world"),
        ({"walkout": "Unted States"}, "Did you mean 'United States'"),
        ({"separate": "BRZ"}, "Unknown country code"),
        ({"start_year": 2015}, "2013"),
        ({"end_year": 2020}, "after start_year"),
    ],
)
def test_bad_settings_are_refused_with_the_cause(settings, message):
    with pytest.raises(InputError, match=message):
        EarthModel.resolve("current-policies", settings)


@pytest.mark.parametrize(
    "settings",
    [
        {"preset": "voters", "carbon_price": 100},
        {"preset": "nash", "election_term": 2},
        {"border_levy": 0.1},
        {"horizon": 50},
        {"start_year": 2013, "end_year": 2023, "carbon_price": 50},
        {"damage_at_3k": 0, "adaptation_scale": 2},
        {"adaptation_wear": 0.2},
        {"adaptation": 0, "adaptation_effectiveness": 0.9},
        {"planning_interval": 2},
        {"emissions_scenario": "Fast"},
    ],
)
def test_a_setting_without_effect_is_warned_of(settings):
    with pytest.warns(InputWarning, match="has no effect"):
        EarthModel(**FIXED | settings)


@pytest.mark.parametrize("preset", EarthModel.presets())
def test_no_preset_warns_or_records_own_code(preset):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        model = EarthModel(preset=preset, rng=1, n_individuals=120)
        model.run_for(1)
    assert model.to_scenario().own_code == ()


@pytest.mark.parametrize(
    "path",
    [
        "2030: 90; 2050: 210",
        "World=2030:90,2050:210",
        "USA=2030:90,2050:210",
        pd.Series({2030: 90, 2050: 210}),
        pd.Series([90, 210], index=pd.to_datetime(["2030", "2050"])),
        pd.DataFrame({"US": {2030: 90, 2050: 210}, "China": {2030: 5}}),
    ],
    ids=range(6),
)
def test_other_ways_to_write_a_path(path):
    model = EarthModel(**FIXED, carbon_price=path, end_year=2040)
    model.run_model()
    last = model.tables()["social_systems"].groupby("name")["carbon_price"].last()
    assert last["United States"] == pytest.approx(150)


def test_a_separated_country_goes_by_its_code(earth):
    found = prices(earth, "KOR=2030:50", separate="KOR").loc[2030]
    assert (found == 50).sum() == 2  # the European Union has that today
    assert found.iloc[found.index.str.fullmatch("South Korea")].tolist() == [50]


def test_a_path_from_the_past_is_joined_in_2026(earth):
    with pytest.warns(InputWarning, match="years that are past, from 2020"):
        found = prices(earth, "2020:0,2025:50,2030:100")["India"]
    assert found[[2025, 2026, 2030]].tolist() == pytest.approx([0, 60, 100])


def test_a_semicolon_after_a_regions_year_is_questioned():
    with pytest.warns(InputWarning, match="put a comma before it"):
        EarthModel(**FIXED, carbon_price="China=2030:90; 2050:210")
