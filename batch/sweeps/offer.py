"""The parameters and columns that an experiment can name, whichever of its runs has them."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from abm.core.declarations import Declaration, Variable, series_in
from batch.runs.maker import BUILT_IN, Maker, as_names


class Offer:
    """Those of the model's class; with a user's file, those of all the parts that are named."""

    def __init__(self, maker: Maker, settings: Mapping[str, Any]) -> None:
        kind = maker.kind
        self.declared: dict[str, Declaration] = dict(kind.parameter_class.declarations())
        self.variables: Mapping[str, Sequence[Variable]] = kind.variables
        self.headlines = list(kind.headlines)
        #: For each parameter that a part brings: names of parts with which the model has it.
        self.brought_by: dict[str, dict[str, str]] = {}
        if maker.code:
            cases = list(_cases(maker, settings))
            maker.require_use(cases)
            for case in cases:
                self._take_in(maker, case)

    @property
    def series(self) -> dict[str, Variable]:
        """The numbers recorded over time, named like `warming` or `regions.tax`."""
        return {name: variable for name, (_, variable) in series_in(self.variables).items()}

    def _take_in(self, maker: Maker, case: Mapping[str, Any]) -> None:
        outline = maker.outline(case)
        for name, each in outline.parameter_class.declarations().items():
            if name not in self.declared:
                self.declared[name], self.brought_by[name] = each, maker.names_in(case)
        joined = {table: {e.name: e for e in known} for table, known in self.variables.items()}
        for table, columns in outline.variables.items():
            for column in columns:
                joined.setdefault(table, {}).setdefault(column.name, column)
        self.variables = {table: list(known.values()) for table, known in joined.items()}
        self.headlines = list(dict.fromkeys([*self.headlines, *outline.headlines]))


def spell_out_names(maker: Maker, settings: Mapping[str, Any]) -> None:
    """A list of components becomes the text that labels its runs."""
    for values in (settings["parameters"], *settings["scenarios"]):
        values.update(maker.names_in(values))
    for part in maker.parts:
        if isinstance(axis := settings["vary"].get(part), list):
            axis[:] = [as_names(part, each) for each in axis]


def _cases(maker: Maker, settings: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """Each combination of the settings that decide which parameters and columns a run has."""
    deciding = [*maker.parts, "record_individuals"]
    axes = {
        name: axis if isinstance(axis, list) and axis else [BUILT_IN]  # the design refuses these
        for name, axis in settings["vary"].items()
        if name in deciding
    }
    for scenario in settings["scenarios"] or [{}]:
        fixed = {n: v for n, v in (settings["parameters"] | scenario).items() if n in deciding}
        for values in product(*axes.values()):
            yield fixed | dict(zip(axes, values, strict=True))
