"""From a composition and its memory to what the compiled solver runs."""

import ctypes
from collections.abc import Callable, Sequence
from itertools import groupby
from typing import Any

import numpy as np

from abm.engine.composition import Composition
from abm.engine.memory import Memory
from abm.engine.own_kernels import PythonKernel, compiled_kernel
from abm.engine.processes import ProcessComponent
from abm.engine.steps import Key, Step
from abm.errors import SolverError
from submodels.compilation import Array
from submodels.engine.component import CHANGE, Stock
from submodels.engine.kernel import FIRST_EQUATION, UNFINISHED
from submodels.engine.solver import Program, evaluate


class Programs:
    """`run` has every equation, `forecast` those that planners foresee, and `flows` all that
    reports need. They share one memory and hold addresses, so they are never copied.
    """

    def __init__(
        self, composition: Composition, memory: Memory, driven: Sequence[Key], paths: Array
    ) -> None:
        self._steps = steps = composition.steps
        self._memory = memory
        self._plan = np.array([0, *memory.shape(), *[0] * len(steps)], dtype=np.int64)
        self._python: PythonKernel | None = None
        self._nudged: dict[Key, Program] = {}
        self._addresses = self._link(composition)
        stocks = composition.declared(Stock)
        places = memory.positions((each.entity, each.name) for each in stocks)
        rates = memory.positions((each.entity, each.name + CHANGE) for each in stocks)
        counts = [memory.counts[each.entity] for each in stocks]
        self.run = Program(
            memory.values,
            self._plan,
            self._calls(lambda _: True),
            np.array([places, rates], dtype=np.uint32),
            np.repeat(np.array([_ranges(each) for each in stocks]), counts, axis=0).T.copy(),
            memory.positions((q.entity, q.name) for q in composition.summed()).astype(np.uint32),
            memory.positions(driven).astype(np.uint32),
            paths,
        )
        self.forecast = self._only(lambda step: step.component.foreseen)
        self.flows = self._only(lambda step: not isinstance(step.component, ProcessComponent))

    def nudged(self, key: Key) -> Program:
        """`forecast`, with a quantity of the world a little larger than its equation makes it."""
        if key not in self._nudged:
            last = max((n for n, step in enumerate(self._steps) if key in step.writes), default=-1)
            foreseen = [step for step in self._steps if step.component.foreseen]
            before, after = (
                self._calls({*steps}.intersection(foreseen).__contains__)
                for steps in (self._steps[: last + 1], self._steps[last + 1 :])
            )
            nudge = [0, self._memory.position(*key, 0), 0]
            self._nudged[key] = self.run._replace(calls=np.vstack([before, nudge, after]))
        return self._nudged[key]

    def raise_waiting_error(self) -> None:
        """Raise what a Python equation raised while the solver ran."""
        if self._plan[UNFINISHED]:
            self._plan[UNFINISHED] = 0
            error = self._python and self._python.take_error()
            if not error and hasattr(self, "_compiled"):
                raise SolverError("a compiled equation raised the exception shown above.")
            # Only Ctrl-C, arriving just as the solver calls, stops the kernel and leaves no trace.
            raise error or KeyboardInterrupt

    def first_not_finite(self, time: float, state: Array) -> tuple[Step, Key] | None:
        """The first equation to give a value that is not finite, and that value's name."""
        for count, step in enumerate(self._steps, start=1):
            so_far = self._only(self._steps[:count].__contains__)
            evaluate(time, state, np.empty_like(state), so_far)
            self.raise_waiting_error()
            for key in sorted(step.writes, key=lambda key: (key[1].startswith("outside"), key)):
                if not np.isfinite(self._memory.values[self._memory.span(key)]).all():
                    return step, key
        return None

    def _link(self, composition: Composition) -> dict[Step, int]:
        """Enter each equation's number in the plan, and return the address of its kernel."""
        catalogue, steps = composition.catalogue, self._steps
        can_compile = catalogue.kernel is not None
        own = [step for step in steps if step.component in composition.own or not can_compile]
        compiled = [step for step in own if step.component.compiled and can_compile]
        plain = [step for step in own if step not in compiled]
        found: dict[Step, tuple[Any, int]] = {
            step: (catalogue.kernel.address, catalogue.equations.index(step.function))
            for step in steps
            if step not in own
        }
        if compiled:
            self._compiled = compiled_kernel(compiled, composition.layout)
            found |= {step: (self._compiled.address, n) for n, step in enumerate(compiled)}
        if plain:
            self._python = PythonKernel(plain, composition, self._memory, self._plan)
            address = ctypes.cast(self._python.pointer, ctypes.c_void_p).value
            found |= {step: (address, number) for number, step in enumerate(plain)}
        self._plan[FIRST_EQUATION:] = [found[step][1] for step in steps]
        return {step: found[step][0] for step in steps}

    def _only(self, wanted: Callable[[Step], bool]) -> Program:
        return self.run._replace(calls=self._calls(wanted))

    def _calls(self, wanted: Callable[[Step], bool]) -> Any:
        calls, first = [], FIRST_EQUATION
        for address, run in groupby(self._steps, lambda s: wanted(s) and self._addresses[s]):
            last = first + len(list(run))
            if address:
                calls.append((address, first, last))
            first = last
        return np.array(calls, dtype=np.int64).reshape(-1, 3)


def _ranges(stock: Stock) -> list[float]:
    kept = [float(stock.low), float(stock.high)]
    return [*(kept if stock.clipped else (-np.inf, np.inf)), *kept]
