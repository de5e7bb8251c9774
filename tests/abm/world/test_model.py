import gc
import pickle
import subprocess
import sys
import weakref
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from abm import Individual, InputError, InputWarning, WorldEarthModel
from abm.world.parameters import WorldParameters
from batch import load_scenario, save_results
from batch.validation.reproduction.world import DATA


def assert_same(first, second):
    assert first.keys() == second.keys()
    for name in first:
        pd.testing.assert_frame_equal(first[name], second[name], check_exact=True)


def test_the_seed_fixes_everything_and_is_recorded_if_drawn(small, finished):
    drawn = small(rng=None, record_network=True, mean_degree=8)
    first = finished(drawn)
    assert_same(first, finished(small(rng=drawn.seed, record_network=True, mean_degree=8)))
    other = finished(small(rng=drawn.seed + 1, record_network=True, mean_degree=8))
    assert not any(first[name].equals(other[name]) for name in ("world", "network", "events"))


def test_a_policy_change_leaves_landscape_network_and_event_times_alone(small, finished):
    models = [small(mean_degree=8), small(mean_degree=8, tax_level=2e12, learning_rate=5)]
    assert len({tuple(cell.fossil_carbon for cell in each.cells) for each in models}) == 1
    assert models[0].acquaintances.links() == models[1].acquaintances.links()
    dates = [finished(each)["events"]["year"].tolist() for each in models]
    assert dates[0] == dates[1]


def test_row_zero_is_the_initial_state_with_flows_like_the_authors():
    rows = pd.concat(
        WorldEarthModel(preset="copan-2017", rng=seed).tables()["world"] for seed in range(12)
    )
    assert (rows["year"] == 2000).all()
    np.testing.assert_allclose(rows[["terrestrial_carbon", "population"]], [[2480, 6e9]] * 12)
    # The authors' own random world; others scatter around it.
    theirs = {"output": 6.1e13, "fossil_emissions": 7.8, "land_uptake": 137 - 118}
    assert rows[list(theirs)].median().to_dict() == pytest.approx(theirs, rel=0.25)


def test_detail_is_recorded_only_on_request(small, finished):
    assert finished(small(end_year=2002)).keys() == {"world", "social_systems", "regions", "events"}
    tables = finished(small(end_year=2002, record_individuals=True, record_cells=True))
    by_year = tables["individuals"].groupby("year")["friendly"].mean()
    np.testing.assert_allclose(by_year, tables["world"]["friendly_share"])
    by_year = tables["cells"].groupby("year")["fossil_carbon"].sum()
    np.testing.assert_allclose(by_year, tables["world"]["fossil_carbon"])


def test_a_pickled_model_has_the_same_future_also_in_another_process(small, finished, tmp_path):
    model = small(preset="coupled", market=True, shock_size=0.1, end_year=2050)
    model.run_until(17.3)
    stored = pickle.dumps(model)
    copy = pickle.loads(stored)
    gc.collect()
    future = finished(model)
    assert set(future["events"].query("year > 2018")["event"]) == {"election", "decision", "shock"}
    assert_same(future, finished(copy))
    script = (
        "import pickle, sys; model = pickle.load(sys.stdin.buffer); model.run_model();"
        "pickle.dump(model.tables(), sys.stdout.buffer)"
    )
    assert_same(
        future, pickle.loads(subprocess.check_output([sys.executable, "-c", script], input=stored))
    )


def test_a_finished_model_is_freed(small, finished):
    model = small(preset="coupled", end_year=2010)
    finished(model)
    watcher = weakref.ref(model)
    del model
    gc.collect()
    assert watcher() is None


@pytest.mark.parametrize("landscape", ["random", "balanced"])
def test_no_system_is_left_empty(small, landscape):
    model = small(n_social_systems=9, n_individuals=9, landscape=landscape)
    assert {(len(s.cells), len(s.individuals)) for s in model.social_systems} == {(1, 1)}


@pytest.fixture
def from_tables(tmp_path):
    """Build the `policy` reference world, with a text replaced in its tables."""

    def build(old="", new="", only="", **settings):
        files = {}
        for name in ("social_systems", "cells"):
            text = (DATA / "policy" / f"{name}.csv").read_text()
            files[f"{name}_file"] = tmp_path / f"{name}.csv"
            files[f"{name}_file"].write_text(text.replace(old, new) if only == name else text)
        return WorldEarthModel(preset="copan-2017", rng=1, **files, **settings)

    return build


def test_tables_give_even_cells_and_exact_shares(from_tables):
    model = from_tables(n_individuals=40)
    assert [s.friendly_share for s in model.social_systems] == [0.75, 0.25, 0.75, 1, 0.75]
    assert set(np.bincount([each.cell.index for each in model.individuals])) == {4}
    assert all(s.individuals for s in from_tables(n_individuals=5).social_systems)


