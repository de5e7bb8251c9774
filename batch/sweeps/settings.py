"""The experiment format: what may be said in it, and what holds where nothing is said."""

from collections.abc import Mapping
from os import PathLike, fspath
from typing import Any

import numpy as np
import pandas as pd
import tomli_w

from abm.core.authorship import is_built_in
from abm.core.declarations import Declaration, path_text
from abm.core.model import ScenarioModel
from abm.core.registry import DEFAULT_MODEL, MODEL_CLASS_NAMES
from abm.core.released import moved_since_release
from abm.core.scenario import ADD_THE_FLAG, check_code, check_format_version, checked_record
from abm.core.seeds import MAX_SEED
from abm.core.user_code import UserCode
from abm.errors import InputError, shown, unknown_name
from batch.runs.maker import Maker, ModelClass
from batch.sweeps.designs import MAX_AXES, MAX_RUNS, whole_number
from batch.sweeps.offer import Offer, spell_out_names
from batch.sweeps.sampling import check_sampling, declared_ranges, read_design

FORMAT_VERSION = 4
MAX_SCENARIOS = 10_000

_KEYS = (
    *("format_version", "package_version", "description", "model", "model_class", "preset"),
    *("design", "samples", "replicates", "seed", "variables", "years"),
    *("parameters", "vary", "scenarios", "uncertain", "seed_per_draw", "changes", "outcomes"),
    *("preset_values", "code"),
)
#: What a scenario may say beside parameters.
SCENARIO_KEYS = ("name", "samples", "changes")


def parse_settings(
    content: Mapping[str, Any], code: UserCode | None = None
) -> tuple[Maker, Offer, dict[str, Any]]:
    """The model, what it offers, and the settings as plain TOML values with every default."""
    given = {key: _plain(value) for key, value in content.items() if value is not None}
    check_format_version(given.get("format_version", 1), FORMAT_VERSION, "experiment")
    maker, naming = _model(given, code)
    model = maker.kind
    usual = maker.outline({}).preset if code and maker.has_own_init else model.default_preset
    places = (given, given.get("parameters"), given.get("vary"))
    if not code and any(isinstance(each, Mapping) and "components" in each for each in places):
        raise InputError(
            f"components needs a file that defines them. {ADD_THE_FLAG} Or list them in a "
            "subclass of the model, and give that as `model`."
        )
    for key in given:
        if key in (*model.parameter_class.declarations(), *maker.parts):
            raise InputError(f"{key} is a parameter: put it under [parameters] or [vary].")
        if key not in _KEYS:
            raise unknown_name("experiment setting", key, _KEYS)
    settings = {
        "description": _typed(given, "description", ""),
        **naming,
        "preset": _typed(given, "preset", usual),
        **read_design(given),
        "replicates": whole_number("replicates", given.get("replicates", 1), 1, MAX_RUNS),
        "seed": whole_number("seed", given.get("seed", 0), 0, MAX_SEED - MAX_RUNS),
        "seed_per_draw": _typed(given, "seed_per_draw", False),
        "variables": _listed(given, "variables"),
        "years": sorted({whole_number("A year", y, 0, 10**6) for y in _listed(given, "years")}),
        "parameters": _typed(given, "parameters", {}),
        "preset_values": _typed(given, "preset_values", {}),
        "changes": _typed(given, "changes", []),
        "outcomes": _typed(given, "outcomes", {}),
        "vary": _typed(given, "vary", {}),
        "scenarios": _scenarios(_typed(given, "scenarios", [])),
    }
    settings["vary"] = settings["vary"] | declared_ranges(
        model, _listed(given, "uncertain"), settings
    )
    check_sampling(settings)
    spell_out_names(maker, settings)
    offer = Offer(maker, settings)
    settings["variables"] = _variables(list(offer.series), settings["variables"])
    _check_names(settings, maker, offer.declared)
    if "package_version" in given:
        settings["preset_values"] = as_released(model, settings)
    _spell_out_paths(settings, offer.declared)
    return maker, offer, settings


