"""What people notice of their economy, worked out once for each moment at which they think."""

from collections.abc import Sequence
from itertools import repeat
from typing import Any, NamedTuple

import numpy as np

from abm.engine.dynamics import Dynamics

_READ = (
    "carbon_price revenue_per_price fund_balance produced policy_cost_share levy_loss_share "
    "other_spending believed_share"
)


class Sounding(NamedTuple):
    """Changes against today's policies and beliefs. Money is a share of output."""

    #: What the carbon price takes, beyond what today's price would.
    carbon_bill: float
    #: The dividend, and what the social system draws from the fund or pays into it.
    paid_back: float
    #: What cutting emissions, the club's levy and a user's instruments really cost.
    cost: float
    #: How much larger the share that is believed to be friendly is than at the start.
    belief_change: float
    #: Global warming in K.
    warming: float


class PresentSounding:
    """A bloc's `sounding` when none has been taken for this moment: it asks for one."""

    def __get__(self, bloc: Any, owner: type | None = None) -> Any:
        return self if bloc is None else bloc.model.soundings.present()[bloc.index]


class Soundings:
    def __init__(self, dynamics: Dynamics, blocs: Sequence[Any]) -> None:
        self._blocs = blocs
        dynamics.on_forgetting = self._forget
        self._dynamics = dynamics
        dynamics.refresh()
        names = ("carbon_price", "policy_cost_share", "believed_share")
        self._first = [dynamics.column(("system", name)).copy() for name in names]
        self._spans = [dynamics.memory.span(("system", name)) for name in _READ.split()]
        self._take()

    def present(self) -> list[Sounding]:
        """By social system. They are kept until time passes or the world is changed."""
        dynamics = self._dynamics
        if dynamics.control.is_held_here:
            return self._take()
        with dynamics.control.lock:
            if dynamics.control.holder is not None:  # another thread is in the middle of a step
                return self._latest
            if "soundings" not in dynamics.remembered:
                dynamics.remembered["soundings"] = self.measure()
            return dynamics.remembered["soundings"]

    def _take(self) -> list[Sounding]:
        soundings, time = self.measure(), self._dynamics.time
        # At a whole year the tables and users' steps look on, which must leave no trace.
        if time % 1 or not time:
            self._latest, self._taken_at = soundings, time
        self._dynamics.remembered["warming"] = soundings[0].warming
        for bloc, sounding in zip(self._blocs, soundings, strict=True):
            bloc.sounding = sounding
        return soundings

    def measure(self) -> list[Sounding]:
        """By social system, worked out anew."""
        dynamics, memory = self._dynamics, self._dynamics.memory
        values = dynamics.present_values()

        price, per_price, fund, produced, cost_share, levy, other, believed = (
            values[span] for span in self._spans
        )
        first_price, first_cost, first_belief = self._first
        dividend = values[memory.span(("region", "dividend"))][memory.owners["system"]]
        columns = (
            (price - first_price) * per_price,
            dividend * price * per_price + fund / produced,
            np.maximum(cost_share - first_cost, 0) + levy + other / produced,
            believed - first_belief,
        )
        warming = values.item(memory.position("world", "warming", 0))
        return list(map(Sounding, *(each.tolist() for each in columns), repeat(warming)))

    def recent(self) -> list[Sounding]:
        """By social system, and at most two years old: good enough for a sentence."""
        if self._dynamics.time > self._taken_at + 2:
            return self.present()
        return self._latest

    def _forget(self) -> None:
        for bloc in self._blocs:
            vars(bloc).pop("sounding", None)
