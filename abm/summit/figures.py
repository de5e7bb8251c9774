"""The numbers of a run that the game shows, and the worlds that it is compared with."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from abm.earth.paths import POLICY_YEAR
from abm.summit.policy import Json
from abm.summit.world import GameWorld, Values
from submodels.compilation import Array

if TYPE_CHECKING:
    from abm.summit.game import Summit

#: Earth's presets by the names that players see.
REFERENCES = {
    "Today's policies": "current-policies",
    "Each for itself (Nash)": "nash",
    "Cooperation": "cooperation",
}
#: Gt CO2 that a Mt of methane is worth over 100 years (IPCC AR5).
_METHANE = 0.028
#: Pages round it again. With two digits, 2.348 would be shown as 2.4.
_WARMING_DIGITS = 4


@dataclass(frozen=True)
class Figures:
    """Columns with a row a year. Those of `parties` and `blocs` have a column for each."""

    years: list[int]
    world: dict[str, Array]
    parties: dict[str, Array]
    blocs: dict[str, Array]

    @classmethod
    def of(cls, model: Any) -> Self:
        record = model.datacollector
        world = {name: np.array(record.model_vars[name]) for name in record.world_columns}
        parties, blocs = (
            {
                name: np.array(column, dtype=float).reshape(len(world["year"]), -1)
                for name, column in record.tables[table].items()
                if name not in ("name", "region")
            }
            for table in ("regions", "social_systems")
        )
        for table in (world, parties):
            table["co2"] = table["fossil_co2"] + table["land_co2"]
            table["gases"] = table["co2"] + _METHANE * table["methane"]
        return cls(world["year"].tolist(), world, parties, blocs)

    def row(self, year: int) -> int:
        return year - self.years[0]

    def mean(self, name: str) -> Array:
        """Of each party, over the years in which policy acts."""
        return self.parties[name][self.row(POLICY_YEAR) :].mean(axis=0)

    @property
    def final_warming(self) -> float:
        return rounded(self.world["warming"][-1], _WARMING_DIGITS)

    def of_party(self, party: int, year: int) -> Json:
        """In everyday units: billion tonnes a year, per cent of output, °C."""
        now = {name: column[self.row(year), party] for name, column in self.parties.items()}
        paid = now["adaptation_spending"] - now["fund_balance"]
        cost = now["policy_cost_share"] + now["levy_loss_share"] + paid / now["output"]
        return {
            "price": rounded(now["carbon_price"], 0),
            "co2": rounded(now["co2"], 2),
            "damage": rounded(100 * now["damage_share"], 1),
            "cost": rounded(100 * cost, 2),
            "local_warming": rounded(now["local_warming"], 1),
        }

    def chart(self, today: "Figures") -> Json:
        return {
            "years": self.years,
            "warming": rounded(self.world["warming"], _WARMING_DIGITS),
            "today": rounded(today.world["warming"], _WARMING_DIGITS),
            "co2": rounded(self.world["co2"], 1),
            "today_co2": rounded(today.world["co2"], 1),
        }


def rounded(values: Any, digits: int) -> Any:
    """As plain numbers, and never as -0.0. The last bits break no tie."""
    return (np.round(np.round(values, 9), digits) + 0.0).tolist()


def reference(preset: str, game: "Summit") -> Figures:
    """The game's Earth, governed as in that preset."""
    return _reference(preset, game.parties, game.parameters)


@lru_cache(maxsize=32)
def _reference(preset: str, parties: int, values: Values) -> Figures:
    model = GameWorld.without_people(preset, parties, values)
    model.run_model()
    return Figures.of(model)


def todays_policies(game: "Summit") -> Figures:
    return reference("current-policies", game)
