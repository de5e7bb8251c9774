import pytest

MINE = """\
from abm import Component, Parameter, Person, Stock, equation

class Activist(Person):
    def __init__(self, model, index, cell, friendly):
        self.activist = index % 10 == 0
        super().__init__(model, index, cell, friendly or self.activist)

    def concern(self):
        return 1.0 if self.activist else super().concern()

class Permafrost(Component):
    parameters = [Parameter("thaw_rate", 0.0005, "1/(K yr)", "Share that thaws", bounds=(0, 0.01))]
    stocks = [Stock("permafrost", 800.0, "GtC", "Carbon in frozen soil", low=0)]

    @equation
    def thaw(world, p):
        thawing = p.thaw_rate * world.warming * world.permafrost
        world.permafrost_change -= thawing
        world.outside_carbon_change += thawing
        world.co2_emissions += 3.664 * thawing
"""


@pytest.fixture
def mine(tmp_path):
    (tmp_path / "mine.py").write_text(MINE)
    return tmp_path / "mine.py"
