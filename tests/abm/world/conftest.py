import pytest

from abm import WorldEarthModel


@pytest.fixture(scope="session")
def small():
    """Build a small world, `copan-2017` unless told otherwise."""

    def build(**settings):
        sizes = {"n_social_systems": 3, "n_cells": 9, "n_individuals": 60}
        return WorldEarthModel(**{"preset": "copan-2017", "rng": 1, **sizes, **settings})

    return build


@pytest.fixture(scope="session")
def finished():
    """Run a model to its end, which it must reach, and return its tables."""

    def run(model):
        model.run_model()
        assert model.stop_reason == ""
        return model.tables()

    return run
