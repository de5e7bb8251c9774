"""Lessons on why the climate answers slowly."""

from batch.runs.plot_style import PALETTE
from dashboard.compute.runs import Run
from dashboard.lessons.lesson import Finding, Lesson, compare, world
from dashboard.view.charts import CURRENT, Look, line_chart, series_line, time_chart
from dashboard.view.quantities import quantity


def _read_stocks(run: Run) -> Finding:
    inflow, air = run.series("emissions"), run.series("co2_ppm")
    outflow = run.series("land_uptake") + run.series("ocean_uptake")
    turn, top = inflow.idxmax(), air.idxmax()
    flows = [
        series_line(Look("In: emissions", PALETTE[1]), inflow),
        series_line(Look("Out: taken up by land and ocean", PALETTE[2], "dashed"), outflow),
    ]
    unit = quantity("world", "world.emissions").unit
    stock = time_chart(
        quantity("world", "world.co2_ppm", "The stock: CO₂ in the air"), {CURRENT: run}
    )
    story = (
        f"Emissions peak in {turn} and fall by {1 - inflow[top] / inflow[turn]:.0%} until {top}. "
        f"All that time CO₂ climbs, from {air[turn]:.0f} to {air[top]:.0f} ppm. "
        + ("It is still rising at the end." if top == air.index[-1] else "Only then does it turn.")
    )
    return Finding(
        int(top - turn > 2) + int(top - turn > 10),
        [line_chart("The flows", "Year", unit, flows), stock | {"zoomed": True}],
        story,
        "The air is a bathtub. Its level rises as long as more flows in than drains out, even "
        f"while the tap is being closed. In {turn}, {inflow[turn]:.1f} billion tonnes go in and "
        f"only {outflow[turn]:.1f} come out. To stop CO₂ rising, the two lines must meet.",
    )


STOCKS_AND_FLOWS = Lesson(
    "stocks",
    "Stocks and flows",
    "Every country taxes carbon and subsidises renewables. Emissions rise for a while, reach a "
    "peak, and then fall.",
    "When does the CO₂ in the air stop rising?",
    ["As soon as emissions start to fall", "Within ten years of that", "Not for decades"],
    {
        "Tax and subsidy": world(
            "coupled",
            governance="fixed",
            mandate=False,
            tax_level=5.5e11,
            subsidy_level=25.0,
            ban_introduce_threshold=1.0,
        )
    },
    _read_stocks,
    "In Explore, chart the CO₂ in the air. Raise the tax and the subsidy until it peaks.",
)

_ECONOMIES = ("Recession", "No recession")


def _read_recession(slump: Run, steady: Run) -> Finding:
    def lost(column: str) -> tuple[float, int]:
        """The largest share by which the slump is below the steady world, and its year."""
        gap = 1 - slump.series(column) / steady.series(column)
        return gap.max(), gap.idxmax()

    (dip, year), (poorer, _) = lost("emissions"), lost("wellbeing")
    cooling = steady.last("warming") - slump.last("warming")
    saved = 1 - slump.series("emissions").sum() / steady.series("emissions").sum()
    return Finding(
        int(cooling < 0.5) + int(cooling < 0.1),
        [compare(f"world.{name}", _ECONOMIES, slump, steady) for name in ("emissions", "warming")],
        f"In {year} emissions are {dip:.0%} lower. Wellbeing is down by as much as {poorer:.0%}, "
        f"and {1 - slump.series('employment').min():.0%} of workers lose their jobs. Yet 2100 is "
        f"{slump.last('warming'):.2f} °C warm, against {steady.last('warming'):.2f} °C.",
        "Warming follows the sum of all emissions, and the recession changes the century's sum by "
        f"only {abs(saved):.1%}. It idles factories without changing their fuel: when demand "
        "returns, so do the emissions.",
    )


RECESSION = Lesson(
    "recession",
    "A recession",
    "In a world without climate policy, people suddenly buy less. Goods go unsold, producers lay "
    "workers off, and it takes years to recover.",
    "How much cooler is the year 2100?",
    ["More than 0.5 °C", "Between 0.1 and 0.5 °C", "Less than 0.1 °C"],
    dict(zip(_ECONOMIES, (world("recession"), world("recession", shock_size=0.0)), strict=True)),
    _read_recession,
    "In Explore, open All settings, Market, and double the shock size. Does the answer change?",
)
