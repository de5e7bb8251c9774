"""`--code`, as `run`, `sweep` and `list` take it."""

from pathlib import Path
from typing import Annotated

import typer

CodeOption = Annotated[
    Path | None,
    typer.Option(
        metavar="FILE.py",
        help="Run this Python file, so that its models, agents, components and networks can be "
        "named. See docs/own-code.md.",
    ),
]
