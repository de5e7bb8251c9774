"""The file that `--code` names. Nothing else makes worldearth run a user's Python."""

import hashlib
import inspect
import linecache
import sys
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import lru_cache
from importlib.util import decode_source
from pathlib import Path
from threading import Lock
from types import ModuleType
from typing import Any, get_args, get_origin

from abm.core.authorship import is_built_in, is_users_file
from abm.core.policy import PolicyAgent
from abm.core.registry import model_class
from abm.errors import InputError, SolverError
from abm.files.paths import user_path
from abm.files.text import read_bytes
from submodels.engine.component import Component

#: Not the file's own name, which might hide a library's module.
MODULE = "worldearth_user_code"
_ONE_AT_A_TIME = Lock()
_loaded: "UserCode | None" = None


class CodeError(InputError):
    """A user's file does not run. The message has the line."""


@dataclass(frozen=True)
class UserCode:
    """What a file defined when it was read."""

    path: Path
    #: SHA-256 of its bytes.
    checksum: str
    #: Its public classes and functions, in the order of the file.
    defined: Mapping[str, Any]
    content: bytes = field(default=b"", repr=False)

    def __reduce__(self) -> Any:
        """A sweep's worker runs these very bytes: it may lack the file, or find it edited."""
        return _load, (str(self.path), self.content)

    @property
    def record(self) -> dict[str, str]:
        """What a stored run or sweep keeps of it."""
        return {"file": self.path.name, "checksum": self.checksum}

    def kinds_of(self, base: type) -> dict[str, Any]:
        classes = ((name, each) for name, each in self.defined.items() if inspect.isclass(each))
        return {name: each for name, each in classes if issubclass(each, base)}

    def choices_for(self, kind: type) -> dict[str, dict[str, Any]]:
        """For each keyword through which a model takes code: what the file has for it, by name."""
        built_in, found = _built_in_base(kind), {}
        for keyword, taken in code_keywords(kind).items():
            if keyword == "network":
                found[keyword] = self.graph_makers()
            elif keyword == "components":
                found[keyword] = self.kinds_of(Component)
            elif keyword == "policy_agent_class":
                agents = self.kinds_of(PolicyAgent).items()
                found[keyword] = {n: e for n, e in agents if e.model_name in ("", built_in.name)}
            else:
                found[keyword] = self.kinds_of(get_args(taken.annotation)[0])
        return {keyword: named for keyword, named in found.items() if named}

    def usual_parts(self) -> dict[str, list[str]]:
        """What Earth takes from a file without a model: every component, and the last class of
        each kind of agent.
        """
        choices = self.choices_for(model_class("earth")).items()
        return {
            k: list(n) if k == "components" else list(n)[-1:] for k, n in choices if k != "network"
        }

    def keywords(self, parts: Mapping[str, Sequence[str]]) -> dict[str, Any]:
        """A model's keywords, from the names for each."""
        found = {
            keyword: [self.defined[each] for each in names] for keyword, names in parts.items()
        }
        return {
            keyword: each if keyword == "components" else each[0] for keyword, each in found.items()
        }

    def graph_makers(self) -> dict[str, Any]:
        """The functions that can be called as `network=` calls one."""
        found = self.defined.items()
        return {name: each for name, each in found if _takes_size_and_seed(each)}


@lru_cache(maxsize=64)
def code_keywords(kind: Any) -> Mapping[str, inspect.Parameter]:
    """The keywords through which a model takes a class or a function that a file can define."""
    return {
        keyword: taken
        for keyword, taken in inspect.signature(_built_in_base(kind).__init__).parameters.items()
        if keyword in ("network", "components", "policy_agent_class")
        or get_origin(taken.annotation) is type
    }


def _built_in_base(kind: type) -> Any:
    return next(each for each in kind.__mro__ if is_built_in(each.__module__))


