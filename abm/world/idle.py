"""Which parameters have no effect under which settings, so that a user can be told."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from abm.world.parameters import WorldParameters


def idle_parameters(p: "WorldParameters") -> dict[str, str]:
    """For each parameter that these settings leave without effect: what it needs."""
    drawn, planned = not p.cells_file, p.governance != "fixed"
    tax_possible = _can_apply(p, p.tax_introduce_threshold, p.initial_tax_chance)
    subsidy_possible = _can_apply(p, p.subsidy_introduce_threshold, p.initial_subsidy_chance)
    needs = (
        ("a vote that can allow it, or mandate=false", tax_possible, "tax_level max_tax"),
        (
            "a vote that can allow it, or mandate=false",
            subsidy_possible,
            "subsidy_level max_subsidy",
        ),
        ("governance=fixed", not planned, "tax_level subsidy_level adaptation_level"),
        (
            "governance=nash or cooperative",
            planned,
            "horizon discount_rate max_tax max_subsidy max_adaptation",
        ),
        ("governance=cooperative", p.governance == "cooperative", "rich_welfare_weight"),
        ("regions=true", p.regions, "rich_vulnerability rich_adaptation_effectiveness"),
        ("temperature=linear", p.temperature == "linear", "warming_per_carbon"),
        (
            "temperature=lagged",
            p.temperature == "lagged",
            "climate_sensitivity warming_response_rate initial_warming",
        ),
        ("damage=depreciation", p.damage == "depreciation", "depreciation_sensitivity"),
        ("damage=maladaptation", p.damage == "maladaptation", "maladaptation_loss adaptation_time"),
        (
            "damage=quadratic",
            p.damage == "quadratic",
            "damage_threshold catastrophe_carbon adaptation_ceiling adaptation_ceiling_exponent "
            "rich_adaptation_effectiveness poor_adaptation_effectiveness max_adaptation",
        ),
        (
            "market=true and a shock_size",
            p.shock_size > 0,
            "shock_year shock_duration layoff_rate rehiring_rate producer_adjustment_rate",
        ),
        (
            "landscape=balanced",
            drawn and p.landscape == "balanced",
            "rich_population_share rich_capital_share rich_land_share",
        ),
        (
            "a random start, which the two tables replace",
            drawn,
            "n_social_systems n_cells landscape land_area renewable_productivity "
            "initial_terrestrial_carbon initial_fossil_carbon initial_population initial_capital "
            "initial_knowledge initial_friendly_share initial_subsidy_chance initial_tax_chance",
        ),
    )
    return {name: need for need, met, names in needs if not met for name in names.split()}


def _can_apply(p: "WorldParameters", threshold: float, initial_chance: float) -> bool:
    return not p.mandate or bool(p.cells_file) or initial_chance > 0 or (p.voting and threshold < 1)
