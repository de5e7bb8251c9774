"""A person on Earth tells their story, with a card for each year.

Heat, bill and concern come from the person's own methods, called on their recorded state.
"""

from types import SimpleNamespace
from typing import Any

from abm.earth.agents import Person
from dashboard.watch.earth_recording import EarthRecording, Life
from dashboard.watch.telling import Telling
from dashboard.watch.typed_rules import chance_by_rule, worked_out
from dashboard.widgets.wording import how_often, percent, signed, source

type Card = dict[str, Any]

_SIDES = ("not willing to pay", "willing to pay")


class _Recorded(SimpleNamespace):
    heat, bill, concern = Person.heat, Person.bill, Person.concern


def person(recording: EarthRecording, number: int, telling: Telling) -> dict[str, Any]:
    countries, home = recording.start.countries, recording.home[number]
    bloc, known = recording.bloc_of(home), recording.acquaintances(number)
    believed = recording.column("believed_share")[:, bloc]
    actual = recording.column("friendly_share")[:, bloc]
    cards = []
    for frame, year in enumerate(recording.years):
        life = next(each for each in recording.lives[number][::-1] if each.first_frame <= frame)
        me = _as_recorded(recording, number, frame, life)
        agreeing = int((recording.friendly[frame, known] == me.friendly).sum())
        since = "I grew up" if life.first_frame else recording.years[0]
        told = telling.get(year, {})
        story = {"awareness_rule": _outlook(me), "imitation_rule": ""}
        story |= {name: chance_by_rule(name, each) for name, each in told.items()}
        rules = _rules(me, len(known) - agreeing, len(known))
        rules |= {name: worked_out(name, each) for name, each in told.items()}
        pushes = _pushes(me, since, believed[frame], actual[frame])
        cards.append(
            {
                "year": year,
                "lead": f"I am {int(year - life.born)} and live in {countries['name'][home]}. "
                f"I am {_SIDES[me.friendly]} for climate action.",
                "pushes": None if "awareness_rule" in told else pushes,
                "story": [*filter(None, story.values()), _company(agreeing, len(known))],
                "rules": list(rules.values()),
            }
        )
    return {
        "cards": cards,
        "history": _history(recording, number),
        "crowd": recording.crowd(bloc, number),
        "code": source(Person.concern, Person.switch_probability, Person.learn),
    }


def _as_recorded(recording: EarthRecording, number: int, frame: int, life: Life) -> Any:
    home = recording.home[number]
    sounding = recording.soundings[frame][recording.bloc_of(home)]
    ratio = recording.start.countries["warming_ratio"][home]
    return _Recorded(
        model=SimpleNamespace(parameters=recording.parameters[frame]),
        social_system=SimpleNamespace(sounding=sounding),
        cell=SimpleNamespace(warming=ratio * sounding.warming),
        friendly=bool(recording.friendly[frame, number]),
        grew_up_with=life.grew_up_with,
        leaning=recording.leaning[number],
        relative_income=recording.relative_income[number],
        footprint=recording.footprint[number],
    )


def _pushes(me: Any, since: Any, believed: float, actual: float) -> list[Card]:
    """The four terms of their concern: each in words, with how far it pulls towards paying."""
    p, belief = me.model.parameters, me.social_system.sounding.belief_change
    leaning = f"By nature I lean {'towards' if me.leaning > 0 else 'against'} paying."
    change = "warmer" if me.heat > 0 else "cooler"
    felt = abs(me.cell.warming - me.grew_up_with)
    heat = f"It has become {felt:.1f} °C {change} here since {since}."
    if felt < 0.05:
        heat = "The climate here seems normal to me."
    bill = "New policy " + ("takes {} of my income." if me.bill > 0 else "adds {} to my income.")
    bill = bill.format(percent(abs(me.bill), 1))
    if abs(me.bill) < 0.0005:
        bill = "New policy costs me next to nothing."
    trend = f", {'more' if belief > 0 else 'fewer'} than at first" if abs(belief) >= 0.01 else ""
    others = f"I think {percent(believed)} of my bloc would pay{trend}."
    others += f" Really {percent(actual)} would."
    terms = (
        (leaning, me.leaning),
        (heat, p.warming_persuasion * me.heat),
        (bill, -p.bill_weight * me.bill),
        (others, p.conformity * belief),
    )
    return [{"text": text, "size": round(float(size), 2)} for text, size in terms]


def _outlook(me: Any) -> str:
    p = me.model.parameters
    if not p.awareness_rate * p.awareness_fraction:
        return "But I never stop to think it over."
    if (me.concern() > 0) == me.friendly:
        return "All in all, I stand by my view."
    return "All in all, I would change my mind if I thought it over today."


def _company(agreeing: int, known: int) -> str:
    if not known:
        return "I know nobody to talk to."
    return f"Of the people I know, {agreeing} out of {known} think as I do."


def _rules(me: Any, disagreeing: int, known: int) -> dict[str, Card]:
    """By the parameter that can replace each."""
    p, concern = me.model.parameters, me.concern()
    belief = me.social_system.sounding.belief_change
    thinking = {
        "title": f"When I think it over ({how_often(p.awareness_rate * p.awareness_fraction)})",
        "text": "I am willing to pay if my concern is above zero. It is my leaning, plus the heat "
        "in degrees of global warming, less my bill, plus how much my belief in others has grown:",
        "formula": f"{signed(me.leaning)} + {p.warming_persuasion:g} × ({signed(me.heat)} °C) "
        f"− {p.bill_weight:g} × ({signed(me.bill, '.4f')}) "
        f"+ {p.conformity:g} × ({signed(belief, '.3f')}) = {signed(concern)}",
    }
    talking = {
        "title": f"When I talk to someone ({how_often(p.learning_rate * p.learning_fraction)})",
        "text": "If they disagree, they may win me over. My chance of changing my mind:",
        "formula": f"{disagreeing}/{known} disagree × {percent(p.imitation_chance)} convince me "
        f"= {percent(p.imitation_chance * disagreeing / max(known, 1), 1)}",
    }
    return {"awareness_rule": thinking} | ({"imitation_rule": talking} if known else {})


def _history(recording: EarthRecording, number: int) -> list[Card]:
    first = _SIDES[int(recording.friendly[0, number])]
    entries: list[Card] = [{"year": recording.years[0], "text": f"Starts out {first}."}]
    for life in recording.lives[number]:
        turns = life.history
        if life.first_frame:
            heir, *turns = turns
            text = f"A new generation takes this place, {_SIDES[heir.friendly]} like the family."
            entries.append({"year": recording.years[life.first_frame], "text": text})
        for turn in turns:
            change = "Becomes willing to pay." if turn.friendly else "Stops being willing to pay."
            reason = "" if recording.own_rules["individuals"][number] else f" {turn.reason}"
            entries.append({"year": turn.year, "text": change + reason})
    # An heir is first seen at the end of the year in which they may already change their mind.
    for earlier, later in zip(entries[-2::-1], entries[::-1], strict=False):
        earlier["year"] = min(earlier["year"], later["year"])
    return entries