def load_code(path: str | Path, content: bytes | None = None) -> UserCode:
    """Run the file, unless it is as it was at the last call. From then on `loaded()` gives it.

    `content` is what the file held when it was read before.
    """
    path = user_path(path).absolute()
    return _load(str(path), read_bytes(path) if content is None else content)


def _load(file: str, content: bytes) -> UserCode:
    global _loaded
    path, checksum = Path(file), hashlib.sha256(content).hexdigest()
    with _ONE_AT_A_TIME:
        if _loaded is None or (_loaded.path, _loaded.checksum) != (path, checksum):
            _loaded = UserCode(path, checksum, _run(path, content), content)
        return _loaded


@contextmanager
def using_code(path: str | Path | None) -> Iterator[UserCode | None]:
    """Load a file, if one is given. An error in the block then names the file's line."""
    if path is None:
        yield None
        return
    code = load_code(path)
    try:
        yield code
    except (Exception, SystemExit) as error:
        if isinstance(error, CodeError | SolverError):
            raise
        if isinstance(error, InputError | OSError) and not _users_line(error):
            raise
        raise CodeError(blamed(error)) from error


def loaded() -> UserCode | None:
    """The last file that this process has loaded without an error."""
    return _loaded


def _run(path: Path, content: bytes) -> dict[str, Any]:
    """From the bytes that were hashed: Python's own cache misses an edit within the second."""
    module, earlier = ModuleType(MODULE), sys.modules.get(MODULE)
    module.__file__ = str(path)
    if str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # for the files beside it
    sys.modules[MODULE] = module
    try:
        code = compile(content, path, "exec", dont_inherit=True)
        lines = decode_source(content).splitlines(keepends=True)
        linecache.cache[str(path)] = (len(content), None, lines, str(path))
        exec(code, vars(module))
    except (Exception, SystemExit) as error:
        sys.modules[MODULE] = earlier or module
        raise CodeError(explained(error)) from error
    public = ((name, each) for name, each in vars(module).items() if not name.startswith("_"))
    return {name: each for name, each in public if _is_own(each, path.parent)}


def _is_own(value: Any, folder: Path) -> bool:
    """Whether it is a class or function of this file, or of one beside it."""
    if not (inspect.isclass(value) or inspect.isfunction(value)) or is_built_in(value.__module__):
        return False
    file = getattr(sys.modules.get(value.__module__), "__file__", None)
    return file is not None and Path(file).parent == folder


def _takes_size_and_seed(value: Any) -> bool:
    if not inspect.isfunction(value):
        return False
    later = list(inspect.signature(value).parameters.values())[1:]
    return all(each.name == "seed" or each.default is not each.empty for each in later)


def explained(error: BaseException) -> str:
    """An error in words, with the last line of a user's own that led to it."""
    is_ours = isinstance(error, InputError | SolverError)
    what = str(error) if is_ours else f"{type(error).__name__}: {getattr(error, 'msg', error)}"
    if not (line := _users_line(error)):
        return what
    return f"{line[0]}: {what}\n    {line[1]}".rstrip()


def blamed(error: BaseException) -> str:
    """`explained`, for a run with a user's file. A rule that returns the wrong thing fails only
    later, in a line of ours, so that one is shown in its place.
    """
    lines = [explained(error), *getattr(error, "__notes__", ())]
    if not (isinstance(error, InputError | SolverError) or _users_line(error)):
        last = traceback.extract_tb(error.__traceback__)[-1]
        lines.append(f"It arose in {last.name}(), perhaps from a value that your code gave:")
        lines.append(f"    {last.line}")
    return "\n".join(lines)


def _users_line(error: BaseException) -> tuple[str, str] | None:
    """Its place and its text."""
    places = [(e.filename, e.lineno, e.line) for e in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename:
        places.append((error.filename, error.lineno, error.text))
    for file, number, text in reversed(places):
        if is_users_file(file):
            return f"{Path(file).name}, line {number}", (text or "").strip()
    return None
