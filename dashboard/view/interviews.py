"""Asking an agent why: its state and its rule with the numbers filled in, a card for each year.

Chances and verdicts come from the agents' own methods, called on their recorded state.
"""

import inspect
import statistics
import textwrap
from types import SimpleNamespace
from typing import Any

from abm.core.policy import Decision
from abm.world.agents import Individual, SocialSystem
from abm.world.government import FixedPolicy, Planner
from abm.world.story import TONNES_OF_CO2_PER_GTC
from dashboard.compute.recording import Recording
from dashboard.view.film import POLICIES

type Card = dict[str, Any]

_TONNES_PER_GTC = 1e9
_OPTIONS_LISTED = 6


def individual(recording: Recording, number: int) -> dict[str, Any]:
    run, p = recording.run, recording.run.setup.parameters
    home, known = recording.home[number], recording.acquaintances(number)
    cards = []
    for frame, (year, warming) in enumerate(run.series("warming").items()):
        model = SimpleNamespace(parameters=p, warming=warming)
        me, *others = (_as_recorded(recording, model, frame, each) for each in [number, *known])
        friendly = sum(other.friendly for other in others)
        cards.append(
            {
                "year": year,
                "facts": [
                    ["Opinion", "eco-friendly" if me.friendly else "indifferent"],
                    ["Vegetation at home", f"{_tonnes(me.cell.vegetation_density)} t C/km²"],
                    ["Acquaintances", f"{len(known)} ({friendly} eco-friendly)"],
                ],
                "rules": [_looking_around(me), *_talking(me, others)],
            }
        )
    system = run.names("social_systems")[recording.owner[home]]
    return {
        "rules_title": "Why I might change my mind",
        "subtitle": f"An individual in cell {recording.cell_names[home]} of {system}",
        "acquaintances": known,
        "cards": cards,
        "code": _source(Individual.switch_probability, Individual.imitation_probability),
    }


def _as_recorded(recording: Recording, model: Any, frame: int, number: int) -> Any:
    home = recording.home[number]
    density = recording.vegetation[frame, home] / recording.land_area[home]
    friendly = bool(recording.friendly[frame, number])
    cell = SimpleNamespace(vegetation_density=max(float(density), 0.0))
    return SimpleNamespace(model=model, index=number, cell=cell, friendly=friendly)


def _looking_around(me: Any) -> Card:
    p, seen = me.model.parameters, _tonnes(me.cell.vegetation_density)
    if me.friendly:
        text, formula = (
            "Lush land reassures me.",
            f"1 − exp(−{seen} / {_tonnes(p.reassuring_density)})",
        )
    else:
        text, formula = "Barren land alarms me.", f"exp(−{seen} / {_tonnes(p.alarming_density)})"
    return {
        "title": f"When I look around ({_how_often(p.awareness_rate * p.awareness_fraction)})",
        "text": f"{text} My chance of turning {_other_side(me)}:",
        "formula": f"{formula} = {_percent(Individual.switch_probability(me))}",
    }


def _talking(me: Any, others: list[Any]) -> list[Card]:
    p = me.model.parameters
    title = f"When I talk to someone ({_how_often(p.learning_rate * p.learning_fraction)})"
    opponents = [other for other in others if other.friendly != me.friendly]
    if not opponents:
        return [{"title": title, "text": "Nobody I know disagrees, so no talk can change my mind."}]
    chances = [Individual.imitation_probability(me, other) for other in opponents]
    theirs, mine = (_tonnes(each.cell.vegetation_density) for each in (opponents[0], me))
    advantage = f"ln({theirs} / {mine})"
    if p.imitation_threshold != 1:
        advantage += f" − ln({p.imitation_threshold:g})"
    if p.warming_persuasion:
        sign = "−" if me.friendly else "+"
        advantage += f" {sign} {p.warming_persuasion:g} × {me.model.warming:.2f} °C"
    slope = "" if p.imitation_slope == 1 else f" × {p.imitation_slope:g}"
    helps = ", and warming helps the eco-friendly" if p.warming_persuasion else ""
    example = {
        "title": title,
        "text": f"Those from greener land convince more{helps}. Take person {opponents[0].index}:",
        "formula": f"½ + atan(π{slope} × ({advantage})) / π = {_percent(chances[0])}",
    }
    overall = {
        "text": f"Over everyone I know, my chance of turning {_other_side(me)}:",
        "formula": f"{len(chances)}/{len(others)} disagree × {_percent(statistics.fmean(chances))} "
        f"convince me = {_percent(sum(chances) / len(others))}",
    }
    return [example, overall]


