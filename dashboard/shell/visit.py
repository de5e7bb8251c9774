"""One visitor's tab: its pages and scenarios, the messages it sends and what it is shown."""

import json
import logging
import threading
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from abm.core.user_code import loaded
from abm.errors import InputError, shown
from batch.workers.pool import Pool
from dashboard.shell import uploads
from dashboard.shell.addresses import reachable_urls
from dashboard.shell.links import CHECKSUM, code_fields
from dashboard.shell.own_earth import OwnEarth, saved_earth
from dashboard.shell.page import Page
from dashboard.shell.setup import Setup, UploadedTable

log = logging.getLogger(__name__)
_IN_THE_MENU = ("path", "label", "menu", "hint")


class Site(NamedTuple):
    """The pages that a visit can turn to."""

    #: In the order of the menu.
    pages: Sequence[type[Page]]
    #: From a page and a link to it: the path of the page that is meant, and the fields to follow.
    destination: Callable[[type[Page], str, str], tuple[str, dict[str, str]]]

    def page_at(self, path: str) -> type[Page] | None:
        """The page at an address, which may go on, as `/join/CODE` does."""
        first, _, tail = path.strip("/").partition("/")
        found = (each for each in self.pages if each.path == f"/{first}")
        return next((each for each in found if each.tail_field or not tail), None)

    def menu(self) -> list[dict[str, str]]:
        return [{key: getattr(each, key) for key in _IN_THE_MENU} for each in self.pages]


