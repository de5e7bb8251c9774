"""The figures that Roorda (2008) states in its text, beside the model's."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass
from functools import partial

from batch.validation.reproduction import susclime_measures as measures
from batch.validation.reproduction.section import Check, near
from batch.validation.reproduction.susclime_tables import Experiments

NO_IMPACT, MILD, SEVERE = 0, 0.05, 0.1  # vulnerability
HALF, FULL = 0.5, 1  # tax


@dataclass(frozen=True)
class Statement:
    """A figure in the text, and how to read the same from the model."""

    quantity: str
    measure: Callable[[Experiments], float]
    _: KW_ONLY
    published: float
    tolerance: float
    unit: str = "%"
    #: For a known miss, the error that it must not exceed.
    bound: float | None = None
    #: For a target of the fit, the error that weighs like one point in the tables.
    fit_scale: float | None = None
    #: Whether it has a say in the fit or the equations without being a target.
    shapes_fit: bool = False

    @property
    def fitted(self) -> bool:
        return self.fit_scale is not None or self.shapes_fit

    def check(self, runs: Experiments) -> Check:
        group = "Figures in the text, " + ("used in the fit" if self.fitted else "not fitted")
        unit = "points" if self.unit == "%" else self.unit
        check = near(group, self.quantity, self.published, self.measure(runs), self.tolerance, unit)
        return check.held_to(self.bound)


_ECONOMY = (
    # The thesis says from 20 to 30 %.
    Statement(
        "Best fixed savings rate, rich (box 1)",
        partial(measures.best_fixed_savings, "rich"),
        published=25,
        tolerance=5,
    ),
    Statement(
        "Best fixed savings rate, poor (box 1)",
        partial(measures.best_fixed_savings, "poor"),
        published=40,
        tolerance=5,
        bound=6.5,
    ),
    Statement(
        "Time at the top savings rate, poor (box 2)",
        measures.years_at_top_savings,
        published=20,
        unit="years",
        tolerance=3,
        bound=4,
        fit_scale=4,
    ),
    Statement(
        "Time to full productivity, rich (2.3.4)",
        measures.years_to_full_productivity,
        published=10,
        unit="years",
        tolerance=3,
        bound=9.5,
    ),
    Statement(
        "Savings rate in 2050, poor (2.3.4)",
        partial(measures.final_savings, "poor"),
        published=30,
        tolerance=2,
        fit_scale=1,
    ),
    Statement(
        "Savings rate in 2050, rich (2.3.4)",
        partial(measures.final_savings, "rich"),
        published=30,
        tolerance=2,
        fit_scale=1,
    ),
)

_ENERGY = (
    # "A few percent" is taken to be 5 at most.
    Statement(
        "Largest surplus of energy under full tax, rich (3.1.3)",
        partial(measures.largest_surplus, "3c", "rich"),
        published=0,
        tolerance=5,
    ),
    Statement(
        "Largest shortage of energy in the baseline, poor (3.1.3)",
        partial(measures.largest_shortage, "1", "poor"),
        published=0,
        tolerance=5,
        bound=16.5,
    ),
    Statement(
        "Largest shortage of energy in the baseline, rich (3.1.3)",
        partial(measures.largest_shortage, "1", "rich"),
        published=0,
        tolerance=5,
        bound=6.2,
    ),
    Statement(
        "Largest shortage of energy at φ = 16, poor (box 3)",
        measures.shortage_at_half_productivity,
        published=0,
        tolerance=5,
        bound=14.5,
    ),
    Statement(
        "Energy's share of investment (3.1.5)",
        measures.energy_share,
        published=10,
        tolerance=2,
    ),
    Statement(
        "Demand met at φ = 4, poor (box 3)",
        partial(measures.demand_met, "poor"),
        published=56,
        tolerance=5,
        fit_scale=2.5,
    ),
    Statement(
        "Demand met at φ = 4, rich (box 3)",
        partial(measures.demand_met, "rich"),
        published=30,
        tolerance=5,
        fit_scale=4,
    ),
    # Not independent: the curve f is drawn through these two, at the two shares above.
    Statement(
        "Capital in use at φ = 4, poor (box 3)",
        partial(measures.capital_in_use, "poor"),
        published=65,
        tolerance=5,
        shapes_fit=True,
    ),
    Statement(
        "Capital in use at φ = 4, rich (box 3)",
        partial(measures.capital_in_use, "rich"),
        published=45,
        tolerance=5,
        shapes_fit=True,
    ),
    # Box 3 prints 5 for the rich region and 22 for the poor one; docs/models/susclime.md says
    # why they are read the other way round.
    Statement(
        "Labour yield at φ = 4, poor (box 3, read in swapped order)",
        partial(measures.labour_yield, "poor"),
        published=5,
        unit="goods",
        tolerance=1,
        fit_scale=0.5,
    ),
    Statement(
        "Labour yield at φ = 4, rich (box 3, read in swapped order)",
        partial(measures.labour_yield, "rich"),
        published=22,
        unit="goods",
        tolerance=3,
        fit_scale=1.5,
    ),
    Statement(
        "Years after a resource of 7.5 million has run out (box 5)",
        measures.years_without_the_larger_resource,
        published=0,
        unit="years",
        tolerance=0,
        bound=5.5,
    ),
    # The thesis says from 0.08 to 0.12.
    Statement(
        "Cost of 1 % of the energy demand, rich (note 15)",
        measures.energy_bill,
        published=0.1,
        unit="% of output",
        tolerance=0.02,
    ),
    Statement(
        "Life of the scarce resource, poor (box 6)",
        partial(measures.resource_life, "poor"),
        published=30,
        unit="years",
        tolerance=3,
        fit_scale=1,
    ),
    Statement(
        "Life of the scarce resource, rich (box 6)",
        partial(measures.resource_life, "rich"),
        published=15,
        unit="years",
        tolerance=1.5,
        fit_scale=1,
    ),
    Statement(
        "Consumption's fall at depletion, poor (7.1.2)",
        partial(measures.fall_at_depletion, "poor"),
        published=16,
        tolerance=4,
        fit_scale=2,
    ),
    Statement(
        "Consumption's fall at depletion, rich (7.1.2)",
        partial(measures.fall_at_depletion, "rich"),
        published=30,
        tolerance=4,
        fit_scale=4,
    ),
)

_CLIMATE = (
    Statement(
        "Oil economy's loss, mild impact (4.1.2)",
        partial(measures.oil_economy_loss, MILD),
        published=25,
        tolerance=4,
    ),
    Statement(
        "Oil economy's loss, severe impact (4.1.2)",
        partial(measures.oil_economy_loss, SEVERE),
        published=50,
        tolerance=4,
        bound=10.2,
    ),
    Statement(
        "Oil economy's impact multiplier, severe (4.1.2)",
        measures.oil_economy_impact,
        published=80,
        tolerance=2,
        bound=5.3,
    ),
    Statement(
        "Loss with renewables and efficiency, mild impact (4.1.2)",
        partial(measures.climate_loss, MILD),
        published=15,
        tolerance=4,
        bound=4.5,
    ),
    Statement(
        "Loss with renewables and efficiency, severe impact (4.1.2)",
        partial(measures.climate_loss, SEVERE),
        published=30,
        tolerance=4,
        bound=6.3,
    ),
    Statement(
        "Consumption at φ = 18 and severe impact, of that at φ = 10 (4.1.2)",
        measures.impact_against_dear_energy,
        published=100,
        tolerance=4,
        bound=26,
    ),
    Statement(
        "Lowest impact multiplier, mild (5.2.3)",
        partial(measures.lowest_impact, MILD),
        published=91,
        tolerance=2,
        fit_scale=1,
    ),
    Statement(
        "Lowest impact multiplier, severe (5.2.3)",
        partial(measures.lowest_impact, SEVERE),
        published=84,
        tolerance=2,
        fit_scale=1,
    ),
)

_TAXES = (
    Statement(
        "Energy's extra share of investment under full tax, 1990 (5.2.3)",
        partial(measures.extra_energy_share, 1990),
        published=5,
        tolerance=1,
        shapes_fit=True,  # it decided how the first year is treated
    ),
    Statement(
        "Energy's extra share of investment under full tax, 2050 (5.2.3)",
        partial(measures.extra_energy_share, 2050),
        published=1,
        tolerance=1,
    ),
    Statement(
        "Gain from full tax, no impact, poor (5.2.3)",
        partial(measures.tax_gain, "poor", NO_IMPACT, FULL),
        published=-3,
        tolerance=1,
    ),
    Statement(
        "Gain from full tax, no impact, rich (5.2.3)",
        partial(measures.tax_gain, "rich", NO_IMPACT, FULL),
        published=-2,
        tolerance=1,
    ),
    # These two follow from rows 3a to 3c of table 3.
    Statement(
        "Gain from half tax, mild impact (5.2.3)",
        partial(measures.tax_gain, "rich", MILD, HALF),
        published=5,
        tolerance=4,
        shapes_fit=True,
    ),
    Statement(
        "Gain from full tax, mild impact (5.2.3)",
        partial(measures.tax_gain, "rich", MILD, FULL),
        published=15,
        tolerance=4,
        shapes_fit=True,
    ),
    Statement(
        "Gain from half tax, severe impact (5.2.3)",
        partial(measures.tax_gain, "rich", SEVERE, HALF),
        published=16,
        tolerance=4,
        bound=5.6,
    ),
    Statement(
        "Gain from full tax, severe impact (5.2.3)",
        partial(measures.tax_gain, "rich", SEVERE, FULL),
        published=46,
        tolerance=4,
        bound=12,
    ),
    # The thesis says from 2010 to 2030.
    Statement(
        "Year from which a full tax pays, poor (5.2.3)",
        partial(measures.break_even_year, "poor"),
        published=2020,
        unit="years",
        tolerance=10,
        bound=16.5,
    ),
    Statement(
        "Year from which a full tax pays, rich (5.2.3)",
        partial(measures.break_even_year, "rich"),
        published=2020,
        unit="years",
        tolerance=10,
    ),
    Statement(
        "Fossil energy saved by half tax in 2050, rich (5.2.3)",
        measures.fossil_cut_by_half_tax,
        published=50,
        tolerance=5,
        bound=5.2,
    ),
)

_AGENTS = (
    Statement(
        "Peak of the objective for 2000-2020, poor (5.3.2)",
        measures.peak_objective,
        published=128,
        tolerance=4,
        bound=28.5,
    ),
    Statement(
        "Subsidy at that peak (5.3.2)",
        measures.subsidy_at_peak,
        published=10,
        tolerance=5,
        bound=10.5,
    ),
    Statement(
        "Year from which renewables yield more than fossil, 2e, poor (5.4.1)",
        measures.year_renewables_lead,
        published=2020,
        unit="years",
        tolerance=3,
    ),
    Statement(
        "Mean subsidy of the 40-year agent, 2000-2020, poor (5.4.1)",
        partial(measures.mean_level, "subsidy", "2e", "poor", 2000, 2020),
        published=100,
        tolerance=10,
    ),
    # As far off as a level can be, so its bound leaves nothing to worsen.
    Statement(
        "Subsidy of the 40-year agent in 2050, poor (5.4.1)",
        partial(measures.mean_level, "subsidy", "2e", "poor", 2050, 2050),
        published=0,
        tolerance=10,
        bound=100,
    ),
    Statement(
        "Mean tax of the 20-year agent, poor (5.4.2)",
        partial(measures.mean_level, "tax", "3d", "poor", 1990, 2050),
        published=0,
        tolerance=10,
    ),
    Statement(
        "Mean tax of the 20-year agent, rich (5.4.2)",
        partial(measures.mean_level, "tax", "3d", "rich", 1990, 2050),
        published=0,
        tolerance=10,
    ),
    Statement(
        "Mean tax of the 40-year agent, rich (5.4.2)",
        partial(measures.mean_level, "tax", "3e", "rich", 1990, 2050),
        published=100,
        tolerance=10,
    ),
    Statement(
        "Delay of the poor region's tax (5.4.2)",
        measures.poor_tax_delay,
        published=10,
        unit="years",
        tolerance=2.5,
        shapes_fit=True,  # the fit penalises any gain from taxing earlier
    ),
)

STATEMENTS = (*_ECONOMY, *_ENERGY, *_CLIMATE, *_TAXES, *_AGENTS)
