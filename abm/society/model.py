"""The base of a model with people: individuals on a network, in cells, systems and regions."""

import random
from collections.abc import Collection
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, ClassVar, cast

import mesa
import networkx as nx

from abm.core.declarations import Variable
from abm.engine.model import ComponentModel
from abm.engine.parameters import ComponentParameters
from abm.engine.views import unless_declared
from abm.errors import InputError, shown
from abm.rules.rulebook import Rulebook
from abm.society.agents import Cell, Individual, SocialSystem
from abm.society.network import Acquaintances
from abm.society.regions import WorldRegion
from abm.society.tables import OWN_VARIABLES, AgentReporters, reporters_for

if TYPE_CHECKING:
    from abm.society.grid import Grid

_PARTS_OF_THE_WORLD = (Cell, Individual, SocialSystem, WorldRegion)


class PeopledModel[P: ComponentParameters](ComponentModel[P]):
    own_variables = OWN_VARIABLES
    regions: list[Any]
    social_systems: list[Any]
    cells: list[Any]
    individuals: list[Any]
    acquaintances: Acquaintances

    #: What the built-in individuals hold, as opposed to the attributes of a user's class.
    _usual_attributes: ClassVar[Collection[str]] = ()

    def __init__(self, *, agent_reporters: AgentReporters | None = None, **keywords: Any) -> None:
        if agent_reporters is not None:
            keywords["record_individuals"] = True
        super().__init__(**keywords)
        self._agent_reporters = agent_reporters or {}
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

    @unless_declared
    def grid(self) -> "Grid":
        """The network as a space that Mesa's `SpaceRenderer` draws. It is made when first read."""
        from abm.society.grid import Grid  # late, as Mesa's spaces take long to load

        if self.acquaintances.grid is None:
            self.acquaintances.grid = Grid(self.network, self.individuals, self.random)
        return self.acquaintances.grid

    @unless_declared
    def people(self) -> mesa.agent.AgentSet:
        """The individuals, for Mesa's `select`, `groupby` and `agg`."""
        return mesa.agent.AgentSet(self.individuals, random=self.random)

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
            reporters = reporters_for(self, self._agent_reporters)
            self.datacollector.report_agents("individuals", self.individuals, reporters)
            declared = {each.name: each for each in self.variables["individuals"]}
            added = [Variable(n, "", "Your own") for n in reporters if n not in declared]
            self.variables = {**self.variables, "individuals": (*declared.values(), *added)}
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
