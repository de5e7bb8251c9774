"""Earth's charts, in which what was observed runs into what the model gives."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from itertools import cycle
from typing import Any

from abm.core.plot_style import PALETTE
from abm.earth.record import observed, observed_bloc_co2
from dashboard.shell.runs import Run
from dashboard.widgets.charts import Look, line, line_chart, series_line, time_chart, with_marks
from dashboard.widgets.quantities import Quantity, quantity

#: Plain titles by key.
EARTH_CHARTS = {
    "world.warming": "Global warming",
    "world.co2_emissions": "CO₂ emissions, with forests",
    "world.co2_ppm": "CO₂ in the air",
    "world.carbon_price": "Carbon price",
    "world.friendly_share": "People willing to pay",
    "world.damage_share": "Climate damage",
    "world.policy_cost_share": "Cost of climate policy",
}
#: The stacked charts: their title, and the total that the layers add up to.
STACKS = {
    "blocs": ("Fossil CO₂ by bloc", "world.fossil_co2"),
    "sources": ("Energy by source", "world.energy_ej"),
}
#: Further charts by topic. The downloads have every column.
EARTH_TOPICS = {
    "Climate": {
        "world.fossil_co2": "CO₂ from fossil fuels",
        "world.land_co2": "CO₂ from forests and land",
        "world.methane": "Methane emissions",
    },
    "Energy": {
        "world.fossil_energy_ej": "Fossil energy",
        "world.clean_energy_ej": "Clean energy",
        "world.clean_cost": "Cost of new clean energy",
    },
    "Economy": {
        "world.population": "Population",
        "world.output": "World output",
        "world.consumption": "Consumption",
        "world.adaptation_spending": "Spending on adaptation",
    },
    "People and politics": {
        "world.believed_share": "How many are believed willing to pay",
        "world.mandate": "How much governments care about others",
        "world.club_share": "Size of the climate club",
    },
    "By bloc": {
        "social_systems.carbon_price": "Carbon price by bloc",
        "social_systems.friendly_share": "Willing to pay, by bloc",
        "social_systems.damage_share": "Climate damage by bloc",
        "social_systems.local_warming": "Warming by bloc",
    },
}
FIRST_YEAR = 1990
OBSERVED = Look("Observed", "#17212B")

# Paul Tol's colours, which the colour-blind can tell apart, ordered so that neighbours differ.
_BLOCS = {
    "United States": Look("US", "#332288"),
    "European Union": Look("EU", "#88CCEE"),
    "Rest of Europe": Look("Other Europe", "#225555"),
    "Canada, Australia, New Zealand": Look("Canada, Australia, NZ", "#BBCC33"),
    "Japan, Korea, Taiwan": Look("Japan, Korea, Taiwan", "#AA4499"),
    "Russia and neighbours": Look("Russia and neighbours", "#44AA99"),
    "China": Look("China", "#CC6677"),
    "India": Look("India", "#DDCC77"),
    "Rest of Asia": Look("Other Asia", "#117733"),
    "Middle East and North Africa": Look("Middle East, N. Africa", "#EE8866"),
    "Latin America": Look("Latin America", "#882255"),
    "Sub-Saharan Africa": Look("Other Africa", "#77AADD"),
}
_BUNKERS = Look("Ships, planes", "#BBBBBB")
_SOURCES = {
    "coal_ej": Look("Coal", "#3B3B3B"),
    "oil_ej": Look("Oil", "#D55E00"),
    "gas_ej": Look("Gas", "#F0C75E"),
    "other_clean_ej": Look("Hydro, nuclear, biomass", "#56B4E9"),
    "new_clean_ej": Look("Wind, solar, other new", "#009E73"),
}


@cache
def earth_quantity(key: str) -> Quantity:
    """What a chart shows; for a stacked one, its total."""
    titles = EARTH_CHARTS | {k: v for topic in EARTH_TOPICS.values() for k, v in topic.items()}
    title, key = STACKS.get(key, (titles.get(key, ""), key))
    found = replace(quantity("earth", key, title), meaning="")  # the titles are plain enough
    return replace(found, unit="°C above 1850-1900") if "warming" in key else found


def earth_chart(key: str, runs: Mapping[Look, Run]) -> dict[str, Any]:
    """The first run in front. By bloc, it is the only one drawn as such."""
    charted, run = earth_quantity(key), next(iter(runs.values()))
    if charted.table != "world":
        return with_marks(_by_bloc(charted, run), charted.column)
    chart = time_chart(charted, runs)
    if key not in STACKS:
        return in_context(chart, charted.column)
    return with_marks(chart | {"lines": _layers(key, run) + chart["lines"][1:]}, charted.column)


def own_chart(charted: Quantity, runs: Mapping[Look, Run]) -> dict[str, Any]:
    """Of a column of a user's, which a pinned run of the built-in Earth lacks."""
    runs = {look: run for look, run in runs.items() if charted.column in run.rows(charted.table)}
    is_world, first = charted.table == "world", next(iter(runs.values()))
    return with_marks(time_chart(charted, runs) if is_world else _by_bloc(charted, first), "")


def in_context(chart: dict[str, Any], column: str) -> dict[str, Any]:
    """A chart of a column of the world, with its record, today and the limits of warming."""
    past = observed(column).loc[FIRST_YEAR:] / earth_quantity(f"world.{column}").divisor
    record = [series_line(OBSERVED, past) | {"thin": True}] if len(past) else []
    zoom = {"zoomed": True} if column == "co2_ppm" else {}  # from zero, no turn of it would show
    return with_marks(chart | {"lines": chart["lines"] + record} | zoom, column)


def _by_bloc(charted: Quantity, run: Run) -> dict[str, Any]:
    names = run.names(charted.table)
    looks = {name: _BLOCS[name] for name in names if name in _BLOCS}
    separated = [name for name in names if name not in _BLOCS]
    looks |= {name: Look(name, color, "dashed") for name, color in zip(separated, cycle(PALETTE))}
    lines = [series_line(look, charted.of(run, name)) for name, look in looks.items()]
    thin = [each | {"thin": True} for each in lines]
    return line_chart(charted.title, "Year", charted.unit, thin)


def _emitters(run: Run) -> dict[Look, Any]:
    """A separated country counts with its bloc, as it does in the record."""
    blocs = run.setup.parameters.start.economies["bloc"]
    emitted = run.rows("social_systems")["fossil_co2"].to_numpy().reshape(-1, len(blocs))
    layers = {look: emitted[:, blocs == name].sum(axis=1) for name, look in _BLOCS.items()}
    return layers | {_BUNKERS: run.rows()["bunker_co2"].to_numpy()}


def _layers(key: str, run: Run) -> list[dict[str, Any]]:
    rows = run.rows()
    years = rows["year"].tolist()
    future = _emitters(run) if key == "blocs" else {v: rows[k] for k, v in _SOURCES.items()}
    layers = [line(look, years, values.tolist()) for look, values in future.items()]
    return [
        each | {"layer": True, "points": _past(each["name"], years[0]) + each["points"]}
        for each in layers
    ]


@cache
def _past(layer: str, start_year: int) -> list[Any]:
    """The points of a layer before the model takes over."""
    blocs = observed_bloc_co2()
    records = {look.name: blocs[name] for name, look in _BLOCS.items()}
    records |= {look.name: observed(name) for name, look in _SOURCES.items()}
    records[_BUNKERS.name] = (observed("fossil_co2") - blocs.sum(axis=1)).dropna()
    return series_line(OBSERVED, records[layer].loc[FIRST_YEAR : start_year - 1])["points"]
