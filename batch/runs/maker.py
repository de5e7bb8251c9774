"""Making a model from settings that may name what a user's file defines."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from abm.core.authorship import is_built_in
from abm.core.declarations import Parameters, Variable
from abm.core.model import ScenarioModel
from abm.core.presets import preset_values
from abm.core.registry import MODEL_CLASS_NAMES, model_class
from abm.core.scenario import ADD_THE_FLAG, NamedCode
from abm.core.user_code import UserCode, code_keywords
from abm.errors import InputError, shown, unknown_name

#: The name for what the model takes if it is given nothing. No class can be called this.
BUILT_IN = "built-in"

type ModelClass = type[ScenarioModel[Any]]


class Outline(NamedTuple):
    """What a model has once its parts are in. Only building it shows what an `__init__` adds."""

    parameter_class: type[Parameters]
    variables: Mapping[str, Sequence[Variable]]
    headlines: Sequence[tuple[str, str]]
    preset: str
    values: Mapping[str, Any]


@dataclass(frozen=True)
class Maker:
    """A model, by its name or class, and the file that `--code` gave, if any."""

    model: str | ModelClass
    code: UserCode | None = None

    @property
    def kind(self) -> Any:
        if isinstance(self.model, type) and issubclass(self.model, ScenarioModel):
            return self.model
        if not isinstance(self.model, str):
            raise unknown_name("model", self.model, MODEL_CLASS_NAMES)
        own = self.code.kinds_of(ScenarioModel) if self.code else {}
        if self.model in own:
            return own[self.model]
        if self.model in MODEL_CLASS_NAMES:
            return model_class(self.model)
        error = unknown_name("model", self.model, [*own, *MODEL_CLASS_NAMES])
        raise error if self.code else InputError(f"{error} {ADD_THE_FLAG}")

    @property
    def own_model(self) -> str:
        """The model's name if the file defines it, and else nothing."""
        return str(self.model) if self.code and self.model in self.code.defined else ""

    @property
    def has_own_init(self) -> bool:
        return not is_built_in(self.kind.__init__.__module__)

    @property
    def parts(self) -> list[str]:
        """The keywords that take a name, such as `individual_class`."""
        return list(code_keywords(self.kind)) if self.code else []

    def choices(self) -> dict[str, dict[str, Any]]:
        """What the file has for each of them, less the agents of other models."""
        found = self.code.choices_for(self.kind) if self.code else {}
        others = tuple(f"abm.{name}." for name in MODEL_CLASS_NAMES if name != self.kind.name)

        def fits(value: Any) -> bool:
            return not any(e.__module__.startswith(others) for e in getattr(value, "__mro__", ()))

        return {k: {n: e for n, e in found.get(k, {}).items() if fits(e)} for k in self.parts}

    def names_in(self, values: Mapping[str, Any]) -> dict[str, str]:
        return {part: as_names(part, values[part]) for part in self.parts if part in values}

    def keywords(self, names: Mapping[str, str]) -> dict[str, Any]:
        """The classes and functions that go by these names."""
        found: dict[str, Any] = {}
        for part, text in names.items():
            if text != BUILT_IN:
                chosen = [self._named(part, name) for name in text.split(",")]
                found[part] = tuple(chosen) if part == "components" else chosen[0]
        return found

    def _named(self, part: str, name: str) -> Any:
        assert self.code
        offered, usual = self.choices()[part], code_keywords(self.kind)[part].default
        if name in offered:
            return offered[name]
        if isinstance(usual, type) and name == usual.__name__:
            return usual
        if name in self.code.defined:
            raise InputError(
                f"{name} cannot be the {part} of the model {self.kind.name}. "
                f"`worldearth list --code {self.code.path.name}` shows what goes where."
            )
        raise unknown_name(part, name, [*offered, BUILT_IN])

    def outline(self, values: Mapping[str, Any], preset: str | None = None) -> Outline:
        """Of the model with the parts that `values` names."""
        names = {part: each for part, each in self.names_in(values).items() if part != "network"}
        keywords = self.keywords(names) | ({"preset": preset} if preset else {})
        if "record_individuals" in values.keys() & self.kind.parameter_class.declarations():
            keywords["record_individuals"] = str(values["record_individuals"]).lower()
        return _outline(self.kind, tuple(keywords.items()))

    def parameter_class(self, values: Mapping[str, Any]) -> type[Parameters]:
        if not self.code or not (self.has_own_init or "components" in self.names_in(values)):
            return self.kind.parameter_class
        return self.outline({p: values[p] for p in self.parts if p in values}).parameter_class

    def resolve(self, preset: str | None, values: Mapping[str, Any]) -> Parameters:
        """Check a preset and changes to it."""
        kind, known, names = self.kind, self.parameter_class(values), self.names_in(values)
        self.keywords(names)
        plain = {name: each for name, each in values.items() if name not in names}
        self.require_known(plain, known.declarations())
        if known is kind.parameter_class:
            return kind.resolve(preset, plain)
        return known.check(preset_values(kind.name, preset or kind.default_preset) | plain)

    def require_known(self, names: Iterable[str], declared: Mapping[str, Any]) -> None:
        """Refuse what is no parameter, and say so if the flag or a component would make it one."""
        for name in names:
            if name in declared or name in self.parts:
                continue
            for title, component in self.choices().get("components", {}).items():
                if name in (each.name for each in component.parameters):
                    raise InputError(f"{name} is a parameter of {title}: set components to that.")
            error = unknown_name("parameter", name, [*declared, *self.parts])
            if not self.code and name in code_keywords(self.kind):
                raise InputError(f"Unknown parameter {shown(name)}. {ADD_THE_FLAG}")
            raise error

    def require_use(self, settings: Iterable[Mapping[str, Any]]) -> None:
        """Refuse a file of which nothing is named, as it would seem to have been in the run."""
        if not self.code or self.own_model:
            return
        if not any(self.keywords(self.names_in(each)) for each in settings):
            offered = [f"the model {name}" for name in self.code.kinds_of(ScenarioModel)]
            offered += [f"{part}={n}" for part, named in self.choices().items() for n in named]
            raise InputError(
                f"Nothing of {self.code.path.name} is named, so it would have no effect. For "
                f"the model {self.kind.name} it offers {', '.join(offered) or 'nothing'}."
            )

    def build(self, values: Mapping[str, Any], **keywords: Any) -> ScenarioModel[Any]:
        names = self.names_in(values)
        plain = {name: each for name, each in values.items() if name not in names}
        model = self.kind(**plain | self.keywords(names) | keywords)
        if self.code:
            model.named_code = NamedCode(self.code.record, self.own_model, names)
        return model


