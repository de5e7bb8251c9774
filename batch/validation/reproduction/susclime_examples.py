"""The worked examples of Roorda (2008), from the equations at their default parameters."""

from abm.susclime.parameters import SusclimeParameters
from batch.validation.reproduction.section import Check, near
from submodels.energy.supply import market_share, renewable_productivity
from submodels.susclime.demand import efficiency_spending


def example_checks() -> list[Check]:
    """Each must round to the printed figure."""
    p = SusclimeParameters()

    def productivity(experience: float) -> float:
        scale = p.renewable_productivity_scale
        return renewable_productivity(experience, p.least_experience, scale, p.progress_ratio)

    def spending(gain: float) -> float:
        return 100 * efficiency_spending(gain, p.max_efficiency_gain, p.efficiency_steepness)

    def share(subsidy: float, tax: float) -> float:
        renewable, fossil = 15 + subsidy * p.max_intervention, 30 - tax * p.max_intervention
        return 100 * market_share(renewable, fossil, p.price_sensitivity)

    doubling = 100 * (productivity(2e5) / productivity(1e5) - 1)
    marginal = spending(0.405) - spending(0.395)
    return [
        _rounded("First renewable productivity (note 12)", 12, productivity(0.0), "energy/good"),
        _rounded("Its gain per doubling of experience, % (3.2.1)", 11, doubling),
        _rounded("Output spent to save 40 % of energy, % (3.2.3)", 6, spending(0.4)),
        _rounded("Output spent to save 47 % of energy, % (3.2.3)", 8, spending(0.47)),
        _rounded("Cost of one more point at 40 %, % of output (3.2.3)", 0.27, marginal, last=0.01),
        _rounded("Renewable share without policy, % (note 18)", 11, share(subsidy=0, tax=0)),
        _rounded("Renewable share at full subsidy, % (note 18)", 61, share(subsidy=1, tax=0)),
        _rounded("Renewable share at full tax, % (note 18)", 77, share(subsidy=0, tax=1)),
    ]


def _rounded(
    quantity: str, published: float, computed: float, unit: str = "points", last: float = 1
) -> Check:
    """`last` is the value of the last printed digit."""
    return near("Worked examples", quantity, published, computed, last / 2, unit)
