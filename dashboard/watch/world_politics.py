"""A country of the made-up world tells how it would vote; a government, what it weighed."""

from types import SimpleNamespace
from typing import Any

from abm.core.policy import Decision
from abm.society.agents import SocialSystem
from abm.world.government import FixedPolicy, Planner, TaxByRule
from dashboard.watch.telling import Telling, Told
from dashboard.watch.typed_rules import NO_RULES, worked_out
from dashboard.watch.world_film import POLICIES, WorldRecording
from dashboard.widgets.wording import percent, source
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

type Card = dict[str, Any]

_OPTIONS_LISTED = 6


def social_system(recording: WorldRecording, index: int, telling: Telling) -> dict[str, Any]:
    run = recording.run
    name = run.names("social_systems")[index]
    events = run.rows("events", name)
    turns = events[(events["event"] == "election") & (events["outcome"] != "no change")]
    cards = []
    for row, p in zip(
        run.rows("social_systems", name).itertuples(), recording.parameters, strict=True
    ):
        facts = [
            ["Population", f"{row.population / 1e6:,.0f} million"],
            ["Wellbeing", f"{row.wellbeing:,.0f} $ per person a year"],
            ["Emissions", f"{row.emissions:.2f} Gt C a year"],
        ]
        rules = [_ballot(p, row, policy, getattr(row, has)) for has, policy in POLICIES.items()]
        story = _vote_today(rules)
        if p.voting and (told := telling.get(row.year, {}).get("election_rule")):
            story, rules = _vote_by_rule(told), [worked_out("election_rule", told)]
        cards.append(
            {
                "year": row.year,
                "lead": f"In {name}, of the region “{row.region}”, {percent(row.friendly_share)} "
                "of the people are eco-friendly.",
                "story": [story],
                "facts": facts,
                "rules": rules,
            }
        )
    return {
        "history": [
            {"year": vote.year, "text": f"Election: {vote.outcome}."} for vote in turns.itertuples()
        ],
        "cards": cards,
        "crowd": recording.crowd(index),
        "code": source(SocialSystem.hold_election, SocialSystem.passes),
    }


def _vote_today(ballots: list[Card]) -> str:
    verdicts = [ballot["verdict"] for ballot in ballots if "verdict" in ballot]
    return f"If we voted today, {', '.join(verdicts)}." if verdicts else "We vote on nothing."


def _vote_by_rule(told: Told) -> str:
    outcome = "pass" if (told.result or 0) > 0.5 else "fail"
    return f"We vote by a typed rule. If we voted on the carbon tax today, it would {outcome}."


def _ballot(p: Any, system: Any, policy: str, in_force: bool) -> Card:
    label = {"subsidy": "Subsidy", "tax": "Carbon tax", "ban": "Fossil ban"}[policy]
    title = f"{label}: {'in force' if in_force else 'not in force'}"
    if not p.voting or (policy != "ban" and not p.mandate):
        return {"title": title, "text": "There is no vote on it."}
    introduce, keep = (getattr(p, f"{policy}_{step}_threshold") for step in ("introduce", "keep"))
    voters: Any = SimpleNamespace(
        friendly_share=system.friendly_share, model=SimpleNamespace(rulebook=NO_RULES)
    )
    passes = SocialSystem.passes(voters, in_force, introduce, keep)
    verdict = (("stay out", "come in"), ("end", "stay"))[in_force][passes]
    if in_force and keep <= introduce:
        needed = f"{percent(keep, 1)} to keep"
    else:
        needed = f"{percent(introduce, 1)} to introduce{' anew' if in_force else ''}"
    support = percent(system.friendly_share, 1)
    return {
        "title": title,
        "verdict": f"the {label.lower()} would {verdict}",
        "formula": f"{support} {'>' if passes else '≤'} {needed}: it would {verdict}",
    }


def government(recording: WorldRecording, index: int, telling: Telling) -> dict[str, Any]:
    run = recording.run
    name = run.names("regions")[index]
    systems = run.rows("social_systems")
    cards = []
    history: list[Card] = []
    for year, decision in recording.decisions[name].items():
        p = recording.parameters[round(year - systems["year"].iloc[0])]
        told = telling.get(round(year), {}).get("policy_rule")
        own = systems[(systems["region"] == name) & (systems["year"] == year)]
        tax, subsidy, adaptation = _levels(decision.levels)
        facts = [
            ["Carbon tax", f"{tax} $/t CO₂, in {own['has_tax'].sum()} of {len(own)} countries"],
            ["Subsidy", f"{subsidy} $/GJ, in {own['has_subsidy'].sum()} of {len(own)} countries"],
            ["Adaptation", f"{adaptation} % of output"],
        ]
        cards.append(
            {
                "year": year,
                "lead": f"I govern the region “{name}”, and decided in {year:g}.",
                "story": [
                    f"I weigh no options. {decision.reason}"
                    if told
                    else _government_rule(p, decision)
                ],
                "rules": [worked_out("policy_rule", told)] if told else [],
                "facts": facts,
                "options": _options(decision),
            }
        )
        if not history or history[-1]["text"] != _choice(decision):
            history.append({"year": year, "text": _choice(decision)})
    return {
        "history": history,
        "cards": cards,
        "code": source(
            TaxByRule.decide
            if told
            else FixedPolicy.decide
            if p.governance == "fixed"
            else Planner.decide
        ),
    }


def _choice(decision: Decision) -> str:
    tax, subsidy, _ = _levels(decision.levels)
    return f"Chooses a tax of {tax} $/t and a subsidy of {subsidy} $/GJ."


def _government_rule(p: Any, decision: Decision) -> str:
    if p.governance == "fixed":
        return "I keep the levels that you set, and weigh no options."
    whom = "everyone in the world" if p.governance == "cooperative" else "my own region"
    limit = " I can only use what voters allow." if p.mandate else ""
    return (
        f"I tried {len(decision.options)} policies on a copy of the world, judging each by the "
        f"consumption it gives {whom}.{limit} {decision.reason}"
    )


def _options(decision: Decision) -> Card | None:
    """The chosen option, and others from the best down to the worst."""
    ranked = sorted(decision.options, key=lambda option: -option.objective)
    chosen = next((each for each in ranked if each.levels == decision.levels), None)
    if chosen is None:
        return None
    spread = {round(k * (len(ranked) - 1) / (_OPTIONS_LISTED - 1)) for k in range(_OPTIONS_LISTED)}
    rows = [
        {
            "cells": [
                *_levels(option.levels),
                "chosen" if option is chosen else f"{option.objective - chosen.objective:+,.2f}",
            ],
            "chosen": option is chosen,
            "sample": option is chosen or rank in spread or not any(option.levels.values()),
        }
        for rank, option in enumerate(ranked)
    ]
    return {
        "columns": ["Tax $/t", "Subsidy $/GJ", "Adapt. %", "Gain $"],
        "rows": rows,
        "caption": "Gain: steady consumption per person a year, beside the "
        f"{chosen.objective:,.0f} $ of the choice.",
    }


def _levels(levels: Any) -> list[str]:
    tax = levels["tax"] / TONNES_OF_CO2_PER_GTC
    return [f"{tax:.0f}", f"{levels['subsidy']:.1f}", f"{100 * levels['adaptation']:.2f}"]
