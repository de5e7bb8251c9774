"""Fit one set of Ada-BaHaMa parameters to the published tables of all scenarios.

    python -m batch.calibration.bahama --out fitted.toml

The search starts from round numbers, not from the defaults. The defaults are its result.
"""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Annotated, Any, NamedTuple

import numpy as np
import typer
from scipy.optimize import least_squares

from abm.bahama.model import BahamaModel
from abm.bahama.parameters import START_YEAR, BahamaParameters
from abm.bahama.setting import Setting, build_setting
from abm.core.errors import SolverError
from abm.core.presets import preset_values
from abm.core.scenario import Scenario
from batch.calibration.bahama_anchor import AnchoredProblem, Regime
from batch.reproduction.bahama_tables import REGION_NAMES, SCENARIOS, published_tables
from submodels.bahama.control import NoOptimumError, Task
from submodels.bahama.economy import GTC_PER_PPM, PERIOD_YEARS
from submodels.bahama.formulation import Plan
from submodels.bahama.game import settle
from submodels.compilation import Array
from submodels.decision.cobweb import CobwebError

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
_GAP_ACCURACY = 1e-5  # log consumption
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
    "dirty_price_rise": Free((0.3,), 0.3),
    "dirty_price_rise_year": Free((2120,), 15),
    "dirty_price_rise_width": Free((10,), 5),
    "clean_energy_efficiency": Free((50,), 30),
    "clean_efficiency_growth": Free((0.02,), 0.01),
}


class Misfit:
    """The residuals as a function of `shifts`: each free number's spreads from its start."""

    def __init__(self, free: Mapping[str, Free]) -> None:
        self.free = free
        self.owners = [name for name, each in free.items() for _ in each.start]
        self.start = np.concatenate([each.start for each in free.values()])
        self.spread = np.array([free[name].spread for name in self.owners])
        self.tables = published_tables()
        self.regimes: dict[str, list[Regime]] = {}
        self.problems: dict[str, list[AnchoredProblem]] = {}
        for scenario in SCENARIOS:
            regions = _setting(scenario, {}).game.regions
            self.regimes[scenario] = regimes = [
                Regime.published(self.tables, scenario, name, region)
                for name, region in zip(REGION_NAMES, regions, strict=True)
            ]
            is_nash = preset_values("bahama", scenario).get("solution") == "nash"
            planners = [[regime] for regime in regimes] if is_nash else [regimes]
            n_periods = len(regions[0].population)
            self.problems[scenario] = [AnchoredProblem(own, n_periods) for own in planners]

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

    def bounds(self) -> Array:
        """The declared bounds as shifts, with room for a step to take a slope."""
        declared = [BahamaParameters.declarations()[name] for name in self.owners]
        limits = np.array([(each.low, each.high) for each in declared]).T
        return (limits - self.start) / self.spread + 2 * _SLOPE_STEP * np.array([[1], [-1]])

    def residuals(self, shifts: Array) -> Array:
        return self._residuals(shifts, AnchoredProblem.solve)

    def slopes(self, shifts: Array) -> Array:
        """The Jacobian where `residuals` was last called, without another call to IPOPT."""
        points = shifts + _SLOPE_STEP * np.eye(len(shifts) + 1, len(shifts), -1)
        here, *moved = (self._residuals(point, AnchoredProblem.estimate) for point in points)
        return (np.array(moved) - here).T / _SLOPE_STEP

    def _residuals(self, shifts: Array, solve: "Method") -> Array:
        values = self.values(shifts)
        parts, plans = [shifts], {}
        for scenario, problems in self.problems.items():
            setting = _setting(scenario, values)
            plans[scenario] = _plans(setting, problems, solve)
            regional = self.regimes[scenario], setting.game.regions, plans[scenario]
            for regime, region, plan in zip(*regional, strict=True):
                parts.append(regime.gaps(region, plan) / _GAP_ACCURACY)
        for (scenario, variable, name), published in self.tables.items():
            if variable in _ACCURACY:
                index = 0 if name == "world" else REGION_NAMES.index(name)
                path = _path(variable, plans[scenario][index], plans["bau"][index])
                computed = path[(published.index.to_numpy() - START_YEAR) // PERIOD_YEARS]
                rounding, share = _ACCURACY[variable]
                wanted = published.to_numpy()
                parts.append((computed - wanted) / (rounding + share * wanted))
        output = np.sum([plan.accounts.gross_output for plan in plans["bau"]], axis=0)
        parts.append(np.log(output[: len(_DICE_OUTPUT)] / _DICE_OUTPUT) / _DICE_ACCURACY)
        return np.concatenate(parts)


type Method = Callable[[AnchoredProblem, Task], tuple[Plan, ...]]


def calibrate(
    free: Mapping[str, Free] = FREE, report: Callable[[str], None] = print
) -> dict[str, Any]:
    """The least-squares values of the `free` parameters; the others keep their defaults."""
    misfit = Misfit(free)
    origin = 0 * misfit.start
    first = misfit.residuals(origin)

    def residuals(shifts: Array) -> Array:
        try:
            found = misfit.residuals(shifts)
        except (NoOptimumError, CobwebError):
            return np.full_like(first, np.inf)  # the search then takes a shorter step
        report(f"Sum of {len(found)} squared residuals: {found @ found:.6g}")
        return found

    fit = least_squares(residuals, origin, misfit.slopes, misfit.bounds(), ftol=1e-5, max_nfev=200)
    if not fit.success:
        raise SolverError(f"The calibration did not converge: {fit.message}")
    rounded = np.vectorize(lambda number: float(f"{number:.{_SIGNIFICANT_DIGITS}g}"))
    return {name: rounded(value).tolist() for name, value in misfit.values(fit.x).items()}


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
