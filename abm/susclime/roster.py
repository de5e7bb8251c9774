"""Which regions a run has: the thesis's two, or the rows of `regions_file`."""

import warnings
from typing import NamedTuple

from abm.core.model import ScenarioModel
from abm.errors import InputError, InputWarning
from abm.files.table import Column
from abm.files.yardstick import Yardstick
from abm.susclime.parameters import SusclimeParameters

#: The parameters that a column of the same name sets region by region.
REGIONAL_PARAMETERS = (
    "initial_population",
    "initial_production_share",
    "savings_rate",
    "fossil_resources",
    "initial_fossil_productivity",
    "vulnerability",
    "subsidy",
    "tax",
    "agent",
    "horizon",
    "objective",
    "discount_rate",
    "climate_bias",
    "resource_bias",
    "expectation_noise",
    "emissions_ceiling",
    "ceiling_year",
)
MAX_REGIONS = 1000
_POPULATION = Yardstick("people", 1000, 300, 3000, compared_with="the climate is scaled to")


class Entry(NamedTuple):
    name: str
    #: Mean of the two capital stocks in 1990, in goods per person.
    capital: float
    parameters: SusclimeParameters
    #: Those of them that its row sets.
    from_table: frozenset[str] = frozenset()


def read_roster(model: ScenarioModel[SusclimeParameters]) -> list[Entry]:
    """A column that is absent, or a cell that is blank, takes the model's parameter."""
    given = model.parameters
    if not given.regions_file:
        both = [Entry("poor", given.poor_capital, given), Entry("rich", given.rich_capital, given)]
        return _checked([entry for entry in both if given.region in (entry.name, "both")], "")

    optional = [_column(name, name, required=False) for name in REGIONAL_PARAMETERS]
    required = [Column("name", "name", unique=True), _column("capital", "poor_capital", True)]
    table = model.read_table("regions_file", required + optional)
    names = table.columns["name"]
    if len(names) > MAX_REGIONS:
        raise InputError(f"{table.source} has {len(names)} regions; at most {MAX_REGIONS}.")
    roster = []
    for index, name in enumerate(names):
        own = {}
        for column in REGIONAL_PARAMETERS:
            if column in table.columns and (value := table.columns[column][index]) is not None:
                try:
                    own[column] = getattr(SusclimeParameters.check({column: value}), column)
                except InputError as error:
                    raise table.error(index, column, str(error)) from None
        capital = table.columns["capital"][index]
        roster.append(Entry(name, capital, given.model_copy(update=own), frozenset(own)))
    return _checked(roster, f"{table.source}: ")


def _checked(roster: list[Entry], place: str) -> list[Entry]:
    """Emissions add up, so real numbers of people would put the climate far off its scale."""
    people = [entry.parameters.initial_population for entry in roster]
    if doubt := _POPULATION.doubt_column(f"{place}initial_population", people):
        warnings.warn(doubt, InputWarning, stacklevel=1)
    return roster


def _column(name: str, parameter: str, required: bool) -> Column:
    declared = SusclimeParameters.declarations()[parameter]
    if declared.low is None or declared.high is None:
        return Column(name, "name", required=required, blank_allowed=not required)
    return Column(
        name,
        "number",
        declared.low,
        declared.high,
        required,
        blank_allowed=not required,
        unit=declared.unit,
    )
