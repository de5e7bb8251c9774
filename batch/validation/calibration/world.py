"""Fitting the coupled world to observations, by least squares with priors.

Fifteen years cannot tell land from ocean uptake, or catching up from lasting growth. So each
parameter has a plausible value and a spread, and leaves that value only as far as the data ask.
"""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.optimize import least_squares

from abm.errors import InputWarning, SolverError
from abm.world.limits import START_YEAR
from abm.world.model import WorldEarthModel
from abm.world.parameters import WorldParameters
from batch.validation.calibration.observations import Observations
from submodels.climate.carbon_cycle import CARBON_PER_PPM
from submodels.compilation import Array

PRESET = "coupled"
#: Past policy is part of what was observed, so the fit is made without any.
FITTED_WITHOUT_POLICY = "no-policy"
SEEDS = range(5)
_MAX_STEPS = 15


@dataclass(frozen=True)
class Prior:
    """Parameters that one observed series pins down. They move together, by one factor whose
    logarithm has the standard deviation `spread`.
    """

    series: str
    centres: Mapping[str, float]
    spread: float


PRIORS = (
    Prior("co2_ppm", {"initial_atmospheric_carbon": 784.0}, 0.1),
    Prior("co2_ppm", {"respiration_rate": 0.03}, 0.05),
    Prior("co2_ppm", {"ocean_diffusion_rate": 0.016}, 0.2),
    # One factor for all sectors keeps the energy mix of 2000: about 80, 10 and 10 %.
    Prior(
        "fossil_emissions",
        {
            "fossil_productivity": 7e5,
            "biomass_productivity": 1.1e5,
            "renewable_productivity": 3.8e-17,
        },
        1.0,
    ),
    Prior("fossil_emissions", {"energy_intensity_decline": 0.014}, 0.2),
    Prior("fossil_emissions", {"initial_capital": 9e13}, 0.5),
    Prior("population", {"initial_population": 6.1e9}, 0.2),
    Prior("population", {"max_fertility": 0.04}, 0.2),
    Prior("population", {"fertility_decay": 1.0}, 0.05),
    Prior("warming", {"initial_warming": 0.8}, 0.5),
)
MAX_EVALUATIONS = _MAX_STEPS * (len(PRIORS) + 1)

#: Typical misfit of a smooth model to a year's value.
_NOISE = {"co2_ppm": 0.5, "fossil_emissions": 0.2, "population": 2e7, "warming": 0.1}
#: Stocks measured so well that the run starts from them: parameter, and its units per observed one.
_STARTS = {
    "co2_ppm": ("initial_atmospheric_carbon", CARBON_PER_PPM),
    "population": ("initial_population", 1.0),
}


@dataclass(frozen=True)
class Fit:
    """`strained` names parameters that ended more than three spreads from their prior."""

    observations: Observations
    parameters: dict[str, float]
    strained: list[str]
    century: pd.DataFrame


def fit_world(observations: Observations, on_evaluation: Callable[[], None]) -> Fit:
    start = {
        parameter: float(observations.series[name][START_YEAR]) * factor
        for name, (parameter, factor) in _STARTS.items()
        if START_YEAR in observations.series.get(name, ())
    }
    priors = [
        prior
        for prior in PRIORS
        if prior.series in observations.series and not prior.centres.keys() & start.keys()
    ]

    def parameters(scores: Array) -> dict[str, float]:
        return start | {
            name: float(centre * np.exp(prior.spread * score))
            for prior, score in zip(priors, scores, strict=True)
            for name, centre in prior.centres.items()
        }

    def misfits(scores: Array) -> Array:
        on_evaluation()
        run = mean_run(parameters(scores), observations.last_year)
        errors = [
            (run.loc[values.index, name] - values) / _NOISE[name]
            for name, values in observations.series.items()
        ]
        return np.concatenate([*errors, scores])

    def slopes(scores: Array) -> Array:
        # A step wide enough to rise above the jumps that single changes of opinion make.
        step, here = 1e-2, misfits(scores)
        return np.transpose(
            [(misfits(scores - step * unit) - here) / -step for unit in np.eye(len(scores))]
        )

    result = least_squares(
        misfits,
        np.zeros(len(priors)),
        slopes,
        bounds=(-10, [_highest_score(prior) for prior in priors]),
        ftol=1e-4,
        xtol=1e-3,
        max_nfev=_MAX_STEPS,
    )
    if not result.success:
        raise SolverError(
            f"The fit had not settled after {_MAX_STEPS} steps. Check the units: ppm, GtC a year, "
            "people, and K above 1850-1900."
        )
    fitted = {name: float(f"{value:.6g}") for name, value in parameters(result.x).items()}
    strained = [
        name
        for prior, score in zip(priors, result.x, strict=True)
        for name in prior.centres
        if abs(score) > 3
    ]
    return Fit(observations, fitted, strained, mean_run(fitted, 2100))


def mean_run(parameters: Mapping[str, float], end_year: int) -> pd.DataFrame:
    """The `world` table by year, averaged over the seeds."""
    frames = []
    for seed in SEEDS:
        # Trial values may be odd; the report warns of the final ones.
        with warnings.catch_warnings(action="ignore", category=InputWarning):
            model = WorldEarthModel(
                preset=FITTED_WITHOUT_POLICY,
                rng=seed,
                end_year=end_year,
                **dict[str, Any](parameters),
            )
        model.run_model()
        if model.failed:
            raise SolverError(f"A trial run of the fit failed. {model.stop_reason}")
        frames.append(model.datacollector.get_model_vars_dataframe())
    return pd.concat(frames).groupby("year").mean()


def _highest_score(prior: Prior) -> float:
    """How many spreads the parameters can rise and stay within their declared bounds."""
    declared = WorldParameters.declarations()
    room = min((declared[name].high or np.inf) / centre for name, centre in prior.centres.items())
    return min(10.0, 0.999 * float(np.log(room)) / prior.spread)
