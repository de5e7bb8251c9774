"""Earth's carbon and temperature components against FaIR, given the same parameters.

The `fair` package (Leach et al. 2021) is no dependency, so it is imported only on use.
"""

from collections.abc import Iterator, Mapping

import numpy as np

from abm.earth.climate import run_climate
from abm.earth.parameters import EarthParameters
from batch.validation.reproduction.section import Check
from submodels.climate.carbon_boxes import CO2_PER_CARBON, PREINDUSTRIAL_PPM
from submodels.compilation import Array

YEARS = np.arange(251)
#: Made-up emissions in Gt CO2 a year, as years and levels joined by straight lines.
PATHS = {
    "a peak, then removals": ((0, 60, 100, 160, 200, 250), (0, 20, 70, 0, -10, 0)),
    "a steady rise": ((0, 250), (0, 80)),
    "a sudden stop": ((0, 80, 120, 121), (0, 40, 40, 0)),
}
_FORCING = 0.8 * np.sin(YEARS / 60) ** 2  # W/m²
_STEPS_A_YEAR = 8  # FaIR holds the sinks' pace and the forcing over a step
_TOLERANCE = 1.0  # % of the peak


def checks(parameters: Mapping[str, float] | None = None) -> Iterator[Check]:
    """For each path, the year in which the two are furthest apart."""
    parameters = parameters or {}
    ppm, warming = run_fair(EarthParameters.check(parameters))
    for column, (path, knots) in enumerate(PATHS.items()):
        run = run_climate(YEARS, np.interp(YEARS, *knots), _FORCING, parameters)
        for name, theirs, ours in (
            ("Rise of CO2", ppm[:, column] - PREINDUSTRIAL_PPM, run["co2_ppm"] - PREINDUSTRIAL_PPM),
            ("Warming", warming[:, column], run["surface_warming"]),
        ):
            errors = 100 * (ours - theirs) / theirs.max()
            year = int(abs(errors).argmax())
            yield Check(
                "Not fitted: FaIR with the same parameters",
                f"{name} under {path}, in the worst year ({year})",
                float(theirs[year]),
                float(ours[year]),
                float(errors[year]),
                _TOLERANCE,
                "% of the peak",
            )


def run_fair(p: EarthParameters) -> tuple[Array, Array]:
    """CO2 in ppm and warming in K, with a row a year and a column for each path.

    The boxes' shares and lifetimes are FaIR's own defaults.
    """
    from fair import FAIR
    from fair.interface import fill, initialise
    from fair.io import read_properties

    model = FAIR(n_layers=2, ghg_method="myhre1998")
    model.define_time(0, YEARS[-1], 1 / _STEPS_A_YEAR)
    model.define_scenarios(list(PATHS))
    model.define_configs(["earth"])
    species, properties = read_properties(species=["CO2", "Land use"])
    properties["CO2"]["input_mode"], properties["Land use"]["input_mode"] = "emissions", "forcing"
    model.define_species(species, properties)
    model.allocate()
    model.fill_species_configs()
    of_co2 = {
        "iirf_0": p.response_time,
        "iirf_uptake": p.response_per_uptake / CO2_PER_CARBON,
        "iirf_airborne": p.response_per_airborne / CO2_PER_CARBON,
        "iirf_temperature": p.response_per_warming,
        "forcing_reference_concentration": PREINDUSTRIAL_PPM,
        "forcing_scale": p.doubling_forcing / (5.35 * np.log(2)),  # Myhre's is 5.35 ln(ratio)
        "tropospheric_adjustment": 0,
    }
    for name, value in of_co2.items():
        fill(model.species_configs[name], value, specie="CO2")
    of_climate = {
        "ocean_heat_capacity": [p.surface_heat_capacity, p.deep_heat_capacity],
        "ocean_heat_transfer": [p.doubling_forcing / p.climate_sensitivity, p.heat_exchange],
        "deep_ocean_efficacy": p.deep_ocean_efficacy,
    }
    for name, value in of_climate.items():
        fill(model.climate_configs[name], value)

    co2 = np.column_stack([np.interp(model.timepoints, *knots) for knots in PATHS.values()])
    fill(model.emissions, co2[:, :, None], specie="CO2")
    forcing = np.interp(model.timebounds, YEARS, _FORCING)
    fill(model.forcing, forcing[:, None, None], specie="Land use")
    initialise(model.concentration, PREINDUSTRIAL_PPM, specie="CO2")
    for name in ("forcing", "temperature", "cumulative_emissions", "airborne_emissions"):
        initialise(getattr(model, name), 0)
    model.run(progress=False)
    yearly = np.s_[::_STEPS_A_YEAR, :, 0, 0]
    return model.concentration.to_numpy()[yearly], model.temperature.to_numpy()[yearly]
