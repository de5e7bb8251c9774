"""The Mesa model of the MADIAMS hierarchy."""

from dataclasses import replace
from enum import IntEnum
from typing import Any, cast

import numpy as np

from abm.core.model import Report, ScenarioModel
from abm.core.scenario import Scenario
from abm.errors import InputError, shown, unknown_name
from abm.madiams.agents import Consumer, Producer
from abm.madiams.changes import MadiamsChanges
from abm.madiams.economy import Economy
from abm.madiams.integration import integrate
from abm.madiams.market import STOCKS, Market
from abm.madiams.parameters import MadiamsParameters
from abm.madiams.stability import COORDINATES, PhaseSpace, Stability, analyse
from abm.madiams.strategies import RULES, Fixed, Layoffs, named_strategy
from abm.madiams.variables import WORLD

_EMPLOYMENT = STOCKS.index("employment")


class _Priority(IntEnum):
    BEFORE_STEP = 0  # ahead of Mesa's highest, so that a year's row shows that year's shock


class MadiamsModel(ScenarioModel[MadiamsParameters]):
    """One producer and one consumer in a market that need not clear.

    Each `*_rule` keyword takes the name of one of the paper's strategies, or a function of your
    own from a `Market` to a number.
    """

    name = "madiams"
    title = "MADIAMS"
    parameter_class = MadiamsParameters
    default_preset = "basic"
    variables = {"world": WORLD}  # noqa: RUF012
    headlines = tuple(
        ("world", column)
        for column in ("capital", "unsold_goods", "consumption", *COORDINATES[1:4])
    )
    start_year = 0
    changes_class = MadiamsChanges

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        producer_class: type[Producer] = Producer,
        consumer_class: type[Consumer] = Consumer,
        **parameters: Any,
    ) -> None:
        own = {rule: parameters.pop(rule) for rule in RULES if callable(parameters.get(rule))}
        _check_own_code(own, producer_class, consumer_class)
        super().__init__(preset=preset, rng=rng, **parameters)
        p = self.parameters
        rules = {rule: named_strategy(getattr(p, rule), p) for rule in RULES} | own
        self.consumer = consumer_class(self, rules.pop("demand_rule"))
        self.producer = producer_class(self, **rules)
        self._economy = Economy(self.producer, self.consumer)

        wages = p.consumption_share * p.productivity * p.initial_capital
        start = (p.initial_capital, p.initial_unsold_goods, p.initial_goods_share, p.initial_price)
        self._initial_stocks = np.array([*start, 1.0, wages])
        self._stocks = self._initial_stocks.copy()
        self._stocks_year = 0.0
        self._daily_since: float | None = None
        self._economy.check_rules(self._stocks_year, self._stocks)

        self.schedule_shock()
        self.record()

    def schedule_shock(self) -> None:
        """Schedule the shock that the parameters describe, in place of any still to come."""
        p = self.parameters
        self._events.withdraw(lambda function: function == self.shock)
        self._shock_ahead = bool(p.employment_shock or p.demand_shock)
        if self._shock_ahead and p.shock_year == 0:
            self.shock()
        elif self._shock_ahead:
            first = cast(Any, _Priority.BEFORE_STEP)
            self.schedule_event(self.shock, at=p.shock_year, priority=first)

    @property
    def market(self) -> Market:
        """The economy as of the last step, shock or `advance()`."""
        return self._economy.observe(self._stocks_year, self._stocks)

    def shock(self) -> None:
        """Destroy the declared shares of jobs and of demand, now."""
        self.advance()
        if not self.running:
            return
        self._shock_ahead = False
        if lost := self.parameters.employment_shock:
            self._stocks[_EMPLOYMENT] *= 1 - lost
            outcome = f"employment fell to {self.market.employment:.6g}"
            self.log_event("shock", "producer", lost, outcome, "share of jobs lost")
        if lost := self.parameters.demand_shock:
            self.consumer.confidence *= 1 - lost
            outcome = f"consumption fell to {self.market.consumption:.6g}"
            self.log_event("shock", "consumer", lost, outcome, "share of demand lost")

    def advance(self) -> None:
        """Bring the stocks up to the present. An event of your own calls this before it acts."""
        self._begin_advance()
        start = self._stocks_year
        if not self.running or self.time <= start:
            return
        self._economy.check_rules(self._stocks_year, self._stocks)
        daily = self._daily_since is not None
        arrival = integrate(self._economy, self._stocks, start, self.time, daily)
        if arrival.stuck and not daily and self._own_code():
            self._economy.check_rules_ahead(arrival.year, arrival.stocks)
            self._daily_since = start
            arrival = integrate(self._economy, self._stocks, start, self.time, daily=True)
        self._stocks_year, self._stocks, limit, stuck = arrival
        self._stocks[_EMPLOYMENT] = min(self._stocks[_EMPLOYMENT], 1.0)
        if limit is None and not stuck:
            return
        # On the edge, not a rounding error off it; but demand has no value at a price of 0.
        if limit and limit.variable in STOCKS and limit.variable != "price":
            self._stocks[STOCKS.index(limit.variable)] = limit.bound
        if arrival.year > self.datacollector.model_vars["year"][-1]:
            self.record()
        reason = limit.reason if limit else "the rules change too abruptly for the solver here."
        self.stop(reason, year=arrival.year, failed=stuck)

    def report(self) -> Report:
        market = self.market
        row = {name: getattr(market, name) for name in (*STOCKS, "output", "consumption")}
        row["year"] = int(market.year) if market.year % 1 == 0 else market.year
        row["stock_ratio"] = market.unsold_goods / market.capital
        row["consumption_ratio"] = market.consumption / market.capital
        return {"world": row}

    def stability(self) -> Stability:
        """Fixed point, eigenvalues and regime, at the present capital and consumer confidence."""
        space = self._phase_space(self._moving_coordinates())
        return analyse(space, self._initial_stocks, self._shock_ahead)

    def drift(self, **point: float) -> dict[str, float]:
        """Change per year of the named coordinates at that point: an arrow of a phase portrait.

        Whatever is not named keeps its present value.
        """
        for name in point:
            if name not in COORDINATES:
                raise unknown_name("coordinate", name, COORDINATES)
        changes, _ = self._phase_space(tuple(point)).motion(np.array(list(point.values())))
        return dict(zip(point, changes.tolist(), strict=True))

    def notes(self) -> list[str]:
        stability = self.stability()
        notes = stability.sentences()
        if stability.eigenvalues and isinstance(self.producer.employment_rule, Layoffs):
            notes.append(
                "Lay-offs are faster in a larger economy: the eigenvalues are those at the "
                f"present capital of {self.market.capital:.6g}."
            )
        if self._daily_since is not None:
            notes.append(
                f"From year {self._daily_since:g} on a rule switched back and forth too fast to "
                "follow exactly, so the run took fixed steps of one day."
            )
        return notes

    def to_scenario(self) -> Scenario:
        """A file cannot hold code, so it names any: it is then refused, not run differently."""
        scenario = super().to_scenario()
        if self.named_code or not (own := self._own_code()):  # `--code` brings its file back
            return scenario
        return replace(
            scenario,
            description="Run with Python code of its own, so this file cannot repeat it.",
            parameters={**scenario.parameters, **own},
        )

    def _own_code(self) -> dict[str, str]:
        """The names of rules and agent classes that the parameters do not describe."""
        own = {}
        for rule in RULES:
            used = getattr(self.consumer if rule == "demand_rule" else self.producer, rule)
            if used != named_strategy(getattr(self.parameters, rule), self.parameters):
                own[rule] = f"own: {getattr(used, '__name__', type(used).__name__)}"
        for agent, usual in ((self.producer, Producer), (self.consumer, Consumer)):
            if type(agent) is not usual:
                own[f"{usual.__name__.lower()}_class"] = f"own: {type(agent).__name__}"
        return own

    def _phase_space(self, names: tuple[str, ...]) -> PhaseSpace:
        return PhaseSpace(self._economy, self._stocks_year, self._stocks, names)

    def _moving_coordinates(self) -> tuple[str, ...]:
        producer, consumer = self.producer, self.consumer

        def overridden(agent: Any, base: type, method: str) -> bool:
            return getattr(type(agent), method) is not getattr(base, method)

        moving = (
            True,
            producer.production_rule != Fixed()
            or overridden(producer, Producer, "plan_production"),
            producer.price_rule != Fixed() or overridden(producer, Producer, "adjust_price"),
            producer.employment_rule != Fixed() or overridden(producer, Producer, "hire"),
            hasattr(consumer.demand_rule, "negotiate")
            or overridden(consumer, Consumer, "negotiate"),
        )
        return tuple(name for name, moves in zip(COORDINATES, moving, strict=True) if moves)


def _check_own_code(rules: dict[str, Any], producer_class: Any, consumer_class: Any) -> None:
    for name, rule in rules.items():
        if isinstance(rule, type):
            raise InputError(
                f"{name} is the class {rule.__name__}, but must be a name, a function or an "
                f"object. Write {rule.__name__}() to make one."
            )
    for given, base in ((producer_class, Producer), (consumer_class, Consumer)):
        if not (isinstance(given, type) and issubclass(given, base)):
            raise InputError(
                f"{base.__name__.lower()}_class is {shown(given)}, but must be a subclass of "
                f"abm.{base.__name__}."
            )
