import pytest

from abm import SusclimeModel


@pytest.fixture(scope="session")
def finished():
    """Build a model and run it to its end."""

    def finish(preset="exp-1", rng=0, **parameters):
        model = SusclimeModel(preset=preset, rng=rng, **parameters)
        model.run_model()
        return model

    return finish


@pytest.fixture(scope="session")
def run(finished):
    """The `regions` table of a finished run, by year."""
    return lambda *preset, **parameters: (
        finished(*preset, **parameters).tables()["regions"].set_index("year")
    )
