"""How each figure in the text of Roorda (2008) is read from the model's runs."""

from typing import Any

import numpy as np

from abm.susclime.model import SusclimeModel
from batch.validation.reproduction.susclime_tables import REGIONS, Experiments
from submodels.compilation import Array

_START = SusclimeModel.start_year
_FOSSIL_ONLY = {"renewables": False, "efficiency": False, "depletion": False}
_DEAR_ENERGY = _FOSSIL_ONLY | {"initial_fossil_productivity": 4}
_NO_ENERGY = {"energy": False}


def best_fixed_savings(region: str, runs: Experiments) -> float:
    fixed = {"energy": False, "adaptive_savings": False}
    return max(
        range(10, 62, 2),
        key=lambda percent: _last("consumption", region, runs, savings_rate=percent / 100, **fixed),
    )


def years_at_top_savings(runs: Experiments) -> float:
    """The savings rate leaves its top when ψ overtakes ξ."""
    capital = runs.path("capital_multiplier", "1", "poor", **_NO_ENERGY)
    gap = capital - runs.path("welfare_multiplier", "1", "poor", **_NO_ENERGY)
    year = int(np.argmax(gap > 0))
    return year - gap[year] / (gap[year] - gap[year - 1])


def years_to_full_productivity(runs: Experiments) -> float:
    """Until the rich region's two multipliers together are within 1 % of their top."""
    productivity = runs.path("labour_productivity", "1", "rich", **_NO_ENERGY)
    top = runs.model("1", "rich", **_NO_ENERGY).parameters.max_labour_productivity
    return _first_year(productivity >= 0.99 * top) - _START


def final_savings(region: str, runs: Experiments) -> float:
    return 100 * _last("savings_rate", region, runs, **_NO_ENERGY)


def largest_surplus(experiment: str, region: str, runs: Experiments) -> float:
    return 100 * (_supply_ratio(experiment, region, runs).max() - 1)


def largest_shortage(experiment: str, region: str, runs: Experiments, **settings: Any) -> float:
    return 100 * (1 - _supply_ratio(experiment, region, runs, **settings).min())


def shortage_at_half_productivity(runs: Experiments) -> float:
    return largest_shortage("1", "poor", runs, initial_fossil_productivity=16, **_FOSSIL_ONLY)


def energy_share(runs: Experiments) -> float:
    return 100 * runs.path("energy_investment_share", "1", "rich", **_FOSSIL_ONLY).mean()


def demand_met(region: str, runs: Experiments) -> float:
    return 100 * _supply_ratio("1", region, runs, **_DEAR_ENERGY)[-1]


def capital_in_use(region: str, runs: Experiments) -> float:
    return 100 * _last("shortage_multiplier", region, runs, **_DEAR_ENERGY)


def labour_yield(region: str, runs: Experiments) -> float:
    return _last("labour_productivity", region, runs, **_DEAR_ENERGY)


def years_without_the_larger_resource(runs: Experiments) -> float:
    left = runs.path("fossil_remaining", "1", "rich", efficiency=False, fossil_resources=7.5e6)
    return float(np.sum(left == 0))


def energy_bill(runs: Experiments) -> float:
    """PE of eq. xxxvii in the rich region's baseline, as a mean over the years."""

    def path(column: str) -> Array:
        return runs.path(column, "1", "rich")

    share = path("renewable_market_share")
    cost = share / path("renewable_productivity") + (1 - share) / path("fossil_productivity")
    lifetime = runs.model("1", "rich").parameters.capital_lifetime
    return float(np.mean(cost / lifetime * path("energy_demand") / path("output")))


def resource_life(region: str, runs: Experiments) -> float:
    """Years for which the scarce resource feeds all fossil capacity."""
    extraction = runs.path("fossil_extraction", "2a", region)
    last = np.flatnonzero(extraction)[-1]
    return last + min(1.0, extraction[last] / extraction[last - 1])


def fall_at_depletion(region: str, runs: Experiments) -> float:
    consumption = runs.path("consumption", "2a", region)
    return 100 * (1 - consumption / np.maximum.accumulate(consumption)).max()


