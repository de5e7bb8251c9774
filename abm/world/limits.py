"""Sizes past which a run would exhaust memory or patience. They are refused before any work."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from abm.core.errors import InputError

if TYPE_CHECKING:
    from abm.world.parameters import WorldParameters

START_YEAR = 2000
MAX_SOCIAL_SYSTEMS = 250
MAX_CELLS = 100_000
MAX_REGIONS = 50
MAX_LINKS = 20_000_000
MAX_OPINION_UPDATES = 2_000_000_000
MAX_PLANNING_WORK = 4_000_000_000
MAX_RECORDED_ROWS = 20_000_000
#: Bytes at the peak of a run, as measured.
PER_PERSON, PER_LINK, PER_RECORDED_LINK, PER_ROW = 850, 110, 120, 290
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def check_size(p: "WorldParameters", n_systems: int, n_cells: int, n_regions: int = 1) -> None:
    """Refuse a world too small to fill its social systems, or too large to run."""
    for name, count in (("n_cells", n_cells), ("n_individuals", p.n_individuals)):
        if count < n_systems:
            raise InputError(
                f"{name} is {count}, but must be at least the number of social systems, "
                f"{n_systems}, so that none is empty."
            )
    years = p.end_year - START_YEAR
    links = p.n_individuals * min(p.mean_degree, p.n_individuals - 1) / 2
    updates = p.n_individuals * years * (p.awareness_rate + p.learning_rate)
    rows = years * (p.record_individuals * p.n_individuals + p.record_cells * n_cells)
    rounds = 0 if p.governance == "fixed" else years / p.planning_interval
    planning = rounds * p.horizon * n_regions * (n_cells + 10 * n_systems + n_systems**2 / 10)
    for size, limit, what, remedy in (
        (n_systems, MAX_SOCIAL_SYSTEMS, "social systems", "the rows in social_systems_file"),
        (n_cells, MAX_CELLS, "cells", "the rows in cells_file"),
        (links, MAX_LINKS, "links", "n_individuals or mean_degree"),
        (
            updates,
            MAX_OPINION_UPDATES,
            "chances to change an opinion",
            "n_individuals, awareness_rate, learning_rate or end_year",
        ),
        (
            planning,
            MAX_PLANNING_WORK,
            "units of planning (rounds × horizon × regions × the size of the world)",
            "horizon, end_year or the numbers of regions, cells and systems",
        ),
        (rows, MAX_RECORDED_ROWS, "recorded rows", "end_year, or record no individuals or cells"),
    ):
        refuse_above(limit, size, what, remedy)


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
