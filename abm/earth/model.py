"""Earth: real countries, their people and their governments, inside a climate and an economy."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Any

import numpy as np

from abm.core.authorship import is_built_in
from abm.core.model import Report
from abm.core.policy import PolicyAgentClasses, appoint_policy_agents
from abm.earth import assembly, founding
from abm.earth.agents import Bloc, Country, Person
from abm.earth.census import Census, census_of, draw_network, take_census
from abm.earth.changes import EarthChanges
from abm.earth.decisions import carry_out_decisions
from abm.earth.generations import Generations
from abm.earth.government import EarthPlanner, EarthRegion, PathFollower, PriceByRule
from abm.earth.mandates import grant_mandates, leave_to_planners
from abm.earth.names import by_region
from abm.earth.nash import gains_alone
from abm.earth.outlook import Outlook
from abm.earth.parameters import CATALOGUE, EarthParameters
from abm.earth.placing import read_network
from abm.earth.planning import hold_planning_round
from abm.earth.schedule import schedule_processes
from abm.earth.soundings import Soundings
from abm.earth.uncertainty import UNCERTAINTIES
from abm.earth.variables import (
    COLUMN_ORDER,
    COUNTRY_COLUMNS,
    HEADLINES,
    OWN_VARIABLES,
)
from abm.engine.processes import Process
from abm.errors import SolverError
from abm.files.text import MAX_PUBLISHED_BYTES, read_bytes
from abm.society.agents import Cell, Individual, SocialSystem
from abm.society.limits import require_memory
from abm.society.model import PeopledModel, kind_of
from abm.society.network import Acquaintances, GivenNetwork, graph_from
from abm.society.tables import add_names
from submodels.engine.component import Component

#: The least of the ice ages, and the lowest for which its forcing is fitted (Etminan et al. 2016).
LEAST_PPM = 180


class EarthModel(PeopledModel[EarthParameters]):
    """The real world: policy comes out of people's opinions, elections and planning governments.

    Args:
        preset: Where the parameters start from; `worldearth list earth` shows the choices.
        rng: The seed, which fixes everything. If it is `None`, one is drawn and kept in `seed`.
        cell_class, individual_class, social_system_class: The agent classes to use.
        policy_agent_class: A class for all regions' governments, or classes by region name.
        network: An acquaintance graph with a node per individual, in place of the drawn one.
            A node's attribute `country` or `bloc` says where they live. Or a function that
            makes the graph, such as `lambda n, seed: nx.barabasi_albert_graph(n, 5, seed)`.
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
    _usual_attributes = ("leaning", "relative_income", "footprint", "born", "grew_up_with")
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
        network: GivenNetwork = None,
        components: Sequence[Component | type[Component]] = (),
        processes: Sequence[Process] = (),
        **parameters: Any,
    ) -> None:
        bloc_class = kind_of("social_system_class", social_system_class, SocialSystem, Bloc)
        country_class = kind_of("cell_class", cell_class, Cell, Country)
        person_class = kind_of("individual_class", individual_class, Individual, Person)
        super().__init__(
            preset=preset, rng=rng, components=components, processes=processes, **parameters
        )
        p = self.parameters
        #: Under `nash`: the largest share of its consumption that a region could have gained alone.
        self.nash_gain = 0.0
        #: The regions whose planners would not pick today's price under any mandate.
        self.unmatched: list[str] = []
        #: What the parameter `decisions` says, by year and region.
        self.given_decisions = p.given_decisions()

        # The climate and the economy, as they were observed in the first year.
        economies, countries, parties = p.start.economies, p.start.countries, p.party_names()
        names = list(dict.fromkeys(parties))
        region_of = np.array([names.index(party) for party in parties])
        prices = founding.todays_prices(p, region_of)
        if p.emissions_file:
            self.input_files["emissions_file"] = read_bytes(p.emissions_file, MAX_PUBLISHED_BYTES)
        paths = founding.yearly_paths(p, prices, self.input_files.get("emissions_file"))
        world = self.build_dynamics(len(names), {"system": region_of, "cell": countries["economy"]})
        world.drive({key: path for key, path in paths.items() if key in world.composition.fields})
        world.start(assembly.starting_values(p, prices[region_of]))
        assembly.match_the_record(world, p)

        # Regions, the blocs that each governs, and the countries of each bloc.
        self.regions = self._create(EarthRegion, names, founding.are_rich(p, region_of))
        governed_by = [self.regions[each] for each in region_of]
        self.social_systems = self._create(bloc_class, economies["name"].tolist(), governed_by)
        blocs = [self.social_systems[each] for each in countries["economy"]]
        self.cells = self._create(country_class, countries["name"].tolist(), blocs)

        # People: where they live, whom they know, and what they think.
        census, self.acquaintances = self._take_census(network)
        self._census = census
        # A first sounding, so that the `__init__` of a user's person can ask for their concern.
        world.column(("system", "friendly_share"))[:] = census.friendly_shares()
        world.fresh = False
        self.soundings = Soundings(world, self.social_systems)
        homes = [self.cells[each] for each in census.home.tolist()]
        self.individuals = self._create(person_class, homes, (census.leaning > 0).tolist())
        self.count_people()
        self.rulebook.win_over()  # a swing, since today's mandates rest on the survey
        self.soundings = Soundings(world, self.social_systems)
        self.generations = Generations(self, census.system)

        # Governments, and the dates of opinions, elections and decisions.
        default = PathFollower if p.governance == "fixed" else EarthPlanner
        own_agents = by_region("policy_agent_class", policy_agent_class, names)
        governments = self.rulebook.governments(own_agents, PriceByRule)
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
        has_co2 = ("world", "co2_ppm") in self.dynamics.composition.fields
        if has_co2 and self.dynamics.get("world", "co2_ppm") < LEAST_PPM and self.running:
            self.stop(
                f"CO2 has fallen below {LEAST_PPM} ppm, where the equations of the carbon cycle "
                "and of its forcing no longer hold.",
                failed=True,
            )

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
        return add_names(self, super().report(), [each.name for each in COUNTRY_COLUMNS])

    def notes(self) -> list[str]:
        notes = super().notes() + (self.unforeseen_notes() if self.planners else [])
        if self.parameters.emissions_file:
            notes.append(
                f"The table drove the climate from {self.start_year} on, as co2_emissions and "
                "other_forcing. The economy's own emissions are shown, but had no effect, so "
                "planners see no use in a carbon price."
            )
        if self.unmatched and not self.parameters.emissions_file:
            notes.append(
                "No mandate from 0 to 1 makes these planners pick today's price, so they start "
                f"below it: {'; '.join(self.unmatched)}."
            )
        if self.planners and self.parameters.governance == "nash":
            notes.append(
                "The most that a region could have gained by changing a plan alone is "
                f"{100 * self.nash_gain:.2g} % of its consumption."
            )
        return notes

    def _create(self, kind: Any, *arguments: Collection[Any]) -> list[Any]:
        """A user's own `__init__` may read or change the facts before it calls ours."""
        if is_built_in(kind.__init__.__module__):
            return super()._create(kind, *arguments)
        agents = [kind.__new__(kind) for _ in arguments[0]]
        for index, (agent, *row) in enumerate(zip(agents, *arguments, strict=True)):
            agent._take_facts(self, index, *row)
            agent._has_facts = True
            agent.__init__(self, index, *row)
        return agents

    def _take_census(self, network: GivenNetwork) -> tuple[Census, Acquaintances]:
        p, random = self.parameters, self.stream("individuals")
        if network is None:
            require_memory(
                p.memory_needed(), "n_individuals, mean_degree or the separate countries"
            )
            census = take_census(p, random)
            acquaintances = draw_network(p, census, self.stream)
        else:
            graph = graph_from(network, p.headcount, self.stream("network"))
            acquaintances, system, home = read_network(graph, p)
            census = census_of(p, system, home, random)
        acquaintances.attributes = {
            "country": p.start.countries["iso3"][census.home],
            "bloc": p.start.economies["name"].astype(object)[census.system],
        }
        return census, acquaintances
