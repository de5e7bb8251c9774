"""Sizes past which one visitor would keep the others waiting. The command line has none of them."""

from typing import Any

from abm.errors import InputError

MAX_SECONDS = 30
MAX_UPLOAD_BYTES = 1_000_000
MAX_SOCIAL_SYSTEMS = 20
MAX_CELLS = 1000
MAX_SEPARATE = 24
MAX_DATED_CHANGES = 100
MAX_SWEEP_RUNS = 100


def check_size(model: str, p: Any) -> None:
    if model == "earth":
        check_earth(p)
    elif model == "world":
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


def check_earth(p: Any) -> None:
    years, economies = p.end_year - p.start_year, len(p.party_names())
    people = p.n_individuals * economies // 12
    refuse_above(200, years, "years", "end_year")
    refuse_above(MAX_SEPARATE, len(p.separate), "separate countries", "their number")
    _check_people(p, people, years)
    planners = (p.governance != "fixed") * economies * years / p.planning_interval
    refuse_above(
        200_000,
        planners * p.horizon,
        "years to look ahead",
        "horizon, or lengthen planning_interval",
    )


def _check_people(p: Any, people: int, years: int) -> None:
    events = years * (p.awareness_rate + p.learning_rate)
    rethinking = p.awareness_rate * p.awareness_fraction + p.learning_rate * p.learning_fraction
    refuse_above(5000, people, "individuals", "n_individuals")
    links = people * min(p.mean_degree, people - 1) / 2
    refuse_above(500_000, links, "links", "n_individuals or mean_degree")
    refuse_above(10_000, events, "opinion events", "awareness_rate, learning_rate or end_year")
    refuse_above(
        2_000_000,
        people * years * rethinking,
        "chances to change an opinion",
        "n_individuals, awareness_rate or learning_rate",
    )


def check_world(p: Any, n_systems: int, n_cells: int) -> None:
    years = p.end_year - 2000
    elections = p.voting * n_systems * years / p.election_term
    planners = (p.governance != "fixed") * years / p.planning_interval
    refuse_above(200, years, "years", "end_year")
    refuse_above(MAX_SOCIAL_SYSTEMS, n_systems, "social systems", "their number")
    refuse_above(MAX_CELLS, n_cells, "cells", "their number")
    _check_people(p, p.n_individuals, years)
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
