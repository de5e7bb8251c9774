"""Against the worked examples of Roorda (2008)."""

import numpy as np
import pytest

from submodels.energy.demand import (
    best_efficiency_gain,
    efficiency_gain,
    efficiency_spending,
    energy_intensity,
)
from submodels.energy.supply import fossil_productivity, market_share, renewable_productivity
from submodels.energy.trade import import_share


@pytest.mark.parametrize(
    ("renewable", "fossil", "percent"), [(15, 30, 11), (35, 30, 61), (15, 10, 77)]
)
def test_market_shares_of_note_18(renewable, fossil, percent):
    assert round(100 * market_share(float(renewable), float(fossil), 3.0)) == percent


def test_renewables_start_at_12_and_gain_11_percent_per_doubling():
    def productivity(experience):
        return renewable_productivity(experience, 1e4, 3.0, 0.9)

    assert round(productivity(0.0)) == 12
    assert productivity(4e5) / productivity(2e5) == pytest.approx(1 / 0.9)


def test_an_eighth_of_the_resource_left_yields_a_quarter():
    assert fossil_productivity(32.0, 1 / 8) == pytest.approx(8)


def test_intensity_peaks_where_its_two_terms_are_equal():
    consumption = np.linspace(0, 70, 7001)
    intensity = [energy_intensity(each, 1.5, 0.009, 1.991) for each in consumption]
    assert consumption[np.argmax(intensity)] == pytest.approx((1.991 / 0.009) ** 0.5, abs=0.01)
    assert max(intensity) == pytest.approx(1.5 + 1 / (2 * (1.991 * 0.009) ** 0.5))


def test_efficiency_costs_as_in_figures_31_and_32():
    def spending(gain):
        return efficiency_spending(gain, 0.9, 15.0)

    marginal = (spending(0.4001) - spending(0.3999)) / 0.0002
    assert round(marginal, 2) == 0.27
    assert [round(100 * spending(gain)) for gain in (0.40, 0.47)] == [6, 8]
    assert efficiency_gain(spending(0.4), 0.9, 15.0) == pytest.approx(0.4)


@pytest.mark.parametrize("bill", [0.05, 0.1, 0.3, 50.0])
def test_the_best_gain_has_the_least_total_cost(bill):
    gains = np.linspace(0, 0.75, 751)
    costs = [efficiency_spending(gain, 0.9, 15.0) + bill * (1 - gain) for gain in gains]
    assert best_efficiency_gain(bill, 0.9, 15.0) == pytest.approx(gains[np.argmin(costs)], abs=1e-3)


def test_trade_needs_a_lead_of_two_percent():
    assert import_share(30.0, 30.5, 0.02, 3.0) == 0
    assert import_share(10.0, 30.0, 0.02, 3.0) == pytest.approx(8 / 9)
    assert import_share(0.0, 30.0, 0.02, 3.0) == 1
