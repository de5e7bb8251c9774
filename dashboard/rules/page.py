"""Rules: write an agent's rule as a formula, and see it beside the built-in one."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from abm.core.seeds import MAX_SEED
from abm.errors import InputError, shown, unknown_name
from abm.rules.python import python_script
from abm.rules.rule import RuleError
from batch.workers.job import Job
from dashboard.rules.editor import NO_RULES, Editor
from dashboard.rules.notes import in_plain_words
from dashboard.rules.ranges import Ranges, measure_ranges
from dashboard.rules.runs import EVERYONE, Reach, simulate_within
from dashboard.rules.words import TABS, USUAL, YOURS, comparison
from dashboard.shell.links import setup_fields, setup_from_fields, write_link
from dashboard.shell.page import Description, Page
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.widgets.charts import Look
from dashboard.widgets.earth_controls import EARTH_PANEL
from dashboard.widgets.model_page import ModelPage
from dashboard.widgets.world_controls import WORLD_PANEL

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

SEEDS = 4
_WATCH = {"earth": "/watch", "world": "/world-watch"}
_PANELS = {"earth": EARTH_PANEL, "world": WORLD_PANEL}
_WORLDS = {"world coupled": "A made-up world", "world copan-2017": "A made-up world, as published"}

#: The runs, and why the visitor's rules gave none if they did not.
type _Outcome = tuple[dict[Look, list[Run]], RuleError | None]


class Rules(Page):
    path = "/rules"
    label = "Rules"
    menu = "main"
    component = "we-rules"
    quiet_actions = ("draft",)
    is_all_in_link = True

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        self.editor = Editor(Setup("earth", "voters"))
        #: What `result` is of, and why its rules gave no run if they did not.
        self._shown: Setup | None = None
        self._failure: RuleError | None = None
        self._tables: dict[str, pd.DataFrame] = {}
        self._ranges: tuple[Setup, Ranges] | None = None

    @property
    def setup(self) -> Setup:
        return self.editor.setup

    def view(self) -> Description:
        setup = self.setup
        scenarios = {f"earth {k}": label for k, label in EARTH_PANEL.preset_labels.items()}
        own = f"{setup.model} {setup.preset}"
        scenarios |= _WORLDS
        scenarios.setdefault(own, setup.preset)
        return self.editor.describe() | {
            "scenario": own,
            "scenarios": [{"value": key, "label": label} for key, label in scenarios.items()],
            "other_changes": bool(setup.dated or setup.keywords.keys() - NO_RULES.keys()),
            "failure": self._present_failure(),
            "watch": _watch_link(self.editor.drafted()),
        }

    def parting_note(self, following: Page) -> str:
        if following.path not in _WATCH.values() or not isinstance(following, ModelPage):
            return ""
        there = following.setup.keywords
        lost = [TABS[k] for k, text in self.editor.own_rules().items() if there.get(k) != text]
        if not lost:
            return ""
        is_mistaken = following.setup == self.editor.drafted()
        advice = "Mend the formula" if is_mistaken else "Tap “Watch this world”"
        return f"This run lacks your {' and '.join(lost)} rule. {advice} under Rules."

    def enter(self) -> None:
        self._draw()
        if self._shown != self.setup:
            self.start(partial(self._compute, self.setup), partial(self._arrive, self.setup))

    def link_fields(self) -> dict[str, Any]:
        return {"model": self.setup.model} | setup_fields(self.setup) | self.editor.fields()

    def follow(self, fields: Mapping[str, str]) -> None:
        rest = dict(fields)
        own = {name: rest.pop(name) for name in fields if name in Editor.FIELDS}
        if (model := rest.pop("model", "earth")) not in _WATCH:
            raise unknown_name("model", model, _WATCH)
        setup = setup_from_fields(Setup.of(model), rest)
        if late := [each.name for each in setup.dated if each.name in NO_RULES]:
            raise InputError(f"Here, {late[0]} cannot change in mid-run. Use year in the formula.")
        self.editor = Editor(setup, own)

    def tables(self) -> Mapping[str, pd.DataFrame]:
        return self._tables

    def scenario(self) -> Setup | None:
        return self._shown

    def file(self, table: str | None) -> tuple[str, str]:
        if table != "python":
            return super().file(table)
        setup = self.editor.to_download()
        first, *more = _seeds(setup)
        script = python_script(
            setup.model_class, setup.preset, setup.keywords, first, setup.schedule, more
        )
        return "my_rules.py", script

    def on_rule(self, value: str) -> None:
        self.editor.turn_to(value)
        self._draw()

    def on_draft(self, name: str, value: str) -> None:
        self.editor.type(name, value)
        if self.visit.message and self.visit.message["kind"] == "error":  # it was of older text
            self.visit.message = None
        self._draw()

    def on_against(self, value: str) -> None:
        self.editor.draw_against(value)
        self._draw()

    def on_run(self) -> None:
        self.editor.apply()
        self._rerun()

    def on_built_in(self) -> None:
        """For the rule in the editor."""
        self.editor.type(self.editor.rule, self.editor.start_text(self.editor.rule))
        is_last = not self.editor.own_rules().keys() & {"awareness_rule", "imitation_rule"}
        ends = is_last and self.editor.kind.agent == "person"
        self._change(**{"rule_start_friendly": False} if ends else {})

    def on_ready(self, value: str) -> None:
        """With no name, the built-in rules for all agents."""
        if value:
            note = self.editor.take_ready(value)
        else:
            before, self.editor = self.editor.drafted(), Editor(self.setup.changed(NO_RULES))
            note = _PANELS[before.model].left_behind(before, self.setup)
        self._rerun(note)

    def on_slide(self, name: str, value: float) -> None:
        """The share of people, in per cent."""
        if name != "rule_share" or not isinstance(value, int | float):
            raise InputError(f"No slider here sets {shown(name)} to {shown(value)}.")
        self._change(rule_share=round(value / 100, 6))

    def on_region(self, value: str) -> None:
        self._change(rule_region=value)

    def on_start_friendly(self, value: bool) -> None:
        self._change(rule_start_friendly=bool(value))

    def on_scenario(self, value: str) -> None:
        model, _, preset = str(value).partition(" ")
        if model not in _WATCH:
            raise unknown_name("model", model, _WATCH)
        before = self.setup
        dated = before.dated if model == before.model else ()
        self.editor.move_to(Setup.of(model, preset, before.seed).keeping_dated(dated))
        self._rerun(_PANELS[before.model].left_behind(before, self.setup, *TABS))

    def _change(self, **values: Any) -> None:
        self.editor.setup = self.setup.changed(values)
        self.on_run()

    def _present_failure(self) -> str:
        """Nothing, once other text stands in the place of the formula that failed."""
        if self._failure is None or self._shown != self.setup:
            return ""
        is_retyped = self.editor.is_drafted(str(self._failure).partition(" ")[0])
        return "" if is_retyped else in_plain_words(self._failure)

    def _rerun(self, note: str = "") -> None:
        if note:
            self.visit.tell(note)
        self.leave()
        self.enter()

    def _draw(self) -> None:
        known = self._ranges and self._ranges[0] == self.setup.changed(NO_RULES)
        drawn = self.editor.draw(self._ranges[1]) if self._ranges and known else None
        if drawn != self.detail:
            self.detail = drawn

    def _compute(self, setup: Setup, task: Task) -> _Outcome:
        """The first seed is shown at once. If the rules fail, the built-in runs stand alone."""
        usual, failure, p = setup.changed(NO_RULES), None, setup.parameters
        (ranges,) = task.gather(Job(measure_ranges, (usual,)))
        with task.updating():
            self._ranges = usual, ranges
            self._draw()
        has_rules, reach = p.typed_rules() or p.rule_start_friendly, Reach.of(p)
        setups = {YOURS: setup, USUAL: usual} if has_rules else {USUAL: usual}
        runs: dict[Look, list[Run]] = {look: [] for look in setups}
        for number, seed in enumerate(_seeds(setup)):
            jobs = [
                Job(simulate_within, (replace(setups[look], seed=seed), reach), slow=number > 0)
                for look in runs
            ]
            for look, ticket in zip(list(runs), task.stream(jobs), strict=True):
                try:
                    runs[look].append(task.result(ticket))
                except RuleError as error:
                    failure = error
                    del runs[look]
            if number == 0 and not failure:
                early = comparison(setup.model, reach, runs)
                with task.updating():
                    self._shown, self._tables, self.result = None, {}, early
        return runs, failure

    def _arrive(self, setup: Setup, outcome: _Outcome) -> None:
        runs, self._failure = outcome
        self._shown, self.result = setup, comparison(setup.model, Reach.of(setup.parameters), runs)
        frames = {(k.name, r.setup.seed): r.tables["world"] for k in runs for r in runs[k]}
        self._tables = {"runs": pd.concat(frames, names=["rules", "seed"]).reset_index([0, 1])}


def _seeds(setup: Setup) -> list[int]:
    return [setup.seed, *((setup.seed + step) % MAX_SEED for step in range(1, SEEDS))]


def _watch_link(setup: Setup) -> str:
    """On Earth, it opens where rules for some agents act."""
    fields, p = setup_fields(setup), setup.parameters
    if setup.model == "earth" and Reach.of(p) != EVERYONE:
        parties, countries = np.array(p.party_names()), p.start.countries
        inside = np.isin(parties[countries["economy"]], p.ruled_regions(p.party_names()))
        tab = "government" if p.policy_rule else "country" if p.election_rule else "people"
        fields["agent"] = f"{tab}-{countries['iso3'][np.argmax(countries['population'] * inside)]}"
    return write_link(_WATCH[setup.model], fields)
