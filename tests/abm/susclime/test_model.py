import gc
import pickle

import mesa
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm import InputError, SusclimeModel

DECLARED = SusclimeModel.parameter_class.declarations()


@pytest.mark.parametrize("preset", SusclimeModel.presets())
def test_every_preset_runs_to_2050(finished, preset):
    model = finished(preset, search_budget=8)
    assert model.tables()["world"].year.tolist() == list(range(1990, 2051))
    assert model.presets()[preset].description


def test_the_first_row_is_the_initial_state_worked_out_by_hand(run):
    first = run(region="rich").loc[1990]
    assert first.consumption == 16
    assert first.output == pytest.approx(250 * 40 * 0.86 * 0.87)
    assert first.energy_demand == pytest.approx(32000 * (1.5 + 1 / (0.009 * 16 + 1.991 / 16)))
    assert first.energy_supply == first.energy_demand


def test_a_fixed_savings_rate_leads_to_the_steady_state_of_the_stocks(run):
    fixed = {"energy": False, "adaptive_savings": False, "population_growth": False}
    last = run(region="rich", savings_rate=0.32, end_year=2200, **fixed).loc[2200]
    assert last.consumption == pytest.approx((1 - 0.32) * 0.25 * 40 * 10)


@pytest.mark.parametrize(
    ("switch", "column"),
    [
        ("population_growth", "population"),
        ("capital_accumulation", "production_capital"),
        ("adaptive_savings", "savings_rate"),
        ("energy", "energy_investment_share"),
        ("structural_change", "energy_intensity"),
        ("fossil", "fossil_use"),
        ("depletion", "fossil_productivity"),
        ("renewables", "renewable_capacity"),
        ("learning", "renewable_productivity"),
        ("price_response", "renewable_market_share"),
        ("efficiency", "efficiency_gain"),
        ("shortage", "shortage_multiplier"),
        ("climate", "impact_multiplier"),
        ("adaptation", "adapted_warming"),
    ],
)
def test_a_part_switched_off_stands_still(run, switch, column):
    assert run("exp-4a", **{switch: False})[column].nunique() == 1
    assert run("exp-4a")[column].nunique() > 1


def test_without_uptake_and_lag_the_climate_follows_emissions_at_once(finished):
    world = finished(carbon_uptake=False, temperature_lag=False).tables()["world"]
    co2 = 354 + 0.47 * world.emissions.cumsum().shift(fill_value=0).to_numpy()
    assert world.co2_ppm.to_numpy() == pytest.approx(co2)
    assert world.warming.to_numpy() == pytest.approx(3 * np.log2(co2 / 354))


def test_climate_harms_through_productivity_and_through_lifetime(run):
    def consumption(productivity, lifetime):
        rows = run("exp-3a", productivity_impact=productivity, lifetime_impact=lifetime)
        return rows.consumption[2050]

    assert consumption(False, False) == run("exp-1").consumption[2050]
    for one in (consumption(True, False), consumption(False, True)):
        assert consumption(True, True) < one < consumption(False, False)


def test_the_printed_equations_can_be_restored(run):
    rows = run("exp-4a", losses_on_output=True, learning_from_production=True)
    losses = rows.shortage_multiplier * rows.impact_multiplier
    printed = 40 * rows.capital_multiplier * rows.welfare_multiplier * losses
    assert rows.labour_productivity.tolist() == pytest.approx(printed.tolist())
    learnt = 3 * rows.renewable_capacity.sum() ** -np.log2(0.9)
    assert rows.renewable_productivity[2050] == pytest.approx(learnt)


def test_supply_is_ordered_for_3_percent_more_demand_at_the_efficiency_just_bought(run):
    rows = run("exp-3c", region="rich")
    before_savings = rows.energy_demand / (1 - rows.efficiency_gain)
    expected = 1.03 * before_savings.shift() * (1 - rows.efficiency_gain)
    assert rows.energy_supply.loc[1991:].tolist() == pytest.approx(expected.loc[1991:].tolist())


def test_the_printed_order_of_supply_can_be_restored(run):
    rows = run("exp-3c", region="rich", orders_ignore_efficiency=True).loc[2000:]
    expected = 1.03 * rows.energy_demand.iloc[:-1]
    assert rows.energy_supply.iloc[1:].tolist() == pytest.approx(expected.tolist())


