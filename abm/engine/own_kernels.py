"""Kernels for a user's equations, which the compiled solver calls between the built-in ones."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

import numpy as np
from numba.core.errors import NumbaError

from abm.engine.composition import Composition
from abm.engine.memory import Memory
from abm.engine.processes import ProcessComponent
from abm.engine.steps import Step
from abm.errors import InputError
from submodels.compilation import IntegerArray
from submodels.engine.component import ENTITIES, Entity
from submodels.engine.kernel import PLURALS, UNFINISHED, compile_kernel, smallest_entity
from submodels.engine.layout import OWNER, Layout
from submodels.engine.pointers import KernelPointer
from submodels.engine.uses import arguments_of, global_names

_ADVICE = {
    "memoryview: invalid type": "A value is no real number, as a root of a negative one is not.",
    "read-only": "As an array, that can only be read. Name `region`, `system` or `cell` instead.",
}


class PythonKernel:
    """Runs equations as plain Python. An exception cannot pass the solver, so it waits here."""

    def __init__(
        self, steps: Sequence[Step], composition: Composition, memory: Memory, plan: IntegerArray
    ) -> None:
        self.error: BaseException | None = None
        self._steps = steps
        self._plan = plan.data
        self._memory = memory
        self._records = {entity: _records(memory, entity) for entity in ENTITIES}
        self._runs = [
            step.component.bind(composition.fields, memory.records)
            if isinstance(step.component, ProcessComponent)
            else self._bind(step)
            for step in steps
        ]
        self.pointer = KernelPointer(self._run)

    def take_error(self) -> BaseException | None:
        error, self.error = self.error, None
        return error

    def _run(self, first: int, last: int, *_: Any) -> None:
        plan = self._plan
        try:
            for place in range(first, last):
                self._runs[plan[place]]()
            plan[UNFINISHED] = 0
        except BaseException as error:
            year = self._records["world"][0].year
            error.add_note(
                f"This was in {self._steps[plan[place]].title}, for the year {year:.6g}."
            )
            for sign, advice in _ADVICE.items():
                if sign in str(error):
                    error.add_note(advice)
            self.error = error

    def _bind(self, step: Step) -> Callable[[], None]:
        arguments = arguments_of(step.function)
        shared: dict[str, Any] = {"self": step.component, "p": self._records["world"][0]}
        shared |= {name: _Columns(self._memory, PLURALS[name], step) for name in PLURALS}
        smallest, calls = smallest_entity(arguments), []
        for index in range(self._memory.counts[smallest]):
            entity, handed = smallest, dict(shared)
            while entity != "world":
                handed[entity] = self._records[entity][index]
                entity, index = OWNER[entity], self._memory.owners[entity][index]
            handed["world"] = handed["p"]
            calls.append(partial(step.function, *(handed[name] for name in arguments)))

        def run() -> None:
            for call in calls:
                if call() is not None:
                    raise InputError(
                        f"{step.title} returns a value, which nothing uses. Set a quantity, or "
                        "add to a rate, as in world.NAME_change += ..."
                    )

        return run


def _records(memory: Memory, entity: Entity) -> list[Any]:
    """Objects whose attributes are one entity's numbers, several times quicker than NumPy's."""
    kind = _record_class(entity, tuple(memory.layout.offsets[entity]))
    start, width, numbers = memory.starts[entity], memory.widths[entity], memory.values.data
    return [kind(numbers[start + width * each :]) for each in range(memory.counts[entity])]


@lru_cache(maxsize=64)
def _record_class(entity: Entity, names: tuple[str, ...]) -> type:
    def attribute(offset: int) -> property:
        def write(record: Any, value: float) -> None:
            record._numbers[offset] = value

        return property(lambda record: record._numbers[offset], write)

    def start(record: Any, numbers: memoryview) -> None:
        record._numbers = numbers

    attributes = {name: attribute(offset) for offset, name in enumerate(names)}
    return type(entity, (), {"__slots__": ("_numbers",), "__init__": start, **attributes})


class _Columns:
    """An array per name, which can be written only if the equation provides it."""

    def __init__(self, memory: Memory, entity: Entity, step: Step) -> None:
        for key in step.reads | step.writes:
            if key[0] == entity:
                column = vars(self)[key[1]] = memory.values[memory.span(key)]
                column.flags.writeable = key in step.writes

    def __setattr__(self, name: str, value: Any) -> None:
        np.copyto(vars(self)[name], value)


def compiled_kernel(steps: Sequence[Step], layout: Layout) -> Any:
    """The kernel of a user's components that ask to be compiled."""
    names = tuple(tuple(layout.offsets[entity]) for entity in ENTITIES)
    try:
        equations = tuple(step.function for step in steps)
        return _compiled(equations, names, tuple(map(_surroundings, equations)))
    except NumbaError as error:
        titles = " or ".join(dict.fromkeys(step.component.title for step in steps))
        raise InputError(
            f"Numba cannot compile {titles}; without compiled = True it runs as plain Python. "
            "The cause is shown above."
        ) from error


def _surroundings(function: Any) -> tuple[Any, ...]:
    """The outer variables that it reads. Numba freezes them, so other values need a new compile."""
    outer = [function.__globals__.get(name) for name in sorted(global_names(function.__code__))]
    outer += [cell.cell_contents for cell in function.__closure__ or ()]
    return tuple(each.tobytes() if isinstance(each, np.ndarray) else repr(each) for each in outer)


@lru_cache(maxsize=32)
def _compiled(equations: tuple[Any, ...], names: tuple[tuple[str, ...], ...], _: Any) -> Any:
    offsets = {
        entity: {name: offset for offset, name in enumerate(each)}
        for entity, each in zip(ENTITIES, names, strict=True)
    }
    return compile_kernel(equations, Layout(offsets))
