"""Lessons on Earth's people: what they pay, what they believe, and how they vote."""

import pandas as pd

from dashboard.lessons.evidence import (
    ORANGE,
    Runs,
    chart,
    column,
    contrast,
    curve,
    figure,
    in_year,
    marks,
    warming,
)
from dashboard.lessons.lesson import SEEDS, Finding, Lesson, Task, earth, explore, watch
from dashboard.shell.runs import Run
from dashboard.widgets.charts import Look

_SUPPORT = column("friendly_share", 100)
_BELIEF = column("believed_share", 100)
_PRICE = column("carbon_price")

_REVENUES = ("Paid back as a dividend", "Kept by the state")
_BLOC, _UNTIL = "United States", 2060
#: As the slider of the task sets it.
_PAID_BACK = earth("high-price", dividend="2035:1")


def price_in(run: Run, bloc: str = _BLOC) -> pd.Series:
    return run.series("carbon_price", "regions", bloc)


def lowest_price(run: Run, bloc: str = _BLOC) -> float:
    """Once the price is fully in force."""
    return float(price_in(run, bloc).loc[2030:_UNTIL].min())


def is_cut_back(run: Run, bloc: str = _BLOC) -> bool:
    """Whether the price loses over a quarter of its level of 2030."""
    return lowest_price(run, bloc) < 0.75 * price_in(run, bloc)[2030]


def _judge_repeal(paid: Run, kept: Run) -> int:
    if is_cut_back(paid):
        return 3 if is_cut_back(kept) else 1
    return 2 if is_cut_back(kept) else 0


def _read_repeal(paid: Runs, kept: Runs) -> Finding:
    prices = contrast(_REVENUES, price_in, paid, kept)
    support = contrast(_REVENUES, _SUPPORT, paid, kept)
    return Finding(
        [
            chart(f"Carbon price in the {_BLOC}", "$ per tonne", prices, _UNTIL),
            chart("People willing to pay, worldwide", "% of people", support, _UNTIL),
        ],
        f"Where the state keeps the money, support falls from {_SUPPORT(kept[0])[2025]:.0f} % to "
        f"{in_year(kept, _SUPPORT, 2045, '.0f', '%')} by 2045. The {_BLOC} cuts its price from "
        f"{in_year(kept, price_in, 2030, '.0f', '$')} to "
        f"{figure([lowest_price(run) for run in kept], '.0f', '$')}. With the dividend, "
        f"support is {in_year(paid, _SUPPORT, 2045, '.0f', '%')}. The world's average price in "
        f"2050 is then {in_year(paid, _PRICE, 2050, '.0f', '$')} instead of "
        f"{in_year(kept, _PRICE, 2050, '.0f', '$')}, and warming in 2100 is {warming(paid)} "
        f"instead of {warming(kept)}.",
        "People feel the bill at once, and the cooler climate only decades later. So they vote the "
        "price down, where elections are free. The rich emit more than the poor but get the same "
        "dividend, so most people get back more than they pay.",
    )


REPEAL = Lesson(
    name="repeal",
    title="Repeal, and the dividend",
    situation="Governments fear great damage, and bring in high carbon prices: about 200 $ per "
    f"tonne in the {_BLOC}. In one world the state keeps the money. In another it pays it back, "
    "all of it by 2035, the same sum to each person: a dividend.",
    facts=[
        "Heat makes people more willing to pay. Their own bill makes them less willing.",
        "The rich emit more than the poor.",
        "When support falls far, an election weakens the policy.",
    ],
    question=f"In which world does the {_BLOC} keep its high price?",
    predictions=["In both", "Where the state keeps the money", "With the dividend", "In neither"],
    worlds=dict(zip(_REVENUES, (_PAID_BACK, earth("high-price")), strict=True)),
    seeds=SEEDS,
    judge=_judge_repeal,
    read=_read_repeal,
    assumes="Today's support comes from a survey. It is an assumption that bills sway people this "
    "much, that they notice a dividend, and that they give no credit for money that the state "
    "keeps. If bills swayed nobody, there would be no repeal.",
    task=Task(
        "Pay back a quarter of the money, then half, then all of it. How much does it take to keep "
        "more than half of the people willing to pay in 2045?",
        "A quarter leaves support near 50 %. Half keeps a clear majority, and all of it keeps over "
        "two thirds.",
        [
            explore(earth("high-price"), "world.carbon_price", "world.friendly_share"),
            watch(earth("high-price")),
        ],
    ),
)

_NEWS = ("Everyone is told", "Nobody is told")


def _judge_silence(told: Run, silent: Run) -> int:
    if _PRICE(told).mean() < 1.1 * _PRICE(silent).mean():
        return 0
    return 1 if told.last("warming") > 2 else 2


def _read_silence(told: Runs, silent: Runs) -> Finding:
    believed = curve(Look("Their guess, if not told", ORANGE, "dotted"), silent, _BELIEF)
    cooler = [a.last("warming") - b.last("warming") for a, b in zip(silent, told, strict=True)]
    support = [*contrast(_NEWS, _SUPPORT, told, silent), believed]
    heat = contrast(_NEWS, column("warming"), told, silent)
    return Finding(
        [
            chart("People willing to pay", "% of people", support) | {"zoomed": True},
            chart("The world's carbon price", "$ per tonne", contrast(_NEWS, _PRICE, told, silent)),
            chart("Global warming", "°C above 1850-1900", heat)
            | marks({"2 °C": 2})
            | {"zoomed": True},
        ],
        f"In 2050, {in_year(told, _SUPPORT, 2050, '.0f', '%')} are willing to pay, against "
        f"{in_year(silent, _SUPPORT, 2050, '.0f', '%')} if nobody is told. By 2100 the carbon "
        f"price is {in_year(told, _PRICE, 2100, '.0f', '$')} per tonne, against "
        f"{in_year(silent, _PRICE, 2100, '.0f', '$')}. That makes the world "
        f"{figure(cooler, '.2f', '°C')} cooler, but it still warms by {warming(told)}.",
        "Doubters join in once they know that they are not alone, and elections pass that on. But "
        "minds change slowly, many elections are not free, and most of the higher price comes "
        "after 2050, when much of the CO₂ is already in the air.",
    )


SILENT_MAJORITY = Lesson(
    name="silent-majority",
    title="The silent majority",
    situation="In a worldwide survey, 69 % said that they would give 1 % of their income to fight "
    "warming. But people guessed that only 43 % would. Suppose that by 2030 everyone is told the "
    "true figure.",
    facts=[
        "People are more willing to pay if they believe that others are.",
        "A large swing in support moves a government, as far as its elections are free.",
        "If nobody is told, this world warms by about 2.6 °C.",
    ],
    question="What does telling everyone change?",
    predictions=[
        "Nothing: governments act as before",
        "Carbon prices rise, but warming still passes 2 °C",
        "Carbon prices rise enough to stay below 2 °C",
    ],
    worlds=dict(zip(_NEWS, (earth("silent-majority"), earth("voters")), strict=True)),
    seeds=SEEDS,
    judge=_judge_silence,
    read=_read_silence,
    assumes="The gap between support and guess is measured (Andre and others, 2024). How much "
    "people follow others is an assumption, and the whole effect rests on it.",
    task=Task(
        "How much people follow others is a guess. Under All settings, Opinion, set Conformity to "
        "0 and then to 4. How many are willing to pay in 2050?",
        "About 74 % at 0, where telling people changes nothing, and about 92 % at 4. Even then "
        "warming passes 2 °C.",
        [explore(earth("silent-majority"), "world.warming", "world.friendly_share")],
    ),
)
