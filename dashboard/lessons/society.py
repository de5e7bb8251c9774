"""Lessons on elections in the made-up world, where a law is simply in force or not."""

import pandas as pd

from dashboard.lessons.evidence import (
    EMISSIONS,
    GREEN,
    Runs,
    chart,
    column,
    contrast,
    curve,
    drawn,
    figure,
    in_year,
    marks,
    warming,
)
from dashboard.lessons.lesson import SEEDS, Finding, Lesson, Task, explore, watch, world
from dashboard.shell.runs import Run
from dashboard.widgets.charts import Look

_DEBATES = ("Frequent debates", "Rare debates")
_SUPPORT = column("friendly_population_share", 100)
_BAN, _UNTIL = 90, 2060


def bans(run: Run) -> pd.Series:
    """The result in % of each election that brings in a ban, by its date."""
    events = run.tables["events"]
    won = events[events["outcome"].str.contains("fossil ban introduced")]
    return 100 * won.set_index("year")["value"]


def _judge_tipping(fast: Run, slow: Run) -> int:
    emissions = EMISSIONS.of(fast)
    if emissions.iloc[-1] > emissions.iloc[0]:
        return 0
    return 1 if emissions[2015] > emissions.iloc[0] > 2 * emissions[_UNTIL] else 2


def _read_tipping(fast: Runs, slow: Runs) -> Finding:
    support = contrast(_DEBATES, _SUPPORT, fast, slow)
    opinions = chart("Eco-friendly people", "% of people", support, _UNTIL)
    opinions |= marks({"Needed for a ban": _BAN})
    won, dot = bans(fast[0]), Look("A country votes for a ban", "#17212b")
    keys = [{key: line[key] for key in ("name", "color", "dash")} for line in opinions["lines"]]
    opinions["legend"] = [*keys, {"name": dot.name, "color": dot.color, "dot": True}]
    opinions["lines"] += [drawn(dot, won.loc[[date]]) for date in won.index if date < _UNTIL]
    emissions = contrast(_DEBATES, EMISSIONS.of, fast, slow)
    first = figure([int(bans(run).index[0]) for run in fast], "d")
    return Finding(
        [chart("Emissions", EMISSIONS.unit, emissions, _UNTIL), opinions],
        f"Support grows from the start, yet emissions rise from {EMISSIONS.of(fast[0])[2000]:.0f} "
        f"to {figure([EMISSIONS.of(run).max() for run in fast], '.0f', 'billion tonnes')}. The "
        f"first country bans fossil fuels in {first}, and by {_UNTIL} emissions are down to "
        f"{in_year(fast, EMISSIONS.of, _UNTIL, '.1f')}. Warming in 2100 is {warming(fast)}, "
        f"against {warming(slow)} with rare debates.",
        "Opinions shift a little at a time, but an election is won or lost. Each dot is a country "
        f"whose own voters pass {_BAN} %, some of them before the world as a whole does. Then its "
        "emissions drop at once.",
    )


TIPPING_POINT = Lesson(
    name="tipping",
    title="A social tipping point",
    situation="Five made-up countries start in the year 2000. People debate often, and year by "
    "year more of them turn eco-friendly.",
    facts=[
        f"A country bans fossil fuels once more than {_BAN} % of its voters are eco-friendly.",
        "Smaller majorities allow a mild subsidy and tax. Meanwhile the economy grows.",
    ],
    question="What do emissions do as support grows?",
    predictions=[
        "They keep rising",
        "They stay high, then collapse",
        "They fall steadily from the start",
    ],
    worlds=dict(zip(_DEBATES, (world("fast-learning"), world("slow-learning")), strict=True)),
    seeds=SEEDS,
    judge=_judge_tipping,
    read=_read_tipping,
    assumes="The threshold is an assumption, and so is a ban that works fully and at once. The "
    "lesson shows how a threshold acts, not that the real world has one.",
    task=Task(
        "Find the fewest public debates a year that still make emissions collapse by 2100.",
        "Between 2 and 3 a year, depending on chance. The fewer the debates, the later the "
        "collapse, and the less warming it prevents.",
        [
            explore(world("fast-learning"), "world.friendly_population_share", "world.emissions"),
            watch(world("fast-learning")),
        ],
    ),
)

_HISTORIES = ("Starts with the tax", "Starts without")
_FRIENDLY, _INTRODUCE, _KEEP = 60, 70, 50
_COVERAGE = column("tax_coverage", 100)
_TAXED, _UNTAXED = (
    world(
        "coupled",
        governance="fixed",
        tax_level=1.1e12,
        subsidy_level=0.0,
        awareness_rate=0.0,
        learning_rate=0.0,
        initial_friendly_share=_FRIENDLY / 100,
        tax_introduce_threshold=_INTRODUCE / 100,
        tax_keep_threshold=_KEEP / 100,
        initial_tax_chance=start,
    )
    for start in (1.0, 0.0)
)


def _judge_hysteresis(taxed: Run, untaxed: Run) -> int:
    with_tax, without = taxed.last("tax_coverage"), untaxed.last("tax_coverage")
    return 2 if with_tax > 0.5 > without else int(with_tax < 0.5)


def _read_hysteresis(taxed: Runs, untaxed: Runs) -> Finding:
    votes = [curve(Look("Support, in both worlds", GREEN), taxed, _SUPPORT)]
    needed = marks({"Needed to bring a tax in": _INTRODUCE, "Needed to keep it": _KEEP})
    coverage = contrast(_HISTORIES, _COVERAGE, taxed, untaxed)
    return Finding(
        [
            chart("People living under the tax", "% of people", coverage),
            chart("Votes for the tax", "% of people", votes) | needed,
        ],
        f"In 2100 the tax covers {in_year(taxed, _COVERAGE, 2100, '.0f', '%')} of people in the "
        f"world that started with it, and {in_year(untaxed, _COVERAGE, 2100, '.0f', '%')} in the "
        f"other. Their opinions are the same, yet one warms by {warming(taxed)} and the other by "
        f"{warming(untaxed)}.",
        f"Support of {_FRIENDLY} % is enough to keep the tax, and too little to bring it in. "
        "Between the two thresholds, history decides. That is called hysteresis.",
    )


HYSTERESIS = Lesson(
    name="hysteresis",
    title="Laws that stick",
    situation=f"Two made-up worlds have the same voters: {_FRIENDLY} % want a carbon tax, and "
    "nobody changes their mind. One world starts with the tax, the other without.",
    facts=[
        f"A new tax needs more than {_INTRODUCE} % of the votes.",
        f"A tax in force stays as long as it has more than {_KEEP} %.",
    ],
    question="Which world has the tax in 2100?",
    predictions=["Both: the majority wants it", "Neither", "Only the one that started with it"],
    worlds=dict(zip(_HISTORIES, (_TAXED, _UNTAXED), strict=True)),
    seeds=SEEDS,
    judge=_judge_hysteresis,
    read=_read_hysteresis,
    assumes="Both thresholds are assumptions, and the result follows from the gap between them. "
    "They stand for all that makes a law easier to keep than to pass.",
    task=Task(
        "Lower the eco-friendly people until the tax is lost. How far can support fall? What does "
        "that mean for a majority that lasts only a few years?",
        f"The tax survives at 55 % and is lost at {_KEEP} %. So a short-lived large majority can "
        "leave a law that lasts.",
        [explore(_TAXED, "world.emissions", "world.tax_coverage")],
    ),
)
