"""A run of the World-Earth model with every cell and opinion kept, for playing it back."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from abm.core.policy import Decision
from dashboard.shell.runs import Checkpoint, Run, each_year
from dashboard.shell.setup import Setup
from submodels.compilation import Array, IntegerArray


@dataclass(frozen=True)
class Recording:
    """`vegetation`, `fossils`, `friendly` and `parameters` are by year; the rest never changes."""

    run: Run
    cell_names: list[str]
    land_area: Array
    owner: IntegerArray
    home: IntegerArray
    links: NDArray[np.int16]
    vegetation: Array
    fossils: Array
    friendly: NDArray[np.bool_]
    #: By year and person: whether typed rules apply to them.
    following: NDArray[np.bool_]
    decisions: dict[str, dict[float, Decision]]
    parameters: list[Any]

    def acquaintances(self, individual: int) -> list[int]:
        return acquaintances_of(self.links, individual)


def acquaintances_of(links: NDArray[np.integer], individual: int) -> list[int]:
    first, second = links.T
    return sorted([*second[first == individual].tolist(), *first[second == individual].tolist()])


def record(checkpoint: Checkpoint, setup: Setup) -> Recording:
    vegetation, fossils, friendly, following, parameters = [], [], [], [], []
    for model in each_year(checkpoint, setup):
        vegetation.append([cell.terrestrial_carbon for cell in model.cells])
        fossils.append([cell.fossil_carbon for cell in model.cells])
        friendly.append([each.friendly for each in model.individuals])
        following.append(list(map(model.rulebook.picks, model.individuals)))
        parameters.append(model.parameters)
    return Recording(
        Run(setup, model.tables(), model.stop_reason),
        [cell.name for cell in model.cells],
        np.array([cell.land_area for cell in model.cells]),
        np.array([cell.social_system.index for cell in model.cells]),
        np.array([each.cell.index for each in model.individuals]),
        np.array(model.acquaintances.links(), dtype=np.int16).reshape(-1, 2),
        np.array(vegetation),
        np.array(fossils),
        np.array(friendly),
        np.array(following),
        {region.name: region.decisions for region in model.regions},
        parameters,
    )
