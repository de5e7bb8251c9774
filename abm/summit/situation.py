"""What players see between rounds: the state of the game, and where pledges or a policy lead."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import TYPE_CHECKING

from abm.summit.club import Club
from abm.summit.elections import settled
from abm.summit.figures import rounded, todays_policies
from abm.summit.news import kept_word, news_of
from abm.summit.policy import LEVER, Json, SummitMove, SummitPolicy
from abm.summit.record import Record, is_whole, of_party
from abm.summit.replay import Replay, Term
from abm.summit.score import scores, standings

if TYPE_CHECKING:
    from abm.summit.game import Summit

#: Points of support within which a poll is too close to call.
POLL_ERROR = 5


def replayed(game: "Summit") -> Replay:
    """Shared, so never changed."""
    return _replayed(game, game.records)


@lru_cache(maxsize=4)
def _replayed(game: "Summit", _: tuple[Record, ...]) -> Replay:
    """Equal games may have kept different records."""
    return Replay(game).until()


def situation(game: "Summit") -> Json:
    """As it was first shown, as far as the game has kept that."""
    shown = game.shown(len(game.played))
    found = shown if is_whole(shown) else _as_run(game)
    parties = [each | of_party(shown, party) for party, each in enumerate(found["parties"])]
    for each in parties:
        each.pop("points", None)
    return found | shown | {"parties": parties}


def to_record(game: "Summit") -> Json:
    found, replay = _as_run(game), replayed(game)
    for party, points in zip(found["parties"], scores(replay, replay.figures()), strict=True):
        party["points"] = points
    return found


def _as_run(game: "Summit") -> Json:
    replay, played = replayed(game), len(game.played)
    run, today, year = replay.figures(), todays_policies(game), game.years[played]
    next_year, terms = None if game.over else game.years[played + 1], replay.terms[played]
    club = Club.of(game.parameters)
    totals = [points["total"] for points in scores(replay, run)]
    parties = [
        {"name": game.names[party], "score": totals[party]}
        | standing
        | term_as_json(terms[party], is_played=played > 0)
        | terms[party].voters.lines()
        | run.of_party(party, year)
        for party, standing in enumerate(standings(game, totals))
    ]
    return {
        "round": played,
        "rounds": game.rounds,
        "over": game.over,
        "year": year,
        "next_year": next_year,
        "warming": rounded(run.world["warming"][run.row(year)], 2),
        "warming_2100": run.final_warming,
        "today_2100": today.final_warming,
        "club": {
            "price": round(club.price(next_year or year)),
            "levy": round(100 * club.levy),
            "members": [each["name"] for each in parties if each["policy"]["club"]],
            "text": club.terms,
        },
        "chart": run.chart(today),
        "news": news_of(replay, run, played) if played else [],
        "parties": parties,
    }


def term_as_json(term: Term, *, is_played: bool = True) -> Json:
    move, limits = term.move, term.limits
    return {
        "planner": move.planner,
        "policy": term.kept.to_json(),
        "limits": limits and limits | {side: dict(limits[side]) for side in ("low", "high")},
        "forced": limits["reason"] if limits else "",
        "pledge": move.pledge and move.pledge.to_json(),
        "decision": term.policy.to_json() if is_played else None,
        "kept_word": kept_word(term),
        "election": None if move.planner or not is_played else "lost" if limits else "won",
        "support": term.voters.support,
    }


def pledged(game: "Summit", pledges: Mapping[str, SummitPolicy], planners: Collection[str]) -> Json:
    moves = [SummitMove(pledges.get(name), planner=name in planners) for name in game.names]
    run = Replay(game, moves, is_forecast=True).until().figures()
    today = todays_policies(game)
    return {
        "warming_2100": run.final_warming,
        "today_2100": today.final_warming,
        "chart": run.chart(today),
    }


def preview(game: "Summit", party: int, policy: SummitPolicy) -> Json:
    moves = list(game.carrying_on())
    moves[party] = SummitMove(policy)
    start, end = game.years[len(game.played) :][:2]
    replay = Replay(game, moves, is_forecast=True).until(end)
    run, voters = replay.figures(), replay.terms[len(game.played)][party].voters
    then, gases = run.of_party(party, end), run.parties["gases"][:, party]
    support = round(settled(100 * run.parties["friendly_share"][-1, party]))
    co2 = run.parties["fossil_co2"][:, party]
    change = round(100 * (co2[-1] / co2[run.row(start)] - 1))
    today = todays_policies(game)
    cut = round(100 * (1 - gases[-1] / today.parties["gases"][run.row(end), party]))

    room = voters.room(support, then["price"])
    verdict = "safe" if room >= POLL_ERROR else "close" if room >= -POLL_ERROR else "losing"
    text = {
        "safe": "You should stay in power.",
        "close": "The election is too close to call.",
        "losing": "You would lose the election.",
    }[verdict]
    if verdict != "safe" and support > voters.first_support:
        text += (
            f" Above {voters.demand_above} %, voters demand "
            f"{LEVER['price'].text(voters.demanded_price)}."
        )
    elif verdict != "safe":
        text += f" You lose below {voters.lose_below} %."
    sign = "\N{MINUS SIGN}" if cut > 0 else "+" if cut else ""
    costs = then["cost"] >= 0
    rows = {
        "Costs you" if costs else "Brings you": f"{abs(then['cost']):.1f} % of output",
        "Your emissions": f"{sign}{abs(cut)} % against today's policies",
        "Willing to pay": f"{support} %",
    }
    return then | {
        "year": end,
        "co2_change": change,
        "cut": cut,
        "support": support,
        "lose_below": voters.lose_below,
        "verdict": verdict,
        "text": text.replace(" %", "\N{NO-BREAK SPACE}%"),
        "rows": [{"label": label, "value": value} for label, value in rows.items()],
    }
