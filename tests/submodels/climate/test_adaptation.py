import casadi
import pytest
from numba import njit

from submodels.climate.adaptation import adaptation_ceiling, damage_reduction, quadratic_damage

GTC_PER_PPM = 808.8 / 385


def test_damage_runs_from_none_at_the_threshold_to_all_at_the_catastrophe():
    levels = [quadratic_damage(carbon, 700.0, 3500.0) for carbon in (590, 700, 2100, 3500)]
    assert levels == [0, 0, 0.25, 1]


def test_annex_1_in_2095_matches_the_published_tables():
    """Bahn 2011, P-CO: 593 ppm, a ceiling of 4.3 trillion $ that is reached, 2.7 % damage."""
    carbon = 593 * GTC_PER_PPM
    ceiling = adaptation_ceiling(carbon, 685, 0.3, 4.44)
    damage = quadratic_damage(carbon, 685, 3510) * (1 - damage_reduction(ceiling, ceiling, 0.32))
    assert (ceiling, 100 * damage) == pytest.approx((4.3, 2.7), abs=0.06)


@pytest.mark.parametrize("carbon", [600.0, 1400.0])
def test_compiled_code_and_symbols_give_the_same(carbon):
    def net_damage(carbon):
        ceiling = adaptation_ceiling(carbon, 700.0, 0.3, 4.0)
        return quadratic_damage(carbon, 700.0, 3500.0) * (1 - damage_reduction(0.1, ceiling, 0.4))

    symbol = casadi.SX.sym("carbon")
    symbolic = casadi.Function("net_damage", [symbol], [net_damage(symbol)])
    assert float(symbolic(carbon)) == pytest.approx(net_damage(carbon))
    assert njit(net_damage)(carbon) == pytest.approx(net_damage(carbon))
