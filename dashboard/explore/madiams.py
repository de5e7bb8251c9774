"""MADIAMS: a producer and a consumer whose market need not clear."""

from collections.abc import Mapping

import numpy as np

from abm.core.plot_style import PALETTE
from batch.workers.job import Job
from dashboard.explore.chart_page import ChartPage
from dashboard.explore.phase_portrait import simulate_with_portrait
from dashboard.shell.page import Description
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.widgets.charts import BASELINE, Look, headline, line, line_chart
from dashboard.widgets.controls import Control, Panel

_PORTRAIT = "portrait"
_PANEL = Panel(
    {
        "The producer": [
            [
                Control(
                    "production_rule",
                    "Plans its output by",
                    choices={"fixed": "Habit", "stocks": "Its stock", "flows": "Its sales"},
                )
            ],
            [
                Control(
                    "initial_goods_share",
                    "Output for consumers, at first",
                    (50, 70, 0.5),
                    "%",
                    0.01,
                )
            ],
            [
                Control(
                    "production_adjustment",
                    "Speed of changing plans",
                    (1, 100, 1),
                    "% a year",
                    0.01,
                ),
                Control(
                    "price_adjustment", "Speed of changing prices", (1, 100, 1), "% a year", 0.01
                ),
                Control("recovery_rate", "Jobless rehired", (0, 100, 1), "% a year", 0.01),
            ],
        ],
        "The consumer": [
            [Control("consumption_share", "Share of income spent", (50, 70, 0.5), "%", 0.01)],
            [
                Control("wage_share", "Bargaining power", (50, 100, 1), "%", 0.01),
                Control("initial_price", "Price at first", (0.5, 3, 0.01), "× cost"),
            ],
        ],
        "A shock": [
            [Control("employment_shock", "Jobs lost", (0, 30, 1), "%", 0.01)],
            [Control("demand_shock", "Demand lost", (0, 30, 1), "%", 0.01)],
        ],
    },
    preset_labels={
        "basic": "Fixed shares",
        "stocks": "Watching the warehouse",
        "flows": "Watching the sales",
        "walras": "Prices clear the market",
        "consumption": "Workers bargain",
        "recession": "A recession",
        "boom-bust": "Boom and bust",
    },
)
_OF_THE_ECONOMY = ("end_year", "productivity", "depreciation", "initial_capital")


class Madiams(ChartPage):
    path = "/madiams"
    label = "MADIAMS"
    hint = "Markets that cycle, slump and bubble"
    model = "madiams"
    first_preset = "stocks"
    panel = _PANEL
    featured = {  # noqa: RUF012
        "world.stock_ratio": "Unsold goods",
        "world.capital": "Capital",
        "world.consumption": "Consumption",
        "world.goods_share": "Output made for consumers",
        "world.price": "Price",
        "world.employment": "Employment",
    }
    first_charts = ("world.stock_ratio", _PORTRAIT)
    about = "Kovalevsky and Hasselmann (2013): simple strategies give cycles, slumps and bubbles."

    def baseline_for(self, setup: Setup) -> Setup:
        """Fixed strategies under which the consumer buys just what is made."""
        p = setup.parameters
        economy = {name: getattr(p, name) for name in (*_OF_THE_ECONOMY, "initial_unsold_goods")}
        balance = dict.fromkeys(("consumption_share", "initial_goods_share"), p.consumption_share)
        return setup.with_preset("basic").changed(economy | balance)

    def baseline_name(self, setup: Setup) -> str:
        return "In balance"

    def job(self, setup: Setup) -> Job:
        return Job(simulate_with_portrait, (setup,))

    def chart_menu(self) -> dict[str, dict[str, str]]:
        menu = super().chart_menu()
        return menu | {"Main charts": {_PORTRAIT: "Phase portrait"} | menu["Main charts"]}

    def chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        if key != _PORTRAIT:
            return super().chart(key, runs)
        assert self.run
        extras = self.run.extras
        x, y = (self.offered()[f"world.{name}"] for name in extras["axes"])
        paths = {look: run for look, run in runs.items() if look.color != BASELINE.color}
        lines = [line(look, x.of(run), y.of(run)) for look, run in paths.items()]
        marks = {Look("Start", PALETTE[6]): (x.of(self.run).iloc[0], y.of(self.run).iloc[0])}
        if (fixed := extras["stability"].fixed_point) and min(fixed.values()) >= 0:
            rest = fixed.get(y.column, self.run.last(y.column))
            marks[Look("Fixed point", PALETTE[4])] = fixed[x.column] / x.divisor, rest / y.divisor
        lines += [line(look, [at_x], [at_y]) for look, (at_x, at_y) in marks.items()]
        arrows = np.reshape(extras["arrows"], (-1, 4)) / np.tile([x.divisor, y.divisor], 2)
        x_label, y_label = (f"{each.title} ({each.unit})" for each in (x, y))
        return line_chart("Phase portrait", x_label, y_label, lines) | {
            "arrows": arrows.tolist(),
            "zoomed": True,
            "meaning": "Arrows show where the economy would move, at the capital the run ends with",
        }

    def headline(self, runs: Mapping[Look, Run]) -> Description:
        assert self.run
        regime, *_ = self.run.extras["stability"].sentences()
        described = headline("Growth of capital", "% a year", runs, _mean_growth)
        if self.run.stop_reason:  # growth up to a crash would read as good news
            years = f"{int(10 * self.run.last('year')) / 10:g}"
            described |= {"label": "It breaks down after", "value": years, "unit": "years"}
            described |= {"others": [], "color": "#A33B00"}
        return described | {"notes": [regime]}


def _mean_growth(run: Run) -> str:
    capital, years = run.series("capital"), run.last("year")
    return f"{100 * np.log(capital.iloc[-1] / capital.iloc[0]) / years:+.1f}" if years else "–"
