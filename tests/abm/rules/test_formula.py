import contextlib
import math
import pickle
import random
import warnings

import pytest

from abm.rules.formulas.errors import FormulaError, UndefinedError
from abm.rules.formulas.formula import Formula
from abm.rules.formulas.functions import FUNCTIONS, Function

VALUES = {"warming": 2.0, "friends_share": 0.75, "co2": 40.0}


def result(text):
    return Formula(text, VALUES)(VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0.3 if friends_share > 0.5 else 0", 0.3),
        ("100 * max(0, warming - 1.5)", 50),
        ("1 + 3 * warming^3", 25),
        ("-warming² + 2^3^2", 508),
        ("6 ÷ warming × 3 − 1", 8),
        ("1 < warming ≤ 2", 1),
        ("1 < warming < 2", 0),
        ("(warming and co2) + (0 or 7) + (not co2)", 2),
        (" 007\n+\u00a0.5e1\t", 12),
        ("min(co2,3) + max(0.5,1)", 4),
        ("clip(warming,0,1) + max(0,1.5) + min(1,2*warming)", 3.5),
        ("1 if warming else 1 / 0", 1),
        ("clip(warming, 0, 1) + floor(2.9) + abs(-1)", 4),
    ],
)
def test_a_formula_gives_what_school_arithmetic_gives(text, expected):
    assert result(text) == expected
    assert type(result(text)) is float


@pytest.mark.parametrize(
    ("text", "place", "advice"),
    [
        ("0 if 1 else freinds_share", "freinds_share", "Did you mean 'friends_share'"),
        ("2^2 × Warming", "Warming", "Did you mean 'warming'"),
        ("mx(1, 2)", "mx", "Did you mean 'max'"),
        ("warming = 2", "=", "=="),
        ("50% + 1", "%", "0.5 for 50"),
        ("max(0,5, warming)", "0,5", "point"),
        ("clip(warming,0,0,5)", "0,0", "point"),
        ("max(sqrt(0,5), 1)", "0,5", "point"),
        ("1 if warming > 1,5 else 0", "1,5", "point"),
        ("Temperature > 2", "Temperature", "Did you mean 'warming'"),
        ("support", "support", "Choose from: warming"),
        ("friends share", "friends share", "_ in a name"),
        ("random() < 0.3", "random", "give a chance"),
        ("clip(..., 0, 1)", "...", "your formula"),
        ("1,000 * warming", "1,000", "thousands"),
        ("2warming", "2warming", "multiply"),
        ("2 (warming)", "2 (", "multiply"),
        ("warming(2)", "warming", "multiply"),
        ("0x10", "0x10", "missing"),
        ("if warming > 2: 1", "if", "before the if"),
        ("1 if warming > 2", "if", "needs an else"),
        ("max(1 if warming, 2) if 1 else 0", "if", "needs an else"),
        ("1 if friends_share > 0.5 and < 0.8 else 0", "<", "say again what is compared"),
        ("1 if warming < 1 or ≥ 2 else 0", "≥", "say again what is compared"),
        ("1 if warming > = 2 else 0", "> =", "Write >= without a space"),
        ("1 if warming = = 2 else 0", "= =", "Write == without a space"),
        ("1 if warming = < 2 else 0", "= <", "Write <="),
        ("1 if warming * * 2 else 0", "* *", "without a space"),
        ("1 if warming > 2 esle 0", "esle", "Did you mean else?"),
        ("1 if warming > 2 Else 0", "Else", "Did you mean else?"),
        ("1 if warming > 2 otherwise 0", "otherwise", "Did you mean else?"),
        ("1 fi warming > 2 else 0", "fi", "Did you mean if?"),
        ("warming > 1 adn warming < 2", "adn", "Did you mean and?"),
        ("nto warming", "nto", "Did you mean not?"),
        ("lot 2", "lot 2", "A sign is missing"),
        ("1 if warming > 2 0", "2 0", "Or is it the else?"),
        ("1 if warming > else 0", "else", "missing before it"),
        ("1 if (warming + ) > 2 else 0", ")", "missing before it"),
        ("1 if warming not 2 else 0", "not", "write !="),
        ("1 if warming == not 2 else 0", "not", "needs brackets"),
        ("warming > 2 else 0", "else", "no if before it"),
        ("(1 + (2)", "(", "never closed"),
        ("1 + 2)", ")", "never opened"),
        ("1 +", "+", "follow"),
        ("1 + * 2", "*", "misplaced"),
        ("warming.real", ".", "point"),
        ("“warming”", "“", "quotation"),
        ("[1]", "[", "round brackets"),
        ("1 # 2", "#", "cannot have"),
        ("warming²³", "²³", "cannot have"),
        ("1, 2", "1, 2", "One number"),
        ("max(1)", "max(1)", "Too few"),
        ("max(*co2, 1)", "*", "misplaced"),
        ("None", "None", "cannot have"),
        ("__import__(co2)", "__import__", "Unknown function"),
        ("1e999", "1e999", "too large"),
        ("-" * 30 + "1", "1", "at most 30 levels"),
        ("(" * 240 + "1" + ")" * 240, "(", "at most 30 levels"),
        ("1" + " " * 499 + "+1", "+1", "at most 500"),
    ],
)
def test_a_mistake_is_shown_at_its_place_with_advice(text, place, advice):
    with pytest.raises(FormulaError, match=advice) as caught:
        Formula(text, VALUES)
    assert text[caught.value.start : caught.value.end] == place
    assert f">>{place}<<" in str(pickle.loads(pickle.dumps(caught.value)))


