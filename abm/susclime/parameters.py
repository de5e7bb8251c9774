"""SUSCLIME's parameters. Sources are sections, equations and notes of Roorda (2008)."""

from itertools import pairwise
from typing import Any, Literal, Self

from pydantic import model_validator

from abm.core.declarations import Parameters, Provenance, parameter, value_text
from abm.errors import InputError
from abm.susclime.idle import idle_parameters
from submodels.susclime.curves import CAPITAL_POINTS, SHORTAGE_POINTS, WELFARE_POINTS

NO_CEILING = 1e12
_PRODUCTIVITY = "energy/yr per good"


class _Group:
    """Declares the parameters of one group. Without a place in the thesis, a value is chosen."""

    def __init__(self, name: str) -> None:
        self.name = name

    def __call__(
        self, default: Any, unit: str, meaning: str, bounds: Any = None, where: str = ""
    ) -> Any:
        provenance: Provenance = "published" if where else "chosen"
        source = where and f"Roorda 2008, {where}"
        return parameter(default, unit, meaning, provenance, source, bounds=bounds, group=self.name)


_run, _regions, _policy, _economy, _energy, _climate = map(
    _Group, ["Run", "Regions", "Policy", "Economy", "Energy", "Climate"]
)


def _part(meaning: str, where: str, default: bool = True, kind: Provenance = "published") -> Any:
    return parameter(default, "", meaning, kind, f"Roorda 2008, {where}", group="Parts")


def _curve(heights: tuple[float, ...], meaning: str, points: tuple[float, ...], where: str) -> Any:
    meaning = f"{meaning} of {', '.join(map(value_text, points))}"
    source = f"Roorda 2008, {where}; free points fitted by batch.validation.calibration.susclime"
    return parameter(
        heights, "", meaning, "reconstructed", source, bounds=(1e-3, 1), group="Curves"
    )


