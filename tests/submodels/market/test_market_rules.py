import pytest
from scipy.integrate import solve_ivp

from submodels.market.supply import employment_change


@pytest.mark.parametrize(("recovery_rate", "unemployment"), [(0.5, 0.018394), (0.1, 0.135914)])
def test_a_slump_heals_only_if_rehiring_outpaces_layoffs(recovery_rate, unemployment):
    # With demand in step with employment, unemployment is 0.05 exp((0.3 - recovery_rate) t).
    def change(_, employment):
        return [employment_change(employment[0], employment[0], 1.0, 0.3, recovery_rate)]

    end = solve_ivp(change, (0, 5), [0.95], rtol=1e-10, atol=1e-12).y[0, -1]
    assert 1 - end == pytest.approx(unemployment, abs=1e-6)


def test_at_full_employment_the_producer_can_dismiss_but_not_hire():
    assert employment_change(1.0, 1.2, 1.0, 0.5, 0.3) == 0
    assert employment_change(1.0, 0.8, 1.0, 0.5, 0.3) == pytest.approx(-0.1)
