"""Output, capital and the stock of unsold goods."""

from submodels.compilation import compiled


@compiled
def output(capital: float, employment: float, productivity: float) -> float:
    """Goods made per year; capital stands idle in step with the workers (eqs. 3, 63)."""
    return employment * productivity * capital


@compiled
def capital_change(capital: float, output: float, goods_share: float, depreciation: float) -> float:
    """Whatever is not made for consumers is invested (eqs. 1, 4, 5). Goods per year."""
    return (1 - goods_share) * output - depreciation * capital


@compiled
def unsold_goods_change(output: float, goods_share: float, consumption: float) -> float:
    """Consumer goods made less those bought (eqs. 2, 4). Goods per year."""
    return goods_share * output - consumption
