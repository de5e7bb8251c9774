"""Which series a track is, and in which unit, from what its file says.

A title counts only if every word in it is known. So `co2_per_capita`, `Population, female` and
`Upper bound` are left alone without being listed.
"""

import re
from dataclasses import dataclass, replace
from pathlib import PurePath

from abm.files.cells import name_key
from batch.validation.calibration.sources.baseline import PREINDUSTRIAL, Period, stated_baseline
from batch.validation.calibration.sources.tracks import Track
from batch.validation.calibration.sources.units import UNITS, Unit, find_unit, plain

_FILLERS = (
    "the of in from and per a yr year annual yearly monthly global world total all mean average"
)
_DIAGNOSED = r"(ar6 climate )?diagnostics|magicc\S*|50.0th percentile"  # in IAMC databases
#: For each series: a pattern that the title must hold, the words that it may, and the phrases
#: that it may, whose words alone would name only a part.
_TITLES = {
    "co2_ppm": (
        "co2|carbon dioxide",
        "co2 carbon dioxide atmospheric atmosphere concentration concentrations",
        f"mole fraction|long (run|term)|{_DIAGNOSED}",
    ),
    "fossil_emissions": (
        r"fossil(?! carbon$)|(?=.*emissions).*(co2|carbon|t ?c\b)|^emissions total$",
        "co2 carbon dioxide emissions fossil fuel fuels magicc",
        r"(fossil( fuels?)?|energy) (and )?(industry|industrial( processes)?|cement)"
        r"|excluding (carbonation|lulucf)",
    ),
    "population": (
        r"\bpop",
        "population pop historical estimates",
        "sex all|age all|variant estimates|all years|as of 1 july",
    ),
    "warming": (
        "warming|temp|anomal|hadcrut|gsat|gmst",
        "warming temperature temperatures temp anomaly anomalies surface near air median relative "
        "to above vs change hadcrut hadcrut5 gistemp noaaglobaltemp gsat gmst",
        f"land (and )?(ocean|sea)|pre ?industrial|{_DIAGNOSED}",
    ),
}
LAND_USE = "such a total usually includes land use, which the model's fossil emissions do not."
#: Titles that leave it to the rest of the file to say what they hold, the best first.
_BARE = (
    *("jd", "glob", "mean", "average", "annualmean", "monthlyaverage", "nosmoothing", "value"),
    *("world", "global", "jandec"),
)
_TOPICS = {
    "co2_ppm": r"(?=.*\bco2\b).*\b(ppm|mole fraction|concentration|annmean|mm)\b",
    "fossil_emissions": r"(?=.*\bfossil\b).*\bemissions\b",
    "population": r".*\bpopulation\b",
    "warming": r".*\b(temperatures?|land ocean|gistemp|dsst)\b",
}
_NOT_THE_LEVEL = r"\b(growth|increase|per capita|consumption|transfers?|ch4|n2o|sf6)\b"
_NOT_THE_GLOBE = r"hemispher|\b(nh|sh|tropics|tropical|arctic|contiguous)\b"


@dataclass(frozen=True)
class Meaning:
    """Of several tracks for one series, the lowest `rank` wins; 0 is the series' own name.

    With `needs_proof`, it holds only if the numbers are like Earth's.
    """

    series: str
    rank: int
    unit: Unit | None
    baseline: Period | None = None
    needs_proof: bool = False


def recognise(track: Track, file: str) -> Meaning | None:
    key = name_key(track.title)
    for name in UNITS:
        if key == name_key(name):
            return meaning_as(name, track, 0)
    if key == "co2" and _is_owid_table(track):
        return meaning_as("fossil_emissions", track, 1)
    series = next((each for each in _TITLES if _title_fits(each, track)), None)
    if series == "co2_ppm" and find_unit("fossil_emissions", f"{track.title} {track.unit}")[0]:
        return None  # a mass of CO2 may be a flow or a stock, fossil or all
    if includes_land_use(track) or (series == "warming" and is_regional(track, file)):
        return None
    if series:
        meaning = meaning_as(series, track, 1)
        return replace(meaning, needs_proof=series == "co2_ppm" and meaning.unit is None)
    return _from_context(track, file, 2 + _BARE.index(key)) if key in _BARE else None


