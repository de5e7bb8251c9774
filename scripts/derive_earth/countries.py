"""Figures for every country, with gaps filled from its bloc."""

from functools import cache

import numpy as np
import pandas as pd

from abm.errors import InputError
from abm.files.yardstick import CO2_PER_CARBON
from scripts.derive_earth.sources import Sources, energy_by_source

#: People in a territory that no table counts, so that it still makes an economy.
NOMINAL_POPULATION = 1000.0
#: Ratios outside these come from collapsed currencies or one-off years, and would not last.
CAPITAL_PER_OUTPUT = (1.5, 7.0)
INVESTMENT_SHARE = (0.1, 0.45)


class Countries:
    """Derives tables with a row for each country of blocs.csv."""

    def __init__(self, sources: Sources) -> None:
        self.sources = sources
        self.listed = sources["blocs"].set_index("iso3")
        self.bloc = self.listed.bloc
        self._bloc_number = self.bloc.factorize()[0]
        self.levels = cache(self._levels)
        projection = sources["population_projection"].pivot(
            index="iso3", columns="year", values="population_medium_million"
        )
        self.projection = 1e6 * projection.reindex(self.listed.index)

    def known(self, table: str, column: str, year: int, or_first: bool = False) -> pd.Series:
        """Each country's last value up to `year`; with `or_first`, the table's first will do."""
        rows = self.sources[table].dropna(subset=column)
        if or_first:
            year = max(year, rows.year.min())
        values = rows[rows.year <= year].groupby("iso3")[column].last().reindex(self.listed.index)
        if values.isna().all():
            raise InputError(f"{table}.csv has no {column} for {year} or before.")
        return values

    def fill(self, values: pd.Series, size: pd.Series) -> pd.Series:
        """Fill gaps with `size` times the bloc's ratio of the two, or else the world's."""
        given, sizes = values.to_numpy(), size.to_numpy()
        both = ~np.isnan(given + sizes)
        above, below = self._bloc_total(given * both), self._bloc_total(sizes * both)
        with np.errstate(invalid="ignore"):
            ratio = np.where(below > 0, above / below, given[both].sum() / sizes[both].sum())
        return pd.Series(np.where(np.isnan(given), sizes * ratio, given), values.index)

    def fill_mean(self, values: pd.Series, weight: pd.Series) -> pd.Series:
        """Fill gaps with the bloc's weighted mean."""
        return self.fill(values * weight, weight) / weight

    def share_out(self, values: pd.Series, size: pd.Series) -> pd.Series:
        """Fill gaps out of the bloc's total: territories are mostly in another's inventory."""
        filled, total = self.fill(values, size), self._bloc_total(values)
        kept = np.divide(total, self._bloc_total(filled), out=np.ones_like(total), where=total > 0)
        return filled * kept

    def _bloc_total(self, values: pd.Series | np.ndarray) -> np.ndarray:
        """For each country, the sum over its bloc, leaving out gaps."""
        return np.bincount(self._bloc_number, np.nan_to_num(values))[self._bloc_number]

    def _levels(self, year: int) -> pd.DataFrame:
        """People, output, fossil CO2 and energy in one year, and whether any was estimated."""
        people = 1e6 * self.known("population_gdp", "population_million", year)
        output = 1e9 * self.known("population_gdp", "gdp_ppp_billion_intl2021", year)
        market = 1e9 * self.known("population_gdp", "gdp_market_billion_usd2015", year)
        co2 = CO2_PER_CARBON / 1e3 * self.known("emissions", "fossil_co2_MtC", year)
        people, output, market, co2 = (x.where(x > 0) for x in (people, output, market, co2))
        estimated = people.isna() | output.isna() | co2.isna()
        people = people.fillna(self.projection.iloc[:, 0]).fillna(NOMINAL_POPULATION)
        # Those with a market figure alone are mostly rich islands, whose prices are not low.
        output = self.fill(output.fillna(market), people)
        co2 = self.share_out(co2, output)
        levels = pd.DataFrame(
            {"estimated": estimated, "population": people, "output": output, "fossil_co2": co2}
        )
        return levels.join(self._energy(year, co2))

    def _energy(self, year: int, co2: pd.Series) -> pd.DataFrame:
        """Countries without a row share their bloc's remainders by their fossil CO2."""
        rows = self.sources["energy"].loc[lambda table: table.year == year].set_index("iso3")
        if rows.empty:
            raise InputError(f"energy.csv has no rows for {year}.")
        energy = energy_by_source(rows)
        energy = energy[energy.sum(axis=1) > 0]
        remainders = energy[energy.index.str.startswith("_")].groupby(rows.bloc).sum()
        own = energy.reindex(self.listed.index)
        unlisted = co2.where(own.coal.isna())
        share = unlisted / self._bloc_total(unlisted)
        table = own.fillna(own.apply(lambda x: share * self.bloc.map(remainders[x.name])))
        return table.apply(self.share_out, size=co2).assign(energy_estimated=own.coal.isna())

    def start(self, year: int) -> pd.DataFrame:
        """The figures that a run from `year` starts with."""
        table, five, ten = (self.levels(year - back).copy() for back in (0, 5, 10))
        sources = energy_by_source(self.sources["energy"]).columns
        table["population_10_before"] = ten.population
        table["output_10_before"] = ten.output
        table["energy_10_before"] = ten[sources].sum(axis=1)
        table = table.join(five[sources].add_suffix("_5_before"))

        # The Penn World Table counts in other dollars, so only its ratios carry over.
        capital = self.known("capital_pwt", "capital_cn_billion_ppp2017", year)
        ratio = capital / self.known("capital_pwt", "gdp_cgdpo_billion_ppp2017", year)
        invested = self.known("capital_pwt", "investment_share", year)
        table["capital"] = self.fill(ratio.clip(*CAPITAL_PER_OUTPUT) * table.output, table.output)
        table["investment"] = self.fill(
            invested.clip(*INVESTMENT_SHARE) * table.output, table.output
        )

        land_carbon = self.known("emissions", "landuse_co2_MtC", year)
        table["land_co2"] = CO2_PER_CARBON / 1e3 * land_carbon.fillna(0.0)
        for name, column in (("methane", "ch4_kt"), ("sulphur", "so2_kt")):
            emitted = self.known("emissions", column, year) / 1e3
            table[name] = self.share_out(emitted, table.population)
        table["land"] = self.fill(self.known("land_forest", "land_km2", year), table.population)
        table["forest"] = self.known("land_forest", "forest_km2", year).fillna(0.0)
        for name, column in (
            ("vulnerability", "ndgain_vulnerability_0_1"),
            ("democracy", "electoral_democracy_0_1"),
        ):
            index = self.known(name, column, year, or_first=True)
            table[name] = self.fill_mean(index, table.population).round(2)
        prices = self.sources["carbon_prices"].query("year <= @year").groupby("bloc").last()
        table["carbon_price"] = self.bloc.map(prices.price_usd_per_tCO2).fillna(0.0)
        return table

    def traits(self, latest: int) -> pd.DataFrame:
        """What is the same for every start year: names, local warming and opinion."""
        people = self.levels(latest).population
        climate, opinion = (
            self.sources[name].set_index("iso3").reindex(self.listed.index)
            for name in ("country_temperature", "opinion_andre")
        )
        warming = self.fill_mean(climate.rcp85_warming_2081_2100_vs_2006_2025_K, people)
        return self.listed.assign(
            warming_ratio=(warming * people.sum() / (warming * people).sum()).round(2),
            friendly_share=self.fill_mean(opinion.willing_1pct_income_pct / 100, people).round(2),
            believed_share=self.fill_mean(opinion.perceived_willing_pct / 100, people).round(2),
            surveyed=opinion.willing_1pct_income_pct.notna(),
        )

    def population_growth(self, latest: int) -> pd.DataFrame:
        """Projected people at the turn of each decade, as a multiple of those in `latest`."""
        if self.projection.columns.size < 2 or self.projection.columns[-1] <= latest + 10:
            raise InputError(f"population_projection.csv must reach beyond {latest + 10}.")
        years = range(min(latest, self.projection.columns[0]), self.projection.columns[-1] + 1)
        yearly = self.projection.reindex(columns=years).interpolate(axis=1)
        # The projection counts differently, so it is joined on at its own level for `latest`.
        first = self.projection.columns[0]
        for year in range(first - 1, latest - 1, -1):
            yearly[year] = yearly[year + 1] ** 2 / yearly[year + 2]
        decades = [year for year in years if year > latest and year % 10 == 0]
        growth = yearly[decades].div(yearly[latest], axis=0)
        return growth.apply(self.fill_mean, weight=self.levels(latest).population).round(3)
