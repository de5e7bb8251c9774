"""Ada-BaHaMa: a whole run, solving included, and what reuse and warm starts save.

python -m benchmarks.bahama
"""

from functools import partial
from typing import Any

from abm.bahama.model import BahamaModel
from benchmarks.timing import median_seconds, show
from submodels.bahama import control, game
from submodels.bahama.formulation import formulate


def run(preset: str, **parameters: Any) -> None:
    BahamaModel(preset=preset, **parameters).run_model()


def first_run(preset: str) -> None:
    """A run that has to build its programs, as the first in a process does."""
    control._program.cache_clear()
    run(preset)


def main() -> None:
    for what, preset, target in (("Pareto", "p-co", 1), ("Nash with its check", "n-co", 5)):
        seconds = median_seconds(partial(first_run, preset))
        show(f"Ada-BaHaMa, {what}, programs built anew", seconds, "s", under=target)
        seconds = median_seconds(partial(run, preset))
        show(f"Ada-BaHaMa, {what}, programs reused", seconds, "s", under=target)
    for solution, target in (("pareto", 1), ("nash", 5)):
        seconds = median_seconds(partial(run, "three-regions", solution=solution))
        show(f"Ada-BaHaMa, three regions, {solution.capitalize()}", seconds, "s", under=target)

    model = BahamaModel(preset="n-co")
    emissions = [plan.choices.emissions for plan in model.solution.plans]
    task, guess = model.game.alone(0, emissions), game.GUESSES[0]
    earlier = control.solve(model.game.alone(0, [1.02 * path for path in emissions]), guess)
    replies = {
        "built anew, cold (baseline)": lambda: control.Program(formulate(*task.shape)).solve(
            task, guess
        ),
        "reused, cold": lambda: control.solve(task, guess),
        "reused, warm": lambda: control.solve(task, earlier),
    }
    for how, reply in replies.items():
        show(f"Ada-BaHaMa, one best reply, {how}", 1000 * median_seconds(reply), "ms")


if __name__ == "__main__":
    main()
