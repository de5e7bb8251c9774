"""One person's summit as the fields of a link: `party=China&round1=100,50,0,0,0,0,1`."""

from collections.abc import Mapping
from dataclasses import astuple
from typing import Any, NamedTuple

from abm.core.scenario import check_format_version
from abm.errors import InputError, shown, unknown_name
from abm.summit.elections import DEMANDS, demand_in, limits_of
from abm.summit.game import FORMAT_VERSION, Summit
from abm.summit.policy import LEVER, LEVERS, Json, SummitMove, SummitPolicy
from abm.summit.record import PLAYED_IN_FORMAT_1
from abm.summit.world import PRESET, all_values, differences, first_values
from dashboard.shell.setup import Setup

_SETTINGS = {"parties": 6, "rounds": 5, "seed": 1}
_PARTY = "European Union"
#: What a link keeps of a round, in this order: the record's origin, the world's figures, the
#: player's, its points, what its voters demand and at which price, and each party's figures.
_OF_WORLD = ("warming", "warming_2100")
_OF_PLAYER = ("target", "co2", "damage", "cost", "local_warming")
_POINTS = ("prosperity", "cuts", "climate", "elections", "total")
_OF_PARTY = ("price", "support")


class SoloGame(NamedTuple):
    game: Summit
    party: str
    #: Where the levers stand, if they have been moved in this round.
    draft: SummitPolicy | None = None

    def decisions(self) -> list[SummitPolicy]:
        moves = (each[self.game.seat(self.party)] for each in self.game.played)
        return [move.decision for move in moves if move.decision]


def game_fields(solo: SoloGame) -> dict[str, Any]:
    policies = {f"round{n}": each for n, each in enumerate(solo.decisions(), start=1)}
    policies |= {"draft": solo.draft} if solo.draft else {}
    game, seat = solo.game, solo.game.seat(solo.party)
    kept = [number for number in range(1, len(game.played) + 1) if game.shown(number)]
    return (
        {"party": solo.party}
        | {name: getattr(game, name) for name in _SETTINGS}
        | {name: tuple(map(float, astuple(policy))) for name, policy in policies.items()}
        | {"game": 1 if game.note(len(game.played)) == PLAYED_IN_FORMAT_1 else FORMAT_VERSION}
        | dict(differences(game.parameters))
        | {f"shown{number}": _record_text(game, number, seat) for number in kept}
    )


def game_from_fields(fields: Mapping[str, str]) -> SoloGame:
    """Without any fields, a new game. A link's parameters are the first ones, unless it says."""
    rest = dict(fields)
    check_format_version(version := _whole(rest.pop("game", 1)), FORMAT_VERSION, "The game")
    settings = {name: _whole(rest.pop(name, usual)) for name, usual in _SETTINGS.items()}
    values = first_values() if fields else {}
    if changed := {name: rest.pop(name) for name, _ in all_values({}) if name in rest}:
        Setup.of("earth", PRESET, **values | changed)  # no file, and no run too large for a browser
    game = Summit(**settings, parameters=all_values(values | changed))
    party = rest.pop("party", party_in(game, _PARTY))
    game.seat(party)
    while (name := f"round{len(game.played) + 1}") in rest:
        game = game.after({party: SummitMove(_policy(name, rest.pop(name)))})
        if version == 1:
            game = game.with_record(len(game.played), PLAYED_IN_FORMAT_1)
    for number in range(1, game.rounds + 1):
        text = rest.pop(f"shown{number}", "")
        # After a change by hand to the link, the rounds from there on are another game's.
        is_next = len(game.records) == number - 1 < len(game.played)
        if is_next and text.partition("_")[0] == str(game.origin(number)):
            game = game.with_record(number, _record(text, game, number, game.seat(party)))
    draft = _policy("draft", rest.pop("draft")) if "draft" in rest else None
    if rest:
        raise unknown_name("setting", next(iter(rest)), [*_SETTINGS, "party", name, "draft"])
    return SoloGame(game, party, draft)


def _record_text(game: Summit, number: int, seat: int) -> str:
    record = game.shown(number)
    own = record["parties"][seat]
    demand, price = demand_in(own["limits"]) if own["limits"] else ("", 0)
    numbers = [
        game.origin(number),
        *(record[name] for name in _OF_WORLD),
        *(own[name] for name in _OF_PLAYER),
        *(own["points"][name] for name in _POINTS),
        ("", *DEMANDS).index(demand),
        price,
        *(party[name] for party in record["parties"] for name in _OF_PARTY),
    ]
    return "_".join(f"{each:.12g}" for each in numbers)


def _record(text: str, game: Summit, number: int, seat: int) -> Json:
    refusal = InputError(
        f"shown{number} is cut short or changed. Remove it to run that round anew."
    )
    try:
        numbers = [float(each) for each in text.split("_")[1:]]
    except ValueError:
        raise refusal from None
    length = len(_OF_WORLD + _OF_PLAYER + _POINTS) + 2 + len(_OF_PARTY) * game.parties
    if len(numbers) != length or not all(abs(each) < 1e9 for each in numbers):
        raise refusal
    rest = iter(numbers)

    def take(names: tuple[str, ...]) -> Json:
        whole = ("target", "support", "demand", *_POINTS)
        return {name: round(next(rest)) if name in whole else next(rest) for name in names}

    world, own, points = take(_OF_WORLD), take(_OF_PLAYER), take(_POINTS)
    demand, price = take(("demand", "price")).values()
    parties = [take(_OF_PARTY) for _ in game.names]
    if not (0 <= demand <= len(DEMANDS) and 0 <= price <= LEVER["price"].high):
        raise refusal
    policy, support = game.played[number - 1][seat].decision, parties[seat]["support"]
    limits = limits_of(DEMANDS[demand - 1], support, price, policy) if demand and policy else None
    parties[seat] |= own | {"points": points, "limits": limits}
    return world | {"parties": parties}


def party_in(game: Summit, wanted: str) -> str:
    """That party, or the first if this game has none of its name."""
    return wanted if wanted in game.names else game.names[0]


def _whole(text: Any) -> Any:
    return int(text) if str(text).isdecimal() and len(str(text)) < 30 else text


def _policy(name: str, text: str) -> SummitPolicy:
    names = [lever.name for lever in LEVERS]
    try:
        levels = dict(zip(names, map(float, text.split(",")), strict=True))
    except ValueError:
        raise InputError(
            f"{name} is {shown(text)}, but must be a number each for {', '.join(names)}."
        ) from None
    club = {0.0: False, 1.0: True}.get(levels["club"], levels["club"])
    return SummitPolicy.from_json(levels | {"club": club})
