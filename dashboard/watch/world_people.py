"""A person of the made-up world tells why they might change their mind, a card for each year.

Chances come from the person's own methods, called on their recorded state.
"""

import statistics
from types import SimpleNamespace
from typing import Any, cast

from abm.society.agents import Individual
from dashboard.watch.telling import Telling
from dashboard.watch.typed_rules import NO_RULES, chance_by_rule, worked_out
from dashboard.watch.world_film import WorldRecording
from dashboard.widgets.wording import how_often, percent, source

type Card = dict[str, Any]

_TONNES_PER_GTC = 1e9
_SIDES = ("indifferent", "eco-friendly")


def individual(recording: WorldRecording, number: int, telling: Telling) -> dict[str, Any]:
    run = recording.run
    home, known = recording.home[number], recording.acquaintances(number)
    system = run.names("social_systems")[recording.owner[home]]
    cards = []
    for frame, (year, warming) in enumerate(run.series("warming").items()):
        model = SimpleNamespace(
            parameters=recording.parameters[frame], warming=warming, rulebook=NO_RULES
        )
        me, *others = (_as_recorded(recording, model, frame, each) for each in [number, *known])
        friendly = sum(other.friendly for other in others)
        told, story = telling.get(cast(int, year), {}), _plainly(me, others)
        rules = {"awareness_rule": [_looking_around(me)], "imitation_rule": _talking(me, others)}
        for name, each in told.items():
            story[name], rules[name] = chance_by_rule(name, each), [worked_out(name, each)]
        place = f"cell {recording.cell_names[home]} of {system}"
        cards.append(
            {
                "year": year,
                "lead": f"I live in {place}, and I am {_SIDES[me.friendly]}.",
                "story": list(story.values()),
                "facts": [
                    ["Vegetation at home", f"{_tonnes(me.cell.vegetation_density)} t C/km²"],
                    ["Acquaintances", f"{len(known)} ({friendly} eco-friendly)"],
                ],
                "rules": [rule for each in rules.values() for rule in each],
            }
        )
    opinions, years = recording.friendly[:, number].tolist(), run.series("year").tolist()
    return {
        "history": [
            {"year": year, "text": f"{'Has turned' if frame else 'Starts out'} {_SIDES[now]}."}
            for frame, (year, now) in enumerate(zip(years, opinions, strict=True))
            if not frame or now != opinions[frame - 1]
        ],
        "crowd": recording.crowd(recording.bloc_of(home), number),
        "cards": cards,
        "code": source(Individual.switch_probability, Individual.imitation_probability),
    }


def _as_recorded(recording: WorldRecording, model: Any, frame: int, number: int) -> Any:
    density = recording.vegetation[frame][recording.home[number]]
    friendly = bool(recording.friendly[frame, number])
    cell = SimpleNamespace(vegetation_density=max(float(density), 0.0))
    return SimpleNamespace(model=model, index=number, cell=cell, friendly=friendly)


def _plainly(me: Any, others: list[Any]) -> dict[str, str]:
    """By the parameter that can replace each rule."""
    feeling = "Lush land reassures me" if me.friendly else "Barren land alarms me"
    chance = percent(Individual.switch_probability(me))
    looking = f"{feeling}. When I look around, my chance of turning {_other_side(me)} is {chance}."
    opponents = [other for other in others if other.friendly != me.friendly]
    if not opponents:
        return {"awareness_rule": looking, "imitation_rule": "Nobody I know disagrees with me."}
    won = sum(Individual.imitation_probability(me, other) for other in opponents) / len(others)
    return {
        "awareness_rule": looking,
        "imitation_rule": f"Of the people I know, {len(opponents)} out of {len(others)} "
        "disagree with me. The greener their land, the more they convince me. In a talk, that "
        f"chance is {percent(won)}.",
    }


def _looking_around(me: Any) -> Card:
    p, seen = me.model.parameters, _tonnes(me.cell.vegetation_density)
    if me.friendly:
        text, formula = (
            "Lush land reassures me.",
            f"1 − exp(−{seen} / {_tonnes(p.reassuring_density)})",
        )
    else:
        text, formula = "Barren land alarms me.", f"exp(−{seen} / {_tonnes(p.alarming_density)})"
    return {
        "title": f"When I look around ({how_often(p.awareness_rate * p.awareness_fraction)})",
        "text": f"{text} My chance of turning {_other_side(me)}:",
        "formula": f"{formula} = {percent(Individual.switch_probability(me), 1)}",
    }


def _talking(me: Any, others: list[Any]) -> list[Card]:
    p = me.model.parameters
    title = f"When I talk to someone ({how_often(p.learning_rate * p.learning_fraction)})"
    opponents = [other for other in others if other.friendly != me.friendly]
    if not opponents:
        return [{"title": title, "text": "Nobody I know disagrees, so no talk can change my mind."}]
    chances = [Individual.imitation_probability(me, other) for other in opponents]
    theirs, mine = (_tonnes(each.cell.vegetation_density) for each in (opponents[0], me))
    advantage = f"ln({theirs} / {mine})"
    if p.imitation_threshold != 1:
        advantage += f" − ln({p.imitation_threshold:g})"
    if p.warming_persuasion:
        sign = "−" if me.friendly else "+"
        advantage += f" {sign} {p.warming_persuasion:g} × {me.model.warming:.2f} °C"
    slope = "" if p.imitation_slope == 1 else f" × {p.imitation_slope:g}"
    helps = ", and warming helps the eco-friendly" if p.warming_persuasion else ""
    example = {
        "title": title,
        "text": f"Those from greener land convince more{helps}. Take person {opponents[0].index}:",
        "formula": f"½ + atan(π{slope} × ({advantage})) / π = {percent(chances[0], 1)}",
    }
    overall = {
        "text": f"Over everyone I know, my chance of turning {_other_side(me)}:",
        "formula": f"{len(chances)}/{len(others)} disagree × "
        f"{percent(statistics.fmean(chances), 1)} convince me = "
        f"{percent(sum(chances) / len(others), 1)}",
    }
    return [example, overall]


def _other_side(me: Any) -> str:
    return _SIDES[not me.friendly]


def _tonnes(density: float) -> str:
    return f"{density * _TONNES_PER_GTC:,.0f}"
