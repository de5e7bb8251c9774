"""From what people type to what Python's parser reads, or to advice on how to write it."""

import ast
import re
from collections.abc import Collection, Iterator, Mapping
from difflib import get_close_matches

from abm.errors import unknown_name
from abm.rules.formulas.errors import FormulaError
from abm.rules.formulas.functions import FUNCTIONS, Function

MAX_LENGTH = 500
MAX_DEPTH = 30
TOO_DEEP = f"This is nested too deeply; at most {MAX_DEPTH} levels."

_SAME_AS = {"^": "**", "²": "**2 ", "³": "**3 ", "≤": "<=", "≥": ">=", "≠": "!=", "÷": "/"}
_SAME_AS |= dict.fromkeys("×·⋅∗", "*") | dict.fromkeys("−–—", "-")
_TOKEN = re.compile(
    r"(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)"
    r"|(?P<word>[A-Za-z_][A-Za-z_0-9]*)"
    r"|(?P<slip>\.\.\.|//|=>|=<|<>|<<|>>|[²³]{2,}|[<>=!]\s+=(?!=)|=\s+[<>]|\*\s+\*(?!\*))"
    r"|(?P<sign>\*\*|[<>=!]=|[-+*/<>(),])"
    r"|(?P<other>\S)"
)
_DIGITS_AND_COMMA = re.compile("[0-9]+,[0-9]+")
_JOINING = ("if", "else", "and", "or", "not")
_COMPARING = ("<", "<=", ">", ">=", "==", "!=")
_IF = "Write a choice as: 1 if warming > 2 else 0."
_ADVICE = {
    "=": "To compare, write ==. A formula needs no name and = in front.",
    "%": "Write a percentage as a share: 0.5 for 50 %.",
    "//": "Write / to divide.",
    "=>": "Write >=.",
    "=<": "Write <=.",
    "<>": "Write != for 'is not'.",
    "!": "Write not, or != for 'is not'.",
    "&": "Write and.",
    "|": "Write or; for a size without its sign, abs(x).",
    ";": "Separate values by commas, and write only one formula.",
    ".": "A point belongs only inside a number, as in 0.5.",
    **dict.fromkeys(("...", "…"), "Put your formula in the place of the dots."),
    "√": "Write sqrt(x).",
    **dict.fromkeys(("?", ":", "then", "elif"), _IF),
    **dict.fromkeys("[]{}", "Use round brackets."),
    **dict.fromkeys("$€£°", "Leave out units."),
    **dict.fromkeys("'\"‘’“”„`", "Leave out quotation marks: a formula has no text."),
    **dict.fromkeys(("True", "true", "yes"), "Write 1 for yes."),
    **dict.fromkeys(("False", "false", "no"), "Write 0 for no."),
    **{word: f"Write {word.lower()} in small letters." for word in ("AND", "OR", "NOT", "ELSE")},
    **dict.fromkeys(("IF", "If"), _IF),
    **dict.fromkeys(("is", "in"), "To compare, write ==, < or >."),
    "return": "Leave out return: the formula is the result.",
    "ln": "Write log for the natural logarithm.",
}
_FOR_FUNCTIONS = {
    "pow": "Write a power as x^2.",
    "round": "To round, write floor(x + 0.5).",
    **dict.fromkeys(("random", "rand"), "A formula rolls no dice: give a chance, such as 0.3."),
}
#: Names that are near in meaning, not in spelling.
_MEANT = {
    **dict.fromkeys(("temperature", "temp"), "warming"),
    **dict.fromkeys(("price", "tax"), "carbon_price"),
    **dict.fromkeys(("time", "date"), "year"),
    "support": "friendly_share",
    "supporter": "friendly",
}
_DECIMAL_COMMA = (
    "Write decimals with a point and thousands without a comma. Between two values, put a space "
    "after the comma."
)


def advice_on_name(name: str, names: Collection[str]) -> str:
    """For a name that is not among `names`."""
    if (meant := _MEANT.get(name.lower(), "")) in names:
        return f"Unknown name {name!r}. Did you mean {meant!r}?"
    return str(unknown_name("name", name, names))


def advice_on_call(name: str, names: Collection[str], functions: Collection[str]) -> str:
    """For a call of what is not among `functions`."""
    if name in names:
        return f"{name} is a number: to multiply it, write * before the bracket."
    return _FOR_FUNCTIONS.get(name.lower()) or str(unknown_name("function", name, functions))


def parse(text: str, functions: Mapping[str, Function] = FUNCTIONS) -> ast.expr:
    """The unchecked tree. Each node's `col_offset` and `end_col_offset` are places in `text`."""
    if len(text) > MAX_LENGTH:
        problem = f"The formula has {len(text)} characters; at most {MAX_LENGTH}."
        raise FormulaError(problem, text, MAX_LENGTH, len(text))
    if not text.strip():
        raise FormulaError("The formula is empty.", text, 0, 0)
    source, spans = "", []
    for spelled, span in _tokens(text):
        source += spelled + " "
        spans += [span] * (len(spelled) + 1)
    _refuse_decimal_commas(text, functions)
    _refuse_unpaired_ifs(text)
    try:
        tree = ast.parse(source, mode="eval").body
    except SyntaxError as error:
        place = spans[min((error.offset or len(spans)) - 1, len(spans) - 1)]
        raise FormulaError("Something is missing or misplaced here.", text, *place) from None
    for node in ast.walk(tree):
        if isinstance(node, ast.expr):
            node.end_col_offset = spans[(node.end_col_offset or 1) - 1][1]
            node.col_offset = spans[node.col_offset][0]
    return tree


