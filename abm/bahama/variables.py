"""The output columns of Ada-BaHaMa. A row has the stocks at `year` and the flows of its decade."""

from abm.core.declarations import Variable

_YEAR = Variable("year", "year", "Start of the ten-year period")
_FLOW = "trillion $/yr"

#: The regional columns that the world's table adds up.
SUMMED = (
    Variable("population", "million", "People, all of whom work"),
    Variable("emissions", "GtC/yr", "Emissions of both economies"),
    Variable("gross_output", _FLOW, "Output of both economies before damage"),
    Variable("output", _FLOW, "Output less damage and the cost of energy"),
    Variable("consumption", _FLOW, "Output less the three investments"),
    Variable("welfare", "utility", "Discounted log utility summed up to and with this period"),
)

WORLD = (
    _YEAR,
    Variable("concentration_ppm", "ppm", "Greenhouse gases in the air", "Concentration"),
    Variable("atmospheric_carbon", "GtC", "Greenhouse gases in the air, as carbon"),
    *SUMMED,
)

REGIONS = (
    _YEAR,
    Variable("name", "", "The region"),
    Variable("dirty_capital", "trillion $", "Capital of the carbon economy"),
    Variable("clean_capital", "trillion $", "Capital of the clean economy"),
    Variable("adaptation_capital", "trillion $", "Capital that reduces damage"),
    Variable(
        "max_adaptation_capital",
        "trillion $",
        "The most adaptation capital that is of use",
        "Adaptation ceiling",
    ),
    Variable("net_damage_percent", "%", "Gross output lost, after adaptation", "Net damage"),
    Variable(
        "output_change_percent",
        "%",
        "Output against that of a world without damage",
        "Change of output",
    ),
    *SUMMED,
    Variable("dirty_emissions", "GtC/yr", "Emissions of the carbon economy"),
    Variable("clean_emissions", "GtC/yr", "Emissions of the clean economy"),
    Variable("dirty_investment", _FLOW, "Investment in the carbon economy"),
    Variable("clean_investment", _FLOW, "Investment in the clean economy"),
    Variable("adaptation_investment", _FLOW, "Investment in adaptation"),
    Variable("clean_labour_share", "", "Share of people who work in the clean economy"),
)
