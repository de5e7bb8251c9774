"""The agents' decisions as one system of differential equations."""

from dataclasses import dataclass
from math import isfinite
from numbers import Real

import numpy as np

from abm.errors import InputError, shown
from abm.madiams.agents import Consumer, Producer
from abm.madiams.market import Market
from submodels.compilation import Array


@dataclass(frozen=True)
class Economy:
    producer: Producer
    consumer: Consumer

    def observe(self, year: float, stocks: Array) -> Market:
        """The market that these stocks give."""
        market = self._before_sales(year, stocks)
        market.consumption = self.consumer.buy(market)
        return market

    def changes(self, year: float, stocks: Array) -> Array:
        """Change per year of each stock."""
        market = self.observe(year, stocks)
        producer = self.producer
        hiring = producer.hire(market)
        return np.array(
            [
                producer.invest(market),
                producer.store(market),
                producer.plan_production(market),
                producer.adjust_price(market),
                min(hiring, 0.0) if market.employment >= 1 else hiring,
                self.consumer.negotiate(market),
            ]
        )

    def check_rules(self, year: float, stocks: Array) -> None:
        """Name a rule that gives no number, as one without a `return` does."""
        market = self._before_sales(year, stocks)
        _require_number("demand_rule", self.consumer.demand_rule(market), year)
        market.consumption = _require_number("Consumer.buy", self.consumer.buy(market), year)
        _require_number("production_rule", self.producer.plan_production(market), year)
        _require_number("price_rule", self.producer.adjust_price(market), year)
        _require_number("employment_rule", self.producer.hire(market), year)
        _require_number("negotiate", self.consumer.negotiate(market), year)

    def check_rules_ahead(self, year: float, stocks: Array) -> None:
        """The same an instant later, as the solver stalls just short of a rule's gap."""
        instant = 1e-9
        self.check_rules(year + instant, stocks + instant * self.changes(year, stocks))

    def _before_sales(self, year: float, stocks: Array) -> Market:
        market = Market(year, *stocks.tolist())
        market.employment = min(market.employment, 1.0)  # a trial step may overshoot
        market.output = self.producer.produce(market)
        market.supply = market.goods_share * market.output
        return market


def _require_number(rule: str, answer: object, year: float) -> float:
    if not isinstance(answer, Real) or not isfinite(answer):
        raise InputError(
            f"{rule} returned {shown(answer)} in year {year:g}, but must return a finite number."
        )
    return float(answer)
