import numpy as np
import pytest

from abm import InputError, MadiamsModel


@pytest.mark.parametrize(
    ("preset", "changes", "regime", "eigenvalues"),
    [
        ("basic", {}, "growth", [-0.05]),
        ("basic", {"depreciation": 0.12}, "collapse", [0.02]),
        ("stocks", {}, "damped cycle", np.roots([1, 0.05 / 1.1, 0.055])),
        ("stocks", {"production_adjustment": 0.001}, "node", np.roots([1, 0.05 / 1.1, 275e-6])),
        ("stocks", {"consumption_share": 0.9}, "collapse", np.roots([1, -0.025 / 1.1, 0.055])),
        ("flows", {}, "node", [-0.0525, -0.2]),
        ("consumption", {}, "node", [-0.05, -0.35]),
        ("walras", {"consumption_share": 0.3, "initial_price": 10}, "node", [-0.05, -0.4]),
        ("recession", {}, "collapse", [0.075, -0.02]),
        ("recession", {"employment_shock": 0}, "growth", [0.075, -0.02]),
        ("boom-bust", {}, "bubble", [0.1, -0.05]),
        ("boom-bust", {"initial_price": 1.5}, "bubble", [0.1, -0.05]),
    ],
)
def test_regime_and_eigenvalues(preset, changes, regime, eigenvalues):
    model = MadiamsModel(preset=preset, **changes)
    stability = model.stability()
    assert stability.regime == regime
    assert np.sort_complex(stability.eigenvalues) == pytest.approx(np.sort_complex(eigenvalues))
    assert model.notes()[0].startswith(f"Regime: {regime} (")


@pytest.mark.parametrize(
    ("preset", "changes"),
    [("stocks", {}), ("flows", {}), ("walras", {}), ("consumption", {"demand_shock": 0.1})],
)
def test_a_stable_run_ends_at_its_fixed_point(run, preset, changes):
    model, world = run(preset, productivity=0.75, end_year=150, **changes)
    stability = model.stability()
    assert world.iloc[-1][list(stability.coordinates)].to_dict() == pytest.approx(
        stability.fixed_point, abs=1e-6
    )
    assert np.log(world.capital).diff().iloc[-1] == pytest.approx(stability.growth_rate)


def test_drift_is_the_papers_vector_field():
    drift = MadiamsModel(preset="stocks", initial_capital=7).drift(stock_ratio=0.3, goods_share=0.7)
    eq_18, eq_15 = 0.25 * 0.1 - (0.3 * 0.25 - 0.05) * 0.3, 0.2 * (0.1 - 0.3)
    assert drift == pytest.approx({"stock_ratio": eq_18, "goods_share": eq_15})
    with pytest.raises(InputError, match="Did you mean 'price'"):
        MadiamsModel().drift(prize=1)


def test_a_stock_that_rises_without_growth_has_no_fixed_point():
    model = MadiamsModel(depreciation=0.1)
    assert model.stability().fixed_point == {}
    assert "No fixed point" in model.notes()[1]


def test_a_fixed_point_that_cannot_be_reached_is_marked():
    assert "-0.05 (outside the valid range)" in MadiamsModel(consumption_share=0.61).notes()[1]
