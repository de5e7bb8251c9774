"""What can be wrong with a formula, and where."""

from collections.abc import Sequence

from abm.errors import InputError

_AROUND = 30  # characters that a message quotes on each side of a mistake


class FormulaError(InputError):
    """A mistake in `text[start:end]`. `problem` says what it is, without the place."""

    def __init__(self, problem: str, text: str, start: int, end: int) -> None:
        super().__init__(problem, text, start, end)
        self.problem, self.text = problem, text
        self.start = min(start, max(len(text) - 1, 0))
        self.end = min(max(end, self.start + 1), len(text))

    def __str__(self) -> str:
        if not self.text.strip():
            return self.problem
        start, end = self.start, min(self.end, self.start + 2 * _AROUND)
        before = "..." * (start > _AROUND) + self.text[max(start - _AROUND, 0) : start]
        after = self.text[end : end + _AROUND] + "..." * (len(self.text) > end + _AROUND)
        quoted = f"{before}>>{self.text[start:end]}<<{after}"
        printable = "".join(sign if sign.isprintable() else " " for sign in quoted)
        return f"{self.problem} At character {start + 1}: {printable}"


class UndefinedError(FormulaError):
    """A well-formed formula has no result for these values, as in a division by zero."""


def why_undefined(cause: Exception, numbers: Sequence[float] = ()) -> str:
    """Python's error in a step of arithmetic on these numbers, in plain words."""
    if isinstance(cause, ZeroDivisionError):
        return "This divides by zero."
    if isinstance(cause, OverflowError):
        return "This is too large to work out."
    given = f" for {', '.join(f'{each:g}' for each in numbers)}" if numbers else ""
    return f"This has no result{given}."
