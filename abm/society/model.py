"""The base of a model with people: individuals on a network, in cells, systems and regions."""

import random
from collections.abc import Collection
from functools import cache, cached_property
from typing import Any, cast

import mesa
import networkx as nx

from abm.engine.model import ComponentModel
from abm.engine.parameters import ComponentParameters
from abm.errors import InputError, shown
from abm.rules.rulebook import Rulebook
from abm.society.agents import Cell, Individual, SocialSystem
from abm.society.network import Acquaintances
from abm.society.regions import WorldRegion
from abm.society.tables import OWN_VARIABLES

_PARTS_OF_THE_WORLD = (Cell, Individual, SocialSystem, WorldRegion)


class PeopledModel[P: ComponentParameters](ComponentModel[P]):
    own_variables = OWN_VARIABLES
    regions: list[Any]
    social_systems: list[Any]
    cells: list[Any]
    individuals: list[Any]
    acquaintances: Acquaintances

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**keywords)
        self.awareness_random = random.Random(self.stream("awareness rule").bytes(16))
        self.learning_random = random.Random(self.stream("learning rule").bytes(16))
        self.rulebook = Rulebook(self)

    @cached_property
    def lots(self) -> list[float]:
        """A number from 0 to 1 for each individual, at random but evenly spaced in each social
        system. Those whose lot is below `rule_share` follow the formulas.
        """
        random, lots = self.stream("lots"), [0.0] * len(self.individuals)
        for system in self.social_systems:
            size = len(system.individuals)
            drawn = (random.permutation(size) + random.random()) / size
            for person, lot in zip(system.individuals, drawn.tolist(), strict=True):
                lots[person.index] = lot
        return lots

    @property
    def network(self) -> nx.Graph:
        """Who knows whom; node `i` is `individuals[i]`. Changes to it take effect at once."""
        return self.acquaintances.graph

    def _create(self, kind: type[mesa.Agent], *arguments: Collection[Any]) -> list[Any]:
        """An agent for each row of `arguments`, which it is given after its index."""
        count = len(arguments[0])
        return list(kind.create_agents(self, count, list(range(count)), *map(list, arguments)))

    def count_people(self) -> None:
        """Tell each social system its individuals, once they all exist, and bring in the rules."""
        members: dict[SocialSystem, list[Individual]] = {each: [] for each in self.social_systems}
        for person in self.individuals:
            members[person.social_system].append(person)
        for system, people in members.items():
            system.take_census(people)
        if cast(Any, self.parameters).record_individuals:
            self.datacollector.offer_as_agent_rows("individuals", self.individuals)
        self.rulebook.open()

    def register_agent(self, agent: mesa.Agent) -> None:
        if self._supervisor.built and isinstance(agent, _PARTS_OF_THE_WORLD):
            raise InputError(
                f"A new {type(agent).__name__} cannot join a world that is built: it would have no "
                "place in the network, the votes or the tables. For more people, give "
                "n_individuals to a new model; to replace one, set that one's attributes."
            )
        super().register_agent(agent)

    def deregister_agent(self, agent: mesa.Agent) -> None:
        if self.running and isinstance(agent, _PARTS_OF_THE_WORLD):
            raise InputError(f"A {type(agent).__name__} cannot be removed while the world runs.")
        super().deregister_agent(agent)

    def _conclude(self) -> None:
        self.rulebook.warn_of_overrides()
        super()._conclude()

    def own_changes(self) -> list[str]:
        return super().own_changes() + ["rewiring of the network"] * self.acquaintances.rewired

    def notes(self) -> list[str]:
        return [
            f"Individuals have {self.acquaintances.mean_degree:.1f} acquaintances on average.",
            f"Total carbon changed by {self.dynamics.carbon_drift():.1g} of itself.",
            *self.acquaintances.notes(),
        ]


def kind_of(keyword: str, given: Any, base: type, special: type | None = None) -> Any:
    """The class that a user gave, if it is a `base`. If a model has a `special` kind of that,
    the user's own methods are put on top of it.
    """
    if not (isinstance(given, type) and issubclass(given, base)):
        raise InputError(f"{keyword} has {shown(given)}, which is no kind of {base.__name__}.")
    if special is None or issubclass(given, special):
        return given
    return special if given is base else _mixed(cast(Any, given), cast(Any, special))


@cache
def _mixed(given: type, special: type) -> type:
    return type(given.__name__, (given, special), {"__module__": given.__module__})
