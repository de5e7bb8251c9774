"""The file of games: SQLite, a row for each room. What `save` has returned from is on the disk."""

import os
import sqlite3
import time
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import platformdirs

from abm.errors import InputError

#: Format 2 has more in the state of a room. A room of format 1 is rewritten when it next changes.
FORMAT_VERSION = 2
FOLDER_VARIABLE = "WORLDEARTH_DATA"
_APPLICATION_ID = int.from_bytes(b"WEar")
_SCHEMA = f"""
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {FORMAT_VERSION};
CREATE TABLE rooms (code TEXT PRIMARY KEY, teacher TEXT NOT NULL, state TEXT NOT NULL);
"""
_ELSEWHERE = f"set {FOLDER_VARIABLE} to another folder and start worldearth again"

#: Code, teacher and state.
type Row = tuple[str, str, str]


class StoreError(InputError):
    """The file of games cannot be used. The message says why, and what to do."""


class _Foreign(sqlite3.DatabaseError):
    """A sound database of another program."""


def default_path() -> Path:
    folder = os.environ.get(FOLDER_VARIABLE) or platformdirs.user_data_dir("worldearth", False)
    return Path(folder).expanduser() / "games.sqlite"


class Store:
    """Holds the file for itself until it is closed, so that two servers never undo each other."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._rescue = ""
        with self._explained():
            self._database, self._rows = _opened(path)
            self._stamp = _stamp(path)

    def rows(self) -> list[Row]:
        """Of every room. A state that is no UTF-8 is given as empty."""
        return list(self._rows.values())

    def save(self, *rows: Row) -> None:
        """All of them or none."""
        with self._writing():
            self._database.executemany("REPLACE INTO rooms VALUES (?, ?, ?)", rows)
        self._rows |= {row[0]: row for row in rows}

    def delete(self, code: str) -> None:
        with self._writing():
            # A damaged code is not the text that it is shown as.
            found = self._database.execute(
                "SELECT rowid, CAST(code AS BLOB) FROM rooms NOT INDEXED"
            )
            doomed = [(number,) for number, each in found.fetchall() if _label(each) == code]
            self._database.executemany("DELETE FROM rooms WHERE rowid = ?", doomed)
        self._rows.pop(code, None)

    def close(self) -> None:
        self._database.close()

    @contextmanager
    def _writing(self) -> Iterator[None]:
        with self._explained():
            if _stamp(self.path) != self._stamp:
                self._follow_the_path()
            try:
                with _transaction(self._database):
                    self._database.execute(f"PRAGMA user_version = {FORMAT_VERSION}")
                    yield
            finally:
                now = _stamp(self.path)
                is_same_file = now[:2] == self._stamp[:2]
                self._stamp = now if is_same_file else self._stamp
            if not is_same_file:
                raise StoreError(f"{self.path} was replaced just now. Try again.")

    def _follow_the_path(self) -> None:
        """Another program has removed or replaced the file. Writing on would reach nobody."""
        self._database.close()
        self._stamp = (0,)  # like no file's, so that this is tried until it succeeds
        try:
            if not self.path.exists():
                _write_anew(self.path, self._rows.values())
            self._database, rows = _opened(self.path)
            if rows != self._rows:
                self._database.close()
                raise StoreError(f"{self.path} was replaced by a file with other games.")
        except (StoreError, sqlite3.Error, OSError, UnicodeError) as error:
            cause = error if isinstance(error, StoreError) else self._explanation(error)
            raise StoreError(f"That was not saved. {cause}{self._rescued()}") from None
        self._stamp, self._rescue = _stamp(self.path), ""

    def _rescued(self) -> str:
        """Put the games as they stand beside a file that no longer has them, and say so."""
        if not self._rescue:
            path = self.path.with_stem(f"{self.path.stem}-{time.strftime('%Y%m%d-%H%M%S')}")
            with suppress(StoreError, sqlite3.Error, OSError):
                _write_anew(path, self._rows.values())
                self._rescue = (
                    f" The games as they stood here are in {path.name} beside it. Stop worldearth, "
                    f"name the file that you want {self.path.name}, and start it again."
                )
        return self._rescue

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (sqlite3.Error, OSError, UnicodeError) as error:
            raise StoreError(self._explanation(error)) from None

    def _explanation(self, error: Exception) -> str:
        name = getattr(error, "sqlite_errorname", "").removeprefix("SQLITE_")
        if name.startswith(("BUSY", "LOCKED")):
            return (
                f"The games in {self.path} are in use by another program, probably another "
                "worldearth. Stop that one and try again."
            )
        unwritable = ("READONLY", "CANTOPEN", "FULL", "IOERR", "PERM")
        if isinstance(error, OSError) or name.startswith(unwritable):
            cause = getattr(error, "strerror", None) or error
            return (
                f"Games cannot be saved in {self.path}: {cause}. Make room or allow writing there "
                f"and try again, or {_ELSEWHERE}."
            )
        # SQLite's own words can quote what the file holds.
        cause = error if isinstance(error, _Foreign) else "SQLite cannot read it"
        return (
            f"The file of games {self.path} is damaged: {cause}. It was left as it is. Put a "
            "backup in its place, or move it away to start afresh."
        )


def _opened(path: Path) -> tuple[sqlite3.Connection, dict[str, Row]]:
    """The locked database and its rows by code. Only a new file is written to."""
    path.parent.mkdir(parents=True, exist_ok=True)
    database = sqlite3.connect(path, timeout=0.2, autocommit=True, check_same_thread=False)
    try:
        _prepare(database, path)
        columns = ", ".join(f"CAST({name} AS BLOB)" for name in ("code", "teacher", "state"))
        found = database.execute(f"SELECT {columns} FROM rooms ORDER BY rowid").fetchall()
    except BaseException:
        database.close()
        raise
    rows = [(_label(code), _label(teacher), _text(state)) for code, teacher, state in found]
    return database, {row[0]: row for row in rows}


def _prepare(database: sqlite3.Connection, path: Path) -> None:
    run = database.execute
    run("PRAGMA locking_mode = EXCLUSIVE")
    owner, version = (
        run(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version")
    )
    empty = not (owner or version or run("SELECT 1 FROM sqlite_master").fetchone())
    if not empty and owner != _APPLICATION_ID:
        raise _Foreign("it is not a file of games")
    if version > FORMAT_VERSION:
        raise StoreError(
            f"The games in {path} have format {version}, but this release reads format "
            f"{FORMAT_VERSION}. Install a newer worldearth, or {_ELSEWHERE}."
        )
    if run("PRAGMA quick_check").fetchall() != [("ok",)]:
        raise sqlite3.DatabaseError
    run("PRAGMA synchronous = FULL")
    # With these two, a deleted nickname is left neither in the file nor in its journal.
    run("PRAGMA secure_delete = ON")
    run("PRAGMA journal_mode = TRUNCATE")
    with _transaction(database):  # it takes the lock, and shows that we may write
        if empty:
            database.executescript(_SCHEMA)


def _write_anew(path: Path, rows: Iterable[Row]) -> None:
    with closing(_opened(path)[0]) as database, _transaction(database):
        database.executemany("REPLACE INTO rooms VALUES (?, ?, ?)", rows)


@contextmanager
def _transaction(database: sqlite3.Connection) -> Iterator[None]:
    database.execute("BEGIN EXCLUSIVE")
    try:
        yield
        database.execute("COMMIT")
    finally:
        if database.in_transaction:
            database.execute("ROLLBACK")


def _stamp(path: Path) -> tuple[int, ...]:
    """Which file is at the path, and which state of it; empty if there is none."""
    try:
        found = path.stat()
    except OSError:
        return ()
    return found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns


def _label(stored: bytes | None) -> str:
    return (stored or b"").decode("ascii", "replace").replace("\ufffd", "?")


def _text(stored: bytes | None) -> str:
    try:
        return (stored or b"").decode()
    except UnicodeError:
        return ""
