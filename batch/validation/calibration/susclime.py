"""Fit what the thesis only draws, in about three minutes.

    python -m batch.validation.calibration.susclime

Eight heights of the three curves and the carbon intensity are fitted, as one set, to experiments
2a to 3e and to figures from the text; 4a to 4e are kept out. The result is printed as a scenario
file. It is where the defaults of `SusclimeParameters` come from.
"""

import sys
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import differential_evolution, least_squares

from abm.core.scenario import Scenario
from abm.susclime.model import SusclimeModel
from batch.validation.reproduction.susclime_statements import STATEMENTS
from batch.validation.reproduction.susclime_tables import Experiments, published_rows
from submodels.compilation import Array


class Unknown(NamedTuple):
    low: float
    first_guess: float
    high: float


#: The ranges keep each curve rising. The first guesses lie near straight lines, but for
#: the two lowest of ξ, which box 3 suggests.
UNKNOWNS = {
    "ψ(0)": Unknown(0.01, 0.03, 0.07),
    "ψ(20)": Unknown(0.15, 0.28, 0.42),
    "ψ(40)": Unknown(0.42, 0.6, 0.8),
    "ψ(90)": Unknown(0.88, 0.95, 0.998),
    "ξ(0)": Unknown(0.05, 0.5, 0.6),
    "ξ(0.5)": Unknown(0.6, 0.75, 0.85),
    "ξ(1.5)": Unknown(0.9, 0.96, 0.998),
    "f(0.8)": Unknown(0.75, 0.9, 0.98),
    "carbon, 1e-4 GtC": Unknown(0.8, 1.4, 2.2),
}
LOW, FIRST_GUESS, HIGH = np.array(list(UNKNOWNS.values())).T
_LARGE_ERROR = 3.0  # points; the excess weighs more, as the worst error has a tolerance of its own
_POPULATION = 16
_SCATTER = 0.06  # of each range, around the result of least squares


def parameters_for(values: Array) -> dict[str, Any]:
    """The unknowns, between the heights that the text gives (2.3.4 and box 3)."""
    psi_0, psi_20, psi_40, psi_90, xi_0, xi_half, xi_high, f_high, carbon = values.round(4).tolist()
    return {
        "capital_curve": (psi_0, 0.09, psi_20, psi_40, 0.86, psi_90, 1.0),
        "welfare_curve": (xi_0, xi_half, 0.87, xi_high, 1.0),
        "shortage_curve": (0.2, 0.45, 0.65, f_high, 1.0),  # 0.2 continues the line down to 0
        "carbon_intensity": round(carbon * 1e-4, 8),
    }


def table_errors(runs: Experiments, with_agents: bool) -> Array:
    rows = published_rows()
    chosen = [row for row in rows if (row[0][-1] in "de") == with_agents]
    return np.concatenate([runs.percent_of_baseline(*row) - rows[row] for row in chosen])


def early_tax_gain(runs: Experiments) -> float:
    """Percent that the poor region's 40-year agent would gain by a high tax in 1995.

    The thesis's agent waits until 2000. Unlike the choice itself, this gain has a slope to follow.
    """
    model = SusclimeModel(preset="exp-3a", region="poor", rng=0, **runs.changes)
    model.step()
    levels = [(0, tax) for tax in (0, 0.6, 0.7, 0.8, 0.9, 1)]
    final = model.regions[0].forecast(levels, 2035).consumption[:, -1]
    return 100 * (final[1:].max() / final[0] - 1)


def smooth_residuals(runs: Experiments) -> Array:
    """The errors that involve no agent's choice, each in points of the tables."""
    stated = [
        (each.measure(runs) - each.published) / each.fit_scale
        for each in STATEMENTS
        if each.fit_scale
    ]
    waiting = 24 * max(0.0, early_tax_gain(runs) + 0.1)
    return np.array([*table_errors(runs, with_agents=False), *stated, waiting])


def loss(values: Array) -> float:
    runs = Experiments(parameters_for(values))
    fixed, agents = table_errors(runs, with_agents=False), table_errors(runs, with_agents=True)
    excess = np.maximum(np.abs([*fixed, *agents]) - _LARGE_ERROR, 0)
    return float(sum(smooth_residuals(runs) ** 2) + sum(agents**2) + 20 * sum(excess**2))


def fit(steps: int = 25, generations: int = 12) -> Array:
    """Least squares without the agents; then, as their choices jump, evolution with them."""
    values = least_squares(
        lambda values: smooth_residuals(Experiments(parameters_for(values))),
        FIRST_GUESS,
        bounds=(LOW, HIGH),
        diff_step=0.01,
        x_scale=HIGH - LOW,
        max_nfev=steps,
    ).x
    if generations == 0:
        return values
    scatter = np.random.default_rng(0).normal(0, _SCATTER, (_POPULATION - 1, len(values)))
    population = np.vstack([values, values + scatter * (HIGH - LOW)]).clip(LOW, HIGH)
    return differential_evolution(
        loss,
        np.column_stack([LOW, HIGH]),
        init=population,
        maxiter=generations,
        tol=0,
        polish=False,
        rng=0,
        callback=lambda intermediate_result: print(
            f"Loss {intermediate_result.fun:.1f}", file=sys.stderr
        ),
    ).x


if __name__ == "__main__":
    print(Scenario("susclime", parameters=parameters_for(fit())).to_toml())