class Visit:
    """`show` receives, as JSON, the parts of the screen: `view`, `result`, `detail`, `download`."""

    def __init__(
        self, site: Site, pool: Pool, show: Callable[[dict[str, str]], None], client: str = ""
    ) -> None:
        self.site = site
        self.pool = pool
        #: The visitor's IP address.
        self.client = client
        self.connected = True
        self.lock = threading.RLock()
        #: The scenario of each model; pages that show the same model share it.
        self.setups: dict[str, Setup] = {}
        #: The Earth of `--code`: the last version that worked, and what is wrong with a newer one.
        self.own: OwnEarth | None = None
        self._own_error = ""
        self.pages = {page.path: page(self) for page in site.pages}
        self.page = self.pages["/"]
        self.message: dict[str, Any] | None = None
        self._again: Callable[[], None] | None = None
        self._tables: dict[str, UploadedTable] = {}
        self._show = show
        self._turn = 0
        self._reachable = ""
        self._download: dict[str, Any] | None = None
        self._sent: dict[str, Any] = {}

    def receive(self, message: Any) -> None:
        """Carry out one action. Whatever goes wrong becomes a message on the page."""
        with self.lock:
            try:
                arguments = dict(message)
                self._turn = int(arguments.pop("turn", self._turn))
                name = arguments.pop("action")
                action = self._action(name)
                if name not in self.page.quiet_actions:
                    self.message = None
                if name == "open":
                    self._read_code()
                elif name not in self.page.quiet_actions and self._shows_earth():
                    self._follow_code()
                action(**arguments)
            except InputError as error:
                self.complain(str(error))
            except Exception:
                log.exception("An action failed.")
                self.complain("That did not work. The server's terminal has the details.")
            self.publish()

    def set_connected(self, connected: bool) -> None:
        with self.lock:
            if connected != self.connected:
                self.connected = connected
                self.page.connection_changed()

    def complain(self, text: str, again: Callable[[], None] | None = None) -> None:
        """With `again`, the message has a button that calls it."""
        self.message = {"kind": "error", "text": text} | ({"may_retry": True} if again else {})
        self._again = again

    def tell(self, text: str) -> None:
        self.message = {"kind": "note", "text": text}

    def publish(self) -> None:
        page = self.page
        view = {
            "turn": self._turn,
            "pages": self.site.menu(),
            "bare": page.bare,
            "is_all_in_link": page.is_all_in_link,
            "path": page.path,
            "component": page.component,
            "link": page.link(),
            "reachable": self._reachable,
            "message": self.message,
            "busy": page.busy,
            "compiling": self.pool.compiling,
            "downloads": list(page.tables()),
            "has_scenario": page.scenario() is not None,
            "own_earth": self._own_earth(),
            "takes_tables": page.model == "world",
            "tables": {name: table.name for name, table in self._tables.items()},
        }
        parts = {
            "view": view | page.view(),
            "result": page.result,
            "detail": page.detail,
            "download": self._download,
        }
        # Pages replace their large parts and never edit them, so identity tells what is new.
        new = {name: part for name, part in parts.items() if part is not self._sent.get(name)}
        self._sent = parts
        self._show({name: json.dumps(part, allow_nan=False) for name, part in new.items()})

    def close(self) -> None:
        with self.lock:
            self.page.leave()

    def on_open(self, path: str, query: str = "") -> None:
        """Turn to a page. A query, as from a link, replaces what the page had."""
        if (found := self.site.page_at(path)) is None:
            self._turn_to(self.pages["/"])
            raise InputError(f"There is no page at {shown(path)}.")
        page = self.pages[found.path]
        try:
            meant, fields = self.site.destination(found, path, query)
            page = self.pages[meant]
            if fields:
                page.follow(fields)
            if CHECKSUM in fields and fields[CHECKSUM] != code_fields(self.own).get(CHECKSUM):
                self._tell_of_version()
        except InputError as error:
            self.complain(f"The settings in this link were not used. {error}")
        self._turn_to(page)

    def on_share(self) -> None:
        """A browser on the server's own computer asks for an address that other devices reach."""
        is_here = self.client in ("127.0.0.1", "::1")
        self._reachable = next(iter(reachable_urls()), "") if is_here else ""

    def on_dismiss(self) -> None:
        """Every action clears the message; this one does nothing else."""

    def on_try_again(self) -> None:
        again, self._again = self._again, None
        if again:
            again()

    def on_download(self, table: str | None = None) -> None:
        name, text = self.page.file(table)
        self._download = {"turn": self._turn, "name": name, "text": text}

    def on_template(self, parameter: str) -> None:
        name = f"my_{parameter.removesuffix('_file')}.csv"
        self._download = {"turn": self._turn, "name": name, "text": uploads.TEMPLATES[parameter]}

    def on_upload_scenario(self, name: str, content: str) -> None:
        setup = uploads.read_scenario(
            *uploads.unpack(name, content), self._both_tables(), self.own, self._tell_of_version
        )
        self._run(setup)

    def on_upload_table(self, parameter: str, name: str, content: str) -> None:
        table, notes = uploads.read_table(parameter, *uploads.unpack(name, content))
        self._tables[parameter] = table
        if self._both_tables():
            self._use_tables()
        else:
            notes.append(f"{table.name} is read. Now choose the other table.")
        if notes:
            self.tell(" ".join(notes))

    def on_forget_tables(self) -> None:
        self._tables.clear()
        self._use_tables()

    def on_own_earth(self, value: bool) -> None:
        self._move_earth(self.home_of("earth").setup, self.own if value else None)
        self._turn_to(self.page)

    def home_of(self, model: str) -> Any:
        """The first page that shows a model's scenario."""
        return next(page for page in self.pages.values() if page.model == model)

    def _shows_earth(self) -> bool:
        setup = self.page.shown_setup()
        return setup is not None and setup.model == "earth"

    def _follow_code(self) -> None:
        before = self.own
        self._read_code()
        if self.own != before:
            self._turn_to(self.page)

    def _read_code(self) -> None:
        self.own, self._own_error = saved_earth()
        if (setup := self.setups.get("earth")) and setup.own not in (None, self.own):
            self._move_earth(setup, self.own)

    def _move_earth(self, setup: Setup, own: OwnEarth | None) -> None:
        moved = self.setups["earth"] = setup.on_earth(own)
        lost = [n for n, value in setup.changes if getattr(moved.parameters, n, None) != value]
        lost += [each.name for each in setup.dated if each not in moved.dated]
        if lost:
            self.tell(f"This Earth cannot take what you had set for {', '.join(lost)}.")

    def _tell_of_version(self) -> None:
        self.tell("Your file has changed since these settings were made. This is its new version.")

    def _own_earth(self) -> dict[str, Any] | None:
        """For the strip that says which Earth the page shows."""
        code, setup = loaded(), self.page.shown_setup()
        if not (code and setup and setup.model == "earth" and (self.own or self._own_error)):
            return None
        kept = "\nThe last version that worked is shown." * bool(setup.own)
        return {
            "file": code.path.name,
            "on": bool(setup.own),
            "used": ", ".join(setup.own.used) if setup.own else "",
            "error": self._own_error and self._own_error + kept,
        }

    def _both_tables(self) -> tuple[UploadedTable, ...]:
        complete = len(self._tables) == len(uploads.TABLE_COLUMNS)
        return tuple(sorted(self._tables.values())) if complete else ()

    def _use_tables(self) -> None:
        self._run(self.home_of("world").setup.with_tables(self._both_tables()))

    def _run(self, setup: Setup) -> None:
        """Show a scenario: on this page if it is for this model, else on the model's own."""
        self.setups[setup.model] = setup
        self._turn_to(self.page if self.page.model == setup.model else self.home_of(setup.model))

    def _turn_to(self, page: Page) -> None:
        self.page.leave()
        if not self.message and (note := self.page.parting_note(page)):
            self.tell(note)
        self.page, self._again = page, None
        page.enter()

    def _action(self, name: str) -> Callable[..., None]:
        found = getattr(self, f"on_{name}", None) or getattr(self.page, f"on_{name}", None)
        if found:
            return found
        if any(hasattr(page, f"on_{name}") for page in self.site.pages):
            log.info("The action %s came after its page was left.", shown(name))
        else:
            log.warning("Unknown action %s on the page %s.", shown(name), self.page.path)
        return lambda **_: None
