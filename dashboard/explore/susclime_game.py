"""Play SUSCLIME: govern one region, then see what an agent would have made of it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import pandas as pd

from abm.core.released import moved_since_release
from abm.errors import InputError, unknown_name
from batch.workers.job import Job
from dashboard.explore.susclime import SUBSIDY, SUSCLIME_CHARTS, TAX
from dashboard.explore.susclime_moves import Move, play
from dashboard.shell.page import Description, Page
from dashboard.shell.runs import Run, simulate
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.widgets.charts import BASELINE, CURRENT, PINNED, Look, line_chart, series_line
from dashboard.widgets.quantities import quantity

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

#: A link holds only the moves, so the world is the one that the game was released with.
WORLD = Setup.of("susclime", "four-regions", **moved_since_release("susclime", "four-regions"))
REGIONS = {
    "rich": "Rich, with little fuel",
    "exporter": "A fuel exporter",
    "emerging": "Emerging",
    "poor": "Poor and vulnerable",
}
_YOU, _AGENT = CURRENT.named("You"), PINNED.named("The agent")
_IDLE = BASELINE.named("Doing nothing")
_CHARTS = ("regions.consumption", "world.warming", "regions.fossil_remaining", "regions.emissions")
_POLICY_CHARTS = ("regions.tax", "regions.subsidy")
_DOLLARS_PER_GOOD = 1000
_SAME = "as much as"
_CONTROLS = (
    replace(TAX, unit="% of a full tax", help="Steers new investment away from fossil energy."),
    replace(SUBSIDY, unit="% of a full subsidy", help="Draws new investment to renewables."),
)
#: By column: the unit shown, and how many of the model's make one of it.
_UNITS = {
    "consumption": ("$ per person a year", 1 / _DOLLARS_PER_GOOD),
    "tax": (_CONTROLS[0].unit, TAX.divisor),
    "subsidy": (_CONTROLS[1].unit, SUBSIDY.divisor),
}


class SusclimeGame(Page):
    path = "/susclime-game"
    label = "Play SUSCLIME"
    hint = "Govern one of its four regions"
    component = "we-susclime-game"

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.region = "emerging"
        self.moves: tuple[Move, ...] = ()
        self.levels = Move()
        self._run: Run | None = None

    @property
    def years(self) -> range:
        """The years of decision, and the last year."""
        p = WORLD.parameters
        return range(WORLD.model_class.start_year, p.end_year + 1, p.decision_interval)

    def view(self) -> Description:
        return {
            "region": self.region,
            "regions": [{"value": name, "label": label} for name, label in REGIONS.items()],
            "years": list(self.years),
            "moves": len(self.moves),
            "controls": [
                control.describe("number", level) | {"name": control.name}
                for control, level in zip(_CONTROLS, self.levels, strict=True)
            ],
        }

    def enter(self) -> None:
        region, moves, turns = self.region, self.moves, len(self.years) - 1

        def work(task: Task) -> dict[Look, Run]:
            jobs = {
                _YOU: Job(play, (WORLD, region, moves)),
                _IDLE: Job(play, (WORLD, region, (Move(),) * turns)),
            }
            if len(moves) == turns:
                jobs[_AGENT] = Job(simulate, (WORLD,))
            return dict(zip(jobs, task.gather(*jobs.values()), strict=True))

        self.start(work, self._present)

    def link_fields(self) -> dict[str, Any]:
        levels = dict(zip(Move._fields, zip(*self.moves, strict=True), strict=False))
        return {"region": self.region} | levels

    def follow(self, fields: Mapping[str, str]) -> None:
        tax, subsidy = (
            fields[name].split(",") if fields.get(name) else [] for name in Move._fields
        )
        if len(tax) != len(subsidy) or len(tax) >= len(self.years):
            raise InputError(
                f"tax and subsidy need equally many levels, {len(self.years) - 1} at most."
            )
        moves = tuple(map(_checked, tax, subsidy))
        self.region, self.moves = _known(fields.get("region", self.region)), moves
        self.levels = moves[-1] if moves else Move()

    def tables(self) -> Mapping[str, pd.DataFrame]:
        return self._run.tables if self._run else {}

    def on_region(self, value: str) -> None:
        self.region = _known(value)
        self.on_restart()

    def on_slide(self, name: str, value: float) -> None:
        self.levels = _checked(**self.levels._asdict() | {name: value / 100})

    def on_decide(self) -> None:
        self.moves = (*self.moves, self.levels)[: len(self.years) - 1]
        self.enter()

    def on_take_back(self) -> None:
        if self.moves:
            self.moves, self.levels = self.moves[:-1], self.moves[-1]
            self.enter()

    def on_restart(self) -> None:
        self.moves, self.levels = (), Move()
        self.enter()

    def _present(self, runs: Mapping[Look, Run]) -> None:
        self._run = run = runs[_YOU]
        over = _AGENT in runs
        keys = _CHARTS[:2] + _POLICY_CHARTS if over else _CHARTS
        self.result = {
            "charts": [self._chart(key, runs) for key in keys],
            "scores": self._scores(runs) if over else None,
            "news": self._news(runs) if self.moves else "",
            "stop_reason": run.stop_reason,
        }

    def _chart(self, key: str, runs: Mapping[Look, Run]) -> Description:
        charted = quantity("susclime", key, SUSCLIME_CHARTS[key])
        unit, divisor = _UNITS.get(charted.column, (charted.unit, charted.divisor))
        charted = replace(charted, unit=unit, divisor=divisor)
        own = self.region if charted.table == "regions" else None
        lines = [series_line(look, charted.of(run, own)) for look, run in runs.items()]
        title = f"Your {charted.title.lower()}" if own else "Global warming since 1990"
        span = {"x_range": [self.years[0], self.years[-1]], "small": True}
        return line_chart(title, "Year", charted.unit, lines) | span

    def _news(self, runs: Mapping[Look, Run]) -> str:
        """What the player's choices have come to so far."""
        year = runs[_YOU].series("warming").index[-1]
        consumed, emitted = (
            _compared(
                *(runs[look].series(name, "regions", self.region)[year] for look in (_YOU, _IDLE))
            )
            for name in ("consumption", "emissions")
        )
        return (
            f"By {year:.0f} the world has warmed by {runs[_YOU].last('warming'):.2f}\u00a0°C. Your "
            f"people consume {consumed} if you had done nothing. They emit {emitted} they "
            "would have."
        )

    def _scores(self, runs: Mapping[Look, Run]) -> Description:
        looks, end = (_YOU, _AGENT, _IDLE), self.years[-1]
        consumed, emitted = (
            {look: runs[look].series(name, "regions", self.region) for look in looks}
            for name in ("consumption", "emissions")
        )
        wealth = _compared(consumed[_YOU].iloc[-1], consumed[_AGENT].iloc[-1])
        carbon = _compared(emitted[_YOU].sum(), emitted[_AGENT].sum())
        note = (
            f"The agent tries out policies {WORLD.parameters.horizon} years ahead, so it also "
            f"provides for the time after {end}."
        )
        if _compared(consumed[_IDLE].iloc[-1], consumed[_AGENT].iloc[-1]) == _SAME:
            note += (
                " It counts only its own people, and here it finds nothing better for them than "
                "doing nothing. The other regions bear the warming."
            )
        return {
            "verdict": f"In {end} your people consume {wealth} under the agent. In all, you have "
            f"emitted {carbon} it has.",
            "columns": [f"$ per person in {end}", "Emitted, against doing nothing", f"°C in {end}"],
            "rows": [
                [
                    look.name,
                    f"{round(_DOLLARS_PER_GOOD * consumed[look].iloc[-1], -1):,.0f}",
                    f"{100 * emitted[look].sum() / emitted[_IDLE].sum():.0f}\u00a0%",
                    f"{runs[look].last('warming'):+.2f}",
                ]
                for look in looks
            ],
            "note": note,
        }


def _compared(value: float, other: float) -> str:
    if abs(value - other) <= 5e-4 * other:
        return _SAME
    if other <= 0:
        return "more than"
    return f"{abs(100 * (value / other - 1)):.1f}\u00a0% {'more' if value > other else 'less'} than"


def _known(region: str) -> str:
    if region not in REGIONS:
        raise unknown_name("region", region, REGIONS)
    return region


def _checked(tax: Any, subsidy: Any) -> Move:
    p = WORLD.changed({"tax": tax, "subsidy": subsidy}).parameters
    return Move(p.tax, p.subsidy)
