"""One visitor's model, and all that they can do to it. It knows nothing of Solara."""

import sys
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from threading import Lock
from typing import Any

import abm
from abm.core.model import ScenarioModel
from abm.core.seeds import checked_seed
from abm.core.user_code import MODULE, explained
from abm.errors import InputError

_MOST_NOTES = 4
#: Python catches warnings for the whole process, so visitors take turns.
_CATCHING = Lock()


class Messages:
    """What the last action had to say."""

    def __init__(self) -> None:
        self.error = ""
        self.notes: list[str] = []

    @contextmanager
    def caught(self) -> Iterator[None]:
        """An error in this block ends it and is kept in `error`; warnings go to `notes`."""
        self.error = ""
        has_turn = _CATCHING.acquire(timeout=2)  # another visitor's rule may never end
        try:
            with (
                warnings.catch_warnings(record=True, action="always")
                if has_turn
                else _deaf() as told
            ):
                try:
                    yield
                except (Exception, SystemExit) as error:
                    self.error = explained(error)
        finally:
            if has_turn:
                _CATCHING.release()
        new = (str(each.message) for each in told if issubclass(each.category, UserWarning))
        self.notes = list(dict.fromkeys([*self.notes, *new]))[-_MOST_NOTES:]


@contextmanager
def _deaf() -> Iterator[list[Any]]:
    yield []


class LiveRun(Messages):
    """`model` is `None` only if none could be built so far."""

    def __init__(self, model_class: type[ScenarioModel[Any]], keywords: Mapping[str, Any]) -> None:
        super().__init__()
        self.model_class = model_class
        self.given = {"rng": 1, **keywords}
        #: What Reset builds the model from: those, and what the visitor has set.
        self.keywords = self.given
        self.model: Any = None
        #: The keywords of this model, and the lines of Python for all that was done to it since.
        self.history: tuple[Mapping[str, Any], list[str]] = ({}, [])
        #: Whether an error in a step has ended the run.
        self.is_broken = False
        #: Why the last value for a parameter was refused. Unlike `error`, it outlasts a step.
        self.refusal = ""
        self.reset()

    @property
    def can_step(self) -> bool:
        return self.model is not None and self.model.running and not self.is_broken

    @property
    def is_untouched(self) -> bool:
        return self.model is None or not (self.model.time or self.history[1])

    def reset(self, **changed: Any) -> None:
        """Start again. If that fails, the old run and its keywords stay."""
        keywords, self.notes, self.refusal = self.keywords | changed, [], ""
        with self.caught():
            self.model = self.model_class(**keywords)
            self.keywords = keywords | {"rng": self.model.seed}
            self.history, self.is_broken = (self.keywords, []), False

    def take_over(self, earlier: "LiveRun") -> None:
        """Keep the visitor's preset, seed and values when their code has changed."""
        if earlier.model_class.name != self.model_class.name:
            return
        own = {n: v for n, v in earlier.keywords.items() if v is not earlier.given.get(n)}
        if self.model is None:
            self.keywords = self.keywords | own  # for the version that mends the error
            return
        known = {"preset", "rng", *self.model.parameters.declarations()}
        if own := {name: each for name, each in own.items() if name in known}:
            self.reset(**own)

    def step(self) -> None:
        if self.can_step:
            with self.caught():
                self.model.step()
            self.is_broken = bool(self.error)

    def set_seed(self, text: str) -> None:
        with self.caught():
            seed = checked_seed(int(text) if text.strip().isdecimal() else text)
        if not self.error:
            self.reset(rng=seed)

    def set_preset(self, preset: str) -> None:
        """Values that were set stay on top of it."""
        self.reset(preset=preset)

    def set_parameter(self, name: str, given: Any) -> None:
        """Before the first step it shapes the start. Later it acts from now on if it can, and
        otherwise at the next Reset.
        """
        model, ending = self.model, self.error if self.is_broken else ""
        with self.caught():
            if model.parameters.declarations()[name].kind == "file":
                raise InputError(f"{name} names a file, so give it to Lab(...) in Python.")
            waiting = {n: v for n, v in self.keywords.items() if n in dict(model.parameters)}
            first = model.first_parameters
            value = getattr(first.check(dict(first) | waiting | {name: given}), name)
            if not self.is_untouched:
                if self.can_step and not model.why_fixed(name):
                    model.change(**{name: value})
                    self.note(f"model.change({name}={value!r})")
                self.keywords = self.keywords | {name: value}
        if not self.error and self.is_untouched:
            self.reset(**{name: value})
        self.refusal, self.error = self.error, ending if self.is_broken else ""

    def waiting(self) -> dict[str, Any]:
        """The values that the next Reset will bring."""
        p = self.model.parameters
        given = {name: each for name, each in self.keywords.items() if name in p.declarations()}
        built = self.history[0]
        return {n: v for n, v in given.items() if v is not built.get(n) and not p.has_value(n, v)}

    def note(self, line: str) -> None:
        """Keep a line of Python that does what the visitor has just done."""
        lines, moment = self.history[1], f"model.run_until({self.model.time:g})"
        lines += [moment, line] if self.model.time and moment not in lines else [line]

    def python(self) -> str:
        """A program that repeats this run to its end."""
        keywords, lines = self.history
        given = ", ".join(f"{name}={_source(each)}" for name, each in keywords.items())
        imports = sorted(set(_imports([self.model_class, *keywords.values()])))
        start = f"model = {self.model_class.__name__}({given})"
        return "\n".join([*imports, "", start, *lines, "model.run_model()"]).lstrip()


def _imports(value: Any) -> Iterator[str]:
    """What was defined in a notebook or inside a function has nowhere to be imported from."""
    if isinstance(value, list):
        for each in value:
            yield from _imports(each)
    elif (name := getattr(value, "__qualname__", "")).isidentifier():
        module = value.__module__
        if name in abm.__all__ and getattr(abm, name) is value:
            module = "abm"
        elif module == MODULE:
            module = Path(str(sys.modules[MODULE].__file__)).stem
        if module != "__main__" and all(map(str.isidentifier, module.split("."))):
            yield f"from {module} import {name}"


def _source(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_source, value))}]"
    text = getattr(value, "__name__", None) or repr(value)
    return "..." if text.startswith("<") else text
