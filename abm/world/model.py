"""The World-Earth model: agents and events on Mesa, inside a world of differential equations."""

from collections.abc import Sequence
from typing import Any

import networkx as nx

from abm.core.model import Report
from abm.core.policy import PolicyAgentClasses, appoint_policy_agents
from abm.engine.composition import Catalogue
from abm.engine.processes import Process
from abm.engine.views import is_listed
from abm.errors import InputError, SolverError, warn
from abm.society.agents import Cell, Individual, SocialSystem
from abm.society.model import PeopledModel, kind_of
from abm.society.network import Acquaintances, GivenNetwork, graph_from
from abm.society.regions import WorldRegion
from abm.society.tables import add_names
from abm.world import assembly
from abm.world.changes import WorldChanges
from abm.world.forecast import Forecast
from abm.world.government import FixedPolicy, Planner, TaxByRule
from abm.world.input_tables import read_landscape
from abm.world.landscape import Landscape, balanced_landscape, random_landscape
from abm.world.limits import START_YEAR, check_size
from abm.world.parameters import WorldParameters
from abm.world.planning import hold_planning_round
from abm.world.schedule import schedule_processes
from abm.world.variables import COLUMN_ORDER, HEADLINES
from submodels.engine.component import Component, Field
from submodels.society.network import block_model_edges

_SMALL_WORLD = 10  # social systems


