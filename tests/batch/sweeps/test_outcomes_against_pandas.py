"""Random outcome formulas, each built together with what pandas makes of the same words."""

import math
import operator

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm.core.declarations import Variable
from batch.sweeps.outcomes import read_outcomes
from batch.sweeps.run_formulas import History

COLUMNS = {name: Variable(name, "", "") for name in ("warming", "price")}
YEARS, STEP = [2000, 2005, 2010, 2015], 5
SIGNS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "<": operator.lt}
OVER_YEARS = {
    "max({})": lambda values: values.max(),
    "min({})": lambda values: values.min(),
    "mean({})": lambda values: values.mean(),
    "sum({})": lambda values: STEP * values.sum(),
    "any({})": lambda values: values.ne(0).any(),
    "all({})": lambda values: values.ne(0).all(),
    "at({}, 2005)": lambda values: values[2005],
    "min(first({}), 2020)": lambda values: min(values[values != 0].index, default=2020),
}


def outcomes_of(formulas, frame):
    run = History({name: column.tolist() for name, column in frame.items()}, STEP)
    named = {f"outcome_{number}": text for number, text in enumerate(formulas)}
    return [each.of(run) for each in read_outcomes(named, COLUMNS, ())]


def over_years(form, term):
    return form.format(term[0]), lambda f: 0.0 * f.year + float(OVER_YEARS[form](term[1](f)))


def joined(left, sign, right):
    return f"({left[0]} {sign} {right[0]})", lambda f: 1.0 * SIGNS[sign](left[1](f), right[1](f))


def chosen(yes, condition, no):
    text = f"({yes[0]} if {condition[0]} else {no[0]})"
    return text, lambda f: yes[1](f).where(condition[1](f) != 0, no[1](f))


NAMES = st.sampled_from([(name, operator.itemgetter(name)) for name in COLUMNS])
FORMS = st.sampled_from(list(OVER_YEARS))
FORMULAS = st.recursive(
    st.builds(over_years, FORMS, NAMES) | NAMES,
    lambda terms: (
        st.builds(joined, terms, st.sampled_from(list(SIGNS)), terms)
        | st.builds(over_years, FORMS, terms)
        | st.builds(chosen, terms, terms, terms)
    ),
    max_leaves=6,
)


def test_the_range_of_a_column():
    frame = pd.DataFrame({"year": YEARS[:3], "warming": [1.0, 3.0, 2.0]})
    formulas = ["max(warming) - min(warming)", "first(warming > 9)", "max(year) - min(year)"]
    assert outcomes_of(formulas, frame) == [2, math.inf, 10]


@settings(max_examples=150)
@given(st.lists(FORMULAS, min_size=1, max_size=3), st.integers(0, 99))
def test_random_outcomes_agree_with_pandas(formulas, seed):
    """Whole numbers, so that no comparison hangs on rounding."""
    values = np.random.default_rng(seed).integers(-2, 5, (len(YEARS), 2)).astype(float)
    frame = pd.DataFrame(values, index=YEARS, columns=list(COLUMNS)).assign(year=YEARS)
    expected = [with_pandas(frame).iloc[-1] for _, with_pandas in formulas]
    assert outcomes_of([text for text, _ in formulas], frame) == pytest.approx(expected)
