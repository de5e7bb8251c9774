"""Which tracks of a file are read: those that a flag names, and those that are recognised."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from abm.errors import InputError, shown, unknown_name
from abm.files.header import ALIKE, likeness
from batch.validation.calibration.sources import earth
from batch.validation.calibration.sources.flags import ColumnFlag, flag_for
from batch.validation.calibration.sources.reading import (
    Reading,
    numbers_as_written,
    place_of,
    read_series,
)
from batch.validation.calibration.sources.recognition import (
    LAND_USE,
    Meaning,
    includes_land_use,
    is_regional,
    meaning_as,
    recognise,
)
from batch.validation.calibration.sources.tracks import Track
from batch.validation.calibration.sources.units import UNITS, plain

_MOST_GUESSES = 100
_HINTS = {
    "co2_ppm": "^co2$|ppm|concentration",
    "fossil_emissions": "co2|emission|fossil",
    "population": r"\bpop|people",
    "warming": "temp|anomal|warming",
}
_SOMETHING_ELSE = (
    r"\b(unc\w*|sdev|ndays|upper|lower|capita|growth|inc|share|percent|cumulative|from"
    r"|ch4|n2o|ghg)\b"
)


def read_flagged(flag: ColumnFlag, files: Mapping[str, list[Track]], last_year: int) -> Reading:
    tracks = [track for each in files.values() for track in each]
    found = [(track, text) for track in tracks if (text := flag.match(track)) is not None]
    if not found:
        titles = dict.fromkeys(track.title for track in tracks)
        raise unknown_name(f"column for {flag.series}", flag.target, titles)
    track, text = found[0]
    if len(found) > 1:
        places = " and ".join(place_of(each) for each, _ in found[:3])
        example = flag_for(flag.series, f"{track.title}@{track.source}", text)
        raise InputError(f"--column could mean {places}. Name the file or sheet, as in {example}.")
    meaning = meaning_as(flag.series, track, 0 if plain(track.title) == plain(flag.series) else 1)
    if text:
        unit, baseline = flag.unit(text)
        meaning = replace(meaning, unit=unit or meaning.unit, baseline=baseline or meaning.baseline)
    return read_series(track, meaning, last_year)


def read_recognised(
    file: str, tracks: Sequence[Track], settled: Collection[str], last_year: int
) -> tuple[list[Reading], list[str]]:
    """The series of one file other than the `settled` ones, and warnings about the rest."""
    meanings = [(track, _proven(track, recognise(track, file), last_year)) for track in tracks]
    known = [(track, meaning) for track, meaning in meanings if meaning]
    readings, doubts = [], []
    for series in (name for name in UNITS if name not in settled):
        rivals = [each for each in known if each[1].series == series]
        best = min((meaning.rank for _, meaning in rivals), default=0)
        _refuse_twins([track for track, meaning in rivals if not meaning.rank])
        for track, meaning in (each for each in rivals if each[1].rank == best):
            try:
                readings.append(read_series(track, meaning, last_year))
            except InputError as error:
                # Beside columns with the model's own names, another may be only a remark.
                if not best or all(each.rank for _, each in known):
                    raise
                doubts.append(f"{error} That column was not used.")
    if any(not meaning.rank for _, meaning in known):
        present = {*settled, *(meaning.series for _, meaning in known)}
        unknown = [track for track, meaning in meanings if not meaning]
        _refuse_slips(unknown, [name for name in UNITS if name not in present], last_year)
    return readings, doubts


def overlooked(series: str, tracks: Sequence[Track], last_year: int) -> list[str]:
    """A warning if a series that no file gave for certain may be there after all."""
    named = [track for track in tracks if re.search(_HINTS[series], plain(track.title))]
    for track in named[:_MOST_GUESSES]:
        if guess := _guess(track, series, last_year):
            return [f"{track.source}: no {series} was recognised for certain. {guess}"]
    return []


def nothing_recognised(file: str, tracks: Sequence[Track], last_year: int) -> InputError:
    titles = list(dict.fromkeys(track.title for track in tracks))
    listed = ", ".join(map(shown, titles[:12])) + (", ..." if len(titles) > 12 else "")
    if tracks and is_regional(tracks[0], file):
        advice = "By its name or title it is not of the whole globe."
    else:
        # Nearly any small numbers are like some temperature, so those are the last guess.
        groups = [name for name in UNITS if name != "warming"], ["warming"]
        guesses = (
            _guesses(each, group, last_year) for group in groups for each in tracks[:_MOST_GUESSES]
        )
        advice = next(filter(None, guesses), "")
    return InputError(
        f"{file}: none of {', '.join(UNITS)} was recognised for certain in {listed or 'its rows'}. "
        + (advice or 'If one is there, name it with --column "SERIES=COLUMN:UNIT".')
    )


def _proven(track: Track, meaning: Meaning | None, last_year: int) -> Meaning | None:
    if meaning is None or not meaning.needs_proof:
        return meaning
    values = numbers_as_written(track, meaning.series, last_year)
    return meaning if values.empty or earth.is_like_earth(meaning.series, values) else None


def _refuse_twins(tracks: Sequence[Track]) -> None:
    for first, second in pairwise(tracks):
        if first.layout is second.layout:
            raise InputError(f"{place_of(second)}: it appears twice. Keep only one.")


def _refuse_slips(tracks: Sequence[Track], absent: Sequence[str], last_year: int) -> None:
    """In a table with the model's names, a title that is nearly one is not passed over."""
    for track in tracks[:_MOST_GUESSES] if absent else ():
        score, name = max((likeness(track.title, name), name) for name in absent)
        if score >= ALIKE and track.layout.time is not None:
            advice = _guesses(track, absent, last_year) or (
                f"If it is {name}, add {flag_for(name, track.title, UNITS[name][0].name)}."
            )
            raise InputError(
                f"{track.source}: the meaning of column {shown(track.title)} is not certain. "
                f"{advice} To go on without it, add {flag_for(name, '')}."
            )


def _guesses(track: Track, among: Sequence[str], last_year: int) -> str:
    """By its numbers alone, 6.5 may be billions of people or GtC; a word in its title decides."""
    found = {series: guess for series in among if (guess := _guess(track, series, last_year))}
    hinted = [found[each] for each in found if re.search(_HINTS[each], plain(track.title))]
    return " ".join(hinted or found.values())


def _guess(track: Track, series: str, last_year: int) -> str:
    """The flag to offer, if some unit makes the numbers like Earth's."""
    stated = meaning_as(series, track, 1).unit
    if (track.unit and not stated) or re.search(_SOMETHING_ELSE, plain(track.title)):
        return ""
    try:
        values = numbers_as_written(track, series, last_year)
    except InputError:
        return ""
    title = shown(track.title)
    if series == "warming":
        fits = len(values) and values.between(-0.5, 2).all()
        return (
            f"If {title} is warming in K, add {flag_for(series, track.title, 'K')}." if fits else ""
        )
    unit = earth.likely_unit(series, values)
    if unit is None or stated not in (None, unit):
        return ""
    flag = flag_for(series, track.title, unit.name)
    caveat = f" But {LAND_USE}" if includes_land_use(track) else ""
    return f"{title} looks like {series} in {unit.name}; if so, add {flag}.{caveat}"
