"""People's opinions, and who follows a typed rule, as both Watch pages draw them."""

from typing import Any

import numpy as np

from dashboard.watch.earth_recording import EarthRecording
from dashboard.watch.recording import Recording


def opinions(recording: Recording | EarthRecording, people: Any = slice(None)) -> dict[str, Any]:
    """For each year, a 1 or 0 for each of `people`. Followers are marked only if some are not."""
    is_mixed = recording.following.any() and not recording.following.all()
    return {
        "friendly": _digits(recording.friendly[:, people]),
        "following": _digits(recording.following[:, people]) if is_mixed else None,
    }


def _digits(rows: Any) -> list[str]:
    return [row.tobytes().decode() for row in np.where(rows, b"1", b"0")]
