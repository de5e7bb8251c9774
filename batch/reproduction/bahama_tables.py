"""The result tables of O. Bahn, "Combining Adaptation and Mitigation: Insights from Ada-BaHaMa",
International Energy Workshop, Stanford, 2011.

The slides label their concentration table one decade late; the data file has the true years.
"""

from pathlib import Path

import pandas as pd

SCENARIOS = ("bau", "p-mi", "p-co", "n-mi")
REGION_NAMES = ("annex-1", "non-annex-1")

#: Values by year, under (scenario, variable, name); the name is a region's or "world".
type Tables = dict[tuple[str, str, str], pd.Series]


def published_tables() -> Tables:
    rows = pd.read_csv(Path(__file__).parent / "data" / "bahama_tables.csv", index_col="year")
    return dict(iter(rows.groupby(["scenario", "variable", "name"])["value"]))