def test_energy_gets_a_quarter_of_output_at_most(run):
    assert run("exp-2a", region="rich").energy_investment_share.max() == 0.25
    assert run("exp-2a", region="rich", energy_investment_cap=1).energy_investment_share.max() > 0.3


def test_a_collapse_stops_the_run_with_a_reason(finished):
    model = finished(adaptive_savings=False, savings_rate=1)
    assert "poor collapsed" in model.stop_reason
    assert model.tables()["regions"].consumption.min() >= 1e-3


def test_a_pickled_run_goes_on_as_if_nothing_had_happened(finished):
    noisy = {"preset": "shared-climate", "rng": 3, "expectation_noise": 0.5, "search_budget": 8}
    model = SusclimeModel(**noisy)
    model.run_for(12)
    model.tables()
    copy = pickle.loads(pickle.dumps(model))
    del model
    gc.collect()
    copy.run_model()
    for name, table in finished(**noisy).tables().items():
        pd.testing.assert_frame_equal(copy.tables()[name], table)


def test_batch_run_gives_the_rows_of_a_direct_run(finished):
    rows = mesa.batch_run(
        SusclimeModel,
        {"preset": "exp-3a", "tax": [0, 1]},
        rng=[0],
        data_collection_period=1,
        display_progress=False,
    )
    taxed = pd.DataFrame(rows).query("tax == 1").sort_values("year")
    assert taxed.warming.tolist() == finished("exp-3c").tables()["world"].warming.tolist()
    assert not DECLARED.keys() & {each.name for each in SusclimeModel.variables["world"]}


def test_the_command_writes_both_tables(cli, tmp_path):
    done = cli("run", "susclime", "--preset", "exp-2e", "--set", "region=rich", "--out", "out")
    assert done.returncode == 0
    assert "rich: the fossil resource ran out in 20" in done.stdout
    columns = ["year", "name", "consumption", "population", "savings_rate", "subsidy", "tax"]
    assert pd.read_csv(tmp_path / "out" / "regions.csv").columns.tolist()[:7] == columns


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"region": "middle"}, "one of poor, rich, both"),
        ({"tax": 20}, "from 0 to 1"),
        ({"fossil": False, "renewables": False}, "one must be true"),
        ({"min_savings_rate": 0.7}, "must not exceed max_savings_rate"),
        ({"welfare_curve": "0.5,1"}, "must be 5 numbers"),
        ({"shortage_curve": "0.2,0.1,0.6,0.9,1"}, "never fall"),
    ],
)
def test_bad_input_is_refused(parameters, message):
    with pytest.raises(InputError, match=message):
        SusclimeModel(**parameters)


def values_of(declared):
    if declared.kind == "switch":
        return st.booleans()
    if declared.kind == "choice":
        return st.sampled_from(declared.choices)
    if declared.kind == "integer":
        return st.integers(declared.low, declared.high)
    ends = st.sampled_from([declared.low, declared.high])
    numbers = ends | st.floats(declared.low, declared.high)
    if declared.kind == "numbers":
        return st.tuples(*[numbers] * len(declared.default)).map(sorted)
    return numbers


FREE = DECLARED.keys() - {"regions_file", "search_budget", "decision_interval"}


@settings(max_examples=100)
@given(
    st.fixed_dictionaries({}, optional={name: values_of(DECLARED[name]) for name in sorted(FREE)})
)
def any_parameters_in_bounds(endings, parameters):
    try:
        model = SusclimeModel(rng=0, search_budget=4, decision_interval=25, **parameters)
    except InputError as error:
        assert "must" in str(error)
        endings.append("refused")
        return
    model.run_model()
    endings.append(model.stop_reason or "finished")
    assert model.year == model.end_year or "collapsed" in model.stop_reason
    for table in ("world", "regions"):
        numbers = model.tables()[table].select_dtypes("number").to_numpy()
        assert np.isfinite(numbers).all()
        assert numbers.min() > -1e-6
    for decision in model.regions[0].decisions.values():
        assert np.isfinite([option.objective for option in decision.options]).all()


def test_any_parameters_in_bounds_give_finite_results_or_a_clear_refusal():
    any_parameters_in_bounds(endings := [])
    assert endings.count("finished") > 0.25 * len(endings)
