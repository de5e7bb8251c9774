"""A country tells how it is doing and how it votes; a government, what it chose and weighed."""

from itertools import groupby
from types import SimpleNamespace
from typing import Any

from abm.earth.agents import Bloc
from abm.earth.government import EarthPlanner, PathFollower, PriceByRule
from dashboard.watch.earth_film import emissions_per_person, support
from dashboard.watch.earth_recording import Deliberation, EarthRecording, Plan
from dashboard.watch.telling import Telling, Told
from dashboard.watch.typed_rules import NO_RULES, worked_out
from dashboard.widgets.wording import dollars, people, percent, source

type Card = dict[str, Any]


class _Recorded(SimpleNamespace):
    hold_election, supported_mandate = Bloc.hold_election, Bloc.supported_mandate


def country(recording: EarthRecording, index: int, telling: Telling) -> dict[str, Any]:
    countries, bloc = recording.start.countries, recording.bloc_of(index)
    bloc_name = recording.run.names("social_systems")[bloc]
    rows = recording.run.rows("social_systems", bloc_name).itertuples()
    shares, tonnes = support(recording)[:, index], emissions_per_person(recording)[:, bloc]
    local = countries["warming_ratio"][index] * recording.run.series("warming").to_numpy()
    guessed = "" if countries["surveyed"][index] else " (an estimate: it was not surveyed)"
    cards = []
    for frame, row in enumerate(rows):
        told = telling.get(row.year, {}).get("election_rule")
        election = _election(recording, bloc, frame, row, told)
        cards.append(
            {
                "year": row.year,
                "lead": f"Here it is {local[frame]:.1f} °C warmer than in 1850-1900, and "
                f"{percent(shares[frame])} are willing to pay for climate action{guessed}.",
                "facts_title": f"Its bloc: {bloc_name}",
                "facts": [
                    ["People", people(row.population)],
                    ["Willing to pay", percent(row.friendly_share)],
                    ["Carbon price", f"{dollars(row.carbon_price)} $ per tonne"],
                    ["Fossil CO₂", f"{tonnes[frame]:.1f} tonnes per person a year"],
                    ["Damage", f"{percent(row.damage_share, 1)} of output"],
                ],
                **election,
            }
        )
    does_vote = any(card["rules"] for card in cards)
    return {
        "cards": cards,
        "crowd": recording.crowd(bloc),
        "history": _elections_held(recording, bloc_name),
        "code": source(Bloc.hold_election, Bloc.supported_mandate) if does_vote else "",
    }


def _election(
    recording: EarthRecording, bloc: int, frame: int, row: Any, told: Told | None
) -> Card:
    p = recording.parameters[frame]
    if not p.voting or p.governance not in ("voters", "fixed"):
        return {"story": ["No elections are held in this scenario."], "rules": []}
    if recording.walked_out[frame][bloc]:
        return {"story": ["Its government has walked out, whatever voters want."], "rules": []}
    voters: Any = _Recorded(
        model=SimpleNamespace(parameters=p, rulebook=NO_RULES),
        friendly_share=row.friendly_share,
        mandate=row.mandate,
        first_support=recording.first_support[bloc],
        first_mandate=recording.first_mandate[bloc],
        democracy=recording.start.economies["democracy"][bloc],
    )
    if told and told.result is None:
        story = ["If the bloc voted today, its typed rule would fail."]
        return {"story": story, "rules": [worked_out("election_rule", told)]}
    if told:
        voters.supported_mandate = lambda: told.result
    wanted = min(max(voters.supported_mandate(), 0), 1)
    voters.hold_election()
    rests_on = voters.first_support + (row.mandate - voters.first_mandate) * p.mandate_span
    upper, lower = rests_on + p.introduce_margin, rests_on - p.keep_margin
    verdict = "nothing would change"
    if percent(voters.mandate) != percent(row.mandate):
        verdict = (
            f"that would {'rise' if wanted > row.mandate else 'fall'} to {percent(voters.mandate)}"
        )
    how = ", by its typed rule" if told else ""
    story = [
        "The bloc's mandate is how much its government cares about the rest of the world: "
        f"{percent(row.mandate)} as much as about its own people. If it voted today{how}, "
        f"{verdict}."
    ]
    if p.governance == "fixed":
        story.append("But in this scenario policy is set in advance, whatever voters want.")
    rules = [
        {
            "title": f"At an election (every {p.election_term:g} years)",
            "text": f"The mandate rests on a support of {percent(rests_on, 1)}. It rises above "
            f"{percent(upper, 1)} and falls below {percent(lower, 1)}, by 1 for every "
            f"{100 * p.mandate_span:g} points beyond, and stays between 0 and 1.",
            "formula": f"support {percent(row.friendly_share, 1)}: voters want {wanted:.2f}",
        },
        {
            "text": "The freer the election, from 0 to 1, the more of that they get:",
            "formula": f"{row.mandate:.2f} + {voters.democracy:.2f} × ({wanted:.2f} − "
            f"{row.mandate:.2f}) = {voters.mandate:.2f}",
        },
    ]
    if told:
        rules[0] = worked_out("election_rule", told)
    return {"story": story, "rules": rules}


