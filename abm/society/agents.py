"""Cells, individuals and social systems, with the rules of Heitzig et al. 2017.

The World-Earth model uses them as they are, and Earth puts rules of its own in their place. To
change a rule, subclass the agent and hand the class to the model. A method that is `replaced_by` a
parameter can also be given as a formula there.
"""

import math
from typing import TYPE_CHECKING, Any

import mesa

from abm.core.attributes import Watched, fixed, warn_of_no_effect
from abm.core.looking import offered
from abm.engine.views import View, Viewing
from abm.rules.rule import replaced_by

if TYPE_CHECKING:
    from abm.society.model import PeopledModel
    from abm.society.regions import WorldRegion

_BARE = 1e-30  # GtC/km²; lets two cells without vegetation be compared
_FRIENDLY_SHARE = ("system", "friendly_share")
_SET_OPINIONS = "It follows from the individuals' opinions; set their `friendly`."


class Cell(mesa.Agent, Viewing):
    """A patch of land. Its stocks are in GtC and its area in km²."""

    _entity = "cell"
    terrestrial_carbon = View()
    fossil_carbon = View()
    land_area: float = fixed("Give the areas in cells_file to a new model.")

    def __init__(
        self, model: "PeopledModel[Any]", index: int, name: str, social_system: "SocialSystem"
    ) -> None:
        super().__init__(model)
        self.index = index
        self.name = name
        self.social_system = social_system
        self.land_area = model.dynamics.column(("cell", "land_area")).item(index)
        self._pass_on(model.writable("cell"))
        social_system.cells.append(self)

    @property
    def vegetation_density(self) -> float:
        """How green the cell looks to those who live in it, in GtC/km²."""
        return self.terrestrial_carbon / self.land_area


class Individual(mesa.Agent):
    """A person who is, or is not, environmentally friendly."""

    def __init__(self, model: "PeopledModel[Any]", index: int, cell: Cell, friendly: bool) -> None:
        super().__init__(model)
        self.index = index
        self.cell = cell
        self.social_system = cell.social_system
        self._friendly = friendly

    def update_awareness(self) -> None:
        """Look around: barren land turns people friendly, and lush land indifferent."""
        if self.model.awareness_random.random() < self.switch_probability():
            self.friendly = not self.friendly

    @replaced_by("awareness_rule")
    def switch_probability(self) -> float:
        """The chance of changing one's mind after looking around."""
        p = self.model.parameters
        if self.friendly:
            return 1 - math.exp(-self.cell.vegetation_density / p.reassuring_density)
        return math.exp(-self.cell.vegetation_density / p.alarming_density)

    def learn(self) -> None:
        """Talk to a random acquaintance, and perhaps take over their opinion."""
        other = self.meet_acquaintance()
        luck = self.model.learning_random.random()
        if other and other.friendly != self.friendly and luck < self.imitation_probability(other):
            self.friendly = other.friendly

    @replaced_by("imitation_rule")
    def imitation_probability(self, other: "Individual") -> float:
        """Someone from a greener cell is more convincing; so is the friendly side as it warms."""
        p = self.model.parameters
        theirs, mine = other.cell.vegetation_density + _BARE, self.cell.vegetation_density + _BARE
        advantage = math.log(theirs / mine / p.imitation_threshold)
        if p.warming_persuasion:
            advantage += p.warming_persuasion * self.model.warming * (1 if other.friendly else -1)
        return 0.5 + math.atan(math.pi * p.imitation_slope * advantage) / math.pi

    def change_mind(self, reason: str) -> None:
        """Only Earth's people remember why."""
        self.friendly = not self.friendly

    def meet_acquaintance(self) -> "Individual | None":
        """One acquaintance picked at random, or `None` for someone who knows nobody."""
        met = self.model.acquaintances.pick(self.index, self.model.learning_random.random())
        return None if met is None else self.model.individuals[met]

    def share_of_friends(self, friendly: bool) -> float:
        """The share of acquaintances with this opinion. Who knows nobody counts themselves."""
        everyone, known = self.model.individuals, self.model.acquaintances.of(self.index)
        opinions = [everyone[each].friendly for each in known] or [self.friendly]
        return opinions.count(friendly) / len(opinions)

    @property
    def acquaintances(self) -> list["Individual"]:
        return [self.model.individuals[each] for each in self.model.acquaintances.of(self.index)]

    @offered
    def degree(self) -> int:
        """The number of their acquaintances."""
        return len(self.model.acquaintances.of(self.index))

    @property
    def friendly(self) -> bool:
        return self._friendly

    @friendly.setter
    def friendly(self, friendly: bool) -> None:
        if bool(friendly) == self._friendly:
            return
        model = self.model
        if not model.user_is_acting:
            self._friendly = not self._friendly
            self.social_system.note_change_of_mind(self)
            return
        model.note_own_action("friendly set by hand")
        with model.dynamics.control.standing_still():
            self._friendly = not self._friendly
            self.social_system.note_change_of_mind(self)


