"""A recorded run as the frames that the browser plays."""

import math
from itertools import groupby
from typing import Any

import numpy as np

from dashboard.shell.runs import Run
from dashboard.watch import geography
from dashboard.watch.opinions import opinions
from dashboard.watch.recording import Recording

POLICIES = {"has_subsidy": "subsidy", "has_tax": "tax", "has_fossil_ban": "ban"}
_LINKS_DRAWN = 700
_SHADES = 99


def film(recording: Recording) -> dict[str, Any]:
    run = recording.run
    systems, regions = run.names("social_systems"), run.names("regions")
    rows = [run.rows("social_systems", name) for name in systems]
    region_of = np.array([regions.index(each["region"].iloc[0]) for each in rows])
    order = np.argsort(region_of, kind="stable").tolist()
    centres = geography.cell_centres(recording.owner, order)
    places, discs = geography.crowds(recording.owner[recording.home], order)
    density = recording.vegetation / recording.land_area
    lush = float(np.quantile(density, 0.95))  # one tiny, dense cell must not pale all the others
    fossils = np.sqrt(recording.fossils.clip(0))
    stride = math.ceil(len(recording.links) / _LINKS_DRAWN) or 1
    return {
        "years": run.series("year").tolist(),
        "warming": run.series("warming").round(2).tolist(),
        "regions": regions,
        "at_zero": [
            {
                name: (run.series(name, "regions", region) == 0).tolist()
                for name in ("subsidy", "tax")
            }
            for region in regions
        ],
        "systems": [
            {
                "name": name,
                "region": int(region_of[index]),
                "centre": centres[recording.owner == index].mean(axis=0).round(2).tolist(),
                "crowd": discs[index],
                "policies": {label: rows[index][has].tolist() for has, label in POLICIES.items()},
            }
            for index, name in enumerate(systems)
        ],
        "cells": {
            "names": recording.cell_names,
            "centres": centres.round(2).tolist(),
            "owner": recording.owner.tolist(),
            "borders": geography.borders(centres, recording.owner),
            "coast": geography.borders(centres, 0 * recording.owner),
            "vegetation": _shades(density, lush),
            "most_vegetation": lush * 1e9,
            "fossils": _shades(fossils, fossils.max()),
            "most_fossils": float(recording.fossils.max()),
        },
        "people": {
            "places": places.round(2).tolist(),
            "home": recording.home.tolist(),
            **opinions(recording),
            "share": (100 * run.series("friendly_population_share")).round().tolist(),
            "links": recording.links[::stride].tolist(),
            "n_links": len(recording.links),
        },
        "lanes": [
            lane
            for region, name in enumerate(regions)
            for lane in (
                _government_lane(run, region, name),
                *(_country_lane(run, at, systems[at]) for at in order if region_of[at] == region),
            )
        ],
    }


def _government_lane(run: Run, index: int, name: str) -> dict[str, Any]:
    events = run.rows("events", name)
    marks = [_mark(row, "decision") for row in events.itertuples() if row.event == "decision"]
    lane = {"kind": "government", "index": index, "label": f"Government: {name}"}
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
    return {"kind": "system", "index": index, "label": name, "spans": spans, "marks": marks}


def _mark(event: Any, shape: str) -> dict[str, Any]:
    text = f"{math.floor(event.year)}, {event.event}: {event.outcome}"
    return {"year": round(event.year, 3), "shape": shape, "text": text}


def _shades(values: Any, top: float) -> list[list[int]]:
    """Whole numbers on one scale for all years, so that a change of shade is a real change."""
    return (_SHADES * (values / (top or 1)).clip(0, 1)).round().astype(int).tolist()
