"""Capital and knowledge of renewables (Heitzig et al. 2017)."""

from submodels.compilation import compiled
from submodels.world.records import Constants

_REFERENCE_SYSTEMS = 5  # in the published example


@compiled
def warmed_depreciation_rate(warming: float, p: Constants) -> float:
    """Share of capital lost per year, which rises with warming in K."""
    return max(0.0, p.depreciation_rate + p.depreciation_sensitivity * warming)


@compiled
def capital_change(capital: float, investment: float, depreciation_rate: float) -> float:
    """Change of a capital stock in $/yr."""
    return investment - depreciation_rate * capital


@compiled
def experience(
    use: float, world_use: float, land_share: float, p: Constants
) -> tuple[float, float]:
    """The renewable energy, in GJ/yr, that a system learns from at home and abroad.

    Each system applies its knowledge to all its land, so as published a world learns more slowly
    the more systems it is cut into. `resolution_independent` counts each as one of five equals.
    """
    if not p.resolution_independent:
        return use, world_use - use
    return use / (_REFERENCE_SYSTEMS * land_share), (1 - 1 / _REFERENCE_SYSTEMS) * world_use


@compiled
def knowledge_change(knowledge: float, own_use: float, others_use: float, p: Constants) -> float:
    """Change of knowledge in GJ/yr: learnt from renewable energy in use here and abroad."""
    learning = own_use + p.knowledge_spillover * others_use
    return learning - p.knowledge_depreciation_rate * knowledge
