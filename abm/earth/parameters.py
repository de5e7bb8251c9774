"""The parameters of Earth: its components', and those below, which agents read."""

from collections.abc import Iterable
from functools import partial
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from abm.core.declarations import parameter
from abm.core.idle import Need
from abm.earth.components import COMPONENTS
from abm.earth.decisions import Decisions, read_decisions
from abm.earth.names import country_codes, region_names
from abm.earth.parties import party_of_each, start_of
from abm.earth.paths import POLICY_YEAR, Knots, path_cautions, read_all, read_paths
from abm.earth.rules import RULES, unheeded
from abm.earth.start import Start, start_years
from abm.engine.composition import Catalogue
from abm.engine.parameters import parameters_of
from abm.errors import InputError
from abm.rules.parameters import RuleParameters
from abm.society.limits import MAX_OPINION_UPDATES, MAX_RECORDED_ROWS, memory_needed, refuse_above
from submodels.engine.component import Instrument
from submodels.sources import COPAN, SUSCLIME

_run = partial(parameter, group="Run")
_size = partial(parameter, group="Countries and governments")
_path = partial(parameter, group="Policies")
_plan = partial(parameter, group="Planners")
_opinion = partial(parameter, group="Opinion")
_voting = partial(parameter, group="Elections")

SHARE = (0, 1)
N_BLOCS = 12
#: About 5 GB, and a quarter of an hour.
MAX_LINKS, MAX_PLANNING_WORK = 40_000_000, 1_000_000_000
_HALF_GAP = f"half the gap between the two thresholds of a tax in {COPAN}"
#: Paths of the world, and the settings that follow them.
WORLD_PATHS = {"club_price": "minimum_price", "border_levy": "levy"}

_OfComponents: Any = parameters_of(COMPONENTS)


def _path_of(instrument: Instrument, meaning: str = "") -> Any:
    bounds = (instrument.low, instrument.high)
    return _path("", instrument.unit, meaning or instrument.meaning, "chosen", bounds=bounds)


_INSTRUMENTS = {each.name: each for part in COMPONENTS for each in part.instruments}


