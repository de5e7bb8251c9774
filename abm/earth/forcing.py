"""The CO2 and forcing that do not come from the economy: the background, or a user's table."""

from typing import Any

import numpy as np

from abm.earth.emissions import Drivers
from abm.earth.start import table
from abm.errors import InputError, warn
from submodels.climate.carbon_boxes import CO2_PER_CARBON
from submodels.compilation import Array

#: The lowest and highest value of each column of a user's table, and its unit.
_ALLOWED = {"co2": (-100, 500, "Gt CO2/yr"), "other_forcing": (-5, 20, "W/m²")}
#: Units that CO2 comes in by mistake, and the Gt CO2 in one of each.
_CO2_SLIPS = {
    "GtC": CO2_PER_CARBON,
    "Mt CO2": 1e-3,
    "MtC": 1e-3 * CO2_PER_CARBON,
    "kt CO2": 1e-6,
    "tonnes of CO2": 1e-9,
}
_NEAR = 3  # years from the record within which a table should be close to it


def background(years: Array, p: Any) -> Array:
    """The forcing in W/m² to which the model adds that of its own methane and sulphur.

    Together they start at the record. What the model lacks then changes as in SSP2-4.5.
    """
    ssp, world = table("background_forcing"), p.start.world
    gases = (1 + p.methane_indirect) * ssp["methane_forcing"] + p.sulphur_forcing * ssp["sulphur"]
    rest = np.interp(years, ssp["year"], ssp["other_forcing"] - gases)
    methane = p.methane_forcing * (1 + p.methane_indirect) * np.sqrt(world["methane_ppb"])
    modelled = methane + p.sulphur_forcing * world["sulphur"]
    return _recorded("other_forcing", p.start_year) - modelled + rest - rest[0]


def from_table(given: Drivers, source: str, years: Array, p: Any) -> tuple[Array, Array]:
    """CO2 and other forcing. Without its own column, the second changes as in SSP2-4.5."""
    paths: dict[str, Array] = {}
    spans: list[tuple[float, float]] = []
    for name, by_year in given.items():
        known, values = np.transpose(sorted(by_year.items()))
        span = known[0] if known[0] > p.start_year else 0, min(known[-1], p.end_year)
        who = f"{name} in {source}" if spans else source
        if known[-1] < p.start_year:
            raise InputError(f"{who} ends in {known[-1]:g}, before the run starts.")
        _check_values(name, source, known, values, p.start_year)
        if span[0] and span[0] not in [first for first, _ in spans]:
            warn(f"{who} starts in {span[0]:g}; a line joins that to {p.start_year}'s record.")
        if span[1] < p.end_year and span[1] not in [last for _, last in spans]:
            warn(f"{who} ends in {span[1]:g}; its last values are held to {p.end_year}.")
        spans.append(span)
        if span[0]:
            known = np.append(p.start_year, known)
            values = np.append(_recorded(name, p.start_year), values)
        paths[name] = np.interp(years, known, values)
    if "other_forcing" in paths:
        return paths["co2"], paths["other_forcing"]
    ssp = table("background_forcing")
    change = np.interp(years, ssp["year"], ssp["other_forcing"])
    return paths["co2"], _recorded("other_forcing", p.start_year) + change - change[0]


def _check_values(name: str, source: str, known: Array, values: Array, start_year: int) -> None:
    """Hold the first value that counts against the record, which is how a wrong unit shows."""
    year = int(max(known[0], start_year))
    recorded_in = min(year, int(table("climate_drivers")["year"][-1]))
    first, record = float(np.interp(year, known, values)), _recorded(name, recorded_in)
    doubt = (_doubt_co2 if name == "co2" else _doubt_forcing)(first, record, year - recorded_in)
    low, high, unit = _ALLOWED[name]
    if (outside := np.flatnonzero((values < low) | (values > high))).size:
        raise InputError(
            f"{name} in {source} is {values[outside[0]]:g} in {known[outside[0]]:g}, but must be "
            f"from {low} to {high} {unit}. {doubt}".strip()
        )
    if doubt:
        warn(
            f"{name} in {source} is {first:.3g} in {year}, where the record for {recorded_in} is "
            f"{record:.3g} {unit}. {doubt}"
        )


def _doubt_co2(first: float, record: float, years_later: int) -> str:
    """The later a table starts, the further a true value may lie from the record."""
    most = min(1.22 + 0.02 * years_later, 3.3)
    for unit, factor in _CO2_SLIPS.items():
        if 0.4 < first * factor / record < min(most + 0.2, 2.0):
            return f"If it is in {unit}, multiply it by {factor:g}."
    if 270 < first < 1300:
        return "If it is a concentration in ppm, give the emissions of each year in its place."
    if most < first / record < 1.6 and years_later <= _NEAR:
        return "If it is all greenhouse gases in CO2-equivalents, give CO2 alone."
    if first > most * record or (0 < first < 0.11 * record and years_later <= _NEAR):
        return "Unless that jump is meant, check its unit."
    return ""


def _doubt_forcing(first: float, record: float, years_later: int) -> str:
    if first > 100:
        return "If it is in mW/m², divide it by 1000."
    if first - record > 1.15 + 0.01 * years_later:
        return "If it is the total forcing, subtract that of CO2, which the model adds itself."
    if first - record > 0.5 + 0.02 * years_later:
        return "If it is that of the other greenhouse gases alone, add the cooling by aerosols."
    if first - record < -0.45 and years_later <= _NEAR:
        return "If it is the change from today, add the record: it counts from 1750."
    return ""


def _recorded(name: str, year: int) -> float:
    past = table("climate_drivers")
    return float(past[name][past["year"] == year].item())
