"""When voters go to the polls, and when their governments next decide."""

import operator
from collections.abc import Callable
from functools import partial
from typing import Any

from mesa.time import Schedule


def schedule_elections(model: Any, election: Callable[[Any], None]) -> None:
    term, systems = model.parameters.election_term, model.social_systems
    starts = model.time + model.stream("election offsets").uniform(0, term, len(systems))
    for system, start in zip(systems, starts.tolist(), strict=True):
        model.schedule_recurring(partial(election, system), Schedule(interval=term, start=start))


def reschedule_elections(model: Any, before: Any, election: Callable[[Any], None]) -> None:
    """What is left of each term stretches or shrinks with a new `election_term`."""
    p = model.parameters
    if (p.voting, p.election_term) == (before.voting, before.election_term):
        return
    due = model._events.withdraw(lambda function: getattr(function, "func", None) is election)
    if p.voting and not before.voting:
        schedule_elections(model, election)
    elif p.voting:
        for function, time in due:
            start = model.time + (time - model.time) * p.election_term / before.election_term
            model.schedule_recurring(function, Schedule(interval=p.election_term, start=start))


def next_round(model: Any, first: float) -> float:
    """Withdraw the planning rounds, and give the time of the next: an interval after the last."""
    model._events.withdraw(partial(operator.eq, model.plan))
    if not (years := model.regions[0].decisions):
        return first
    return max(max(years) - model.start_year + model.parameters.planning_interval, model.time + 1)
