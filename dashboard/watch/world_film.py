"""A run of the made-up world, recorded and turned into the frames that the browser plays."""

import math
from dataclasses import dataclass
from itertools import groupby
from typing import Any

import numpy as np

from abm.core.policy import Decision
from dashboard.shell.runs import Checkpoint, Run
from dashboard.shell.setup import Setup
from dashboard.watch import geography
from dashboard.watch.recording import Recording
from dashboard.widgets.globe import SCALES, Scale, scale
from submodels.compilation import Array

POLICIES = {"has_subsidy": "subsidy", "has_tax": "tax", "has_fossil_ban": "ban"}
#: What the map can show, by its name in a link.
MAPS = {"opinion": "Opinion", "vegetation": "Vegetation", "fossils": "Fossil fuels"}
_GREENS = "f6eecd dbe3b4 bbd69c 98c786 72b673 4ba364 268e59 00784f 005f45"
_KG_PER_M2 = 1e6  # in one GtC/km²


@dataclass(frozen=True)
class WorldRecording(Recording):
    cell_names: list[str]
    #: By year and cell, in GtC/km² and in GtC.
    vegetation: list[list[float]]
    fossils: list[list[float]]
    decisions: dict[str, dict[float, Decision]]


def record_world(checkpoint: Checkpoint, setup: Setup) -> WorldRecording:
    kept: dict[str, Any] = {"vegetation": [], "fossils": []}

    def look(model: Any) -> dict[str, Any]:
        kept["vegetation"].append([cell.vegetation_density for cell in model.cells])
        kept["fossils"].append([cell.fossil_carbon for cell in model.cells])
        decisions = {region.name: region.decisions for region in model.regions}
        return kept | {"cell_names": [cell.name for cell in model.cells], "decisions": decisions}

    return WorldRecording.of(checkpoint, setup, look)


def world_film(recording: WorldRecording) -> dict[str, Any]:
    """In the form of Earth's, with `lanes` and `flags` for the policies in place of news."""
    run, region_of = recording.run, recording.region
    systems, order = run.names("social_systems"), np.argsort(region_of, kind="stable").tolist()
    centres = geography.cell_centres(recording.owner, order)
    first_cells = [recording.owner.tolist().index(bloc) for bloc in range(len(systems))]
    support = (100 * recording.column("friendly_share")).round(1).tolist()
    maps = {
        "opinion": {
            "scale": SCALES["opinion"]._replace(title="Eco-friendly people"),
            "blocs": support,
        },
        "vegetation": _by_cell(
            "Vegetation", "kg/m² of carbon", _KG_PER_M2 * np.array(recording.vegetation), _GREENS
        ),
        "fossils": _by_cell("Fossil fuels left", "GtC", np.array(recording.fossils), ""),
    }
    lanes = []
    for region, name in enumerate(run.names("regions")):
        blocs = [at for at in order if region_of[at] == region]
        lanes.append(_government_lane(run, region, name) | {"country": first_cells[blocs[0]]})
        lanes += [
            _country_lane(run, at, systems[at]) | {"country": first_cells[at]} for at in blocs
        ]
    return {
        "supporters": "Eco-friendly",
        "atlas": _atlas(recording, centres),
        "maps": {
            name: each | {"label": MAPS[name], "scale": each["scale"].describe()}
            for name, each in maps.items()
        },
        "flags": [_flag(recording, bloc, centres) for bloc in range(len(systems))],
        "lanes": lanes,
    }


def _atlas(recording: WorldRecording, centres: Array) -> dict[str, Any]:
    systems, owner = recording.run.names("social_systems"), recording.owner
    corner, size = centres.min(axis=0) - 1.5, np.ptp(centres, axis=0) + 3
    return {
        "box": [*corner.tolist(), size[0], 1.15 * size[1]],  # with room for the legend
        "borders": geography.borders(centres, owner),
        "blocs": systems,
        "countries": [
            {
                "code": index,
                "name": f"{systems[bloc]}, cell {recording.cell_names[index]}",
                "bloc": bloc,
                "path": geography.hexagon(centres[index]),
                "centre": centres[index].round(2).tolist(),
            }
            for index, bloc in enumerate(owner.tolist())
        ],
    }


def _by_cell(title: str, unit: str, values: Array, colors: str) -> dict[str, Any]:
    """One scale for all years. A few small, dense cells must not pale all the others."""
    step = float(f"{np.quantile(values, 0.95) / 8:.1g}") or 1.0
    bounds = [float(f"{step * count:.3g}") for count in range(1, 9)]
    own: Scale = scale(title, unit, bounds, colors)
    if not colors:
        own = own._replace(colors=SCALES["emissions"].colors)
    return {"scale": own, "countries": values.clip(0).round(2).tolist()}


def _flag(recording: WorldRecording, bloc: int, centres: Array) -> dict[str, Any]:
    """A bloc's name on the map, and its policies in each year. One may be in force at level 0."""
    run, told = recording.run, []
    for column, policy in POLICIES.items():
        levels = (
            1 if policy == "ban" else recording.column(policy, "regions")[:, recording.region[bloc]]
        )
        words = np.where(np.equal(levels, 0), f"{policy} of 0", policy)
        told.append(np.where(recording.column(column)[:, bloc], words, ""))
    return {
        "name": run.names("social_systems")[bloc],
        "centre": centres[recording.owner == bloc].mean(axis=0).round(2).tolist(),
        "lines": [list(filter(None, each)) for each in np.transpose(told).tolist()],
    }


def _government_lane(run: Run, index: int, name: str) -> dict[str, Any]:
    events = run.rows("events", name)
    marks = [_mark(row, "decision") for row in events.itertuples() if row.event == "decision"]
    lane = {
        "tab": "government",
        "kind": "government",
        "index": index,
        "label": f"Government: {name}",
    }
    return lane | {"heading": True, "spans": [], "marks": marks}


def _country_lane(run: Run, index: int, name: str) -> dict[str, Any]:
    """A stripe for each policy while it is in force."""
    spans = []
    for row, (column, policy) in enumerate(POLICIES.items()):
        style = {"top": f"{8 + 28 * row}%", "height": "28%"}
        in_force = run.series(column, "social_systems", name)
        for is_on, group in groupby(in_force.index.tolist(), in_force.get):
            years = list(group)
            if is_on:
                spans.append(
                    {"from": years[0] - 0.5, "to": years[-1] + 0.5, "kind": policy, "style": style}
                )
    marks = [
        _mark(row, "election" if row.outcome == "no change" else "turn")
        for row in run.rows("events", name).itertuples()
        if row.event != "decision"
    ]
    return {
        "tab": "country",
        "kind": "system",
        "index": index,
        "label": name,
        "spans": spans,
        "marks": marks,
    }


def _mark(event: Any, shape: str) -> dict[str, Any]:
    text = f"{math.floor(event.year)}, {event.event}: {event.outcome}"
    return {"year": round(event.year, 3), "shape": shape, "text": text}
