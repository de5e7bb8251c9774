"""Earth in 2005, to tell regional values that were given in the wrong unit."""

import warnings
from collections.abc import Container, Mapping, Sequence

from abm.errors import InputWarning
from abm.files.yardstick import CO2_PER_CARBON, Yardstick

_PEOPLE = (("people", 1e-6), ("thousands", 1e-3), ("billions", 1e3))
_DOLLARS = (("$", 1e-12), ("million $", 1e-6), ("billion $", 1e-3))
_EMISSIONS = (
    ("GtCO2/yr", 1 / CO2_PER_CARBON),
    ("MtC/yr", 1e-3),
    ("MtCO2/yr", 1e-3 / CO2_PER_CARBON),
)

#: For the sum over all regions. The ranges are chosen.
YARDSTICKS = {
    "initial_population": Yardstick("million", 6500, 3000, 13_000, _PEOPLE),
    "final_population": Yardstick(
        "million", 8600, 3000, 20_000, _PEOPLE, compared_with="DICE-2007 has"
    ),
    "initial_dirty_capital": Yardstick("trillion $", 150, 30, 700, _DOLLARS),
    "initial_emissions": Yardstick("GtC/yr", 8, 3, 15, _EMISSIONS),
}


def warn_of_totals(values: Mapping[str, Sequence[float]], from_table: Container[str]) -> None:
    """Check the regional parameters. The reader has checked those that a table gave."""
    for name, yardstick in YARDSTICKS.items():
        if name not in from_table and (doubt := yardstick.doubt_column(name, values[name])):
            warnings.warn(doubt, InputWarning, stacklevel=1)
