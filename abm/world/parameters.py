"""The parameters of the World-Earth model: its components', and those below, which agents read.

The defaults are the published example, with every coupling off; presets change them.
"""

from functools import partial
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from abm.core.declarations import parameter
from abm.engine.parameters import as_field, parameters_of
from abm.errors import InputError
from abm.rules.parameters import RuleParameters
from abm.world.components import COMPONENTS
from abm.world.idle import idle_parameters
from abm.world.limits import check_size
from abm.world.plausibility import implausible_parameters
from abm.world.rules import RULES
from submodels.engine.component import Instrument, Parameter
from submodels.sources import COPAN, SUSCLIME

_run = partial(parameter, group="Run")
_size = partial(parameter, group="Size of the world")
_start = partial(parameter, group="The year 2000")
_climate = partial(parameter, group="Climate and damage")
_economy = partial(parameter, group="Economy")
_opinion = partial(parameter, group="Opinion")
_voting = partial(parameter, group="Elections")
_policy = partial(parameter, group="Government")
_market = partial(parameter, group="Market")

SHARE = (0, 1)
INNER_SHARE = (0.01, 0.99)

_OfComponents: Any = parameters_of(COMPONENTS)


# fmt: off
class WorldParameters(_OfComponents, RuleParameters):
    rule_kinds: ClassVar = RULES
    groups: ClassVar = (
        "Run", "Size of the world", "The year 2000", "Carbon cycle", "Climate and damage",
        "Economy", "Population", "Opinion", "Elections", "Government", "Market", "Rules")

    end_year: int = _run(
        2100, "year", "Last year of the run", "published", COPAN, bounds=(2001, 3000))
    solver_tolerance: float = _run(
        1e-8, "", "Relative error allowed in each solver step", "chosen", bounds=(1e-12, 1e-3))
    record_individuals: bool = _run(
        False, "", "Also record every individual's opinion, each year", "chosen")
    record_cells: bool = _run(
        False, "", "Also record every cell's carbon, each year", "chosen")
    record_network: bool = _run(
        False, "", "Also record who knows whom at the start", "chosen")

    n_social_systems: int = _size(
        5, "", "Number of social systems (countries or blocs)", "published", COPAN,
        bounds=(1, 250))
    n_cells: int = _size(
        100, "", "Number of patches of land", "published", COPAN, bounds=(1, 100_000))
    n_individuals: int = _size(
        1000, "", "Number of people who stand for the population's opinions", "published", COPAN,
        bounds=(1, 1_000_000))
    mean_degree: float = _size(
        150.0, "", "Acquaintances wanted per individual; small cells give fewer", "published",
        COPAN, bounds=(0, 1_000_000))
    same_cell_share: float = _size(
        0.5, "", "Share of acquaintances wanted from one's own cell", "published", COPAN,
        bounds=SHARE)
    same_system_share: float = _size(
        0.35, "", "Share of acquaintances wanted from the rest of one's social system",
        "published", COPAN, bounds=SHARE)
    social_systems_file: str = _size(
        "", "", "Table of social systems; with cells_file it replaces the random start", "chosen")
    cells_file: str = _size(
        "", "", "Table of cells; with social_systems_file it replaces the random start", "chosen")
    regions: bool = _size(
        False, "", "Group the social systems into a rich and a poor region, or as their table "
        "says; otherwise the world is one region", "chosen")
    resolution_independent: bool = _size(
        False, "", "Weight cells and social systems by their size, so that totals do not depend "
        "on their number",
        "chosen")

    landscape: Literal["random", "balanced"] = _start(
        "random", "", "Scatter all stocks at random, or give rich and poor systems fixed shares",
        "chosen")
    land_area: float = _start(
        1.5e8, "km²", "Land area of the world", "published", COPAN, bounds=(1e6, 1e9))
    initial_terrestrial_carbon: float = _start(
        2480.0, "GtC", "Carbon in vegetation and soil", "published", COPAN, bounds=(0, 25_000))
    initial_fossil_carbon: float = _start(
        1125.0, "GtC", "Fossil carbon in the ground", "published", COPAN, bounds=(0, 20_000))
    initial_population: float = _start(
        6e9, "people", "World population", "published", COPAN, bounds=(0, 1e11))
    initial_capital: float = _start(
        6e13, "$", "World capital", "published", COPAN, bounds=(0, 1e16))
    initial_knowledge: float = _start(
        1e12, "GJ", "Mean knowledge of renewables in a social system", "published", COPAN,
        bounds=(0, 1e14))
    initial_friendly_share: float = _start(
        0.3, "", "Share of people who are environmentally friendly", "published", COPAN,
        bounds=SHARE)
    initial_subsidy_chance: float = _start(
        0.25, "", "Chance that a social system starts with a subsidy", "published", COPAN,
        bounds=SHARE)
    initial_tax_chance: float = _start(
        0.2, "", "Chance that a social system starts with a tax", "published", COPAN, bounds=SHARE)
    rich_population_share: float = _start(
        0.2, "", "Rich systems' share of people, in a balanced landscape", "chosen",
        bounds=INNER_SHARE)
    rich_capital_share: float = _start(
        0.75, "", "Rich systems' share of capital, in a balanced landscape", "chosen",
        bounds=INNER_SHARE)
    rich_land_share: float = _start(
        0.45, "", "Rich systems' share of land, vegetation and fossils, in a balanced landscape",
        "chosen", bounds=INNER_SHARE)

    temperature: Literal["linear", "lagged"] = _climate(
        "linear", "", "Warming is linear in CO2 and immediate, or logarithmic and lagged", "chosen")
    damage: Literal["none", "depreciation", "maladaptation", "quadratic"] = _climate(
        "depreciation", "", "How warming harms the economy", "chosen")
    rich_vulnerability: float = _climate(
        1.0, "", "Factor on climate damage in a rich region", "chosen", bounds=(0, 10))
    poor_vulnerability: float = _climate(
        1.0, "", "Factor on climate damage in a poor region, or in a world of one region",
        "chosen", bounds=(0, 10))

    biomass_productivity: float = _economy(
        3e5, "(GJ/yr)⁵/(GtC $ people)²", "Productivity of the biomass sector", "published", COPAN,
        bounds=(0, 1e9))
    fossil_productivity: float = _economy(
        5e6, "(GJ/yr)⁵/(GtC $ people)²", "Productivity of the fossil sector", "published", COPAN,
        bounds=(0, 1e10))
    renewable_productivity: float = _economy(
        7e-18, "(GJ/yr)⁵/(GJ $ people)²", "Mean productivity of a cell's renewables", "published",
        COPAN, bounds=(0, 1e-12))

    awareness_rate: float = _opinion(
        1.0, "1/yr", "How often an event makes people look at their surroundings", "published",
        COPAN, bounds=(0, 365))
    awareness_fraction: float = _opinion(
        0.1, "", "Share of people who then reconsider", "published", COPAN, bounds=SHARE)
    alarming_density: float = _opinion(
        1e-4, "GtC/km²", "Vegetation well below this turns people friendly", "published", COPAN,
        bounds=(1e-7, 1e-2))
    reassuring_density: float = _opinion(
        2e-4, "GtC/km²", "Vegetation well above this turns people indifferent", "published",
        COPAN, bounds=(1e-7, 1e-2))
    learning_rate: float = _opinion(
        1.0, "1/yr", "How often a public debate makes people compare opinions", "published",
        COPAN, bounds=(0, 365))
    learning_fraction: float = _opinion(
        0.1, "", "Share of people who then talk to an acquaintance", "published", COPAN,
        bounds=SHARE)
    imitation_threshold: float = _opinion(
        1.0, "", "Ratio of vegetation at which an acquaintance convinces half the time",
        "published", COPAN, bounds=(0.01, 100))
    imitation_slope: float = _opinion(
        1.0, "", "How sharply imitation responds to that ratio", "published", COPAN,
        bounds=(0, 100))
    warming_persuasion: float = _opinion(
        0.0, "1/K", "How much each degree of warming helps the friendly side of a debate",
        "chosen", bounds=(0, 5))

    voting: bool = _voting(
        True, "", "Hold elections", "published", COPAN)
    election_term: float = _voting(
        4.0, "yr", "Time between elections", "published", COPAN, bounds=(0.25, 100))
    subsidy_introduce_threshold: float = _voting(
        1 / 2, "", "Friendly share to exceed for a new subsidy", "published", COPAN, bounds=SHARE)
    subsidy_keep_threshold: float = _voting(
        1 / 3, "", "Friendly share to exceed for a subsidy to stay", "published", COPAN,
        bounds=SHARE)
    tax_introduce_threshold: float = _voting(
        2 / 3, "", "Friendly share to exceed for a new tax", "published", COPAN, bounds=SHARE)
    tax_keep_threshold: float = _voting(
        1 / 2, "", "Friendly share to exceed for a tax to stay", "published", COPAN, bounds=SHARE)
    ban_introduce_threshold: float = _voting(
        3 / 4, "", "Friendly share to exceed for a new fossil ban; 1 rules it out", "published",
        COPAN, bounds=SHARE)
    ban_keep_threshold: float = _voting(
        2 / 3, "", "Friendly share to exceed for a fossil ban to stay", "published", COPAN,
        bounds=SHARE)

    governance: Literal["fixed", "nash", "cooperative"] = _policy(
        "fixed", "", "Governments keep the levels given, plan for their own region, or plan "
        "for the whole world", "chosen")
    mandate: bool = _policy(
        True, "", "Tax and subsidy apply only in social systems that voted for them", "published",
        COPAN)
    horizon: float = _policy(
        40.0, "yr", "How far planners look ahead", "published", SUSCLIME, bounds=(1, 200))
    planning_interval: int = _policy(
        5, "yr", "Time between government decisions", "published", SUSCLIME, bounds=(1, 100))
    rich_welfare_weight: float = _policy(
        1.0, "", "Weight of a rich region's person, against a poor one's, in cooperation",
        "chosen", bounds=(0, 100))

    market: bool = _market(
        False, "", "Goods may go unsold, and producers may lay workers off", "chosen")
    shock_year: int = _market(
        2030, "year", "When demand falls", "chosen", bounds=(2000, 3000))
    shock_size: float = _market(
        0.0, "", "Share of demand lost in the shock; needs the market", "chosen", bounds=SHARE)

    @classmethod
    def for_instrument(cls, instrument: Instrument) -> dict[str, tuple[Any, Any]]:
        name, bounds = instrument.name, (instrument.low, instrument.high)
        implied = (
            (f"{name}_level", instrument.low, f"Level of {name} under fixed governance"),
            (f"max_{name}", instrument.high, f"Highest {name} that a planner considers"),
        )
        return {
            key: as_field(Parameter(key, value, instrument.unit, text, bounds=bounds), "Government")
            for key, value, text in implied
        }

    def idle(self) -> dict[str, str]:
        read = self.read_by_own()
        of_agents = {name: need for name, need in idle_parameters(self).items() if name not in read}
        return of_agents | dict(super().idle())

    def cautions(self) -> list[str]:
        found = implausible_parameters(self)
        if self.shock_size > 0 and self.layoff_rate >= self.rehiring_rate:
            found.append("With layoff_rate at or above rehiring_rate, the slump feeds on itself "
                         "and can end the economy.")
        if self.adaptation_level > 0 and self.damage != "quadratic" and not self.own:
            found.append("adaptation_level is spent, but prevents only damage=quadratic.")
        return found

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        if bool(self.cells_file) != bool(self.social_systems_file):
            raise InputError("Give both social_systems_file and cells_file, or neither.")
        if self.same_cell_share + self.same_system_share > 1 + 1e-12:
            raise InputError(
                f"same_cell_share ({self.same_cell_share:g}) and same_system_share "
                f"({self.same_system_share:g}) must add up to at most 1."
            )
        if self.shock_size > 0 and not self.market:
            raise InputError(f"shock_size is {self.shock_size:g}, which needs market=true.")
        self.typed_rules()
        if not self.cells_file:
            self.ruled_regions(("rich", "poor") if self.regions else ("world",))
            check_size(self, self.n_social_systems, self.n_cells, 1 + self.regions)
        return self
# fmt: on
