"""The made-up world, and copan:CORE's example in it."""

from collections.abc import Mapping

from dashboard.explore.range_page import RANGE_RUNS, RangePage
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.charts import Look, band, headline, with_marks
from dashboard.widgets.world_controls import (
    WORLD_CHARTS,
    WORLD_PANEL,
    baseline_name,
    without_policy,
)


def _what_voters_did(run: Run) -> str:
    events = run.tables["events"]

    def firsts(what: str) -> str:
        years = {
            policy: events["year"][events["outcome"].str.contains(f"{policy} {what}")]
            for policy in ("subsidy", "tax", "fossil ban")
        }
        found = sorted((int(each.iloc[0]), policy) for policy, each in years.items() if len(each))
        return ", ".join(f"a {policy} in {year}" for year, policy in found)

    told = [
        f"Voters first {verb} {policies}."
        for verb, what in (("allow", "introduced"), ("repeal", "ended"))
        if (policies := firsts(what))
    ]
    if not told and run.setup.parameters.mandate:
        return "No election brings in a policy."
    return " ".join(told)


class World(RangePage):
    path = "/world"
    label = "A made-up world"
    hint = "The four papers joined, and copan:CORE's example"
    model = "world"
    first_preset = "coupled"
    panel = WORLD_PANEL
    featured = WORLD_CHARTS
    first_charts = ("world.emissions", "world.warming")
    about = "Five invented countries, in which the mechanisms of the four papers act together."
    range_label = "Range of chance"
    range_help = f"Runs {RANGE_RUNS} seeds, and shades from the lowest run to the highest."

    def baseline_for(self, setup: Setup) -> Setup:
        return without_policy(setup)

    def baseline_name(self, setup: Setup) -> str:
        return baseline_name(setup)

    def chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        chart, charted = super().chart(key, runs), self.offered()[key]
        if len(self.ensemble) > 1:
            chart["bands"] = band(charted, self.ensemble)
        return with_marks(chart, charted.column)

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        assert self.run
        label = f"Warming in {self.run.last('year'):.0f}"
        described = headline(label, "°C", runs, lambda run: f"{run.last('warming'):+.1f}")
        described["notes"] = [_what_voters_did(self.run)]
        if len(self.ensemble) > 1:
            ends = [run.last("warming") for run in self.ensemble]
            described["subject"] = f"{len(ends)} seeds: {min(ends):+.1f} to {max(ends):+.1f} °C"
        return described
