"""The news of a round: the world, elections, promises, the club and the heat."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from abm.summit.elections import Electorate
from abm.summit.figures import Figures
from abm.summit.policy import LEVER, LEVERS, Json, SummitPolicy

if TYPE_CHECKING:
    from abm.summit.replay import Replay, Term

_ORDER = ("world", "lost", "broke", "club", "heat", "kept", "won")

type Item = tuple[str, str, str]


def promises(policy: SummitPolicy, club_price: float) -> Json:
    """What counts towards a pledge. A member's price is at least the club's."""
    levels = {lever.name: getattr(policy, lever.name) for lever in LEVERS if lever.pledged}
    return levels | {"price": round(max(policy.price, policy.club * club_price))}


def shortfalls(term: "Term") -> list[str]:
    """Where a deed fell short of the pledge, in words."""
    if not term.move.pledge:
        return []
    pledged, done = (promises(each, term.club_price) for each in (term.move.pledge, term.policy))
    missed = [name for name in pledged if done[name] < pledged[name]]
    verb = "chose" if term.move.decision else "had"
    return [
        "pledged to be in the club, and stayed out"
        if name == "club"
        else f"pledged a {LEVER[name].label.lower()} of {LEVER[name].text(pledged[name])}, and "
        f"{verb} {LEVER[name].text(done[name])}"
        for name in missed
    ]


def kept_word(term: "Term") -> bool | None:
    return not shortfalls(term) if term.move.pledge else None


def news_of(replay: "Replay", run: Figures, number: int) -> list[Json]:
    """Of the round with that number, from 1; the most important first."""
    start, end = replay.game.years[number - 1 : number + 1]
    items = [_world(run, start, end), *_heat(replay, run, number)]
    for name, before, term in zip(
        replay.game.names, *replay.terms[number - 1 : number + 1], strict=True
    ):
        items += _of_party(name, before, term)
    items.sort(key=lambda item: _ORDER.index(item[0]))
    return [{"kind": kind, "party": party, "text": text} for kind, party, text in items]


def _world(run: Figures, start: int, end: int) -> Item:
    before, after = run.world["co2"][[run.row(start), run.row(end)]]
    course = "stayed at" if round(after) == round(before) else "rose" if after > before else "fell"
    course += f" from {before:.0f} to" * (course != "stayed at")
    warming = run.world["warming"][run.row(end)]
    text = f"It is {end}, and the world is {warming:.1f} °C warmer than in 1850-1900."
    return "world", "", f"{text} Emissions {course} {after:.0f} billion tonnes of CO₂ a year."


def _of_party(name: str, before: "Term", term: "Term") -> Iterator[Item]:
    if term.policy.club != before.policy.club:
        yield "club", name, f"{name} {'joined' if term.policy.club else 'left'} the club."
    if term.move.planner:
        return
    if missed := shortfalls(term):
        silent = "" if term.move.decision else " sent no decision, and so"
        yield "broke", name, f"{name}{silent} broke its word: it {'; it '.join(missed)}."
    elif term.move.pledge:
        yield "kept", name, f"{name} kept its word."
    if term.limits:
        yield "lost", name, f"{name} lost the election. {term.limits['reason']}"
    else:
        yield "won", name, f"{name} stays in power{_survival(before.voters, term.voters.support)}."


def _survival(voters: Electorate, support: int) -> str:
    """Staying in power with little support needs a reason. `voters` are as the round began."""
    only = f". Only {support} % are willing to pay, but"
    if support < voters.first_support - voters.swing:
        if support > voters.support:
            return f": support is low, but has risen from {voters.support} to {support} %"
        return f"{only} it began at {voters.support} %, and voters punish only a large fall"
    if voters.lose_below is None and support < 50:
        return f"{only} they cannot vote it out"
    return f", with {support} % willing to pay"


def _heat(replay: "Replay", run: Figures, number: int) -> Iterator[Item]:
    """The bloc that loses most, and one of the model's people whom the heat has won over."""
    start, end = replay.game.years[number - 1 : number + 1]
    damage = 100 * run.blocs["damage_share"][[run.row(start), run.row(end)]]
    bloc = replay.social_systems[int(damage[1].argmax())]
    before, after = damage[:, bloc.index]
    text = f"Heat hits {bloc.name} hardest: it now takes {after:.1f} % of output"
    yield "heat", bloc.region.name, f"{text}, against {before:.1f} % in {start}."
    if (convert := replay.converts[number]) and convert[1].year > start:
        country, turn = convert
        text = f"Someone in {country.name} became willing to pay in {int(turn.year)}, because "
        reason = turn.reason.replace("Finds it", "it is")
        yield "heat", country.social_system.region.name, text + reason
