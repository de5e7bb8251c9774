"""A page with controls for one model, which runs again whenever they change."""

from collections.abc import Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar

import pandas as pd

from dashboard.shell.links import setup_fields, setup_from_fields
from dashboard.shell.page import Description, Page
from dashboard.shell.runs import Run
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task
from dashboard.widgets.controls import Panel
from dashboard.widgets.dated import dated_changes
from dashboard.widgets.settings import typed_value

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit


class ModelPage(Page):
    panel: ClassVar[Panel]
    first_preset: ClassVar[str]
    #: Plain titles of the charts offered first, by `table.column`. The others follow them.
    featured: ClassVar[Mapping[str, str]]
    is_all_in_link = True

    def __init__(self, visit: "Visit") -> None:
        super().__init__(visit)
        #: The last good run.
        self.run: Run | None = None

    @classmethod
    def default_setup(cls) -> Setup:
        return Setup(cls.model, cls.first_preset)

    def first_setup(self) -> Setup:
        """The default, on the user's Earth if one is served."""
        if self.model == "earth" and (own := self.visit.own):
            return Setup(self.model, own.outline().preset, own=own)
        return self.default_setup()

    def shown_setup(self) -> Setup:
        return self.setup

    def is_outdated(self, setup: Setup) -> bool:
        """Whether it is of a user's file as that was before it was last saved."""
        return setup.own not in (None, self.visit.own)

    @property
    def setup(self) -> Setup:
        return self.visit.setups.get(self.model) or self.first_setup()

    def compute(self, setup: Setup, task: Task) -> tuple[Run, Any]:
        """In the background: the run, and whatever else `present` needs."""
        raise NotImplementedError

    def present(self, rest: Any) -> None:
        """Describe the new `run` in `result`."""
        raise NotImplementedError

    def unseen_effect(self, before: Run) -> str:
        """Where to look for a change that the page does not show."""
        return ""

    def subjects(self) -> list[Run]:
        """The runs that the controls act on."""
        return [self.run] if self.run else []

    def view(self) -> Description:
        return self.panel.describe(self.setup) | {"dated": dated_changes(self.panel, self.setup)}

    def enter(self) -> None:
        if self.run and self.is_outdated(self.run.setup):
            self.run = self.result = self.detail = None
        if self.run is None or self.run.setup != self.setup:
            work, again = partial(self.compute, self.setup), partial(self.change, self.setup)
            self.start(work, self._arrive, undo=self._go_back, what="The new run", again=again)

    def link_fields(self) -> dict[str, Any]:
        return setup_fields(self.setup)

    def follow(self, fields: Mapping[str, str]) -> None:
        linked = setup_from_fields(self.first_setup(), fields)
        if setup_fields(linked) != setup_fields(self.setup):  # Back must not lose uploaded tables
            self.visit.setups[self.model] = linked

    def tables(self) -> Mapping[str, pd.DataFrame]:
        return self.run.tables if self.run else {}

    def scenario(self) -> Setup | None:
        return self.run.setup if self.run else None

    def on_slide(self, name: str, value: float) -> None:
        """A main control, whose value is in the unit shown."""
        self._replace(self.panel.moved(self.setup, name, value), name)

    def on_set(self, name: str, value: Any) -> None:
        self.change(self.setup.changed({name: value}))

    def on_type(self, name: str, value: Any) -> None:
        """A field of All settings, whose value is in the unit shown."""
        self.on_set(name, typed_value(self.panel, self.setup, name, value))

    def on_preset(self, value: str) -> None:
        self._replace(self.setup.with_preset(value).keeping_dated(self.setup.dated))

    def on_seed(self, value: Any) -> None:
        self.change(self.setup.with_seed(value))

    def on_remove_change(self, year: int, name: str) -> None:
        self.change(self.setup.without_change(year, name))

    def on_reset(self) -> None:
        self.change(self.setup.with_preset(self.setup.preset))

    def change(self, setup: Setup) -> None:
        self.visit.setups[self.model] = setup
        self.leave()
        self.enter()

    def _replace(self, setup: Setup, *meant: str) -> None:
        """A change that may take back earlier ones, and then says so."""
        if lost := self.panel.left_behind(self.setup, setup, *meant):
            self.visit.tell(" ".join([lost, *setup.parameters.cautions()]))
        self.change(setup)

    def _arrive(self, outcome: tuple[Run, Any]) -> None:
        before, (self.run, rest) = self.subjects(), outcome
        self.present(rest)
        before = [each for each in before if each.setup.own == self.run.setup.own]
        if self.visit.message:
            return
        if cautions := self.run.setup.parameters.cautions():
            self.visit.tell(" ".join(cautions))
        elif before and all(map(_same_world, before, self.subjects())):
            reason = self.panel.why_no_effect(before[0].setup, self.run)
            self.visit.tell(f"That made no difference to this run. {reason}".strip())
        elif before and (elsewhere := self.unseen_effect(before[0])):
            self.visit.tell(elsewhere)

    def _go_back(self) -> None:
        """After a failure, let the controls show the run that the charts show."""
        if self.run is None and self.setup.own:  # the settings wait for the file to be mended
            return
        good = self.run.setup if self.run else self.first_setup()
        if good != self.setup:
            self.change(good)


def _same_world(first: Run, second: Run) -> bool:
    return first.tables["world"].equals(second.tables["world"])
