"""The wording of elections and decisions in the `events` table."""

from collections.abc import Mapping, Sequence

from abm.core.policy import Instrument
from abm.society.agents import SocialSystem
from abm.society.regions import WorldRegion, describe_levels


def log_election(system: SocialSystem, before: Mapping[str, bool]) -> None:
    after, share = system.policies, system.friendly_share
    changes = [
        f"{policy} {'introduced' if in_force else 'ended'}"
        for policy, in_force in after.items()
        if in_force != before[policy]
    ]
    in_force = ", ".join(policy for policy in after if after[policy]) or "no policy"
    detail = f"Friendly share {100 * share:.1f} %. In force: {in_force}."
    if system.model.rulebook.explain(system):
        detail += " The election rule decided."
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
        extremes = _extremes(options, levels, region.instruments)
        detail += f" Objective {value:.6g}. Weighed {len(options)} options{extremes}."
    outcome = describe_levels(levels, region.instruments)
    region.model.log_event("decision", region.name, value, outcome, detail)


def _extremes(
    options: list[tuple[dict[str, float], float]],
    chosen: Mapping[str, float],
    instruments: Sequence[Instrument],
) -> str:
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
                told.append(f"{describe_levels({name: level}, instruments)} gives {worth:.6g}")
    return ": " + "; ".join(told) if told else ""
