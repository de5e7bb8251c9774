"""What one model contributes to the reproduction report."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from matplotlib.figure import Figure


@dataclass(frozen=True)
class Check:
    """One published or exact value beside the computed one.

    `error` and `tolerance` are in `error_unit`, such as "%", "points" or "periods". A value
    that the model is known to miss keeps its tolerance and gets a wider `bound`, just above
    today's error: it is then reported as a known miss, and fails only if it worsens.
    """

    group: str
    quantity: str
    published: float
    computed: float
    error: float
    tolerance: float
    error_unit: str
    bound: float | None = None

    def held_to(self, bound: float | None) -> "Check":
        """This check with the bound of a known miss."""
        return replace(self, bound=bound)

    @property
    def met(self) -> bool:
        return abs(self.error) <= self.tolerance  # false for nan

    @property
    def known_miss(self) -> bool:
        return self.bound is not None and not self.met

    @property
    def limit(self) -> float:
        """The largest error that passes."""
        return self.tolerance if self.bound is None or self.met else self.bound

    @property
    def passed(self) -> bool:
        return abs(self.error) <= self.limit

    @property
    def heading(self) -> str:
        """The group under which it is reported."""
        return f"Known miss: {self.group}" if self.known_miss else self.group


def near(
    group: str, quantity: str, published: float, computed: float, tolerance: float, unit: str
) -> Check:
    """The error is the plain difference, in `unit`."""
    published, computed = float(published), float(computed)
    return Check(group, quantity, published, computed, computed - published, tolerance, unit)


def between(
    group: str, quantity: str, low: float, high: float, computed: float, unit: str
) -> Check:
    quantity = f"{quantity} ({low:g} to {high:g} {unit})"
    middle, reach = round((low + high) / 2, 9), round((high - low) / 2, 9)
    return near(group, quantity, middle, computed, reach, unit)


def at_most(group: str, quantity: str, limit: float, computed: float, unit: str) -> Check:
    """The error is what lies above `limit`, and none is allowed."""
    limit, computed = float(limit), float(computed)
    return Check(group, quantity, limit, computed, max(computed - limit, 0.0), 0.0, unit)


@dataclass(frozen=True)
class Plate:
    """A redrawn figure."""

    caption: str
    figure: Figure


@dataclass(frozen=True)
class Section:
    """Returned by `section()` in `batch.validation.reproduction.<model>`."""

    title: str
    source: str
    introduction: str
    checks: Sequence[Check]
    plates: Sequence[Plate]
    #: What the model is known to miss, in words. The known misses among `checks` are added.
    known_misses: Sequence[str] = ()

    def __post_init__(self) -> None:
        described = (
            f"{check.group}. {check.quantity}: {check.computed:.4g} against {check.published:.4g}; "
            f"the tolerance is {check.tolerance:g} {check.error_unit}"
            for check in self.checks
            if check.known_miss
        )
        object.__setattr__(self, "known_misses", [*dict.fromkeys([*self.known_misses, *described])])
