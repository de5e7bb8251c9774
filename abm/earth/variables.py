"""Earth's tables. The components declare most columns; these are the rest."""

from abm.core.declarations import Variable
from abm.society.tables import DEGREE, NAME, YEAR
from abm.society.tables import OWN_VARIABLES as _SHARED

COUNTRY_COLUMNS = (
    Variable("iso3", "", "Its ISO code"),
    Variable("population", "people", "Its part of its social system's population"),
    Variable("warming", "K", "Warming where its people live"),
    Variable("friendly_share", "share", "Its surveyed share, moved with its social system's"),
)
PERSON_COLUMNS = (
    Variable("friendly", "", "Whether willing to pay for climate action"),
    Variable("age", "yr", "Age of the adult who now holds this place"),
    Variable("income", "$/yr", "Their part of output"),
    Variable("weight", "people", "The number of people that they stand for"),
    Variable("concern", "", "Above 0, they would be willing to pay if they thought it over now"),
    Variable("bill", "share", "The share of their income that new policy takes"),
    DEGREE,
)
OWN_VARIABLES = _SHARED | {
    "cells": (YEAR, NAME, Variable("social_system", "", "Its bloc"), *COUNTRY_COLUMNS),
    "individuals": (*_SHARED["individuals"][:3], *PERSON_COLUMNS),
}

_FIRST = (
    "warming co2_ppm fossil_co2 land_co2 methane population output fossil_energy_ej "
    "clean_energy_ej carbon_price policy_cost_share damage_share friendly_share mandate"
)
COLUMN_ORDER = dict.fromkeys(("world", "social_systems", "regions"), _FIRST.split())

HEADLINES = tuple(
    ("world", name)
    for name in (
        "warming", "co2_ppm", "fossil_co2", "clean_energy_ej", "carbon_price", "friendly_share"
    )
)  # fmt: skip
