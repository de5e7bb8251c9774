"""The source tables: which columns each needs, and reading them."""

import math
from pathlib import Path

import pandas as pd

from abm.errors import InputError
from abm.files.table import Column, parse_table, read_bytes

type Sources = dict[str, pd.DataFrame]

#: Fuel that a power station would burn for the same electricity is electricity over this.
POWER_STATION_EFFICIENCY = 0.41

#: For each table, the columns that identify a row, and the others.
TABLES = {
    "blocs": ("iso3", "iso_numeric name bloc"),
    "population_gdp": (
        "iso3 year",
        "population_million gdp_ppp_billion_intl2021 gdp_market_billion_usd2015",
    ),
    "population_projection": ("iso3 year", "population_medium_million"),
    "capital_pwt": (
        "iso3 year",
        "gdp_cgdpo_billion_ppp2017 capital_cn_billion_ppp2017 investment_share",
    ),
    "emissions": ("iso3 year", "fossil_co2_MtC landuse_co2_MtC ch4_kt so2_kt"),
    "energy": (
        "iso3 year",
        "bloc coal_EJ oil_EJ gas_EJ nuclear_EJ hydro_EJ wind_EJ solar_EJ geo_biomass_power_EJ "
        "biofuels_EJ",
    ),
    "land_forest": ("iso3 year", "land_km2 forest_km2"),
    "country_temperature": (
        "iso3",
        "rcp85_warming_2081_2100_vs_2006_2025_K",
    ),
    "vulnerability": ("iso3 year", "ndgain_vulnerability_0_1"),
    "democracy": ("iso3 year", "electoral_democracy_0_1"),
    "opinion_andre": ("iso3", "willing_1pct_income_pct perceived_willing_pct"),
    "carbon_prices": ("bloc year", "price_usd_per_tCO2"),
    "world_history": (
        "year",
        "warming_vs_1850_1900_K co2_ppm ch4_ppb fossil_GtC landuse_GtC erf_co2_Wm2 erf_anthro_Wm2",
    ),
    "ssp": (
        "scenario year",
        "fossil_MtCO2 landuse_MtCO2 erf_ch4_Wm2 so2_Mt erf_non_co2_anthropogenic_Wm2",
    ),
    "ssp_warming": ("scenario year", "warming_central_vs_1995_2014_K"),
}
_TEXT = {"iso3", "name", "bloc", "scenario"}
_SIGNED = ("landuse", "erf_", "warming", "iso_numeric", "fossil_Mt", "investment")


def read_sources(folder: Path) -> Sources:
    """Every table of `TABLES`, checked. Carbon prices are our own unless the folder has some."""
    paths = {name: folder / f"{name}.csv" for name in TABLES}
    if not paths["carbon_prices"].exists():
        paths["carbon_prices"] = Path(__file__).with_name("carbon_prices.csv")
    if missing := [path.name for path in paths.values() if not path.is_file()]:
        raise InputError(f"{folder} lacks {', '.join(missing)}. See docs/earth-data.md.")
    sources = {name: _read(path) for name, path in paths.items()}
    blocs = sources["blocs"]
    for name, table in sources.items():
        for column in {"iso3", "bloc"} & set(table):
            named = {text for text in table[column].dropna() if not text.startswith("_")}
            if unknown := sorted(named - set(blocs[column])):
                raise InputError(f"{paths[name]} names {unknown}, which blocs.csv does not list.")
    return sources


def _read(path: Path) -> pd.DataFrame:
    keys, others = (names.split() for names in TABLES[path.stem])
    columns = [
        Column(
            name,
            "name" if name in _TEXT else "number",
            low=-math.inf if name.startswith(_SIGNED) else 0.0,
            blank_allowed=name in others and path.stem != "blocs",
        )
        for name in keys + others
    ]
    parsed = parse_table(read_bytes(path), str(path), columns)
    table = pd.DataFrame(parsed.columns)
    for name in table.columns.difference(list(_TEXT)):
        table[name] = table[name].astype(int if name in ("year", "iso_numeric") else float)
    if (repeated := table.duplicated(keys)).any():
        raise parsed.error(int(repeated.argmax()), " and ".join(keys), "repeats an earlier row.")
    return table.sort_values(keys, ignore_index=True)


def latest_year(sources: Sources) -> int:
    """The last year for which every yearly table covers nine tenths of its countries."""
    years = [sources["world_history"].dropna().year.max()]
    for name, column in (
        ("population_gdp", "population_million"),
        ("population_gdp", "gdp_ppp_billion_intl2021"),
        ("emissions", "fossil_co2_MtC"),
        ("energy", "oil_EJ"),
    ):
        counts = sources[name].groupby("year")[column].count()
        years.append(counts.index[counts >= 0.9 * counts.max()].max())
    if pd.isna(years).any():
        raise InputError("No year is complete in world_history, population_gdp, emissions, energy.")
    return int(min(years))


def energy_by_source(energy: pd.DataFrame) -> pd.DataFrame:
    """Rows of the energy table as the model's five sources, in EJ/yr of fossil equivalent."""
    given = energy.filter(like="_EJ").fillna(0.0)
    heat = given.nuclear_EJ + given.geo_biomass_power_EJ + given.biofuels_EJ
    return pd.DataFrame(
        {
            "coal": given.coal_EJ,
            "oil": given.oil_EJ,
            "gas": given.gas_EJ,
            "new_clean": (given.wind_EJ + given.solar_EJ) / POWER_STATION_EFFICIENCY,
            "other_clean": given.hydro_EJ / POWER_STATION_EFFICIENCY + heat,
        }
    )
