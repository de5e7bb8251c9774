"""The result tables of O. Bahn, "Combining Adaptation and Mitigation: Insights from Ada-BaHaMa",
International Energy Workshop, Stanford, 2011.

The slides label their concentration table one decade late; the data file has the true years.
"""

from pathlib import Path

import pandas as pd

SCENARIOS = ("bau", "p-mi", "p-co", "n-mi", "n-co")
REGION_NAMES = ("annex-1", "non-annex-1")

#: Values by year, under (scenario, variable, name); the name is a region's or "world".
type Tables = dict[tuple[str, str, str], pd.Series]

#: Half of the last digit that the tables print.
ROUNDING = {
    "emissions": 0.05,
    "dirty_capital": 0.5,
    "clean_capital": 0.5,
    "adaptation_capital": 0.05,
    "max_adaptation_capital": 0.05,
}


def tolerance(scenario: str, variable: str, published: pd.Series) -> pd.Series:
    """How far a computed value may lie from each published one, in the variable's unit."""
    if variable == "concentration_ppm":
        return 0.02 * published
    if variable == "net_damage_percent":
        return pd.Series(0.4, published.index)
    if variable == "output_change_percent":
        return pd.Series(1.0, published.index)  # wide, as the source does not define this output
    if scenario == "bau" and variable != "clean_capital":
        return 0.05 * published
    # A stock that is phased out or not yet built is printed with one digit, or as 0.
    return 0.05 * published + ROUNDING[variable]


def published_tables() -> Tables:
    rows = pd.read_csv(Path(__file__).parent / "data" / "bahama_tables.csv", index_col="year")
    return dict(iter(rows.groupby(["scenario", "variable", "name"])["value"]))
