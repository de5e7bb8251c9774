"""Earth's countries, people and electorates.

To change a rule, subclass the agent and hand the class to `EarthModel`. A method that is
`replaced_by` a parameter can also be given as a formula there.
"""

import math
from typing import Any, ClassVar, NamedTuple

from abm.core.attributes import fixed
from abm.earth.soundings import PresentSounding
from abm.earth.start import LAND_WARMING
from abm.engine.views import View
from abm.rules.rule import replaced_by
from abm.society.agents import Cell, Individual, SocialSystem
from submodels.society.life_table import ADULT_AGE

_OBSERVED = "It is an observed fact."
_BY_OWN_RULE = "Changed by code of your own."


class Country(Cell):
    """A country: its people, its forest at the start in km², its warming and its opinion."""

    land_area: float = fixed(_OBSERVED)
    forest: float = fixed(_OBSERVED)
    surveyed_share: float = fixed(_OBSERVED)
    _has_facts = False

    def __init__(self, model: Any, index: int, name: str, social_system: SocialSystem) -> None:
        super().__init__(model, index, name, social_system)
        if not self._has_facts:
            self._take_facts(model, index)

    def _take_facts(self, model: Any, index: int, *_: Any) -> None:
        countries = model.parameters.start.countries
        self.iso3: str = countries["iso3"].item(index)
        self.forest = countries["forest"].item(index)
        self.warming_ratio: float = countries["warming_ratio"].item(index)
        self.surveyed_share = countries["friendly_share"].item(index)

    @property
    def population(self) -> float:
        return self.population_share * self.social_system.population

    @property
    def warming(self) -> float:
        """Warming in K where its people live."""
        return self.warming_ratio * self.model.warming

    @property
    def friendly_share(self) -> float:
        """Most countries have few individuals or none: the survey, moved with the bloc's odds."""
        bloc: Any = self.social_system
        friendly = self.surveyed_share * bloc.friendly_share / bloc.surveyed_share
        others = (1 - self.surveyed_share) * (1 - bloc.friendly_share) / (1 - bloc.surveyed_share)
        return friendly / (friendly + others)


class Turn(NamedTuple):
    """When a person changed their mind, to what, and why."""

    year: float
    friendly: bool
    reason: str


class Person(Individual):
    """An adult who is, or is not, willing to pay for climate action: `friendly`."""

    cell: Country
    social_system: "Bloc"
    _has_facts = False

    def __init__(self, model: Any, index: int, cell: Country, friendly: bool) -> None:
        super().__init__(model, index, cell, friendly)
        if not self._has_facts:
            self._take_facts(model, index, cell)

    def _take_facts(self, model: Any, index: int, cell: Country, *_: Any) -> None:
        census = model._census
        #: Their concern before heat, cost and what others think. Above 0, they start friendly.
        self.leaning: float = census.leaning.item(index)
        #: Both relative to the mean of their social system.
        self.relative_income: float = census.income.item(index)
        self.footprint: float = census.footprint.item(index)
        self.born: float = model.start_year - census.age.item(index)
        #: The local warming in K that seems normal to them.
        self.grew_up_with = cell.warming_ratio * model.warming
        self.history: list[Turn] = []
        self._reason = _BY_OWN_RULE

    def update_awareness(self) -> None:
        """Think it over, and perhaps change one's mind."""
        if self.model.awareness_random.random() < self.switch_probability():
            self.change_mind(self.main_reason())

    @replaced_by("awareness_rule")
    def switch_probability(self) -> float:
        """People who think it over end up friendly if their concern is above zero."""
        return 1.0 if (self.concern() > 0) != self._friendly else 0.0

    def concern(self) -> float:
        """Heat and the belief that others care make people willing to pay; their bill does not."""
        p = self.model.parameters
        company = p.conformity * self.social_system.sounding.belief_change
        return self.leaning + p.warming_persuasion * self.heat + company - p.bill_weight * self.bill

    @property
    def heat(self) -> float:
        """How much warmer their country is than they grew up with, on the globe's scale: where
        the average person lives, it grows by 1 for each K of global warming.
        """
        return (self.cell.warming - self.grew_up_with) / LAND_WARMING

    @property
    def bill(self) -> float:
        """The share of their income that policy takes beyond today's. The carbon price goes with
        their footprint, while the dividend and the fund pay everyone the same.
        """
        now = self.social_system.sounding
        return now.cost + (now.carbon_bill * self.footprint - now.paid_back) / self.relative_income

    def learn(self) -> None:
        """Talk to a random acquaintance, and perhaps take over their opinion."""
        other = self.meet_acquaintance()
        luck = self.model.learning_random.random()
        if other and other.friendly != self.friendly and luck < self.imitation_probability(other):
            by_rule = self.model.rulebook.reason(self, "imitation_rule", other)
            self.change_mind(f"Won over by an acquaintance in {other.cell.name}. {by_rule}".strip())

    @replaced_by("imitation_rule")
    def imitation_probability(self, other: Individual) -> float:
        """Either side is as convincing as the other."""
        return self.model.parameters.imitation_chance

    def make_way(self) -> None:
        """A young adult takes this place in the network, with the family's leaning and opinion,
        but finds today's climate normal.
        """
        year = self.model.year
        self.born = year - ADULT_AGE
        self.grew_up_with = self.cell.warming
        self.history = [Turn(year, self.friendly, "Came of age.")]

    def change_mind(self, reason: str) -> None:
        self._reason = reason
        self.friendly = not self.friendly
        self._reason = _BY_OWN_RULE

    def main_reason(self) -> str:
        """What pushes them hardest towards the other side, in words."""
        if by_rule := self.model.rulebook.reason(self, "awareness_rule"):
            return f"Thought it over. {by_rule}"
        if (type(self).concern, type(self).switch_probability) != _USUAL_RULES:
            return "Thought it over, by a rule of your own."
        side, heat, bill = -1 if self.friendly else 1, self.heat, self.bill
        belief = self.social_system.sounding.belief_change
        pushes = weighed(self.model.parameters, heat, bill, belief)
        strongest = max(pushes) if side > 0 else min(pushes)
        if side * self.leaning > 0 or side * strongest <= 0:
            return "Thought it over, and came back to their own view."
        if strongest == pushes[0]:
            felt = LAND_WARMING * abs(heat)
            return f"Finds it {felt:.1f} °C {'warmer' if heat > 0 else 'cooler'} than it was."
        if strongest == pushes[1]:
            return f"{'Pays' if bill > 0 else 'Gains'} {abs(bill):.1%} of their income by policy."
        return f"Believes that {'more' if belief > 0 else 'fewer'} people care than before."

    @property
    def age(self) -> float:
        return self.model.year - self.born

    @property
    def income(self) -> float:
        """Their part of output, in $ a year."""
        return self.relative_income * self.social_system.output / self.social_system.population

    @property
    def weight(self) -> float:
        """The number of people that they stand for."""
        return self.social_system.population / len(self.social_system.individuals)


