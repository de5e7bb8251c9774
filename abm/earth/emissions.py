"""Reading `emissions_file`: a plain table of years, or one scenario of an IAMC table."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from abm.errors import InputError, shown, warn
from abm.files.iamc import Pathway, choose_scenario, listed, read_iamc
from abm.files.table import Column, Table, parse_table
from abm.files.text import log
from abm.files.yardstick import CO2_PER_CARBON

#: By `co2` and perhaps `other_forcing`: the values by year, in our units.
type Drivers = dict[str, Mapping[int, float]]

_CHOICE = "emissions_scenario"
_YEAR = Column("year", "number", low=0, high=10_000, unique=True)
_VALUES = (
    Column("co2", "number", low=-math.inf, blank_allowed=True),
    Column("other_forcing", "number", low=-math.inf, blank_allowed=True, required=False),
)

_CO2 = "Emissions|CO2"
#: Where AR6's database keeps the emissions with which it ran its climate models.
_PREFIXES = ("", "AR6 climate diagnostics|Infilled|", "AR6 climate diagnostics|Harmonized|")
#: Pairs that add up to all CO2: the IAMC's and RCMIP's.
_PARTS = (
    ("Energy and Industrial Processes", "AFOLU"),
    ("Fossil Fuels and Industry", "Land Use"),
    ("MAGICC Fossil and Industrial", "MAGICC AFOLU"),
)
_MINOR_PARTS = ("Other", "Waste")
_FORCINGS = (
    "Forcing|Non-CO2",
    "AR6 climate diagnostics|Effective Radiative Forcing|Basket|Non-CO2 Anthropogenic|"
    "MAGICCv7.5.3|50.0th Percentile",
)
_GIGATONNES = {"t": 1e-9, "kt": 1e-6, "gg": 1e-6, "mt": 1e-3, "tg": 1e-3, "gt": 1.0, "pg": 1.0}


def read_emissions(content: bytes, source: str, scenario: str) -> Drivers:
    def is_wanted(variable: str) -> bool:
        return _CO2 in variable or variable in _FORCINGS

    if pathway := read_iamc(content, source, is_wanted, scenario, _CHOICE):
        return _of_pathway(pathway)
    table, rows = _plain_table(content, source, scenario)
    years = table.columns["year"]
    drivers: Drivers = {}
    for row in rows:
        if years[row] % 1:
            raise table.error(row, "year", f"{years[row]:g} is not a whole year.")
    for name in (each.name for each in _VALUES if each.name in table.columns):
        values = table.columns[name]
        if known := {int(years[row]): values[row] for row in rows if values[row] is not None}:
            drivers[name] = known
        if gaps := [f"{years[row]:g}" for row in rows if values[row] is None]:
            log.warning(f"{table.source}: {name} is empty in {listed(gaps)}, which is passed over.")
    if "co2" not in drivers:
        raise InputError(f"{table.source}: the column co2 has no values.")
    return drivers


def _plain_table(content: bytes, source: str, scenario: str) -> tuple[Table, list[int]]:
    """The table and the rows to use: all, or those of one name in its column `scenario`."""
    problem = None
    if not scenario:
        try:
            table = parse_table(content, source, (_YEAR, *_VALUES))
            return table, list(range(len(table.row_numbers)))
        except InputError as error:
            if "is a duplicate" not in str(error):
                raise
            problem = error
    try:
        columns = (Column("scenario", "name"), replace(_YEAR, unique=False), *_VALUES)
        table = parse_table(content, source, columns)
    except InputError as error:
        raise problem or InputError(f"{_CHOICE} is {shown(scenario)}. {error}") from None
    names, years = table.columns["scenario"], table.columns["year"]
    keys = [("", name) for name in dict.fromkeys(names)]
    _, chosen = choose_scenario(table.source, keys, scenario, _CHOICE)
    rows: dict[float, int] = {}
    for row in (row for row, name in enumerate(names) if name == chosen):
        if rows.setdefault(years[row], row) != row:
            raise table.error(row, "year", f"{years[row]:g} is a duplicate in this scenario.")
    return table, list(rows.values())


def _of_pathway(pathway: Pathway) -> Drivers:
    source, series = pathway.source, pathway.series
    parts = [_in_gigatonnes(pathway, name) for name in _co2_variables(pathway)]
    first, last = max(map(min, parts)), min(map(max, parts))
    years = sorted({year for each in parts for year in each if first <= year <= last})
    if not years:
        raise InputError(f"{source}: the parts of {_CO2} have no years in common.")
    total = np.sum([np.interp(years, *np.transpose(sorted(e.items()))) for e in parts], axis=0)
    drivers: Drivers = {"co2": dict(zip(years, total.tolist(), strict=True))}
    if forcing := next((series[name] for name in _FORCINGS if name in series), None):
        if not re.fullmatch(r"w(/m(\^|\*\*)?[2²]|m\^?-2)", forcing.unit.replace(" ", "").lower()):
            raise InputError(f"{source}: the forcing is in {shown(forcing.unit)}, not in W/m2.")
        drivers["other_forcing"] = forcing.values
    elif any(re.search(r"Emissions\|(?!CO2)|Forcing", name) for name in pathway.variables):
        warn(
            f"Only CO2 is read from {source}: other gases act as in SSP2-4.5, whatever it says of "
            f"them. To change that, add a row {_FORCINGS[0]} in W/m2."
        )
    return drivers


def _co2_variables(pathway: Pathway) -> list[str]:
    """The total, or else parts that add up to it."""
    for total in (prefix + _CO2 for prefix in _PREFIXES):
        if total in pathway.series:
            return [total]
        for pair in _PARTS:
            if all(f"{total}|{each}" in pathway.series for each in pair):
                names = (f"{total}|{each}" for each in (*pair, *_MINOR_PARTS))
                return [name for name in names if name in pathway.series]
    raise InputError(
        f"{pathway.source} has no values of {_CO2} for the World, nor of both its parts, "
        f"{' and '.join(_PARTS[0])}. It has: {listed(pathway.series or pathway.variables)}."
    )


def _in_gigatonnes(pathway: Pathway, variable: str) -> dict[int, float]:
    unit, values = pathway.series[variable]
    plain = re.sub(r"[\s_^]", "", unit.lower().replace("₂", "2"))
    found = re.fullmatch(rf"({'|'.join(_GIGATONNES)})(co2|c)(/(yr|year|y|a)|yr-1)?", plain)
    if not found:
        raise InputError(
            f"{pathway.source}: {variable} is in {shown(unit)}, but must be in a unit such as "
            "Mt CO2/yr, Gt CO2/yr or Gt C/yr."
        )
    factor = _GIGATONNES[found[1]] * (CO2_PER_CARBON if found[2] == "c" else 1)
    return {year: factor * value for year, value in values.items()}
