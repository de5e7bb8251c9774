"""Explore: move a slider, see Earth's future."""

from collections.abc import Mapping
from functools import cache

import numpy as np
import pandas as pd

from abm.earth.uncertainty import draws
from dashboard.explore.earth_headline import notes
from dashboard.explore.range_page import RANGE_RUNS, RangePage
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.charts import CURRENT, Look, headline, shade
from dashboard.widgets.earth_charts import (
    EARTH_CHARTS,
    EARTH_TOPICS,
    STACKS,
    earth_chart,
    earth_quantity,
    own_chart,
)
from dashboard.widgets.earth_controls import EARTH_PANEL, todays_policies
from dashboard.widgets.quantities import Quantity, own_quantities

#: What the range draws anew for each run, with its name on the page.
UNKNOWNS = {
    "climate_sensitivity": "how much CO₂ warms",
    "damage_at_3k": "the damage",
    "clean_learning_rate": "how fast clean energy gets cheaper",
    "integration_cost": "the cost of storage and grids",
    "fossil_cost_growth": "the cost of fossil fuels",
}


class Explore(RangePage):
    path = "/"
    label = "Explore"
    menu = "main"
    model = "earth"
    first_preset = "voters"
    panel = EARTH_PANEL
    featured = EARTH_CHARTS
    first_charts = ("blocs", "world.warming")
    about = (
        "A model of the real world, with voters and governments: move a slider, or choose “You” "
        "and set a carbon price, and try to stay under 2 °C."
    )
    range_label = "How sure is this?"
    range_help = (
        f"Runs the model {RANGE_RUNS} times, each with other luck and other guesses at what "
        f"nobody knows: {', '.join(UNKNOWNS.values())}. What you or the scenario have set stays "
        "as it is. The shade leaves out the highest and the lowest run. The ranges of warming and "
        "damage are published; those of costs are assumed. Governments know the truth of each "
        "run and act on it, which narrows the shade."
    )

    def baseline_for(self, setup: Setup) -> Setup:
        return todays_policies(setup)

    def baseline_name(self, setup: Setup) -> str:
        return "Today's policies"

    def variations(self, setup: Setup) -> list[Setup]:
        p, declared = setup.parameters, setup.declarations
        unset = [name for name in UNKNOWNS if getattr(p, name) == declared[name].default]
        return [
            each.changed({name: drawn[name] for name in unset})
            for each, drawn in zip(super().variations(setup), _draws(), strict=True)
        ]

    def chart_menu(self) -> dict[str, dict[str, str]]:
        stacks = {key: title for key, (title, _) in STACKS.items()}
        own = {key: each.title for key, each in self._own_charts().items()}
        is_run = (self.run.setup if self.run else self.setup).own
        yours = {"From your file": own} if own and is_run else {}
        return {"Main charts": stacks | EARTH_CHARTS} | yours | EARTH_TOPICS

    def _own_charts(self) -> dict[str, Quantity]:
        return own_quantities(self.visit.own, "world", "social_systems", "regions")

    def _known(self, key: str) -> str:
        """A link may name a column of the user's while the built-in Earth is still shown."""
        return key if key in self._own_charts() else super()._known(key)

    def quantity(self, key: str) -> Quantity:
        return self._own_charts().get(key) or earth_quantity(key)

    def chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        own = self._own_charts().get(key)
        chart = own_chart(own, runs) if own else earth_chart(key, runs)
        if len(self.ensemble) == RANGE_RUNS and key.startswith("world."):
            chart["bands"] = [shade("9 in 10 runs", CURRENT.color, *self._range(key))]
        return chart

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        assert self.run
        label = f"Warming in {self.run.last('year'):.0f}"
        described = headline(label, "°C", runs, lambda run: f"{run.last('warming'):+.1f}")
        if len(self.ensemble) == RANGE_RUNS:
            low, high = (each.iloc[-1] for each in self._range("world.warming"))
            described["subject"] = f"9 in 10 runs: {low:+.1f} to {high:+.1f} °C"
        described["notes"] = notes(self.run)
        return described

    def _range(self, key: str) -> tuple[pd.Series, pd.Series]:
        """The second lowest and the second highest value of each year."""
        values = pd.concat(map(self.quantity(key).of, self.ensemble), axis=1)
        ordered = np.sort(values.to_numpy(), axis=1)
        return pd.Series(ordered[:, 1], values.index), pd.Series(ordered[:, -2], values.index)


@cache
def _draws() -> list[dict[str, float]]:
    return draws(RANGE_RUNS, list(UNKNOWNS))
