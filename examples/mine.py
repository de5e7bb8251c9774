"""Code of your own, for `--code`. `worldearth list --code mine.py` shows how to name it."""

import networkx as nx

from abm import Component, EarthModel, Parameter, Person, Stock, equation


class Activist(Person):
    """One in ten is willing to pay, whatever the heat and the bill."""

    @property
    def activist(self):
        return self.index % 10 == 0

    def concern(self):
        return 1.0 if self.activist else super().concern()


class Permafrost(Component):
    """Warming thaws frozen soil, whose carbon goes into the air. The numbers are made up."""

    parameters = (Parameter("thaw_rate", 0.0005, "1/(K yr)", "Share that thaws", bounds=(0, 0.01)),)
    stocks = (Stock("permafrost", 800.0, "GtC", "Carbon in frozen soil", low=0),)

    @equation
    def thaw(world, p):
        thawing = p.thaw_rate * world.warming * world.permafrost
        world.permafrost_change -= thawing
        world.outside_carbon_change += thawing
        world.co2_emissions += 3.664 * thawing  # t of CO2 in a t of carbon


class FrostEarth(EarthModel):
    components = (Permafrost,)


def hubs(n, seed):
    """In each of the twelve blocs, a few people know very many."""
    return nx.disjoint_union_all(nx.barabasi_albert_graph(n // 12, 5, seed + i) for i in range(12))
