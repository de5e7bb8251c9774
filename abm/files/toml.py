"""Reading TOML files."""

import tomllib
from pathlib import Path
from typing import Any

from abm.core.errors import InputError


def read_toml(path: Path) -> dict[str, Any]:
    """The contents of a TOML file, or an `InputError` that names it."""
    try:
        return parse_toml(path.read_bytes(), str(path))
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None


def parse_toml(content: bytes, source: str) -> dict[str, Any]:
    """The contents of TOML bytes; `source` is their name in messages."""
    try:
        return tomllib.loads(content.decode("utf-8-sig"))
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InputError(f"{source}: not valid TOML: {error}.") from None