def as_names(part: str, given: Any) -> str:
    """One name, or for `components` several with commas between them."""
    listed = given if isinstance(given, list | tuple) else [given]
    if not all(isinstance(each, str) for each in listed):
        raise InputError(f"{part} is {shown(given)}, but must be a name in quotes.")
    names = [name.strip() for each in listed for name in each.split(",")] or [BUILT_IN]
    if len(names) > 1 and part != "components":
        raise InputError(f"{part} is {shown(given)}, but takes one name.")
    return ",".join(names)


@lru_cache(maxsize=64)
def _outline(kind: Any, keywords: tuple[tuple[str, Any], ...]) -> Outline:
    with warnings.catch_warnings():  # the runs themselves will warn
        warnings.simplefilter("ignore")
        model = kind(**dict(keywords), rng=0)
    variables = dict(model.variables)
    if "individuals" in variables:  # a user's attribute may be text, which no chart can take
        rows = model.datacollector.tables["individuals"]
        variables["individuals"] = [
            each
            for each in variables["individuals"]
            if each in kind.variables["individuals"]
            or all(isinstance(value, Real | np.bool_) for value in rows[each.name])
        ]
    values = model.first_parameters.model_dump()
    return Outline(model.parameter_class, variables, model.headlines, model.preset, values)
