"""What `--column` and `--where` say."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from abm.errors import InputError, shown, unknown_name
from batch.validation.calibration.sources.baseline import (
    OFFSETS,
    PREINDUSTRIAL,
    Period,
    stated_baseline,
)
from batch.validation.calibration.sources.tracks import Track
from batch.validation.calibration.sources.units import UNITS, Unit, find_unit, plain
from batch.validation.calibration.sources.yearly import quoted

_WORDS_BESIDE_A_UNIT = r"\b(per|a|yr|year|above|vs|from|relative|to|people|\d{4})\b"


@dataclass(frozen=True)
class ColumnFlag:
    """`SERIES=COLUMN[@FILE][:UNIT]`. Without a column, the series is left out."""

    series: str
    target: str

    def match(self, track: Track) -> str | None:
        """The text of the unit, perhaps empty, if the flag names this track.

        A title may hold a colon itself, so every way to split the text is tried.
        """
        cuts = [found.start() for found in re.finditer(":", self.target)]
        for cut in (len(self.target), *reversed(cuts)):
            name, unit = self.target[:cut], self.target[cut + 1 :]
            title, at, place = name.rpartition("@")
            is_here = at and place.strip().casefold() in track.source.casefold()
            names = {plain(name), plain(title) if is_here else ""} - {""}
            if names & {plain(track.title), plain(track.code)}:
                return unit.strip()
        return None

    def unit(self, text: str) -> tuple[Unit | None, Period | None]:
        unit, rest = find_unit(self.series, text)
        baseline = stated_baseline(text, is_title=True) if self.series == "warming" else None
        if re.sub(_WORDS_BESIDE_A_UNIT, "", rest).strip() or not (unit or baseline):
            choices = [each.name for each in UNITS[self.series]]
            raise unknown_name(f"unit of {self.series}", text, choices)
        if baseline and baseline not in OFFSETS and baseline[1] > PREINDUSTRIAL[1]:
            periods = [f"{first}-{last}" for first, last in (PREINDUSTRIAL, *OFFSETS)]
            raise unknown_name("baseline", f"{baseline[0]}-{baseline[1]}", periods)
        return unit, baseline


def column_flags(texts: Iterable[str]) -> list[ColumnFlag]:
    pairs = assignments(texts, "--column", "fossil_emissions=co2:MtCO2")
    for series in pairs:
        if series not in UNITS:
            raise unknown_name("series in --column", series, UNITS)
    return [ColumnFlag(*pair) for pair in pairs.items()]


def assignments(texts: Iterable[str], flag: str, example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        name, equals, value = map(str.strip, text.partition("="))
        if not equals or not name:
            raise InputError(f'{flag} is {shown(text)}, but must be like "{example}".')
        if name in pairs:
            raise InputError(f"{flag} names {shown(name)} twice. Keep one.")
        pairs[name] = value
    return pairs


def flag_for(series: str, column: str, unit: str = "") -> str:
    """The flag as a message offers it."""
    return "--column " + quoted(f"{series}={column[:200]}{':' if unit else ''}{unit}")
