"""The parts of a room, as the file of games holds them in JSON."""

from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, PlainSerializer, PlainValidator

from abm import Summit, SummitPolicy
from abm.summit.record import CLOSED, CLOSED_IN_FORMAT_1, PLAYED_IN_FORMAT_1


def _reader(kind: Any) -> PlainValidator:
    return PlainValidator(lambda data: data if isinstance(data, kind) else kind.from_json(data))


def _finished(game: Summit) -> Summit:
    """A room checks each decision as it comes, so no round that it has closed is judged again."""
    for number in range(1, len(game.played) + 1):
        if game.note(number) == PLAYED_IN_FORMAT_1:
            game = game.with_record(number, CLOSED_IN_FORMAT_1)
        elif number > len(game.records):
            game = game.with_record(number, CLOSED)
    return game


type StoredGame = Annotated[
    Summit, _reader(Summit), AfterValidator(_finished), PlainSerializer(Summit.as_stored)
]
type StoredPolicy = Annotated[
    SummitPolicy, _reader(SummitPolicy), PlainSerializer(SummitPolicy.to_json)
]


class Stored(BaseModel):
    """Part of the file of games: a change to a field needs a new format version."""

    model_config = ConfigDict(extra="forbid", hide_input_in_errors=True)


class Player(Stored):
    #: Public, and never given twice in a room.
    number: int
    #: The hash of the browser's secret.
    key: str
    name: str
    team: str


class Sent(Stored):
    """A team's pledge or decision. `version` counts how often the team has sent one."""

    policy: StoredPolicy
    sender: int
    step: int
    version: int


class Round(Stored):
    pledges: dict[str, Sent] = Field(default_factory=dict)
    #: Secret until the round has been played.
    decisions: dict[str, Sent] = Field(default_factory=dict)
