"""The present state of a world as rows of its output tables."""

from typing import TYPE_CHECKING, Any

import numpy as np

from abm.core.model import Report
from submodels.climate.carbon_cycle import CARBON_PER_PPM
from submodels.world.records import named_views

if TYPE_CHECKING:
    from abm.world.model import WorldEarthModel

_SUMMED_STOCKS = ("population", "capital", "unsold_goods")
_SUMMED_FLOWS = (
    "gross_output", "output", "consumption", "investment", "adaptation_spending", "unsold_output",
    "fossil_energy", "biomass_energy", "renewable_energy", "terrestrial_carbon", "emigration",
)  # fmt: skip
_POLICIES = {"has_subsidy": "subsidy", "has_tax": "tax", "has_fossil_ban": "ban"}


def report(model: "WorldEarthModel") -> Report:
    dynamics, p, year = model.dynamics, model.parameters, model.year
    world_rates = named_views(dynamics.update_flows(), dynamics.tables)[0][0]
    worlds, cells, system_stocks, region_stocks = dynamics.stocks()
    _, _, systems, regions = dynamics.tables
    n_systems, n_regions = len(systems), len(regions)

    totals = _totals(model, systems, system_stocks)
    of_systems = {name: values[:n_systems] for name, values in totals.items()}
    of_regions = {name: values[n_systems:-1] for name, values in totals.items()}
    of_world = {name: values[-1] for name, values in totals.items()}

    air = float(worlds[0].atmospheric_carbon)
    ocean_uptake = float(world_rates.ocean_carbon)
    of_world |= {
        "year": year,
        "atmospheric_carbon": air,
        "ocean_carbon": float(worlds[0].ocean_carbon),
        "fossil_carbon": float(cells["fossil_carbon"].sum()),
        "co2_ppm": air / CARBON_PER_PPM,
        "warming": model.warming,
        "ocean_uptake": ocean_uptake,
        "land_uptake": of_world["emissions"] - ocean_uptake - float(world_rates.atmospheric_carbon),
        "migration": of_world["emigration"],
    }
    names = [stock.name for stock in dynamics.added_stocks]
    of_world.update(zip(names, dynamics.added.tolist(), strict=True))
    of_systems |= {
        "year": [year] * n_systems,
        "name": [system.name for system in model.social_systems],
        "region": [system.region.name for system in model.social_systems],
        **_lists(system_stocks, "renewable_knowledge"),
        **_lists(systems, *_POLICIES, "protected_carbon", "fertility", "mortality"),
    }
    of_regions |= {
        "year": [year] * n_regions,
        "name": [region.name for region in model.regions],
        **_lists(regions, "tax", "subsidy", "adaptation"),
        **_lists(region_stocks, "adaptation_capital"),
    }
    tables: Report = {"world": of_world, "social_systems": of_systems, "regions": of_regions}
    if p.record_cells:
        tables["cells"] = {
            "year": [year] * len(cells),
            "name": [cell.name for cell in model.cells],
            "social_system": [cell.social_system.name for cell in model.cells],
            **_lists(cells, "terrestrial_carbon", "fossil_carbon"),
        }
    if p.record_individuals:
        tables["individuals"] = {
            "year": [year] * len(model.individuals),
            "name": range(len(model.individuals)),
            "cell": [each.cell.name for each in model.individuals],
            "friendly": [each.friendly for each in model.individuals],
        }
    if p.record_network and model.steps == 0:
        links = model.acquaintances.links()
        tables["network"] = {"first": [a for a, _ in links], "second": [b for _, b in links]}
    return tables


def _totals(model: "WorldEarthModel", systems: Any, stocks: Any) -> dict[str, list[float]]:
    """Sums and means: for each social system, then each region, then the world."""
    p = model.parameters
    # Means are weighted by population; a hair more keeps them defined where nobody is left.
    weight = stocks["population"] + 1e-30
    parts = {name: stocks[name] for name in _SUMMED_STOCKS}
    parts |= {name: systems[name] for name in _SUMMED_FLOWS}
    means = {"wellbeing": systems["wellbeing"], "employment": stocks["employment"]}
    means |= {f"{policy}_coverage": systems[name] for name, policy in _POLICIES.items()}
    parts |= {name: values * weight for name, values in means.items()}
    parts["weight"] = weight
    parts["friendly"] = [system.n_friendly for system in model.social_systems]
    parts["individuals"] = [len(system.individuals) for system in model.social_systems]

    own = np.array(list(parts.values()))
    by_region = np.zeros((len(own), len(model.regions)))
    np.add.at(by_region.T, systems["region"], own.T)
    total = dict(zip(parts, np.column_stack([own, by_region, own.sum(axis=1)]), strict=True))

    for name in means:
        total[name] = total[name] / total["weight"]
    energy = total["fossil_energy"] + total["biomass_energy"] + total["renewable_energy"]
    lost = total["gross_output"] - total["output"]
    total["friendly_share"] = total["friendly"] / total["individuals"]
    total["fossil_emissions"] = total["fossil_energy"] / p.fossil_energy_density
    total["emissions"] = (
        total["fossil_emissions"] + total["biomass_energy"] / p.biomass_energy_density
    )
    total["renewable_share"] = total["renewable_energy"] / np.maximum(energy, 1e-300)
    total["damage_share"] = lost / np.maximum(total["gross_output"], 1e-300)
    return {name: values.tolist() for name, values in total.items()}


def _lists(records: Any, *names: str) -> dict[str, list[Any]]:
    return {name: records[name].tolist() for name in names}
