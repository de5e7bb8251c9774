"""The published World-Earth equations in plain NumPy, sharing no code or value with the model.

It is the baseline for speed, and the tests use it as an independent solution.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from submodels.compilation import Array


def initial_state(model: Any) -> Array:
    """Air, ocean, each cell's vegetation and fossils, each system's people, capital, knowledge."""
    cells, systems = model.cells, model.social_systems
    return np.array(
        [830.0, 1065.0]
        + [
            getattr(cell, name)
            for name in ("terrestrial_carbon", "fossil_carbon")
            for cell in cells
        ]
        + [
            getattr(system, name)
            for name in ("population", "capital", "renewable_knowledge")
            for system in systems
        ]
    )


def equations(model: Any) -> Callable[[float, Array], Array]:
    """The right-hand side for a new `copan-2017` model. It reads opinions and policies as they
    are at the time of this call.
    """
    systems, n = model.social_systems, len(model.cells)
    owner = np.array([cell.social_system.index for cell in model.cells])
    area = np.array([cell.land_area for cell in model.cells])
    sunshine = model.dynamics.tables[1]["renewable_productivity"].copy()
    system_area = np.bincount(owner, area)
    friendly = np.array([np.mean([each.friendly for each in s.individuals]) for s in systems])
    protected = 0.9 * model.dynamics.tables[2]["initial_vegetation"] * friendly
    tax = np.array([3.5e11 * s.has_tax for s in systems])
    biomass_factor = 3e5 * (1 - tax / (147 * 40e9))
    fossil_factor = 5e6 * (1 - tax / (147 * 47e9)) * [not s.has_fossil_ban for s in systems]
    subsidy_factor = np.array([1 + 50 / 147 * s.has_subsidy for s in systems])

    def rates(_: float, state: Array) -> Array:
        air, ocean = state[:2]
        land, fossils = state[2 : 2 + 2 * n].reshape(2, n)
        people, capital, knowledge = state[2 + 2 * n :].reshape(3, -1)
        density, warming = air / area.sum(), 0.0015 * (air - 589)
        release = 0.016 * (ocean - 1.5 * air)
        room = 1 - land / (25000 / 1.5e8 * area)
        growth = ((34 - 1.1e6 * density) * density**0.5 * room - 0.0298 - 3200 * density) * land

        system_land = np.bincount(owner, land)
        usable = np.maximum(0, 1 - protected / system_land)
        biomass = (biomass_factor * usable**2)[owner] * land**2
        fossil = fossil_factor[owner] * fossils**2
        renewable = np.bincount(owner, sunshine) * knowledge**2 * subsidy_factor
        total = np.bincount(owner, biomass + fossil) + renewable
        scale = (people * capital) ** 0.4 / total**0.8
        harvest, extraction = biomass * scale[owner] / 40e9, fossil * scale[owner] / 47e9
        output, use = 147 * total * scale, renewable * scale

        well = 0.756 * output / people + 6 / 11 * system_land / system_area
        births = 0.008 + 0.084 * well * 2000**0.5 / (well**1.5 + 2000**1.5)
        deaths = 0.02 * (well / 2000) ** (-1 / 12) + 5e-5 * warming
        pull = 0.5 + np.arctan(np.pi * np.log(well / (3 * well[:, None]))) / np.pi
        moving = 1.6e-12 * np.outer(people, people) * pull
        return np.concatenate(
            [
                [release + (harvest + extraction - growth).sum(), -release],
                growth - harvest,
                -extraction,
                (births - deaths) * people + moving.sum(0) - moving.sum(1),
                0.244 * output - (0.1 + 0.05 * warming) * capital,
                use + 0.1 * (use.sum() - use) - 0.02 * knowledge,
            ]
        )

    return rates
