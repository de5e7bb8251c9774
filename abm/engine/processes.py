"""A user's own continuous process: a component with one equation, in plain Python."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from abm.engine.steps import Key, Step
from abm.errors import InputError, shown, unknown_name
from submodels.compilation import Array
from submodels.engine.component import CHANGE, Component, Field, Stock

_OF_ENTITIES = ("renewable_knowledge", "adaptation_capital")


class Process:
    """Subclass it, list any new `stocks`, write `add_rates`, and pass it in `processes=[...]`."""

    stocks: Sequence[Stock] = ()
    #: Whether planners take it into account. `add_rates` is then called for their futures too.
    foreseen = False

    def add_rates(self, year: float, stocks: Any, rates: Any) -> None:
        """Add changes per year to `rates`, as in `rates.atmospheric_carbon -= 1`.

        Both have each stock as an attribute: a number for the world's and added ones, and an
        array with an entry per cell, social system or region for theirs. `stocks` is read-only
        and also has `warming`. Carbon that the rates add or remove on balance enters or leaves
        the world.
        """
        raise NotImplementedError(f"{type(self).__name__} needs an add_rates() method.")


class ProcessComponent(Component):
    """Its one equation comes last, and may change the rate of any stock."""

    def __init__(self, process: Process, in_use: Collection[str]) -> None:
        self.process = process
        # A process may use any name that is free in the tables, whatever the equations call so.
        self.stocks = tuple(
            replace(each, name=f"{each.name} of a process", column=each.name)
            if {each.name, each.name + CHANGE} & set(in_use)
            else each
            for each in process.stocks
        )
        self.foreseen = bool(process.foreseen)

    @property
    def title(self) -> str:
        return type(self.process).__name__

    def step(self, fields: Mapping[Key, Field]) -> Step:
        stocks = [key for key, field in fields.items() if isinstance(field, Stock)]
        rates = frozenset((entity, name + CHANGE) for entity, name in stocks)
        return Step(self, self.process.add_rates, frozenset({("world", "warming")}), rates)

    def bind(self, fields: Mapping[Key, Field], records: Mapping[Any, Any]) -> Any:
        """The equation, as a function without arguments that works on these records."""
        stocks = [each for each in fields.values() if isinstance(each, Stock)]
        stocks.sort(key=lambda each: bool(each.column) or each in self.stocks)  # added names win
        by_name = {each.column or each.name: each for each in stocks}
        numbers = {name for name, each in by_name.items() if each.entity == "world"}
        values = {name: records[each.entity][each.name] for name, each in by_name.items()}
        values["warming"] = records["world"]["warming"]
        for view in values.values():
            view.flags.writeable = False
        changes = {name: records[each.entity][each.name + CHANGE] for name, each in by_name.items()}
        named = NamedVector(values, {"warming", *numbers}), NamedVector(changes, numbers)
        carbon = [records[s.entity][s.name + CHANGE] for s in stocks if s.holds_carbon]
        year, outside = records["world"]["year"], records["world"]["outside_carbon" + CHANGE]

        def run() -> None:
            before = np.concatenate(carbon)
            self.process.add_rates(year.item(), *named)
            outside[0] -= (np.concatenate(carbon) - before).sum()

        return run


def as_components(
    processes: Sequence[Process], taken: Collection[str], in_use: Collection[str]
) -> list[Component]:
    """The processes as components, or an `InputError` if any of it cannot be used."""
    if not isinstance(processes, Sequence) or not all(isinstance(p, Process) for p in processes):
        raise InputError(f"processes is {shown(processes)}, but must be a list like [MyProcess()].")
    taken = {"seed", "stop_reason", *_OF_ENTITIES, *taken}
    for stock in (stock for process in processes for stock in process.stocks):
        if not isinstance(stock, Stock) or not (
            isinstance(stock.initial, str) or math.isfinite(stock.initial)
        ):
            raise InputError(f"A process adds {shown(stock)}, not a Stock with a finite start.")
        if stock.name in taken:
            raise InputError(f"A process adds the stock {stock.name!r}, but that name is taken.")
        taken.add(stock.name)
    return [ProcessComponent(process, in_use) for process in processes]


class NamedVector:
    """Stocks or their rates, read and written by the names of the stocks."""

    def __init__(self, views: Mapping[str, Array], numbers: Collection[str]) -> None:
        vars(self).update(_views=views, _numbers=numbers)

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