def weighed(p: Any, heat: float, bill: float, belief_change: float) -> tuple[float, float, float]:
    """What each of the three adds to a person's concern."""
    return p.warming_persuasion * heat, -p.bill_weight * bill, p.conformity * belief_change


_USUAL_RULES = (Person.concern, Person.switch_probability)


class Bloc(SocialSystem):
    """A bloc or a separated country: an economy, an energy system and an electorate."""

    mandate = View()
    carbon_price = View()
    fossil_co2 = View()
    believed_share = View()
    without_effect: ClassVar = dict.fromkeys(
        ("has_tax", "has_subsidy", "has_fossil_ban", "has_market"),
        "On Earth, set the instruments of its region.",
    )
    #: What policy costs here, and what people believe, as of this moment.
    sounding = PresentSounding()
    _has_facts = False

    def __init__(self, model: Any, index: int, name: str, region: Any) -> None:
        super().__init__(model, index, name, region)
        if not self._has_facts:
            self._take_facts(model, index)

    def _take_facts(self, model: Any, index: int, *_: Any) -> None:
        economies = model.parameters.start.economies
        #: How free its elections are, from 0 to 1.
        self.democracy: float = economies["democracy"].item(index)
        self.surveyed_share: float = economies["friendly_share"].item(index)
        #: The mandate at the start, and the friendly share on which it rested.
        self.first_mandate = 0.0
        self.first_support = math.nan

    def hold_election(self) -> None:
        """The mandate follows the swing in support, the less so the less free the election is."""
        wanted = min(max(self.supported_mandate(), 0.0), 1.0)
        if gap := wanted - self.mandate:
            self.mandate += self.democracy * gap

    @replaced_by("election_rule")
    def supported_mandate(self) -> float:
        """A mandate in force needs less support to stay than a stronger one needs to get in."""
        p, swing = self.model.parameters, self.friendly_share - self.first_support
        introduced = self.first_mandate + (swing - p.introduce_margin) / p.mandate_span
        kept = self.first_mandate + (swing + p.keep_margin) / p.mandate_span
        return min(max(self.mandate, introduced), kept)

    @property
    def policies(self) -> dict[str, Any]:
        return self.region.levels | {"carbon_price": self.carbon_price}

    def take_census(self, individuals: list[Individual]) -> None:
        super().take_census(individuals)
        self.first_support = self.friendly_share

    def note_change_of_mind(self, individual: Any) -> None:
        if self.individuals:
            individual.history.append(
                Turn(self.model.year, individual.friendly, individual._reason)
            )
        super().note_change_of_mind(individual)
