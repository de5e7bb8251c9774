"""Ada-BaHaMa: regions that plan together (Pareto) beside regions that act alone (Nash)."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from abm.core.plot_style import PALETTE
from dashboard.explore.chart_page import ChartPage
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.widgets.charts import BASELINE, PINNED, Look, headline
from dashboard.widgets.controls import Control, Panel

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

_LOOKS = {
    "pareto": Look("Together (Pareto)", PALETTE[0]),
    "nash": Look("Alone (Nash)", PALETTE[2], "dashed"),
}
_NO_DAMAGE = Look("Business as usual", BASELINE.color, "dotted")
_PANEL = Panel(
    {
        "Governments": [
            [
                Control(
                    "solution",
                    "Headline and downloads",
                    choices={name: look.name for name, look in _LOOKS.items()},
                )
            ],
            [Control("discount_rate", "Their impatience", (1, 10, 0.5), "% a year", 0.01)],
        ],
        "Adaptation": [
            [Control("adaptation", "Regions can adapt")],
            [Control("adaptation_effectiveness", "Damage it can prevent", (0, 90, 5), "%", 0.01)],
        ],
        "Technology and nature": [
            [
                Control(
                    "clean_price_decline", "Clean energy cheapens", (0, 2, 0.1), "% a year", 0.01
                )
            ],
            [
                Control(
                    "catastrophic_carbon",
                    "Carbon that ruins all output",
                    (2500, 8000, 100),
                    "billion t",
                )
            ],
        ],
    },
    preset_labels={
        "p-co": "Together: cut and adapt",
        "p-mi": "Together: only cut",
        "n-co": "Alone: cut and adapt",
        "n-mi": "Alone: only cut",
        "defection": "One breaks the plan",
        "three-regions": "Three regions, alone",
        "bau": "No climate damage",
    },
)


class Bahama(ChartPage):
    path = "/bahama"
    label = "Ada-BaHaMa"
    hint = "Regions cut emissions or adapt, alone or together"
    model = "bahama"
    first_preset = "p-co"
    panel = _PANEL
    featured = {  # noqa: RUF012
        "world.emissions": "Carbon emissions",
        "world.concentration_ppm": "Greenhouse gases in the air",
        "regions.emissions": "Emissions, by region",
        "regions.clean_capital": "Clean capital, by region",
        "regions.adaptation_capital": "Adaptation capital, by region",
        "regions.net_damage_percent": "Climate damage, by region",
    }
    first_charts = ("world.emissions", "world.concentration_ppm")
    about = "Bahn (2011): regions choose when to switch to clean capital, and how much to adapt."

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self._other: Run | None = None

    def baseline_for(self, setup: Setup) -> Setup:
        return setup.changed({"damages": False, "solution": "pareto", "defectors": ()})

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        other = setup.changed({"solution": min(_LOOKS.keys() - {setup.parameters.solution})})
        run, *rest = task.gather(*map(self.job, (setup, other, self.baseline_for(setup))))
        return run, rest

    def present(self, rest: Any) -> None:
        self._other, baseline = rest
        super().present(baseline)

    def subjects(self) -> list[Run]:
        return [run for run in (self.run, self._other) if run]

    def compared(self) -> dict[Look, Run]:
        runs = {_LOOKS[run.setup.parameters.solution]: run for run in self.subjects()}
        others = {PINNED: self.pinned, _NO_DAMAGE: self.baseline}
        return runs | {look: run for look, run in others.items() if run}

    def chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        if key.startswith("regions.") and PINNED in runs:  # by region, only dashes tell runs apart
            runs = {look: run for look, run in runs.items() if look != _NO_DAMAGE}
        return super().chart(key, runs)

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        assert self.run
        label = f"Greenhouse gases in {self.run.last('year'):.0f}"
        described = headline(label, "ppm", runs, lambda run: f"{run.last('concentration_ppm'):.0f}")
        return described | {"subject": next(iter(runs)).name, "color": next(iter(runs)).color}
