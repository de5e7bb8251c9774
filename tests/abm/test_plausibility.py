"""A total or a starting value in the wrong unit is warned of, in every model that has a table."""

import io
import warnings

import pandas as pd
import pytest

from abm import BahamaModel, InputError, InputWarning, SusclimeModel, WorldEarthModel
from abm.bahama.setting import build_setting, region_columns
from abm.files.table import parse_table
from abm.world.plausibility import implausible_parameters

pytestmark = pytest.mark.filterwarnings("error::abm.errors.InputWarning")

TABLES = {
    "social_systems": "name,population,capital,renewable_knowledge,friendly_share,has_subsidy,"
    "has_tax,has_fossil_ban\nA,1e9,8e13,1e12,0.3,no,no,no\nB,5e9,3e13,1e12,0.3,no,no,no\n",
    "cells": "name,social_system,land_area,terrestrial_carbon,fossil_carbon,"
    "renewable_productivity\na,A,9e7,1500,3000,4e-17\nb,B,6e7,900,1000,4e-17\n",
}


@pytest.fixture
def world(tmp_path):
    def build(column="", factor=1):
        for name, text in TABLES.items():
            frame = pd.read_csv(io.StringIO(text))
            if column in frame:
                frame[column] *= factor
            frame.to_csv(tmp_path / f"{name}.csv", index=False)
        files = {f"{name}_file": str(tmp_path / f"{name}.csv") for name in TABLES}
        one_cell_each = {"same_cell_share": 0.85, "same_system_share": 0}
        return WorldEarthModel(
            preset="no-policy", rng=1, n_individuals=100, **one_cell_each, **files
        )

    return build


@pytest.mark.parametrize(
    ("column", "factor", "words"),
    [
        ("population", 1e-6, "6,000 people.* in millions, multiply by 1,000,000"),
        ("capital", 1e-9, r"110,000 \$.* in billions, multiply by 1e\+09"),
        ("renewable_knowledge", 1e-9, "1,000 GJ.* in EJ"),
        ("land_area", 1e-3, "150,000 km².* in thousands of km², multiply by 1,000"),
        ("land_area", 100, "in hectares, multiply by 0.01"),
        ("land_area", 0.386, "in square miles, multiply by 2.59"),
        ("terrestrial_carbon", 3.664, "GtC.* in GtCO2, multiply by 0.2729"),
        ("fossil_carbon", 3.664, "in GtCO2"),
        ("fossil_carbon", 0, "0 GtC"),
        ("renewable_productivity", 1e4, "averages 4e-13.* a factor near"),
    ],
)
def test_a_world_table_in_another_unit(world, column, factor, words):
    with pytest.warns(InputWarning, match=f"csv: column {column} .*{words}"):
        world(column, factor)


def test_one_row_in_another_unit(world):
    world()
    with pytest.warns(InputWarning, match="row 2: capital per person is 8e"):
        world("population", [1e-6, 1])
    with pytest.warns(InputWarning, match="row 3: terrestrial_carbon per km²"):
        world("land_area", [1, 1e-3])


def test_a_refused_value_gets_the_unit_and_the_factor_too(world):
    with pytest.raises(InputError, match=r"row 2.*100000 GtC\. .* in MtC, multiply by 0\.001"):
        world("fossil_carbon", 1000)


@pytest.mark.parametrize(
    ("name", "value", "words"),
    [
        ("initial_population", 6.1, "in billions"),
        ("initial_capital", 120, "in trillions"),
        ("initial_atmospheric_carbon", 370, "in ppm, multiply by 2.12"),
        ("initial_ocean_carbon", 38_000, "upper ocean"),
        ("initial_warming", 0.33, "baseline"),
        ("tax_level", 100, "per tonne of CO2"),
    ],
)
def test_a_world_parameter_in_another_unit(name, value, words):
    [doubt] = implausible_parameters(WorldEarthModel.resolve("coupled", {name: value}))
    assert doubt.startswith(f"{name} is") and words in doubt


def test_no_preset_raises_a_doubt():
    for preset in WorldEarthModel.presets():
        assert implausible_parameters(WorldEarthModel.resolve(preset, {})) == []
    for preset in BahamaModel.presets():
        build_setting(BahamaModel.resolve(preset, {}))
    for preset in SusclimeModel.presets():
        SusclimeModel(preset=preset)


def test_bahama_emissions_in_co2_from_a_table_or_a_parameter():
    words = "initial_emissions adds up to 24.6 GtC/yr.* in GtCO2/yr"
    with warnings.catch_warnings(record=True, action="always") as caught:
        table = parse_table(b"name,initial_emissions\na,9.2\nb,15.4", "t", region_columns())
        build_setting(BahamaModel.resolve(None, {}), table)
    assert len(caught) == 1 and "t: column initial_emissions" in str(caught[0].message)
    with pytest.warns(InputWarning, match=words):
        build_setting(BahamaModel.resolve(None, {"initial_emissions": (9.2, 15.4)}))
    with pytest.raises(InputError, match=r"20000 million\. .* in people, multiply by 1e-06"):
        parse_table(b"name,initial_population\na,2e9\nb,4.5e9", "t", region_columns())


@pytest.mark.parametrize(
    "text",
    [
        "name,capital,initial_population\na,2,4200\nb,16,1800",
        "name,capital\n" + "".join(f"{name},2\n" for name in "abcdef"),
    ],
)
def test_susclime_with_more_people_than_its_climate_is_scaled_to(tmp_path, text):
    (tmp_path / "r.csv").write_text(text)
    with pytest.warns(InputWarning, match="r.csv: initial_population adds up to 6,000 people"):
        SusclimeModel(regions_file=str(tmp_path / "r.csv"))
