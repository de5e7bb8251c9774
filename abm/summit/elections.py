"""The election that ends each round, and what losing it forces on a team."""

import math
from dataclasses import dataclass, replace

from abm.summit.policy import LEVER, Json, SummitPolicy

#: $/t above today's price that voters demand once their support has swung up. It is chosen.
DEMANDED_RISE = 25
DEMANDS = ("more", "club", "less")
_HALVED = ("subsidy", "forests", "fund")


@dataclass(frozen=True)
class Electorate:
    """A party's voters as a round begins. Support is the per cent who are willing to pay.

    As on Earth, a government survives a swing of `keep_margin` either way. An election that is
    half as free takes twice the swing.
    """

    first_support: int
    support: int
    #: How free its elections are, from 0 to 1.
    freedom: float
    #: The swing, in points, that a government survives in a wholly free election.
    margin: float
    todays_price: float

    @property
    def swing(self) -> int:
        return round(settled(self.margin / self.freedom))

    @property
    def lose_below(self) -> int | None:
        """A government that starts below the line answers only for a further swing."""
        line = self.first_support - self.swing
        line = line if self.support >= line else self.support - self.swing
        return line if line > 0 else None

    @property
    def demand_above(self) -> int | None:
        line = self.first_support + self.swing
        return line if line < 100 else None

    @property
    def demanded_price(self) -> float:
        return _to_step(self.todays_price + DEMANDED_RISE, "price")

    def lines(self) -> Json:
        names = ("lose_below", "demand_above", "demanded_price")
        return {name: getattr(self, name) for name in names}

    def room(self, support: int, price: float) -> float:
        """Points by which support could move before the election is lost; negative if it is."""
        rooms = [math.inf]
        if self.lose_below is not None:
            rooms.append(support - self.lose_below)
        if self.demand_above is not None and round(settled(price)) < self.demanded_price:
            rooms.append(self.demand_above - support)
        return min(rooms)

    def vote(self, policy: SummitPolicy, now: Json, *, settle_ties: bool = True) -> Json | None:
        """The next round's limits if the government loses. `now` is its row in `regions.csv`.

        Rounds of format 1 were halved without `settle_ties`, and keep what that gave.
        """
        support, price = support_in(now), now["carbon_price"]
        if self.room(support, price) >= 0:
            return None
        if support > self.first_support:
            return limits_of("more", support, self.demanded_price, policy)
        if settled(now["levy_loss_share"] - self._own_bill(now)) > 0:
            return limits_of("club", support, 0, policy)
        half = (settled(price) if settle_ties else price) / 2
        most = max(_to_step(half, "price"), self.todays_price)
        return limits_of("less", support, most, policy)

    def _own_bill(self, now: Json) -> float:
        """Roughly the share of income that its own policy takes beyond today's."""
        unpaid = (1 - now["dividend"]) * now["carbon_price"] - self.todays_price
        kept_by_state = max(unpaid, 0) * 1e9 * now["fossil_co2"] / now["output"]
        return kept_by_state + now["policy_cost_share"] + now["climate_fund"]


def limits_of(demand: str, support: int, price: float, policy: SummitPolicy) -> Json:
    """What voters force on a team that lost with `policy`. `price` is the least or the most."""
    bound = LEVER["price"].text(price)
    if demand == "more":
        reason = (
            f"With {support} % willing to pay, voters chose a government that does more. It "
            f"must charge at least {bound}."
        )
        return {"reason": reason, "low": {"price": price}, "high": {}}
    if demand == "club":
        reason = (
            f"The club's tax on their goods hurt voters, and only {support} % are willing to "
            "pay. They chose a government that must join the club."
        )
        return {"reason": reason, "low": {"club": True}, "high": {}}
    reason = (
        f"With only {support} % willing to pay, voters chose a government that does less. It "
        f"may charge at most {bound}, must halve subsidy, forest protection and fund, and stays "
        "out of the club."
    )
    halved = {name: _to_step(getattr(policy, name) / 2, name) for name in _HALVED}
    return {"reason": reason, "low": {}, "high": {"price": price, **halved, "club": False}}


def demand_in(limits: Json) -> tuple[str, float]:
    """The `demand` and `price` from which `limits_of` makes these limits."""
    if limits["high"]:
        return "less", limits["high"]["price"]
    return ("more", limits["low"]["price"]) if "price" in limits["low"] else ("club", 0)


def settled(number: float) -> float:
    """Without the last digits, in which processors differ. Half of $65 is a tie on all of them."""
    return round(float(number), 9)


def support_in(row: Json) -> int:
    return round(settled(100 * row["friendly_share"]))


def forced(policy: SummitPolicy, limits: Json | None) -> SummitPolicy:
    """What the election's winners make of the last decision. The news tells of it."""
    if not limits:
        return policy
    raised = {name: max(getattr(policy, name), low) for name, low in limits["low"].items()}
    cut = {name: min(getattr(policy, name), high) for name, high in limits["high"].items()}
    return replace(policy, **raised, **cut)


def _to_step(level: float, name: str) -> float:
    """The nearest level that a slider can reach."""
    step = LEVER[name].step
    return round(round(level / step) * step, 2)
