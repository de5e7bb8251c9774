"""MADIAMS: each preset, beside SciPy alone on the bare equations."""

from functools import partial

import numpy as np
from scipy.integrate import solve_ivp

from abm.madiams.model import MadiamsModel
from batch.validation.reproduction.madiams_cases import run
from benchmarks.timing import median_seconds, show
from submodels.compilation import Array


def bare_stocks_run() -> None:
    """Eqs. 12-14 for 100 years, with no agents, events, limits or tables."""

    def changes(_: float, state: Array) -> list[float]:
        capital, unsold, share = state
        growth = (1 - share) * 0.25 - 0.05
        return [growth * capital, 0.25 * (share - 0.6) * capital, 0.2 * (0.1 - unsold / capital)]

    solve_ivp(changes, (0, 100), [1, 0.1, 0.6], "DOP853", np.arange(101), rtol=1e-12, atol=1e-14)


def main() -> None:
    show("madiams stocks, baseline: bare solve_ivp", 1e3 * median_seconds(bare_stocks_run), "ms")
    for preset in MadiamsModel.presets():
        show(f"madiams {preset}, one run", 1e3 * median_seconds(partial(run, preset)), "ms")
    stocks = MadiamsModel(preset="stocks")
    show("madiams fixed point and eigenvalues", 1e3 * median_seconds(stocks.stability), "ms")


if __name__ == "__main__":
    main()
