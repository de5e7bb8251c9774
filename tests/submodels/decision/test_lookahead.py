import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from submodels.decision.lookahead import search


def test_finds_a_narrow_high_peak_beside_a_broad_low_one():
    def objective(x):
        return np.exp(-(((x[:, 0] - 0.2) / 0.3) ** 2)) + 1.2 * np.exp(
            -(((x[:, 0] - 0.837) / 0.02) ** 2)
        )

    assert search(objective, [0], [1], budget=40).best == pytest.approx([0.837], abs=0.004)


@pytest.mark.parametrize("top", [[3.3], [3.3, 7.1], [3.3, 7.1, 10.0]])
def test_finds_the_top_of_a_bowl(top):
    box = [0] * len(top), [10] * len(top)
    found = search(lambda x: -((x - top) ** 2).sum(axis=1), *box, budget=100)
    assert found.best == pytest.approx(top, abs=0.1)


def test_a_plateau_goes_to_the_least_intervention():
    assert search(lambda x: np.ones(len(x)), [0, 2], [1, 3]).best.tolist() == [0, 2]
    edge = search(lambda x: np.minimum(x[:, 0], 0.4321), [0], [1]).best[0]
    assert 0.4321 <= edge < 0.437


def test_a_failed_forecast_is_never_chosen():
    found = search(lambda x: np.where(x[:, 0] > 0.5, np.nan, x[:, 0]), [0], [1])
    assert 0.49 < found.best[0] <= 0.5


def test_an_instrument_without_range_stays_put():
    assert search(lambda x: x.sum(axis=1), [0, 4], [1, 4]).best.tolist() == [1, 4]
    assert search(lambda x: x.sum(axis=1), [4], [4]).candidates.tolist() == [[4]]


@given(st.integers(1, 3), st.integers(8, 200))
def test_keeps_to_its_budget_and_box_and_returns_all_it_weighed(dimensions, budget):
    asked = []

    def objective(x):
        asked.extend(map(tuple, x))
        return np.sin(9 * x).sum(axis=1)

    found = search(objective, [0.1] * dimensions, [0.7] * dimensions, budget=budget)
    assert len(set(asked)) == len(asked) <= budget
    assert sorted(asked) == list(map(tuple, found.candidates))
    assert found.candidates.min() == 0.1 and found.candidates.max() == 0.7
    assert found.best_value == pytest.approx(found.values.max())


def test_refuses_a_budget_below_the_corners():
    with pytest.raises(ValueError, match="budget of 3"):
        search(np.sum, [0, 0], [1, 1], budget=3)
