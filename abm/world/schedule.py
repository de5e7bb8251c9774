"""What happens when: the events that a world puts on Mesa's event list."""

from functools import partial
from typing import TYPE_CHECKING

from mesa.time import Priority, Schedule

from abm.errors import warn
from abm.society.agents import SocialSystem
from abm.society.elections import next_round, schedule_elections
from abm.society.opinions import schedule_opinions
from abm.world.story import log_election

if TYPE_CHECKING:
    from abm.world.model import WorldEarthModel


def schedule_rounds(model: "WorldEarthModel") -> None:
    """Last of all that falls on its date, so that governments see the shock."""
    interval = model.parameters.planning_interval
    rounds = Schedule(interval=interval, start=next_round(model, interval))
    model.schedule_recurring(model.plan, rounds, Priority.LOW)


def schedule_shock(model: "WorldEarthModel") -> None:
    """In place of any that is still to come."""
    p = model.parameters
    model._events.withdraw(lambda function: getattr(function, "func", None) is _demand_shock)
    if p.shock_size > 0 and not {"has_market", "demand_shortfall"} <= model.writable("system"):
        warn("shock_size has no effect in this run: it needs a market with a demand_shortfall.")
    elif p.shock_size > 0:
        model.schedule_event(partial(_demand_shock, model), at=p.shock_year - model.start_year)


def schedule_processes(model: "WorldEarthModel") -> None:
    """Schedule every event of a run."""
    schedule_opinions(model)
    if model.parameters.voting:
        schedule_elections(model, election)
    schedule_rounds(model)
    schedule_shock(model)


def election(system: SocialSystem) -> None:
    before = system.policies
    system.hold_election()
    log_election(system, before)
    for policy, in_force in system.policies.items() if system._imposed else ():
        if (name := f"has_{policy.replace(' ', '_')}") in system._imposed and in_force != before[
            policy
        ]:
            warn(
                f"{name} of {system.name} was set by hand, and the election of "
                f"{system.model.year:.0f} has undone that. For it to last, use voting=False."
            )
    system._imposed.clear()


def _demand_shock(model: "WorldEarthModel") -> None:
    size = model.parameters.shock_size
    for system in model.social_systems:
        if system.has_market:
            system.demand_shortfall = size
            detail = f"Consumers want {100 * size:.3g} % less."
            model.log_event("shock", system.name, size, "demand falls", detail)
