"""Gathering the models' sections and judging them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from importlib import import_module

from abm.errors import SolverError
from batch.validation.reproduction.section import Check, Section


@dataclass(frozen=True)
class Group:
    """Checks that are judged together."""

    name: str
    checks: Sequence[Check]

    @property
    def missed(self) -> list[Check]:
        """Worst first."""
        failures = (check for check in self.checks if not check.passed)
        return sorted(failures, key=share_of_tolerance, reverse=True)

    @property
    def worst(self) -> Check:
        """The check that uses most of its tolerance, as units may differ within a group."""
        return max(self.checks, key=share_of_tolerance)


@dataclass(frozen=True)
class Chapter:
    """One model's section. A section without checks has shown nothing, and does not pass."""

    model: str
    section: Section

    @property
    def groups(self) -> list[Group]:
        by_name: dict[str, list[Check]] = {}
        for check in self.section.checks:
            by_name.setdefault(check.heading, []).append(check)
        return [Group(name, checks) for name, checks in by_name.items()]

    @property
    def n_missed(self) -> int:
        return sum(not check.passed for check in self.section.checks)

    @property
    def passed(self) -> bool:
        return bool(self.section.checks) and not self.n_missed

    @property
    def verdict(self) -> str:
        total = len(self.section.checks)
        known = sum(check.known_miss and check.passed for check in self.section.checks)
        others = f", and known misses within their bounds: {known}" if known else ""
        if not total:
            return "nothing could be checked"
        if self.n_missed:
            return f"{self.n_missed} of {total} checks missed{others}"
        return f"{total - known} of {total} checks met{others}"


def share_of_tolerance(check: Check) -> float:
    """1 is just within its limit; an error that is not a number counts as the worst."""
    if check.error == 0:
        return 0.0
    if math.isnan(check.error) or check.limit <= 0:
        return math.inf
    return abs(check.error) / check.limit


def reproduce(model: str) -> Chapter:
    """Run one model's checks. A solver's failure is reported, and costs no other model its own."""
    try:
        return Chapter(model, import_module(f"batch.validation.reproduction.{model}").section())
    except SolverError as error:
        return Chapter(model, Section(model, "", f"A solver failed: {error}", [], []))