def social_system(recording: Recording, index: int) -> dict[str, Any]:
    run, p = recording.run, recording.run.setup.parameters
    name = run.names("social_systems")[index]
    events = run.rows("events", name)
    elections = events[events["event"] == "election"]
    cards = []
    for row in run.rows("social_systems", name).itertuples():
        held = elections[elections["year"] <= row.year]
        facts = [
            ["Eco-friendly people", _percent(row.friendly_share)],
            ["Population", f"{row.population / 1e6:,.0f} million"],
            ["Wellbeing", f"{row.wellbeing:,.0f} $ per person a year"],
            ["Emissions", f"{row.emissions:.2f} Gt C a year"],
        ]
        if len(held):
            facts.append([f"Election of {int(held['year'].iloc[-1])}", held["outcome"].iloc[-1]])
        rules = [_ballot(p, row, policy, getattr(row, has)) for has, policy in POLICIES.items()]
        cards.append({"year": row.year, "facts": facts, "rules": rules})
    return {
        "rules_title": "If we voted today",
        "subtitle": f"A social system in the region “{row.region}”",
        "cards": cards,
        "code": _source(SocialSystem.hold_election, SocialSystem.passes),
    }


def _ballot(p: Any, system: Any, policy: str, in_force: bool) -> Card:
    label = {"subsidy": "Subsidy", "tax": "Carbon tax", "ban": "Fossil ban"}[policy]
    title = f"{label}: {'in force' if in_force else 'not in force'}"
    if not p.voting or (policy != "ban" and not p.mandate):
        return {"title": title, "text": "There is no vote on it."}
    introduce, keep = (getattr(p, f"{policy}_{step}_threshold") for step in ("introduce", "keep"))
    passes = SocialSystem.passes(system, in_force, introduce, keep)
    verdict = (("stay out", "come in"), ("end", "stay"))[in_force][passes]
    if in_force and keep <= introduce:
        needed = f"{_percent(keep)} to keep"
    else:
        needed = f"{_percent(introduce)} to introduce{' anew' if in_force else ''}"
    support = _percent(system.friendly_share)
    return {
        "title": title,
        "formula": f"{support} {'>' if passes else '≤'} {needed}: it would {verdict}",
    }


def government(recording: Recording, index: int) -> dict[str, Any]:
    run, p = recording.run, recording.run.setup.parameters
    name = run.names("regions")[index]
    systems = run.rows("social_systems")
    cards = []
    for year, decision in recording.decisions[name].items():
        own = systems[(systems["region"] == name) & (systems["year"] == year)]
        tax, subsidy, adaptation = _levels(decision.levels)
        facts = [
            ["Decided in", f"{year:g}"],
            ["Carbon tax", f"{tax} $/t CO₂, in {own['has_tax'].sum()} of {len(own)} countries"],
            ["Subsidy", f"{subsidy} $/GJ, in {own['has_subsidy'].sum()} of {len(own)} countries"],
            ["Adaptation", f"{adaptation} % of output"],
        ]
        rule = {"text": _government_rule(p, decision)}
        cards.append({"year": year, "facts": facts, "rules": [rule], "options": _options(decision)})
    return {
        "rules_title": "How I decided",
        "subtitle": "The region's policy agent",
        "cards": cards,
        "code": _source(FixedPolicy.decide if p.governance == "fixed" else Planner.decide),
    }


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
            "cells": [*_levels(option.levels), f"{option.objective - chosen.objective:+,.2f}"],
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


def _other_side(me: Any) -> str:
    return "indifferent" if me.friendly else "eco-friendly"


def _how_often(rate: float) -> str:
    if rate < 1e-3:
        return "almost never" if rate else "never"
    return f"{rate:.3g} times a year" if rate > 0.6 else f"about every {1 / rate:.0f} years"


def _percent(share: float) -> str:
    return f"{100 * share:.1f} %"


def _tonnes(density: float) -> str:
    return f"{density * _TONNES_PER_GTC:,.0f}"


def _source(*methods: Any) -> str:
    return "\n".join(textwrap.dedent(inspect.getsource(method)) for method in methods)