@pytest.mark.parametrize(
    ("old", "new", "only", "message"),
    [
        ("C7,S2", "C7,S22", "cells", r"cells.csv, row 8, column social_system.*'S22'.*'S2'"),
        (",S4,", ",S3,", "cells", r"social_systems.csv, row 5, column name.*no cell"),
        ("C7,", "C6,", "cells", r"cells.csv, row 8, column name"),
        ("78.8554", "-1", "cells", r"row 2, column fossil_carbon"),
        ("1.64706e+07", "0", "cells", r"row 2, column land_area"),
        ("0.25", "25", "social_systems", r"row 3, column friendly_share"),
        ("9.40707e+12", "inf", "social_systems", r"row 3, column capital"),
    ],
)
def test_a_bad_table_is_named_by_file_row_and_column(from_tables, old, new, only, message):
    with pytest.raises(InputError, match=message):
        from_tables(old, new, only)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"n_individuals": 1_000_000, "mean_degree": 150}, "links.*mean_degree"),
        ({"n_individuals": 200_000, "learning_rate": 365}, "opinion.*learning_rate"),
        ({"n_individuals": 250_000, "record_individuals": True}, "rows"),
        ({"n_cells": 4}, "n_cells is 4.*at least"),
        ({"n_individuals": 10**12}, "n_individuals is 1000000000000"),
        ({"n_cells": 100_000, "horizon": 200, "end_year": 3000}, "planning"),
        ({"seed": 1}, "rng="),
        ({"shock_size": 0.1}, "market=true"),
        ({"cells_file": "cells.csv"}, "both"),
    ],
)
def test_impossible_worlds_are_refused(settings, message):
    with pytest.raises(InputError, match=message):
        WorldEarthModel(**settings)


def test_a_users_event_needs_no_other_reference_and_a_date_is_refused(small):
    model, fired = small(), []
    model.schedule_event(partial(fired.append, "once"), at=2.5)
    gc.collect()
    model.run_for(3)
    assert fired == ["once"]
    with pytest.raises(InputError, match="at=30"):
        model.schedule_event(fired.clear, at=2030)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"preset": "coupled", "tax_level": 1e12}, "tax_level has no effect.*governance=fixed"),
        ({"preset": "no-policy", "tax_level": 1e12}, "mandate=false"),
        ({"climate_sensitivity": 6}, "temperature=lagged"),
        ({"preset": "recession", "layoff_rate": 1.5}, "slump"),
    ],
)
def test_settings_that_are_seldom_meant_give_a_warning(small, settings, message):
    with pytest.warns(InputWarning, match=message):
        small(**settings)


@pytest.mark.parametrize("preset", ["copan-2017", "coupled", "no-policy"])
def test_parameters_called_idle_really_change_nothing(small, finished, preset):
    p, declared = WorldEarthModel.resolve(preset, {}), WorldParameters.declarations()
    texts = {
        "rule_region": "rich" if p.regions else "world",
        "election_rule": "1",
        "policy_rule": "99",
        "planning_interval": 3,
        "costly_prices": not p.costly_prices,
    }
    changes = {
        name: texts[name] if name in texts else 0.9 * getattr(p, name) + 0.1 * declared[name].high
        for name in p.idle()
    }
    changes |= {"shock_year": 2003}
    with pytest.warns(InputWarning):
        changed = finished(small(preset=preset, end_year=2010, **changes))["world"]
    pd.testing.assert_frame_equal(
        changed, finished(small(preset=preset, end_year=2010))["world"], rtol=1e-6
    )


def test_a_folder_remembers_that_its_run_used_own_code(small, finished, tmp_path):
    class Stubborn(Individual):
        def learn(self):
            pass

    model = small(individual_class=Stubborn, end_year=2010)
    tables = finished(model)
    save_results(model, tmp_path)
    with pytest.warns(InputWarning, match="individual_class"):
        load_scenario(tmp_path / "run.toml")
    assert_same(tables, finished(load_scenario(tmp_path / "run.toml", individual_class=Stubborn)))


def anywhere_within(declared):
    if declared.kind == "switch":
        return st.booleans()
    if declared.kind == "choice":
        return st.sampled_from(declared.choices)
    if declared.kind == "integer":
        return st.integers(declared.low, declared.high)
    return st.floats(declared.low, declared.high) | st.sampled_from([declared.low, declared.high])


# Sizes and the last year only make a run longer, so they are drawn from their low ends.
SIZES = {
    "n_social_systems": (1, 4),
    "n_cells": (4, 8),
    "n_individuals": (4, 12),
    "end_year": (2001, 2008),
}
VALUES = {
    name: st.integers(*SIZES[name]) if name in SIZES else anywhere_within(declared)
    for name, declared in WorldParameters.declarations().items()
    if declared.kind not in ("file", "text")
}
CHANGES = st.lists(st.sampled_from(sorted(VALUES)), max_size=40, unique=True).flatmap(
    lambda names: st.fixed_dictionaries({name: VALUES[name] for name in [*names, *SIZES]})
)


@settings(max_examples=80)
@given(st.sampled_from(["copan-2017", "coupled", "recession"]), CHANGES)
def any_parameters(endings, preset, changes):
    try:
        model = WorldEarthModel(preset=preset, rng=0, **changes)
    except InputError as error:
        assert any(name in str(error) for name in changes)
        endings.append("refused")
        return
    model.run_model()
    is_whole = len(model.tables()["world"]) == model.end_year - model.start_year + 1
    assert is_whole or model.stop_reason.startswith("Stopped in year")
    endings.append(model.stop_reason or "finished")
    for frame in model.tables().values():
        assert np.isfinite(frame.select_dtypes("number")).all(axis=None)


def test_any_parameters_give_finite_results_or_a_clear_error():
    any_parameters(endings := [])
    assert endings.count("finished") > 0.5 * len(endings)
