"""One track as one series in the model's unit, with what was understood and what is in doubt."""

import re
from dataclasses import dataclass
from pathlib import PurePath

import pandas as pd

from abm.errors import InputError, shown
from abm.files.cells import NumberReader, cell_text, name_key
from abm.world.limits import START_YEAR
from batch.validation.calibration.sources import earth
from batch.validation.calibration.sources.baseline import PREINDUSTRIAL, likely_baseline, rebase
from batch.validation.calibration.sources.dates import Date
from batch.validation.calibration.sources.flags import flag_for
from batch.validation.calibration.sources.recognition import LAND_USE, Meaning, includes_land_use
from batch.validation.calibration.sources.tracks import Track
from batch.validation.calibration.sources.units import UNITS, Unit, plain
from batch.validation.calibration.sources.yearly import Yearly, read_yearly


@dataclass(frozen=True)
class Reading:
    """`values` are by year, from the model's first year on."""

    series: str
    track: Track
    values: pd.Series
    notes: list[str]
    doubts: list[str]

    @property
    def place(self) -> str:
        return place_of(self.track)

    @property
    def years(self) -> set[int]:
        """Every year that the track has a row for, used or not."""
        return {each.date.year for each in self.track.entries if isinstance(each.date, Date)}


def place_of(track: Track) -> str:
    return f"{track.source}, {shown(track.title)}"


def read_series(track: Track, meaning: Meaning, last_year: int) -> Reading:
    series, own = meaning.series, UNITS[meaning.series][0]
    if track.unit and not meaning.unit:
        raise InputError(
            f"{place_of(track)}: its unit, {shown(track.unit)}, is not known for {series}. "
            f"If it is one of {', '.join(each.name for each in UNITS[series])}, say so, as in "
            f"{flag_for(series, track.title, own.name)}."
        )
    unit = meaning.unit or own
    yearly = _yearly(track, series, unit, last_year)
    as_written = yearly.values.loc[START_YEAR:]
    notes = [*track.selection.chosen_by, _conversion(unit, own, meaning), *yearly.notes]
    if series == "co2_ppm" and re.search(
        r"\b(mlo|mauna loa)\b", plain(PurePath(track.source).name)
    ):
        notes.append("Mauna Loa lies a ppm or two above the global mean")
    values, doubts, offset = yearly.values * unit.factor, [], 0.0
    if series == "warming":
        offset, reason, is_doubtful = rebase(values, meaning.baseline)
        notes.append(reason)
        if is_doubtful:
            flag = flag_for(series, track.title, f"{unit.name} above 1850-1900")
            remedy = "" if meaning.baseline else f" State its baseline as in {flag}."
            doubts.append(f"{place_of(track)}: {reason}.{remedy}")
    values = values.loc[START_YEAR:] + offset
    advice = _advice(track, series, unit, as_written, values)
    low, high = earth.RANGES[series]
    for entry, year, number in yearly.cells:
        if year >= START_YEAR and not low <= number * unit.factor + offset <= high:
            raise track.error(
                entry,
                f"{cell_text(entry.cell)[:40]}, read as {unit.name}, is outside "
                f"{low:g} to {high:g} {earth.UNIT_LABELS[series]}. {advice}".strip(),
            )
    if advice and meaning.rank and not meaning.unit and series == "fossil_emissions":
        raise InputError(f"{place_of(track)}: the file gives no unit. {advice}")
    if advice:
        doubts.append(f"{place_of(track)}: {advice}")
    if odd := earth.odd_years(series, values):
        listed = shown(", ".join(f"{year}: {as_written[year]:g}" for year in odd))
        doubts.append(f"{place_of(track)}: {listed} is far from the other years. Is it a slip?")
    if track.selection.doubt:
        doubts.append(f"{track.source}: {track.selection.doubt}. The model is of the whole world.")
    if includes_land_use(track):
        doubts.append(f"{place_of(track)}: {LAND_USE}")
    return Reading(series, track, values.rename(series), notes, doubts)


def numbers_as_written(track: Track, series: str, last_year: int) -> pd.Series:
    return _yearly(track, series, UNITS[series][0], last_year).values.loc[START_YEAR:]


def _yearly(track: Track, series: str, unit: Unit, last_year: int) -> Yearly:
    def is_used(year: int) -> bool:
        is_early = series == "warming" and PREINDUSTRIAL[0] <= year <= PREINDUSTRIAL[1]
        return is_early or START_YEAR <= year <= last_year

    low, high = earth.RANGES[series]
    numbers = _number_reader(track)
    yearly = read_yearly(
        track, numbers, is_used, lambda number: low <= number * unit.factor <= high
    )
    if numbers.assumed:
        yearly.notes.append(numbers.assumed.removesuffix("."))
    return yearly


def _number_reader(track: Track) -> NumberReader:
    """Where columns have the model's names, other columns have no say in the decimal mark."""
    layout = track.layout
    own = [at for name in UNITS if (at := layout.position(name_key(name))) is not None]
    if not track.entries or track.entries[0].position not in own:
        return track.selection.numbers
    cells = (row[at] for _, row in track.selection.rows for at in own)
    return NumberReader(cells, layout.sheet.separator)


def _conversion(unit: Unit, own: Unit, meaning: Meaning) -> str:
    if unit == own:
        return (
            f"in {own.name}" if meaning.unit or not meaning.rank else f"taken to be in {own.name}"
        )
    return f"in {unit.name}, multiplied by {unit.factor:.4g} for {own.name}"


def _advice(track: Track, series: str, unit: Unit, as_written: pd.Series, values: pd.Series) -> str:
    """How far the series is from Earth's, and the flag that would mend it; empty if it is near."""
    trend = earth.trend(series, values)
    if trend.empty or earth.is_like_earth(series, values):
        return ""
    mean, expected, label = values[trend.index].mean(), trend.mean(), earth.UNIT_LABELS[series]
    found = (
        f"As {series} it averages {mean:.3g} {label} in {trend.index[0]}-{trend.index[-1]}, "
        f"where Earth had about {expected:.3g}."
    )
    if series == "warming" and (
        baseline := likely_baseline(expected - as_written.mean() * unit.factor)
    ):
        flag = flag_for(series, track.title, f"{unit.name} above {baseline}")
        return f"{found} If its baseline is {baseline}, add {flag}."
    if (likely := earth.likely_unit(series, as_written)) and likely != unit:
        flag = flag_for(series, track.title, likely.name)
        return f"{found} If it is in {likely.name} (a factor of {likely.factor:.4g}), add {flag}."
    if series == "warming":
        return f"{found} If these are temperatures and not anomalies, add the years 1850-1900."
    units = ", ".join(each.name for each in UNITS[series])
    flag = flag_for(series, track.title, "UNIT")
    return f"{found} Is it the whole world's? {flag} takes the units {units}."
