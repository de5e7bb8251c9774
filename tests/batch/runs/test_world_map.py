import subprocess
import sys

import numpy as np
import pytest
from matplotlib.path import Path

from abm.earth.start import load_start
from batch.runs.world_map import country_shapes, project

EARTH_RADIUS = 6371  # km


@pytest.mark.parametrize(
    ("code", "area"),
    [(643, 17.1e6), (76, 8.52e6), (304, 2.17e6), (710, 1.22e6), (706, 0.638e6)],
    ids=["Russia, across the date line", "Brazil", "Greenland", "South Africa", "Somalia"],
)
def test_the_map_keeps_areas(code, area):
    rings = [ring.T for ring in country_shapes()[code]]
    drawn = abs(sum(x[:-1] @ y[1:] - x[1:] @ y[:-1] for x, y in rings)) / 2
    assert drawn * EARTH_RADIUS**2 == pytest.approx(area, rel=0.03)  # the shapes are coarse


def test_no_border_runs_across_the_map():
    rings = [ring for rings in country_shapes().values() for ring in rings]
    assert max(np.abs(np.diff(ring[:, 0])).max() for ring in rings) < 0.3


def test_every_shape_is_a_country_and_nearly_everyone_is_on_the_map():
    countries = load_start().countries
    assert country_shapes().keys() <= set(countries["iso_numeric"].tolist())
    drawn = np.isin(countries["iso_numeric"], list(country_shapes()))
    assert countries["population"][drawn].sum() > 0.995 * countries["population"].sum()


@pytest.mark.parametrize(
    ("iso3", "east", "north"),
    [("UKR", 34.1, 45.0), ("XKX", 21.0, 42.6), ("SOM", 46.0, 9.5), ("CYP", 33.5, 35.25)],
)
def test_a_place_has_the_colour_of_the_country_whose_figures_count_it(iso3, east, north):
    countries, (point,) = load_start().countries, project(np.array([east]), np.array([north]))
    shapes = country_shapes().items()
    holders = [code for code, rings in shapes if any(Path(r).contains_point(point) for r in rings)]
    assert holders == countries["iso_numeric"][countries["iso3"] == iso3].tolist()


def test_reading_it_loads_no_model():
    script = (
        "import sys; from batch.runs.world_map import country_shapes; country_shapes();"
        "print({'mesa', 'numba'} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
