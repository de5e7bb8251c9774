"""Runs of MADIAMS to set beside exact solutions: the paper's cases, and seeded random ones."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from abm.madiams.model import MadiamsModel
from abm.madiams.parameters import MadiamsParameters
from batch.validation.reproduction import madiams_exact as exact
from submodels.compilation import Array


@dataclass(frozen=True)
class Variant:
    """A preset's exact path, and the parameters of its own to draw from uniform ranges."""

    equations: str
    path: Callable[[MadiamsParameters, Array], exact.Columns]
    ranges: Mapping[str, tuple[float, float]]


_SHARED_RANGES = {
    "productivity": (0.15, 0.4),
    "depreciation": (0.02, 0.08),
    "initial_capital": (0.5, 5),
    "initial_unsold_goods": (0.05, 1),
    "initial_goods_share": (0.5, 0.7),
    "consumption_share": (0.5, 0.7),
}
VARIANTS = {
    "basic": Variant("eqs. 10, 11", exact.basic, {}),
    "stocks": Variant(
        "eq. 26",
        exact.stocks,
        {"production_adjustment": (0.001, 0.5), "target_stock_ratio": (0.05, 0.5)},
    ),
    "flows": Variant("eqs. 35, 38", exact.flows, {"production_adjustment": (0.05, 1)}),
    "consumption": Variant(
        "eqs. 48-50",
        exact.consumption,
        {"wage_share": (0.5, 0.95), "wage_adjustment": (0.1, 1), "initial_price": (0.9, 1.3)},
    ),
    "walras": Variant(
        "eq. 62", exact.walras, {"initial_price": (0.7, 2), "price_adjustment": (0.05, 1)}
    ),
    # These ranges keep eq. 73 positive, so that the collapse is complete in a finite time.
    "recession": Variant(
        "eq. 73",
        exact.recession,
        {
            "productivity": (0.24, 0.3),
            "depreciation": (0.03, 0.05),
            "layoff_rate": (0.5, 2),
            "shock_year": (5, 25),
            "employment_shock": (0.01, 0.1),
        },
    ),
    "boom-bust": Variant(
        "eq. 83", exact.boom_bust, {"initial_price": (1.6, 2.4), "price_adjustment": (0.06, 0.3)}
    ),
}

#: The paper's runs by label: a preset and changes to it.
PAPER_CASES: Mapping[str, tuple[str, Mapping[str, float]]] = {
    "overproduction": ("basic", {}),
    "balance": ("basic", {"consumption_share": 0.60}),
    "overconsumption": ("basic", {"consumption_share": 0.61}),
    "focus": ("stocks", {}),
    "node": ("stocks", {"production_adjustment": 0.001, "end_year": 400}),
    "flows": ("flows", {}),
    "wages": ("consumption", {}),
    "walras": ("walras", {}),
    "recession": ("recession", {}),
    "boom": ("boom-bust", {}),
    "bust": ("boom-bust", {"initial_price": 1.99}),
}


def run(preset: str, **changes: Any) -> MadiamsModel:
    model = MadiamsModel(preset=preset, rng=0, **changes)
    model.run_model()
    return model


def paper_runs() -> dict[str, MadiamsModel]:
    return {label: run(preset, **changes) for label, (preset, changes) in PAPER_CASES.items()}


def random_runs(preset: str, count: int, seed: int) -> list[MadiamsModel]:
    """Runs of 50 years, or to the edge of the valid range."""
    rng = np.random.default_rng([seed, *preset.encode()])
    ranges = {**_SHARED_RANGES, **VARIANTS[preset].ranges}
    draws = [{name: rng.uniform(*span) for name, span in ranges.items()} for _ in range(count)]
    return [run(preset, end_year=50, **draw) for draw in draws]
