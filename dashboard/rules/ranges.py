"""A job: which values the quantities of each rule take in the course of a run."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from abm.rules.rulebook import present_arguments
from dashboard.shell.runs import Checkpoint, build, steps
from dashboard.shell.setup import Setup

_PEOPLE, _DATES = 200, 8


class Range(NamedTuple):
    low: float
    typical: float
    high: float


#: By rule and quantity.
type Ranges = dict[str, dict[str, Range]]


def measure_ranges(checkpoint: Checkpoint, setup: Setup) -> Ranges:
    """From a sample of the people and all other agents, at the start, the end and in between."""
    model = build(setup)
    agents = {
        "person": model.individuals[:: max(len(model.individuals) // _PEOPLE, 1)],
        "electorate": model.social_systems,
        "government": [region.policy_agent for region in model.regions],
    }
    kinds = model.parameters.rule_kinds
    seen: dict[str, dict[str, list[float]]] = {name: defaultdict(list) for name in kinds}

    def look() -> None:
        for name, kind in kinds.items():
            cases = [(each, present_arguments(kind, each)) for each in agents[kind.agent]]
            for quantity in kind.quantities:
                read = kind.reader(quantity)
                seen[name][quantity] += [float(read(*case)) for case in cases]

    look()
    gap = max((model.end_year - model.start_year) // _DATES, 1)
    for _ in steps(checkpoint, model):
        if (model.end_year - model.year) % gap == 0:
            look()
    return {
        name: {
            quantity: Range(*np.percentile(values, (0, 50, 100), method="nearest").tolist())
            for quantity, values in found.items()
        }
        for name, found in seen.items()
    }
