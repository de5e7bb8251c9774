"""The shipped starting figures, and how countries are grouped into economies."""

import numpy as np
import pytest

from abm.earth.start import load_start, start_years, table
from abm.errors import InputError

CODES = table("countries")["iso3"].tolist()


def test_the_world_of_2013_has_its_published_size():
    """UN, Global Carbon Budget and Energy Institute, in round figures."""
    start = load_start(2013)
    world = start.world
    assert len(start.economies["name"]) == 12
    assert world["population"] == pytest.approx(7.3e9, rel=0.01)
    assert world["fossil_co2"] + world["bunker_co2"] == pytest.approx(35.2, rel=0.01)
    assert world["coal"] + world["oil"] + world["gas"] == pytest.approx(462, rel=0.01)


@pytest.mark.parametrize("year", start_years())
def test_every_country_makes_an_economy(year):
    start = load_start(year, CODES)
    economies = start.economies
    assert economies["name"].tolist() == start.countries["name"].tolist()
    for name, column in economies.items():
        if name not in ("name", "bloc"):
            assert np.isfinite(column).all(), name
            assert name == "land_co2" or column.min() >= 0, name
    for name in ("population_path", "output", "capital", "fossil_co2", "oil", "energy_10_before"):
        assert economies[name].min() > 0, name
    assert economies["population_path"][:, 0] == pytest.approx(economies["population"])
    assert start.population_years[0] == year
    assert (np.diff(start.population_years) > 0).all()


def test_separating_takes_a_country_out_of_its_bloc():
    whole, split = load_start(), load_start(separate=["DEU", " bra"])
    names = split.economies["name"].tolist()
    assert names[12:] == ["Germany", "Brazil"]
    assert names[split.countries["economy"][CODES.index("FRA")]] == "European Union"
    union = names.index("European Union")
    for name in ("output", "coal", "population_path"):
        parts = split.economies[name]
        assert parts[union] + parts[12] == pytest.approx(whole.economies[name][union])
    assert split.economies["carbon_price"][12] == pytest.approx(
        whole.economies["carbon_price"][union]
    )
    assert split.world == whole.world


def test_names_stay_unique_where_a_bloc_is_named_after_a_country():
    names = load_start(separate=["IND", "CHN"]).economies["name"].tolist()
    assert len(set(names)) == len(names) == 13
    assert {"India", "China", "Rest of China"} <= set(names)


def test_one_model_cannot_change_the_tables_of_the_next():
    with pytest.raises(ValueError, match="read-only"):
        load_start().countries["friendly_share"][0] = 1


@pytest.mark.parametrize(
    ("year", "separate", "message"),
    [
        (1999, [], "1999. Choose from"),
        (None, ["DEUT"], "Did you mean 'DEU'"),
        (None, ["BRA", "bra"], "BRA is named 2 times"),
    ],
)
def test_bad_requests_are_explained(year, separate, message):
    with pytest.raises(InputError, match=message):
        load_start(year, separate)
