"""A scenario: the model, preset, seed and parameters of one run, and its TOML form."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple, Self

import tomli_w

from abm.core.seeds import checked_seed
from abm.errors import InputError, shown, warn
from abm.files.paths import user_path
from abm.files.toml import read_toml

#: Version 2 adds `changes`, and 3 `code`. A file is written in the oldest version that holds it.
FORMAT_VERSION = 3
ADD_THE_FLAG = "If you mean code of your own, add --code FILE.py."
_TEXT_KEYS = ("model", "preset", "description", "package_version")


class NamedCode(NamedTuple):
    """What a run took from a user's file."""

    #: The name of the `file`, and its `checksum`.
    record: Mapping[str, str]
    model_class: str
    #: By keyword, such as `individual_class`.
    names: Mapping[str, str]


@dataclass(frozen=True)
class Scenario:
    """What a scenario file says. Whatever it leaves out comes from the preset."""

    model: str | None = None
    preset: str | None = None
    seed: int | None = None
    description: str = ""
    parameters: Mapping[str, Any] = field(default_factory=dict)
    #: What the run used that a file cannot hold, such as `individual_class` or `network`.
    own_code: tuple[str, ...] = ()
    #: Each has a `year`, and the values that parameters take after it.
    changes: tuple[Mapping[str, Any], ...] = ()
    #: The release that wrote the file; empty if a person did.
    package_version: str = field(default="", compare=False)
    #: The `file` that it needs, and perhaps its `checksum`. Only `--code` loads a file.
    code: Mapping[str, str] = field(default_factory=dict)
    #: A subclass of `model` from that file.
    model_class: str = ""

    @classmethod
    def load(cls, path: str | Path) -> Self:
        """Read a scenario file. Table paths in it are relative to the file."""
        path = user_path(path)
        scenario = cls.from_mapping(read_toml(path), str(path), may_need_code=True)
        return replace(scenario, parameters=anchor_paths(scenario.parameters, path.parent))

    @classmethod
    def from_mapping(
        cls, content: Mapping[str, Any], source: str, *, may_need_code: bool = False
    ) -> Self:
        """Interpret parsed TOML; `source` is its name in messages. Paths stay as written."""
        rest = dict(content)
        check_format_version(rest.pop("format_version", 1), FORMAT_VERSION, source)
        code = {}
        if isinstance(rest.get("code"), dict):  # anything else is a parameter of that name
            code = checked_record(rest.pop("code"), source)
        if code and not may_need_code:
            raise InputError(
                f"{source} needs the code in {shown(code['file'])}, which cannot be loaded here. "
                f"Run it with `worldearth run --scenario {source} --code {code['file']}`."
            )
        keys = (*_TEXT_KEYS, "model_class") if code else _TEXT_KEYS
        text = {key: rest.pop(key) for key in keys if key in rest}
        for key, value in text.items():
            if not isinstance(value, str):
                raise InputError(f"{source}: {key} is {shown(value)}, but must be text in quotes.")
        try:
            seed = checked_seed(rest.pop("seed")) if "seed" in rest else None
        except InputError as error:
            raise InputError(f"{source}: {error}") from None
        own_code = rest.pop("own_code", [])
        if not isinstance(own_code, list):
            raise InputError(f"{source}: own_code is {shown(own_code)}, but must be a list.")
        changes = rest.pop("changes", [])
        if not isinstance(changes, list) or not all(isinstance(each, dict) for each in changes):
            raise InputError(f"{source}: each change must be a table, headed [[changes]].")
        parameters = rest.pop("parameters", {})
        if not isinstance(parameters, dict):
            raise InputError(f"{source}: parameters must be a table, headed [parameters].")
        if twice := rest.keys() & parameters.keys():
            raise InputError(f"{source}: {min(twice)} is set both above and under [parameters].")
        return cls(
            seed=seed,
            parameters=rest | parameters,
            own_code=tuple(map(str, own_code)),
            changes=tuple(map(flat_change, changes)),
            code=code,
            **text,
        )

    def to_toml(self) -> str:
        head = {
            "format_version": 3 if self.code else 2 if self.changes else 1,
            "package_version": version("worldearth"),
            "model": self.model,
            "model_class": self.model_class or None,
            "preset": self.preset,
            "description": self.description or None,
            "seed": self.seed,
            "own_code": self.own_code or None,
            "code": dict(self.code) or None,
        }
        present = {key: value for key, value in head.items() if value is not None}
        text = tomli_w.dumps(present | {"parameters": dict(self.parameters)})
        return text + "".join(f"\n[[changes]]\n{tomli_w.dumps(each)}" for each in self.changes)


def checked_record(given: Any, source: str) -> dict[str, str]:
    """The table `[code]` of a scenario or an experiment."""
    is_table = isinstance(given, dict) and {"file"} <= given.keys() <= {"file", "checksum"}
    if not is_table or not all(isinstance(each, str) and each for each in given.values()):
        raise InputError(
            f'{source}: code must be a table, headed [code], with a line such as file = "mine.py".'
        )
    return given


def check_code(stored: Mapping[str, str], given: Mapping[str, str]) -> None:
    """Refuse to go without the file that stored settings need, and warn if it has changed."""
    if stored and not given:
        raise InputError(
            f"This needs the code in {shown(stored['file'])}. If you trust that file, add --code "
            f"{stored['file']}; in Python, pass it as code."
        )
    if code_has_changed(stored, given):
        warn(
            f"{given['file']} is not the same as the {stored['file']} of the stored results, so "
            "the numbers may differ."
        )


def code_has_changed(stored: Mapping[str, str], given: Mapping[str, str]) -> bool:
    return "checksum" in stored and stored["checksum"] != given.get("checksum")


def flat_change(change: Mapping[str, Any]) -> dict[str, Any]:
    """Its values may stand beside its `year`, or under `parameters` as a scenario's do."""
    flat = dict(change)
    under = flat.pop("parameters") if isinstance(flat.get("parameters"), Mapping) else {}
    if twice := flat.keys() & under.keys():
        raise InputError(f"A change sets {min(twice)} both beside its year and under parameters.")
    return flat | dict(under)


def check_format_version(found: Any, newest: int, source: str) -> None:
    """Refuse a stored file whose format this release does not know."""
    if type(found) is not int or not 1 <= found <= newest:
        raise InputError(
            f"{source}: format_version is {shown(found)}, but this release reads whole numbers "
            f"up to {newest}. A file from a newer release needs a newer worldearth."
        )


def anchor_paths(parameters: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """The same parameters, with each `*_file` path taken as relative to `folder`."""
    anchored = dict(parameters)
    for name, value in parameters.items():
        if name.endswith("_file") and isinstance(value, str) and value:
            anchored[name] = str(user_path(value.replace("\\", "/"), folder).absolute())
    return anchored
