"""Agent attributes that live in the model's state vector and tables, so that each exists once."""

from typing import Any

from abm.core.errors import InputError
from submodels.world.records import CELL_STOCKS, REGION_STOCKS, SYSTEM_STOCKS

CELLS, SYSTEMS, REGIONS = 1, 2, 3  # positions among the tables, and among the views on the state
_STOCK_NAMES = {
    CELLS: CELL_STOCKS.names or (),
    SYSTEMS: SYSTEM_STOCKS.names or (),
    REGIONS: REGION_STOCKS.names or (),
}


def stock_position(dynamics: Any, kind: int, index: int) -> int:
    """Where an entity's first stock lies in the state vector."""
    from_here_on = sum(
        len(dynamics.tables[later]) * len(names)
        for later, names in _STOCK_NAMES.items()
        if later >= kind
    )
    return len(dynamics.state) - from_here_on + index * len(_STOCK_NAMES[kind])


def _check(name: str, agent: Any, value: float, high: float) -> None:
    if not 0 <= value <= high:
        raise InputError(f"{name} of {agent.name} is {value}, but must be from 0 to {high:g}.")


class StockView:
    """One of the agent's stocks. Setting it changes the world."""

    def __init__(self, kind: int, high: float = 1e30) -> None:
        self.kind = kind
        self.high = high

    def __set_name__(self, owner: type, name: str) -> None:
        self.offset = _STOCK_NAMES[self.kind].index(name)

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        if agent is None:
            return self
        return agent.model.dynamics.state.item(agent.stock_position + self.offset)

    def __set__(self, agent: Any, value: float) -> None:
        dynamics, position = agent.model.dynamics, agent.stock_position + self.offset
        _check(_STOCK_NAMES[self.kind][self.offset], agent, value, self.high)
        if self.kind == CELLS:
            dynamics.expected_carbon += value - dynamics.state[position]
        dynamics.state[position] = value


class SettingView:
    """A value that the agent sets and the equations read, such as a policy."""

    def __init__(self, kind: int, high: float = 1) -> None:
        self.kind = kind
        self.high = high

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        if agent is None:
            return self
        return agent.model.dynamics.tables[self.kind][self.name].item(agent.index)

    def __set__(self, agent: Any, value: float) -> None:
        _check(self.name, agent, value, self.high)
        agent.model.dynamics.tables[self.kind][self.name][agent.index] = value


class FlowView(SettingView):
    """A value that the equations work out from the present stocks and policies."""

    def __get__(self, agent: Any, owner: type | None = None) -> Any:
        if agent is not None:
            agent.model.dynamics.update_flows()
        return super().__get__(agent, owner)

    def __set__(self, agent: Any, value: float) -> None:
        raise AttributeError(f"{self.name} follows from the stocks and policies; set those.")
