"""Parameters that other settings leave without effect, checked by changing them."""

import numpy as np
import pytest

from abm import BahamaModel, EarthModel, InputWarning, MadiamsModel, SusclimeModel, WorldEarthModel
from abm.core.idle import Need, unmet

#: Every part of SUSCLIME has an effect from here.
LIVELY = {
    "end_year": 2020, "region": "both", "vulnerability": 0.1, "trade": True, "tax": 0.2,
    "subsidy": 0.2, "search_budget": 8, "horizon": 20, "fossil_resources": 3e7,
}  # fmt: skip
SWITCHES = [
    name
    for name, declared in SusclimeModel.parameter_class.declarations().items()
    if declared.kind == "switch" and declared.default
]
OTHERS = [
    {"region": "rich", "agent": "both"},
    {"region": "poor", "subsidy": 0, "tax": 0, "vulnerability": 0},
    {"max_intervention": 0, "progress_ratio": 1, "climate_sensitivity": 0},
    {"efficiency": False, "price_response": False, "population_growth_scale": 0},
    {"productivity_impact": False, "lifetime_impact": False, "shortage": False},
    {"energy": False, "capital_accumulation": False, "max_population_growth": 0},
]
SHORT = {"end_year": 2065, "horizon_year": 2085}
STEADY = SHORT | {
    "final_population": [2118.6, 4395.4], "adaptation_effectiveness": [0], "elimination": 0,
}  # fmt: skip
CASES = [
    *((SusclimeModel, LIVELY | {name: False}) for name in SWITCHES),
    *((SusclimeModel, LIVELY | changes) for changes in OTHERS),
    *((MadiamsModel, {"preset": name, "end_year": 22}) for name in MadiamsModel.presets()),
    (MadiamsModel, {"preset": "recession", "end_year": 15}),
    (BahamaModel, {"preset": "bau", **SHORT}),
    (BahamaModel, STEADY),
    (BahamaModel, {"preset": "n-mi", "dirty_price_rise": 0, "productivity_growth": 0, **SHORT}),
]


def other_value(declared, value):
    if declared.kind == "switch":
        return not value
    if declared.kind == "choice":
        return next(each for each in reversed(declared.choices) if each != value)
    if declared.kind == "names":
        return ["annex-1"]
    moved = np.add(np.multiply(0.9, value), 0.1 * declared.high)
    if declared.name == "weights":
        return (0.3, 0.7)
    return int(moved) if declared.kind == "integer" else moved


def world_table(model_class, settings):
    model = model_class(rng=1, **settings)
    model.run_model()
    # Without depletion, this column only repeats the parameter.
    return model.tables()["world"].drop(columns="fossil_remaining", errors="ignore").to_numpy()


@pytest.mark.parametrize(("model_class", "settings"), CASES)
def test_what_is_called_idle_changes_nothing(model_class, settings):
    values = {name: value for name, value in settings.items() if name != "preset"}
    p = model_class.resolve(settings.get("preset"), values)
    usual, declared = world_table(model_class, settings), p.declarations()
    changes = {name: other_value(declared[name], getattr(p, name)) for name in p.idle()}
    assert changes
    # Solving is slow and exact only to a tolerance, so Ada-BaHaMa's changes go in together.
    solved = model_class is BahamaModel
    for tried in [changes] if solved else [{name: each} for name, each in changes.items()]:
        changed = world_table(model_class, settings | tried)
        assert changed == pytest.approx(usual, rel=1e-4 if solved else 1e-9), tried


@pytest.mark.parametrize("preset", ["current-policies", "below-2k", "nash"])
def test_nor_do_the_numbers_that_earth_calls_idle(preset):
    settings = {"preset": preset, "end_year": 2040, "n_individuals": 240}
    p = EarthModel.resolve(preset, {"end_year": 2040})
    idle = [p.declarations()[name] for name in p.idle()]
    numbers = [each for each in idle if each.kind in ("number", "integer")]
    changes = {each.name: other_value(each, getattr(p, each.name)) for each in numbers}
    assert changes
    usual, changed = (world_table(EarthModel, settings | each) for each in ({}, changes))
    assert changed == pytest.approx(usual, rel=1e-5, abs=1e-9)


