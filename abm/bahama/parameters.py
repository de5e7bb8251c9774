"""The parameters of Ada-BaHaMa. `batch/validation/calibration/bahama.py` finds the fitted ones."""

from collections.abc import Mapping
from typing import Any, Literal, Self

from pydantic import model_validator

from abm.bahama.idle import idle_parameters
from abm.core.declarations import Parameters, Provenance, parameter
from abm.errors import InputError

START_YEAR = 2005
#: Parameters of this group may differ by region: as lists, or as columns of `regions_file`.
REGIONAL = "Regions"

_SLIDES = "Bahn 2011"
_SOURCES = {"published": _SLIDES, "chosen": ""}
_TABLES = "Bahn 2011, result tables"
_DICE = "DICE-2007"
_NOMAD = "One-region BaHaMa example of GERAD's NOMAD optimiser"

# What every `run.toml` and every fit holds that was stored before φ_1 could rise.
_FITTED_WITHOUT_EFFICIENCY_RISE = {
    "initial_population",
    "final_population",
    "discount_rate",
    "initial_productivity",
    "productivity_growth",
    "productivity_growth_decline",
    "capital_elasticity",
    "energy_elasticity",
    "initial_dirty_capital",
    "clean_energy_price",
    "dirty_energy_efficiency",
    "dirty_price_rise",
    "dirty_price_rise_year",
    "dirty_price_rise_width",
    "clean_energy_efficiency",
    "clean_efficiency_growth",
}


def _regional(
    default: Any,
    unit: str,
    meaning: str,
    bounds: tuple[float, float],
    provenance: Provenance = "fitted",
    source: str = "",
) -> Any:
    source = source or _SOURCES.get(provenance, _TABLES)
    return parameter(default, unit, meaning, provenance, source, bounds=bounds, group=REGIONAL)


