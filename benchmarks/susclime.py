"""Speed of SUSCLIME once compiled: `python -m benchmarks.susclime`."""

from typing import Any

from abm.susclime.model import SusclimeModel
from benchmarks.timing import median_seconds, show

EXPERIMENTS = [
    (preset, region)
    for preset in SusclimeModel.presets()
    if preset.startswith("exp-")
    for region in ("poor", "rich")
]


def run(preset: str, region: str = "poor", **parameters: Any) -> SusclimeModel:
    model = SusclimeModel(preset=preset, region=region, rng=0, **parameters)
    model.run_model()
    return model


def rerun_each_option(model: SusclimeModel) -> None:
    """The baseline, and the thesis's way: a run from 1990 for each option an agent weighs."""
    region = model.regions[0]
    for number, decision in enumerate([region.opening_decision, *region.decisions.values()]):
        horizon = model.start_year + 5 * number + model.parameters.horizon
        for option in decision.options:
            run("exp-3a", end_year=horizon, **option.levels)


def main() -> None:
    planned = [each for each in EXPERIMENTS if each[0][-1] in "de"]
    slowest = max(median_seconds(lambda each=each: run(*each)) for each in planned)
    show("SUSCLIME, slowest run with an agent", 1000 * slowest, "ms", under=50)
    show("SUSCLIME, exp-3e", 1000 * median_seconds(lambda: run("exp-3e")), "ms", under=50)
    rerun = median_seconds(lambda: rerun_each_option(run("exp-3e")), repeats=1, warm_up=False)
    show("SUSCLIME, exp-3e with a rerun for each option (baseline)", 1000 * rerun, "ms")
    everything = median_seconds(lambda: [run(*each) for each in EXPERIMENTS])
    show(f"SUSCLIME, all {len(EXPERIMENTS)} runs", everything, "s", under=2)
    fixed = median_seconds(lambda: run("exp-4c"), repeats=200)
    show("SUSCLIME, building and running without an agent", 1000 * fixed, "ms")
    both = median_seconds(lambda: run("exp-4e", agent="both"))
    show("SUSCLIME, an agent that sets tax and subsidy", 1000 * both, "ms")
    show("SUSCLIME, four-regions", 1000 * median_seconds(lambda: run("four-regions")), "ms")


if __name__ == "__main__":
    main()
