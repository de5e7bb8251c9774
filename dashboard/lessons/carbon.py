"""Lessons on Earth's carbon, and on putting a price on it."""

import pandas as pd

from dashboard.lessons.evidence import BLUE, GREEN, ORANGE, Runs, chart, column, curve, warming
from dashboard.lessons.lesson import Finding, Lesson, Task, earth, explore
from dashboard.shell.runs import Run
from dashboard.widgets.charts import GREY, Look
from submodels.climate.atmosphere import CARBON_PER_PPM
from submodels.energy.choice import FUEL_CO2, FUELS

PRICE = 100
_PRICED = earth("current-policies", carbon_price=f"2035:{PRICE}")
_CO2_PER_PPM = CARBON_PER_PPM * 44 / 12  # billion tonnes


def uptake(run: Run) -> pd.Series:
    """What goes in and does not stay in the air, in billion tonnes of CO2 a year."""
    air = run.series("co2_ppm")
    rise = pd.concat([air.diff(), -air.diff(-1)], axis=1).mean(axis=1)
    return run.series("co2_emissions") - _CO2_PER_PPM * rise


def _judge_stocks(run: Run) -> int:
    air = run.series("co2_ppm")
    change = air[2100] - air[2035]
    return 0 if change < -5 else 1 if change < 5 else 2


def _read_stocks(runs: Runs) -> Finding:
    emitted, air = runs[0].series("co2_emissions"), runs[0].series("co2_ppm")
    stock = curve(Look("CO₂ in the air", BLUE), runs, column("co2_ppm"))
    flows = [
        curve(Look("In: emissions", ORANGE), runs, column("co2_emissions")),
        curve(Look("Out: taken up by land and sea", GREEN, "dashed"), runs, uptake),
    ]
    return Finding(
        [
            chart("The stock: CO₂ in the air", "parts per million (ppm)", [stock])
            | {"zoomed": True},
            chart("The flows", "billion tonnes of CO₂ a year", flows),
        ],
        f"Emissions fall from {emitted[2025]:.0f} billion tonnes in 2025 to {emitted[2050]:.0f} in "
        f"2050. Yet the CO₂ in the air goes from {air[2025]:.0f} ppm to {air[2050]:.0f}, and on to "
        f"{air[2100]:.0f} in 2100. By then the world has warmed by {warming(runs)}.",
        "The air is a bathtub: its level rises as long as more flows in than drains out, even "
        f"while the tap is being closed. In 2050, {emitted[2050]:.0f} billion tonnes go in and "
        f"only {uptake(runs[0])[2050]:.0f} come out. For the level to stop rising, the two lines "
        "must meet.",
    )


STOCKS_AND_FLOWS = Lesson(
    name="stocks",
    title="Stocks and flows",
    situation="The whole world puts a price on carbon. By 2050 its CO₂ emissions have fallen by "
    "more than half, and they stay down.",
    facts=[
        "Today, land and sea take up about half as much CO₂ as we emit.",
        "They take up less when the CO₂ in the air rises more slowly.",
    ],
    question="What does the CO₂ in the air do?",
    predictions=["It falls, like the emissions", "It stays level", "It keeps rising"],
    worlds={"Carbon price": _PRICED},
    judge=_judge_stocks,
    read=_read_stocks,
    assumes="The bathtub is physics, and the uptake is fitted to measurements. How far this price "
    "cuts emissions rests on assumed costs.",
    task=Task(
        "Try a carbon price of 150, 200 and 250 $. Which is the lowest that leaves less CO₂ in the "
        "air in 2100 than in 2050? How low are emissions in 2050 then?",
        "200 $ per tonne. Emissions in 2050 are then about 8 billion tonnes, a fifth of today's.",
        [explore(_PRICED, "world.co2_emissions", "world.co2_ppm")],
    ),
)


def _change(priced: Run, today: Run, name: str) -> pd.Series:
    """Against today's policies, in %."""
    return 100 * (priced.series(name) / today.series(name) - 1)


def _judge_price(priced: Run, today: Run) -> int:
    left = [100 + _change(priced, today, f"{fuel}_ej")[2050] for fuel in FUELS]
    return 3 if max(left) - min(left) < 10 else left.index(min(left))


def _read_price(priced: Runs, today: Runs) -> Finding:
    (run,), (usual,) = priced, today
    looks = Look("Coal", BLUE), Look("Oil", ORANGE, "dashed"), Look("Gas", GREEN, "dotted")
    changes = [_change(run, usual, f"{fuel}_ej") for fuel in FUELS]
    emissions = [
        curve(Look(f"{PRICE} $ per tonne", BLUE), priced, column("fossil_co2")),
        curve(Look("Today's policies", GREY, "dashed"), today, column("fossil_co2")),
    ]
    coal, oil, gas = (-each[2050] for each in changes)
    dearer = [PRICE * co2 / cost for co2, cost in zip(FUEL_CO2, _fuel_costs(), strict=True)]
    fuels = [(look, [change]) for look, change in zip(looks, changes, strict=True)]
    return Finding(
        [
            chart("Use of each fuel", "% change against today's policies", fuels),
            chart("CO₂ from fossil fuels", "billion tonnes of CO₂ a year", emissions),
        ],
        f"In 2050 the world burns {coal:.0f} % less coal than under today's policies, {oil:.0f} % "
        f"less oil and {gas:.0f} % less gas. That costs "
        f"{100 * run.series('policy_cost_share')[2050]:.1f} % of output. Warming in 2100 is "
        f"{warming(priced)} instead of {warming(today)}.",
        f"The price makes coal {100 * dearer[0]:.0f} % dearer, oil {100 * dearer[1]:.0f} % and gas "
        f"{100 * dearer[2]:.0f} %. Builders take what is cheapest, so coal loses most. The "
        "change takes decades, because power plants and cars last that long.",
    )


def _fuel_costs() -> list[float]:
    """In $/GJ, at the start."""
    declared = _PRICED.declarations
    return [declared[f"{fuel}_cost"].default for fuel in FUELS]


CARBON_PRICE = Lesson(
    name="carbon-price",
    title="What a carbon price does",
    situation=f"By 2035, everyone who burns fuel pays {PRICE} $ for each tonne of CO₂. That is "
    "10 cents a kilogram.",
    facts=[
        f"{'A unit of energy' if fuel == 'coal' else 'The same'} from {fuel} costs {cost:g} $ and "
        f"gives off {1000 * co2:.0f} kg of CO₂."
        for fuel, cost, co2 in zip(FUELS, _fuel_costs(), FUEL_CO2, strict=True)
    ],
    question="Which fuel does the world cut most?",
    predictions=["Coal", "Oil", "Gas", "All three about equally"],
    worlds={f"{PRICE} $ per tonne": _PRICED, "Today's policies": earth("current-policies")},
    judge=_judge_price,
    read=_read_price,
    assumes="The CO₂ of each fuel is chemistry. Their costs, and how readily builders switch, are "
    "assumptions. The model's policy works perfectly, so its cost is on the low side.",
    task=Task(
        "Double the price. Does the second 100 $ cut as much CO₂ in 2050 as the first?",
        "No. The first 100 $ cut about 18 billion tonnes a year, and the second about 8. The "
        "cheapest cuts are made first.",
        [explore(_PRICED, "world.warming", "world.fossil_co2")],
    ),
)
