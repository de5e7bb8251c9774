"""Outcomes: formulas that make one number, or a yes or no, of a whole run."""

import ast
import keyword
import math
import re
from collections.abc import Collection, Mapping
from functools import partial
from typing import Any

from abm.core.declarations import Variable
from abm.errors import InputError, shown
from abm.rules.formulas.errors import FormulaError, UndefinedError
from batch.sweeps.run_formulas import NEVER, RUN_FUNCTIONS, History, Moment, RunFormula

MAX_OUTCOMES = 50

_COLUMNS = (
    *("run", "runs", "point", "scenario", "preset", "seed", "year", "name"),
    *("status", "message", "outcome"),
)
_EXAMPLES = (
    "Outcomes read the columns of world.csv, as in max(warming), at(warming, 2050), sum(output), "
    "first(warming >= 2) or max(warming) < 2."
)
_OVER_YEARS = ("max", "min", "mean", "sum", "first", "any", "all")


class Outcome:
    """One entry of `[outcomes]`. Outside a function over years, a column is its last value."""

    def __init__(
        self,
        name: str,
        text: str,
        columns: Mapping[str, Variable],
        earlier: Mapping[str, "Outcome"],
    ) -> None:
        self.name, self.text = name, text
        self._columns, self._earlier = columns, earlier
        self._formula = formula = RunFormula(text, ["year", *columns, *earlier], RUN_FUNCTIONS)
        #: The world's columns that it reads.
        self.variables = [each for each in formula.names if each in columns.keys() - earlier]
        self.unit = self._unit(formula.tree)
        self.is_yes_or_no = self.unit == _YES_OR_NO
        self._read = formula.bind(
            {each: partial(_earlier if each in earlier else _cell, each) for each in formula.names}
        )

    def of(self, run: History) -> float:
        """A number, 1 or 0 for yes or no, `NEVER`, or NaN if the formula has no result."""
        try:
            value = self._read((run, len(run.columns["year"]) - 1))
        except (UndefinedError, ValueError, OverflowError):
            value = math.nan
        run.known[self.name] = value = math.nan if value == -NEVER else value
        return value

    def check_years(self, recorded: Collection[int], is_all: bool) -> None:
        """Refuse to look at years that the sweep does not keep."""
        for node in ast.walk(self._formula.tree):
            match node:
                case ast.Call(ast.Name(id="at"), [ast.Constant(), _]):
                    problem = "The year comes last: write at(warming, 2050)."
                    raise _in_outcome(self.name, self._formula.error(node, problem))
                case ast.Call(ast.Name(id="at"), [_, ast.Constant(value=year) as place]):
                    if year not in recorded:
                        problem = "The runs do not keep this year."
                        raise _in_outcome(self.name, self._formula.error(place, problem))
                case ast.Call(ast.Name(id=name), [_]) if name in _OVER_YEARS and not is_all:
                    problem = "This looks at every year, but only some are kept: remove years."
                    raise _in_outcome(self.name, self._formula.error(node, problem))

    def _unit(self, node: ast.expr) -> str:
        """Empty where arithmetic hides it."""
        match node:
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()):
                return _YES_OR_NO
            case ast.Call(ast.Name(id="any" | "all")):
                return _YES_OR_NO
            case ast.Call(ast.Name(id="first")) | ast.Name(id="year"):
                return "year"
            case ast.Name(id=name):
                return self._earlier.get(name, self._columns.get(name)).unit  # type: ignore[union-attr]
            case ast.Call(ast.Name(id="max" | "min"), [term]) | ast.Call(
                ast.Name(id="at"), [term, _]
            ):
                return self._unit(term)
            case ast.Call(ast.Name(id="mean"), [term]):
                return self._unit(term).replace(_YES_OR_NO, "share of years")
            case ast.Call(ast.Name(id="sum"), [term]):
                unit = self._unit(term)
                total = unit.removesuffix("/yr") if unit.endswith("/yr") else ""
                return "yr" if unit == _YES_OR_NO else total
        return ""


_YES_OR_NO = "yes or no"


def _cell(name: str, moment: Moment) -> float:
    return moment[0].columns[name][moment[1]]


def _earlier(name: str, moment: Moment) -> float:
    if math.isnan(value := moment[0].known[name]):
        raise ValueError(name)
    return value


def read_outcomes(
    given: Mapping[str, Any], columns: Mapping[str, Variable], kept: Collection[str]
) -> list[Outcome]:
    """Check `[outcomes]`. Each may use the world's `columns`, and the outcomes above it.

    Only names in the sweep's own tables, `kept`, are taken: a model may gain others in any release.
    """
    if len(given) > MAX_OUTCOMES:
        raise InputError(f"[outcomes] has more than the limit of {MAX_OUTCOMES} entries.")
    found: dict[str, Outcome] = {}
    for name, text in given.items():
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,59}", name) or keyword.iskeyword(name):
            raise InputError(
                f"The outcome {shown(name)} needs a name such as peak_warming: up to 60 letters, "
                "digits and _, starting with a letter."
            )
        if not isinstance(text, str):
            raise InputError(
                f'outcomes.{name} is {shown(text)}, but must be a formula such as "max(warming)".'
            )
        try:
            found[name] = Outcome(name, text, columns, dict(found))
        except FormulaError as error:
            raise InputError(f"{_in_outcome(name, error)}\n{_EXAMPLES}") from None
    read = (name for each in found.values() for name in each.variables)
    if taken := found.keys() & {*_COLUMNS, *RUN_FUNCTIONS, *kept, *read}:
        raise InputError(
            f"The outcome {min(taken)} has the name of a column, parameter or function. Rename it."
        )
    return list(found.values())


def _in_outcome(name: str, error: FormulaError) -> InputError:
    return InputError(f"outcomes.{name}: {error}")
