"""Sizes past which a society would exhaust memory or patience, refused before any work."""

import sys
from pathlib import Path
from typing import Any

from abm.errors import InputError

MAX_OPINION_UPDATES = 2_000_000_000
MAX_RECORDED_ROWS = 20_000_000
#: Bytes at the peak of a run, as measured.
PER_PERSON, PER_LINK, PER_RECORDED_LINK, PER_ROW = 850, 110, 120, 290
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def refuse_above(limit: int, size: float, what: str, remedy: str) -> None:
    if size > limit:
        raise InputError(
            f"This world would have {size:,.0f} {what}; the limit is {limit:,}. Reduce {remedy}."
        )


def require_memory(needed: float, remedy: str) -> None:
    """Refuse a world of `needed` bytes that this machine, container or process cannot hold."""
    if needed > 2e8 and needed > (room := _room()):
        raise InputError(
            f"This world would need about {needed / 1e9:.1f} GB of memory; the limit here is "
            f"{room / 1e9:.1f} GB. Reduce {remedy}."
        )


def _room() -> float:
    import psutil  # late, as only a large world asks

    rooms = [psutil.virtual_memory().total + psutil.swap_memory().total]
    if sys.platform == "linux":
        process = psutil.Process()
        if (limit := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
            rooms.append(max(limit - process.memory_info().vms, 0))
        if _CONTAINER_LIMIT.exists() and (text := _CONTAINER_LIMIT.read_text().strip()).isdecimal():
            rooms.append(int(text))
    return min(rooms)


def memory_needed(p: Any, people: float, links: float, rows: float) -> float:
    per_link = PER_LINK + PER_RECORDED_LINK * p.record_network
    return PER_PERSON * people + per_link * links + PER_ROW * rows
