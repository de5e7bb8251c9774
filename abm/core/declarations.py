"""How parameters and output variables are declared.

Validation, `--set`, sliders, sweeps and the reference pages all read these declarations.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from os import PathLike, fspath
from typing import Any, ClassVar, Literal, Self, get_args, get_origin

import numpy as np
import pandas as pd
from pydantic import BaseModel, ConfigDict, Field, ValidationError

from abm.errors import InputError, shown, unknown_name

type Provenance = Literal["published", "reconstructed", "fitted", "chosen"]
type Kind = Literal[
    "number", "integer", "switch", "choice", "numbers", "names", "text", "file", "path"
]

MAX_LIST_LENGTH = 1000


@dataclass(frozen=True)
class Variable:
    """One output column. `label` is its plain-language name on charts."""

    name: str
    unit: str
    meaning: str
    label: str = ""

    @property
    def title(self) -> str:
        return self.label or self.name.replace("_", " ").capitalize()


def series_in(declared: Mapping[str, Sequence[Variable]]) -> dict[str, tuple[str, Variable]]:
    """The numbers recorded over time, with their table, named like `warming` or `regions.tax`."""
    return {
        variable.name if table == "world" else f"{table}.{variable.name}": (table, variable)
        for table, variables in declared.items()
        for variable in variables
        if variables[0].name == "year"
        and variable.name not in ("year", "name")
        and f"{variable.name}s" not in declared  # a column such as `region` holds names
    }


@dataclass(frozen=True)
class Declaration:
    """All that is known about one parameter. Bounds are inclusive; a list's hold for each item."""

    name: str
    kind: Kind
    default: Any
    unit: str
    meaning: str
    provenance: Provenance
    source: str
    low: float | None
    high: float | None
    choices: tuple[str, ...]
    group: str

    @property
    def allowed(self) -> str:
        """The acceptable values, in words."""
        span = "" if self.low is None else f" from {self.low:.7g} to {self.high:.7g}"
        return {
            "number": f"a number{span}",
            "integer": f"a whole number{span}",
            "numbers": f"numbers{span}, separated by commas",
            "switch": "true or false",
            "choice": "one of " + ", ".join(self.choices),
            "names": "names separated by commas",
            "text": "text",
            "file": "the path of a table",
            "path": f"a number{span}, or YEAR:LEVEL,... with such levels; for one region put "
            "NAME= before that, and semicolons between regions",
        }[self.kind]


def parameter(
    default: Any,
    unit: str,
    meaning: str,
    provenance: Provenance,
    source: str = "",
    *,
    bounds: tuple[float, float] | None = None,
    group: str = "",
) -> Any:
    """Declare a field of a `Parameters` class.

    Annotate it `float`, `int`, `bool`, `Literal[...]`, `str`, `tuple[float, ...]` or
    `tuple[str, ...]`. Numbers need `bounds`. A `str` named `*_file` is a path, empty for none.
    `float | str` is a level that may change over time, which the model's validator reads.
    """
    low, high = bounds or (None, None)
    extra: dict[str, Any] = {
        "unit": unit,
        "provenance": provenance,
        "source": source,
        "low": low,
        "high": high,
        "group": group,
    }
    return Field(default, description=meaning, json_schema_extra=extra)


class Parameters(BaseModel):
    """A model's checked, unchangeable parameters. Every model has an `end_year`.

    A rule that spans several parameters goes in a `model_validator(mode="after")` that raises
    `InputError`.
    """

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    #: The order of the groups, if the fields are not in it. Groups that it lacks come last.
    groups: ClassVar[tuple[str, ...]] = ()

    @classmethod
    def declarations(cls) -> Mapping[str, Declaration]:
        return _declarations(cls)

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in self.declarations():
            raise unknown_name("parameter", name, self.declarations())
        setting = f"{name}={shown(value)}"
        raise InputError(
            f"{name} cannot be set here: call model.change({setting}) to change it in mid-run, "
            f"or give {setting} to a new model."
        )

    def has_value(self, name: str, value: Any) -> bool:
        """Whether `value`, as a user gives it, is that of the parameter."""
        return bool(_plain(self.declarations()[name], value) == getattr(self, name))

    def idle(self) -> Mapping[str, str]:
        """For each parameter that the other settings leave without effect: what it needs."""
        return {}

    def cautions(self) -> list[str]:
        """Warnings about combinations of values that are allowed but seldom meant."""
        return []

    @classmethod
    def check(cls, values: Mapping[str, Any]) -> Self:
        """Build from values as users give them, text included, or raise `InputError`."""
        declared = cls.declarations()
        for name in values:
            if name not in declared:
                raise unknown_name("parameter", name, declared)
        plain = {name: _plain(declared[name], value) for name, value in values.items()}
        try:
            return cls(**plain)
        except ValidationError as error:
            first = error.errors()[0]
            if first["loc"]:
                name = str(first["loc"][0])
                raise _refusal(declared[name], values.get(name)) from None
            raise InputError(first["msg"].removeprefix("Value error, ")) from None


