"""Lessons on what governments weigh."""

import pandas as pd

from abm.world.story import TONNES_OF_CO2_PER_GTC
from dashboard.compute.runs import Run
from dashboard.lessons.lesson import Finding, Lesson, compare, looks, world
from dashboard.view.charts import line_chart, series_line
from dashboard.view.quantities import quantity

_HORIZONS = ("Far-sighted", "Short-sighted")


def mean_tax(run: Run, region: str | None = None) -> float:
    """The tax decided, over all years, in $ per tonne of CO2."""
    return float(run.series("tax", "regions", region).mean()) / TONNES_OF_CO2_PER_GTC


def per_person(run: Run) -> pd.Series:
    return run.series("consumption") / run.series("population")


def _read_horizons(far: Run, short: Run) -> Finding:
    lead = 100 * (per_person(far) / per_person(short) - 1)
    behind = lead.index[lead < 0]
    lines = [
        series_line(look, values)
        for look, values in zip(looks(_HORIZONS), (lead, 0 * lead), strict=True)
    ]
    unit = "% more than under short-sighted governments"
    early = (
        f"Until {behind[-1]}, people under far-sighted governments consume up to "
        f"{-lead.min():.1f}% less."
        if len(behind)
        else "People under far-sighted governments never consume less."
    )
    late = f"{abs(lead.iloc[-1]):.0f}% {'more' if lead.iloc[-1] > 0 else 'less'}"
    years = [f"{run.setup.parameters.horizon:g}" for run in (far, short)]
    return Finding(
        0 if lead.min() >= 0 else 1 if lead.iloc[-1] > 0 else 2,
        [
            line_chart("Consumption per person", "Year", unit, lines),
            compare("world.warming", _HORIZONS, far, short),
        ],
        f"{early} In 2100 they consume {late}, in a world of "
        f"{far.last('warming'):+.1f} °C instead of {short.last('warming'):+.1f} °C.",
        "Climate policy costs at once and pays back over decades. A government that looks "
        f"{years[1]} years ahead sees mostly the cost, and taxes a tonne of CO₂ at "
        f"{mean_tax(short):.0f} $ on average. One that looks {years[0]} years ahead also sees the "
        f"reward, and chooses {mean_tax(far):.0f} $.",
    )


HORIZONS = Lesson(
    "horizons",
    "Short and long horizons",
    "Every government wants the most consumption for its people. In one world they look a few "
    "years ahead; in the other, a lifetime.",
    "In which world do people consume more?",
    [
        "The far-sighted one, from the start",
        "First the short-sighted one, later the far-sighted",
        "The short-sighted one, to the end",
    ],
    dict(zip(_HORIZONS, (world("long-horizon"), world("short-horizon")), strict=True)),
    _read_horizons,
    "In Watch, ask a government which options it weighed. Then make it more impatient.",
)

_GAMES = ("Regions cooperate", "Each for itself", "Adaptation only")


def _read_free_riding(together: Run, alone: Run, adapting: Run) -> Finding:
    runs = (together, alone, adapting)
    emitted = [run.series("emissions").sum() for run in runs]
    spent = [run.series("adaptation_spending").sum() / 1e12 for run in runs]
    rider = max(alone.names("regions"), key=lambda n: mean_tax(together, n) - mean_tax(alone, n))
    tax = quantity("world", "regions.tax")
    taxes = [
        series_line(look, tax.of(run, rider)) for look, run in zip(looks(_GAMES), runs, strict=True)
    ]
    return Finding(
        2 if emitted[1] <= emitted[0] else 1 if spent[1] <= spent[0] else 0,
        [
            line_chart(f"Carbon tax in the {rider} region", "Year", tax.unit, taxes),
            compare("world.adaptation_spending", _GAMES, *runs, title="Spending on adaptation"),
        ],
        f"Acting alone, regions emit {emitted[1]:,.0f} billion tonnes of carbon instead of "
        f"{emitted[0]:,.0f}, and spend {spent[1]:.0f} trillion $ on adaptation instead of "
        f"{spent[0]:.0f}. If they can only adapt, the bill is {spent[2]:.0f} trillion $, and they "
        f"still lose {adapting.last('damage_share'):.1%} of output in 2100, against "
        f"{together.last('damage_share'):.1%}.",
        "A cut in emissions helps everyone, but a dyke protects only its builder. So a selfish "
        f"region leaves part of the cutting to others: the {rider} region taxes a tonne of CO₂ "
        f"at {mean_tax(alone, rider):.0f} $, where cooperation asks "
        f"{mean_tax(together, rider):.0f} $.",
    )


FREE_RIDING = Lesson(
    "free-riding",
    "Free riding and adaptation",
    "A rich and a poor region can cut emissions, or adapt with dykes and hardier crops. They stop "
    "cooperating, and each looks after its own people.",
    "What do they do differently?",
    ["Cut less and adapt more", "Cut less and adapt less", "Cut emissions more"],
    dict(zip(_GAMES, map(world, ("cooperation", "nash", "adaptation-only")), strict=True)),
    _read_free_riding,
    "In Explore, chart the carbon tax by region, and switch between Each region and All together.",
)
