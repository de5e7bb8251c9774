"""The models by command name, each imported when first needed."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from abm.errors import unknown_name

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

MODEL_CLASS_NAMES = {
    "earth": "EarthModel",
    "world": "WorldEarthModel",
    "susclime": "SusclimeModel",
    "madiams": "MadiamsModel",
    "bahama": "BahamaModel",
}
DEFAULT_MODEL = "world"


def model_class(name: str) -> "type[ScenarioModel[Any]]":
    if not isinstance(name, str) or name not in MODEL_CLASS_NAMES:
        raise unknown_name("model", name, MODEL_CLASS_NAMES)
    return getattr(import_module(f"abm.{name}.model"), MODEL_CLASS_NAMES[name])
