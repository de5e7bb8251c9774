"""The controls and charts of the World-Earth model, in a teacher's words."""

from collections.abc import Sequence
from typing import Any

from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.controls import Control, Panel
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

WORLD_CHARTS = {
    "world.warming": "Global warming",
    "world.emissions": "CO₂ emissions",
    "world.co2_ppm": "CO₂ in the air",
    "world.friendly_population_share": "Eco-friendly people",
    "world.renewable_share": "Share of renewable energy",
    "world.tax_coverage": "People living under a carbon tax",
    "regions.tax": "Carbon tax, by region",
    "world.wellbeing": "Wellbeing",
    "regions.damage_share": "Climate damage, by region",
    "world.population": "Population",
}


def _hand_over(governance: str, usual: Any) -> dict[str, Any]:
    """You start from no policy, and need no vote: or your tax would do next to nothing."""
    yours = governance == "fixed"
    levels = {
        name: 0.0 if yours else getattr(usual, name) for name in ("tax_level", "subsidy_level")
    }
    return levels | {"mandate": usual.mandate and not yours}


_GROUPS = {
    "People": [
        [Control("initial_friendly_share", "Eco-friendly people in 2000", (0, 100, 5), "%", 0.01)],
        [Control("learning_rate", "Public debates", (0, 6, 0.25), "per year")],
        [Control("warming_persuasion", "How much warming persuades", (0, 1, 0.05), "per °C")],
    ],
    "Governments": [
        [
            Control(
                "governance",
                "Who sets climate policy",
                choices={"nash": "Each region", "cooperative": "All together", "fixed": "You"},
                brings=_hand_over,
            )
        ],
        [
            Control("horizon", "How far they look ahead", (5, 100, 5), "years"),
            Control(
                "tax_level",
                "Carbon tax",
                (0, 500, 5),
                "$/t CO₂",
                TONNES_OF_CO2_PER_GTC,
                is_fallback=True,
            ),
        ],
        [
            Control("discount_rate", "Their impatience", (0, 8, 0.5), "% a year", 0.01),
            Control(
                "subsidy_level", "Subsidy for renewables", (0, 100, 5), "$/GJ", is_fallback=True
            ),
        ],
    ],
    "Rules and nature": [
        [Control("mandate", "Taxes and subsidies need a vote")],
        [
            Control(
                "ban_introduce_threshold",
                "Votes needed to ban fossil fuels",
                (0, 100, 5),
                "%",
                0.01,
            )
        ],
        [
            Control("climate_sensitivity", "Warming if CO₂ doubles", (1.5, 6, 0.1), "°C"),
            Control("warming_per_carbon", "Warming per 1,000 Gt carbon", (0, 4, 0.1), "°C", 1e-3),
        ],
    ],
}


def _diagnose(names: Sequence[str], run: Run) -> str:
    changed = " ".join(names)
    for policy in ("tax", "subsidy"):
        if policy not in changed and not (policy == "tax" and "mandate" in changed):
            continue
        if not run.series(f"{policy}_coverage").any():
            return f"No country votes for a {policy}: try a world in which it needs no vote."
        if not run.series(policy, "regions").any():
            return f"The {policy} is zero throughout."
        if f"max_{policy}" in changed:
            return f"Governments choose a lower {policy} anyway."
    return "Every election ends as before." if "threshold" in changed else ""


WORLD_PANEL = Panel(
    _GROUPS,
    preset_labels={
        "coupled": "Voters and governments",
        "no-policy": "No climate policy",
        "short-horizon": "Short-sighted governments",
        "long-horizon": "Far-sighted governments",
        "nash": "Each region for itself",
        "cooperation": "Regions cooperate",
        "adaptation-only": "Adaptation only",
        "slow-learning": "Opinions spread slowly",
        "fast-learning": "Opinions spread fast",
        "recession": "A recession",
        "copan-2017": "The copan:CORE example",
        "copan-2017-no-social": "copan:CORE without social change",
    },
    preset_lines={
        "coupled": "Voters allow a tax or a subsidy, and each region's government sets its level.",
        "no-policy": "No tax, subsidy, ban or adaptation, whatever people think.",
        "short-horizon": "Governments need no vote, and look only 10 years ahead.",
        "long-horizon": "Governments need no vote, and look 100 years ahead.",
        "cooperation": "Governments need no vote, and weigh every person in the world alike.",
        "adaptation-only": "Governments can only adapt, and not cut emissions.",
        "copan-2017": "A published showcase, not a realistic world: its plants and ocean take up "
        "so much carbon that the planet cools while emissions grow.",
        "copan-2017-no-social": "The same showcase, in which nobody moves, votes or changes "
        "their mind. Its plants and ocean take up far more carbon than real ones.",
    },
    has_seed=True,
    diagnose=_diagnose,
)


_SOCIAL_GROUPS = ("Opinion", "Elections", "Government")


def without_policy(setup: Setup) -> Setup:
    """The baseline: the same planet, economy and seed, with the social settings of its preset."""
    published = setup.preset.startswith("copan")
    origin = Setup("world", "copan-2017" if published else "coupled").parameters
    physical = {
        name: value
        for name, value in setup.parameters
        if value != getattr(origin, name)
        and setup.declarations[name].group not in _SOCIAL_GROUPS
        and setup.declarations[name].kind != "file"
    }
    if not published:  # or people would be shown living under a tax of zero
        physical |= {"initial_tax_chance": 0.0, "initial_subsidy_chance": 0.0}
    baseline = setup.with_preset("copan-2017-no-social" if published else "no-policy")
    return baseline.changed(physical).with_dated(
        each for each in setup.dated if setup.declarations[each.name].group not in _SOCIAL_GROUPS
    )


def baseline_name(setup: Setup) -> str:
    return "No social change" if setup.preset.startswith("copan") else "No policy"
