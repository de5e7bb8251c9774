"""A lesson on the made-up world's market, which Earth does not have."""

import pandas as pd

from dashboard.lessons.evidence import (
    BLUE,
    EMISSIONS,
    Runs,
    chart,
    contrast,
    figure,
    marks,
    warming,
)
from dashboard.lessons.lesson import SEEDS, Finding, Lesson, Task, explore, world
from dashboard.shell.runs import Run
from dashboard.widgets.charts import Look

_ECONOMIES = ("Recession", "No recession")


def cooling(slump: Run, steady: Run) -> pd.Series:
    return steady.series("warming") - slump.series("warming")


def _judge_recession(slump: Run, steady: Run) -> int:
    cooler = cooling(slump, steady).iloc[-1]
    return int(cooler < 0.5) + int(cooler < 0.1)


def _read_recession(slump: Runs, steady: Runs) -> Finding:
    pairs = list(zip(slump, steady, strict=True))
    cooler = [cooling(*pair) for pair in pairs]
    dips = [100 * (1 - a.series("emissions") / b.series("emissions")).max() for a, b in pairs]
    sums = [
        100 * abs(1 - a.series("emissions").sum() / b.series("emissions").sum()) for a, b in pairs
    ]
    jobless = [100 * (1 - run.series("employment").min()) for run in slump]
    effect = [(Look("Cooling by the recession", BLUE), cooler)]
    emissions = contrast(_ECONOMIES, EMISSIONS.of, slump, steady)
    left = max(abs(each.iloc[-1]) for each in cooler)
    return Finding(
        [
            chart("How much cooler the world is", "°C", effect) | marks({"0.1 °C cooler": 0.1}),
            chart("Emissions", EMISSIONS.unit, emissions),
        ],
        f"{figure(jobless, '.0f', '%')} of workers lose their jobs, and emissions dip by "
        f"{figure(dips, '.0f', '%')}. That cools the world by "
        f"{figure([each.max() for each in cooler], '.3f', '°C')} at most. In 2100 "
        + ("no cooling is left" if left < 0.005 else f"the two worlds are {left:.2f} °C apart")
        + f": the world has warmed by {warming(slump)}.",
        "Warming follows the sum of all emissions, and the recession changes the century's sum by "
        f"only {figure(sums, '.1f', '%')}. It idles factories without changing their fuel: when "
        "demand returns, so do the emissions.",
    )


RECESSION = Lesson(
    name="recession",
    title="A recession",
    situation="In a made-up world without climate policy, people suddenly buy a tenth less in "
    "2030. Goods go unsold, and workers are laid off.",
    facts=[
        "The economy recovers in about ten years, with the same factories and fuels.",
        "Without the recession, a century of emissions leaves this world 3 °C warmer.",
    ],
    question="How much cooler is the year 2100?",
    predictions=["More than 0.5 °C", "Between 0.1 and 0.5 °C", "Less than 0.1 °C, if at all"],
    worlds=dict(
        zip(_ECONOMIES, (world("recession"), world("recession", shock_size=0.0)), strict=True)
    ),
    seeds=SEEDS,
    judge=_judge_recession,
    read=_read_recession,
    assumes="That warming follows the sum of emissions is physics. That the economy recovers "
    "fully, and learns nothing from the slump, is an assumption.",
    task=Task(
        "Under All settings, Market, double the shock size. Does the answer change?",
        "No. The dip in emissions is deeper, but warming in 2100 moves by under 0.01 °C.",
        [explore(world("recession"), "world.emissions", "world.warming")],
    ),
)
