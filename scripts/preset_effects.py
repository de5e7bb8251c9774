"""Print the tables of docs/coupled-world.md: presets, the tipping curve and resolution."""

from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

import pandas as pd

from abm import WorldEarthModel

PRESETS = (
    "no-policy", "coupled", "slow-learning", "fast-learning", "short-horizon", "nash",
    "long-horizon", "cooperation", "adaptation-only", "recession",
)  # fmt: skip
#: Column, heading, factor and decimals.
SHOWN = (
    ("warming", "Warming, K", 1, 2),
    ("fossil_emissions", "Fossil emissions, GtC/yr", 1, 1),
    ("wellbeing", "Wellbeing, 1000 $", 1e-3, 1),
    ("damage_share", "Damage, %", 100, 1),
    ("friendly_share", "Friendly, %", 100, 0),
)
TOTALS = ["co2_ppm", "warming", "population", "output", "emissions", "fossil_carbon"]


def run(settings: dict[str, Any], seed: int) -> pd.DataFrame:
    model = WorldEarthModel(rng=seed, **settings)
    model.run_model()
    assert not model.stop_reason, model.stop_reason
    return model.datacollector.get_model_vars_dataframe().set_index("year")


def ensemble(seeds: int = 20, **settings: Any) -> pd.DataFrame:
    with ProcessPoolExecutor() as pool:
        return pd.concat(pool.map(partial(run, settings), range(seeds)))


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_2100(label: object, runs: pd.DataFrame) -> None:
    last = runs.loc[2100]
    print_row(
        label,
        *(
            f"{factor * last[name].mean():.{digits}f} ± {factor * last[name].std():.{digits}f}"
            for name, _, factor, digits in SHOWN
        ),
    )


def main() -> None:
    print_row("Preset", *(heading for _, heading, _, _ in SHOWN))
    runs = {preset: ensemble(preset=preset) for preset in PRESETS}
    for preset in PRESETS:
        print_2100(f"`{preset}`", runs[preset])
    slump = (100 * (runs["recession"] / runs["no-policy"] - 1)).loc[2033]
    print("\nRecession against baseline in 2033, %")
    print(slump[["output", "emissions", "wellbeing"]].agg(["mean", "std"]).round(2))

    for persuasion in (0.2, 0):
        print(f"\nwarming_persuasion = {persuasion}")
        for rate in (0.1, 1, 2, 3, 6, 12) if persuasion else (0.1, 12):
            curve = ensemble(learning_rate=rate, warming_persuasion=persuasion)
            print_2100(f"{rate} | {100 * curve.loc[2100, 'ban_coverage'].mean():.0f}", curve)

    print("\nLargest change of a mean total in any year, %")
    # More seeds, or the worst of a hundred years would mostly measure chance.
    usual = ensemble(100).groupby("year")[TOTALS].mean()
    for larger in ({"n_cells": 1000}, {"n_individuals": 10_000}):
        change = 100 * (ensemble(100, **larger).groupby("year")[TOTALS].mean() / usual - 1)
        print(larger, change.abs().max().round(2).to_dict())


if __name__ == "__main__":
    main()
