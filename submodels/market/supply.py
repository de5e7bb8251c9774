"""The producer's rules: what to make, what to charge and how many to employ."""

from submodels.compilation import compiled


@compiled
def stocks_control(unsold_goods: float, capital: float, target_ratio: float, rate: float) -> float:
    """Change per year of the goods share, steering the stock per capital to a target (eq. 14)."""
    return rate * (target_ratio - unsold_goods / capital)


@compiled
def flows_control(consumption: float, output: float, goods_share: float, rate: float) -> float:
    """Change per year of the goods share, towards the share of output that sells (eq. 31)."""
    return rate * (consumption / output - goods_share)


@compiled
def price_change(demand: float, supply: float, rate: float) -> float:
    """Change per year of the price, in proportion to relative excess demand (eq. 54)."""
    return rate * (demand - supply) / supply


@compiled
def employment_change(
    employment: float,
    demand: float,
    reference_demand: float,
    layoff_rate: float,
    recovery_rate: float,
) -> float:
    """Change per year of the employed share: lay-offs (eq. 64) and rehiring.

    `reference_demand` is what sells at full employment in normal times. To make the rule
    independent of the economy's size, pass `demand` as a share of it, and 1.

    Rehiring is not in the source, whose model has `recovery_rate` 0: each year that share of the
    unemployed finds work, as wages give way. A slump heals if `recovery_rate` is above
    `layoff_rate * reference_demand`, and feeds on itself if it is below.
    """
    change = layoff_rate * (demand - reference_demand) + recovery_rate * (1 - employment)
    return min(change, 0.0) if employment >= 1 else change  # nobody is left to hire
