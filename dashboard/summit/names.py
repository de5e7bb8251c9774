"""Nicknames: the one thing that a game keeps about a student."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import count

from abm.errors import InputError
from dashboard.summit.limits import MAX_NAME_LENGTH

#: Invisible, but needed in Persian, in Indian scripts and in emoji; and the marks of direction.
_JOINERS = "\u200c\u200d\u180e\u200e\u200f\u061c"
#: Letters and symbols to Unicode, and blank on a screen.
_BLANKS = "\u115f\u1160\u2800\u3164\uffa0"
#: They come along when a name is pasted. A page isolates each name, and needs none of them.
_STRAYS = re.compile("[\u00ad\u200b\u2060\ufeff\u202a-\u202c\u2066-\u2069]")
#: One character, or a flag such as Scotland's, which is a black flag with a code in tags.
_SIGN = re.compile("\U0001f3f4[\U000e0020-\U000e007e]{1,6}\U000e007f|.", re.DOTALL)


def nickname(typed: object, taken: Iterable[str]) -> str:
    """The name, tidied. A second Sam becomes "Sam 2": a name never opens another's seat."""
    words = _STRAYS.sub("", typed).split() if isinstance(typed, str) else []
    signs = _SIGN.findall(unicodedata.normalize("NFC", " ".join(words)))
    if len(signs) > MAX_NAME_LENGTH:
        raise InputError(f"A name can have {MAX_NAME_LENGTH} characters at most.")
    kinds = [unicodedata.category(each[0]) for each in signs if each not in _JOINERS + _BLANKS]
    if {"Cc", "Cf", "Cs"} & set(kinds):
        raise InputError("That name has an invisible character. Type it again.")
    if all(kind[0] in "MZ" for kind in kinds):
        raise InputError("Type your name first.")
    used = set(map(_as_seen, taken))
    endings = ("" if number == 1 else f" {number}" for number in count(1))
    choices = ("".join(signs[: MAX_NAME_LENGTH - len(ending)]) + ending for ending in endings)
    return next(choice for choice in choices if _as_seen(choice) not in used)


def _as_seen(name: str) -> str:
    visible = "".join(each for each in name if each not in _JOINERS + _BLANKS)
    return " ".join(visible.casefold().split())
