"""The real world for `we-globe.vue`: the countries' outlines, and scales to colour them by."""

from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from abm.earth.start import Start
from batch.runs.world_map import country_shapes, frame, project
from submodels.compilation import Array

#: Whole units of the drawing to an Earth radius: about one to a pixel on a projector.
_UNITS = 280


class Scale(NamedTuple):
    """Classes that never move: a value has the colour of the last of `bounds` that it reaches.

    There is one colour more than bounds, for what lies below the first.
    """

    title: str
    unit: str
    bounds: Sequence[float]
    colors: Sequence[str]

    def describe(self) -> dict[str, Any]:
        return self._asdict()


def scale(title: str, unit: str, bounds: Sequence[float], colors: str) -> Scale:
    return Scale(title, unit, bounds, [f"#{each}" for each in colors.split()])


# Lightness runs one way, or for support outwards from a majority, so no hue has to be told apart.
SCALES = {
    "opinion": scale(
        "People willing to pay for climate action",
        "%",
        (20, 30, 40, 50, 60, 70, 80, 90),
        "b3501a dd7a2c f5a85a fddcab e2f1f5 a9dbec 6bbde3 3796d2 1f6fba",
    ),
    "price": scale(
        "Carbon price",
        "$ per tonne",
        (2, 5, 10, 25, 50, 100, 200, 400),
        "4c3f80 45588f 39729b 2b8c9d 23a596 3fbd85 7ad16a bbe04f fbea55",
    ),
    "emissions": scale(
        "CO₂ from fossil fuels",
        "tonnes per person a year",
        (0.5, 1, 2, 4, 6, 8, 11, 14),
        "ffffe8 fff4bd fee08e fdc257 f99e34 e87a20 cb5a14 a8430f 85350f",
    ),
    "warming": scale(
        "Warming where people live",
        "°C above 1850-1900",
        (1, 1.5, 2, 2.5, 3, 3.5, 4, 5),
        "fffbd9 ffeda0 fed06e fda747 f97c35 ec4e2b cf2a2c a81637 7f1146",
    ),
    "damage": scale(
        "Damage from warming",
        "% of output",
        (1, 1.5, 2, 3, 4, 6, 8, 12),
        "fff4ee fdd9d3 fbb9ba f893ab f0659f d63c96 b0208c 8a1a86 661a7d",
    ),
}


def atlas(start: Start) -> dict[str, Any]:
    """All of a start's countries and blocs, in the model's order. The smallest have no `path`."""
    countries, outlines = start.countries, _outlines()
    rows = zip(
        *(countries[name].tolist() for name in ("iso3", "name", "economy", "iso_numeric")),
        strict=True,
    )
    return _backdrop() | {
        "blocs": start.economies["name"].tolist(),
        "countries": [
            {"code": code, "name": name, "bloc": bloc} | outlines.get(number, {})
            for code, name, bloc, number in rows
        ],
    }


@cache
def _outlines() -> dict[int, dict[str, Any]]:
    return {
        number: {"path": "".join(_path(ring) + "z" for ring in rings), "centre": _centre(rings)}
        for number, rings in country_shapes().items()
    }


@cache
def _backdrop() -> dict[str, Any]:
    edge = _drawn(frame())
    latitudes = np.linspace(-58, 86, 25)
    meridians = [project(np.full(25, east), latitudes) for east in range(-150, 180, 30)]
    parallels = [project(np.array([-180, 180]), np.full(2, north)) for north in (-30, 0, 30, 60)]
    return {
        "box": [*edge.min(axis=0).tolist(), *np.ptp(edge, axis=0).tolist()],
        "sea": _path(frame()) + "z",
        "grid": "".join(map(_path, meridians + parallels)),
    }


def _drawn(points: Array) -> Any:
    return (points * (_UNITS, -_UNITS)).round().astype(int)


def _path(points: Array) -> str:
    """SVG, in steps from point to point, which take half the characters of the points."""
    drawn = _drawn(points)
    steps = np.diff(drawn, axis=0)
    numbers = " ".join(map(str, steps[steps.any(axis=1)].ravel().tolist())) or "0 0"
    return f"M{drawn[0, 0]} {drawn[0, 1]}l{numbers}".replace(" -", "-")


def _centre(rings: Sequence[Array]) -> list[int]:
    """The centre of gravity of the largest piece."""

    def triangles(ring: Array) -> Array:
        return ring[:-1, 0] * ring[1:, 1] - ring[1:, 0] * ring[:-1, 1]

    ring = max(rings, key=lambda each: abs(triangles(each).sum()))
    return _drawn(triangles(ring) @ (ring[:-1] + ring[1:]) / (3 * triangles(ring).sum())).tolist()