# fmt: off
class EarthParameters(_OfComponents, RuleParameters):
    rule_kinds: ClassVar = RULES
    groups: ClassVar = (
        "Run", "Countries and governments", "Policies", "Planners", "Opinion", "Elections",
        "Warming", "Carbon cycle", "Other forcing", "Damage and adaptation", "Growth", "Rules")

    start_year: int = _run(
        2023, "year", f"Year of the observed start, one of {start_years()}; the earlier ones are "
        "for hindcasts", "chosen", bounds=(start_years()[0], start_years()[-1]))
    end_year: int = _run(
        2100, "year", "Last year of the run", "chosen", bounds=(start_years()[0] + 1, 2300))
    emissions_file: str = _run(
        "", "", "Table of year, co2 (Gt CO2/yr) and optionally other_forcing (W/m²), or in the "
        "IAMC's format, that drives the climate in place of the economy", "chosen")
    emissions_scenario: str = _run(
        "", "", "Which scenario to take, if emissions_file has several", "chosen")
    solver_tolerance: float = _run(
        1e-7, "", "Relative error allowed in each solver step", "chosen", bounds=(1e-12, 1e-3))
    record_individuals: bool = _run(
        False, "", "Also record every individual, each year", "chosen")
    record_cells: bool = _run(
        False, "", "Also record every country, each year", "chosen")
    record_network: bool = _run(
        False, "", "Also record who knows whom at the start", "chosen")

    separate: tuple[str, ...] = _size(
        (), "", "Countries, by name or ISO code, that each get an economy and a government of "
        "their own", "chosen")
    parties: Literal["12", "6", "3", "1"] = _size(
        "12", "", "Number of governments that the twelve blocs share", "chosen")
    n_individuals: int = _size(
        1200, "", "Individuals in the twelve blocs, a twelfth in each; a separated country gets "
        "as many as a bloc", "chosen", bounds=(10 * N_BLOCS, 120_000))

    governance: Literal["voters", "fixed", "nash", "cooperative"] = _path(
        "voters", "", "Planners weigh the rest of the world as their voters say, not at all (nash) "
        "or fully (cooperative); or governments follow the paths given (fixed)", "chosen")
    carbon_price: float | str = _path_of(
        _INSTRUMENTS["carbon_price"], "Carbon price under fixed governance; empty for today's")
    clean_subsidy: float | str = _path_of(
        _INSTRUMENTS["clean_subsidy"],
        "Cost of new clean energy that is paid for, under fixed governance")
    adaptation: float | str = _path_of(
        _INSTRUMENTS["adaptation"], "Output spent on adaptation, under fixed governance")
    dividend: float | str = _path_of(_INSTRUMENTS["dividend"])
    forest_protection: float | str = _path_of(_INSTRUMENTS["forest_protection"])
    climate_fund: float | str = _path_of(_INSTRUMENTS["climate_fund"])
    outreach: float | str = _path_of(_INSTRUMENTS["outreach"])
    club_price: float | str = _path(
        "", "$/t CO2", "Least carbon price in the club; empty for no club", "chosen",
        bounds=(0, 1000))
    border_levy: float | str = _path(
        "", "share", "The club's levy on goods from outsiders", "chosen", bounds=(0, 0.5))
    club_member: float | str = _path_of(
        _INSTRUMENTS["club_member"],
        "1 for who founds the club; empty for all. Planners then stay or leave as it suits them")
    decisions: str = _path(
        "", "", "Decisions that nobody knows before their year, such as China 2025: "
        "carbon_price=100, dividend=1; China 2040: planner", "chosen")

    horizon: float = _plan(
        100.0, "yr", "How far planners look ahead", "chosen", bounds=(10, 200))
    planning_interval: int = _plan(
        5, "yr", "Time between government decisions", "published", SUSCLIME, bounds=(1, 25))
    discount_rate: float = _plan(
        0.015, "1/yr", "How much less planners care about each further year", "published",
        "DICE-2007", bounds=(0, 0.1))
    price_growth: float = _plan(
        0.025, "1/yr", "Yearly rise of the carbon price in a planner's plans", "chosen",
        bounds=(0, 0.04))
    solidarity: float = _plan(
        0.0, "", "At 0 a planner counts each dollar lost abroad alike; at 1 it counts a loss by "
        "the share of the loser's income", "chosen", bounds=SHARE)
    walkout: str = _plan(
        "", "", "Governments that stop caring for the rest of the world, separated by semicolons",
        "chosen")
    walkout_year: int = _plan(
        2035, "year", "When they do", "chosen", bounds=(POLICY_YEAR - 1, 2300))

    awareness_rate: float = _opinion(
        1.0, "1/yr", "How often an event makes people weigh heat against cost", "published", COPAN,
        bounds=(0, 52))
    awareness_fraction: float = _opinion(
        0.1, "", "Share of people who then reconsider", "published", COPAN, bounds=SHARE)
    warming_persuasion: float = _opinion(
        1.5, "1/K", "Concern added by each degree above the climate that a person grew up with",
        "chosen", bounds=(0, 10))
    bill_weight: float = _opinion(
        50.0, "", "Concern lost if policy took all of a person's income; 1 % takes a hundredth",
        "chosen", bounds=(0, 300))
    conformity: float = _opinion(
        2.0, "", "Concern added if everyone, and not nobody, is believed to be friendly",
        "chosen", bounds=(0, 4))
    income_spread: float = _opinion(
        0.75, "", "Standard deviation of log income in a country; 0.75 is a Gini of 0.4", "chosen",
        bounds=(0, 1.5))
    footprint_elasticity: float = _opinion(
        0.7, "", "Per cent more CO2 for each per cent more income, within a bloc", "chosen",
        bounds=(0.3, 1.2))
    learning_rate: float = _opinion(
        1.0, "1/yr", "How often a public debate makes people compare opinions", "published", COPAN,
        bounds=(0, 52))
    learning_fraction: float = _opinion(
        0.1, "", "Share of people who then talk to an acquaintance", "published", COPAN,
        bounds=SHARE)
    imitation_chance: float = _opinion(
        0.25, "", "Chance of being won over by an acquaintance who disagrees", "chosen",
        bounds=SHARE)
    mean_degree: float = _opinion(
        10.0, "", "Acquaintances per individual", "chosen", bounds=(0, 100))
    abroad_share: float = _opinion(
        0.05, "", "Share of acquaintances in other social systems", "chosen", bounds=SHARE)
    homophily: float = _opinion(
        0.4, "", "How much rarer links are between people who disagree at the start", "chosen",
        bounds=(0, 0.9))

    voting: bool = _voting(
        True, "", "Hold elections; without them each mandate stays as it starts", "chosen")
    election_term: float = _voting(
        4.0, "yr", "Time between elections", "published", COPAN, bounds=(1, 50))
    introduce_margin: float = _voting(
        1 / 12, "", "Support beyond what a mandate rests on that it takes to strengthen it",
        "reconstructed", _HALF_GAP, bounds=(0, 0.5))
    keep_margin: float = _voting(
        1 / 12, "", "Support that can be lost before a mandate weakens",
        "reconstructed", _HALF_GAP, bounds=(0, 0.5))
    mandate_span: float = _voting(
        0.25, "", "Swing of support between no mandate and a full one", "chosen", bounds=(0.05, 1))
    initial_mandates: Literal["today", "none", "full"] = _voting(
        "today", "", "Mandates start where planners pick today's prices, at 0, or at 1", "chosen")
    # fmt: on

    @model_validator(mode="before")
    @classmethod
    def _with_codes(cls, values: Any) -> Any:
        """Countries are kept as ISO codes, however they were named."""
        names = values.get("separate")
        if names and isinstance(names, tuple | list) and all(isinstance(e, str) for e in names):
            return values | {"separate": country_codes(names)}
        return values

    def has_value(self, name: str, value: Any) -> bool:
        if name != "separate":
            return super().has_value(name, value)
        try:
            return self.check({name: value}).separate == self.separate
        except InputError:
            return False

    @property
    def headcount(self) -> int:
        """The number of individuals that are drawn."""
        return round(self.n_individuals / N_BLOCS) * len(self.start.economies["name"])

    def memory_needed(self) -> float:
        people, years = self.headcount, self.end_year - self.start_year
        rows = people * years * self.record_individuals
        return memory_needed(self, people, people * self.mean_degree / 2, rows)

    @property
    def driver(self) -> str:
        return "file" if self.emissions_file else "economy"

    @property
    def start(self) -> Start:
        return start_of(self.start_year, self.separate)

    def party_names(self) -> list[str]:
        """The government of each economy."""
        return party_of_each(self.start, self.parties, len(self.separate))

    def paths(self) -> dict[str, list[Knots]]:
        regions = list(dict.fromkeys(self.party_names()))
        return read_all(self.declarations(), self, regions, list(WORLD_PATHS))

    def given_decisions(self) -> Decisions:
        regions = list(dict.fromkeys(self.party_names()))
        found = read_decisions(self.decisions, regions, self.instruments(), self.planning_interval)
        if self.club_price == "" and any(e and e.get("club_member") for e in found.values()):
            raise InputError("decisions has a club_member, but there is no club_price.")
        if self.governance == "fixed" and None in found.values():
            raise InputError("decisions hands over to a planner, but governance=fixed has none.")
        return found

    def walking_out(self) -> list[str]:
        return region_names("walkout", self.walkout, self.party_names())

    def ruled_regions(self, regions: Iterable[str]) -> list[str]:
        regions = list(dict.fromkeys(regions))
        return region_names("rule_region", self.rule_region, regions) or regions

    @classmethod
    def for_instrument(cls, instrument: Instrument) -> dict[str, tuple[Any, Any]]:
        return {instrument.name: (float | str, _path_of(instrument))}

    def idle(self) -> dict[str, str]:
        planned, instruments = self.governance != "fixed", self.instruments()
        elected = self.governance in ("voters", "fixed")
        acts = self.end_year >= POLICY_YEAR
        paths = " ".join(name for name, each in self.declarations().items() if each.kind == "path")
        others_planned = [e.name for e in instruments if e.planned and e.name != "carbon_price"]
        awareness = "warming_persuasion bill_weight conformity outreach dividend"
        margins = "election_term introduce_margin keep_margin mandate_span"
        planning = "horizon discount_rate price_growth solidarity"
        has_planners = planned and not self.rules_everywhere("policy_rule")
        adapts = has_planners or "adaptation" in self.decisions or self._is_ever_set("adaptation")
        decides = planned or self.policy_rule or self.decisions
        has_policy = decides or self.own or any(getattr(self, name) != "" for name in paths.split())
        has_formula = self.awareness_rule or self.imitation_rule
        talks = self.learning_rate and self.learning_fraction
        needs = (
            ("an emissions_file", self.emissions_file, "emissions_scenario"),
            (
                "some adaptation, by its path or by planners",
                adapts or self.own,
                "adaptation_effectiveness adaptation_scale adaptation_wear",
            ),
            ("planners, a policy_rule or decisions", decides, "planning_interval"),
            (
                "a policy beyond today's",
                has_policy,
                "practice_lag footprint_elasticity bill_weight"
                + " income_spread" * (not has_formula and not self.record_individuals),
            ),
            (
                "people who talk, or record_network=true",
                talks or has_formula or self.record_network,
                "mean_degree abroad_share homophily",
            ),
            ("more than one government", self.parties != "1" or self.separate, "solidarity"),
            ("no emissions_file", not self.emissions_file, "solidarity"),
            ("governance=fixed", not planned, "carbon_price"),
            ("governance=fixed", not planned or self.policy_rule, " ".join(others_planned)),
            (
                "an empty policy_rule",
                not self.rules_everywhere("policy_rule"),
                f"carbon_price {planning}",
            ),
            ("a club_price", self.club_price != "", "border_levy club_member"),
            (f"an end_year from {POLICY_YEAR} on", acts, f"{paths} policy_rule {planning}"),
            (f"an end_year from {POLICY_YEAR} on", acts, "planning_interval"),
            ("planners, not governance=fixed", planned, "horizon discount_rate price_growth"),
            ("a walkout", self.walkout, "walkout_year"),
            ("an end_year after walkout_year", self.walkout_year < self.end_year, "walkout"),
            (
                "governance=voters or cooperative",
                self.governance in ("voters", "cooperative"),
                "solidarity" + " walkout walkout_year" * (self.club_price == ""),
            ),
            ("an awareness_fraction above 0", self.awareness_fraction, awareness),
            ("an awareness_rate above 0", self.awareness_rate, f"awareness_fraction {awareness}"),
            ("a learning_fraction above 0", self.learning_fraction, "imitation_chance"),
            ("a learning_rate above 0", self.learning_rate, "learning_fraction imitation_chance"),
            ("voting=true", self.voting, margins),
            ("governance=voters", elected, f"voting initial_mandates election_rule {margins}"),
        )
        read = self.read_by_own()
        idle = self.with_rules([Need(words, bool(met), names) for words, met, names in needs])
        unread = {name: need for name, need in idle.items() if name not in read}
        return unread | dict(super().idle())

    def _is_ever_set(self, path: str) -> bool:
        knots = read_paths(self.declarations()[path], getattr(self, path), self.party_names())
        return any(level for each in knots for _, level in each)

    def instruments(self) -> list[Instrument]:
        return [each for component in self.in_use() for each in component.instruments]

    def cautions(self) -> list[str]:
        found = unheeded(self)
        for name, declared in self.declarations().items():
            if declared.kind == "path" and ":" in str(given := getattr(self, name)):
                found += path_cautions(declared, given, self.party_names())
        if isinstance(self.carbon_price, float) and 0 < self.carbon_price < 1:
            found.append(f"carbon_price is {self.carbon_price:g} $ per tonne: next to nothing.")
        if any(year >= self.end_year for year, _ in self.given_decisions()):
            found.append(f"decisions from the end_year on, {self.end_year}, have no effect.")
        if self.n_individuals % N_BLOCS:
            size = round(self.n_individuals / N_BLOCS)
            found.append(f"n_individuals is no multiple of {N_BLOCS}: each bloc gets {size}.")
        return found

    @model_validator(mode="after")
    def _fit_together(self) -> Self:
        if self.end_year <= self.start_year:
            raise InputError(
                f"end_year is {self.end_year}, but must be after start_year, {self.start_year}."
            )
        self.paths()
        self.walking_out()
        self.typed_rules()
        self.ruled_regions(self.party_names())
        self.given_decisions()
        years = self.end_year - self.start_year
        people = self.n_individuals * len(self.party_names()) // N_BLOCS
        updates = people * years * (self.awareness_rate + self.learning_rate)
        fewer = "n_individuals, the separated countries or end_year"
        refuse_above(1_000_000, people, "individuals", "n_individuals or the separated countries")
        refuse_above(MAX_OPINION_UPDATES, updates, "chances to change an opinion", fewer)
        refuse_above(MAX_RECORDED_ROWS, people * years * self.record_individuals, "rows", fewer)
        links = people * self.mean_degree / 2
        refuse_above(MAX_LINKS, links, "links", "n_individuals, mean_degree or separate")
        if self.governance == "nash":  # each reply is checked on the whole world; others are cheap
            rounds = (self.end_year - POLICY_YEAR) / self.planning_interval
            refuse_above(
                MAX_PLANNING_WORK,
                rounds * self.horizon * len(set(self.party_names())) * len(self.party_names()),
                "units of planning (rounds × horizon × governments × economies)",
                "horizon, end_year or the separated countries, or raise planning_interval",
            )
        return self


CATALOGUE = Catalogue("earth", EarthParameters)
