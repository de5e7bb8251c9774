"""A run of Earth with every life and every government's reasons kept, for playing it back."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from abm.core.policy import Decision
from abm.earth.agents import Turn
from abm.earth.government import EarthPlanner
from abm.earth.soundings import Sounding
from dashboard.shell.own_earth import blaming
from dashboard.shell.runs import Checkpoint
from dashboard.shell.setup import Setup
from dashboard.watch.own_rules import OwnRules, own_rules
from dashboard.watch.recording import Recording
from submodels.compilation import Array

#: A planner's own best price is set beside these multiples of it.
_MULTIPLES = (0.0, 0.5, 1.0, 2.0)


class Life(NamedTuple):
    """One of the adults who hold a person's place, one after another."""

    first_frame: int
    born: float
    grew_up_with: float
    history: list[Turn]


class Plan(NamedTuple):
    """What a planner expects of a plan, against one without a carbon price and outside any club.

    The sums are steady consumption, in $ a year for each of the planner's own people.
    """

    price: float
    in_club: bool
    at_home: float
    abroad: float
    #: What it would give up to avoid so high a price, whatever the price does.
    reluctance: float
    chosen: bool


class Deliberation(NamedTuple):
    """A decision. Only a planner has `plans`, and a `concern` for the rest of the world."""

    year: float
    #: The year by which its levels are reached.
    due: float
    levels: dict[str, float]
    n_tried: int
    concern: float
    plans: list[Plan]


@dataclass(frozen=True)
class EarthRecording(Recording):
    #: By year and bloc.
    soundings: list[list[Sounding]]
    walked_out: list[list[bool]]
    #: By person.
    leaning: Array
    relative_income: Array
    footprint: Array
    lives: list[list[Life]]
    #: By bloc.
    first_mandate: list[float]
    first_support: list[float]
    #: By government.
    deliberations: list[list[Deliberation]]
    #: By the model's list of agents, and the place in it.
    own_rules: dict[str, list[OwnRules | None]]

    @property
    def start(self) -> Any:
        return self.parameters[0].start

    def largest_country(self, bloc: int) -> int:
        countries = self.start.countries
        return int(np.argmax(countries["population"] * (countries["economy"] == bloc)))


def record_earth(checkpoint: Checkpoint, setup: Setup) -> EarthRecording:
    kept: dict[str, Any] = {"soundings": [], "walked_out": []}

    def look(model: Any) -> dict[str, Any]:
        people, blocs, frame = model.individuals, model.social_systems, len(kept["soundings"])
        if not frame:
            for name in ("leaning", "relative_income", "footprint"):
                kept[name] = np.array([getattr(each, name) for each in people])
            for name in ("first_mandate", "first_support"):
                kept[name] = [getattr(each, name) for each in blocs]
            kept["lives"] = [[] for _ in people]
            kept["deliberations"] = [[] for _ in model.regions]
            governments = [each.policy_agent for each in model.regions]
            agents = {"individuals": people, "social_systems": blocs, "regions": governments}
            kept["own_rules"] = {among: own_rules(among, each) for among, each in agents.items()}
        for person, own in zip(people, kept["lives"], strict=True):
            if not own or person.history is not own[-1].history:
                own.append(Life(frame, person.born, person.grew_up_with, person.history))
        for region, made in zip(model.regions, kept["deliberations"], strict=True):
            if decision := region.decisions.get(model.year):
                made.append(_deliberation(region.policy_agent, decision))
        kept["soundings"].append(model.soundings.measure())
        kept["walked_out"].append([each.region.walked_out for each in blocs])
        return kept

    with blaming(setup.own):
        return EarthRecording.of(checkpoint, setup, look)


def _deliberation(agent: Any, decision: Decision) -> Deliberation:
    year, levels = agent.model.year, dict(decision.levels)
    is_phased_in = isinstance(agent, EarthPlanner) or agent.region.is_directed
    due = year + (agent.model.parameters.planning_interval if is_phased_in else 1)
    if (
        not isinstance(agent, EarthPlanner)
        or not decision.options
        or own_rules("regions", [agent])[0]
    ):
        return Deliberation(year, due, levels, 0, 0.0, [])
    return Deliberation(
        year, due, levels, len(decision.options), agent.concern(), _plans(agent, decision)
    )


def _plans(planner: EarthPlanner, decision: Decision) -> list[Plan]:
    """The search tries plans that differ by cents, so its forecast is asked about bolder ones."""
    best, *others = (dict(option.levels) for option in decision.options[:2])
    dearest = next(each.high for each in planner.instruments if each.name == "carbon_price")
    prices = {min(multiple * best["carbon_price"], dearest) for multiple in _MULTIPLES}
    plans = [best | {"carbon_price": price} for price in sorted(prices)]
    plans += [each for each in others if each.get("club_member")]
    rows = np.array([[plan[each.name] for each in planner.instruments] for plan in plans])
    welfare = planner.model.outlook.welfare(planner.region.index, rows)
    consumption = float(np.exp(welfare[0, 0]))
    gains = (consumption * (welfare - welfare[0])).tolist()
    return [
        Plan(
            price := plan["carbon_price"],
            bool(plan.get("club_member")),
            at_home,
            abroad,
            consumption * planner.reluctance * price**2,
            plan == dict(decision.levels),
        )
        for plan, (at_home, abroad) in zip(plans, gains, strict=True)
    ]
