"""What `emissions_file` reads, and what it says of a table that is likely wrong."""

import warnings

import pandas as pd
import pytest

from abm import EarthModel, InputError, InputWarning
from abm.earth.emissions import read_emissions
from abm.errors import FailedRunWarning
from batch import export_iamc, load_scenario, save_results

SMALL = {"preset": "current-policies", "n_individuals": 120, "end_year": 2030, "rng": 1}
HEAD = "Model,Scenario,Region,Variable,Unit,2020,2030,2050\n"
FAST = "M,Fast,World,Emissions|CO2,Mt CO2/yr,41000,30000,0\n"
SLOW = "M,Slow,World,Emissions|CO2,Mt CO2/yr,41000,40000,\n"


@pytest.fixture
def driven(tmp_path):
    def build(text, **settings):
        (tmp_path / "co2.csv").write_text(text)
        return EarthModel(emissions_file=tmp_path / "co2.csv", **SMALL | settings)

    return build


def co2_of(model):
    model.run_model()
    return model.tables()["world"].set_index("year")["co2_emissions"]


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("year,co2\n2020,11\n2100,2.6", "GtC"),
        ("year,co2\n2025,11.2\n2100,2.6", "GtC"),
        ("year,co2\n2040,12\n2100,2.6", "GtC"),
        ("year,co2\n2020,414\n2100,446", "ppm"),
        ("year,co2\n2030,440\n2100,446", "ppm"),
        ("year,co2\n2023,55\n2100,0", "CO2-equivalents"),
        ("year,co2,other_forcing\n2023,41,2.8\n2100,0,2.6", "total forcing"),
        ("year,co2,other_forcing\n2030,41,3.1\n2100,0,2.6", "total forcing"),
    ],
)
def test_a_likely_unit_is_named_whatever_the_first_year(driven, text, unit):
    with pytest.warns(InputWarning, match=unit):
        driven(text)


def test_megatonnes_are_refused_with_the_factor(driven):
    with pytest.raises(InputError, match=r"Mt CO2, multiply it by 0\.001"):
        driven("year,co2\n2020,41000\n2100,0")


def test_a_sound_table_gets_no_warning_and_an_empty_year_is_passed_over(driven):
    with warnings.catch_warnings(action="error", category=InputWarning):
        model = driven("year,co2,other_forcing\n2020,41,0.5\n2025,,\n2030,30,0.6")
    assert co2_of(model)[[2025, 2030]].tolist() == pytest.approx([35.5, 30])


def test_a_run_stops_where_the_carbon_cycle_no_longer_holds(driven):
    model = driven("year,co2\n2020,-100\n2100,-100", end_year=2100)
    with pytest.warns(FailedRunWarning, match="180 ppm"):
        model.run_model()
    ppm = model.tables()["world"]["co2_ppm"]
    assert "180 ppm" in model.stop_reason and model.failed
    assert 180 <= ppm.iloc[-1] < 190


@pytest.mark.parametrize(
    "text",
    [
        HEAD + "M,Fast,World,Emissions|CO2|AFOLU,Mt CO2/yr,4000,2000,0\n" + FAST,
        HEAD + FAST + "M,Fast,R5ASIA,Emissions|CO2,Mt CO2/yr,1,2,3\n",
        (HEAD + FAST).replace(",", ";"),
        HEAD.replace("2020", "2020-01-01 00:00:00") + FAST,
        HEAD + "M,S,World,Emissions|CO2|MAGICC AFOLU,Mt CO2/yr,4000,2000,-1000\n"
        "M,S,World,Emissions|CO2|MAGICC Fossil and Industrial,Gt CO2/yr,37,28,1\n",
        HEAD + "M,S,World,AR6 climate diagnostics|Infilled|Emissions|CO2,Gt C/yr,11.19,8.188,0\n",
        "model,scenario,region,variable,unit,year,value\n"
        + "".join(
            f"M,S,World,Emissions|CO2,Gt CO2/yr,{row}\n" for row in ("2020,41", "2030,30", "2050,0")
        ),
    ],
)
def test_iamc_tables_are_read_in_their_own_units(text):
    co2 = read_emissions(text.encode(), "t.csv", "")["co2"]
    assert co2 == pytest.approx({2020: 41, 2030: 30, 2050: 0}, rel=1e-3, abs=1e-9)


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("Unit", "Units of it", "row 1: an IAMC table needs a column named Unit"),
        ("2020", "2.02e3", r"'2\.02e3' is not a year"),
        ("2020,2030,2050", "a,b,c", "a column for each year"),
        ("Mt CO2/yr", "Mt CO2-equiv/yr", "must be in a unit such as"),
        ("World", "Asia", "no rows for the region World. It has: Asia"),
    ],
)
def test_a_flaw_of_an_iamc_table_is_named(right, wrong, message):
    with pytest.raises(InputError, match=message):
        read_emissions((HEAD + FAST).replace(right, wrong).encode(), "t.csv", "")


def test_one_of_several_scenarios_is_chosen_and_its_run_repeats(driven, tmp_path):
    with pytest.raises(InputError, match="emissions_scenario='Fast', from: Fast; Slow"):
        driven(HEAD + FAST + SLOW)
    model = driven(HEAD + FAST + SLOW, emissions_scenario="slow")
    assert co2_of(model)[2030] == pytest.approx(40)
    save_results(model, tmp_path / "run")
    assert co2_of(load_scenario(tmp_path / "run" / "run.toml"))[2030] == pytest.approx(40)


def test_our_own_export_drives_a_run(tmp_path):
    first = EarthModel(**SMALL, carbon_price=100)
    emitted = co2_of(first)
    export_iamc(first, tmp_path / "iamc.csv")
    again = EarthModel(**SMALL, emissions_file=tmp_path / "iamc.csv")
    pd.testing.assert_series_equal(co2_of(again), emitted, rtol=1e-5)


@pytest.mark.parametrize("year", ["2020", "2030", "2050"])
@pytest.mark.parametrize("title", ["n/a", ""])
def test_a_year_that_lost_its_title_is_named(year, title):
    with pytest.warns(InputWarning, match="has numbers, but its title .* is not a year"):
        read_emissions((HEAD.replace(year, title) + FAST).encode(), "t.csv", "")


@pytest.mark.filterwarnings("error")
def test_a_column_of_notes_is_passed_over_in_silence():
    text = HEAD.replace("\n", ",Notes\n") + FAST.replace("\n", ",from table 2\n")
    assert list(read_emissions(text.encode(), "t.csv", "")["co2"]) == [2020, 2030, 2050]
