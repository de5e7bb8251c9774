"""The sizes of the World-Earth model that are refused before any work."""

from typing import TYPE_CHECKING

from abm.errors import InputError
from abm.society.limits import MAX_OPINION_UPDATES, MAX_RECORDED_ROWS, refuse_above

if TYPE_CHECKING:
    from abm.world.parameters import WorldParameters

START_YEAR = 2000
MAX_SOCIAL_SYSTEMS = 250
MAX_CELLS = 100_000
MAX_REGIONS = 50
MAX_LINKS = 20_000_000
MAX_PLANNING_WORK = 4_000_000_000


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
