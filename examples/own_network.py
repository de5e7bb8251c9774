"""Your own NetworkX graph as the acquaintance network. Each node becomes an individual."""

import networkx as nx

from abm import WorldEarthModel

graphs = {
    "Strangers": nx.empty_graph(1000),
    "Small world": nx.watts_strogatz_graph(1000, 10, 0.1, seed=1),
    "Scale-free": nx.barabasi_albert_graph(1000, 5, seed=1),
}
for label, graph in graphs.items():
    model = WorldEarthModel(network=graph, rng=1)
    model.run_model()
    print(f"{label}: {model.warming:.2f} K in 2100")
