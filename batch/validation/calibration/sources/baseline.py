"""Moving a temperature series onto the model's baseline, the mean of 1850-1900."""

import math
import re

import pandas as pd

type Period = tuple[int, int]

PREINDUSTRIAL = (1850, 1900)
#: The usual baselines, in K above 1850-1900: means of HadCRUT5 (Morice et al. 2021).
OFFSETS = {
    (1901, 2000): 0.26,
    (1951, 1980): 0.28,
    (1961, 1990): 0.36,
    (1971, 2000): 0.51,
    (1981, 2010): 0.71,
    (1986, 2005): 0.71,
    (1995, 2014): 0.87,
    (1991, 2020): 0.90,
}
_YEARLY_SCATTER = 0.1  # K
_ENOUGH_YEARS = 5

_PERIOD = r"(1[89]\d\d|20\d\d)\D{1,9}?(1[89]\d\d|20\d\d)"
_STATED = re.compile(
    rf"(?:base|reference|relative|above|from|vs|wrt|respect|compared)\D{{0,30}}{_PERIOD}(?!\d)"
)


def stated_baseline(text: str, *, is_title: bool) -> Period | None:
    """In a column's title any period is the baseline; in prose it may be the years covered."""
    text = text.lower()
    for found in re.finditer(_PERIOD if is_title else _STATED, text):
        period = int(found[1]), int(found[2])
        if is_title or period in OFFSETS or period[1] <= PREINDUSTRIAL[1] or "base" in found[0]:
            return period
    return PREINDUSTRIAL if re.search("pre.?industrial", text) else None


def rebase(values: pd.Series, baseline: Period | None) -> tuple[float, str, bool]:
    """What to add to the series, the reason in words, and whether that deserves a warning."""
    early = values.loc[PREINDUSTRIAL[0] : PREINDUSTRIAL[1]]
    is_ours = baseline is not None and baseline[1] <= PREINDUSTRIAL[1]
    if len(early) >= _ENOUGH_YEARS or (len(early) and baseline not in OFFSETS):
        mean = float(early.mean())
        if is_ours and abs(mean) <= 2 * _YEARLY_SCATTER / math.sqrt(len(early)):
            return 0.0, "above 1850-1900, as its own early years confirm", False
        years = f"its {len(early)} year(s) in {early.index[0]}-{early.index[-1]}"
        reason = f"rebased to 1850-1900 by {-mean:+.2f} K, since {years} average {mean:.2f}"
        return -mean, reason, len(early) < _ENOUGH_YEARS
    if is_ours:
        return 0.0, "taken as above 1850-1900", False
    lack = f"it has {'few' if len(early) else 'no'} years in 1850-1900"
    if baseline in OFFSETS:
        assert baseline is not None
        offset, period = OFFSETS[baseline], f"{baseline[0]}-{baseline[1]}"
        return offset, f"rebased from {period} by HadCRUT5's {offset:+.2f} K, since {lack}", True
    return 0.0, f"taken as above 1850-1900, though its baseline is unknown and {lack}", True


def likely_baseline(shortfall: float) -> str:
    """The usual baseline that would explain why a series lies so much below Earth's, if any."""
    (first, last), offset = min(OFFSETS.items(), key=lambda each: abs(each[1] - shortfall))
    return f"{first}-{last}" if abs(offset - shortfall) < 0.15 else ""
