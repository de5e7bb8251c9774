"""A run of Earth with every life and every government's reasons kept, for playing it back."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from abm.core.policy import Decision
from abm.earth.agents import Turn
from abm.earth.government import EarthPlanner
from abm.earth.soundings import Sounding
from dashboard.shell.runs import Checkpoint, Run, each_year
from dashboard.shell.setup import Setup
from dashboard.watch.recording import acquaintances_of
from submodels.compilation import Array, IntegerArray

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
class EarthRecording:
    run: Run
    #: By year, as a dated change may replace them.
    parameters: list[Any]
    #: By year and bloc.
    soundings: list[list[Sounding]]
    walked_out: list[list[bool]]
    #: By year and person.
    friendly: NDArray[np.bool_]
    following: NDArray[np.bool_]
    #: By person.
    home: IntegerArray
    leaning: Array
    relative_income: Array
    footprint: Array
    lives: list[list[Life]]
    links: NDArray[np.int32]
    #: By bloc.
    region: list[int]
    first_mandate: list[float]
    first_support: list[float]
    #: By government.
    deliberations: list[list[Deliberation]]

    @property
    def start(self) -> Any:
        return self.parameters[0].start

    @property
    def years(self) -> list[int]:
        return self.run.series("year").astype(int).tolist()

    def column(self, name: str, table: str = "social_systems") -> Array:
        """By year, and by bloc or government."""
        return self.run.rows(table)[name].to_numpy(float).reshape(len(self.friendly), -1)

    def bloc_of(self, country: int) -> int:
        return int(self.start.countries["economy"][country])

    def largest_country(self, bloc: int) -> int:
        countries = self.start.countries
        return int(np.argmax(countries["population"] * (countries["economy"] == bloc)))

    def acquaintances(self, person: int) -> list[int]:
        return acquaintances_of(self.links, person)


def record_earth(checkpoint: Checkpoint, setup: Setup) -> EarthRecording:
    parameters: list[Any] = []
    soundings, walked_out, friendly, following = [], [], [], []
    for frame, model in enumerate(each_year(checkpoint, setup)):
        people, blocs = model.individuals, model.social_systems
        if not frame:
            lives = [[Life(0, each.born, each.grew_up_with, each.history)] for each in people]
            deliberations: list[list[Deliberation]] = [[] for _ in model.regions]
        for person, own in zip(people, lives, strict=True):
            if person.history is not own[-1].history:
                own.append(Life(frame, person.born, person.grew_up_with, person.history))
        for region, kept in zip(model.regions, deliberations, strict=True):
            if decision := region.decisions.get(model.year):
                kept.append(_deliberation(region.policy_agent, decision))
        parameters.append(model.parameters)
        soundings.append(model.soundings.measure())
        walked_out.append([each.region.walked_out for each in blocs])
        friendly.append([each.friendly for each in people])
        following.append(list(map(model.rulebook.picks, people)))
    return EarthRecording(
        Run(setup, model.tables(), model.stop_reason),
        parameters,
        soundings,
        walked_out,
        np.array(friendly),
        np.array(following),
        np.array([each.cell.index for each in people]),
        np.array([each.leaning for each in people]),
        np.array([each.relative_income for each in people]),
        np.array([each.footprint for each in people]),
        lives,
        np.array(model.acquaintances.links(), dtype=np.int32).reshape(-1, 2),
        [each.region.index for each in blocs],
        [each.first_mandate for each in blocs],
        [each.first_support for each in blocs],
        deliberations,
    )


def _deliberation(agent: Any, decision: Decision) -> Deliberation:
    year, levels = agent.model.year, dict(decision.levels)
    is_phased_in = isinstance(agent, EarthPlanner) or agent.region.is_directed
    due = year + (agent.model.parameters.planning_interval if is_phased_in else 1)
    if not isinstance(agent, EarthPlanner) or not decision.options:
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
