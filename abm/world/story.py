"""The wording of elections and decisions in the `events` table."""

from collections.abc import Mapping

from abm.world.agents import SocialSystem
from abm.world.government import WorldRegion

#: A tax in $/GtC is this many times the same tax in $ per tonne of CO2.
TONNES_OF_CO2_PER_GTC = 44 / 12 * 1e9
#: For each instrument: what to divide its level by, and the unit that then follows it.
_EVERYDAY_UNITS = {
    "tax": (TONNES_OF_CO2_PER_GTC, "$/tCO2"),
    "subsidy": (1, "$/GJ"),
    "adaptation": (0.01, "% of output"),
}


def describe_levels(levels: Mapping[str, float]) -> str:
    return ", ".join(
        f"{name} {float(f'{levels[name] / divisor:.3g}'):g} {unit}"
        for name, (divisor, unit) in _EVERYDAY_UNITS.items()
        if name in levels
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


def log_decision(region: WorldRegion) -> None:
    """Tell of a decision that weighed options or changed something."""
    decision, levels = region.decisions[region.model.year], region.levels
    if not decision.options and levels == region.previous_levels:
        return
    options = [(levels | dict(each.levels), each.objective) for each in decision.options]
    value = next((objective for tried, objective in options if tried == levels), 0.0)
    detail = decision.reason or "No reason given."
    if options:
        detail += (
            f" Objective {value:.6g}. Weighed {len(options)} options{_extremes(options, levels)}."
        )
    region.model.log_event("decision", region.name, value, describe_levels(levels), detail)


def _extremes(options: list[tuple[dict[str, float], float]], chosen: Mapping[str, float]) -> str:
    """What the lowest and the highest level of each instrument would have given."""
    told = []
    for name in chosen:
        others_as_chosen = [
            (tried[name], worth)
            for tried, worth in options
            if tried | {name: chosen[name]} == chosen
        ]
        for level, worth in sorted(
            {min(others_as_chosen), max(others_as_chosen)} if others_as_chosen else ()
        ):
            if level != chosen[name]:
                told.append(f"{describe_levels({name: level})} gives {worth:.6g}")
    return ": " + "; ".join(told) if told else ""
