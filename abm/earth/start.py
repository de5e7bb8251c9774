"""Earth's starting figures as NumPy columns. docs/earth-data.md says what each one is."""

import csv
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from types import MappingProxyType

import numpy as np

from abm.errors import InputError, shown, unknown_name

type Columns = Mapping[str, np.ndarray]

DATA = Path(__file__).with_name("data")
#: Years in which population growth fades by a factor e, where a run may not know the record.
POPULATION_FADING = 30.0
#: Warming where people live, over the globe's, as land warms more than the sea. It is 3.84 K by
#: 2081-2100 under RCP8.5 (Ricke et al. 2018), where the globe has about 3.25 K.
LAND_WARMING = 1.2

_TEXT = {"iso3", "name", "bloc", "scenario"}
_WHOLE = {"year", "first_year", "last_year", "iso_numeric"}
_FLAGS = {"surveyed", "estimated", "energy_estimated"}
#: Columns that an economy averages over its countries, with their weight. Other figures add up.
_MEANS = {
    "warming_ratio": "population",
    "friendly_share": "population",
    "believed_share": "population",
    "democracy": "population",
    "vulnerability": "output",
    "carbon_price": "fossil_co2",
}


@dataclass(frozen=True)
class Start:
    """The world in `year`.

    `countries["economy"]` is each country's row in `economies`. `world` holds the same figures
    for all countries together, and those that belong to none. Each `population_path` has a
    column for each of `population_years`, to be interpolated linearly and then held.
    """

    year: int
    countries: Columns
    economies: Columns
    world: Mapping[str, float]
    population_years: np.ndarray


@cache
def read_columns(path: Path) -> Columns:
    """A derived table. It is shared between models, so it is read-only. A gap is NaN."""
    with path.open(encoding="utf-8", newline="") as file:
        names, *rows = csv.reader(file)
    columns = {}
    for name, cells in zip(names, zip(*rows, strict=True), strict=True):
        if name in _TEXT:
            column = np.array(cells)
        else:
            kind = int if name in _WHOLE else bool if name in _FLAGS else float
            column = np.array([float(cell or "nan") for cell in cells]).astype(kind)
        column.flags.writeable = False
        columns[name] = column
    return MappingProxyType(columns)


def table(name: str, folder: Path = DATA) -> Columns:
    """One of the model's tables, such as `observed` or `climate_drivers`."""
    return read_columns(folder / f"{name}.csv")


def start_years(folder: Path = DATA) -> list[int]:
    """The years in which a run can start, in order."""
    return table("world_starts", folder)["year"].tolist()


def load_start(year: int | None = None, separate: Iterable[str] = (), folder: Path = DATA) -> Start:
    """The figures for `year`, or the latest, with the ISO codes in `separate` on their own.

    Blocs come first, by name, and then the separated countries in the order given.
    """
    years = start_years(folder)
    year = years[-1] if year is None else year
    if year not in years:
        raise InputError(f"There are no starting figures for {shown(year)}. Choose from: {years}.")
    starts = table("country_starts", folder)
    rows = starts["year"] == year
    countries = {name: column[rows] for name, column in starts.items() if name != "year"}
    countries |= table("countries", folder)
    countries["warming_ratio"] = LAND_WARMING * countries["warming_ratio"]
    population_years, countries["population_path"] = _population_paths(countries, year, folder)

    names, countries["economy"] = _economies(countries, separate)
    first = np.unique(countries["economy"], return_index=True)[1]
    economies = {"name": np.array(names), "bloc": countries["bloc"][first]}
    economies |= _combine(countries, countries["economy"])

    totals = _combine(countries, np.zeros_like(countries["economy"]))
    world = {name: column.item() for name, column in totals.items() if column.ndim == 1}
    for name, column in table("world_starts", folder).items():
        world[name] = column[years.index(year)].item()
    # Of whole blocs, so that separating a small rich country does not move everyone's goal.
    blocs = _combine(countries, np.unique(countries["bloc"], return_inverse=True)[1])
    world["highest_income"] = float((blocs["output"] / blocs["population"]).max())
    return Start(int(year), countries, economies, world, population_years)


def _economies(countries: Columns, separate: Iterable[str]) -> tuple[list[str], np.ndarray]:
    """The economies' names, and the economy of each country. An emptied bloc is left out."""
    row_of = {code: row for row, code in enumerate(countries["iso3"].tolist())}
    codes = Counter(code.strip().upper() for code in separate)
    for code, count in codes.items():
        if code not in row_of:
            raise unknown_name("country code", code, row_of)
        if count > 1:
            raise InputError(f"{code} is named {count} times among the countries to separate.")
    alone = [row_of[code] for code in codes]
    together = np.ones(len(row_of), bool)
    together[alone] = False
    economy = np.empty(len(row_of), int)
    blocs, economy[together] = np.unique(countries["bloc"][together], return_inverse=True)
    economy[alone] = len(blocs) + np.arange(len(alone))
    own_names = countries["name"][alone].tolist()
    bloc_names = [f"Rest of {bloc}" if bloc in own_names else bloc for bloc in blocs.tolist()]
    return bloc_names + own_names, economy


def _combine(countries: Columns, group: np.ndarray) -> dict[str, np.ndarray]:
    """Sums or weighted means of the countries' figures, for each group."""
    combined: dict[str, np.ndarray] = {}
    for name, column in countries.items():
        if name in _MEANS:
            weight = countries[_MEANS[name]]
            combined[name] = np.bincount(group, column * weight) / np.bincount(group, weight)
        elif column.dtype == float:
            combined[name] = np.zeros((group.max() + 1, *column.shape[1:]))
            np.add.at(combined[name], group, column)
    return combined


def _population_paths(countries: Columns, year: int, folder: Path) -> tuple[np.ndarray, np.ndarray]:
    """Up to the latest year of data, a run knows only its past trend; then the projection."""
    unknown = np.arange(year, start_years(folder)[-1] + 1)
    people = countries["population"][:, None]
    trend = np.log(people / countries["population_10_before"][:, None]) / 10
    early = people * np.exp(
        trend * POPULATION_FADING * -np.expm1((year - unknown) / POPULATION_FADING)
    )
    growth = {
        int(name): column
        for name, column in table("population_growth", folder).items()
        if name != "iso3"
    }
    projected = early[:, -1:] * np.column_stack(list(growth.values()))
    return np.concatenate([unknown, list(growth)]), np.hstack([early, projected])
