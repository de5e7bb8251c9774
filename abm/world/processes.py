"""A user's own continuous process, in plain Python."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from abm.core.errors import unknown_name
from submodels.compilation import Array
from submodels.world.records import Tables, named_views, state_size


@dataclass(frozen=True)
class Stock:
    """A stock that a process adds to the world. One in GtC counts towards the carbon total."""

    name: str
    initial: float = 0.0
    unit: str = ""
    meaning: str = "Added by a process"


class Process:
    """Subclass it, list any new `stocks`, write `add_rates`, and pass it in `processes=[...]`."""

    stocks: Sequence[Stock] = ()

    def add_rates(self, year: float, stocks: Any, rates: Any) -> None:
        """Add changes per year to `rates`, as in `rates.atmospheric_carbon -= 1`.

        Both have each stock as an attribute: a number for the world's and added ones, and an
        array with an entry per cell, social system or region for theirs.
        """
        raise NotImplementedError(f"{type(self).__name__} needs an add_rates() method.")


class NamedVector:
    """A state vector or its rates, read and written by the names of the stocks."""

    def __init__(self, vector: Array, tables: Tables, added: Sequence[Stock]) -> None:
        size = state_size(tables)
        world, *entities = named_views(vector[:size], tables)
        numbers = {name: world[name] for name in world.dtype.names}
        numbers |= {stock.name: vector[i : i + 1] for i, stock in enumerate(added, start=size)}
        arrays = {name: table[name] for table in entities for name in table.dtype.names}
        vars(self).update(_numbers=numbers, _views=arrays | numbers)

    def _view(self, name: str) -> Array:
        if name not in self._views:
            raise AttributeError(str(unknown_name("stock", name, self._views)))
        return self._views[name]

    def __getattr__(self, name: str) -> Any:
        view = self._view(name)
        return view[0] if name in self._numbers else view

    def __setattr__(self, name: str, value: Any) -> None:
        self._view(name)[:] = value