class BahamaParameters(Parameters):
    """A list has one value for each region, or one for all."""

    solution: Literal["pareto", "nash"] = parameter(
        "pareto",
        "",
        "Whether regions plan together or each for itself",
        "published",
        _SLIDES,
        group="Scenario",
    )
    damages: bool = parameter(
        True, "", "Whether carbon causes damage", "published", _SLIDES, group="Scenario"
    )
    adaptation: bool = parameter(
        True, "", "Whether adaptation capital works", "published", _SLIDES, group="Scenario"
    )
    defectors: tuple[str, ...] = parameter(
        (),
        "",
        "Regions that leave the solution for their own best reply to it",
        "chosen",
        group="Scenario",
    )
    end_year: int = parameter(
        2115, "year", "Last year shown", "published", _SLIDES, bounds=(2015, 2305), group="Scenario"
    )
    horizon_year: int = parameter(
        2205,
        "year",
        "Last year planned for; the last few periods run capital down",
        "chosen",
        bounds=(2015, 2305),
        group="Scenario",
    )
    max_rounds: int = parameter(
        100,
        "",
        "Rounds of best replies before the cobweb gives up",
        "chosen",
        bounds=(1, 1000),
        group="Scenario",
    )
    regions_file: str = parameter(
        "",
        "",
        "Table with a name column and a column for any regional parameter",
        "chosen",
        group="Scenario",
    )
    region_names: tuple[str, ...] = parameter(
        ("annex-1", "non-annex-1"),
        "",
        "The regions, unless regions_file lists them",
        "published",
        _SLIDES,
        group="Scenario",
    )

    weights: tuple[float, ...] = _regional(
        (0.5,), "", "Pareto weight of welfare; only the ratios matter", (0.001, 1), "published"
    )
    discount_rate: float = _regional(0.072662, "1/yr", "Pure time preference, ρ", (0, 0.1))

    initial_population: tuple[float, ...] = _regional(
        (2118.6, 4395.4), "million", "People in 2005; the sum is DICE-2007's", (10, 20_000)
    )
    final_population: tuple[float, ...] = _regional(
        (2539.0, 6061.0), "million", "People in the long run; the sum is DICE-2007's", (10, 20_000)
    )
    population_convergence: float = _regional(
        0.035,
        "1/yr",
        "Rate at which population nears its final level",
        (0, 0.1),
        "reconstructed",
        _DICE,
    )

    initial_productivity: tuple[float, ...] = _regional(
        (0.049002, 0.042124), "", "Total factor productivity in 2005, A", (0.005, 0.2)
    )
    productivity_growth: float = _regional(
        0.011953, "1/yr", "Growth of productivity in 2005", (0, 0.025)
    )
    productivity_growth_decline: float = _regional(
        0.0024252, "1/yr", "Rate at which that growth fades", (0, 0.1)
    )
    capital_elasticity: tuple[float, ...] = _regional(
        (0.28791, 0.34159), "", "Elasticity of output to capital, α", (0.15, 0.5)
    )
    energy_elasticity: float = _regional(
        0.049631, "", "Elasticity of output to energy, θ", (0.01, 0.2)
    )
    depreciation_rate: float = _regional(
        0.1, "1/yr", "Wear of all three kinds of capital, δ_K", (0.02, 0.2), "reconstructed"
    )
    initial_dirty_capital: tuple[float, ...] = _regional(
        (80.942, 75.593), "trillion $", "Carbon-economy capital in 2005", (0.1, 1000)
    )
    initial_clean_capital: tuple[float, ...] = _regional(
        (0.0,), "trillion $", "Clean-economy capital in 2005", (0, 1000), "reconstructed"
    )
    initial_emissions: tuple[float, ...] = _regional(
        (2.5, 4.2),
        "GtC/yr",
        "Emissions of the first period, which the solutions take as given",
        (0.01, 20),
        "reconstructed",
    )

    dirty_energy_price: tuple[float, ...] = _regional(
        (0.35,),
        "trillion $/unit",
        "Price of energy in the carbon economy, before any rise",
        (0.05, 5),
        "reconstructed",
        _NOMAD,
    )
    dirty_price_rise: float = _regional(
        0.0, "", "Share by which that price rises later, along an S-curve", (0, 3), "chosen"
    )
    dirty_price_rise_year: float = _regional(
        2120.8, "year", "Middle of the rise of that price", (2005, 2305), "chosen"
    )
    dirty_price_rise_width: float = _regional(
        8.657, "yr", "Time constant of the rise of that price", (2, 100), "chosen"
    )
    clean_energy_price: tuple[float, ...] = _regional(
        (0.4013, 0.51704),
        "trillion $/unit",
        "Price of energy in the clean economy in 2005",
        (0.05, 5),
    )
    clean_price_decline: float = _regional(
        0.0, "1/yr", "Rate at which clean energy gets cheaper", (0, 0.02), "chosen"
    )
    dirty_energy_efficiency: tuple[float, ...] = _regional(
        (1.4402, 1.0758),
        "units/GtC",
        "Energy per emission in the carbon economy before its rise, φ_1",
        (0.1, 10),
    )
    dirty_efficiency_rise: float = _regional(
        0.29883, "", "Share by which φ_1 rises later, along an S-curve", (0, 3)
    )
    dirty_efficiency_rise_year: float = _regional(
        2115.0, "year", "Middle of the rise of φ_1", (2005, 2305)
    )
    dirty_efficiency_rise_width: float = _regional(
        6.0, "yr", "Time constant of the rise of φ_1", (2, 100), "chosen"
    )
    clean_energy_efficiency: float = _regional(
        32.64, "units/GtC", "Energy per emission in the clean economy in 2005, φ_2", (1, 1000)
    )
    clean_efficiency_growth: float = _regional(0.02361, "1/yr", "Growth of φ_2", (0, 0.05))

    damage_threshold: tuple[float, ...] = _regional(
        (685.0, 632.0),
        "GtC",
        "Atmospheric carbon at which damage starts, M_d",
        (500, 1500),
        "reconstructed",
    )
    catastrophic_carbon: tuple[float, ...] = _regional(
        (3510.0, 3515.0),
        "GtC",
        "Atmospheric carbon at which all output is lost, cat_M",
        (1600, 10_000),
        "reconstructed",
    )
    adaptation_effectiveness: tuple[float, ...] = _regional(
        (0.32, 0.42),
        "",
        "Share of damage that full adaptation prevents, α_AD",
        (0, 0.95),
        "reconstructed",
    )
    adaptation_scale: tuple[float, ...] = _regional(
        (0.3,),
        "trillion $",
        "Adaptation ceiling at the damage threshold, β_AD",
        (0.01, 10),
        "reconstructed",
    )
    adaptation_exponent: float = _regional(
        4.44, "", "Elasticity of the ceiling to atmospheric carbon, γ_AD", (0, 6), "reconstructed"
    )

    initial_carbon: float = parameter(
        808.8,
        "GtC",
        "Atmospheric carbon in 2005",
        "published",
        _SLIDES,
        bounds=(590, 1500),
        group="Atmosphere",
    )
    preindustrial_carbon: float = parameter(
        590.0,
        "GtC",
        "Level to which the atmosphere returns, M_p",
        "published",
        _SLIDES,
        bounds=(500, 700),
        group="Atmosphere",
    )
    retention: float = parameter(
        0.64,
        "",
        "Share of emissions that stays in the air, β",
        "reconstructed",
        _TABLES,
        bounds=(0.1, 1),
        group="Atmosphere",
    )
    elimination: float = parameter(
        0.036,
        "1/decade",
        "Natural removal of excess carbon, δ_M",
        "reconstructed",
        _TABLES,
        bounds=(0, 0.5),
        group="Atmosphere",
    )

    def idle(self) -> dict[str, str]:
        return idle_parameters(self)

    @classmethod
    def check(cls, values: Mapping[str, Any]) -> Self:
        """A whole calibration that names no rise of φ_1 has none, so that stored runs repeat."""
        if values.keys() >= _FITTED_WITHOUT_EFFICIENCY_RISE:
            values = {"dirty_efficiency_rise": 0.0, **values}
        return super().check(values)

    @model_validator(mode="after")
    def _ends_within_the_horizon(self) -> Self:
        if self.end_year > self.horizon_year:
            raise InputError(
                f"end_year is {self.end_year}, but must not be after horizon_year "
                f"({self.horizon_year}), where the plans end."
            )
        return self
