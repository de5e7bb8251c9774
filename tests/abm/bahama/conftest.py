import pytest

from abm import BahamaModel


@pytest.fixture(scope="session")
def play():
    """Build a model and run it to its end."""

    def run(**arguments):
        model = BahamaModel(rng=0, **arguments)
        model.run_model()
        return model

    return run
