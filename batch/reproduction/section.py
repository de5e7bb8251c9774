"""What one model contributes to the reproduction report."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure


@dataclass(frozen=True)
class Check:
    """One published or exact value beside the computed one.

    `error` and `tolerance` are in `error_unit`, such as "%", "points" or "periods".
    """

    group: str
    quantity: str
    published: float
    computed: float
    error: float
    tolerance: float
    error_unit: str

    @property
    def passed(self) -> bool:
        return abs(self.error) <= self.tolerance  # false for nan


@dataclass(frozen=True)
class Plate:
    """A redrawn figure."""

    caption: str
    figure: Figure


@dataclass(frozen=True)
class Section:
    """Returned by `section()` in `batch.reproduction.<model>`."""

    title: str
    source: str
    introduction: str
    checks: Sequence[Check]
    plates: Sequence[Plate]
    #: Figures in the source that the model is known not to meet, and that are not among the checks.
    known_misses: Sequence[str] = ()
