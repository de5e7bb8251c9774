"""The errors and the warning a user can meet, and wording shared by their messages."""

import difflib
import os
import sys
import warnings
from collections.abc import Iterable
from pathlib import Path

_MOST_LISTED = 25
_ROOT = Path(__file__).parents[1]


class InputError(ValueError):
    """A parameter, file or decision is not acceptable. The message says which, and what is."""


class SolverError(RuntimeError):
    """A solver found no trustworthy answer. The message says where and why."""


class InputWarning(UserWarning):
    """The input is acceptable, but probably does not do what the user meant."""


class EarlyStopWarning(UserWarning):
    """A run ended before its `end_year`. The message gives the year and the cause."""


class FailedRunWarning(EarlyStopWarning, InputWarning):
    """It ended because its equations failed, and not as an outcome of the model."""


def warn(message: str, category: type[UserWarning] = InputWarning) -> None:
    """Give an `InputWarning` that points at the user's line."""
    mesa = getattr(sys.modules.get("mesa"), "__path__", ())
    skipped = tuple(f"{folder}{os.sep}" for folder in (_ROOT / "abm", _ROOT / "batch", *mesa))
    warnings.warn(message, category, stacklevel=2, skip_file_prefixes=skipped)


def shown(value: object) -> str:
    """A user's value as a message quotes it, cut if it is very long."""
    text = repr(value)
    return text if len(text) <= 80 else text[:77] + "..."


def unknown_name(kind: str, name: object, choices: Iterable[str]) -> InputError:
    """The error for a name that is not among `choices`: it offers the nearest, or lists them."""
    known = list(choices)
    by_lower_case = {choice.lower(): choice for choice in known}
    nearest = difflib.get_close_matches(str(name)[:100].lower(), by_lower_case, n=1)
    message = f"Unknown {kind} {shown(name)}."
    if nearest:
        message += f" Did you mean {by_lower_case[nearest[0]]!r}?"
    more = len(known) - _MOST_LISTED
    if more <= 0 or not nearest:
        ending = f", and {more} more." if more > 0 else "."
        message += f" Choose from: {', '.join(known[:_MOST_LISTED])}{ending}"
    return InputError(message)
