"""Reports on one page, which needs no other file and no network."""

import base64
from collections.abc import Callable
from pathlib import Path

import jinja2


def template(path: Path, **filters: Callable[..., object]) -> jinja2.Template:
    """It escapes all text, and refuses a name that it was not given."""
    environment = jinja2.Environment(
        autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= filters
    return environment.from_string(path.read_text(encoding="utf-8"))


def embedded(png: bytes) -> str:
    return "data:image/png;base64," + base64.b64encode(png).decode()
