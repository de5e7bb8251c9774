"""When people think things over and talk: Poisson processes on Mesa's event list."""

import operator
from functools import partial
from typing import Any

from mesa.time import Schedule

_OPINION_RULES = {"update_awareness": "awareness", "learn": "learning"}
_NEVER = 1e9  # years; keeps the wait at a vanishing rate finite


class OpinionEvent:
    """A Poisson process: at each event some individuals, in turn, follow one of their rules."""

    def __init__(self, model: Any, rule: str, rate: float, fraction: float) -> None:
        self.model = model
        self.rule = rule
        self.pace(rate, fraction)
        self.times = model.stream(f"{rule} times")
        self.participants = model.stream(f"{rule} participants")

    def pace(self, rate: float, fraction: float) -> None:
        self.fraction = fraction
        self.mean_wait = 1 / max(rate, 1 / _NEVER)

    def wait(self, _: Any) -> float:
        return self.times.exponential(self.mean_wait)

    def __call__(self) -> None:
        everyone = self.model.individuals
        chosen = (self.participants.random(len(everyone)) < self.fraction).nonzero()[0]
        self.participants.shuffle(chosen)
        follow_rule = operator.methodcaller(self.rule)
        for index in chosen.tolist():
            follow_rule(everyone[index])


def schedule_opinions(model: Any) -> None:
    model._opinion_events = {}
    for rule, name in _OPINION_RULES.items():
        event = OpinionEvent(model, rule, *_pace(model.parameters, name))
        model._opinion_events[name] = event
        if getattr(model.parameters, f"{name}_rate") > 0:
            model.schedule_recurring(event, Schedule(interval=event.wait))


def reschedule_opinions(model: Any, before: Any) -> None:
    """A Poisson process has no memory, so at a new rate its wait is simply drawn anew."""
    for name, event in model._opinion_events.items():
        rate, fraction = _pace(model.parameters, name)
        event.pace(rate, fraction)
        if rate != _pace(before, name)[0]:
            model._events.withdraw(partial(operator.is_, event))
            if rate > 0:
                model.schedule_recurring(event, Schedule(interval=event.wait))


def _pace(p: Any, name: str) -> tuple[float, float]:
    return getattr(p, f"{name}_rate"), getattr(p, f"{name}_fraction")
