"""MADIAMS against the exact results of its paper."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from abm.madiams.model import MadiamsModel
from batch.validation.reproduction import madiams_exact as exact
from batch.validation.reproduction.madiams_cases import VARIANTS, paper_runs, random_runs
from batch.validation.reproduction.madiams_figures import plates
from batch.validation.reproduction.section import Check, Section

TOLERANCE = 1e-6
_SMALLEST_SCALE = 1e-3  # a stock that runs out has no relative error of its own
_DRAWS = 12

type Comparison = tuple[str, float, float]  # quantity, exact, computed


def section() -> Section:
    runs = paper_runs()
    checks = []
    for preset, variant in VARIANTS.items():
        group = f"{preset} ({variant.equations})"
        cases = {label: model for label, model in runs.items() if model.preset == preset}
        for label, model in cases.items():
            checks += checks_of(model, group, f"{label}: " if len(cases) > 1 else "")
        for number, model in enumerate(random_runs(preset, _DRAWS, seed=2013), start=1):
            worst = max(checks_of(model, group), key=lambda c: (not c.passed, abs(c.error)))
            checks.append(replace(worst, quantity=f"random draw {number}, worst: {worst.quantity}"))
    return Section(
        "MADIAMS",
        "Kovalevsky and Hasselmann (2013), Out-of-equilibrium actor-based system-dynamic modeling "
        "of the economics of climate change",
        "The paper gives solutions, not tables, so the published value is its exact solution. A "
        f"path is shown in the year of its largest error. Each variant also runs with {_DRAWS} "
        "seeded random parameter sets. Errors are relative to the exact value, or to "
        f"{_SMALLEST_SCALE:g} if that is larger. The paper leaves most parameters out, so the "
        "figures have the shapes it describes but their own scales.",
        checks,
        plates(runs),
    )


def checks_of(model: MadiamsModel, group: str = "", prefix: str = "") -> list[Check]:
    """A finished run of a preset against everything that is known of it exactly."""
    return [
        Check(
            group,
            prefix + quantity,
            float(expected),
            float(computed),
            float((computed - expected) / max(abs(expected), _SMALLEST_SCALE)),
            TOLERANCE,
            "relative",
        )
        for quantity, expected, computed in (*_paths(model), *_landmarks(model))
    ]


def _paths(model: MadiamsModel) -> Iterator[Comparison]:
    world = model.tables()["world"]
    years = world["year"].to_numpy(float)
    for name, expected in VARIANTS[model.preset].path(model.parameters, years).items():
        computed = world[name].to_numpy()
        worst = np.argmax(abs(computed - expected) / np.maximum(abs(expected), _SMALLEST_SCALE))
        yield f"{name} in year {years[worst]:.4g}", expected[worst], computed[worst]


def _landmarks(model: MadiamsModel) -> Iterator[Comparison]:
    p, stability = model.parameters, model.stability()
    rest = stability.fixed_point
    match model.preset:
        case "basic":
            yield "growth rate (eq. 9)", exact.growth_rate(p), stability.growth_rate
            yield from _ending(model, "the stock runs out", exact.stock_runs_out(p))
        case "stocks":
            yield "fixed point (eq. 21)", exact.stocks_fixed_point(p), rest["goods_share"]
            pairs = zip(exact.stocks_eigenvalues(p), stability.eigenvalues, strict=True)
            for number, (expected, found) in enumerate(pairs, start=1):
                yield f"eigenvalue {number}, real part (eq. 30)", expected.real, found.real
                yield f"eigenvalue {number}, imaginary part (eq. 30)", expected.imag, found.imag
        case "flows":
            lasting = exact.growth_rate(p, p.consumption_share)
            yield "lasting growth rate (eq. 37)", lasting, stability.growth_rate
            if p.initial_goods_share > p.consumption_share and p.production_adjustment > lasting:
                rise, bound = (
                    model.market.unsold_goods - p.initial_unsold_goods,
                    exact.flows_bound(p),
                )
                quantity = f"excess of the stock's rise, {rise:.5g}, over {bound:.5g} (eq. 41)"
                yield quantity, 0.0, max(rise - bound, 0.0)
        case "consumption":
            expected_ratio = exact.lasting_consumption_ratio(p)
            yield "lasting C/K (eq. 51)", expected_ratio, rest["consumption_ratio"]
        case "walras":
            yield "fixed point (eq. 58)", p.consumption_share / p.initial_goods_share, rest["price"]
        case "recession":
            yield "unemployment at peak capital (eq. 76)", exact.peak_unemployment(p), _peak(model)
            yield from _ending(model, "employment or the stock runs out", exact.recession_ends(p))
        case "boom-bust":
            price, rate = exact.bubble(p)
            yield "fixed point (eq. 81)", price, rest["price"]
            yield "eigenvalue (eq. 82)", rate, stability.eigenvalues[0].real
            yield from _ending(model, "the stock or demand runs out", exact.bubble_ends(p))


def _ending(model: MadiamsModel, what: str, year: float) -> Iterator[Comparison]:
    if year < model.end_year or model.stop_reason:
        yield f"year in which {what}", min(year, model.end_year), model.year


def _peak(finished: MadiamsModel) -> float:
    """Unemployment when capital peaks, from a rerun that samples each percentage point of it."""
    roomy = {"end_year": 1000, "initial_unsold_goods": 1000}  # so that no stop comes first
    parameters: dict[str, Any] = finished.parameters.model_dump() | roomy
    model = MadiamsModel(rng=0, **parameters)
    model.run_until(model.parameters.shock_year)
    jobless, capital = [], []
    while model.running:
        market = model.market
        jobless.append(1 - market.employment)
        capital.append(market.capital)
        model.run_for(0.01 / abs(model.producer.hire(market)))
        model.advance()
    top = int(np.argmax(capital))
    near = slice(top - 4, top + 5)
    turns = np.asarray(Polynomial.fit(jobless[near], capital[near], 8).deriv().roots(), complex)
    return float(turns[np.argmin(abs(turns - jobless[top]))].real)
