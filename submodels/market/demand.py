"""The consumer's rules. Prices are relative: the consumer price over the production price."""

from submodels.compilation import compiled


@compiled
def demand(output: float, consumption_share: float, price: float) -> float:
    """Goods bought per year with a fixed share of income (eqs. 6, 55)."""
    return consumption_share * output / price


@compiled
def speculative_demand(output: float, consumption_share: float, price: float) -> float:
    """Goods bought per year by buyers who take a high price as a promise of gains (eq. 77)."""
    return consumption_share * output * (price - 1)


@compiled
def highest_consumption(output: float, capital: float, depreciation: float, price: float) -> float:
    """Goods per year that wages could buy if capital were only just maintained (eqs. 43, 44)."""
    return (output - depreciation * capital) / price


@compiled
def negotiated_change(consumption: float, highest: float, wage_share: float, rate: float) -> float:
    """Change per year of consumption, towards the workers' share of the highest (eq. 42)."""
    return rate * (wage_share * highest - consumption)