def oil_economy_loss(vulnerability: float, runs: Experiments) -> float:
    return climate_loss(vulnerability, runs, **_FOSSIL_ONLY)


def climate_loss(vulnerability: float, runs: Experiments, **settings: Any) -> float:
    harmed = _last("consumption", "rich", runs, vulnerability=vulnerability, **settings)
    return 100 * (1 - harmed / _last("consumption", "rich", runs, **settings))


def oil_economy_impact(runs: Experiments) -> float:
    return 100 * _last("impact_multiplier", "rich", runs, vulnerability=0.1, **_FOSSIL_ONLY)


def impact_against_dear_energy(runs: Experiments) -> float:
    """Consumption at φ = 18 under severe impact, in percent of that at φ = 10 under none."""
    harmed, dear = (
        _last("consumption", "rich", runs, **_FOSSIL_ONLY, **settings)
        for settings in (
            {"initial_fossil_productivity": 18, "vulnerability": 0.1},
            {"initial_fossil_productivity": 10},
        )
    )
    return 100 * harmed / dear


def lowest_impact(vulnerability: float, runs: Experiments) -> float:
    paths = [runs.path("impact_multiplier", "1", r, vulnerability=vulnerability) for r in REGIONS]
    return 100 * np.min(paths)


def tax_gain(region: str, vulnerability: float, tax: float, runs: Experiments) -> float:
    taxed = _last("consumption", region, runs, vulnerability=vulnerability, tax=tax)
    return 100 * (taxed / _last("consumption", region, runs, vulnerability=vulnerability) - 1)


def extra_energy_share(year: int, runs: Experiments) -> float:
    """What a full tax adds to energy's share of the rich region's investment, without impact."""
    taxed = runs.path("energy_investment_share", "1", "rich", tax=1)
    return 100 * (taxed - runs.path("energy_investment_share", "1", "rich"))[year - _START]


def break_even_year(region: str, runs: Experiments) -> float:
    """When a full tax starts to pay under mild impact."""
    return _first_year(
        runs.path("consumption", "3c", region) > runs.path("consumption", "3a", region)
    )


def fossil_cut_by_half_tax(runs: Experiments) -> float:
    taxed, untaxed = (runs.path("fossil_use", each, "rich")[-1] for each in ("3b", "3a"))
    return 100 * (1 - taxed / untaxed)


def peak_objective(runs: Experiments) -> float:
    return float(_subsidy_objective(runs).max())


def subsidy_at_peak(runs: Experiments) -> float:
    return float(_subsidy_objective(runs).argmax())


def year_renewables_lead(runs: Experiments) -> float:
    renewable = runs.path("renewable_productivity", "2e", "poor")
    return _first_year(renewable > runs.path("fossil_productivity", "2e", "poor"))


def mean_level(
    instrument: str, experiment: str, region: str, first: int, last: int, runs: Experiments
) -> float:
    levels = runs.path(instrument, experiment, region)
    return 100 * levels[first - _START : last - _START + 1].mean()


def poor_tax_delay(runs: Experiments) -> float:
    """Years by which the poor region's 40-year agent reaches half the tax after the rich one's."""
    poor, rich = (np.argmax(runs.path("tax", "3e", region)[::5] > 0.5) for region in REGIONS)
    return 5.0 * (poor - rich)


def _subsidy_objective(runs: Experiments) -> Array:
    """The poor region's consumption in 2020, by percent of subsidy from 2000; 100 without."""
    model = SusclimeModel(preset="exp-2a", region="poor", rng=0, **runs.changes)
    model.run_for(5)
    levels = [(percent / 100, 0) for percent in range(101)]
    final = model.regions[0].forecast(levels, 2020).consumption[:, -1]
    return 100 * final / final[0]


def _supply_ratio(experiment: str, region: str, runs: Experiments, **settings: Any) -> Array:
    supply = runs.path("energy_supply", experiment, region, **settings)
    return supply / runs.path("energy_demand", experiment, region, **settings)


def _first_year(holds: Any) -> float:
    """The year after the run's end stands for never."""
    return float(_START + np.argmax(np.append(holds, True)))


def _last(column: str, region: str, runs: Experiments, **settings: Any) -> float:
    return runs.path(column, "1", region, **settings)[-1]
