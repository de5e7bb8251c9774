"""The countries' outlines on an equal-area map, from Natural Earth's shapes in `world-atlas`."""

import json
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from batch.build import Build

type Array = NDArray[np.float64]

_ANTARCTICA = 10
#: Shapes with no ISO code, and the code under which our statistics count them.
_COUNTED_WITH = {"N. Cyprus": 196, "Somaliland": 706, "Kosovo": -2}
#: The same for the piece that lies between these corners, in degrees east and north.
_CRIMEA, _UKRAINE = ((32, 44), (37, 47)), 804
_A1, _A2, _A3, _A4 = 1.340264, -0.081106, 0.000893, 0.003796


def project(longitude: Array, latitude: Array) -> Array:
    """From degrees to rows of x and y, in Earth radii, with north up.

    It is the Equal Earth projection (Šavrič, Patterson and Jenny 2019), which keeps areas.
    """
    angle = np.arcsin(np.sqrt(3) / 2 * np.sin(np.radians(latitude)))
    y = _A1 * angle + _A2 * angle**3 + _A3 * angle**7 + _A4 * angle**9
    slope = _A1 + 3 * _A2 * angle**2 + 7 * _A3 * angle**6 + 9 * _A4 * angle**8
    x = 2 / np.sqrt(3) * np.radians(longitude) * np.cos(angle) / slope
    return np.column_stack([x, y])


def frame() -> Array:
    """The edge of the map, which ends south of Cape Horn."""
    latitude = np.linspace(-58, 86, 73)
    return project(np.repeat([180, -180], len(latitude)), np.append(latitude, latitude[::-1]))


@cache
def country_shapes() -> Mapping[int, list[Array]]:
    """Projected, closed rings by ISO numeric code. A hole winds the other way.

    The smallest countries have none.
    """
    topology = json.loads(Build().read("countries.json"))
    scale, shift = topology["transform"]["scale"], topology["transform"]["translate"]
    arcs = [np.cumsum(steps, axis=0) * scale + shift for steps in topology["arcs"]]
    shapes: dict[int, list[Array]] = {}
    for shape in topology["objects"]["countries"]["geometries"]:
        code = _COUNTED_WITH.get(shape["properties"]["name"]) or int(shape["id"])
        for ring in _rings(shape, arcs) if code != _ANTARCTICA else ():
            is_crimea = ((ring > _CRIMEA[0]) & (ring < _CRIMEA[1])).all()
            shapes.setdefault(_UKRAINE if is_crimea else code, []).extend(_projected_parts(ring))
    return shapes


def _rings(shape: Mapping[str, Any], arcs: list[Array]) -> Iterator[Array]:
    """TopoJSON lists a ring's arcs by number; a negative one is walked backwards."""
    for polygon in shape["arcs"] if shape["type"] == "MultiPolygon" else [shape["arcs"]]:
        for ring in polygon:
            yield np.concatenate([arcs[at] if at >= 0 else arcs[~at][::-1] for at in ring])


def _projected_parts(ring: Array) -> Iterator[Array]:
    """A ring that crosses the date line has a part at each edge of the map."""
    unbroken = np.unwrap(ring[:, 0], period=360)
    for longitude in (unbroken - 360, unbroken, unbroken + 360):
        if (np.abs(longitude) < 179.9).any():
            inside = np.abs(longitude) < 180.1
            points = project(longitude[inside], ring[inside, 1])
            yield np.vstack([points, points[0]])
