"""The Earth of the file that `serve --code` names. No link or upload can name another file."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import Any

from abm.core.model import ScenarioModel
from abm.core.registry import model_class
from abm.core.user_code import CodeError, UserCode, blamed, load_code, loaded
from abm.errors import InputError, SolverError
from batch.runs.maker import Maker, Outline
from batch.workers.job import Abandoned

_last_good: dict[Path, "OwnEarth | None"] = {}


@dataclass(frozen=True)
class OwnEarth:
    """One version of the file, as bytes: a result that comes back late must not load it again."""

    path: Path
    content: bytes = field(repr=False)

    @property
    def maker(self) -> Maker:
        return _maker(self)

    @property
    def code(self) -> UserCode:
        assert self.maker.code
        return self.maker.code

    @property
    def names(self) -> dict[str, str]:
        """The parts that Earth takes from a file without a model, by keyword."""
        if self.code.kinds_of(ScenarioModel):
            return {}
        return {part: ",".join(names) for part, names in self.code.usual_parts().items()}

    @property
    def used(self) -> list[str]:
        return ",".join([self.maker.own_model, *self.names.values()]).replace(",", " ").split()

    def outline(self, preset: str | None = None) -> Outline:
        with blaming(self):
            return self.maker.outline(self.names, preset and self._passed(preset))

    def resolve(self, preset: str, values: Mapping[str, Any]) -> Any:
        if not self.maker.has_own_init:
            return self.maker.resolve(preset, self.names | dict(values))
        outline = self.outline(preset)
        return outline.parameter_class.check({**outline.values, **values})

    def build(self, preset: str, **keywords: Any) -> Any:
        given = {"preset": preset} if self._passed(preset) else {}
        return self.maker.build(self.names, **given, **keywords)

    def _passed(self, preset: str) -> str | None:
        """A subclass may pass on its preset by itself, and Python refuses a keyword twice."""
        return None if preset == self.outline().preset else preset


@lru_cache(maxsize=16)
def _maker(own: OwnEarth) -> Maker:
    code = load_code(own.path, own.content)
    return Maker(next(reversed(code.kinds_of(model_class("earth"))), "earth"), code)


def saved_earth() -> tuple[OwnEarth | None, str]:
    """That of the file as it is saved now, if it has one; or the last good one, and the error."""
    if (last := loaded()) is None:
        return None, ""
    try:
        if last.path not in _last_good:
            with suppress(InputError):
                _last_good[last.path] = _checked(last)
        _last_good[last.path] = _checked(load_code(last.path))
    except InputError as error:
        return _last_good.get(last.path), str(error)
    return _last_good[last.path], ""


def _checked(code: UserCode) -> OwnEarth | None:
    own = OwnEarth(code.path, code.content)
    return own if own.used and own.outline() else None


@contextmanager
def blaming(own: OwnEarth | None) -> Iterator[None]:
    """With a user's Earth, an error in the block names the file's line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        if own is None or isinstance(error, Abandoned | CodeError):
            raise
        kind = SolverError if isinstance(error, SolverError) else CodeError
        raise kind(blamed(error)) from None
