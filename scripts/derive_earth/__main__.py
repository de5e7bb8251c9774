"""The command: `python -m scripts.derive_earth FOLDER`."""

import argparse
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from abm.errors import InputError
from scripts.derive_earth import world
from scripts.derive_earth.countries import Countries
from scripts.derive_earth.sources import Sources, latest_year, read_sources

PROJECT = Path(__file__).parents[2]
MODEL_DATA = Path("abm/earth/data")
CHECK_DATA = Path("batch/validation/reproduction/data/earth")
EARLIER_STARTS = (2005, 2010, 2013)


def derive(sources: Sources, earlier_starts: Sequence[int]) -> dict[Path, pd.DataFrame]:
    """Every shipped table, by its place in the project."""
    latest = latest_year(sources)
    if max(earlier_starts, default=latest) > latest:
        raise InputError(f"The tables end in {latest}: no start in {max(earlier_starts)}.")
    years = sorted({*earlier_starts, latest})
    countries = Countries(sources)
    starts = pd.concat({year: countries.start(year) for year in years}, names=["year"])
    world_starts = pd.DataFrame([world.world_start(sources, year) for year in years])
    observed, bloc_co2 = world.observations(countries, latest)
    tables = {
        MODEL_DATA / "countries.csv": countries.traits(latest),
        MODEL_DATA / "country_starts.csv": starts,
        MODEL_DATA / "world_starts.csv": world_starts.set_index("year"),
        MODEL_DATA / "population_growth.csv": countries.population_growth(latest),
        MODEL_DATA / "climate_drivers.csv": world.climate_drivers(sources, latest),
        MODEL_DATA / "background_forcing.csv": world.background_forcing(sources),
        MODEL_DATA / "observed_bloc_co2.csv": bloc_co2,
        CHECK_DATA / "ssp_drivers.csv": world.scenario_drivers(sources),
        CHECK_DATA / "ssp_assessed.csv": world.assessed_warming(sources),
    }
    for path, table in tables.items():
        numbers = table.select_dtypes("number")
        if (gaps := np.argwhere(~np.isfinite(numbers.to_numpy()))).size:
            row, column = numbers.index[gaps[0, 0]], numbers.columns[gaps[0, 1]]
            raise InputError(f"The tables give no {column} for {row}, which {path.name} needs.")
    # Records begin in different years, so this table alone may have gaps.
    return tables | {MODEL_DATA / "observed.csv": observed}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(
        prog="python -m scripts.derive_earth", description="Derive Earth's starting figures."
    )
    parser.add_argument("folder", type=Path, help="source tables, as in docs/earth-data.md")
    parser.add_argument("--project", type=Path, default=PROJECT, help="write below this folder")
    parser.add_argument(
        "--starts", type=int, nargs="*", default=EARLIER_STARTS, help="years besides the latest"
    )
    options = parser.parse_args(arguments)
    try:
        tables = derive(read_sources(options.folder), options.starts)
    except InputError as error:
        parser.exit(2, f"{error}\n")
    for path, table in tables.items():
        target = options.project / path
        target.parent.mkdir(parents=True, exist_ok=True)
        flags = dict.fromkeys(table.select_dtypes(bool), int)
        table.astype(flags).to_csv(target, float_format="%.4g", lineterminator="\n")
        print(f"{target}: {len(table)} rows")


if __name__ == "__main__":
    main()