def _elections_held(recording: EarthRecording, bloc_name: str) -> list[Card]:
    events = recording.run.rows("events", bloc_name)
    wishes = {"mandate strengthened": "more", "mandate weakened": "less"}
    return [
        {
            "year": vote.year,
            "text": f"With {percent(vote.value)} willing to pay, the bloc votes for "
            f"{wishes[vote.outcome]} climate action.",
        }
        for vote in events[events["outcome"].isin(wishes)].itertuples()
    ]


def government(recording: EarthRecording, index: int, telling: Telling) -> dict[str, Any]:
    """That of the country with this number."""
    region = recording.region[recording.bloc_of(index)]
    name = recording.run.names("regions")[region]
    decided = [each for each in recording.deliberations[region] if "carbon_price" in each.levels]
    cards = []
    for frame, row in enumerate(recording.run.rows("regions", name).itertuples()):
        latest = next((each for each in decided[::-1] if each.year <= row.year), None)
        card: Card = {"year": row.year, "facts_title": "In force", "facts": _in_force(row)}
        if told := telling.get(row.year, {}).get("policy_rule"):
            card["story"] = ["We weigh no plans: a typed rule sets our price at each decision."]
            card["rules"] = [worked_out("policy_rule", told)]
        if latest and latest.plans:
            card |= _choice(latest, recording.parameters[int(latest.year - recording.years[0])])
        elif latest:
            card["lead"] = f"In {latest.year:g} we chose {_chosen(latest)}, by {latest.due:g}."
        elif recording.parameters[frame].governance == "fixed" and not told:
            card["lead"] = "We follow the policy that this scenario sets, and weigh no plans."
        else:
            card["lead"] = "We keep today's policies until our first decision."
        cards.append(card | {"lead": f"We govern {_the(name)}. {card['lead']}"})
    methods: list[Any] = [PriceByRule.decide if any(telling.values()) else PathFollower.decide]
    if any(each.plans for each in decided):
        methods = [EarthPlanner.objective, EarthPlanner.decide]
    return {
        "cards": cards,
        "history": [
            {"year": next(alike).year, "text": f"Chooses {choice}."}
            for choice, alike in groupby(decided, _chosen)
        ],
        "code": source(*methods),
    }


def _the(name: str) -> str:
    has_article = name.startswith(("United", "European", "Middle", "Rest", "World"))
    return f"the {name}" if has_article else name


def _in_force(row: Any) -> list[list[str]]:
    shares = (
        ("Clean subsidy", row.clean_subsidy, 0, "of the cost"),
        ("Adaptation", row.adaptation, 2, "of output"),
        ("Dividend", row.dividend, 0, "of the revenue"),
        ("Climate fund", row.climate_fund, 2, "of output"),
    )
    return [["Carbon price", f"{dollars(row.carbon_price)} $ per tonne"]] + [
        [label, f"{percent(level, decimals)} {unit}"]
        for label, level, decimals, unit in shares
        if round(100 * level, decimals)
    ]


def _chosen(decision: Deliberation) -> str:
    if decision.levels.get("club_member"):
        return "to be in the climate club, and charge at least its price"
    return f"a carbon price of {dollars(decision.levels['carbon_price'])} $ per tonne"


def _choice(decision: Deliberation, p: Any) -> Card:
    def worth(plan: Plan) -> float:
        return plan.at_home + decision.concern * plan.abroad - plan.reluctance

    chosen = next(plan for plan in decision.plans if plan.chosen)
    rows = [
        {
            "cells": [
                "Club" if plan.in_club else dollars(plan.price),
                *map(_gain, (plan.at_home, plan.abroad, worth(plan))),
            ],
            "chosen": plan.chosen,
            "sample": True,
        }
        for plan in decision.plans
    ]
    return {
        "lead": f"In {decision.year:g} we chose {_chosen(decision)}, by {decision.due:g}.",
        "story": [
            f"A price costs us now, and spares everyone warming later. We looked {p.horizon:g} "
            f"years ahead, and counted a gain abroad {percent(decision.concern)} as much as one "
            f"at home. We tried {decision.n_tried} plans, and took the one worth most."
        ],
        "options": {
            "columns": ["Price, $ per tonne", "Gain at home", "Gain abroad", "Worth to us"],
            "rows": rows,
            "caption": "By our forecast, against no price: $ a year for each of our people.",
        },
        "rules": [
            {
                "title": "The worth of a plan",
                "text": "The gain at home, plus the mandate times the gain abroad, less a slight "
                "dislike of high prices. Gains are in consumption, and each further year counts "
                f"{percent(p.discount_rate, 1)} less.",
                "formula": f"{_gain(chosen.at_home)} + {decision.concern:.2f} × "
                f"({_gain(chosen.abroad)}) − {dollars(chosen.reluctance)} "
                f"= {_gain(worth(chosen))} $",
            }
        ],
    }


def _gain(amount: float) -> str:
    return ("+" if amount > 0 else "−" if amount else "") + dollars(abs(amount))
