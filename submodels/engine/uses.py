"""What an equation reads and writes, taken from its code so that nobody has to say it twice.

The compiled code is read, not the source, which a prompt or `python -c` does not keep.
"""

import dis
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from types import CodeType
from typing import Any, Literal

type Action = Literal["reads", "sets", "adds", "scales", "passes"]


@dataclass(frozen=True)
class Use:
    """`system.output = ...` is Use("system", "output", "sets"); `f(system)` passes it whole."""

    argument: str
    name: str
    action: Action


def arguments_of(function: Callable[..., Any]) -> tuple[str, ...]:
    code = function.__code__
    return code.co_varnames[: code.co_argcount]


@lru_cache(maxsize=1000)
def uses_of(function: Callable[..., Any]) -> tuple[Use, ...]:
    return tuple(dict.fromkeys(_uses(function.__code__, set(arguments_of(function)))))


@lru_cache(maxsize=1000)
def global_names(code: CodeType, action: Action = "reads") -> frozenset[str]:
    """The global names that a function's code reads or sets, with nested functions."""
    operation = "LOAD_GLOBAL" if action == "reads" else "STORE_GLOBAL"
    names, waiting = set(), [code]
    while waiting:
        code = waiting.pop()
        names |= {each.argval for each in dis.get_instructions(code) if each.opname == operation}
        waiting += [each for each in code.co_consts if isinstance(each, CodeType)]
    return frozenset(names)


def _uses(code: CodeType, arguments: set[str]) -> Iterator[Use]:
    steps = [each for each in dis.get_instructions(code) if each.opname != "EXTENDED_ARG"]
    scaled = {
        store.argval
        for operation, swap, store in zip(steps, steps[1:], steps[2:], strict=False)
        if (operation.opname, swap.opname, store.opname) == ("BINARY_OP", "SWAP", "STORE_ATTR")
        and operation.argrepr not in ("+=", "-=")
    }
    for step, following, next_but_one in zip(steps, steps[1:], [*steps[2:], None], strict=False):
        if "LOAD_FAST" not in step.opname and step.opname != "LOAD_DEREF":
            continue
        # From Python 3.13 on, one instruction may load two names, or store one and load another.
        *earlier, argument = step.argval if isinstance(step.argval, tuple) else [step.argval]
        if step.opname.startswith("LOAD"):
            yield from (Use(name, "", "passes") for name in earlier if name in arguments)
        if argument not in arguments:
            continue
        if following.opname in ("LOAD_ATTR", "STORE_ATTR"):
            action: Action = "reads" if following.opname == "LOAD_ATTR" else "sets"
            yield Use(argument, following.argval, action)
        elif following.opname == "COPY" and next_but_one and next_but_one.opname == "LOAD_ATTR":
            yield Use(
                argument, next_but_one.argval, "scales" if next_but_one.argval in scaled else "adds"
            )
        elif step.opname == "LOAD_DEREF" or argument not in code.co_cellvars:
            yield Use(argument, "", "passes")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _uses(inner, arguments & set(inner.co_freevars))
