"""The columns of MADIAMS's `world.csv`."""

from abm.core.declarations import Variable

WORLD = (
    Variable("year", "year", "Years from the start; a run that stops ends at the exact time"),
    Variable("capital", "goods", "Physical, human and social capital (K)"),
    Variable("unsold_goods", "goods", "Consumer goods made but not yet bought (G)"),
    Variable("output", "goods/yr", "Consumer and investment goods made (Y)"),
    Variable("consumption", "goods/yr", "Consumer goods bought (C)"),
    Variable("goods_share", "share of output", "Output made for consumers (ρ_G)"),
    Variable("price", "× production price", "Consumer price (p/p_0)"),
    Variable("employment", "share of workers", "Workers who have a job (ξ)"),
    Variable("stock_ratio", "share of capital", "G/K", "Unsold goods per capital"),
    Variable("consumption_ratio", "1/yr", "C/K", "Consumption per capital"),
)
