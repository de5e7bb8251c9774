"""SUSCLIME's output columns. Apart from year and name, each is a field of the model's state."""

from abm.core.declarations import Variable

_YEAR = Variable("year", "year", "Calendar year")
_PER_PERSON = "goods/person/yr"
_LEVEL = "share of maximum"

_WORLD = (
    _YEAR,
    Variable("co2_ppm", "ppm", "CO2 in the air", "CO2"),
    Variable("warming", "K", "Warming since 1990"),
    Variable("emissions", "GtC/yr", "Carbon from fossil energy"),
    Variable("population", "people", "Population of all regions"),
    Variable("output", "goods/yr", "Goods produced in all regions"),
    Variable("consumption", _PER_PERSON, "Mean consumption of all people"),
    Variable("renewable_share", "", "Renewable share of the energy supplied"),
    Variable("fossil_remaining", "energy", "Fossil resources at the start of the year"),
)

_REGIONS = (
    _YEAR,
    Variable("name", "", "Name of the region"),
    Variable("consumption", _PER_PERSON, "What consumption capital yields per person"),
    Variable("population", "people", "Population"),
    Variable("savings_rate", "", "Share of economic investment that goes to production capital"),
    Variable("subsidy", _LEVEL, "Renewable subsidy in force", "Renewable subsidy"),
    Variable("tax", _LEVEL, "Carbon tax in force", "Carbon tax"),
    Variable("utility", "", "Logarithm of 1 plus consumption"),
    Variable("output", "goods/yr", "Goods produced, all of which are invested"),
    Variable("labour_productivity", "goods/worker/yr", "Output per worker"),
    Variable("production_capital", "goods", "Capital that produces goods"),
    Variable("consumption_capital", "goods", "Capital that yields consumption"),
    Variable("capital_multiplier", "", "Effect of capital per worker on productivity, ψ"),
    Variable("welfare_multiplier", "", "Effect of workers' welfare on productivity, ξ"),
    Variable("shortage_multiplier", "", "Share of capital that has energy to run, f"),
    Variable("impact_multiplier", "", "Share of productivity and lifetime left by the climate"),
    Variable("adapted_warming", "K", "Warming that the region has adapted to"),
    Variable("energy_intensity", "energy/yr per good", "Demand per capital, before efficiency"),
    Variable("efficiency_gain", "", "Share of energy demand saved"),
    Variable("energy_demand", "energy/yr", "Energy that the capital needs"),
    Variable("energy_supply", "energy/yr", "Fossil use plus renewable capacity"),
    Variable("fossil_use", "energy/yr", "Fossil energy burnt, imports included"),
    Variable("renewable_capacity", "energy/yr", "Renewable energy produced"),
    Variable("fossil_extraction", "energy/yr", "Fossil energy produced, exports included"),
    Variable("energy_imports", "energy/yr", "Fossil energy received under contracts"),
    Variable("energy_exports", "energy/yr", "Fossil energy delivered under contracts"),
    Variable("fossil_remaining", "energy", "Fossil resource at the start of the year"),
    Variable("emissions", "GtC/yr", "Carbon from the fossil energy burnt here"),
    Variable("fossil_productivity", "energy/yr per good", "Yield of new fossil investment"),
    Variable("renewable_productivity", "energy/yr per good", "Yield of new renewable investment"),
    Variable("renewable_market_share", "", "Renewable share of the new supply ordered"),
    Variable("energy_investment_share", "", "Share of output for supply, imports and efficiency"),
    Variable("production_investment", "goods/yr", "Investment in production capital"),
    Variable("consumption_investment", "goods/yr", "Investment in consumption capital"),
    Variable("fossil_investment", "goods/yr", "Investment in fossil capacity for home use"),
    Variable("renewable_investment", "goods/yr", "Investment in renewable capacity"),
    Variable("efficiency_investment", "goods/yr", "Spending on next year's efficiency"),
    Variable("import_spending", "goods/yr", "Paid for new import contracts"),
    Variable("export_revenue", "goods/yr", "Received for new export contracts"),
    Variable("export_investment", "goods/yr", "Investment to honour them; the rest is profit"),
)

VARIABLES = {"world": _WORLD, "regions": _REGIONS}
