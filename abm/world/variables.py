"""The World-Earth model's tables. The order of their columns, and the headlines."""

_TOTALS = (
    "population output emissions fossil_emissions friendly_share capital consumption investment "
    "adaptation_spending unsold_output wellbeing damage_share fossil_energy biomass_energy "
    "renewable_energy renewable_share employment unsold_goods"
)
#: As stored files have them. A new column needs no entry: it comes after these.
COLUMN_ORDER = {
    "world": (
        "atmospheric_carbon ocean_carbon terrestrial_carbon fossil_carbon co2_ppm warming "
        f"{_TOTALS} land_uptake ocean_uptake migration subsidy_coverage tax_coverage ban_coverage"
    ).split(),
    "social_systems": (
        f"{_TOTALS} renewable_knowledge has_subsidy has_tax has_fossil_ban terrestrial_carbon "
        "protected_carbon fertility mortality"
    ).split(),
    "regions": f"{_TOTALS} tax subsidy adaptation adaptation_capital".split(),
}

HEADLINES = tuple(
    ("world", name)
    for name in (
        "warming", "co2_ppm", "emissions", "population", "wellbeing", "friendly_population_share"
    )
)  # fmt: skip