def settings_toml(settings: Mapping[str, Any], package_version: str) -> str:
    """The experiment file for checked settings."""
    head = {"format_version": _oldest_format(settings), "package_version": package_version}
    said = {
        key: value
        for key, value in settings.items()
        if value not in ("", [], {}) and value is not False
    }
    vary = said.pop("vary", {})
    text = tomli_w.dumps(head | said) + "\n[vary]\n"
    # One by one: tomli_w would put ranges after lists, and the order numbers the runs.
    for name, axis in vary.items():
        if isinstance(axis, dict):
            text += f"{name} = {{ {', '.join(tomli_w.dumps(axis).splitlines())} }}\n"
        else:
            text += tomli_w.dumps({name: axis})
    return text


def values_under(settings: Mapping[str, Any], preset: Any) -> dict[str, Any]:
    """What the file says of all runs with this preset."""
    return settings.get("preset_values", {}).get(str(preset), {}) | settings.get("parameters", {})


def as_released(model: ModelClass, settings: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """The `preset_values` of a stored experiment, with released values where defaults have moved.

    An older release stored only what differed from the preset.
    """
    found = dict(settings.get("preset_values", {}))
    if model.name not in MODEL_CLASS_NAMES or not is_built_in(model.__init__.__module__):
        return found
    varied = settings.get("vary", {}).get("preset")
    of_scenarios = [each.get("preset") for each in settings.get("scenarios", ())]
    named = [settings.get("preset"), *of_scenarios, *(varied if isinstance(varied, list) else ())]
    for preset in (each for each in model.presets() if each in named):
        listed = values_under(settings, preset)
        moved = moved_since_release(model.name, preset)
        if missing := {name: value for name, value in moved.items() if name not in listed}:
            found[preset] = found.get(preset, {}) | missing
    return found


def spelled_out(
    settings: Mapping[str, Any], left_open: Mapping[str, Mapping[str, Any]]
) -> dict[str, Any]:
    """The settings with the values that they left to each preset, so that no default matters.

    What all presets agree on goes under `parameters`, and the rest under `preset_values`.
    """
    by_preset = {p: settings["preset_values"].get(p, {}) | dict(v) for p, v in left_open.items()}
    if not by_preset:
        return dict(settings)
    first, *others = by_preset.values()
    common = {n: v for n, v in first.items() if all(each.get(n) == v for each in others)}
    rest = {p: {n: v for n, v in each.items() if n not in common} for p, each in by_preset.items()}
    given = settings["parameters"]
    return dict(settings) | {
        "parameters": given | {name: v for name, v in common.items() if name not in given},
        "preset_values": {preset: values for preset, values in rest.items() if values},
    }


def _oldest_format(settings: Mapping[str, Any]) -> int:
    """What needs nothing new stays readable by older releases."""
    if settings.get("code"):
        return 4
    if settings.get("preset_values"):
        return 3
    tables = [*settings["scenarios"], *(a for a in settings["vary"].values() if type(a) is dict)]
    new = {"samples", "changes", "distribution"}.intersection(key for t in tables for key in t)
    return 2 if new or any(map(settings.get, ("seed_per_draw", "changes", "outcomes"))) else 1


def _plain(value: Any) -> Any:
    """What Python callers pass, as TOML would hold it."""
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple | range | np.ndarray):
        if len(value[: MAX_RUNS + 1]) > MAX_RUNS:
            raise InputError(f"A list is longer than the limit of {MAX_RUNS:,} runs.")
        return [_plain(item) for item in value]
    if isinstance(value, pd.Series | pd.DataFrame):
        return path_text(value)
    if isinstance(value, np.generic):
        return value.item()
    return "" if value is None else fspath(value) if isinstance(value, PathLike) else value


def _typed[T](given: Mapping[str, Any], key: str, default: T) -> T:
    value = given.get(key, default)
    if not isinstance(value, type(default)):
        forms: dict[type, str] = {
            str: "text in quotes",
            bool: "true or false",
            dict: f"a table headed [{key}]",
            list: f"[[{key}]] tables",
        }
        raise InputError(f"{key} is {shown(value)}, but must be {forms[type(default)]}.")
    return value


