"""Fit one set of Ada-BaHaMa parameters to the published tables of all scenarios.

    python -m batch.validation.calibration.bahama --out fitted.toml

The search starts from round numbers, not from the defaults. The defaults are its result.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
import typer

from abm.bahama.model import BahamaModel
from abm.bahama.parameters import START_YEAR, BahamaParameters
from abm.bahama.setting import Setting, build_setting
from abm.core.presets import preset_values
from abm.core.scenario import Scenario
from batch.validation.calibration.bahama_anchor import AnchoredProblem, Regime
from batch.validation.calibration.bahama_search import Loss, search
from batch.validation.reproduction.bahama_tables import (
    REGION_NAMES,
    SCENARIOS,
    published_tables,
    tolerance,
)
from submodels.bahama.control import Task
from submodels.bahama.economy import GTC_PER_PPM, PERIOD_YEARS
from submodels.bahama.formulation import Plan
from submodels.bahama.game import settle
from submodels.compilation import Array

# DICE-2007 (Nordhaus), whose output the source says it matches: population in millions in 2005
# and in the long run, and gross output in trillion $ by decade from 2005, recomputed.
_DICE_POPULATION = {"initial_population": 6514.0, "final_population": 8600.0}
_DICE_OUTPUT = (55.7, 70.0, 85.3, 101.9, 119.9, 139.7, 161.6, 185.7, 212.6, 242.4, 275.7, 312.7)

# A residual of 1 is this much: the tables' rounding, plus a share of the value.
_ACCURACY = {
    "concentration_ppm": (1.0, 0.0),
    "emissions": (0.05, 0.005),
    "dirty_capital": (0.5, 0.01),
    "clean_capital": (0.5, 0.01),
    "adaptation_capital": (0.3, 0.0),
    "net_damage_percent": (0.05, 0.0),
    "output_change_percent": (0.3, 0.0),  # wide, as the source does not define this output
}
_DICE_ACCURACY = 0.05  # relative
# Least squares alone would give up a few values for the many. So an error counts again, and
# steeply, for what it takes of its tolerance beyond this share.
_SAFE_SHARE = 0.9
_SHARE_ACCURACY = 0.01
# In log consumption. A published all or nothing must win by a margin, not rest on a tie.
_GAIN_ACCURACY = 1e-6
_MARGIN = 2e-5
# Far from the fit, limits in full force would lead the search astray, and a switch that should be
# partly made would be all or nothing. So it first nears the fit with the one weak, the other held.
_FIRST_STRICTNESS = (1e-5, 1e-2)
FIRST_STIFFNESS = 0.01
_SLOPE_STEP = 1e-5  # spreads
_SIGNIFICANT_DIGITS = 5


class Free(NamedTuple):
    """A fitted parameter: its start, by region or shared, and how far it plausibly lies from it."""

    start: tuple[float, ...]
    spread: float


FREE = {
    "initial_population": Free((1300,), 500),  # of Annex I; the other region has the rest of DICE's
    "final_population": Free((1500,), 500),
    "discount_rate": Free((0.05,), 0.02),
    "initial_productivity": Free((0.06, 0.03), 0.02),
    "productivity_growth": Free((0.012,), 0.005),
    "productivity_growth_decline": Free((0.003,), 0.003),
    "capital_elasticity": Free((0.3, 0.35), 0.03),
    "energy_elasticity": Free((0.05,), 0.02),
    "initial_dirty_capital": Free((65, 70), 15),
    "clean_energy_price": Free((0.45, 0.55), 0.1),
    "dirty_energy_efficiency": Free((1.3, 1.0), 0.5),
    "dirty_efficiency_rise": Free((0.2,), 0.05),
    "dirty_efficiency_rise_year": Free((2110,), 3),
    "clean_energy_efficiency": Free((50,), 30),
    "clean_efficiency_growth": Free((0.02,), 0.01),
}


class Misfit:
    """The residuals as a function of `shifts`: each free number's spreads from its start."""

    def __init__(self, free: Mapping[str, Free], stiffness: float = 0.0) -> None:
        self.free = free
        self.start = np.concatenate([each.start for each in free.values()])
        self.spread = np.array([each.spread for each in free.values() for _ in each.start])
        tables = published_tables()
        self.tables = {key: values for key, values in tables.items() if key[1] in _ACCURACY}
        inwards: list[float] = []
        self.problems: dict[str, list[AnchoredProblem]] = {}
        for scenario in SCENARIOS:
            regions = _setting(scenario, {}).game.regions
            regimes = [
                Regime.published(self.tables, scenario, name, region)
                for name, region in zip(REGION_NAMES, regions, strict=True)
            ]
            inwards += [each for regime in regimes for each in regime.inwards]
            is_nash = preset_values("bahama", scenario).get("solution") == "nash"
            planners = [[regime] for regime in regimes] if is_nash else [regimes]
            n_periods = len(regions[0].population)
            self.problems[scenario] = [
                AnchoredProblem(own, n_periods, stiffness) for own in planners
            ]

        targets = [(*key[:2], published) for key, published in self.tables.items()]
        self.published = np.concatenate([published for *_, published in targets])
        self.tolerance = np.concatenate([tolerance(*target) for target in targets])
        self.accuracy = np.concatenate(
            [_ACCURACY[name][0] + _ACCURACY[name][1] * values for _, name, values in targets]
        )
        self.inwards = np.array(inwards)

    def loss(self, strictness: float = 1.0) -> Loss:
        """How each of the `residuals` counts. `strictness` weighs tolerances and choices."""
        plain = np.zeros(len(self.start) + len(_DICE_OUTPUT) + len(self.published))
        safe = np.full_like(self.published, _SAFE_SHARE / _SHARE_ACCURACY)
        edge = -self.inwards * _MARGIN / _GAIN_ACCURACY
        return Loss(
            np.concatenate([plain, -safe, np.where(self.inwards > 0, -np.inf, edge)]),
            np.concatenate([plain, safe, np.where(self.inwards < 0, np.inf, edge)]),
            np.repeat([1, strictness], [len(plain), len(safe) + len(edge)]),
        )

    def values(self, shifts: Array) -> dict[str, Any]:
        """The parameters that `shifts` stands for."""
        numbers = iter((self.start + self.spread * shifts).tolist())
        values: dict[str, Any] = {}
        for name, each in self.free.items():
            own = [next(numbers) for _ in each.start]
            values[name] = own if len(own) > 1 else own[0]
        for name in _DICE_POPULATION.keys() & values.keys():
            values[name] = [values[name], _DICE_POPULATION[name] - values[name]]
        return values

    def residuals(self, shifts: Array) -> Array:
        return self._residuals(shifts, AnchoredProblem.solve)

    def slopes(self, shifts: Array) -> Array:
        """The Jacobian where `residuals` was last called, without another call to IPOPT."""
        points = shifts + _SLOPE_STEP * np.eye(len(shifts) + 1, len(shifts), -1)
        here, *moved = (self._residuals(point, AnchoredProblem.estimate) for point in points)
        return (np.array(moved) - here).T / _SLOPE_STEP

    def _residuals(self, shifts: Array, solve: "Method") -> Array:
        values = self.values(shifts)
        plans = {
            scenario: _plans(_setting(scenario, values), problems, solve)
            for scenario, problems in self.problems.items()
        }
        computed = []
        for (scenario, variable, name), published in self.tables.items():
            index = 0 if name == "world" else REGION_NAMES.index(name)
            path = _path(variable, plans[scenario][index], plans["bau"][index])
            computed.append(path[(published.index.to_numpy() - START_YEAR) // PERIOD_YEARS])
        errors = np.concatenate(computed) - self.published
        output = np.sum([plan.accounts.gross_output for plan in plans["bau"]], axis=0)
        gains = [problem.gains for problems in self.problems.values() for problem in problems]
        return np.concatenate(
            [
                shifts,
                np.log(output[: len(_DICE_OUTPUT)] / _DICE_OUTPUT) / _DICE_ACCURACY,
                errors / self.accuracy,
                errors / self.tolerance / _SHARE_ACCURACY,
                np.concatenate(gains) / _GAIN_ACCURACY,
            ]
        )


type Method = Callable[[AnchoredProblem, Task], tuple[Plan, ...]]


def calibrate(
    free: Mapping[str, Free] = FREE, report: Callable[[str], None] = print
) -> dict[str, Any]:
    """The least-squares values of the `free` parameters; the others keep their defaults."""
    held, final = Misfit(free, FIRST_STIFFNESS), Misfit(free)
    shifts = 0 * final.start
    for misfit, strictness in [*((held, each) for each in _FIRST_STRICTNESS), (final, 1.0)]:
        report(f"Tolerances and published choices now weigh {strictness:g}")
        shifts = search(misfit, misfit.loss(strictness), shifts, report)
    rounded = np.vectorize(lambda number: float(f"{number:.{_SIGNIFICANT_DIGITS}g}"))
    return {name: rounded(value).tolist() for name, value in misfit.values(shifts).items()}


def _setting(scenario: str, values: Mapping[str, Any]) -> Setting:
    parameters = BahamaModel.resolve(scenario, values)
    assert isinstance(parameters, BahamaParameters)
    return build_setting(parameters)


def _plans(setting: Setting, problems: Sequence[AnchoredProblem], solve: Method) -> Sequence[Plan]:
    if len(problems) == 1:
        return solve(problems[0], setting.game.together(setting.weights))
    return settle(setting.game, lambda player, task: solve(problems[player], task)[0], 50)[0]


def _path(variable: str, plan: Plan, baseline: Plan) -> Array:
    if variable.endswith("_capital"):
        return getattr(plan.capital, variable.removesuffix("_capital"))
    return {
        "concentration_ppm": plan.carbon / GTC_PER_PPM,
        "emissions": plan.choices.emissions,
        "net_damage_percent": 100 * plan.accounts.damage,
        "output_change_percent": 100 * (plan.accounts.output / baseline.accounts.output - 1),
    }[variable]


def main(out: Annotated[Path, typer.Option(help="A new scenario file for the result.")]) -> None:
    """Fit Ada-BaHaMa to the published tables."""
    if out.exists() or not out.parent.is_dir():
        raise typer.BadParameter(f"{out} must be a new file in a folder that exists.")
    description = "Fitted to the tables of Bahn 2011"
    text = Scenario("bahama", description=description, parameters=calibrate()).to_toml()
    out.write_text(text, encoding="utf-8")
    print(f"The fitted parameters are in {out}")


if __name__ == "__main__":
    typer.run(main)
