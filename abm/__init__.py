"""The Mesa models and their agents. Only the names in `__all__` are public."""

from importlib import import_module
from typing import Any

# Imported on first use: one model should not pay for loading the others' solvers.
_HOMES = {
    "WorldEarthModel": "abm.world.model",
    "SusclimeModel": "abm.susclime.model",
    "MadiamsModel": "abm.madiams.model",
    "Producer": "abm.madiams.agents",
    "Consumer": "abm.madiams.agents",
    "Market": "abm.madiams.market",
    "BahamaModel": "abm.bahama.model",
    "Cell": "abm.world.agents",
    "Individual": "abm.world.agents",
    "SocialSystem": "abm.world.agents",
    "Planner": "abm.world.government",
    "Process": "abm.world.processes",
    "Stock": "abm.world.processes",
    "PolicyAgent": "abm.core.policy",
    "HumanPlayer": "abm.core.policy",
    "Decision": "abm.core.policy",
    "Option": "abm.core.policy",
    "Region": "abm.core.policy",
    "InputError": "abm.core.errors",
    "SolverError": "abm.core.errors",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'abm' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted(__all__)
