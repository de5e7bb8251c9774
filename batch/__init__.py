"""Everything headless. Only the names in `__all__` are public."""

from importlib import import_module
from typing import Any

# Imported on first use, which keeps `worldearth --help` quick.
_HOMES = {
    "load_scenario": "batch.runs.building",
    "save_results": "batch.runs.folder",
    "sweep": "batch.sweeps.running",
    "export_iamc": "batch.export.iamc",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'batch' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)
