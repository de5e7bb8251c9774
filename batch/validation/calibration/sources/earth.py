"""What the four series are on Earth, to tell a wrong unit, place or baseline."""

import numpy as np
import pandas as pd

from batch.validation.calibration.sources.units import UNITS, Unit

#: Outside these, in the model's unit, a value is refused.
RANGES = {
    "co2_ppm": (150, 3000),
    "fossil_emissions": (0, 100),
    "population": (1e8, 1e11),
    "warming": (-2, 15),
}
UNIT_LABELS = {
    "co2_ppm": "ppm",
    "fossil_emissions": "GtC/yr",
    "population": "people",
    "warming": "K above 1850-1900",
}

# Round trends of NOAA's CO2, the Global Carbon Budget, the World Bank and HadCRUT5.
_YEARS = (2000, 2010, 2020, 2025)
_TRENDS = {
    "co2_ppm": (369, 389, 412, 425),
    "fossil_emissions": (6.9, 9.1, 9.9, 10.3),
    "population": (6.15e9, 7.0e9, 7.85e9, 8.2e9),
    "warming": (0.8, 0.95, 1.25, 1.4),
}
# Chosen: how far a series may lie from the trend, as a factor or, for warming, in K.
_TOLERANCES = {"co2_ppm": 1.1, "fossil_emissions": 1.4, "population": 1.15, "warming": 0.17}
_ODD_YEAR_WARMING = 0.6


def trend(series: str, values: pd.Series) -> pd.Series:
    """Earth's values in the years of `values`. Later years are anyone's guess, and left out."""
    years = values.index[values.index <= _YEARS[-1]]
    return pd.Series(np.interp(years, _YEARS, _TRENDS[series]), years)


def is_like_earth(series: str, values: pd.Series) -> bool:
    distances = _distances(series, values)
    return not distances.empty and abs(distances.median()) <= _tolerance(series)


def odd_years(series: str, values: pd.Series) -> list[int]:
    """Years that lie much further from Earth's trend than the rest of the series."""
    distances = _distances(series, values)
    limit = _ODD_YEAR_WARMING if series == "warming" else _tolerance(series)
    return list(distances.index[(distances - distances.median()).abs() > limit])


def likely_unit(series: str, as_written: pd.Series) -> Unit | None:
    """The first unit that would make the numbers Earth's."""
    return next(
        (unit for unit in UNITS[series] if is_like_earth(series, as_written * unit.factor)), None
    )


def _distances(series: str, values: pd.Series) -> pd.Series:
    earth = trend(series, values)
    known = values[earth.index]
    return known - earth if series == "warming" else np.log((known / earth).clip(lower=1e-30))


def _tolerance(series: str) -> float:
    return _TOLERANCES[series] if series == "warming" else float(np.log(_TOLERANCES[series]))
