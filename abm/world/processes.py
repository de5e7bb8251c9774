"""A user's own continuous process, in plain Python."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from abm.core.errors import InputError, shown, unknown_name
from abm.world.variables import VARIABLES
from submodels.compilation import Array
from submodels.world.records import Tables, named_views, state_size

_PUBLIC_STOCKS = (
    "atmospheric_carbon", "ocean_carbon", "terrestrial_carbon", "fossil_carbon", "population",
    "capital", "renewable_knowledge", "adaptation_capital",
)  # fmt: skip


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
        array with an entry per cell, social system or region for theirs. `stocks` is read-only
        and also has `warming`. Carbon that the rates add or remove on balance enters or leaves
        the world.
        """
        raise NotImplementedError(f"{type(self).__name__} needs an add_rates() method.")


def checked_stocks(processes: Sequence[Process]) -> list[Stock]:
    """The stocks that the processes add, or an `InputError` if any of it cannot be used."""
    if not isinstance(processes, Sequence) or not all(isinstance(p, Process) for p in processes):
        raise InputError(f"processes is {shown(processes)}, but must be a list like [MyProcess()].")
    taken = {"seed", "stop_reason", *_PUBLIC_STOCKS, *(each.name for each in VARIABLES["world"])}
    stocks = [stock for process in processes for stock in process.stocks]
    for stock in stocks:
        if not isinstance(stock, Stock) or not math.isfinite(stock.initial):
            raise InputError(f"A process adds {shown(stock)}, not a Stock with a finite start.")
        if stock.name in taken:
            raise InputError(f"A process adds the stock {stock.name!r}, but that name is taken.")
        taken.add(stock.name)
    return stocks


class NamedVector:
    """A state vector or its rates, read and written by the names of the stocks."""

    def __init__(
        self, vector: Array, tables: Tables, added: Sequence[Stock], **derived: float
    ) -> None:
        size = state_size(tables)
        world, *entities = named_views(vector[:size], tables)
        numbers = {name: world[name] for name in _PUBLIC_STOCKS if name in world.dtype.names}
        numbers |= {stock.name: vector[i : i + 1] for i, stock in enumerate(added, start=size)}
        arrays = {
            name: table[name]
            for table in entities
            for name in table.dtype.names
            if name in _PUBLIC_STOCKS
        }
        vars(self).update(derived, _numbers=numbers, _views=arrays | numbers)

    def _view(self, name: str) -> Array:
        if name not in self._views:
            raise AttributeError(str(unknown_name("stock", name, self._views)))
        return self._views[name]

    def __getattr__(self, name: str) -> Any:
        view = self._view(name)
        return view[0] if name in self._numbers else view

    def __setattr__(self, name: str, value: Any) -> None:
        if not self._view(name).flags.writeable:
            raise InputError(f"A process changes rates.{name}, not stocks.{name}.")
        self._view(name)[:] = value
