"""Earth: real countries, their people and their governments, inside a climate and an economy."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np

from abm.core.errors import InputError, SolverError, warn
from abm.core.model import Report
from abm.core.policy import PolicyAgentClasses, appoint_policy_agents
from abm.earth.agents import Bloc, Country, Person
from abm.earth.census import Census, draw_network, take_census
from abm.earth.changes import EarthChanges
from abm.earth.decisions import carry_out_decisions
from abm.earth.founding import build_agents, build_world, leave_to_planners
from abm.earth.generations import Generations
from abm.earth.government import EarthPlanner, PathFollower, PriceByRule
from abm.earth.mandates import grant_mandates
from abm.earth.nash import gains_alone
from abm.earth.outlook import Outlook
from abm.earth.parameters import CATALOGUE, EarthParameters
from abm.earth.planning import hold_planning_round
from abm.earth.schedule import schedule_processes
from abm.earth.soundings import Soundings
from abm.earth.uncertainty import UNCERTAINTIES
from abm.earth.variables import (
    COLUMN_ORDER,
    COUNTRY_COLUMNS,
    HEADLINES,
    OWN_VARIABLES,
    PERSON_COLUMNS,
)
from abm.engine.processes import Process
from abm.world.agents import Cell, Individual, SocialSystem
from abm.world.network import Acquaintances
from abm.world.peopled import PeopledModel, kind_of
from abm.world.reporting import add_names
from submodels.engine.component import Component


class EarthModel(PeopledModel[EarthParameters]):
    """The real world: policy comes out of people's opinions, elections and planning governments.

    Args:
        preset: Where the parameters start from; `worldearth list earth` shows the choices.
        rng: The seed, which fixes everything. If it is `None`, one is drawn and kept in `seed`.
        cell_class, individual_class, social_system_class: The agent classes to use.
        policy_agent_class: A class for all regions' governments, or classes by region name.
        network: An acquaintance graph with a node per individual, in place of the drawn one.
        components: Components of your own, beside the built-in ones or in their place.
        processes: Continuous processes of your own.
        **parameters: Changes to the preset.
    """

    name = "earth"
    title = "Earth"
    catalogue = CATALOGUE
    default_preset = "voters"
    own_variables = OWN_VARIABLES
    column_order = COLUMN_ORDER
    headlines = HEADLINES
    uncertainties = UNCERTAINTIES
    changes_class = EarthChanges
    start_year = EarthParameters.declarations()["start_year"].default

    def __init__(
        self,
        *,
        preset: str | None = None,
        rng: Any = None,
        cell_class: type[Cell] = Country,
        individual_class: type[Individual] = Person,
        social_system_class: type[SocialSystem] = Bloc,
        policy_agent_class: PolicyAgentClasses = None,
        network: nx.Graph | None = None,
        components: Sequence[Component | type[Component]] = (),
        processes: Sequence[Process] = (),
        **parameters: Any,
    ) -> None:
        classes = (
            kind_of("social_system_class", social_system_class, SocialSystem, Bloc),
            kind_of("cell_class", cell_class, Cell, Country),
            kind_of("individual_class", individual_class, Individual, Person),
        )
        super().__init__(
            preset=preset, rng=rng, components=components, processes=processes, **parameters
        )
        p = self.parameters
        #: Under `nash`: the largest share of its consumption that a region could have gained alone.
        self.nash_gain = 0.0
        #: What the parameter `decisions` says, by year and region.
        self.given_decisions = p.given_decisions()
        parties = p.party_names()
        names = list(dict.fromkeys(parties))
        region_of = np.array([names.index(party) for party in parties])
        build_world(self, region_of, len(names))

        census = take_census(p, self.stream("individuals"))
        self.acquaintances = self._acquaintances(census, network)
        build_agents(self, names, region_of, census, *classes)
        self.soundings = Soundings(self.dynamics, self.social_systems)
        self.generations = Generations(self, census.system)
        default = PathFollower if p.governance == "fixed" else EarthPlanner
        governments = self.rulebook.governments(policy_agent_class, PriceByRule)
        appoint_policy_agents(self.regions, governments, default)
        leave_to_planners(self)
        grant_mandates(self)
        schedule_processes(self)
        self.record()

    def _prepare(self) -> None:
        self.start_year = self.parameters.start_year
        super()._prepare()

    @cached_property
    def outlook(self) -> Outlook:
        """What planners expect."""
        instruments = self.dynamics.composition.instruments
        chosen = [each for each in instruments if each.planned]
        if self.parameters.club_price != "":
            chosen += [each for each in instruments if each.name == "club_member"]
        return Outlook(self.dynamics, self.parameters, chosen)

    @property
    def planners(self) -> list[EarthPlanner]:
        agents = (region.policy_agent for region in self.regions if not region.is_directed)
        return [each for each in agents if isinstance(each, EarthPlanner)]

    def advance(self) -> None:
        self.generations.pass_a_year()
        super().advance()

    def plan(self) -> None:
        """Let every government decide."""
        try:
            carry_out_decisions(self)
            hold_planning_round(self)
        except SolverError as error:
            self.stop(str(error), failed=True)
            return
        if self.planners and self.parameters.governance == "nash":
            self.nash_gain = max(self.nash_gain, *gains_alone(self))
        for planner in self.planners:
            planner.proposal = None

    def watched_state(self) -> dict[str, object]:
        return {"Country.warming_ratio": [each.warming_ratio for each in self.cells]}

    def report(self) -> Report:
        people, countries = ([v.name for v in each] for each in (PERSON_COLUMNS, COUNTRY_COLUMNS))
        return add_names(self, super().report(), people, countries)

    def notes(self) -> list[str]:
        notes = super().notes() + (self.unforeseen_notes() if self.planners else [])
        if self.parameters.emissions_file:
            notes.append(
                f"The table drove the climate from {self.start_year} on, as co2_emissions and "
                "other_forcing. The economy's own emissions are shown, but had no effect, so "
                "planners see no use in a carbon price."
            )
        if self.planners and self.parameters.governance == "nash":
            notes.append(
                "The most that a region could have gained by changing a plan alone is "
                f"{100 * self.nash_gain:.2g} % of its consumption."
            )
        return notes

    def _acquaintances(self, census: Census, network: nx.Graph | None) -> Acquaintances:
        if network is None:
            return draw_network(self.parameters, census, self.stream)
        if not isinstance(network, nx.Graph) or len(network) != len(census.home):
            raise InputError(f"network must be a NetworkX graph of {len(census.home)} nodes.")
        declared = self.parameters.declarations()
        for name in ("mean_degree", "abroad_share", "homophily"):
            if getattr(self.parameters, name) != declared[name].default:
                warn(f"{name} has no effect in this run: your network takes its place.")
        return Acquaintances.from_graph(network)
