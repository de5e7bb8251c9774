"""The one table of what an earlier release had elsewhere, which stays importable from there."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import ModuleType
from typing import Any

#: A module or package, and its new name. Or a module that was split, with a list of those that
#: now hold the names which it lacks.
MOVED: dict[str, str | list[str]] = {
    "abm.core.errors": "abm.errors",
    "abm.earth.founding": ["abm.earth.mandates"],
    "abm.formulas": "abm.rules.formulas",
    "abm.world.agents": "abm.society.agents",
    "abm.world.dynamics": "abm.engine.dynamics",
    "abm.world.limits": ["abm.society.limits"],
    "abm.world.network": "abm.society.network",
    "abm.world.peopled": "abm.society.model",
    "abm.world.processes": ["abm.engine.processes", "submodels.engine.component"],
    "abm.world.reporting": "abm.society.tables",
    "abm.world.schedule": ["abm.society.elections", "abm.society.opinions"],
    "abm.world.story": ["submodels.economy.prices"],
    "abm.world.variables": ["abm.society.tables", "abm.world.model"],
    "batch.calibration": "batch.validation.calibration",
    "batch.cli.compile_notice": "batch.workers.compiling",
    "batch.cli.games": "worldearth.games",
    "batch.cli.main": "worldearth.main",
    "batch.cli.serve": "worldearth.serve",
    "batch.reproduction": "batch.validation.reproduction",
    "batch.runs.compared": "batch.studies.compared",
    "batch.runs.comparison": "batch.studies.comparison",
    "batch.runs.plot_style": "abm.core.plot_style",
    "batch.runs.stored": ["batch.sweeps.results"],
    "batch.sweeps.atomic": "batch.runs.atomic",
    "batch.sweeps.chart_kinds": "batch.studies.chart_kinds",
    "batch.sweeps.charts": "batch.studies.charts",
    "batch.sweeps.running": ["batch.studies.sweep"],
    "batch.sweeps.summaries": "batch.studies.statistics",
    "batch.validation.reproduction.earth_runs": ["batch.validation.reproduction.section"],
    "batch.worker": ["batch.workers.inside", "batch.workers.worker", "batch.workers.pool"],
    "submodels.climate.carbon_response": "submodels.susclime.carbon_response",
    "submodels.energy.demand": "submodels.susclime.demand",
    "submodels.energy.trade": "submodels.susclime.trade",
}


class _Finder:
    def find_spec(self, name: str, path: Sequence[str] | None, *_: Any) -> ModuleSpec | None:
        if isinstance(MOVED.get(name), list):
            remaining = PathFinder.find_spec(name, path)
            if remaining and remaining.origin:
                remaining.loader = _Remainder(name, remaining.origin)
                return remaining
        origin = name.rpartition(".")[2]  # `python -m` takes it for the name of the file
        return ModuleSpec(name, self, origin=origin) if _new_name(name) else None  # type: ignore[arg-type]

    def get_code(self, name: str) -> Any:
        """What `python -m` runs under the old name."""
        new: Any = find_spec(str(_new_name(name)))
        return new.loader.get_code(new.name)

    def create_module(self, _: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        if isinstance(new := _new_name(module.__name__), str):
            sys.modules[module.__name__] = import_module(new)
        else:
            _forward(module)


class _Remainder(SourceFileLoader):
    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        _forward(module)


def _new_name(name: str) -> str | list[str] | None:
    package, _, module = name.rpartition(".")
    if name in MOVED or not package:
        return MOVED.get(name)
    return f"{new}.{module}" if isinstance(new := _new_name(package), str) else None


def _forward(module: ModuleType) -> None:
    vars(module)["__getattr__"] = partial(_find, module.__name__)


def _find(old: str, name: str) -> Any:
    for new in () if name.startswith("__") else MOVED[old]:
        if hasattr(holder := import_module(new), name):
            return getattr(holder, name)
    raise AttributeError(f"module {old!r} has no attribute {name!r}")


def keep_importable() -> None:
    sys.meta_path.insert(0, _Finder())
