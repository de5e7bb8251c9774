"""Lessons on what Earth's governments weigh. They need no vote here, so chance plays no part."""

import pandas as pd

from dashboard.lessons.evidence import Runs, chart, column, contrast, in_year, warming
from dashboard.lessons.lesson import Finding, Lesson, Task, earth, explore, watch
from dashboard.shell.runs import Run

_GAMES = ("Each for itself", "All together")
_PRICE = column("carbon_price")


def adaptation(run: Run) -> pd.Series:
    """In % of output."""
    return 100 * run.series("adaptation_spending") / run.series("output")


def _judge_free_riding(alone: Run, together: Run) -> int:
    if alone.series("fossil_co2").sum() <= together.series("fossil_co2").sum():
        return 2
    return int(adaptation(alone).mean() <= adaptation(together).mean())


def _read_free_riding(alone: Runs, together: Runs) -> Finding:
    damage = column("damage_share", 100)
    return Finding(
        [
            chart(
                "Cutting: the world's carbon price",
                "$ per tonne",
                contrast(_GAMES, _PRICE, alone, together),
            ),
            chart(
                "Adapting: spending on defences",
                "% of output",
                contrast(_GAMES, adaptation, alone, together),
            ),
        ],
        f"Each for itself, governments charge {in_year(alone, _PRICE, 2050, '.0f', '$')} per tonne "
        f"in 2050, instead of {in_year(together, _PRICE, 2050, '.0f', '$')}. Warming in 2100 is "
        f"{warming(alone)} instead of {warming(together)}. They then spend "
        f"{in_year(alone, adaptation, 2100, '.2f', '%')} of output on defences instead of "
        f"{in_year(together, adaptation, 2100, '.2f', '%')}, and still lose "
        f"{in_year(alone, damage, 2100, '.1f', '%')} to damage instead of "
        f"{in_year(together, damage, 2100, '.1f', '%')}.",
        "A bloc that cuts pays the whole bill and gets a small part of the benefit. So each leaves "
        "the cutting to the others: it rides free. A dyke protects only its builder, so nobody "
        "skimps on dykes, and a hotter world needs more of them.",
    )


FREE_RIDING = Lesson(
    name="free-riding",
    title="Free riding",
    situation="Twelve blocs share the planet. In one world their governments care for everyone. "
    "In another, each looks after its own people alone.",
    facts=[
        "A government can cut emissions with a carbon price. That helps the whole world.",
        "It can also adapt, with dykes and hardier crops. That helps only its own people.",
    ],
    question="What do the selfish governments do differently?",
    predictions=["Cut less and adapt more", "Cut less and adapt less", "Cut more"],
    worlds=dict(zip(_GAMES, (earth("nash"), earth("cooperation")), strict=True)),
    judge=_judge_free_riding,
    read=_read_free_riding,
    assumes="Free riding follows from sharing one sky. Its size rests on the assumed damage of "
    "warming, and on governments that calculate perfectly.",
    task=Task(
        "Can selfish governments be held together? Compare the scenarios “A club without a levy” "
        "and “A climate club”. Which club lasts, and why?",
        "Without the levy all leave, and warming stays at 2.7 °C. With it, leaving costs more than "
        "staying, so all stay: 2.1 °C. How much a levy hurts is an assumption.",
        [explore(earth("nash"), "world.carbon_price", "world.warming"), watch(earth("nash"))],
    ),
)

_HORIZONS = ("Far-sighted", "Short-sighted")
_FAR, _SHORT = 100, 30
_FAR_SIGHTED = earth("cooperation", horizon=_FAR)


def lead(far: Run, short: Run) -> pd.Series:
    """How much more people consume in the far-sighted world, in %. Its population is the same."""
    return 100 * (far.series("consumption") / short.series("consumption") - 1)


def _judge_horizons(far: Run, short: Run) -> int:
    ahead = lead(far, short)
    return 0 if ahead.min() > -0.01 else 1 if ahead.iloc[-1] > 0 else 2


def _read_horizons(far: Runs, short: Runs) -> Finding:
    ahead = lead(far[0], short[0])
    curves = contrast(_HORIZONS, lambda run: lead(run, short[0]), far, short)
    return Finding(
        [
            chart("What people consume", "% more than in the short-sighted world", curves),
            chart(
                "The world's carbon price", "$ per tonne", contrast(_HORIZONS, _PRICE, far, short)
            ),
        ],
        f"Until {ahead.index[ahead <= 0][-1]}, people under far-sighted governments consume up to "
        f"{-ahead.min():.1f} % less. In 2100 they consume {ahead[2100]:.1f} % more, in a world "
        f"that has warmed by {warming(far)} instead of {warming(short)}.",
        f"A government that looks {_SHORT} years ahead sees mostly the cost, and charges "
        f"{in_year(short, _PRICE, 2050, '.0f', '$')} per tonne in 2050. One that looks {_FAR} "
        f"years ahead also sees the reward, and charges {in_year(far, _PRICE, 2050, '.0f', '$')}. "
        "Those who pay are not all those who gain.",
    )


HORIZONS = Lesson(
    name="horizons",
    title="Short and long horizons",
    situation="All governments work together, and want people to have as much as possible. In one "
    f"world they look {_SHORT} years ahead; in another, {_FAR}.",
    facts=[
        "Cutting emissions costs money at once.",
        "A tonne of CO₂ that is not emitted spares a little damage every year, for centuries.",
    ],
    question="In which world do people consume more?",
    predictions=[
        "The far-sighted one, from the start",
        "First the short-sighted one, later the far-sighted",
        "The short-sighted one, to the end",
    ],
    worlds=dict(zip(_HORIZONS, (_FAR_SIGHTED, earth("cooperation", horizon=_SHORT)), strict=True)),
    judge=_judge_horizons,
    read=_read_horizons,
    assumes="The year in which the policy starts to pay, and by how much, rests on the assumed "
    "costs and damage. Only output is counted, not lives or nature.",
    task=Task(
        "Keep the long view, but raise the governments' impatience to 5 % a year. What happens to "
        "the carbon price in 2050, and to warming?",
        "The price falls from about 95 to about 40 $ per tonne, and warming rises from 2.1 to "
        "2.4 °C. Caring little for the future works like not looking at it.",
        [explore(_FAR_SIGHTED, "world.carbon_price", "world.warming")],
    ),
)
