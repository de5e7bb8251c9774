"""SUSCLIME's experiments, and their comparison with tables 2 and 3 of Roorda (2008)."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from abm.susclime.model import SusclimeModel
from batch.validation.reproduction.section import Check, near
from submodels.compilation import Array

REGIONS = ("poor", "rich")
TABLE_YEARS = (2000, 2010, 2030, 2050)
MEAN_TOLERANCE, WORST_TOLERANCE = 1.5, 4.0  # percentage points
_DATA = Path(__file__).parent / "data"

#: Consumption in percent of the baseline, by experiment and region.
type Rows = dict[tuple[str, str], list[float]]


class Experiments:
    """Runs each experiment once, with the same `changes` to the parameters in all of them."""

    def __init__(self, changes: Mapping[str, Any] | None = None) -> None:
        self.changes = dict(changes or {})
        self._models: dict[tuple[Any, ...], SusclimeModel] = {}

    def model(self, experiment: str, region: str, **settings: Any) -> SusclimeModel:
        """The finished run of a row of table 1, such as "2a"."""
        key = (experiment, region, *sorted(settings.items()))
        if key not in self._models:
            parameters = self.changes | settings
            model = SusclimeModel(preset=f"exp-{experiment}", region=region, rng=0, **parameters)
            model.run_model()
            self._models[key] = model
        return self._models[key]

    def path(self, column: str, experiment: str, region: str, **settings: Any) -> Array:
        """One column of `regions.csv`, a value a year from 1990."""
        tables = self.model(experiment, region, **settings).datacollector.tables
        return np.array(tables["regions"][column])

    def percent_of_baseline(self, experiment: str, region: str) -> Array:
        """Consumption in the years of the tables."""
        rows = np.subtract(TABLE_YEARS, SusclimeModel.start_year)
        consumption = self.path("consumption", experiment, region)
        return 100 * consumption[rows] / self.path("consumption", "1", region)[rows]


def published_rows() -> Rows:
    """Experiments 2a to 3e, from which the fit takes its targets."""
    return _read_rows("susclime_consumption_percent.csv")


def held_out_rows() -> Rows:
    """Experiments 4a to 4e, which the fit never sees."""
    return _read_rows("susclime_experiment_4.csv")


def _read_rows(name: str) -> Rows:
    rows = pd.read_csv(_DATA / name, index_col=["experiment", "region"])
    return rows[list(map(str, TABLE_YEARS))].astype(float).T.to_dict("list")


def table_checks(experiments: Experiments) -> list[Check]:
    """Tables 2 and 3, with the rows that are kept out of the fit judged on their own."""
    return [
        *_row_checks(experiments, published_rows(), "2a to 3e, fitted"),
        *_row_checks(experiments, held_out_rows(), "4a to 4e, not fitted"),
    ]


def _row_checks(experiments: Experiments, rows: Rows, label: str) -> list[Check]:
    """The mean and the worst error, then each published value."""
    cells = []
    for (experiment, region), published in rows.items():
        group = f"Consumption of the {region} region, % of its baseline: {label}"
        computed = experiments.percent_of_baseline(experiment, region).tolist()
        for year, theirs, ours in zip(TABLE_YEARS, published, computed, strict=True):
            quantity = f"Experiment {experiment}, {year}"
            cells.append(near(group, quantity, theirs, ours, WORST_TOLERANCE, "points"))
    errors = np.abs([cell.error for cell in cells])
    mean, worst = float(errors.mean()), float(errors.max())
    group = f"Tables 2 and 3, all {len(cells)} values of {label}"
    return [
        near(group, "Mean error", 0, mean, MEAN_TOLERANCE, "points"),
        near(group, "Worst error", 0, worst, WORST_TOLERANCE, "points"),
        *cells,
    ]
