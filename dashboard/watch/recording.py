"""A run with every opinion kept, for playing it back. Each world adds what its agents tell of."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

from abm.core.registry import model_class
from dashboard.shell.runs import Checkpoint, Run, each_year
from dashboard.shell.setup import Setup
from submodels.compilation import Array, IntegerArray


@dataclass(frozen=True)
class Recording:
    """A country is a cell of the model, and a bloc one of its social systems."""

    run: Run
    #: By year, as a dated change may replace them.
    parameters: list[Any]
    #: By year and person: their opinion, and whether typed rules apply to them.
    friendly: NDArray[np.bool_]
    following: NDArray[np.bool_]
    links: NDArray[np.int32]
    #: Each person's country, each country's bloc, and each bloc's region.
    home: IntegerArray
    owner: IntegerArray
    region: list[int]

    @classmethod
    def of(
        cls, checkpoint: Checkpoint, setup: Setup, look: Callable[[Any], dict[str, Any]]
    ) -> Self:
        """`look` is shown the model each year. Its last answer has the fields of a subclass."""
        parameters, friendly, following = [], [], []
        for model in each_year(checkpoint, setup):
            parameters.append(model.parameters)
            friendly.append([each.friendly for each in model.individuals])
            following.append(list(map(model.rulebook.picks, model.individuals)))
            own = look(model)
        if setup.own:  # a class that is made for a user's components cannot leave the worker
            usual = model_class(setup.model).parameter_class
            parameters = [usual.model_construct(**dict(each)) for each in parameters]
        return cls(
            Run(setup, model.tables(), model.stop_reason),
            parameters,
            np.array(friendly),
            np.array(following),
            np.array(model.acquaintances.links(), dtype=np.int32).reshape(-1, 2),
            np.array([each.cell.index for each in model.individuals]),
            np.array([each.social_system.index for each in model.cells]),
            [each.region.index for each in model.social_systems],
            **own,
        )

    @property
    def years(self) -> list[int]:
        return self.run.series("year").astype(int).tolist()

    def column(self, name: str, table: str = "social_systems") -> Array:
        """By year, and by bloc or government."""
        return self.run.rows(table)[name].to_numpy(float).reshape(len(self.friendly), -1)

    def bloc_of(self, country: int) -> int:
        return int(self.owner[country])

    def acquaintances(self, person: int) -> list[int]:
        first, second = self.links.T
        return sorted([*second[first == person].tolist(), *first[second == person].tolist()])

    def someone_of(self, country: int) -> int:
        """A person of this country, or else of its bloc; if possible one who follows a rule."""
        nearness = 2 * (self.owner[self.home] == self.owner[country]) + 4 * (self.home == country)
        return int(np.argmax(nearness + self.following[-1]))

    def crowd(self, bloc: int, asked: int | None = None) -> dict[str, Any]:
        """The bloc's people, who are numbered in a row, with a 1 or 0 for each in each year."""
        numbers = np.flatnonzero(self.owner[self.home] == bloc)
        is_mixed = self.following.any() and not self.following.all()
        return {
            "first": int(numbers[0]),
            "homes": self.home[numbers].tolist(),
            "friendly": _digits(self.friendly[:, numbers]),
            "following": _digits(self.following[:, numbers]) if is_mixed else None,
        } | ({} if asked is None else {"asked": asked, "known": self.acquaintances(asked)})


def _digits(rows: Any) -> list[str]:
    return [row.tobytes().decode() for row in np.where(rows, b"1", b"0")]
