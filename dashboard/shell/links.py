"""Share links, such as `/watch?v=1&model=earth&preset=voters&seed=7&learning_rate=2`."""

import re
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl, urlencode

from abm.core.released import moved_since_release
from abm.errors import InputError, shown
from dashboard.shell.own_earth import OwnEarth
from dashboard.shell.setup import Dated, Setup

LINK_VERSION = 1
MAX_LINK_LENGTH = 8000
#: With a dot, which no parameter of a user's can have.
FILE, CHECKSUM = "code.file", "code.checksum"
# Added to links by mail programs and websites.
_FOREIGN = ("utm_", "fbclid", "gclid", "authuser")
#: Earth's pages whose links, unless they have `model=earth`, mean the page that was there first.
BEFORE_EARTH = {"/": "/world", "/watch": "/world-watch", "/play": "/susclime-game"}


def write_link(path: str, fields: Mapping[str, Any]) -> str:
    """The address of a page with these settings."""
    model = {"model": "earth"} if path in BEFORE_EARTH else {}
    return f"{path}?{write_query(model | dict(fields))}"


def is_link(query: str) -> bool:
    """Whether a query has anything of ours, if only the version."""
    pairs = parse_qsl(query.removeprefix("?"), keep_blank_values=True)
    return any(not name.startswith(_FOREIGN) for name, _ in pairs)


def write_query(fields: Mapping[str, Any]) -> str:
    return urlencode({"v": LINK_VERSION} | {name: _text(each) for name, each in fields.items()})


def read_query(query: str) -> dict[str, str]:
    """The fields of a link, without its version."""
    if len(query) > MAX_LINK_LENGTH:
        raise InputError(f"The link is longer than the limit of {MAX_LINK_LENGTH} characters.")
    fields: dict[str, str] = {}
    for name, value in parse_qsl(query.removeprefix("?"), keep_blank_values=True):
        if name.startswith(_FOREIGN):
            continue
        if fields.setdefault(name, value) != value:
            raise InputError(f"The link sets {shown(name)} twice.")
    if (version := fields.pop("v", "1")) != str(LINK_VERSION):
        raise InputError(
            f"The link has version {shown(version)}, but this release reads version "
            f"{LINK_VERSION}. A link from a newer release needs a newer worldearth."
        )
    return fields


def take_switch(fields: dict[str, str], name: str) -> bool:
    """Remove a field that is true or false, and false if absent."""
    if (text := fields.pop(name, "false")) not in ("true", "false"):
        raise InputError(f"{name} is {shown(text)}, but must be true or false.")
    return text == "true"


def setup_fields(setup: Setup) -> dict[str, Any]:
    """A dated change is a field such as `2040.horizon`."""
    dated = {f"{year}.{name}": value for year, name, value in setup.dated}
    moved = {
        n: getattr(setup.parameters, n) for n in moved_since_release(setup.model, setup.preset)
    }
    head = {"preset": setup.preset, "seed": setup.seed, **code_fields(setup.own)}
    return {**head, **moved, **dict(setup.changes), **dated}


def code_fields(own: OwnEarth | None) -> dict[str, str]:
    return {FILE: own.path.name, CHECKSUM: own.code.checksum[:8]} if own else {}


def setup_from_fields(default: Setup, fields: Mapping[str, str]) -> Setup:
    """What a link leaves out has the value that its preset was released with.

    It means the built-in model, unless it names the file of `default`.
    """
    values = moved_since_release(default.model, fields.get("preset", default.preset)) | dict(fields)
    own = None
    if FILE in values:
        own, file = default.own, values.pop(FILE)
        values.pop(CHECKSUM, None)
        if own is None or own.path.name != file:
            raise InputError(
                f"It needs the Earth in {shown(file)}, which this page does not have. Explore, "
                "Watch and Sweep do, if the server is started with that file as its --code."
            )
    preset, seed = values.pop("preset", default.preset), values.pop("seed", default.seed)
    dated = [
        Dated(int(found[1]), found[2], values.pop(field))
        for field in fields
        if (found := re.fullmatch(r"(0|[1-9][0-9]{0,3})\.(?!year$)(.+)", field))
    ]
    return Setup(default.model, preset, own=own).with_seed(seed).changed(values).with_dated(dated)


def _text(value: Any) -> str:
    """Unlike a printed value, this keeps every digit."""
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    if isinstance(value, bool):
        return str(value).lower()
    # A plus sign does not survive every mail program.
    return repr(value).removesuffix(".0").replace("+", "") if type(value) is float else str(value)