@pytest.mark.parametrize(
    "part", ["9**9**9", "1 / (warming - 2)", "log(0)", "(-8)^0.5", "1e300 * 1e300", "clip(1, 2, 0)"]
)
def test_what_has_no_result_is_named_even_inside_a_comparison(part):
    text = f"0 < {part}"
    with pytest.raises(UndefinedError) as caught:
        result(text)
    assert text[caught.value.start : caught.value.end] == part


def test_a_missing_value_is_not_taken_for_a_no():
    with pytest.raises(UndefinedError, match="co2 has no value"):
        Formula("co2 > 0", VALUES)({"co2": math.nan})


def test_a_lazy_function_works_its_argument_out_for_other_subjects():
    def total(run, term):
        return sum(term(row) for row in run["rows"])

    functions = {**FUNCTIONS, "total": Function(total, 1, 1, "total(x)", "", lazy=True)}
    formula = Formula("total(co2 > 1) / 2", VALUES, functions)
    assert formula({"rows": [{"co2": 1}, {"co2": 2}, {"co2": 3}]}) == 1


def test_a_formula_that_was_used_can_be_pickled():
    formula = Formula("co2 if warming else co2 / 2", VALUES)
    assert formula.names == ("co2", "warming")
    assert formula(VALUES) == pickle.loads(pickle.dumps(formula))(VALUES) == 40


def test_any_text_gives_a_finite_float_or_a_formula_error():
    draw = random.Random(17)
    pieces = [*VALUES, *FUNCTIONS, *"()()+-*/^,.<>=%²×'[]{}:;#\\\n\0é٣\ud800_09e", "**", "1e300"]
    pieces += [" if ", " else ", " and ", " not ", " for ", "lambda", "await ", "yield", "2", "0.5"]
    accepted = 0
    with warnings.catch_warnings(action="error"):
        for _ in range(12_000):
            text = "".join(draw.choices(pieces, k=draw.choice([1, 2, 3, 3, 5, 8, 40])))
            try:
                value = result(text)
            except FormulaError as error:
                assert 0 <= error.start < error.end <= len(text), text
                assert str(error).encode()
            else:
                assert type(value) is float and math.isfinite(value), text
                accepted += 1
    assert accepted > 200


def test_random_formulas_agree_with_python():
    draw = random.Random(17)

    def made_up(depth):
        if depth == 0:
            return draw.choice([*VALUES, "0.0", "1.5", "3.0"])
        form = draw.choice(
            ["{} + {}", "{} - {}", "{} * {}", "{} / {}", "-{}", "({}) ** 2.0", "max({}, {})"] * 2
            + ["({} < {} <= {})", "({} if {} else {})", "(not {})", "({} > 1 and {} < 2)"]
        )
        return form.format(*(made_up(draw.randrange(depth)) for _ in range(3)))

    compared = 0
    for _ in range(600):
        text = made_up(5)
        with contextlib.suppress(ZeroDivisionError):
            expected = eval(text, dict(VALUES))  # the independent solver, on this test's own text
            assert result(text) == result(text.replace("**", "^")) == expected, text
            compared += 1
    assert compared > 400
