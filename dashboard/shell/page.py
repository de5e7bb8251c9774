"""What all pages have in common."""

import logging
import threading
from collections.abc import Callable, Mapping
from concurrent.futures import CancelledError
from contextlib import suppress
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import pandas as pd

from abm.errors import InputError, SolverError
from batch.runs.spreadsheet import to_csv
from batch.workers.job import TimedOut
from dashboard.shell.links import write_link
from dashboard.shell.setup import Setup
from dashboard.shell.task import Task

if TYPE_CHECKING:
    from dashboard.shell.visit import Visit

type Description = dict[str, Any]

_TOO_SLOW = "The server may be busy, or the scenario too large."


class Page:
    """A method named `on_NAME` is an action that the browser may ask for.

    `view()` is small and sent after every action. `result` and `detail` may be large, and are
    sent when they are replaced.
    """

    path: ClassVar[str]
    label: ClassVar[str]
    #: The Vue component that draws it: `we-bench` is `we-bench.page.vue`, anywhere in `dashboard`.
    component: ClassVar[str]
    #: The model whose scenario it shows, if it shows one.
    model: ClassVar[str] = ""
    #: Its place in the menu: in the bar, in the bar where there is room, or under More.
    menu: ClassVar[Literal["main", "wide", "more", "none"]] = "more"
    #: Under More, a few words on what it is.
    hint: ClassVar[str] = ""
    #: Whether it does without the header's menu, so that nobody leaves it by mistake.
    bare: ClassVar[bool] = False
    #: If its address may go on after `path`: the field under which `follow` gets the rest.
    tail_field: ClassVar[str] = ""
    #: Actions that the browser sends by itself, and that therefore leave a message standing.
    quiet_actions: ClassVar[tuple[str, ...]] = ()
    #: Whether its actions change nothing but its link, so that a reload may repeat unanswered ones.
    is_all_in_link: ClassVar[bool] = False

    def __init__(self, visit: "Visit") -> None:
        self.visit = visit
        self.result: Description | None = None
        self.detail: Description | None = None
        self._tasks: dict[str, Task] = {}

    def view(self) -> Description:
        raise NotImplementedError

    def enter(self) -> None:
        """Compute whatever is missing."""

    def leave(self) -> None:
        for name in list(self._tasks):
            self.cancel(name)

    def parting_note(self, following: "Page") -> str:
        """What the visitor might expect to find on the following page, and will not."""
        return ""

    def shown_setup(self) -> Setup | None:
        """What its controls stand at, if it shares that with other pages through the visit."""
        return None

    def connection_changed(self) -> None:
        """The browser was lost or is back: see `visit.connected`."""

    def link(self) -> str:
        return write_link(self.path, self.link_fields())

    def link_fields(self) -> dict[str, Any]:
        return {}

    def follow(self, fields: Mapping[str, str]) -> None:
        """Take over what a link says, or raise `InputError` and change nothing."""

    def tables(self) -> Mapping[str, pd.DataFrame]:
        return {}

    def scenario(self) -> Setup | None:
        """The setup behind the results shown."""
        return None

    def file(self, table: str | None) -> tuple[str, str]:
        """The name and text of a table's download, or without a table the scenario's."""
        if table is None and (setup := self.scenario()):
            return "scenario.toml", setup.to_scenario().to_toml()
        if table not in self.tables():
            raise InputError("There is nothing to download yet.")
        return f"{table}.csv", to_csv(self.tables()[str(table)])

    @property
    def busy(self) -> bool:
        return self.is_running("main")

    def is_running(self, name: str) -> bool:
        return name in self._tasks

    def cancel(self, name: str) -> None:
        if task := self._tasks.pop(name, None):
            task.cancel()

    def start(
        self,
        work: Callable[[Task], Any],
        then: Callable[[Any], None],
        name: str = "main",
        undo: Callable[[], None] | None = None,
        what: str = "The run",
        again: Callable[[], None] | None = None,
    ) -> None:
        """Do `work` in the background, in place of older work of that name.

        `then` gets its result and changes the page. If it fails, the visitor is told instead.
        If it runs out of time, they are told `what` stopped, and may try `again`, or else `enter`.
        """
        self.cancel(name)
        task = self._tasks[name] = Task(self.visit.pool, self.visit.lock, self.visit.publish)

        def fail(text: str, again: Callable[[], None] | None = None) -> None:
            with suppress(CancelledError), task.updating():
                self.cancel(name)
                self.visit.complain(text, again)
                if undo:
                    undo()

        def follow_up() -> None:
            try:
                outcome = work(task)
                with task.updating():
                    del self._tasks[name]
                    then(outcome)
            except CancelledError:
                pass
            except TimedOut as error:
                limit = f"after {error.seconds:g} seconds, the limit in the browser"
                fail(f"{what} was stopped {limit}. {_TOO_SLOW}", again or self.enter)
            except (InputError, SolverError) as error:
                fail(str(error))
            except Exception:
                logging.getLogger(__name__).exception("A result could not be shown.")
                fail("This result cannot be shown. The server's terminal has the details.")

        threading.Thread(target=follow_up, daemon=True).start()