@pytest.mark.parametrize(
    ("model_class", "settings", "message"),
    [
        (WorldEarthModel, {"preset": "no-policy", "adaptation_ceiling": 1e12}, "some adaptation"),
        (WorldEarthModel, {"preset": "no-policy", "costly_prices": False}, "a tax or a subsidy"),
        (WorldEarthModel, {"preset": "no-policy", "tax_keep_threshold": 0.1}, "a vote that can"),
        (WorldEarthModel, {"preset": "copan-2017", "planning_interval": 3}, "planners or a"),
        (WorldEarthModel, {"preset": "recession", "end_year": 2020, "shock_duration": 9}, "after"),
        (WorldEarthModel, {"preset": "copan-2017", "market": True}, "market.*a shock_size"),
        (BahamaModel, {"elimination": 0, "preindustrial_carbon": 600, **SHORT}, "elimination"),
        (BahamaModel, {**STEADY, "population_convergence": 0.01}, "a final_population other"),
        (BahamaModel, {**STEADY, "preset": "p-mi", "adaptation": True}, "adaptation_effectiveness"),
        (EarthModel, {"preset": "current-policies", "bill_weight": 9}, "a policy beyond today's"),
        (MadiamsModel, {"layoff_rate": 1}, "layoff_rate.*employment_rule=layoffs"),
        (MadiamsModel, {"employment_rule": "layoffs"}, "employment_rule.*a shock"),
        (MadiamsModel, {"demand_shock": 0.1, "end_year": 10}, "no later than end_year"),
        (SusclimeModel, {"preset": "exp-3a", "subsidy": 1, "agent": "subsidy"}, "does not set it"),
        (SusclimeModel, {"rich_capital": 20}, "region=rich or both"),
        (SusclimeModel, {"vulnerability": 0, "adaptation_lifetimes": 9}, "vulnerability above 0"),
        (BahamaModel, {"preset": "bau", "damage_threshold": 700, **SHORT}, "damages=true"),
        (BahamaModel, {"preset": "bau", **SHORT, "end_year": 2050}, "last row is that of 2045"),
    ],
)
def test_an_idle_setting_is_warned_of(model_class, settings, message):
    with pytest.warns(InputWarning, match=message):
        model_class(**settings)


def test_a_parameter_that_the_table_of_regions_replaces_is_warned_of(tmp_path):
    table = tmp_path / "regions.csv"
    table.write_text("name,capital,savings_rate\nNorth,16,0.3\nSouth,2,0.35\n")
    with pytest.warns(InputWarning) as caught:
        SusclimeModel(regions_file=table, savings_rate=0.5, horizon=9, fossil_resources=1e9)
    assert sorted(str(each.message).split()[0] for each in caught) == ["horizon", "savings_rate"]
    table.write_text("name,discount_rate\nNorth,0.02\nSouth,0.03\n")
    with pytest.warns(InputWarning, match="discount_rate.*without that column"):
        BahamaModel(preset="bau", regions_file=table, discount_rate=0.05, **SHORT)


@pytest.mark.filterwarnings("error::abm.errors.InputWarning")
@pytest.mark.parametrize("model_class", [SusclimeModel, MadiamsModel])
def test_presets_and_their_stored_runs_are_silent(model_class):
    for preset in model_class.presets():
        model_class(preset=preset, **model_class(preset=preset).to_scenario().parameters)


def test_all_that_a_parameter_lacks_is_named():
    needs = [Need("a", False, "x y"), Need("b", True, "x z"), Need("c", False, "y")]
    assert unmet(needs) == {"x": "a", "y": "a, and c"}