class SusclimeParameters(Parameters):
    """The defaults are the thesis's baseline. One good stands for 1,000 US$."""

    end_year: int = _run(2050, "year", "Last year of the run", (1991, 2300), "1.3.1")

    region: Literal["poor", "rich", "both"] = _regions(
        "poor", "", "The thesis's poor or rich region, or both under one climate", where="box 2"
    )
    regions_file: str = _regions("", "", "A table of any number of regions, in place of region")
    poor_capital: float = _regions(
        1.6, "goods/person", "Mean of the poor region's two stocks in 1990", (0.1, 1000), "box 2"
    )
    rich_capital: float = _regions(
        16.0, "goods/person", "Mean of the rich region's two stocks in 1990", (0.1, 1000), "box 2"
    )
    initial_production_share: float = _regions(
        0.5, "", "Share of the 1990 capital that is production capital", (0.05, 0.95), "box 2"
    )
    initial_population: float = _regions(
        1000.0, "people", "Population of a region in 1990", (1, 1e6), "box 2"
    )
    fossil_resources: float = _regions(
        2.5e9, "energy", "Fossil resource of a region in 1990", (1e3, 1e12), "table 1"
    )
    initial_fossil_productivity: float = _regions(
        32.0, _PRODUCTIVITY, "Yield of fossil investment before depletion", (1, 200), "3.1.5"
    )
    vulnerability: float = _regions(
        0.0, "1/K", "Loss per K not adapted to: 0.05 is mild, 0.1 severe", (0, 0.5), "4.1.2"
    )

    subsidy: float = _policy(
        0.0, "share of maximum", "Renewable subsidy, unless an agent sets it", (0, 1), "5.2.1"
    )
    tax: float = _policy(
        0.0, "share of maximum", "Carbon tax, unless an agent sets it", (0, 1), "5.2.1"
    )
    max_intervention: float = _policy(
        20.0, _PRODUCTIVITY, "What a full tax or subsidy is worth", (0, 200), "5.2.1"
    )
    agent: Literal["none", "subsidy", "tax", "both"] = _policy(
        "none", "", "The instruments that a look-ahead agent sets", where="table 1"
    )
    horizon: int = _policy(40, "years", "How far the agent looks ahead", (1, 200), "5.1.1")
    objective: Literal["end_consumption", "average_consumption", "utility"] = _policy(
        "end_consumption", "", "What the agent maximises over its horizon", where="5.3.1"
    )
    discount_rate: float = _policy(0.0, "1/yr", "Discounts average_consumption", (0, 0.2), "5.3.1")
    decision_interval: int = _policy(5, "years", "Time between decisions", (1, 50), "5.1.1")
    search_budget: int = _policy(50, "", "Most forecasts per decision and instrument", (4, 1000))
    climate_bias: float = _policy(
        1.0, "", "Vulnerability the agent believes in, as a multiple of the true one", (0, 10)
    )
    resource_bias: float = _policy(
        1.0, "", "Resource the agent believes in, as a multiple of the true one", (0.1, 10)
    )
    expectation_noise: float = _policy(
        0.0, "", "Standard deviation of the log error in both beliefs, per decision", (0, 2)
    )
    emissions_ceiling: float = _policy(
        NO_CEILING, "GtC/yr", "Most the agent lets its region emit; 1e12 is none", (0, NO_CEILING)
    )
    ceiling_year: int = _policy(2030, "year", "The ceiling holds from here on", (1991, 2300))

    population_growth: bool = _part("Population grows", "eq. iv")
    capital_accumulation: bool = _part("The two economic capital stocks change", "eq. i")
    adaptive_savings: bool = _part("The savings rate adjusts; off, it stays fixed", "eq. x")
    energy: bool = _part("Capital needs energy; off, there is no energy system", "chapter 3")
    structural_change: bool = _part("Energy intensity changes with consumption", "eq. xii")
    fossil: bool = _part("Fossil energy is available", "3.1.5")
    depletion: bool = _part("Fossil energy gets dearer and runs out", "eq. xxv")
    renewables: bool = _part("Renewable energy is available", "3.2.1")
    learning: bool = _part("Renewable energy gets cheaper with experience", "eq. xxx")
    price_response: bool = _part("Market shares follow prices; off, they are fixed", "eq. xxxii")
    efficiency: bool = _part("Regions invest in energy efficiency", "3.2.3")
    shortage: bool = _part("A shortage of energy idles capital", "3.1.4")
    trade: bool = _part("Regions trade fossil energy", "3.3", False)
    climate: bool = _part("Emissions change the climate", "chapter 4")
    carbon_uptake: bool = _part("Land and ocean take up CO2", "eq. xliv")
    temperature_lag: bool = _part("Warming lags behind CO2", "eq. xlvi")
    adaptation: bool = _part("Regions adapt to warming", "eq. xlvii")
    productivity_impact: bool = _part("Climate change idles capital", "eq. xlviii")
    lifetime_impact: bool = _part("Climate change shortens capital's life", "eq. xlviii")
    learning_from_production: bool = _part(
        "Experience is energy produced, as printed, not capacity built",
        "eq. xxix",
        False,
        "reconstructed",
    )
    losses_on_output: bool = _part(
        "Shortage and climate cut output, as printed, not capital in use",
        "eq. viii",
        False,
        "reconstructed",
    )
    orders_ignore_efficiency: bool = _part(
        "Supply is ordered, as printed, without regard to the efficiency being bought",
        "eq. xiv",
        False,
        "reconstructed",
    )

    population_growth_scale: float = _economy(
        0.03, "1/yr", "Population growth at a consumption of 1", (0, 0.1), "eq. iv"
    )
    population_growth_exponent: float = _economy(
        0.6, "", "How fast that growth falls with consumption", (0, 2), "eq. iv"
    )
    max_population_growth: float = _economy(
        0.1, "1/yr", "Limit to growth, which eq. iv lacks in deep poverty", (0, 0.2)
    )
    labour_share: float = _economy(0.25, "", "Share of people who work", (0.05, 1), "2.3.3")
    max_labour_productivity: float = _economy(
        40.0, "goods/worker/yr", "Output of a fully equipped worker", (1, 200), "2.3.3"
    )
    capital_lifetime: float = _economy(10.0, "years", "Life of all capital", (2, 100), "2.2")
    savings_rate: float = _economy(
        0.4, "", "First or fixed share of economic investment in production", (0, 1), "2.3.4"
    )
    savings_adjustment_time: float = _economy(
        5.0, "years", "Slowness of the savings rule", (0.5, 100), "eq. x"
    )
    min_savings_rate: float = _economy(0.1, "", "Least the rule saves", (0, 1), "2.3.4")
    max_savings_rate: float = _economy(0.6, "", "Most the rule saves", (0, 1), "2.3.4")

    intensity_floor: float = _energy(
        1.5, "energy/yr per good", "Lowest energy intensity, ε0", (0.1, 10), "note 9"
    )
    intensity_decline: float = _energy(
        0.009, "", "Fall of intensity among the rich, β", (0.001, 0.1), "note 9"
    )
    intensity_rise: float = _energy(
        1.991, "", "Delay of its rise among the poor, γ", (0.1, 20), "note 9"
    )
    expected_demand_growth: float = _energy(
        0.03, "1/yr", "Growth of demand that investors allow for", (0, 0.3), "eq. xiv"
    )
    energy_investment_cap: float = _energy(
        0.25, "", "Most of output that goes to energy; 1 lifts the cap", (0, 1), "3.1.3"
    )
    renewable_productivity_scale: float = _energy(
        3.0, _PRODUCTIVITY, "Renewable yield at an experience of 1", (0.1, 100), "note 12"
    )
    progress_ratio: float = _energy(
        0.9, "", "Renewable cost left after each doubling of experience", (0.6, 1.2), "3.2.1"
    )
    least_experience: float = _energy(
        1e4, "energy/yr", "Experience below which nothing is learnt", (1, 1e7), "note 12"
    )
    price_sensitivity: float = _energy(
        3.0, "", "Logit exponent between renewable and fossil, λ", (0.1, 20), "box 5"
    )
    fixed_renewable_share: float = _energy(
        0.05, "", "Renewable share of new supply without price_response", (0, 1)
    )
    max_efficiency_gain: float = _energy(
        0.9, "", "Share of energy that endless spending saves", (0.8, 1), "note 14"
    )
    efficiency_steepness: float = _energy(
        15.0, "", "Cheapness of efficiency, f", (1, 100), "note 14"
    )
    trade_barrier: float = _energy(
        0.02, "", "Lead in productivity that an exporter needs", (0, 1), "3.3"
    )
    trade_sensitivity: float = _energy(
        3.0, "", "Logit exponent between imports and home supply, λ2", (0.1, 20)
    )

    carbon_intensity: float = parameter(
        1.2583e-4,
        "GtC/energy",
        "Carbon in fossil energy",
        "fitted",
        "batch.validation.calibration.susclime",
        bounds=(0, 1e-3),
        group="Climate",
    )
    initial_co2: float = parameter(
        354.0,
        "ppm",
        "CO2 in 1990",
        "reconstructed",
        "observed",
        bounds=(200, 1000),
        group="Climate",
    )
    climate_sensitivity: float = _climate(
        3.0, "K", "Warming per doubling of CO2", (0, 10), "eq. xlv"
    )
    warming_response_rate: float = _climate(
        0.05, "1/yr", "Pace at which warming catches up", (0.001, 1), "eq. xlvi"
    )
    adaptation_lifetimes: float = _climate(
        3.0, "", "Time to adapt, in lifetimes of capital", (1, 100), "eq. xlvii"
    )

    capital_curve: tuple[float, ...] = _curve(
        (0.0282, 0.09, 0.2439, 0.6495, 0.86, 0.959, 1.0),
        "Multiplier ψ at production capital per worker",
        CAPITAL_POINTS,
        "figure 6a",
    )
    welfare_curve: tuple[float, ...] = _curve(
        (0.3947, 0.7896, 0.87, 0.9673, 1.0),
        "Multiplier ξ at ratios of consumption to production capital",
        WELFARE_POINTS,
        "figure 6b",
    )
    shortage_curve: tuple[float, ...] = _curve(
        (0.2, 0.45, 0.65, 0.9123, 1.0),
        "Multiplier f at ratios of energy supply to demand",
        SHORTAGE_POINTS,
        "figure 19",
    )

    def idle(self) -> dict[str, str]:
        return idle_parameters(self)

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.energy and not (self.fossil or self.renewables):
            raise InputError(
                "fossil and renewables are both false, but one must be true unless energy is false."
            )
        if self.min_savings_rate > self.max_savings_rate:
            raise InputError(
                f"min_savings_rate is {self.min_savings_rate:g}, but must not exceed "
                f"max_savings_rate, {self.max_savings_rate:g}."
            )
        _check_curve("capital_curve", self.capital_curve, CAPITAL_POINTS)
        _check_curve("welfare_curve", self.welfare_curve, WELFARE_POINTS)
        _check_curve("shortage_curve", self.shortage_curve, SHORTAGE_POINTS)
        return self


def _check_curve(name: str, heights: tuple[float, ...], points: tuple[float, ...]) -> None:
    if len(heights) != len(points) or any(left > right for left, right in pairwise(heights)):
        raise InputError(
            f"{name} is {value_text(heights)}, but must be {len(points)} numbers that never "
            f"fall: the heights at {value_text(points)}."
        )
