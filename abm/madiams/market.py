"""What the agents see, and the range in which the model holds."""

from dataclasses import dataclass
from math import nan
from typing import NamedTuple

#: The order of the state vector.
STOCKS = ("capital", "unsold_goods", "goods_share", "price", "employment", "wages")


@dataclass(slots=True)
class Market:
    """The economy at one instant, as a strategy is shown it.

    `capital` and `unsold_goods` are in goods; `wages`, `output`, `supply` (of consumer goods) and
    `consumption` in goods per year. `price` is a multiple of the production price. `wages` changes
    only if they are negotiated. A demand rule cannot read `consumption`, which it is deciding.
    """

    year: float
    capital: float
    unsold_goods: float
    goods_share: float
    price: float
    employment: float
    wages: float
    output: float = nan
    supply: float = nan
    consumption: float = nan


class Limit(NamedTuple):
    """One edge of the valid range. `side` is 1 for a floor and -1 for a ceiling."""

    variable: str
    bound: float
    side: int
    reason: str

    def margin(self, market: Market) -> float:
        """The distance left; negative beyond the edge."""
        return self.side * (getattr(market, self.variable) - self.bound)


LIMITS = (
    Limit("employment", 0.0, 1, "employment reached 0, so nothing is produced any more."),
    Limit("unsold_goods", 0.0, 1, "the stock of unsold goods ran out, so demand cannot be met."),
    Limit("goods_share", 0.0, 1, "the goods share reached 0, and the producer cannot make less."),
    Limit("goods_share", 1.0, -1, "the goods share reached 1, and the producer cannot make more."),
    Limit("price", 0.0, 1, "the price reached 0, so goods are being given away."),
    Limit("consumption", 0.0, 1, "demand reached 0, and consumers cannot buy less than nothing."),
    # Well short of the overflow and underflow that exponential growth and decay would reach.
    Limit("capital", 1e100, -1, "capital grew to 1e100, the most that is computed."),
    Limit("capital", 1e-100, 1, "capital shrank to 1e-100, the least that is computed."),
)