@lru_cache(maxsize=64)
def _declarations(parameter_class: type[Parameters]) -> dict[str, Declaration]:
    declared = {}
    for name, field in parameter_class.model_fields.items():
        kind = _kind(name, field.annotation)
        extra: Any = field.json_schema_extra
        if kind in ("number", "integer", "numbers", "path") and extra["low"] is None:
            raise TypeError(f"Parameter {name} of {parameter_class.__name__} needs bounds.")
        choices = get_args(field.annotation) if kind == "choice" else ()
        declared[name] = Declaration(
            name, kind, field.default, meaning=field.description or "", choices=choices, **extra
        )
    order = list(dict.fromkeys([*parameter_class.groups, *(d.group for d in declared.values())]))
    return dict(sorted(declared.items(), key=lambda item: order.index(item[1].group)))


def _kind(name: str, annotation: Any) -> Kind:
    if get_origin(annotation) is Literal:
        return "choice"
    if get_origin(annotation) is tuple:
        return "names" if get_args(annotation)[0] is str else "numbers"
    if annotation == float | str:
        return "path"
    if annotation is str:
        return "file" if name.endswith("_file") else "text"
    kinds: dict[type, Kind] = {float: "number", int: "integer", bool: "switch"}
    return kinds[annotation]


def _plain(declared: Declaration, value: Any) -> Any:
    """Turn NumPy values, paths and typed text into what Pydantic expects, and check bounds."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if declared.kind == "file":
        return "" if value is None else fspath(value) if isinstance(value, PathLike) else value
    if isinstance(value, str):
        value = value.strip()
    if declared.kind in ("number", "integer"):
        return _number(declared, value)
    if declared.kind == "path":
        value = path_text(value)
        is_text = isinstance(value, str) and (not value or any(sign in value for sign in ":=;"))
        return value if is_text else _number(declared, value)
    if declared.kind in ("numbers", "names"):
        # Text is how a list gets past `batch_run`, which takes a real list as an axis.
        if isinstance(value, str):
            value = [item.strip(" '\"") for item in value.strip("[]()").split(",") if item.strip()]
        items = value if isinstance(value, list | tuple) else [value]
        if len(items) > MAX_LIST_LENGTH:
            raise InputError(f"{declared.name} has {len(items)} items; at most {MAX_LIST_LENGTH}.")
        if declared.kind == "numbers":
            return tuple(_number(declared, item) for item in items)
        return tuple(items)
    if declared.kind == "choice" and isinstance(value, str | int):
        return str(value).lower()
    return value


def path_text(path: Any) -> Any:
    """A mapping, or a pandas Series or DataFrame, as the text of a path; anything else as it is.

    Its keys are regions, each with a path, and years, whose levels hold for all other regions.
    """
    if isinstance(path, pd.DataFrame):
        path = dict(path.items())
    elif isinstance(path, pd.Series):
        if not path.index.is_unique:
            raise InputError(f"A path has {path.index[path.index.duplicated()][0]} twice.")
        path = {_year(key): level for key, level in path.dropna().items()}
    if not isinstance(path, Mapping):
        return path
    years = sorted((key for key in path if str(key).isdecimal()), key=str)
    parts = [f"{key}={path_text(each)}" for key, each in path.items() if key not in years]
    for_all = ",".join(f"{year}:{path[year]}" for year in years)
    return "; ".join(filter(None, [*parts, for_all]))


def _year(key: Any) -> Any:
    """A date or 2030.0 as 2030."""
    return int(key) if isinstance(key, float) and key.is_integer() else getattr(key, "year", key)


def _number(declared: Declaration, value: Any) -> float:
    assert declared.low is not None and declared.high is not None
    try:
        number = float(value)
    except (TypeError, ValueError, OverflowError):
        raise _refusal(declared, value) from None
    if isinstance(value, bool) or not declared.low <= number <= declared.high:
        raise _refusal(declared, value)
    return number


def _refusal(declared: Declaration, value: Any) -> InputError:
    unit = f" ({declared.unit})" if declared.unit else ""
    return InputError(f"{declared.name} is {shown(value)}, but must be {declared.allowed}{unit}.")


def value_text(value: Any) -> str:
    """A parameter value as a user would type it after `--set NAME=`."""
    if isinstance(value, tuple | list):
        return ",".join(map(value_text, value)) or '""'
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.6g}" if isinstance(value, float) else str(value) or '""'
