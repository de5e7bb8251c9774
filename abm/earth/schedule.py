"""What happens when: the events that Earth puts on Mesa's event list."""

from functools import partial
from typing import TYPE_CHECKING, Any

from mesa.time import Priority, Schedule

from abm.earth.government import EarthRegion
from abm.earth.paths import POLICY_YEAR
from abm.earth.story import log_election
from abm.errors import warn
from abm.society.elections import next_round, schedule_elections
from abm.society.opinions import schedule_opinions

if TYPE_CHECKING:
    from abm.earth.model import EarthModel


def schedule_processes(model: "EarthModel") -> None:
    p = model.parameters
    schedule_opinions(model)
    if p.voting and may_vote(p):
        schedule_elections(model, election)
    leaving = p.walking_out()
    for region in model.regions:
        if region.name in leaving:
            model.schedule_event(partial(_walk_out, region), at=p.walkout_year - p.start_year)
    schedule_rounds(model)


def may_vote(p: Any) -> bool:
    return p.governance in ("voters", "fixed")


def schedule_rounds(model: "EarthModel") -> None:
    """Last of all that falls on its date. A decision in the last year would change nothing."""
    p = model.parameters
    first, last = next_round(model, POLICY_YEAR - 1 - p.start_year), p.end_year - 1 - p.start_year
    if first <= last:
        rounds = Schedule(p.planning_interval, start=first, end=last + 0.5)
        model.schedule_recurring(model.plan, rounds, Priority.LOW)


def reschedule_walkouts(model: "EarthModel") -> None:
    """After a change: who is out is who would be out by now, had the new values always held."""
    p = model.parameters
    model._events.withdraw(lambda function: getattr(function, "func", None) is _walk_out)
    leaving, is_due = p.walking_out(), p.walkout_year <= model.year
    for region in model.regions:
        is_out = region.name in leaving and is_due
        if is_out != region.walked_out:
            (_walk_out if is_out else _come_back)(region)
        if region.name in leaving and not is_due:
            model.schedule_event(partial(_walk_out, region), at=p.walkout_year - p.start_year)


def election(bloc: Any) -> None:
    if bloc.region.walked_out:
        return
    before = bloc.mandate
    by_rule = bloc.model.rulebook.reason(bloc, "election_rule")
    bloc.hold_election()
    log_election(bloc, before, by_rule)
    if "mandate" in bloc._imposed and bloc.mandate != before:
        warn(
            f"The mandate of {bloc.name} was set by hand, and the election of "
            f"{bloc.model.year:.0f} has moved it. For it to last, use voting=False."
        )
    bloc._imposed.clear()


def _walk_out(region: EarthRegion) -> None:
    region.walked_out, region.mandate = True, 0.0
    detail = (
        f"{region.name} walks out: from now on it weighs only its own people, and joins no club."
    )
    region.model.log_event("walkout", region.name, 0.0, "walks out", detail)


def _come_back(region: EarthRegion) -> None:
    region.walked_out = False
    for bloc in region.social_systems:
        bloc.mandate = bloc.first_mandate
    detail = f"{region.name} comes back, with the mandate that it started with."
    region.model.log_event("walkout", region.name, region.mandate, "comes back", detail)
