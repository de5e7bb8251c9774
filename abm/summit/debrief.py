"""The debrief: the game's world beside others, pledges beside deeds, and each team's effect."""

from copy import deepcopy
from functools import lru_cache
from typing import TYPE_CHECKING

from abm.summit import score
from abm.summit.counterfactual import effects
from abm.summit.figures import REFERENCES, Figures, reference, rounded, todays_policies
from abm.summit.policy import LEVERS, Json
from abm.summit.record import of_party
from abm.summit.replay import Replay
from abm.summit.situation import replayed, term_as_json

if TYPE_CHECKING:
    from abm.summit.game import Summit

OWN_WORLD = "Your world"


def debrief(game: "Summit") -> Json:
    replay = replayed(game)
    run, played = replay.figures(), len(game.played)
    parties, scores = [], score.scores(replay, run)
    standings = score.standings(game, [points["total"] for points in scores])
    shown = [game.shown(number + 1) for number in range(played)]
    for party, name in enumerate(game.names):
        rounds = [
            {"from": start, "to": end, "club_price": terms[party].club_price}
            | term_as_json(terms[party])
            | run.of_party(party, end)
            for start, end, terms in zip(game.years, game.years[1:], replay.terms[1:], strict=False)
        ]
        for row, kept in zip(rounds, shown, strict=True):
            row |= {key: value for key, value in of_party(kept, party).items() if key in row}
        is_team = not all(each["planner"] for each in rounds)
        found = deepcopy(_effects(replay, party)) if is_team else {}
        own = {"name": name, "team": is_team, "score": scores[party], "rounds": rounds}
        parties.append(own | standings[party] | found)
    today = todays_policies(game)
    worlds = [_world(name, each, today) for name, each in _worlds(game).items()]
    worlds[0]["warming_2100"] = game.shown(played).get("warming_2100", run.final_warming)
    return {
        "played_until": game.years[played],
        "years": run.years,
        "worlds": worlds,
        "parties": parties,
        "score_rules": score.RULES,
    }


@lru_cache(maxsize=12)
def _effects(replay: Replay, party: int) -> Json:
    return effects(replay, replay.figures(), party)


def _worlds(game: "Summit") -> dict[str, Figures]:
    others = {name: reference(preset, game) for name, preset in REFERENCES.items()}
    return {OWN_WORLD: replayed(game).figures()} | others


def _world(name: str, run: Figures, today: Figures) -> Json:
    richer = run.mean("consumption").sum() / today.mean("consumption").sum() - 1
    return {
        "name": name,
        "warming": rounded(run.world["warming"], 3),
        "co2": rounded(run.world["co2"], 1),
        "warming_2100": run.final_warming,
        "damage_2100": rounded(100 * run.world["damage_share"][-1], 1),
        "richer": rounded(100 * richer, 2),
    }


_OF_ROUND = {
    "kept_word": "kept_word",
    "election": "election",
    "support": "willing_to_pay_percent",
    "price": "price_in_force_usd_per_t",
    "co2": "co2_gt_per_year",
    "cost": "cost_percent_of_output",
    "damage": "damage_percent_of_output",
}
_OF_STANDING = {"target": "target", "of_target": "percent_of_target", "place": "place"}
_OF_EFFECT = {
    "own": "own_gain_billion_usd_per_year",
    "others": "others_gain_billion_usd_per_year",
    "warming": "warming_2100_change_c",
}


def tables(game: "Summit") -> dict[str, list[Json]]:
    rounds, parties = [], []
    for party in debrief(game)["parties"]:
        for number, each in enumerate(party["rounds"], start=1):
            row = {"party": party["name"], "round": number}
            row |= {key: each[key] for key in ("from", "to", "planner")}
            pledge = each["pledge"] or {}
            row |= {f"pledged_{e.name}": pledge.get(e.name) for e in LEVERS if e.pledged}
            row |= {f"decided_{name}": level for name, level in each["decision"].items()}
            rounds.append(row | {column: each[key] for key, column in _OF_ROUND.items()})
        row = {"party": party["name"], "team": party["team"]}
        row |= {f"score_{kind}": points for kind, points in party["score"].items()}
        for against in ("against_today", "against_part"):
            effect = party.get(against) or {}
            row |= {f"{against}_{column}": effect.get(key) for key, column in _OF_EFFECT.items()}
        parties.append(row | {column: party[key] for key, column in _OF_STANDING.items()})
    worlds = [
        {"world": name, "year": year, "warming_c": warming, "co2_gt_per_year": co2}
        for name, run in _worlds(game).items()
        for year, warming, co2 in zip(
            run.years, run.world["warming"].tolist(), run.world["co2"].tolist(), strict=True
        )
    ]
    return {"rounds": rounds, "parties": parties, "worlds": worlds}
