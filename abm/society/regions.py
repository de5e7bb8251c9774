"""A region: social systems under one government, and the levels of its instruments."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import fmean
from typing import TYPE_CHECKING, Any

from abm.core.policy import Instrument, Region
from abm.engine.views import View, Viewing
from abm.errors import warn
from submodels.economy.prices import TONNES_OF_CO2_PER_GTC

if TYPE_CHECKING:
    from abm.society.agents import SocialSystem
    from abm.society.model import PeopledModel


class WorldRegion(Region, Viewing):
    """Social systems under one government. Each instrument's level is an attribute."""

    _entity = "region"
    tax = View()
    subsidy = View()
    adaptation = View()
    vulnerability = View()
    adaptation_capital = View()
    damage_share = View()
    population = View()
    consumption = View()

    def __init__(self, model: "PeopledModel[Any]", index: int, name: str, rich: bool) -> None:
        super().__init__(model, name)
        self.index = index
        self.rich = rich
        self._pass_on(model.writable("region"))
        #: Instruments that a user set by hand since the last decision.
        self._imposed: set[str] = set()
        self.social_systems: list[SocialSystem] = []
        #: The levels when the present or latest planning round began.
        self.previous_levels = self.levels

    @property
    def instruments(self) -> Sequence[Instrument]:  # type: ignore[override]
        return self.model.dynamics.composition.instruments

    @property
    def levels(self) -> dict[str, float]:
        return {each.name: self._read(each.name) for each in self.instruments}

    def enact(self, levels: Mapping[str, float]) -> None:
        """Put levels into effect; an instrument that is not named stays as it is."""
        self.check_levels(levels)
        for name, level in levels.items():
            self._write(name, level)

    def mean(self, name: str) -> float:
        """An attribute of its social systems, averaged over their people."""
        return _by_population(self.social_systems, lambda each: getattr(each, name))

    def price_per_tonne(self) -> float:
        """Its tax before this planning round, in $ per tonne of CO2."""
        return self.previous_levels["tax"] / TONNES_OF_CO2_PER_GTC

    def price_of_others(self) -> float:
        """The same, averaged over the people of all other regions; its own if there are none."""
        others = [each for each in self.model.regions if each is not self] or [self]
        return _by_population(others, lambda each: each.price_per_tonne())

    def may_use(self, instrument: Instrument) -> bool:
        """Whether it applies anywhere in the region: some need a social system's vote."""
        switch = instrument.allowed_by
        return not switch or any(getattr(system, switch) for system in self.social_systems)

    def warn_of_undoing(self, replaced: Iterable[str]) -> None:
        """Say so if the decision just taken replaced a level that a user had set by hand."""
        for name in sorted(self._imposed.intersection(replaced)):
            warn(
                f"The {name} of {self.name} was set by hand, and the decision of "
                f"{type(self.policy_agent).__name__} in {self.model.year:g} has undone that. "
                "For a level that lasts, give the region a HumanPlayer and call its choose()."
            )
        self._imposed.clear()

    def _was_set_by_hand(self, name: str) -> None:
        self._imposed.add(name)
        for each in self.instruments:
            if each.name == name and self._read(name) > each.low and not self.may_use(each):
                warn(
                    f"The {name} of {self.name} applies nowhere yet, as none of its social systems "
                    f"has a mandate for it. Set their {each.allowed_by}, or use mandate=False."
                )


def _by_population(agents: Sequence[Any], value: Callable[[Any], float]) -> float:
    weights = [max(each.population, 1.0) for each in agents]
    return fmean(map(value, agents), weights)


def describe_levels(levels: Mapping[str, float], instruments: Sequence[Instrument]) -> str:
    return ", ".join(
        f"{each.name} {float(f'{levels[each.name] / divisor:.3g}'):g} {unit}".rstrip()
        for each in instruments
        if each.name in levels
        for divisor, unit in [each.everyday or (1, each.unit)]
    )