class WorldEarthModel(PeopledModel[WorldParameters]):
    """People, elections and governments inside a carbon cycle and an economy.

    Args:
        preset: Where the parameters start from; `worldearth list world` shows the choices.
        rng: The seed, which fixes everything. If it is `None`, one is drawn and kept in `seed`.
        cell_class, individual_class, social_system_class: The agent classes to use.
        policy_agent_class: A class for all regions' governments, or classes by region name.
        network: An acquaintance graph with a node per individual, in place of the block model.
            Or a function that makes one, such as `lambda n, seed: nx.cycle_graph(n)`.
        components: Components of your own, beside the built-in ones or in their place.
        processes: Continuous processes of your own.
        **parameters: Changes to the preset.
    """

    name = "world"
    title = "World-Earth model"
    catalogue = Catalogue("world", WorldParameters)
    default_preset = "coupled"
    column_order = COLUMN_ORDER
    headlines = HEADLINES
    start_year = START_YEAR
    changes_class = WorldChanges

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        cell_class: type[Cell] = Cell,
        individual_class: type[Individual] = Individual,
        social_system_class: type[SocialSystem] = SocialSystem,
        policy_agent_class: PolicyAgentClasses = None,
        network: GivenNetwork = None,
        components: Sequence[Component | type[Component]] = (),
        processes: Sequence[Process] = (),
        **parameters: Any,
    ) -> None:
        kind_of("cell_class", cell_class, Cell)
        kind_of("individual_class", individual_class, Individual)
        kind_of("social_system_class", social_system_class, SocialSystem)
        if callable(network):
            parameters = {"mean_degree": 0} | parameters
        elif network is not None:
            kind_of("network", type(network), nx.Graph)
            parameters = {"n_individuals": len(network), "mean_degree": 0} | parameters
        super().__init__(
            preset=preset, rng=rng, components=components, processes=processes, **parameters
        )
        p = self.parameters

        landscape = self._landscape()
        grouping = assembly.group_regions(p, landscape)
        owner = landscape.cells["social_system"]
        check_size(p, len(grouping.of_system), len(owner), len(grouping.names))
        self.build_dynamics(len(grouping.names), {"system": grouping.of_system, "cell": owner})
        self.dynamics.start(assembly.starting_values(p, landscape, grouping))
        self.acquaintances = self._acquaintances(landscape, network)

        self.regions = self._create(WorldRegion, grouping.names, grouping.rich)
        governed_by = [self.regions[each] for each in grouping.of_system]
        systems = landscape.systems["name"]
        self.social_systems = self._create(social_system_class, systems, governed_by)
        owners = [self.social_systems[each] for each in owner]
        self.cells = self._create(cell_class, landscape.cells["name"], owners)
        homes = [self.cells[each] for each in landscape.homes.tolist()]
        self.individuals = self._create(individual_class, homes, landscape.friendly.tolist())
        self.count_people()
        self.rulebook.win_over()
        default = FixedPolicy if p.governance == "fixed" else Planner
        governments = self.rulebook.governments(policy_agent_class, TaxByRule)
        appoint_policy_agents(self.regions, governments, default)
        self.forecast = Forecast(self.dynamics, self.regions, p.horizon)

        schedule_processes(self)
        self.plan()
        self.record()

    def _passes_on(self, field: Field) -> bool:
        """Other built-in names stay free for the attributes of a user's agents and models."""
        owner = self._composition.owners[field.entity, field.name]
        known = owner in self.parameters.own or is_listed(field.entity, field.name)
        return known and super()._passes_on(field)

    def integrate_to(self, time: float) -> None:
        """A small world stops at every election as well: that costs it little, and its stored
        runs then repeat to the last digits.
        """
        super().integrate_to(time)
        if len(self.social_systems) <= _SMALL_WORLD:
            self.dynamics.catch_up()

    def plan(self) -> None:
        """Let every government decide."""
        try:
            hold_planning_round(self)
        except SolverError as error:
            self.stop(str(error), failed=True)

    def report(self) -> Report:
        return add_names(self, super().report())

    def notes(self) -> list[str]:
        planned = any(isinstance(region.policy_agent, Planner) for region in self.regions)
        return super().notes() + (self.unforeseen_notes() if planned else [])

    def _landscape(self) -> Landscape:
        if self.parameters.cells_file:
            return read_landscape(self)
        draw = random_landscape if self.parameters.landscape == "random" else balanced_landscape
        return draw(self.parameters, self.stream)

    def _acquaintances(self, landscape: Landscape, network: GivenNetwork) -> Acquaintances:
        p = self.parameters
        if network is not None:
            graph = graph_from(network, p.n_individuals, self.stream("network"))
            if len(graph) != p.n_individuals:
                raise InputError(
                    f"network has {len(graph)} nodes, but n_individuals is {p.n_individuals}."
                )
            return Acquaintances.from_graph(graph)
        abroad = max(0.0, 1 - p.same_cell_share - p.same_system_share)
        links = block_model_edges(
            landscape.homes,
            landscape.cells["social_system"][landscape.homes],
            p.mean_degree,
            (p.same_cell_share, p.same_system_share, abroad),
            self.stream("network"),
        )
        acquaintances = Acquaintances(p.n_individuals, *links)
        self._warn_of_few_acquaintances(acquaintances.mean_degree, landscape)
        return acquaintances

    def _warn_of_few_acquaintances(self, reached: float, landscape: Landscape) -> None:
        """The published example itself reaches only 84 of its 150, so the bar is a half."""
        p = self.parameters
        wanted = min(p.mean_degree, p.n_individuals - 1)
        if reached >= 0.5 * wanted or wanted * p.n_individuals < 100:
            return
        n_cells, n_systems = len(landscape.cells["name"]), len(landscape.systems["name"])
        if n_systems == 1 and p.same_cell_share + p.same_system_share < 0.5:
            cause, remedy = "there is no other social system", "Raise same_system_share"
        elif n_cells < 2 * n_systems:
            cause = "same_system_share wants them from other cells of a social system, and few "
            cause += "systems have any"
            remedy = "Move that share to same_cell_share"
        else:
            cause = "cells or social systems hold too few people for the shares wanted from them"
            remedy = "Lower same_cell_share or same_system_share, or raise n_individuals"
        warn(f"Individuals have {reached:.1f} acquaintances, not {wanted:g}: {cause}. {remedy}.")


#: All columns of the built-in components, by table.
VARIABLES = WorldEarthModel.variables
