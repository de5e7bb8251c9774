"""SUSCLIME: a region's policy, its energy and its consumption."""

from collections.abc import Mapping

from dashboard.explore.chart_page import ChartPage
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.charts import Look, headline
from dashboard.widgets.controls import Control, Needs, Panel

SUSCLIME_CHARTS = {
    "regions.consumption": "Consumption per person",
    "world.warming": "Warming since 1990",
    "regions.emissions": "Carbon emissions",
    "world.renewable_share": "Share of renewable energy",
    "regions.tax": "Carbon tax",
    "regions.subsidy": "Subsidy for renewables",
    "regions.fossil_remaining": "Fossil fuel left",
}
TAX = Control("tax", "Carbon tax", (0, 100, 5), "% of the maximum", 0.01)
SUBSIDY = Control("subsidy", "Subsidy for renewables", (0, 100, 5), "% of the maximum", 0.01)

_AGENTS = {"none": "Nothing", "tax": "Tax", "subsidy": "Subsidy", "both": "Both"}
_PANEL = Panel(
    {
        "The region": [
            [Control("region", "Starts out")],
            [Control("fossil_resources", "Fossil fuel", (1, 25, 0.5), "million units", 1e6)],
            [Control("vulnerability", "Loss from warming", (0, 20, 1), "% per °C", 0.01)],
        ],
        "Your policy": [[TAX], [SUBSIDY]],
        "The policy agent": [
            [Control("agent", "Sets in your place", choices=_AGENTS)],
            [Control("horizon", "How far it looks ahead", (5, 80, 5), "years")],
        ],
    },
    [
        Needs(
            "fossil_resources",
            lambda p: not p.regions_file,
            "This scenario's table sets it.",
        ),
        Needs(
            "vulnerability",
            lambda p: not p.regions_file.endswith("four-regions.csv"),
            "This scenario's table sets it.",
        ),
    ],
    preset_labels={
        "exp-1": "Plenty of fuel, no damage",
        "exp-2a": "Scarce fuel: no policy",
        "exp-2b": "Scarce fuel: half subsidy",
        "exp-2c": "Scarce fuel: full subsidy",
        "exp-2d": "Scarce fuel: short-sighted agent",
        "exp-2e": "Scarce fuel: far-sighted agent",
        "exp-3a": "Damage: no policy",
        "exp-3b": "Damage: half tax",
        "exp-3c": "Damage: full tax",
        "exp-3d": "Damage: short-sighted agent",
        "exp-3e": "Damage: far-sighted agent",
        "exp-4a": "Both troubles: no policy",
        "exp-4b": "Both troubles: full subsidy",
        "exp-4c": "Both troubles: full tax",
        "exp-4d": "Both troubles: an agent subsidises",
        "exp-4e": "Both troubles: an agent taxes",
        "ceiling": "A ceiling on emissions",
        "shared-climate": "Two regions, one climate",
        "trade": "Two regions that trade",
        "four-regions": "Four unequal regions",
    },
)


class Susclime(ChartPage):
    path = "/susclime"
    label = "SUSCLIME"
    hint = "A region shifts from fossil to renewable energy"
    model = "susclime"
    first_preset = "exp-4e"
    panel = _PANEL
    featured = SUSCLIME_CHARTS
    first_charts = ("regions.consumption", "world.warming")
    about = "Roorda (2008): a region shifts from fossil to renewable energy."

    def baseline_for(self, setup: Setup) -> Setup:
        return setup.changed({"agent": "none", "tax": 0, "subsidy": 0})

    def baseline_name(self, setup: Setup) -> str:
        return "No policy"

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        assert self.run
        label = f"Consumption in {self.run.last('year'):.0f}"
        described = headline(
            label, "$", runs, lambda run: f"{round(1e3 * run.last('consumption'), -2):,.0f}"
        )
        return described | {"subject": "per person a year"}
