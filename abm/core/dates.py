"""Checks on the times that users pass. Mesa counts steps since the start, not calendar years."""

from math import inf, isnan
from numbers import Real
from typing import TYPE_CHECKING, Any

from mesa.time import Schedule

from abm.errors import InputError, shown, warn

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

type Model = ScenarioModel[Any]

_MANY_CALLS = 1e6
_ENDLESS_CALLS = 1e9


def last_time(model: Model) -> float:
    """Mesa's time at the last step of the run."""
    return (model.end_year - model.start_year) // model.years_per_step


def check_span(model: Model, method: str, time: float) -> None:
    """Check the argument of `run_until` or `run_for`."""
    _require_number(f"The argument of {method}", time)
    if _is_date(model, time):
        warn(
            f"{method}({time:g}) is given a date, but Mesa counts steps: use "
            f"run_until({_as_time(model, time):g}). As it is, the run goes to {model.end_year}."
        )
    elif last_time(model) + 1 <= time < inf:
        warn(f"{method}({time:g}) asks for more than there is. {_span(model)}")


def check_event(model: Model, name: str, at: float | None, after: float | None) -> None:
    """Check the time of a user's single event."""
    if at is not None:
        _require_number("at", at)
        if _is_date(model, at):
            raise InputError(_date_advice(model, "at", at))
        _check_reached(model, name, at)
    elif after is not None:
        _require_number("after", after)
        if _is_date(model, after):
            warn(
                f"after={after:g} is a date, so the event {name} will never happen. Mesa counts "
                f"steps: use at={_as_time(model, after):g}."
            )
        elif model.user_is_acting:
            _check_reached(model, name, model.time + after)


def check_schedule(model: Model, name: str, schedule: Schedule) -> None:
    """Check the times of a user's recurring event."""
    if not isinstance(schedule, Schedule):
        raise InputError(
            f"schedule is {shown(schedule)}, but must be a mesa.time.Schedule, such as "
            "Schedule(interval=5)."
        )
    start, end, interval = schedule.start, schedule.end, schedule.interval
    for key, time in (("start", start), ("end", end)):
        if time is not None:
            _require_number(key, time)
            if _is_date(model, time):
                warn(f"In the Schedule of {name}, {_date_advice(model, key, time)}")
    if not callable(interval):
        _require_number("interval", interval)
        start = model.time + interval if start is None else start
        span = min(last_time(model), inf if end is None else end) - start
        calls = min(span / interval, schedule.count or inf)
        often = f"interval={interval:g} calls {name} {calls:.2g} times"
        if calls >= _ENDLESS_CALLS:
            raise InputError(f"{often}, so the run would never end. Choose a longer interval.")
        if calls > _MANY_CALLS:
            warn(f"{often}, so the run will be slow. Choose a longer interval.")
    if not _is_date(model, schedule.start or 0):
        _check_reached(model, name, model.time if start is None else start)


def _check_reached(model: Model, name: str, time: float) -> None:
    # An event that plans its own return overshoots the end once, and that is no slip.
    if model._events.firing is not None:
        return
    if not model.running:
        warn(f"The run ended in {model.year:g}, so the event {name} cannot change it.")
    elif time > last_time(model):
        warn(f"The event {name} at time {time:g} will never happen. {_span(model)}")


def _require_number(name: str, time: Any) -> None:
    if not (isinstance(time, Real) or hasattr(time, "__float__")) or isnan(time):
        raise InputError(f"{name} is {shown(time)}, but must be a number of steps.")


def _is_date(model: Model, time: float) -> bool:
    return 0 < model.start_year <= time < 10_000 and time > last_time(model)


def _as_time(model: Model, year: float) -> float:
    return (year - model.start_year) / model.years_per_step


def _date_advice(model: Model, key: str, year: float) -> str:
    return f"{key}={year:g} is a date, but Mesa counts steps: use {key}={_as_time(model, year):g}."


def _span(model: Model) -> str:
    step = "a year" if model.years_per_step == 1 else f"{model.years_per_step} years"
    return (
        f"Mesa counts steps of {step} from year {model.start_year}, and the run ends at time "
        f"{last_time(model):g}, which is end_year={model.end_year}."
    )
