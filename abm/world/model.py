"""The World-Earth model: agents and events on Mesa, inside a world of differential equations."""

import random
from collections.abc import Sequence
from itertools import groupby
from typing import Any

import mesa
import networkx as nx
from mesa.experimental.mesa_signals import Observable

from abm.core.declarations import Variable
from abm.core.errors import InputError, SolverError, shown
from abm.core.model import Report, ScenarioModel
from abm.core.policy import PolicyAgentClasses, appoint_policy_agents
from abm.core.recorder import Recorder
from abm.world import assembly, reporting
from abm.world.agents import Cell, Individual, SocialSystem
from abm.world.dynamics import CARBON_TOLERANCE, Dynamics
from abm.world.government import FixedPolicy, Planner, WorldRegion
from abm.world.input_tables import read_landscape
from abm.world.landscape import Landscape, balanced_landscape, random_landscape
from abm.world.limits import START_YEAR
from abm.world.network import Acquaintances
from abm.world.parameters import WorldParameters
from abm.world.planning import Forecast, hold_planning_round
from abm.world.processes import Process, checked_stocks
from abm.world.schedule import schedule_processes
from abm.world.variables import HEADLINES, VARIABLES
from submodels.society.network import block_model_edges


class _Clock(Observable):
    """Mesa's `time`, which takes the stocks along: any event finds them at its exact time."""

    def __set__(self, model: "WorldEarthModel", time: float) -> None:
        super().__set__(model, time)
        if time > 0 and model.running:
            model.integrate_to(float(time))


