"""The wording of elections and decisions in the `events` table."""

from collections.abc import Mapping

from abm.world.agents import SocialSystem
from abm.world.government import WorldRegion

#: A tax in $/GtC is this many times the same tax in $ per tonne of CO2.
TONNES_OF_CO2_PER_GTC = 44 / 12 * 1e9
_OPTIONS_TOLD = 3


def describe_levels(levels: Mapping[str, float]) -> str:
    return (
        f"tax {levels['tax'] / TONNES_OF_CO2_PER_GTC:.0f} $/tCO2, "
        f"subsidy {levels['subsidy']:.3g} $/GJ, "
        f"adaptation {100 * levels['adaptation']:.2g} % of output"
    )


def log_election(system: SocialSystem, before: Mapping[str, bool]) -> None:
    after, share = system.policies, system.friendly_share
    changes = [
        f"{policy} {'introduced' if in_force else 'ended'}"
        for policy, in_force in after.items()
        if in_force != before[policy]
    ]
    in_force = ", ".join(policy for policy in after if after[policy]) or "no policy"
    detail = f"Friendly share {100 * share:.1f} %. In force: {in_force}."
    system.model.log_event(
        "election", system.name, share, ", ".join(changes) or "no change", detail
    )


def log_decision(region: WorldRegion, before: Mapping[str, float]) -> None:
    """Tell of a decision that weighed options or changed something."""
    decision, levels = region.decisions[region.model.year], region.levels
    if not decision.options and levels == before:
        return
    options = [(levels | dict(each.levels), each.objective) for each in decision.options]
    value = next((objective for tried, objective in options if tried == levels), 0.0)
    detail = decision.reason or "No reason given."
    if options:
        best = sorted(options, key=lambda option: -option[1])[:_OPTIONS_TOLD]
        nothing = [each for each in options if not any(each[0].values()) and each not in best]
        told = "; ".join(
            f"{describe_levels(tried)}: {worth:.6g}" for tried, worth in best + nothing
        )
        detail += f" Objective {value:.6g}. Weighed {len(options)} options, among them {told}."
    region.model.log_event("decision", region.name, value, describe_levels(levels), detail)
