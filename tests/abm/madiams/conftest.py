import pytest

from abm import MadiamsModel


@pytest.fixture(scope="session")
def run():
    """Run MADIAMS to its end; gives the model and its `world` table."""

    def run(preset="basic", **parameters):
        model = MadiamsModel(preset=preset, **parameters)
        model.run_model()
        return model, model.datacollector.get_model_vars_dataframe()

    return run
