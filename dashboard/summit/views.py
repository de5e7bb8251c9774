"""What screens are told of a room. Only `seat` holds a decision, and only the seat's own."""

from collections.abc import Collection
from functools import lru_cache

import segno

from abm.earth.parameters import EarthParameters
from dashboard.shell.page import Description
from dashboard.summit.records import Player
from dashboard.summit.room import Room
from dashboard.widgets.globe import SCALES, atlas


def progress(room: Room) -> Description:
    game = room.game
    number = max(1, len(game.played) + room.collecting)
    return {
        "code": room.code,
        "phase": room.phase,
        "collecting": room.collecting,
        "step": room.step,
        "round": number,
        "rounds": game.rounds,
        "years": game.years[number - 1 : number + 1],
        "over": game.over,
        "paused": room.paused,
        "door_open": room.door_open,
    }


def team(room: Room, name: str, present: Collection[str]) -> Description:
    """Nobody waits for a team whose players are all away. What it has sent still counts."""
    members, sent = room.members(name), room.sent.get(name)
    if name in room.planners:
        state, sent = "planner", None
    elif any(each.key in present for each in members):
        state = "ready" if sent else "thinking"
    else:
        state = "away"

    def state_of(player: Player) -> str:
        if player.key not in present:
            return "away"
        return "ready" if sent and sent.sender == player.number else "here"

    pledge = None if state == "planner" else room.pledges.get(name)
    return {
        "name": name,
        "state": state,
        "has_sent": bool(sent),
        "handed": name in room.handed,
        "pledge": pledge and pledge.policy.to_json(),
        "players": [
            {"number": each.number, "name": each.name, "state": state_of(each)} for each in members
        ],
    }


def seat(room: Room, player: Player, present: Collection[str]) -> Description:
    own = {"number": player.number, "name": player.name, "team": team(room, player.team, present)}
    if not (sent := room.sent.get(player.team)):
        return own | {"sent": None}
    names = {each.number: each.name for each in room.players}
    sender = "You" if sent.sender == player.number else names.get(sent.sender, "Someone who left")
    return own | {"sent": {"policy": sent.policy.to_json(), "by": sender, "version": sent.version}}


def listed(code: str, room: Room | None) -> Description:
    """A line in the teacher's list of games."""
    if room is None:
        return {"code": code, "damaged": True, "created": 0}
    sizes = {"parties": room.game.parties, "players": len(room.players)}
    return progress(room) | sizes | {"created": room.created}


@lru_cache(maxsize=32)
def qr_code(address: str) -> str:
    """A picture, as the address of an `img`."""
    return segno.make_qr(address, error="m").svg_data_uri(omitsize=True, light="#fff", border=3)


@lru_cache(maxsize=3)
def world_map(parties: int) -> Description:
    parameters = EarthParameters.check({"parties": str(parties), "separate": ()})
    return {
        "atlas": atlas(parameters.start),
        "party_of_bloc": list(parameters.party_names()),
        "scales": {
            column: SCALES[scale].describe()
            for column, scale in {"local_warming": "warming", "price": "price"}.items()
        },
    }
