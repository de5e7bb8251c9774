"""Earth's news: what a paper would print of some hundreds of elections and decisions."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from dashboard.watch.earth_recording import EarthRecording
from dashboard.widgets.dated import dated_changes
from dashboard.widgets.earth_controls import EARTH_PANEL
from dashboard.widgets.wording import dollars, percent

#: An election is news once the mandate has moved this far since it was last in the news.
_SWING = 0.2
#: So is a price that has grown by this factor and these $ per tonne, or that is cut by this share.
_RISE_FACTOR, _RISE_DOLLARS, _CUT = 2.0, 20.0, 0.2
_DEGREES = (1.5, 2, 2.5, 3, 4, 5)
#: From this many governments on, the same news is told once; and up to this many are named.
_CROWD, _NAMED = 3, 4
_ALONE = {
    "walks out": ("walkout", "the government walks out, and cares only about its own people."),
    "joins the club": ("join", "the government joins the climate club."),
    "leaves the club": ("leave", "the government leaves the climate club."),
}
_VERBS = {"rise": "raise", "cut": "cut", "repeal": "repeal most of"}
_TOGETHER = {
    "rise": "decide to raise their carbon prices, to {prices} $ per tonne by {due:g}",
    "cut": "decide to cut their carbon prices",
    "repeal": "decide to repeal most of their carbon prices",
    "join": "join the climate club",
    "leave": "leave the climate club",
    "walkout": "walk out, and care only about their own people",
}


class Item(NamedTuple):
    year: float
    kind: str
    who: str
    text: str
    blocs: tuple[int, ...] = ()
    #: The price that was decided on, and the year by which it is reached.
    price: float = 0.0
    due: float = 0.0


def news(recording: EarthRecording) -> list[dict[str, Any]]:
    """In order of time. `year` has its fraction: an item is known from the next whole year."""
    found = [*_milestones(recording), *_elections(recording), *_decisions(recording)]
    for change in dated_changes(EARTH_PANEL, recording.run.setup):
        found.append(Item(change["year"], "change", "Your change.", f"{change['text']}."))
    found.sort(key=lambda item: (item.year, item.kind))
    told = []
    for (_, kind), group in groupby(found, lambda item: (item.year, item.kind)):
        items = list(group)
        if kind in _TOGETHER and len(items) >= _CROWD:
            items = [_together(items)]
        told += items
    return [item._asdict() | {"year": math.floor(1000 * item.year) / 1000} for item in told]


def _together(items: list[Item]) -> Item:
    year, kind, *_ = items[0]
    names = "; ".join(item.who.removesuffix(":") for item in items)
    prices = sorted(item.price for item in items)
    low, high = dollars(prices[0]), dollars(prices[-1])
    span = low if low == high else f"between {low} and {high}"
    due = max(item.due for item in items)
    told = _TOGETHER[kind].format(prices=span, due=due)
    text = told + (f": {names}." if len(items) <= _NAMED else ".")
    blocs = tuple(bloc for item in items for bloc in item.blocs)
    return Item(year, kind, f"{len(items)} governments", text, blocs, due=due)


def _milestones(recording: EarthRecording) -> Iterator[Item]:
    run, years = recording.run, recording.years
    warming, fossil = run.series("warming"), run.series("fossil_co2")
    clean = run.series("clean_energy_ej") > run.series("fossil_energy_ej")
    willing, believed = (run.series(name).iloc[0] for name in ("friendly_share", "believed_share"))
    yield Item(
        years[0],
        "start",
        "The world",
        f"is {warming.iloc[0]:.1f} °C warmer than in 1850-1900. {percent(willing)} of its people "
        f"are willing to pay for climate action, but they believe that {percent(believed)} are.",
    )
    firsts = [
        *(
            ("heat", warming >= each, f"is {each:g} °C warmer than in 1850-1900.")
            for each in _DEGREES
        ),
        ("clean", clean, "now uses more clean energy than coal, oil and gas."),
        ("clean", fossil <= fossil.iloc[0] / 2, f"has halved its fossil CO₂ since {years[0]}."),
        ("clean", fossil <= fossil.iloc[0] / 10, f"emits a tenth of the fossil CO₂ of {years[0]}."),
    ]
    for kind, reached, text in firsts:
        if reached.any() and not reached.iloc[0]:
            yield Item(int(reached.idxmax()), kind, "The world", text)
    if (club := run.series("club_share") > 0).any():
        yield Item(
            int(club.idxmax()),
            "club",
            "A climate club",
            "begins: its members agree on a minimum carbon price.",
        )


def _elections(recording: EarthRecording) -> Iterator[Item]:
    blocs, events = recording.run.names("social_systems"), recording.run.rows("events")
    mandates, first = recording.column("mandate"), recording.years[0]
    # By bloc: the mandate, the support and the year when it was last in the news.
    first_support = recording.column("friendly_share")[0]
    told = [(*each, first) for each in zip(recording.first_mandate, first_support, strict=True)]
    for vote in events[events["event"] == "election"].itertuples():
        bloc = blocs.index(vote.name)
        (before, support, then), now = told[bloc], mandates[math.ceil(vote.year) - first, bloc]
        if abs(now - before) >= _SWING and vote.outcome != "no change":
            told[bloc] = now, vote.value, int(vote.year)
            if (vote.value > support) != (now > before):  # an unfree bloc is still catching up
                support, then = first_support[bloc], first
            yield Item(
                vote.year,
                "more" if now > before else "less",
                f"{vote.name}:",
                f"voters want {'more' if now > before else 'less'} climate action. "
                f"{percent(vote.value)} are willing to pay, against "
                f"{percent(support)} in {then}.",
                (bloc,),
            )


def _decisions(recording: EarthRecording) -> Iterator[Item]:
    events, first = recording.run.rows("events"), recording.years[0]
    prices = recording.column("carbon_price", "regions")
    members = recording.column("club_member", "regions")
    for region, name in enumerate(recording.run.names("regions")):
        blocs = tuple(np.flatnonzero(np.equal(recording.region, region)).tolist())
        dues = {each.year: each.due for each in recording.deliberations[region]}
        told = prices[0, region]
        own = events[(events["name"] == name) & (events["event"] != "election")]
        for event in own.itertuples():
            if event.outcome in _ALONE:
                kind, text = _ALONE[event.outcome]
                yield Item(event.year, kind, f"{name}:", text, blocs)
            before, after = prices[math.ceil(event.year) - first, region], event.value
            if not (kind := _price_news(event.outcome, before, after, told)):
                continue
            due = dues[event.year]
            row = min(round(due) - first, len(prices) - 1)
            if members[row, region] > 0.5 and prices[row, region] > max(after, 1) * 1.01:
                continue  # the club's minimum holds, whatever was decided
            told = after
            text = (
                f"the government decides to {_VERBS[kind]} the carbon price, from "
                f"{dollars(before)} to {dollars(after)} $ per tonne by {due:g}."
            )
            yield Item(event.year, kind, f"{name}:", text, blocs, after, due)


def _price_news(outcome: str, before: float, after: float, told: float) -> str:
    """Its kind, if it is news. `told` is the price that was last in the news."""
    if outcome == "price cut" and before >= _RISE_DOLLARS and after <= (1 - _CUT) * before:
        return "cut"
    if outcome == "price raised" and after >= max(_RISE_FACTOR * told, told + _RISE_DOLLARS):
        return "rise"
    return "repeal" if outcome == "price repealed" else ""
