"""One seed per run, and an independent random stream per process."""

import secrets
from typing import Any

import numpy as np

from abm.errors import InputError, shown

MAX_SEED = 2**63 - 1  # the largest integer TOML and Parquet both hold
_DRAWN_BITS = 48  # few enough digits to survive a spreadsheet


def checked_seed(rng: Any) -> int:
    """The whole-number seed for anything Mesa accepts as `rng`; `None` draws a fresh one."""
    if rng is None:
        return secrets.randbits(_DRAWN_BITS)
    if isinstance(rng, np.random.Generator | np.random.BitGenerator | np.random.SeedSequence):
        return int(np.random.default_rng(rng).integers(2**_DRAWN_BITS))
    if isinstance(rng, bool) or not isinstance(rng, int | np.integer) or not 0 <= rng <= MAX_SEED:
        allowed = f"a whole number from 0 to {MAX_SEED}"
        quotes = ", without quotes" if isinstance(rng, str) else ""
        raise InputError(f"seed is {shown(rng)}, but must be {allowed}{quotes}.")
    return int(rng)


def spawn_stream(seed: int, process: str) -> np.random.Generator:
    """The stream of one named process. Adding or changing another process leaves it alone."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=tuple(process.encode())))
