"""What holds for any parameters within their bounds, any start and any policy."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from abm.earth.components import COMPONENTS
from abm.earth.start import load_start, start_years, table
from batch.validation.reproduction.earth_accounts import account_checks
from batch.validation.reproduction.earth_runs import run

CODES = table("countries")["iso3"].tolist()
BLOCS = load_start().economies["name"].tolist()


def within(low, high):
    """The ends are where models fail, so they come up often."""
    return st.sampled_from([low, high]) | st.floats(low, high).map(lambda x: round(x, 9))


WORLDS = st.fixed_dictionaries(
    {each.name: within(*each.bounds) for part in COMPONENTS for each in part.parameters}
    | {"start_year": st.sampled_from(start_years()[::-1])}
)
POLICIES = st.fixed_dictionaries(
    {each.name: within(each.low, each.high) for part in COMPONENTS for each in part.instruments}
    | {"club_price": within(0, 1000), "border_levy": within(0, 0.5)}
)
COUNTRIES = st.lists(st.sampled_from(CODES), max_size=8, unique=True)


@settings(max_examples=15)
@given(WORLDS, POLICIES, COUNTRIES, st.sampled_from([2100, 2300]))
def test_results_are_finite_and_the_accounts_balance(world, policy, separate, end_year):
    result = run(separate=separate, end_year=end_year, **world, **policy)
    assert result.world.index[-1] == end_year
    assert np.isfinite(result.world).all(axis=None)
    assert np.isfinite(result.blocs).all(axis=None)
    assert (result.blocs["consumption"] > 0).all(axis=None)
    assert (result.blocs[["coal_ej", "oil_ej", "gas_ej", "new_clean_ej"]] >= 0).all(axis=None)
    assert [check for check in account_checks(result, "a draw") if not check.met] == []


@settings(max_examples=12)
@given(WORLDS, POLICIES, COUNTRIES, st.floats(0, 900), st.floats(1, 100), st.data())
def test_a_regions_higher_price_never_raises_its_cumulative_co2(
    world, policy, separate, price, rise, data
):
    name = data.draw(st.sampled_from(load_start(None, separate).economies["name"].tolist()[::-1]))
    others = policy["carbon_price"]

    def emitted(own):
        prices = {"carbon_price": f"{name}={own}; {others}", "club_price": ""}
        blocs = run(separate=separate, **world, **policy | prices).blocs
        return blocs["fossil_co2"][name].cumsum(), blocs["land_co2"][name].cumsum()

    for before, after in zip(emitted(price), emitted(price + rise), strict=True):
        assert (after - before).max() <= 1e-5 * before.abs().max()  # the solver's error


@settings(max_examples=6)
@given(WORLDS, POLICIES, st.lists(st.sampled_from(CODES), min_size=1, max_size=30, unique=True))
def test_splitting_countries_off_hardly_moves_2100(world, policy, separate):
    whole, split = run(**world, **policy), run(separate=separate, **world, **policy)
    assert abs(split.world.warming[2100] - whole.world.warming[2100]) < 0.05


def test_a_small_price_raises_no_co2_even_where_it_favours_oil_over_gas():
    """The worst corner: gas is cheap, so a price adds most to it, and little else answers."""
    bounds = {each.name: each.bounds for part in COMPONENTS for each in part.parameters}
    low = (
        "gas_cost demand_elasticity fastest_retirement learning_share fossil_cost_growth "
        "damage_at_3k"
    )
    high = (
        "coal_cost oil_cost demand_lag habit_fading trend_fading frontier_growth catch_up_rate "
        "intensity_trend first_clean_cost integration_cost"
    )
    world = {name: bounds[name][0] for name in low.split()}
    world |= {name: bounds[name][1] for name in high.split()}
    before, after = (
        run(separate="AZE,DZA,IRN,IRQ,UZB", end_year=2040, carbon_price=price, **world)
        .blocs["fossil_co2"]
        .cumsum()
        for price in (0, 5)
    )
    assert (after / before).max(axis=None) < 1 + 1e-6
