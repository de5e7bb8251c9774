"""The parameters of the World-Earth model.

The defaults are the published example, with every coupling off; presets change them.
"""

from functools import partial
from typing import Literal, Self

from pydantic import model_validator

from abm.core.declarations import Parameters, parameter
from abm.core.errors import InputError
from abm.world.idle import idle_parameters
from abm.world.limits import check_size

COPAN = "Heitzig et al. 2017"
COPAN_CODE = "pycopancore 0.52"
SUSCLIME = "Roorda 2008"
BAHAMA = "Bahn 2011"
MADIAMS = "form from Kovalevsky and Hasselmann 2013"

_run = partial(parameter, group="Run")
_size = partial(parameter, group="Size of the world")
_start = partial(parameter, group="The year 2000")
_carbon = partial(parameter, group="Carbon cycle")
_climate = partial(parameter, group="Climate and damage")
_economy = partial(parameter, group="Economy")
_people = partial(parameter, group="Population")
_opinion = partial(parameter, group="Opinion")
_voting = partial(parameter, group="Elections")
_policy = partial(parameter, group="Government")
_market = partial(parameter, group="Market")

SHARE = (0, 1)
INNER_SHARE = (0.01, 0.99)


# fmt: off
class WorldParameters(Parameters):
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
    initial_atmospheric_carbon: float = _start(
        830.0, "GtC", "Carbon in the air", "published", COPAN, bounds=(1, 10_000))
    initial_ocean_carbon: float = _start(
        1065.0, "GtC", "Carbon in the upper ocean", "published", COPAN, bounds=(0, 50_000))
    initial_terrestrial_carbon: float = _start(
        2480.0, "GtC", "Carbon in vegetation and soil", "published", COPAN, bounds=(0, 25_000))
    initial_fossil_carbon: float = _start(
        1125.0, "GtC", "Fossil carbon in the ground", "published", COPAN, bounds=(0, 20_000))
    initial_warming: float = _start(
        0.8, "K", "Warming so far, if the temperature is lagged", "chosen", bounds=(-2, 5))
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

    ocean_diffusion_rate: float = _carbon(
        0.016, "1/yr", "Speed of exchange between air and upper ocean", "published", COPAN_CODE,
        bounds=(0, 1))
    ocean_solubility: float = _carbon(
        1.5, "", "Ocean carbon per atmospheric carbon, at rest", "published", COPAN_CODE,
        bounds=(0, 20))
    photosynthesis_rate: float = _carbon(
        34.0, "km/(yr √GtC)", "Strength of photosynthesis", "published", COPAN_CODE,
        bounds=(0, 200))
    photosynthesis_sensitivity: float = _carbon(
        1.1e6, "km³/(yr GtC^1.5)", "How much heat weakens photosynthesis", "published",
        COPAN_CODE, bounds=(0, 1e7))
    vegetation_capacity: float = _carbon(
        25_000 / 1.5e8, "GtC/km²", "Most carbon that land can carry", "published", COPAN,
        bounds=(1e-6, 1e-2))
    respiration_rate: float = _carbon(
        0.0298, "1/yr", "Share of land carbon that returns to the air, before heat", "published",
        COPAN_CODE, bounds=(0, 1))
    respiration_sensitivity: float = _carbon(
        3200.0, "km²/(yr GtC)", "How much heat speeds up respiration", "published", COPAN_CODE,
        bounds=(0, 1e5))

    temperature: Literal["linear", "lagged"] = _climate(
        "linear", "", "Warming is linear in CO2 and immediate, or logarithmic and lagged", "chosen")
    preindustrial_carbon: float = _climate(
        589.0, "GtC", "Carbon in the air at zero warming", "published", COPAN_CODE,
        bounds=(300, 1000))
    warming_per_carbon: float = _climate(
        0.0015, "K/GtC", "Slope of the linear temperature", "published", COPAN, bounds=(0, 0.01))
    climate_sensitivity: float = _climate(
        3.0, "K", "Final warming per doubling of CO2, if the temperature is lagged", "published",
        SUSCLIME, bounds=(0, 10))
    warming_response_rate: float = _climate(
        0.05, "1/yr", "How fast the lagged temperature follows CO2", "published", SUSCLIME,
        bounds=(0, 1))
    damage: Literal["none", "depreciation", "maladaptation", "quadratic"] = _climate(
        "depreciation", "", "How warming harms the economy", "chosen")
    depreciation_sensitivity: float = _climate(
        0.05, "1/(yr K)", "Extra loss of capital per degree, for damage by depreciation",
        "published", COPAN, bounds=(0, 0.5))
    maladaptation_loss: float = _climate(
        0.05, "1/K", "Output and lifetime lost per degree not adapted to, for maladaptation",
        "published", SUSCLIME, bounds=(0, 1))
    adaptation_time: float = _climate(
        30.0, "yr", "Time to get used to a new climate: three lifetimes of capital",
        "reconstructed", SUSCLIME, bounds=(1, 500))
    damage_threshold: float = _climate(
        660.0, "GtC", "Carbon in the air at which quadratic damage starts; mean of two regions",
        "reconstructed", BAHAMA, bounds=(300, 1500))
    catastrophe_carbon: float = _climate(
        3510.0, "GtC", "Carbon in the air at which quadratic damage takes all output",
        "reconstructed", BAHAMA, bounds=(1600, 20_000))
    rich_vulnerability: float = _climate(
        1.0, "", "Factor on climate damage in a rich region", "chosen", bounds=(0, 10))
    poor_vulnerability: float = _climate(
        1.0, "", "Factor on climate damage in a poor region, or in a world of one region",
        "chosen", bounds=(0, 10))
    rich_adaptation_effectiveness: float = _climate(
        0.32, "", "Most of the quadratic damage that a rich region can prevent", "reconstructed",
        BAHAMA, bounds=SHARE)
    poor_adaptation_effectiveness: float = _climate(
        0.42, "", "Most of the quadratic damage that a poor region can prevent", "reconstructed",
        BAHAMA, bounds=SHARE)
    adaptation_ceiling: float = _climate(
        6e11, "$", "Adaptation capital the world can use at the damage threshold, shared by land",
        "reconstructed", BAHAMA, bounds=(1e9, 1e15))
    adaptation_ceiling_exponent: float = _climate(
        4.44, "", "How steeply that ceiling rises with carbon in the air", "reconstructed", BAHAMA,
        bounds=(0, 10))

    biomass_productivity: float = _economy(
        3e5, "(GJ/yr)⁵/(GtC $ people)²", "Productivity of the biomass sector", "published", COPAN,
        bounds=(0, 1e9))
    fossil_productivity: float = _economy(
        5e6, "(GJ/yr)⁵/(GtC $ people)²", "Productivity of the fossil sector", "published", COPAN,
        bounds=(0, 1e10))
    renewable_productivity: float = _economy(
        7e-18, "(GJ/yr)⁵/(GJ $ people)²", "Mean productivity of a cell's renewables", "published",
        COPAN, bounds=(0, 1e-12))
    energy_value: float = _economy(
        147.0, "$/GJ", "Output per unit of energy in 2000", "published", COPAN, bounds=(1, 1000))
    productivity_growth: float = _economy(
        0.0, "1/yr", "Yearly rise in the output of given capital, labour and resources", "chosen",
        bounds=(0, 0.05))
    energy_intensity_decline: float = _economy(
        0.0, "1/yr", "Yearly fall in the energy needed per unit of output", "chosen",
        bounds=(0, 0.05))
    fossil_energy_density: float = _economy(
        47e9, "GJ/GtC", "Energy in fossil carbon", "published", COPAN, bounds=(1e9, 1e12))
    biomass_energy_density: float = _economy(
        40e9, "GJ/GtC", "Energy in biomass", "published", COPAN, bounds=(1e9, 1e12))
    costly_prices: bool = _economy(
        False, "", "Taxes and subsidies move capital and labour, and so cost present output",
        "chosen")
    savings_rate: float = _economy(
        0.244, "", "Share of output invested", "published", COPAN, bounds=(0, 0.9))
    depreciation_rate: float = _economy(
        0.1, "1/yr", "Share of capital that wears out each year", "published", COPAN_CODE,
        bounds=(0, 1))
    knowledge_exponent: float = _economy(
        2.0, "", "How much knowledge helps renewables: a doubling cuts their cost by 24 % at 2, "
        "and by 13 % at 1", "published", COPAN_CODE, bounds=(0, 2))
    knowledge_spillover: float = _economy(
        0.1, "", "Share of others' experience with renewables that a system learns from",
        "published", COPAN, bounds=SHARE)
    knowledge_depreciation_rate: float = _economy(
        0.02, "1/yr", "Share of knowledge forgotten each year", "published", COPAN, bounds=(0, 1))

    nature_weight: float = _people(
        6 / 11, "$ km²/(person yr GtC)", "Worth of vegetation in wellbeing", "published",
        COPAN_CODE, bounds=(0, 1e10))
    min_fertility: float = _people(
        0.008, "1/yr", "Births per person among the very poor and the very rich", "published",
        COPAN, bounds=(0, 0.1))
    max_fertility: float = _people(
        0.05, "1/yr", "Births per person at peak_fertility_wellbeing", "published", COPAN,
        bounds=(0, 0.1))
    peak_fertility_wellbeing: float = _people(
        2000.0, "$/(person yr)", "Wellbeing near which fertility peaks", "published", COPAN_CODE,
        bounds=(10, 1e5))
    fertility_decay: float = _people(
        0.5, "", "How steeply fertility falls as people grow rich", "published", COPAN,
        bounds=(0, 5))
    mortality_rate: float = _people(
        0.02, "1/yr", "Deaths per person at peak_fertility_wellbeing", "published", COPAN,
        bounds=(0, 1))
    mortality_decay: float = _people(
        1 / 12, "", "How steeply mortality falls as people grow rich", "published", COPAN,
        bounds=(0, 0.25))
    mortality_sensitivity: float = _people(
        5e-5, "1/(yr K)", "Extra deaths per person and degree", "published", COPAN,
        bounds=(0, 0.1))
    crowding_mortality: float = _people(
        0.0, "√$ km²/(person yr)", "Extra deaths from competition for space", "published", COPAN,
        bounds=(0, 1e4))
    migration_rate: float = _people(
        1.6e-12, "1/(person yr)", "Strength of migration", "published", COPAN, bounds=(0, 1e-9))
    migration_threshold: float = _people(
        3.0, "", "Ratio of wellbeing at which migration is half its most", "published", COPAN,
        bounds=(0.1, 100))
    migration_slope: float = _people(
        1.0, "", "How sharply migration responds to that ratio", "published", COPAN,
        bounds=(0, 100))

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
    max_protected_share: float = _opinion(
        0.9, "", "Share of the initial vegetation protected if everyone is friendly", "published",
        COPAN, bounds=SHARE)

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
    tax_level: float = _policy(
        3.5e11, "$/GtC", "Emissions tax under fixed governance; 3.67e11 is 100 $ per tonne of CO2",
        "published", COPAN_CODE, bounds=(0, 1e13))
    subsidy_level: float = _policy(
        50.0, "$/GJ", "Subsidy for renewables under fixed governance", "published", COPAN,
        bounds=(0, 1000))
    adaptation_level: float = _policy(
        0.0, "", "Share of output spent on adaptation under fixed governance", "chosen",
        bounds=(0, 0.1))
    max_tax: float = _policy(
        1.5e12, "$/GtC", "Highest tax that a planner considers", "chosen", bounds=(0, 1e13))
    max_subsidy: float = _policy(
        50.0, "$/GJ", "Highest subsidy that a planner considers", "chosen", bounds=(0, 1000))
    max_adaptation: float = _policy(
        0.01, "", "Highest share of output that a planner considers for adaptation", "chosen",
        bounds=(0, 0.1))
    horizon: float = _policy(
        40.0, "yr", "How far planners look ahead", "published", SUSCLIME, bounds=(1, 200))
    planning_interval: int = _policy(
        5, "yr", "Time between government decisions", "published", SUSCLIME, bounds=(1, 100))
    discount_rate: float = _policy(
        0.015, "1/yr", "How much less planners care about each further year", "published",
        "DICE-2007", bounds=(0, 0.2))
    rich_welfare_weight: float = _policy(
        1.0, "", "Weight of a rich region's person, against a poor one's, in cooperation",
        "chosen", bounds=(0, 100))

    market: bool = _market(
        False, "", "Goods may go unsold, and producers may lay workers off", "chosen")
    shock_year: int = _market(
        2030, "year", "When demand falls", "chosen", bounds=(2000, 3000))
    shock_size: float = _market(
        0.0, "", "Share of demand lost in the shock; needs the market", "chosen", bounds=SHARE)
    shock_duration: float = _market(
        3.0, "yr", "Time in which two thirds of the lost demand return", "chosen",
        bounds=(0.25, 100))
    layoff_rate: float = _market(
        1.0, "1/yr", "How fast producers shed workers when sales fall", "chosen", MADIAMS,
        bounds=(0, 5))
    rehiring_rate: float = _market(
        1.4, "1/yr", "How fast the jobless find work; below layoff_rate a slump deepens for good",
        "chosen", bounds=(0, 5))
    producer_adjustment_rate: float = _market(
        0.2, "1/yr", "How fast producers match the goods they make to sales", "chosen", MADIAMS,
        bounds=(0, 5))

    def idle(self) -> dict[str, str]:
        return idle_parameters(self)

    def cautions(self) -> list[str]:
        found = []
        if self.shock_size > 0 and self.layoff_rate >= self.rehiring_rate:
            found.append("With layoff_rate at or above rehiring_rate, the slump feeds on itself "
                         "and can end the economy.")
        if self.adaptation_level > 0 and self.damage != "quadratic":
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
        if not self.cells_file:
            check_size(self, self.n_social_systems, self.n_cells)
        return self
# fmt: on
