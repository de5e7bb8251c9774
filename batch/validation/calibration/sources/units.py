"""The units in which the four series are published, and how to find one in a text."""

import re
import unicodedata
from typing import NamedTuple

from abm.files.yardstick import CO2_PER_CARBON
from submodels.climate.carbon_cycle import CARBON_PER_PPM


class Unit(NamedTuple):
    """`factor` turns a value into the model's unit. `name` is what `--column` takes."""

    name: str
    factor: float


_MASSES = {"Gt": 1.0, "Mt": 1e-3, "kt": 1e-6, "t": 1e-9}
_MULTIPLES = {"thousand": 1e3, "million": 1e6, "billion": 1e9}

#: By series; the first is the model's own.
UNITS = {
    "co2_ppm": (Unit("ppm", 1), Unit("ppb", 1e-3), Unit("GtC", 1 / CARBON_PER_PPM)),
    "fossil_emissions": (
        *(Unit(f"{mass}C", factor) for mass, factor in _MASSES.items()),
        *(Unit(f"{mass}CO2", factor / CO2_PER_CARBON) for mass, factor in _MASSES.items()),
    ),
    "population": (Unit("people", 1), *(Unit(*each) for each in _MULTIPLES.items())),
    "warming": (Unit("K", 1), Unit("0.01K", 0.01), Unit("degF", 5 / 9)),
}

_MASS = re.compile(
    r"\b(?:(?P<multiple>thousand|million|billion)s? (?:of )?)?(?:metric )?"
    r"(?P<mass>[gmk]?t|[ptg]g|(?:giga|mega|kilo)?ton(?:ne)?s?)"
    r"(?: ?(?:of )?(?P<of>co2 ?(?:eq?)?|carbon dioxide|carbon|c))?\b"
)
_PREFIXES = {
    "Gt": ("gt", "pg", "giga", "billion"),
    "Mt": ("mt", "tg", "mega", "million"),
    "kt": ("kt", "gg", "kilo", "thousand"),
}
_SPELLINGS = {
    "co2_ppm": {
        "ppm": r"ppmv?|parts per million|(micro|μ|u)mol mol",
        "ppb": r"ppbv?|parts per billion",
        "GtC": r"gt ?c|pg ?c",
    },
    "population": {
        "thousand": r"thousands?|1 ?000s?|000s",
        "million": r"millions?|mio|mn",
        "billion": r"billions?|bn",
        "people": r"people|persons?|inhabitants|number",
    },
    "warming": {
        "0.01K": r"0\.01 ?(k|c|deg\w*( c(elsius)?)?)|hundredths",
        "degF": r"(deg(rees?)? ?)?f(ahrenheit)?",
        "K": r"(deg(rees?)? ?)?(c|celsius|k|kelvin)",
    },
}


def plain(text: str) -> str:
    """Lower-case words with single spaces: `Annual CO₂ (°C)` is `annual co2 deg c`."""
    text = unicodedata.normalize("NFKC", text[:2000]).casefold().replace("°", " deg ")
    text = re.sub(r"(?<!\d)\.|\.(?!\d)", " ", text.replace("%", " percent "))
    return " ".join(re.findall(r"(?:[^\W_]|\.)+", text))


def find_unit(series: str, text: str, about: str = "") -> tuple[Unit | None, str]:
    """The first unit of `series` that a text names, and the plain text without it.

    A bare mass, as in `CO2 emissions (kt)`, is one of CO2 if the text or `about` speaks of CO2.
    """
    text, by_name = plain(text), {unit.name: unit for unit in UNITS[series]}
    if series == "fossil_emissions":
        for found in _MASS.finditer(text):
            says_co2 = re.search("co2|carbon dioxide", found["of"] or f"{text} {plain(about)}")
            size = found["multiple"] or found["mass"]
            if (found["of"] or says_co2) and not (found["multiple"] and "on" not in found["mass"]):
                mass = next((name for name in _PREFIXES if size.startswith(_PREFIXES[name])), "t")
                return by_name[mass + ("CO2" if says_co2 else "C")], text.replace(found[0], " ", 1)
        return None, text
    for name, spelling in _SPELLINGS[series].items():
        rest, count = re.subn(rf"\b({spelling})\b", " ", text)
        if count:
            return by_name[name], rest
    return None, text
