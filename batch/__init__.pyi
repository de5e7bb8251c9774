from .export.iamc import export_iamc
from .runs.building import load_scenario
from .runs.folder import save_results
from .studies.sweep import sweep

__all__ = ["export_iamc", "load_scenario", "save_results", "sweep"]
