"""A recorded run of Earth as the frames that the browser plays."""

from types import SimpleNamespace
from typing import Any

from abm.earth.agents import Country
from dashboard.watch.earth_news import news
from dashboard.watch.earth_recording import EarthRecording
from dashboard.widgets.globe import SCALES, atlas
from submodels.compilation import Array

#: What the map can show, by its name in a link.
MAPS = {
    "opinion": "Opinion",
    "price": "Carbon price",
    "emissions": "Emissions",
    "warming": "Warming",
    "damage": "Damage",
}


def earth_film(recording: EarthRecording) -> dict[str, Any]:
    """A map has `blocs` by year, and where a bloc's countries differ, `countries` or `ratios`."""
    column = recording.column
    by_bloc = {
        "opinion": 100 * column("friendly_share"),
        "price": column("carbon_price"),
        "emissions": emissions_per_person(recording),
        "warming": column("local_warming"),
        "damage": 100 * column("damage_share"),
    }
    maps = {
        name: {"label": label, "scale": SCALES[name].describe(), "blocs": _short(by_bloc[name])}
        for name, label in MAPS.items()
    }
    maps["opinion"]["countries"] = (100 * support(recording)).round().astype(int).tolist()
    maps["warming"]["ratios"] = recording.start.countries["warming_ratio"].tolist()
    return {
        "supporters": "Willing to pay",
        "atlas": atlas(recording.start),
        "largest": [recording.largest_country(bloc) for bloc in range(len(recording.region))],
        "maps": maps,
        "news": news(recording),
    }


def emissions_per_person(recording: EarthRecording) -> Array:
    """Tonnes of fossil CO2 a year, by year and bloc."""
    return 1e9 * recording.column("fossil_co2") / recording.column("population")


def support(recording: EarthRecording) -> Array:
    """The friendly share by year and country, from the countries' own rule."""
    countries, owner = recording.start.countries, recording.start.countries["economy"]
    blocs = SimpleNamespace(
        friendly_share=recording.column("friendly_share")[:, owner],
        surveyed_share=recording.start.economies["friendly_share"][owner],
    )
    everywhere = SimpleNamespace(social_system=blocs, surveyed_share=countries["friendly_share"])
    return vars(Country)["friendly_share"].fget(everywhere)


def _short(values: Array) -> list[list[float]]:
    return values.round(2).tolist()
