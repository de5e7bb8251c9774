"""Several regions: one climate, trade, and the table that describes them."""

import pytest

from abm import InputError, SusclimeModel
from abm.susclime.agents import FixedLevelsAgent, SusclimePlanner


@pytest.fixture
def table(tmp_path):
    def write(*lines):
        path = tmp_path / "regions.csv"
        path.write_text("\n".join(lines))
        return path

    return write


@pytest.fixture(scope="module", params=["trade", "four-regions"])
def traded(request, run):
    rows = run(request.param, agent="none", price_sensitivity=1, end_year=2300)
    assert rows.energy_imports.max() > 1e4
    assert rows.fossil_remaining.min() < 1
    return rows


def test_trade_conserves_goods(traded):
    spent = traded.filter(regex="_investment$").sum(axis=1) + traded.import_spending
    assert spent.tolist() == pytest.approx((traded.output + traded.export_revenue).tolist())
    world = traded.groupby("year").sum()
    assert world.import_spending.tolist() == pytest.approx(world.export_revenue.tolist())


def test_trade_conserves_energy(traded):
    world = traded.groupby("year").sum()
    assert world.energy_imports.tolist() == pytest.approx(world.energy_exports.tolist())
    assert world.fossil_use.tolist() == pytest.approx(world.fossil_extraction.tolist())
    for _, rows in traded.groupby("name"):
        used_up = rows.fossil_remaining.iloc[0] - rows.fossil_remaining.iloc[-1]
        assert rows.fossil_extraction.iloc[:-1].sum() == pytest.approx(used_up)


def test_both_sides_gain_when_a_contract_is_made(run):
    rows = run("trade")
    seller, buyer = (rows[rows.name == name] for name in ("poor", "rich"))
    # Read off the deliveries: what arrives next year beyond the 90 % of old contracts.
    bought = (buyer.energy_imports.shift(-1) - 0.9 * buyer.energy_imports).loc[:2049]
    seller, buyer = seller.loc[:2049], buyer.loc[:2049]
    assert (buyer.import_spending > 0).all()
    assert (bought > buyer.import_spending * buyer.fossil_productivity).all()
    cost = bought / seller.fossil_productivity
    assert seller.export_investment.tolist() == pytest.approx(cost.tolist())
    assert (seller.export_revenue > cost).all()


def test_trade_spares_the_importer_its_shortage(run):
    def lowest(trade):
        return run("trade", trade=trade).query("name == 'rich'").shortage_multiplier.min()

    assert lowest(True) > lowest(False) + 0.1


def test_equal_regions_do_not_trade(run, table):
    twins = table("name,capital", "a,16", "b,16")
    assert run("exp-4a", regions_file=twins, trade=True).energy_imports.max() == 0


def test_regions_share_one_climate(finished, table):
    parts = table("name,capital,initial_population", *(f"part {i},16,100" for i in range(10)))
    # Experience and resources are the only things that do not scale with a region's size.
    scalable = {"learning": False, "depletion": False}
    split = finished("exp-3a", regions_file=parts, **scalable).tables()["world"]
    whole = finished("exp-3a", region="rich", **scalable).tables()["world"]
    for column in ("warming", "consumption", "population"):
        assert split[column].tolist() == pytest.approx(whole[column].tolist())


def test_a_small_region_rides_free_where_a_lone_one_taxes(run, table):
    parts = table("name,capital,initial_population", *(f"part {i},16,200" for i in range(5)))
    assert run("exp-3e", regions_file=parts, end_year=1991).tax.max() < 0.3


def test_the_order_of_the_rows_does_not_matter(run, table):
    noisy = {"expectation_noise": 0.5, "search_budget": 8}
    rows = ["a,16", "b,3"]
    forth, back = (
        run("exp-3e", regions_file=table("name,capital", *order), **noisy).query("name == 'a'")
        for order in (rows, rows[::-1])
    )
    assert forth.consumption.tolist() == pytest.approx(back.consumption.tolist())


def test_each_region_has_its_own_vulnerability_and_agent(finished, table):
    path = table("name,capital,vulnerability,agent,horizon", "safe,16,0,none,", "frail,16,,Tax,30")
    safe, frail = finished("exp-3a", regions_file=path).regions
    assert safe.impact_multiplier == 1 > frail.impact_multiplier
    assert (type(safe.policy_agent), type(frail.policy_agent)) == (
        FixedLevelsAgent,
        SusclimePlanner,
    )
    assert "Looking to 2020" in frail.opening_decision.reason


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["name,capital,agent", "a,2,tax", "b,2,taxes"], "row 3, column agent.*one of none"),
        (["name,capital,horizon", "a,2,2.5"], "row 2, column horizon.*whole number"),
        (["name,capital", "a,0"], "row 2, column capital"),
        (["name,capital", "a,2", "a,3"], "row 3, column name"),
        (["name,capital", *(f"r{i},2" for i in range(1001))], "1001 regions; at most 1000"),
    ],
)
def test_a_bad_table_is_refused_by_row_and_column(table, lines, message):
    with pytest.raises(InputError, match=message):
        SusclimeModel(regions_file=table(*lines))
