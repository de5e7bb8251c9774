"""Figures for the world: its history, and the scenarios that the climate is checked against."""

import numpy as np
import pandas as pd

from abm.errors import InputError
from abm.files.yardstick import CO2_PER_CARBON
from scripts.derive_earth.countries import Countries
from scripts.derive_earth.sources import Sources

MIDDLE_SCENARIO = "ssp245"
#: Warming of 1995-2014 over 1850-1900, K (IPCC AR6 WG1, Cross-Chapter Box 2.3).
RECENT_WARMING = 0.85
#: First years of the 20-year periods for which AR6 assesses warming.
PERIODS = (2041, 2081)
#: No check or chart looks further back.
FIRST_OBSERVED = 1980
_SOURCES_OF_ENERGY = ("coal", "oil", "gas", "new_clean", "other_clean")


def climate_drivers(sources: Sources, latest: int) -> pd.DataFrame:
    """Yearly CO2 from all human sources, Gt/yr, and all other human forcing, W/m².

    Land use and forcing rise linearly from nothing in the first year to their first record.
    """
    history = _history(sources, latest)
    parts = history[["fossil_GtC", "landuse_GtC"]].assign(
        other=history.erf_anthro_Wm2 - history.erf_co2_Wm2
    )
    parts.iloc[0] = parts.iloc[0].fillna(0.0)
    parts = parts.interpolate()
    co2 = CO2_PER_CARBON * (parts.fossil_GtC + parts.landuse_GtC)
    return pd.DataFrame({"co2": co2.round(2), "other_forcing": parts.other.round(3) + 0.0})


def _history(sources: Sources, latest: int) -> pd.DataFrame:
    history = sources["world_history"].set_index("year")
    return history.reindex(pd.RangeIndex(history.index[0], latest + 1, name="year"))


def world_start(sources: Sources, year: int) -> dict[str, float]:
    """What belongs to no country: shipping and aviation, and methane in the air."""
    bunkers = sources["emissions"].query("iso3 == '_BUNKERS' and year == @year").fossil_co2_MtC
    if bunkers.dropna().empty:
        raise InputError(f"emissions.csv has no fossil_co2_MtC for _BUNKERS in {year}.")
    methane = _history(sources, year).ch4_ppb.reindex([year - 5, year])
    if methane.isna().any():
        raise InputError(f"world_history.csv needs ch4_ppb for {year - 5} and {year}.")
    return {
        "year": year,
        "bunker_co2": CO2_PER_CARBON / 1e3 * bunkers.item(),
        "methane_ppb": methane[year],
        "methane_ppb_growth": (methane[year] - methane[year - 5]) / 5,
    }


def observations(countries: Countries, latest: int) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The world's record under the names of the model's columns, and each bloc's fossil CO2."""
    sources = countries.sources
    first = max(sources[name].year.min() for name in ("population_gdp", "emissions", "energy"))
    levels = pd.concat(
        {year: countries.levels(year).join(countries.bloc) for year in range(first, latest + 1)},
        names=["year"],
    )
    totals = levels.groupby("year").sum(numeric_only=True)
    history = _history(sources, latest).loc[FIRST_OBSERVED:].dropna(subset="warming_vs_1850_1900_K")
    world = pd.DataFrame(
        {
            "warming": history.warming_vs_1850_1900_K.round(2),
            "co2_ppm": history.co2_ppm.round(1),
            "fossil_co2": (CO2_PER_CARBON * history.fossil_GtC).round(2),
            "land_co2": (CO2_PER_CARBON * history.landuse_GtC).round(1),
            "methane": _methane(countries).reindex(history.index).round(),
            "population": totals.population,
            "output": totals.output,
            "fossil_energy_ej": totals.coal + totals.oil + totals.gas,
            "clean_energy_ej": totals.new_clean + totals.other_clean,
            **{f"{name}_ej": totals[name] for name in _SOURCES_OF_ENERGY},
        }
    )
    return world, levels.groupby(["year", "bloc"]).fossil_co2.sum().unstack()


def _methane(countries: Countries) -> pd.Series:
    emissions = countries.sources["emissions"]
    rows = emissions[emissions.iso3.isin(countries.listed.index)]
    return rows.groupby("year").ch4_kt.sum(min_count=1) / 1e3


def scenario_drivers(sources: Sources) -> pd.DataFrame:
    """Every fifth year of each SSP: CO2, Gt/yr, and all other human forcing, W/m²."""
    ssp = sources["ssp"].query("year % 5 == 0").set_index(["scenario", "year"])
    return pd.DataFrame(
        {
            "co2": ((ssp.fossil_MtCO2 + ssp.landuse_MtCO2) / 1e3).round(1),
            "other_forcing": ssp.erf_non_co2_anthropogenic_Wm2.round(2),
        }
    )


def background_forcing(sources: Sources) -> pd.DataFrame:
    """Every fifth year of SSP2-4.5: non-CO2 and methane forcing, W/m², and SO2, Mt/yr."""
    ssp = sources["ssp"].query("scenario == @MIDDLE_SCENARIO and year % 5 == 0").set_index("year")
    if ssp.empty:
        raise InputError(f"ssp.csv lacks the scenario {MIDDLE_SCENARIO}.")
    return pd.DataFrame(
        {
            "other_forcing": ssp.erf_non_co2_anthropogenic_Wm2.round(2),
            "methane_forcing": ssp.erf_ch4_Wm2.round(2),
            "sulphur": ssp.so2_Mt.round(),
        }
    )


def assessed_warming(sources: Sources) -> pd.DataFrame:
    """AR6's central warming over 1850-1900 for each SSP and period, K."""
    means = sources["ssp_warming"].set_index(["scenario", "year"]).warming_central_vs_1995_2014_K
    rows = [
        (scenario, first, first + 19, means.get((scenario, first + 10), np.nan) + RECENT_WARMING)
        for scenario in sources["ssp"].scenario.unique()
        for first in PERIODS
    ]
    table = pd.DataFrame(rows, columns=["scenario", "first_year", "last_year", "warming"])
    return table.set_index("scenario").round(2)