class WorldEarthModel(ScenarioModel[WorldParameters]):
    """People, elections and governments inside a carbon cycle and an economy.

    Args:
        preset: Where the parameters start from; `worldearth list world` shows the choices.
        rng: The seed, which fixes everything. If it is `None`, one is drawn and kept in `seed`.
        cell_class, individual_class, social_system_class: The agent classes to use.
        policy_agent_class: A class for all regions' governments, or classes by region name.
        network: An acquaintance graph with a node per individual, in place of the block model.
        processes: Continuous processes of your own. The run is then integrated by SciPy.
        **parameters: Changes to the preset.
    """

    name = "world"
    title = "World-Earth model"
    parameter_class = WorldParameters
    default_preset = "coupled"
    variables = VARIABLES
    headlines = HEADLINES
    start_year = START_YEAR
    time = _Clock()

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        cell_class: type[Cell] = Cell,
        individual_class: type[Individual] = Individual,
        social_system_class: type[SocialSystem] = SocialSystem,
        policy_agent_class: PolicyAgentClasses = None,
        network: nx.Graph | None = None,
        processes: Sequence[Process] = (),
        **parameters: Any,
    ) -> None:
        _require("cell_class", cell_class, Cell)
        _require("individual_class", individual_class, Individual)
        _require("social_system_class", social_system_class, SocialSystem)
        if network is not None:
            _require("network", type(network), nx.Graph)
            parameters = {"n_individuals": len(network), "mean_degree": 0} | parameters
        super().__init__(preset=preset, rng=rng, **parameters)
        p = self.parameters
        self.awareness_random = random.Random(self.stream("awareness rule").bytes(16))
        self.learning_random = random.Random(self.stream("learning rule").bytes(16))

        landscape = self._landscape()
        grouping = assembly.group_regions(p, landscape)
        tables = assembly.build_tables(p, landscape, grouping)
        state = assembly.initial_state(p, landscape, tables)
        added = [Variable(each.name, each.unit, each.meaning) for each in checked_stocks(processes)]
        if added:
            self.datacollector = Recorder({**VARIABLES, "world": (*VARIABLES["world"], *added)})
        self.dynamics = Dynamics(state, tables, p.solver_tolerance, processes)
        #: Global warming in K, now.
        self.warming = self.dynamics.warming()
        self.acquaintances = self._acquaintances(landscape, network)

        self.regions = [
            WorldRegion(self, index, name, grouping.rich[index])
            for index, name in enumerate(grouping.names)
        ]
        self.social_systems = [
            social_system_class(self, index, name, self.regions[grouping.of_system[index]])
            for index, name in enumerate(landscape.systems["name"])
        ]
        owners = [self.social_systems[each] for each in landscape.cells["social_system"]]
        self.cells = [
            cell_class(self, index, name, owners[index])
            for index, name in enumerate(landscape.cells["name"])
        ]
        people = zip(landscape.homes.tolist(), landscape.friendly.tolist(), strict=True)
        self.individuals = [
            individual_class(self, index, self.cells[home], friendly)
            for index, (home, friendly) in enumerate(people)
        ]
        for system, members in groupby(self.individuals, lambda each: each.social_system):
            system.take_census(list(members))
        default = FixedPolicy if p.governance == "fixed" else Planner
        appoint_policy_agents(self.regions, policy_agent_class, default)
        self.forecast = Forecast(self.dynamics, self.regions, p.horizon)

        schedule_processes(self)
        self.plan()
        self.record()

    @property
    def network(self) -> nx.Graph:
        """Who knows whom; node `i` is `individuals[i]`. Changes to it take effect at once."""
        return self.acquaintances.graph

    def integrate_to(self, time: float) -> None:
        try:
            self.dynamics.advance_to(time)
        except SolverError as error:
            self.stop(str(error), year=START_YEAR + self.dynamics.time, failed=True)
        self.warming = self.dynamics.warming()

    def advance(self) -> None:
        """The clock has moved the stocks. Call any `step` a user wrote, and check the carbon."""
        for kind, agents in list(self.agents_by_type.items()):
            if kind.step is not mesa.Agent.step:
                agents.do("step")
        drift = self.dynamics.carbon_drift()
        if drift > CARBON_TOLERANCE:
            self.stop(f"total carbon has changed by {drift:.2g} of itself.", failed=True)

    def deregister_agent(self, agent: mesa.Agent) -> None:
        if self.running and isinstance(agent, Cell | Individual | SocialSystem | WorldRegion):
            raise InputError(f"A {type(agent).__name__} cannot be removed while the world runs.")
        super().deregister_agent(agent)

    def plan(self) -> None:
        """Let every government decide."""
        try:
            hold_planning_round(self)
        except SolverError as error:
            self.stop(str(error), failed=True)

    def report(self) -> Report:
        return reporting.report(self)

    def notes(self) -> list[str]:
        return [
            f"Individuals have {self.acquaintances.mean_degree:.1f} acquaintances on average.",
            f"Total carbon changed by {self.dynamics.carbon_drift():.1g} of itself.",
        ]

    def _landscape(self) -> Landscape:
        if self.parameters.cells_file:
            return read_landscape(self)
        draw = random_landscape if self.parameters.landscape == "random" else balanced_landscape
        return draw(self.parameters, self.stream)

    def _acquaintances(self, landscape: Landscape, network: nx.Graph | None) -> Acquaintances:
        p = self.parameters
        if network is not None:
            if len(network) != p.n_individuals:
                raise InputError(
                    f"network has {len(network)} nodes, but n_individuals is {p.n_individuals}."
                )
            return Acquaintances.from_graph(network)
        abroad = max(0.0, 1 - p.same_cell_share - p.same_system_share)
        links = block_model_edges(
            landscape.homes,
            landscape.cells["social_system"][landscape.homes],
            p.mean_degree,
            (p.same_cell_share, p.same_system_share, abroad),
            self.stream("network"),
        )
        return Acquaintances(p.n_individuals, *links)


def _require(keyword: str, given: Any, base: type) -> None:
    if not (isinstance(given, type) and issubclass(given, base)):
        raise InputError(f"{keyword} has {shown(given)}, which is no kind of {base.__name__}.")
