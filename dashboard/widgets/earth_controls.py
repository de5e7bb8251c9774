"""Earth's controls, in a teacher's words."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from abm.earth.parameters import EarthParameters
from abm.earth.paths import POLICY_YEAR, read_paths
from dashboard.shell.setup import Setup
from dashboard.widgets.controls import Control, Panel
from dashboard.widgets.earth_scenarios import SCENARIOS

_PLANNED = ("carbon_price", "clean_subsidy", "adaptation")
_SOCIAL_GROUPS = ("Policies", "Planners", "Opinion", "Elections", "Rules")


@dataclass(frozen=True)
class PathControl(Control):
    """A slider for a policy that goes from today's level to the chosen one by `year`."""

    year: int = 2035

    def to_parameter(self, position: Any) -> Any:
        return f"{self.year}:{position * self.divisor:.12g}" if position else ""

    def describe(self, kind: str, value: Any, choices: Sequence[str] = ()) -> dict[str, Any]:
        """A path that the slider could not have made is shown by its level in that year."""
        position, reading = 0.0, "set by bloc"
        if "=" not in str(value):
            (knots,) = read_paths(EarthParameters.declarations()[self.name], value, ())
            years, levels = zip(*knots or [(self.year, 0.0)], strict=True)
            start = [(POLICY_YEAR - 1, 0.0)] * (years[0] > self.year)
            position = float(np.interp(self.year, *np.transpose([*start, *knots] or [(0, 0)])))
            shown = dict.fromkeys(f"{each / self.divisor:g}" for each in (levels[0], levels[-1]))
            reading = f"{' to '.join(shown)} {self.unit}" if len(shown) > 1 else ""
            if not reading and years[0] not in (POLICY_YEAR, self.year):
                reading = f"{levels[0] / self.divisor:g} {self.unit} by {years[0]}"
        described = super().describe("number", position)
        return described | {"reading": reading, "at_zero": "as today" if value == "" else ""}


def _hand_over(governance: str, usual: Any) -> dict[str, Any]:
    """You start from today's policies, and planners need no paths of yours."""
    return {name: getattr(usual, name) for name in (*_PLANNED, "voting")}


def todays_policies(setup: Setup) -> Setup:
    """The baseline: the same planet and economy, with today's policies held."""
    usual = Setup("earth", "current-policies", own=setup.own)
    origin, declared = usual.parameters, setup.declarations
    return (
        usual.changed(
            {
                name: value
                for name, value in setup.parameters
                if value != getattr(origin, name) and declared[name].group not in _SOCIAL_GROUPS
            }
        )
        .with_seed(setup.seed)
        .with_dated(each for each in setup.dated if declared[each.name].group not in _SOCIAL_GROUPS)
    )


_GROUPS: dict[str, list[list[Control]]] = {
    "Who governs": [
        [
            Control(
                "governance",
                "Who sets climate policy",
                choices={
                    "voters": "Voters",
                    "nash": "Each alone",
                    "cooperative": "Together",
                    "fixed": "You",
                },
                leads_to={
                    "voters": "voters",
                    "nash": "nash",
                    "cooperative": "cooperation",
                    "fixed": "current-policies",
                },
                brings=_hand_over,
                help="Voters: elections decide how much each government cares about the rest of "
                "the world. Each alone: it cares only about its own people. Together: it cares "
                "about everyone. You: you set one policy for the world, starting from today's.",
            )
        ],
        [
            Control(
                "horizon",
                "How far governments look",
                (10, 150, 5),
                "years",
                help="Every five years each government tries out plans over this many years, and "
                "takes the best. Cutting emissions costs now and pays later.",
            ),
            PathControl(
                "carbon_price",
                "Carbon price by 2035",
                (0, 500, 5),
                "$ per tonne",
                is_fallback=True,
                help="What it costs to emit a tonne of CO₂. Every bloc moves from today's price "
                "to yours by 2035, and keeps it. Today's world average is about 6 $.",
            ),
        ],
        [
            Control(
                "discount_rate",
                "Their impatience",
                (0, 6, 0.25),
                "% a year",
                0.01,
                help="How much less a government cares about each further year. At 3 %, harm in "
                "50 years counts less than a quarter as much as harm today.",
            ),
            PathControl(
                "clean_subsidy",
                "Subsidy for clean energy",
                (0, 80, 5),
                "%",
                0.01,
                is_fallback=True,
                help="The part of the cost of new wind, solar and the like that the state pays, "
                "from 2035. The more is built, the cheaper it gets for everyone.",
            ),
        ],
    ],
    "Policies everywhere": [
        [
            PathControl(
                "forest_protection",
                "Protect forests",
                (0, 100, 5),
                "%",
                0.01,
                help="How much is done by 2035 to stop clearing and let forests grow back, of all "
                "that could be done. It costs some output.",
            )
        ],
        [
            PathControl(
                "dividend",
                "Pay the carbon price back",
                (0, 100, 5),
                "%",
                0.01,
                help="A dividend: this part of the money from the carbon price goes back to "
                "people, the same to each. It cuts no emissions itself, but keeps voters on side.",
            )
        ],
        [
            PathControl(
                "outreach",
                "Tell people others care",
                (0, 100, 5),
                "%",
                0.01,
                help="Most people are willing to pay for climate action, but believe that most "
                "others are not. This is how much of that mistake is put right by 2035.",
            )
        ],
    ],
    "People": [
        [
            Control(
                "warming_persuasion",
                "How much heat persuades",
                (0, 6, 0.25),
                help="How much more willing to pay people become when it is warmer than they "
                "grew up with. At 0 they do not notice. The usual 1.5 is an assumption.",
            )
        ],
        [
            Control(
                "bill_weight",
                "How much bills put off",
                (0, 200, 10),
                help="How much less willing to pay people become when climate policy costs them "
                "money. At 0 they do not mind. The usual 50 is an assumption.",
            )
        ],
        [
            Control(
                "learning_rate",
                "Public debates",
                (0, 6, 0.25),
                "a year",
                help="In each debate, one person in ten talks to someone they know, and may be "
                "won over, to either side.",
            )
        ],
    ],
    "What nobody knows": [
        [
            Control(
                "climate_sensitivity",
                "Warming if CO₂ doubles",
                (1.5, 6, 0.1),
                "°C",
                help="How much the Earth warms in the end if the CO₂ in the air doubles. The "
                "IPCC finds 2 to 5 °C very likely, and 3 °C the best estimate.",
            )
        ],
        [
            Control(
                "damage_at_3k",
                "Damage at 3 °C",
                (0, 20, 0.5),
                "% of output",
                0.01,
                help="How much of all that today's world makes would be lost each year at 3 °C, if "
                "nobody adapts. Studies range from 2 to 12 %. By 2100 it is more, because the "
                "vulnerable blocs grow fastest.",
            )
        ],
        [
            Control(
                "clean_learning_rate",
                "Clean energy gets cheaper",
                (0, 40, 1),
                "%",
                0.01,
                help="How much cheaper making clean energy gets each time the world has built "
                "twice as much of it.",
            )
        ],
    ],
}

EARTH_PANEL = Panel(
    _GROUPS,
    preset_labels={name: label for name, (label, _) in SCENARIOS.items()},
    preset_lines={name: line for name, (_, line) in SCENARIOS.items()},
    has_seed=True,
)