def _tokens(text: str) -> Iterator[tuple[str, tuple[int, int]]]:
    opened: list[tuple[int, int]] = []
    after_value, previous = False, None
    for match in _TOKEN.finditer(text):
        token, kind, span = match[0], match.lastgroup, match.span()
        if token in _ADVICE:
            raise FormulaError(_ADVICE[token], text, *span)
        if kind == "slip" and (joined := "".join(token.split())) != token:
            raise FormulaError(_ADVICE.get(joined, f"Write {joined} without a space."), text, *span)
        if kind in ("other", "slip") and token not in _SAME_AS:
            raise FormulaError(f"A formula cannot have {token!r}.", text, *span)
        is_value = kind == "number" or (kind == "word" and token not in _JOINING)
        if token == "if" and not after_value:
            raise FormulaError(f"The result comes before the if. {_IF}", text, *span)
        if previous and after_value and (is_value or (token == "(" and not previous["word"])):
            raise _two_values(previous, match)
        if problem := _misplaced(token, previous[0] if previous else "", after_value):
            raise FormulaError(problem, text, *span)
        if token == "(":
            opened.append(span)
            if len(opened) > MAX_DEPTH:
                raise FormulaError(TOO_DEEP, text, *span)
        elif token == ")":
            if not opened:
                raise FormulaError("This bracket was never opened.", text, *span)
            opened.pop()
        after_value, previous = is_value or token in ")²³", match
        # Python would refuse 007.
        yield re.sub(r"^0+(?=[0-9])", "", _SAME_AS.get(token, token)), span
    if opened:
        raise FormulaError("This bracket is never closed.", text, *opened[-1])
    if previous and not after_value:
        raise FormulaError("Something must follow this.", text, *previous.span())


def _two_values(first: re.Match[str], second: re.Match[str]) -> FormulaError:
    """Either one of them is a misspelt word of the formula, or a sign is missing."""
    for found, words in ((second, ("else", "and", "or", "if")), (first, ("not",))):
        typed = found[0].lower()
        shuffled = [word for word in words if sorted(word) == sorted(typed)]
        # `lot` is a name, and as near to `not` as a slip is.
        near = get_close_matches(typed, words, cutoff=0.65 if found is second else 0.8)
        meant = shuffled or near or (["else"] if typed == "otherwise" else [])
        if meant:
            return FormulaError(f"Did you mean {meant[0]}?", found.string, *found.span())
    problem = "A sign is missing between these two, such as * to multiply or _ in a name."
    if re.search(r"\bif\b(?!.*\belse\b)", first.string, re.DOTALL):
        problem += " Or is it the else?"
    return FormulaError(problem, first.string, first.start(), second.end())


def _misplaced(token: str, previous: str, after_value: bool) -> str:
    """Why a sign or a joining word cannot follow the previous token, if it cannot."""
    sign = _SAME_AS.get(token, token)
    if token == "not":
        if after_value:
            return "Put and or or before this not. For 'is not', write !=."
        if previous not in ("", "(", ",", *_JOINING):
            return "After a sign, not needs brackets: (not ...)."
    if after_value:
        return ""
    if sign in _COMPARING and previous in ("and", "or"):
        return f"After {previous}, say again what is compared: warming > 1 and warming < 2."
    closes_early = token == ")" and previous not in ("(", ",")
    if closes_early or sign in (*_COMPARING, "*", "/", "**", ",", "and", "or", "else"):
        return "This is misplaced, or a number or name is missing before it."
    return ""


def _refuse_unpaired_ifs(text: str) -> None:
    """Each `if` has its `else` before the next `if`, comma or closing bracket."""
    waiting: list[re.Match[str] | None] = [None]  # for each open bracket
    for token in _TOKEN.finditer(f"{text})"):
        if token[0] in ("if", ",", ")") and (lonely := waiting[-1]):
            raise FormulaError(f"This if needs an else. {_IF}", text, *lonely.span())
        if token[0] == "else" and not waiting[-1]:
            raise FormulaError(f"This else has no if before it. {_IF}", text, *token.span())
        if token[0] in ("if", "else"):
            waiting[-1] = token if token[0] == "if" else None
        elif token[0] == "(":
            waiting.append(None)
        elif token[0] == ")":
            waiting.pop()


def _refuse_decimal_commas(text: str, functions: Mapping[str, Function]) -> None:
    """`0,5` is two values only in a call that cannot do with fewer, such as `clip(x,0,5)`."""
    # For each open bracket: how many commas it needs, and each that it has, if between digits.
    levels: list[tuple[int, list[re.Match[str] | None]]] = [(0, [])]
    tokens = list(_TOKEN.finditer(f"{text})"))
    for before, token in zip([tokens[-1], *tokens], tokens, strict=False):
        if token[0] == "(":
            levels.append((functions[before[0]].fewest - 1 if before[0] in functions else 0, []))
        elif token[0] == ",":
            levels[-1][1].append(_DIGITS_AND_COMMA.match(text, before.start()))
        elif token[0] == ")":
            needed, commas = levels.pop()
            if len(commas) > needed and (joined := next(filter(None, commas), None)):
                raise FormulaError(_DECIMAL_COMMA, text, *joined.span())