def _listed(given: Mapping[str, Any], key: str) -> list[Any]:
    value = given.get(key, [])
    return value if isinstance(value, list) else [value]


def _model(given: Mapping[str, Any], code: UserCode | None) -> tuple[Maker, dict[str, Any]]:
    """The model, and the settings that tell of it."""
    chosen = given.get("model", DEFAULT_MODEL)
    record: dict[str, Any] = {"code": code.record} if code else {}
    if "code" in given:
        check_code(checked_record(given["code"], "experiment"), record.get("code", {}))
    if isinstance(chosen, type) and issubclass(chosen, ScenarioModel):
        # The name tells one experiment from another. It is never imported from a file.
        if chosen.__module__ != f"abm.{chosen.name}.model":
            record = {"model_class": chosen.__qualname__} | record
        return Maker(chosen, code), {"model": chosen.name} | record
    if "model_class" in given and not code:
        raise InputError(
            f"This experiment ran the class {shown(given['model_class'])}. Repeat it from "
            "Python, with that class as its model, or add --code with the file that defines it."
        )
    maker = Maker(given.get("model_class", chosen), code)
    if maker.own_model:
        return maker, {"model": maker.kind.name, "model_class": maker.own_model} | record
    return Maker(maker.kind, code), {"model": maker.model} | record


def _variables(known: list[str], chosen: list[Any]) -> list[str]:
    names = [str(name).removeprefix("world.") for name in chosen]
    for name in names:
        if name not in (*known, "year"):
            in_tables = [each for each in known if each.endswith(f".{name}")]
            raise unknown_name("variable", name, in_tables or known)
    tables = sorted({name.partition(".")[0] for name in names if "." in name})
    if len(tables) > 1:
        raise InputError(f"variables come from {' and '.join(tables)}; choose one of the two.")
    names = [name for name in dict.fromkeys(names) if name != "year"]
    return names or [name for name in known if "." not in name]


def _scenarios(scenarios: list[Any]) -> list[dict[str, Any]]:
    if len(scenarios) > MAX_SCENARIOS:
        raise InputError(f"There are more than the limit of {MAX_SCENARIOS:,} scenarios.")
    names = set()
    for number, scenario in enumerate(scenarios, start=1):
        name = scenario.get("name") if isinstance(scenario, dict) else None
        if not isinstance(name, str) or not name.strip():
            raise InputError(f'Scenario {number} needs a name, such as name = "high tax".')
        if name in names:
            raise InputError(f"Two scenarios are named {shown(name)}.")
        names.add(name)
    return scenarios


def _spell_out_paths(settings: Mapping[str, Any], declared: Mapping[str, Declaration]) -> None:
    """A listed path that is given as a table becomes the text that labels its runs."""
    for name, axis in settings["vary"].items():
        if name in declared and declared[name].kind == "path" and isinstance(axis, list):
            axis[:] = map(path_text, axis)


def set_by_scenarios(settings: Mapping[str, Any]) -> list[str]:
    return [name for each in settings["scenarios"] for name in each if name not in SCENARIO_KEYS]


def _check_names(settings: Mapping[str, Any], maker: Maker, declared: Mapping[str, Any]) -> None:
    fixed, varied = settings["parameters"], settings["vary"]
    if len(varied) > MAX_AXES:
        raise InputError(f"[vary] has more than the limit of {MAX_AXES} parameters.")
    for preset, values in settings["preset_values"].items():
        if not isinstance(values, dict):
            raise InputError(f"preset_values must hold tables, such as [preset_values.{preset}].")
        for name in values.keys() - set(declared):
            raise unknown_name("parameter", name, declared)
    in_scenarios = set_by_scenarios(settings)
    for name in [*fixed, *varied, *in_scenarios]:
        if name in declared or (name == "preset" and name not in fixed):
            continue
        if name in _KEYS:
            raise InputError(f"{name} is not a parameter: move it above the first [heading].")
        maker.require_known([name], declared)
    for name in varied:
        if name in fixed or name in in_scenarios:
            other = "under [parameters]" if name in fixed else "in a scenario"
            raise InputError(f"{name} is set both under [vary] and {other}. Keep one.")
