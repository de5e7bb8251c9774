"""Formulas of a whole run: those of rules, with functions that look at all its years."""

import ast
import math
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import fmean
from typing import Any

from abm.rules.formulas.formula import Formula, Reader
from abm.rules.formulas.functions import FUNCTIONS, Function

#: The first year of what does not happen. It is later than any year, so comparisons hold.
NEVER = math.inf


class History:
    """The world's columns in one run, and what has been worked out from them."""

    def __init__(self, columns: Mapping[str, Sequence[float]], years_per_row: int) -> None:
        self.columns = columns
        self.years_per_row = years_per_row
        self.known: dict[object, float] = {}

    def moments(self) -> Iterator["Moment"]:
        return ((self, row) for row in range(len(self.columns["year"])))


#: What a formula is worked out for: a run, and one of its rows.
type Moment = tuple[History, int]


def _over_years(combine: Callable[[History, list[float]], float]) -> Callable[..., float]:
    def call(moment: Moment, term: Reader) -> float:
        run, key = moment[0], (combine, term)  # a column is the same term wherever it stands
        if key not in run.known:  # or each level of nesting would multiply the work
            run.known[key] = combine(run, list(map(term, run.moments())))
        return run.known[key]

    return call


def _extreme(pick: Callable[[Any], float]) -> Callable[..., float]:
    over_years = _over_years(lambda _, values: pick(values))
    return lambda moment, *terms: (
        over_years(moment, *terms) if len(terms) == 1 else pick(term(moment) for term in terms)
    )


def _first(run: History, holds: list[float]) -> float:
    return next((year for year, yes in zip(run.columns["year"], holds, strict=True) if yes), NEVER)


def _at(moment: Moment, term: Reader, year: Reader) -> float:
    run = moment[0]
    return term((run, run.columns["year"].index(year(moment))))  # ValueError if it has no such row


def _lazy(combine: Callable[[History, list[float]], float], usage: str, meaning: str) -> Function:
    return Function(_over_years(combine), 1, 1, usage, meaning, lazy=True)


RUN_FUNCTIONS = {
    **FUNCTIONS,
    "max": Function(_extreme(max), 1, 20, "max(x)", "the largest in any year", lazy=True),
    "min": Function(_extreme(min), 1, 20, "min(x)", "the smallest in any year", lazy=True),
    "at": Function(_at, 2, 2, "at(x, 2050)", "x in that year", lazy=True),
    "mean": _lazy(lambda _, values: fmean(values), "mean(x)", "the mean of all years"),
    "sum": _lazy(lambda run, values: run.years_per_row * math.fsum(values), "sum(x)", "the total"),
    "first": _lazy(_first, "first(x > 2)", "the first year in which it holds"),
    "any": _lazy(lambda _, values: any(values), "any(x > 2)", "whether it holds in some year"),
    "all": _lazy(lambda _, values: all(values), "all(x < 2)", "whether it holds in every year"),
}


class RunFormula(Formula):
    def _named(self, node: ast.Name, read: Reader) -> Reader:
        """Columns are finite, and an earlier outcome may be `NEVER`."""
        return read

    def _arithmetic(
        self, node: ast.expr, call: Callable[..., float], left: Reader, right: Reader
    ) -> Reader:
        """Some years before or after never is never, as in `first(warming > 2) - 2025`."""
        if call not in (operator.add, operator.sub):
            return super()._arithmetic(node, call, left, right)

        def value(moment: Moment) -> float:
            first, second = left(moment), right(moment)
            result = call(first, second)
            if not math.isfinite(result) and not result == NEVER == max(first, second):
                raise OverflowError
            return result

        return value
