"""A study with Mesa's batch_run: how much does public debate cool the year 2100?"""

import matplotlib.pyplot as plt
import mesa
import pandas as pd

from abm import WorldEarthModel

if __name__ == "__main__":  # each worker process imports this file
    rows = mesa.batch_run(
        WorldEarthModel,
        {"learning_rate": [0.1, 1, 6], "governance": "fixed"},
        rng=range(3),
        number_processes=2,
    )
    warming = pd.DataFrame(rows).groupby("learning_rate")["warming"].agg(["mean", "std"])
    for rate, mean in warming["mean"].items():
        print(f"Learning rate {rate:g}: {mean:.2f} K in 2100")

    plt.errorbar(warming.index, warming["mean"], warming["std"], marker="o", capsize=4)
    plt.xscale("log")
    plt.xlabel("Public debates a year")
    plt.ylabel("Warming in 2100 (K)")
    plt.savefig("learning_rate.png")
