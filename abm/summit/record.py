"""What a finished round showed. A game keeps it, and that counts before any new run."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

from abm.errors import InputError
from abm.summit.policy import LEVER, Json

#: In place of a record that is still to be made. A room has checked the moves that it has closed.
CLOSED, CLOSED_IN_FORMAT_1, PLAYED_IN_FORMAT_1 = NOTES = (
    "closed",
    "closed in format 1",
    "played in format 1",
)


class Record(NamedTuple):
    #: A checksum of the settings and moves that led to it. It holds for no other game.
    origin: int
    #: As JSON: the round's `situation()` with each party's `points`, or the part of it that a link
    #: has room for. Until the round has been run, one of the `NOTES`.
    text: str

    def read(self) -> Json:
        return {} if self.note else json.loads(self.text)

    @property
    def note(self) -> str:
        return self.text if self.text in NOTES else ""


def is_whole(shown: Json) -> bool:
    """Whether the round can be shown without a run."""
    return "news" in shown


def of_party(shown: Json, party: int) -> Json:
    return shown["parties"][party] if shown else {}


def record_text(shown: Any, parties: int) -> str:
    """Checked as far as the next round depends on it."""
    match shown:
        case {"parties": list(each)} if len(each) == parties and all(map(_is_party, each)):
            pass
        case str() if shown in NOTES:
            return shown
        case _:
            raise InputError("What a round of this game showed cannot be read.")
    return json.dumps(shown, separators=(",", ":"))


def _is_party(shown: Any) -> bool:
    if not isinstance(shown, Mapping) or type(shown.get("support")) is not int:
        return False
    match shown.get("limits"):
        case {"reason": str(), "low": dict(low), "high": dict(high)}:
            bounds = [*low.items(), *high.items()]
            return all(name in LEVER and isinstance(e, int | float) for name, e in bounds)
        case other:
            return other is None
