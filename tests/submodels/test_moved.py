import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path

import pytest

from submodels.moved import MOVED


@pytest.mark.parametrize(("old", "new"), MOVED.items(), ids=list(MOVED))
def test_what_moved_is_importable_under_its_old_name(old, new):
    module = import_module(old)
    if isinstance(new, str):
        assert module is import_module(new)
        return
    for holder in map(import_module, new):
        own = [n for n, v in vars(holder).items() if getattr(v, "__module__", 0) == holder.__name__]
        assert own and all(hasattr(module, name) for name in own)
    assert not hasattr(module, "nonsense")


def test_every_released_module_is_found():
    """Each line has a package, and then its modules."""
    lines = Path(__file__).with_name("released_modules.txt").read_text().splitlines()
    names = [f"{package}.{each}" for package, *modules in map(str.split, lines) for each in modules]
    assert [name for name in names if not find_spec(name)] == []


@pytest.mark.parametrize("module", ["abm.world.dynamics", "batch.runs.plot_style"])
def test_an_old_name_may_be_the_first_import(module):
    assert subprocess.run([sys.executable, "-c", f"import {module}"]).returncode == 0


def test_a_moved_script_runs_under_its_old_name():
    command = [sys.executable, "-m", "batch.calibration.bahama", "--help"]
    said = subprocess.run(command, capture_output=True, text=True).stdout
    assert "Fit Ada-BaHaMa" in said and "python -m batch.calibration.bahama " in said
