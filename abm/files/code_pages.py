"""Text saved in a code page from before Unicode, which does not say which one it is.

Statistical detectors need sentences, and a table offers a few names. So each code page is asked
whether its reading could be words of its script, and the file is refused if several could.
"""

import re
from collections.abc import Callable
from functools import partial

from abm.errors import InputError, shown

_SAMPLE_BYTES = 100_000
_WORD = re.compile(r"[^\x00-@\[-`{-\x7f\s’–—、。，・]+")
_EDGE_SIGNS = "‘“”„«»…°²³µ®™¿¡"  # may stand at either end of a word
_LONE_SIGNS = ("", *"•·€£¥©§±×")


def decode_legacy(content: bytes, source: str, position: int) -> tuple[str, str]:
    """The text and a note naming the code page; `position` is the first byte that is not UTF-8."""
    before = content[:position].replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    line = before.count(b"\n") + 1
    start = position - len(before.rpartition(b"\n")[2])
    readings: dict[str, tuple[str, str]] = {}
    for encoding, label, is_word in _CODE_PAGES:
        sample = content[start : start + _SAMPLE_BYTES].decode(encoding, "ignore")
        words = [word for word in _WORD.findall(sample) if not word.isascii()]
        if not all(map(is_word, {each.strip(_EDGE_SIGNS) for each in words} - {*_LONE_SIGNS})):
            continue
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError:
            continue
        readings.setdefault(text, (label, words[0] if words else sample[:30]))
        if encoding == "cp1252":  # by far the commonest, and its neighbours read much alike
            break
    advice = "Save the file as UTF-8 (in a spreadsheet: CSV UTF-8, or .xlsx)."
    if len(readings) == 1:
        [(text, (label, word))] = readings.items()
        return text, f"{source}: read as {label}, so line {line} has {word!r}. If not: {advice}"
    options = " or ".join(f"{shown(word)} ({label})" for label, word in readings.values())
    doubt = f"it could read {options}" if readings else "it is a rare code page, or a mix of two"
    raise InputError(f"{source}, line {line}: the text encoding is not UTF-8; {doubt}. {advice}")


def _has_regular_case(word: str) -> bool:
    return word.isalpha() and (word.islower() or word.isupper() or word.istitle())


def _is_latin(word: str) -> bool:
    if word.isascii():
        return True
    mostly_accents = re.search(r"[^\x00-\x7f]{4}|^[^\x00-\x7f]{2,}$", word)
    parts = re.split(r"(?<=[a-z])(?=[A-Z])", word)  # McKenzie
    return not mostly_accents and "ƒ" not in word and all(map(_has_regular_case, parts))


def _is_cyrillic(word: str) -> bool:
    return _has_regular_case(word) and bool(re.fullmatch("[а-яёіїєґўђјљњћџ]+", word.lower()))


def _is_greek(word: str) -> bool:
    accents = len(re.findall("[άέήίόύώΐΰ]", word.lower()))
    spelt = re.fullmatch("[ΐά-ρσ-ώ]*[ά-ςτ-ώ]", word.lower())
    return (
        _has_regular_case(word)
        and bool(spelt)
        and (accents == 1 or word.isupper() or len(word) < 4)
    )


def _is_everyday(encoding: str, first: int, last: int, word: str) -> bool:
    """Whether all characters lie in the block that an East Asian standard keeps for common ones."""
    codes = (int.from_bytes(each.encode(encoding, "ignore")) for each in word if not each.isascii())
    return all(first <= code <= last for code in codes)


_CODE_PAGES: tuple[tuple[str, str, Callable[[str], bool]], ...] = (
    ("cp1252", "Western European, Windows-1252", _is_latin),
    ("cp1250", "Central European, Windows-1250", _is_latin),
    ("mac_roman", "Mac Roman", _is_latin),
    ("cp850", "DOS code page 850", _is_latin),
    ("cp1251", "Cyrillic, Windows-1251", _is_cyrillic),
    ("cp1253", "Greek, Windows-1253", _is_greek),
    ("gbk", "Chinese, GBK", partial(_is_everyday, "gb2312", 0xB0A1, 0xD7F9)),
    ("cp950", "Chinese, Big5", partial(_is_everyday, "big5", 0xA440, 0xC67E)),
    ("cp932", "Japanese, Shift JIS", partial(_is_everyday, "shift_jis", 0x8140, 0x9872)),
    ("cp949", "Korean, EUC-KR", partial(_is_everyday, "cp949", 0xB0A1, 0xC8FE)),
)
