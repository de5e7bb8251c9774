"""Stored links, games and scenarios name presets, so a released preset keeps its numbers.

`released/` has the middle and the last row of each, as 340d247 computed them with seed 1.
"""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from abm.core import released
from abm.core.registry import MODEL_CLASS_NAMES, model_class
from abm.core.released import moved_since_release, released_values
from batch import load_scenario
from dashboard.shell.links import setup_fields, setup_from_fields
from dashboard.shell.setup import Setup

STORED = {
    name: pd.read_csv(Path(__file__).with_name("released") / f"{name}.csv", index_col="preset")
    for name in MODEL_CLASS_NAMES
}
PRESETS = [(name, preset) for name, rows in STORED.items() for preset in rows.index.unique()]
#: Ada-BaHaMa's optimiser stops anywhere within its own tolerance.
TOLERANCE = {"bahama": 1e-4}


@pytest.mark.parametrize(("name", "preset"), PRESETS)
def test_a_preset_has_its_released_values_and_results(name, preset):
    assert released_values(name, preset)
    assert moved_since_release(name, preset) == {}
    model = model_class(name)(preset=preset, rng=1)
    model.run_model()
    world, stored = model.tables()["world"], STORED[name].loc[preset].dropna(axis=1)
    rows = world.iloc[[len(world) // 2, -1]].assign(events=len(model.tables()["events"]))
    tolerance = TOLERANCE.get(name, 1e-6)
    for column, values in stored.items():
        slack = tolerance * world[column].abs().max() if column in world else 0
        np.testing.assert_allclose(rows[column], values, tolerance, slack + 1e-9, err_msg=column)


@pytest.mark.parametrize("name", MODEL_CLASS_NAMES)
def test_every_preset_and_parameter_is_held(name):
    """Add a new one to the model's `released.toml`, and a new preset's rows to `released/`."""
    model = model_class(name)
    assert set(model.presets()) == set(STORED[name].index)
    assert released_values(name).keys() == model.parameter_class.declarations().keys()


@pytest.fixture
def released_with_other_weight(monkeypatch):
    """As if `bill_weight` had been 7 at the release, and its default had changed since."""
    monkeypatch.setitem(released._table("earth")["defaults"], "bill_weight", 7.0)
    released._moved.cache_clear()
    yield
    released._moved.cache_clear()


def test_a_link_keeps_its_numbers_when_a_default_changes(released_with_other_weight):
    present = Setup.of("earth")
    assert setup_from_fields(present, {"preset": "voters"}).parameters.bill_weight == 7
    written = {name: str(value) for name, value in setup_fields(present).items()}
    assert setup_from_fields(present, written) == present
    assert setup_from_fields(present, {"seed": "2"}).parameters.bill_weight == 7


def test_a_stored_scenario_keeps_its_numbers_and_a_typed_one_follows_the_default(
    released_with_other_weight, tmp_path
):
    path = tmp_path / "scenario.toml"
    path.write_text('model = "earth"\nend_year = 2030\n')
    assert load_scenario(path).parameters.bill_weight == Setup.of("earth").parameters.bill_weight
    path.write_text('package_version = "0.2.0"\n' + path.read_text())
    assert load_scenario(path).parameters.bill_weight == 7
