import numpy as np

from abm import SusclimeModel
from batch.validation.calibration.susclime import (
    FIRST_GUESS,
    HIGH,
    LOW,
    fit,
    loss,
    parameters_for,
    smooth_residuals,
)
from batch.validation.reproduction.susclime_tables import Experiments


def misfit(changes):
    return np.sum(smooth_residuals(Experiments(changes)) ** 2)


def test_a_few_steps_of_the_fit_improve_on_the_first_guess_and_the_defaults_do_too():
    first = misfit(parameters_for(FIRST_GUESS))
    assert misfit(parameters_for(fit(steps=3, generations=0))) < first / 2
    assert misfit({}) < first / 2


def test_the_fit_never_runs_experiment_4(monkeypatch):
    presets, model = set(), Experiments.model

    def noting(self, experiment, region, **settings):
        presets.add(experiment)
        return model(self, experiment, region, **settings)

    monkeypatch.setattr(Experiments, "model", noting)
    loss(FIRST_GUESS)
    assert {experiment[0] for experiment in presets} == {"1", "2", "3"}


def test_the_defaults_lie_in_the_searched_ranges_and_keep_the_published_heights():
    defaults = SusclimeModel().parameters
    low, high = parameters_for(LOW), parameters_for(HIGH)
    for name in low:
        value = np.array(getattr(defaults, name))
        assert np.all((low[name] <= value) & (value <= high[name]))