def meaning_as(series: str, track: Track, rank: int) -> Meaning:
    """The unit and baseline that the file gives for a track, if that is `series`."""
    preamble = track.layout.preamble[::-1]  # the nearest line first
    unit = find_unit(series, track.unit, track.title)[0]
    if not unit and not track.unit:
        unit = find_unit(series, track.title)[0] or _publishers_unit(series, track)
        if not unit and rank:  # the model's own names come with the model's own units
            unit = next(filter(None, (_unit_in_prose(series, line) for line in preamble)), None)
    if series != "warming":
        return Meaning(series, rank, unit)
    baselines = (
        stated_baseline(f"{track.title} {track.unit}", is_title=True),
        *(stated_baseline(line, is_title=False) for line in preamble),
        _publishers_baseline(track),
        None if rank else PREINDUSTRIAL,
    )
    return Meaning(series, rank, unit, next(filter(None, baselines), None))


def _title_fits(series: str, track: Track) -> bool:
    needed, words, phrases = _TITLES[series]
    title = re.sub(r"\[[A-Z]{2}\.[A-Z0-9.]+\]", "", track.title)  # the World Bank adds its code
    rest = re.sub(rf"\b({phrases}|(1[89]|20)\d\d)\b", "", find_unit(series, title)[1])
    is_named = re.search(needed, plain(f"{title} {track.unit}" if "emis" in rest else title))
    return bool(is_named) and set(rest.split()) <= {*words.split(), *_FILLERS.split()}


def includes_land_use(track: Track) -> bool:
    """In the IAMC's template, `Emissions|CO2` is the sum of fossil and land-use emissions."""
    is_total = re.match(
        r"total (annual )?(co2|carbon)( dioxide)? emissions(?!.*(fossil|excl))", plain(track.title)
    )
    return plain(track.title) == "emissions co2" or bool(is_total)


def is_regional(track: Track, file: str) -> bool:
    """HadCRUT5 and GISTEMP serve the hemispheres in the layout of the globe."""
    return bool(re.search(_NOT_THE_GLOBE, _heading(track, file)))


def _heading(track: Track, file: str) -> str:
    return plain(" ".join([PurePath(file).name, *track.layout.preamble[:1]]))


def _from_context(track: Track, file: str, rank: int) -> Meaning | None:
    layout, heading = track.layout, _heading(track, file)
    if re.search(_NOT_THE_LEVEL, heading) or is_regional(track, file):
        return None
    if layout.position("jd", "nhem") is not None:
        return meaning_as("warming", track, rank)
    prose = " ".join(map(plain, layout.preamble))
    for text in (heading, prose):
        if len(topics := [name for name in _TOPICS if re.match(_TOPICS[name], text)]) == 1:
            meaning = meaning_as(topics[0], track, rank)
            # NOAA serves growth rates and other gases under the same comments.
            return replace(meaning, needs_proof=topics[0] in ("co2_ppm", "population"))
    if layout.position("unc", "uncertainty", "decimaldate", "decimal") is not None:
        return Meaning("co2_ppm", rank, None, needs_proof=True)
    return None


def _is_owid_table(track: Track) -> bool:
    return track.layout.position("isocode", "co2percapita", "cumulativeco2") is not None


def _publishers_unit(series: str, track: Track) -> Unit | None:
    """Our World in Data gives its units in a separate file."""
    if series == "fossil_emissions" and name_key(track.title) == "co2" and _is_owid_table(track):
        return find_unit(series, "MtCO2")[0]
    is_chart = track.layout.position("entity") is not None
    if is_chart and plain(track.title) in ("annual co2 emissions", "emissions total"):
        return find_unit(series, "tCO2")[0]
    return None


def _unit_in_prose(series: str, line: str) -> Unit | None:
    """A lone letter or a number word in a sentence is no unit, unless it is set off as one."""
    is_label = len(line) < 12 or re.search(r"(?i)\bunits?\b", line)
    if series == "warming" and not is_label and not re.search(r"(?i)°|\bdeg|celsius|fahrenh", line):
        return None
    if series == "population" and not is_label and not re.search(r"(?i)\(|\bin \w+s\b", line):
        return None
    return find_unit(series, line)[0]


def _publishers_baseline(track: Track) -> Period | None:
    layout = track.layout
    if layout.position("jd", "nhem") is not None:
        return 1951, 1980  # GISTEMP
    if layout.position(name_key("Lower confidence limit (2.5%)")) is not None:
        return 1961, 1990  # HadCRUT5
    return None
