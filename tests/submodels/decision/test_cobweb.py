import numpy as np
import pytest

from submodels.decision.cobweb import CobwebError, cobweb


def cournot_replies(firms, margin=12.0):
    """Best quantities of equal firms that face the price `margin` less the total sold."""
    return [lambda sold, firm=firm: (margin - sum(sold) + sold[firm]) / 2 for firm in range(firms)]


@pytest.mark.parametrize("firms", [1, 2, 3, 5])
def test_finds_the_cournot_equilibrium(firms):
    found = cobweb(cournot_replies(firms), [0.0] * firms, tolerance=1e-10, max_rounds=200)
    assert found.strategies == pytest.approx([12 / (firms + 1)] * firms, abs=1e-8)


def test_strategies_may_differ_in_shape_and_the_start_is_left_alone():
    start = [np.zeros(2), np.zeros(3)]
    replies = [lambda now: np.full(2, 1 + now[1].mean() / 2), lambda now: np.full(3, now[0][0])]
    first, second = cobweb(replies, start).strategies
    assert [*first, *second] == pytest.approx([2] * 5)
    assert not start[0].any()


def test_matching_pennies_is_reported_as_a_cycle():
    with pytest.raises(CobwebError, match="cycle of 2 rounds"):
        cobweb([lambda now: now[1], lambda now: 1 - now[0]], [0, 0])


def test_overshooting_replies_fail():
    replies = [lambda now: 3 - 2 * now[1], lambda now: now[0]]
    with pytest.raises(CobwebError, match="not settled by round 50"):
        cobweb(replies, [0, 0])


def test_a_reply_of_nan_is_not_taken_for_agreement():
    with pytest.raises(CobwebError, match="player 2 is not finite"):
        cobweb([lambda now: 0, lambda now: np.nan], [0, 0])


def test_creeping_replies_settle_when_extrapolated():
    replies = [lambda now: 1.99 - 0.99 * now[1], lambda now: 1.99 - 0.99 * now[0]]
    with pytest.raises(CobwebError, match="not settled"):
        cobweb(replies, [0, 0])
    assert cobweb(replies, [0, 0], extrapolate=True).strategies == pytest.approx([1, 1])
