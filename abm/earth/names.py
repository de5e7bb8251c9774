"""Countries and regions as people name them: `Germany`, `DEU`, `de`, `UK` or `Türkiye`."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from abm.earth.start import table
from abm.errors import InputError, shown, unknown_name

_SAME_WORDS = {"saint": "st", "the": ""}
_BLOCS = {
    **dict.fromkeys(("eu", "eu27"), "European Union"),
    "mena": "Middle East and North Africa",
    "ssa": "Sub-Saharan Africa",
}
_MOST_COMMAS = 2  # as in Canada, Australia, New Zealand


def _key(name: str) -> str:
    """Without case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", name[:200]).casefold().replace("&", " and ")
    words = re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    return "".join(_SAME_WORDS.get(word, word) for word in words)


@cache
def _countries() -> Mapping[str, tuple[str, str]]:
    """The name and the bloc, by ISO code."""
    columns = (table("countries")[each].tolist() for each in ("iso3", "name", "bloc"))
    return {code: (name, bloc) for code, name, bloc in zip(*columns, strict=True)}


@cache
def _codes() -> Mapping[str, str]:
    """The ISO code, by the key of each name and code."""
    with Path(__file__).with_name("country_names.csv").open(encoding="utf-8", newline="") as file:
        _, *rows = csv.reader(file)
    spellings = {code: [short, *filter(None, others.split(";"))] for code, short, others in rows}
    return {
        _key(each): code
        for code, (name, _) in _countries().items()
        for each in (code, name, *spellings.get(code, ()))
    }


def country_code(name: str) -> str:
    """The three-letter ISO code of a country, or an `InputError`."""
    key = _key(name)
    if key in _codes():
        return _codes()[key]
    if bloc := _find_region(name, sorted({bloc for _, bloc in _countries().values()})):
        raise InputError(f"{bloc} is a bloc, and no country.")
    # A code that is one letter off is another country, so only names are offered.
    names = [each for each in _codes() if len(each) > 3]
    nearest = [_codes()[each] for each in difflib.get_close_matches(key, names, n=1)]
    advice = "".join(f" Did you mean {_countries()[code][0]!r} ({code})?" for code in nearest)
    raise InputError(
        f"Unknown country code or name {shown(name)}."
        + (advice or " Give its English name, or its ISO code of two or three letters.")
    )


def country_codes(given: Iterable[str]) -> tuple[str, ...]:
    """For a list that was split at commas. What is a three-letter code stays as it was written."""
    items = [each.strip() for item in given for each in item.split(";") if each.strip()]
    names = _rejoined(items, lambda name: _key(name) in _codes())
    return tuple(each if each.upper() in _countries() else country_code(each) for each in names)


def _rejoined(items: list[str], is_known: Callable[[str], object]) -> list[str]:
    """Put together again the names that hold a comma, such as `Korea, Republic of`."""
    names = []
    while items:
        counts = range(_MOST_COMMAS + 1, 1, -1)
        count = next((n for n in counts if is_known(", ".join(items[:n]))), 1)
        names.append(", ".join(items[:count]))
        items = items[count:]
    return names


def _find_region(name: str, regions: Sequence[str]) -> str:
    if name in regions:
        return name
    key, by_key = _key(name), {_key(each): each for each in regions}
    spelled_out = _countries()[_codes()[key]][0] if key in _codes() else _BLOCS.get(key)
    return by_key.get(key) or (spelled_out if spelled_out in regions else "") or ""


def region_name(parameter: str, name: str, regions: Sequence[str]) -> str:
    """The one of `regions` that a user means, or an `InputError` that begins with `parameter`."""
    if found := _find_region(name, regions):
        return found
    if code := _codes().get(_key(name)):
        raise InputError(
            f"{parameter}: {_countries()[code][0]} has no government of its own here. Give it one "
            f"with separate={code}, or choose from: {'; '.join(dict.fromkeys(regions))}."
        )
    raise InputError(f"{parameter}: {unknown_name('region', name, dict.fromkeys(regions))}")


def means_all(name: str, regions: Sequence[str]) -> bool:
    """Whether this is a word for the whole world, which no region has for a name."""
    return _key(name) in ("world", "global", "all") and not _find_region(name, regions)


def region_names(parameter: str, text: str, regions: Sequence[str]) -> list[str]:
    """Those in a list with semicolons or commas between them."""
    found: list[str] = []
    for part in text.split(";"):
        items = [each.strip() for each in part.split(",") if each.strip()]
        for name in _rejoined(items, lambda name: _find_region(name, regions)):
            is_all = means_all(name, regions)
            found += regions if is_all else [region_name(parameter, name, regions)]
    if text.strip() and not found:
        raise InputError(f"{parameter} is {shown(text)}, which names no region.")
    return list(dict.fromkeys(found))


def by_region(parameter: str, given: Any, regions: Sequence[str]) -> Any:
    """A mapping with its keys spelled as the regions are; anything else as it is."""
    if not isinstance(given, Mapping):
        return given
    found = {region_name(parameter, str(name), regions): each for name, each in given.items()}
    if len(found) < len(given):
        raise InputError(f"{parameter} names a region twice: {shown(list(given))}.")
    return found
