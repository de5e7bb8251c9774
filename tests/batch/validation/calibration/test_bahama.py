import numpy as np
import pytest
import typer

from abm.bahama.parameters import BahamaParameters
from batch.validation.calibration.bahama import FIRST_STIFFNESS, FREE, Free, Misfit, calibrate, main

DECLARED = BahamaParameters.declarations()


def test_every_fitted_parameter_is_free_in_the_calibration():
    assert {name for name, each in DECLARED.items() if each.provenance == "fitted"} == set(FREE)


def test_the_defaults_are_the_least_squares_fit():
    misfit = Misfit(FREE)
    defaults = [np.resize(DECLARED[name].default, len(each.start)) for name, each in FREE.items()]
    shifts = (np.concatenate(defaults) - misfit.start) / misfit.spread
    residuals, slopes = misfit.residuals(shifts), misfit.slopes(shifts)
    loss = misfit.loss()
    step = loss.best_step(residuals, slopes, damping=1.0)
    assert loss(residuals + slopes @ step) > 0.98 * loss(residuals)


def test_slopes_from_newton_steps_match_solving_anew():
    misfit = Misfit(FREE, FIRST_STIFFNESS)
    nudge = np.full_like(misfit.start, 1e-3)
    change = (misfit.residuals(nudge) - misfit.residuals(-nudge)) / 2
    misfit.residuals(0 * nudge)
    estimated = misfit.slopes(0 * nudge) @ nudge
    assert np.linalg.norm(change - estimated) < 0.02 * np.linalg.norm(change)


def test_a_search_from_wrong_capital_finds_the_defaults_again():
    found = calibrate({"initial_dirty_capital": Free((70, 70), 15)}, report=lambda _: None)
    default = DECLARED["initial_dirty_capital"].default
    assert found["initial_dirty_capital"] == pytest.approx(default, rel=0.01)


def test_an_earlier_result_is_not_overwritten(tmp_path):
    (tmp_path / "fit.toml").write_text("kept")
    with pytest.raises(typer.BadParameter, match="must be a new file"):
        main(tmp_path / "fit.toml")
    assert (tmp_path / "fit.toml").read_text() == "kept"
