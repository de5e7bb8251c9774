"""What differs between stored runs or sweeps: their settings, and their results."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from abm.core.declarations import Variable, series_in, value_text
from abm.core.plotting import MOST_RUNS, Picture, draw_runs, find_columns
from abm.errors import InputError
from batch.runs.earth_summary import everyday_unit
from batch.runs.replay import TOLERANCE
from batch.studies.compared import ABSENT, Compared, read_compared

_MOST_SHOWN = 6


class Comparison:
    """Of two folders or more, by their names as given. A sweep counts as the mean of its runs."""

    def __init__(self, folders: Sequence[Path], variables: Sequence[str] = ()) -> None:
        if not 2 <= len(set(folders)) == len(folders) <= MOST_RUNS:
            raise InputError(f"Give from 2 to {MOST_RUNS} different folders to compare.")
        self._folders = {_label(each): read_compared(each) for each in folders}
        self.labels = list(self._folders)
        first, *others = self._folders.values()
        self.is_one_model = all(each.model is first.model for each in others)
        #: The columns that all have, in one unit.
        self._shared = {
            name: (table, variable)
            for name, (table, variable) in series_in(first.variables).items()
            if all(_has(each, table, variable) for each in (first, *others))
        }
        #: For each of them that differs, the first year in which it does.
        self.parting = {
            name: year for name, place in self._shared.items() if (year := self._parts(*place)) >= 0
        }
        find_columns(first.variables, variables)
        names = [name.removeprefix("world.") for name in variables]
        if lacking := [name for name in names if name not in self._shared]:
            raise InputError(f"Not all of these folders have {lacking[0]} in the same unit.")
        self.columns = [self._shared[name] for name in names or self._headlines()]

    def settings(self) -> dict[str, list[str]]:
        """Each setting that differs, with its value in each folder."""
        everyone = [each.settings for each in self._folders.values()]
        names = dict.fromkeys(name for each in everyone for name in each)
        if not self.is_one_model:  # their parameters mean different things
            names = dict.fromkeys(("model", "preset", "seed"))
        values = {name: [each.get(name, ABSENT) for each in everyone] for name in names}
        return {n: _texts(row) for n, row in values.items() if any(e != row[0] for e in row)}

    def common_years(self) -> list[float]:
        years = (set(each.drawn.tables["world"]["year"]) for each in self._folders.values())
        return sorted(set.intersection(*years))

    def results(self, year: float) -> list[tuple[str, str, list[float]]]:
        """The title, unit and values of each column, for each entity that all folders have."""
        rows, is_earth = [], all(each.model.name == "earth" for each in self._folders.values())
        for table, variable in self.columns:
            factor, unit = everyday_unit(variable) if is_earth else (1, variable.unit)
            side_by_side = factor * self._aligned(table, variable)
            for key, values in side_by_side.iterrows():
                if key[0] == year:
                    title = ", ".join([variable.title, *key[1:]]).removesuffix(", ")
                    rows.append((title, unit, values.tolist()))
        return rows

    def figure(self) -> Picture:
        runs = {label: each.drawn for label, each in self._folders.items()}
        titles = dict.fromkeys(each.model.title for each in self._folders.values())
        return draw_runs(" and ".join(titles), runs, self.columns)

    def _aligned(self, table: str, variable: Variable) -> pd.DataFrame:
        """A column for each folder, and a row for each year and name that all have."""
        frames = (each.drawn.tables[table] for each in self._folders.values())
        named = (each.assign(name="") if table == "world" else each for each in frames)
        columns = [each.set_index(["year", "name"])[variable.name] for each in named]
        return pd.concat(columns, axis=1, join="inner").astype(float)

    def _parts(self, table: str, variable: Variable) -> float:
        """The first year in which the folders differ; -1 if they never do."""
        aligned = self._aligned(table, variable)
        values = aligned.to_numpy()
        differs = np.ptp(values, axis=1) > TOLERANCE * np.abs(values).max(initial=0) + 1e-12
        return min(aligned.index.get_level_values("year")[differs], default=-1)

    def _headlines(self) -> list[str]:
        """The model's own; where they hide the difference, other columns of the world follow."""
        model = next(iter(self._folders.values())).model
        usual = [f"{table}.{name}".removeprefix("world.") for table, name in model.headlines]
        names = [name for name in usual if name in self._shared]
        if not self.parting.keys() & set(names):
            names = [*self.parting][:3] + names
        more = [name for name in self.parting if "." not in name]
        return list(dict.fromkeys(names + more or self._shared))[:_MOST_SHOWN]


def _label(folder: Path) -> str:
    return str(folder) if (folder / "run.toml").exists() else f"{folder} (mean)"


def _has(folder: Compared, table: str, variable: Variable) -> bool:
    units = {each.name: each.unit for each in folder.variables.get(table, ())}
    is_stored = variable.name in folder.drawn.tables.get(table, ())
    return is_stored and units.get(variable.name) == variable.unit


def _texts(values: Sequence[Any]) -> list[str]:
    """With every digit, if six would hide the difference."""
    short = [_text(each) for each in values]
    hides = any(
        a == b and x != y for (a, x), (b, y) in combinations(zip(short, values, strict=True), 2)
    )
    return list(map(str, values)) if hides else short


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key}={_text(each)}" for key, each in value.items())
    if isinstance(value, list) and any(isinstance(each, Mapping) for each in value):
        return "; ".join(map(_text, value))
    return value_text(value)
