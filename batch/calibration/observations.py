"""A table of observed world totals."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from abm.core.errors import InputError
from abm.files.table import Column, parse_table, read_bytes
from abm.world.limits import START_YEAR

_LAST_YEAR = 2100
_LEAST_VALUES = 3
# The ranges are wide, but catch the usual wrong units: MtC, tonnes of CO2, millions of people.
_SERIES = tuple(
    Column(name, "number", low, high, required=False, blank_allowed=True)
    for name, low, high in (
        ("co2_ppm", 150, 3000),
        ("fossil_emissions", 0, 100),
        ("population", 1e8, 1e11),
        ("warming", -2, 15),
    )
)


@dataclass(frozen=True)
class Observations:
    """Each observed variable by year, from the model's first year on."""

    series: dict[str, pd.Series]
    earlier_rows: int

    @property
    def last_year(self) -> int:
        return max(int(values.index[-1]) for values in self.series.values())


def read_observations(path: Path) -> Observations:
    year_column = Column("year", "number", 0, _LAST_YEAR, unique=True)
    table = parse_table(read_bytes(path), str(path), (year_column, *_SERIES))
    for row, year in enumerate(table.columns["year"]):
        if year != int(year):
            raise table.error(row, "year", f"{year:g} is not a whole year.")
    frame = pd.DataFrame(table.columns, dtype=float).astype({"year": int}).set_index("year")
    usable = frame[frame.index >= START_YEAR].sort_index()
    series = {str(name): column.dropna() for name, column in usable.items()}
    if not series:
        names = ", ".join(column.name for column in _SERIES)
        raise InputError(f"{path}: needs at least one of the columns {names}.")
    for name, values in series.items():
        if len(values) < _LEAST_VALUES:
            raise InputError(
                f"{path}, column {name}: has {len(values)} values from {START_YEAR} on; "
                f"a fit needs at least {_LEAST_VALUES}."
            )
    return Observations(series, len(frame) - len(usable))
