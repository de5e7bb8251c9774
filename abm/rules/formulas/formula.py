"""A formula: its tree is checked against an allowlist, then worked out in floats."""

import ast
import math
import operator
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property
from typing import Any

from abm.rules.formulas.errors import FormulaError, UndefinedError, why_undefined
from abm.rules.formulas.functions import FUNCTIONS, Function
from abm.rules.formulas.spelling import MAX_DEPTH, TOO_DEEP, advice_on_call, advice_on_name, parse

#: Gives a number for a subject: a mapping of values, an agent, or whatever the caller likes.
type Reader = Callable[[Any], float]

_ARITHMETIC: Mapping[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,  # unlike **, it never gives a complex number
}
_COMPARISONS: Mapping[type, Callable[[float, float], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}


class Formula:
    """Numbers, `names`, arithmetic, comparisons, and/or/not, if/else and calls of `functions`.

    Yes is 1 and no is 0. A mistake raises `FormulaError`, also in a branch that is never taken.
    """

    def __init__(
        self, text: str, names: Collection[str], functions: Mapping[str, Function] = FUNCTIONS
    ) -> None:
        self.text = text
        self.functions = functions
        #: Holds only what the allowlist has; `col_offset` and `end_col_offset` are in `text`.
        self.tree = parse(text, functions)
        used = sorted(self._check(self.tree, names, 1), key=lambda node: node.col_offset)
        #: The names that it uses, in the order of the text.
        self.names = tuple(dict.fromkeys(node.id for node in used))

    def __call__(self, values: Mapping[str, float]) -> float:
        """The result, which is finite; or `UndefinedError`."""
        return self._of_values(values)

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula, (self.text, self.names, self.functions)

    def bind(self, readers: Mapping[str, Reader], *, trusted: bool = False) -> Reader:
        """The formula as a function of a subject. A name is read only if its branch is taken.

        It is quicker if the readers can be `trusted` to give finite floats.
        """
        return self._reader(self.tree, readers, trusted)

    def error(self, node: ast.expr, problem: str, kind: type = FormulaError) -> FormulaError:
        """An error that points at a part of the tree."""
        return kind(problem, self.text, node.col_offset, node.end_col_offset)

    @cached_property
    def _of_values(self) -> Reader:
        return self.bind({name: operator.itemgetter(name) for name in self.names})

    def _check(self, node: ast.expr, names: Collection[str], depth: int) -> Iterator[ast.Name]:
        if depth > MAX_DEPTH:
            raise self.error(node, TOO_DEEP)
        parts: list[ast.expr] = []
        match node:
            case ast.Constant(value=int() | float() as number):
                if abs(number) > 1e300:
                    raise self.error(node, "This number is too large.")
            case ast.Name(id=name) if name in names:
                yield node
            case ast.Name(id=name) if name in self.functions:
                raise self.error(node, f"Write {self.functions[name].usage}.")
            case ast.Name(id=name):
                raise self.error(node, advice_on_name(name, names))
            case ast.BinOp(left, sign, right) if type(sign) in _ARITHMETIC:
                parts = [left, right]
            case ast.UnaryOp(ast.USub() | ast.UAdd() | ast.Not(), operand):
                parts = [operand]
            case ast.Compare(left, signs, rest) if all(type(s) in _COMPARISONS for s in signs):
                parts = [left, *rest]
            case ast.BoolOp(_, operands):
                parts = operands
            case ast.IfExp(test, body, otherwise):
                parts = [body, test, otherwise]
            case ast.Call(ast.Name(id=name) as called, arguments, []):
                if name not in self.functions:
                    raise self.error(called, advice_on_call(name, names, self.functions))
                function = self.functions[name]
                if not function.fewest <= len(arguments) <= function.most:
                    count = "few" if len(arguments) < function.fewest else "many"
                    raise self.error(node, f"Too {count} values: write {function.usage}.")
                parts = arguments
            case ast.Tuple():
                raise self.error(node, "One number is needed here. Commas belong in a function.")
            case _:
                raise self.error(node, "A formula cannot have this.")
        for part in parts:
            yield from self._check(part, names, depth + 1)

    def _reader(self, node: Any, readers: Mapping[str, Reader], trusted: bool) -> Reader:
        def of(*parts: ast.expr) -> list[Reader]:
            return [self._reader(part, readers, trusted) for part in parts]

        match node:
            case ast.Constant():
                number = float(node.value)  # type: ignore[arg-type]
                return lambda _: number
            case ast.Name(id=name):
                return readers[name] if trusted else self._named(node, readers[name])
            case ast.BinOp(left, sign, right):
                return self._arithmetic(node, _ARITHMETIC[type(sign)], *of(left, right))
            case ast.UnaryOp(sign, operand):
                (inner,) = of(operand)
                if isinstance(sign, ast.Not):
                    return lambda subject: 0.0 if inner(subject) else 1.0
                return inner if isinstance(sign, ast.UAdd) else lambda subject: -inner(subject)
            case ast.Compare(left, signs, rest):
                return _chain([_COMPARISONS[type(sign)] for sign in signs], *of(left, *rest))
            case ast.BoolOp(word, operands):
                parts, holds = of(*operands), all if isinstance(word, ast.And) else any
                return lambda subject: float(holds(part(subject) for part in parts))
            case ast.IfExp(test, body, otherwise):
                condition, yes, no = of(test, body, otherwise)
                return lambda subject: yes(subject) if condition(subject) else no(subject)
        function, arguments = self.functions[node.func.id], of(*node.args)
        if function.lazy:
            return lambda subject: float(function.call(subject, *arguments))
        return self._applied(node, function.call, arguments)

    def _named(self, node: ast.Name, read: Reader) -> Reader:
        def value(subject: Any) -> float:
            number = float(read(subject))
            if math.isfinite(number):
                return number
            raise self.error(node, f"{node.id} has no value.", UndefinedError)

        return value

    def _arithmetic(
        self, node: ast.expr, call: Callable[..., float], left: Reader, right: Reader
    ) -> Reader:
        """As `_applied`, without the lists: most of a formula's time goes here."""

        def value(subject: Any) -> float:
            first, second = left(subject), right(subject)
            try:
                if math.isfinite(result := call(first, second)):
                    return result
                raise OverflowError
            except (ArithmeticError, ValueError) as cause:
                raise self._undefined(node, cause, [first, second]) from None

        return value

    def _applied(self, node: ast.expr, call: Callable[..., float], parts: list[Reader]) -> Reader:
        def value(subject: Any) -> float:
            numbers = [part(subject) for part in parts]
            try:
                if math.isfinite(result := float(call(*numbers))):
                    return result
                raise OverflowError
            except (ArithmeticError, ValueError) as cause:
                raise self._undefined(node, cause, numbers) from None

        return value

    def _undefined(self, node: ast.expr, cause: Exception, numbers: list[float]) -> FormulaError:
        return self.error(node, why_undefined(cause, numbers), UndefinedError)


def _chain(
    comparisons: list[Callable[[float, float], bool]], first: Reader, *rest: Reader
) -> Reader:
    """`a < b < c` holds if both `a < b` and `b < c` do."""
    links = list(zip(comparisons, rest, strict=True))

    def value(subject: Any) -> float:
        left = first(subject)
        for holds, read in links:
            if not holds(left, right := read(subject)):
                return 0.0
            left = right
        return 1.0

    return value