class SocialSystem(mesa.Agent, Viewing, Watched):
    """A country or bloc: an economy, a population, and voters who decide on climate policy."""

    _entity = "system"
    population = View()
    capital = View()
    renewable_knowledge = View()
    employment = View()
    unsold_goods = View()
    demand_shortfall = View()
    output = View()
    consumption = View()
    wellbeing = View()
    has_subsidy = View()
    has_tax = View()
    has_fossil_ban = View()
    has_market = View()

    def __init__(
        self, model: "PeopledModel[Any]", index: int, name: str, region: "WorldRegion"
    ) -> None:
        super().__init__(model)
        self.index = index
        self.name = name
        self.region = region
        self._pass_on(model.writable("system"))
        self._share_position = model.dynamics.memory.position("system", "friendly_share", index)
        #: Policies that a user set by hand since the last election.
        self._imposed: set[str] = set()
        self.cells: list[Cell] = []
        self.individuals: list[Individual] = []
        self._n_friendly = 0
        region.social_systems.append(self)

    def hold_election(self) -> None:
        """Vote on each policy. Without a mandate rule, tax and subsidy need no vote."""
        p = self.model.parameters
        if p.mandate:
            self.has_subsidy = self.passes(
                self.has_subsidy, p.subsidy_introduce_threshold, p.subsidy_keep_threshold
            )
            self.has_tax = self.passes(
                self.has_tax, p.tax_introduce_threshold, p.tax_keep_threshold
            )
        self.has_fossil_ban = self.passes(
            self.has_fossil_ban, p.ban_introduce_threshold, p.ban_keep_threshold
        )

    @replaced_by("election_rule")
    def passes(self, in_force: bool, introduce: float, keep: float) -> bool:
        """A policy in force needs less support to stay than a new one needs to get in."""
        return self.friendly_share > introduce or (in_force and self.friendly_share > keep)

    @property
    def n_friendly(self) -> int:
        return self._n_friendly

    @n_friendly.setter
    def n_friendly(self, _: int) -> None:
        warn_of_no_effect(type(self), "n_friendly", _SET_OPINIONS)

    @property
    def friendly_share(self) -> float:
        return self._n_friendly / len(self.individuals)

    @friendly_share.setter
    def friendly_share(self, _: float) -> None:
        raise AttributeError(f"friendly_share cannot be set. {_SET_OPINIONS}")

    @property
    def policies(self) -> dict[str, bool]:
        return {"subsidy": self.has_subsidy, "tax": self.has_tax, "fossil ban": self.has_fossil_ban}

    def take_census(self, individuals: list[Individual]) -> None:
        """Register the people who live here, once they all exist."""
        self.individuals = individuals
        self.model.dynamics.column(("system", "headcount"))[self.index] = len(individuals)
        self._count_friendly(sum(each.friendly for each in individuals))

    def note_change_of_mind(self, individual: Individual) -> None:
        if self.individuals:  # before the census there is nothing to keep up to date
            self._count_friendly(self._n_friendly + (1 if individual.friendly else -1))

    def _count_friendly(self, count: int) -> None:
        self._n_friendly = count
        share = count / len(self.individuals)
        self.model.dynamics.note(_FRIENDLY_SHARE, self._share_position, share)

    def _was_set_by_hand(self, name: str) -> None:
        self._imposed.add(name)
