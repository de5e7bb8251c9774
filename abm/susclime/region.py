"""A region of SUSCLIME: its state, its policy, and its view of the future."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from abm.core.attributes import warn_of_no_effect
from abm.core.policy import Decision, Instrument, Region
from abm.errors import InputError, shown
from abm.susclime.parameters import SusclimeParameters
from submodels.compilation import Array, IntegerArray
from submodels.susclime.dynamics import forecast
from submodels.susclime.state import REGION, Record, State

if TYPE_CHECKING:
    from abm.susclime.model import SusclimeModel

_LAST_YEAR = 3000
#: The fields of a region's state that last from year to year. The others are worked out anew.
_LASTING = (
    "population", "production_capital", "consumption_capital", "savings_rate", "fossil_capacity",
    "renewable_capacity", "fossil_remaining", "renewable_experience", "adapted_warming",
    "fossil_resources", "initial_fossil_productivity", "vulnerability",
)  # fmt: skip


class Forecast(NamedTuple):
    """What each candidate policy leads to, as [candidate, year]. Both are 0 after a collapse."""

    years: IntegerArray
    consumption: Array
    emissions: Array


class SusclimeRegion(Region):
    """One economy. Each column of `regions.csv` can be read from it, as in `region.emissions`."""

    model: "SusclimeModel"
    instruments = (
        Instrument("subsidy", "share of maximum", 0.0, 1.0),
        Instrument("tax", "share of maximum", 0.0, 1.0),
    )

    if TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any: ...

    def __init__(
        self,
        model: "SusclimeModel",
        index: int,
        name: str,
        capital: float,
        parameters: SusclimeParameters,
        from_table: frozenset[str] = frozenset(),
    ) -> None:
        super().__init__(model, name)
        self.index = index
        #: The model's parameters, with this region's row of `regions_file` applied.
        self.parameters = parameters
        self.from_table = from_table
        #: The levels for 1990 itself. Those in `decisions` are reached one interval later.
        self.opening_decision: Decision | None = None
        state = self.state
        state.population = parameters.initial_population
        both_stocks = 2 * capital * parameters.initial_population
        state.production_capital = parameters.initial_production_share * both_stocks
        state.consumption_capital = both_stocks - state.production_capital
        state.savings_rate = parameters.savings_rate
        state.fossil_resources = parameters.fossil_resources
        state.initial_fossil_productivity = parameters.initial_fossil_productivity
        state.vulnerability = parameters.vulnerability
        state.subsidy, state.tax = parameters.subsidy, parameters.tax
        self.aim_for({"subsidy": parameters.subsidy, "tax": parameters.tax})

    @property
    def state(self) -> Record:
        """A live view on this region's row of the model's state."""
        return self.model.state.regions[self.index]

    def aim_for(self, levels: Mapping[str, float]) -> None:
        """Set the levels to be reached in the model's `target_year`. Others keep their target."""
        for name, level in levels.items():
            self.model.state.regions[f"{name}_target"][self.index] = level

    def forecast(
        self, levels: ArrayLike, until: int, climate_bias: float = 1.0, resource_bias: float = 1.0
    ) -> Forecast:
        """Run copies of the present world, one for each row of (subsidy, tax) in `levels`.

        The levels are reached in the model's `target_year` and then held; other regions keep to
        what they last decided. The biases scale this region's vulnerability and resource.
        """
        model = self.model
        targets = np.array(levels, dtype=float, ndmin=2, order="C")
        if targets.shape[1:] != (2,) or not ((targets >= 0) & (targets <= 1)).all():
            raise InputError(f"levels is {shown(levels)}, not rows of subsidy and tax from 0 to 1.")
        if not model.year <= until <= _LAST_YEAR:
            raise InputError(f"until is {until}, but must be from {model.year} to {_LAST_YEAR}.")
        if not (0 <= climate_bias < np.inf and 0 < resource_bias < np.inf):
            raise InputError(
                f"climate_bias is {climate_bias} and resource_bias is {resource_bias}, but the "
                "first must be 0 or more and the second above 0."
            )
        believed = model.state
        if climate_bias != 1 or resource_bias != 1:
            believed = self._misjudged(climate_bias, resource_bias)
        years = np.arange(model.year, int(until) + 1)
        paths = forecast(*believed, model.rules, model.curves, self.index, targets, len(years) - 1)
        return Forecast(years, *paths)

    def _misjudged(self, climate_bias: float, resource_bias: float) -> State:
        believed = self.model.state._replace(regions=self.model.state.regions.copy())
        own = believed.regions[self.index]
        own.vulnerability *= climate_bias
        own.fossil_resources *= resource_bias
        # This year's extraction is known; only what lies beyond it can be misjudged.
        own.fossil_remaining += (resource_bias - 1) * (own.fossil_remaining - own.fossil_extraction)
        return believed


def _column(name: str) -> property:
    """An attribute that reads one field of the region's state, and says how to change it."""
    level = name.removesuffix("_target")
    if level in ("subsidy", "tax"):
        advice = (
            f"Call region.aim_for({{'{level}': ...}}), which holds until the next decision, "
            "or pass a policy_agent_class, such as abm.HumanPlayer."
        )
    elif name in _LASTING:
        advice = f"Set region.state.{name} instead."
    else:
        advice = "It is a result; change the stocks in region.state."
    return property(
        lambda region: float(region.model.state.regions[name][region.index]),
        lambda region, _: warn_of_no_effect(type(region), name, advice),
    )


for _name in REGION.names or ():
    setattr(SusclimeRegion, _name, _column(_name))
