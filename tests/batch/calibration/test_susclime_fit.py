import numpy as np

from abm import SusclimeModel
from batch.calibration.susclime import FIRST_GUESS, HIGH, LOW, fit, parameters_for, smooth_residuals
from batch.reproduction.susclime_tables import Experiments


def misfit(changes):
    return np.sum(smooth_residuals(Experiments(changes)) ** 2)


def test_a_few_steps_of_the_fit_improve_on_the_first_guess_and_the_defaults_do_too():
    first = misfit(parameters_for(FIRST_GUESS))
    assert misfit(parameters_for(fit(steps=3, generations=0))) < first / 2
    assert misfit({}) < first / 2


def test_the_defaults_lie_in_the_searched_ranges_and_keep_the_published_heights():
    defaults = SusclimeModel().parameters
    low, high = parameters_for(LOW), parameters_for(HIGH)
    for name in low:
        value = np.array(getattr(defaults, name))
        assert np.all((low[name] <= value) & (value <= high[name]))
