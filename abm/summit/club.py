"""The climate club's terms. New games all have the same, so that they can be compared."""

import re
from typing import Any, NamedTuple, Self

import numpy as np

from abm.errors import InputError, shown

#: Earth's parameters for a club that has no members yet. The price, in $/t, is that of the preset
#: `below-2k` until 2050, and level from then on. The levy is that of the preset `club`.
PARAMETERS: dict[str, Any] = {
    "club_price": "2030:90,2050:210",
    "border_levy": 0.1,
    "club_member": 0.0,
}
_POINT = re.compile(r"\s*(\d{4})\s*:\s*(\d+\.?\d*)\s*")


class Club(NamedTuple):
    #: $/t by year.
    prices: dict[int, float]
    #: On goods from outsiders.
    levy: float

    @classmethod
    def of(cls, parameters: Any) -> Self:
        """From a game's parameters."""
        values = dict(parameters)
        points = [_POINT.fullmatch(each) for each in str(values["club_price"]).split(",")]
        if not all(points):
            raise InputError(
                f"club_price is {shown(values['club_price'])}, but a game needs one path for all, "
                f"such as {PARAMETERS['club_price']}."
            )
        prices = sorted((int(each[1]), float(each[2])) for each in points if each)
        return cls(dict(prices), values["border_levy"])

    def price(self, year: float) -> float:
        return float(np.interp(year, list(self.prices), list(self.prices.values())))

    @property
    def terms(self) -> str:
        prices = (f"${price:g} per tonne by {year}" for year, price in self.prices.items())
        return (
            f"Members charge at least {' and '.join(prices)}. They tax goods from outsiders by "
            f"{100 * self.levy:.0f} %, which costs an outsider the more, the larger the club is."
        )
