"""Sizes past which one visitor would keep the others waiting. The command line has none of them."""

from typing import Any

from abm.core.errors import InputError

MAX_SECONDS = 30
MAX_UPLOAD_BYTES = 1_000_000
MAX_SOCIAL_SYSTEMS = 20
MAX_CELLS = 1000
MAX_SWEEP_RUNS = 100


def check_size(model: str, p: Any) -> None:
    if model == "world":
        check_world(p, p.n_social_systems, p.n_cells)
    elif model == "susclime" and p.agent != "none":
        decisions = (p.end_year - 1990) / p.decision_interval
        refuse_above(
            500_000,
            decisions * p.search_budget * p.horizon,
            "years of forecasts",
            "horizon or search_budget, or lengthen decision_interval",
        )
    elif model == "bahama":
        refuse_above(6, len(p.region_names), "regions", "region_names")


def check_world(p: Any, n_systems: int, n_cells: int) -> None:
    years = p.end_year - 2000
    events = years * (p.awareness_rate + p.learning_rate)
    rethinking = p.awareness_rate * p.awareness_fraction + p.learning_rate * p.learning_fraction
    elections = p.voting * n_systems * years / p.election_term
    planners = (p.governance != "fixed") * years / p.planning_interval
    refuse_above(200, years, "years", "end_year")
    refuse_above(MAX_SOCIAL_SYSTEMS, n_systems, "social systems", "their number")
    refuse_above(MAX_CELLS, n_cells, "cells", "their number")
    refuse_above(5000, p.n_individuals, "individuals", "n_individuals")
    refuse_above(
        500_000,
        p.n_individuals * min(p.mean_degree, p.n_individuals - 1) / 2,
        "links",
        "n_individuals or mean_degree",
    )
    refuse_above(10_000, events, "opinion events", "awareness_rate, learning_rate or end_year")
    refuse_above(
        2_000_000,
        p.n_individuals * years * rethinking,
        "chances to change an opinion",
        "n_individuals, awareness_rate or learning_rate",
    )
    refuse_above(2000, elections, "elections", "end_year, or lengthen election_term")
    refuse_above(
        1_000_000,
        planners * p.horizon * max(n_cells, 100),
        "cell-years to look ahead",
        "horizon or n_cells, or lengthen planning_interval",
    )


def refuse_above(limit: int, size: float, what: str, remedy: str) -> None:
    if size > limit:
        raise InputError(
            f"That would take {size:,.0f} {what}; the limit in the browser is {limit:,}. "
            f"Reduce {remedy}, or use the command line."
        )
