"""The plain job of a worker: build a model, run it and hand back its tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import pandas as pd

from abm.core.model import ScenarioModel
from abm.errors import SolverError
from abm.files.table import Column, Table, parse_table
from dashboard.shell.limits import check_world
from dashboard.shell.own_earth import blaming
from dashboard.shell.setup import Setup

#: Raises if nobody wants the result any more. A job calls it between steps.
type Checkpoint = Callable[[], None]


@dataclass(frozen=True)
class Run:
    """A finished run. It is shared between visitors, so nobody may change it."""

    setup: Setup
    tables: Mapping[str, pd.DataFrame]
    stop_reason: str = ""
    #: What a page needs beyond the tables.
    extras: Mapping[str, Any] = field(default_factory=dict)

    def rows(self, table: str = "world", name: str | None = None) -> pd.DataFrame:
        frame = self.tables[table]
        return frame if name is None else frame[frame["name"] == name]

    def series(self, column: str, table: str = "world", name: str | None = None) -> pd.Series:
        rows = self.rows(table, name)
        return pd.Series(rows[column].to_numpy(), index=rows["year"].to_numpy())

    def last(self, column: str, table: str = "world", name: str | None = None) -> float:
        return float(self.rows(table, name)[column].iloc[-1])

    def names(self, table: str) -> list[str]:
        return list(self.tables[table]["name"].unique())


def simulate(checkpoint: Checkpoint, setup: Setup) -> Run:
    with blaming(setup.own):
        return finish(checkpoint, setup, build(setup))


def simulate_briefly(checkpoint: Checkpoint, setup: Setup) -> Run:
    """For one of many runs: without the tables that only its own story needs."""
    run = simulate(checkpoint, setup)
    kept = ("world",) if setup.model == "earth" else ("world", "regions")
    return Run(setup, {name: run.tables[name] for name in kept}, run.stop_reason)


def finish(checkpoint: Checkpoint, setup: Setup, model: ScenarioModel[Any]) -> Run:
    for _ in steps(checkpoint, model):
        pass
    return Run(setup, model.tables(), model.stop_reason)


def steps(checkpoint: Checkpoint, model: ScenarioModel[Any]) -> Iterator[None]:
    """Run to the end, pausing after each step."""
    while model.running:
        checkpoint()
        model.step()
        yield
    if model.failed:
        raise SolverError(model.stop_reason)


def each_year(checkpoint: Checkpoint, setup: Setup) -> Iterator[Any]:
    """The model at its start and after each step, before the dated changes of that year."""
    model = build(replace(setup, dated=()))
    schedule = {each["year"]: each for each in setup.schedule}
    for _ in chain([None], steps(checkpoint, model)):
        yield model
        if model.running and model.year in schedule:
            model.change(**schedule[model.year])


def build(setup: Setup, **own: Any) -> Any:
    """The model at its initial state, without the optional tables that can grow large."""
    keywords = {name: value for name, value in setup.keywords.items() if name[:7] != "record_"}
    if setup.dated:
        keywords["changes"] = setup.schedule
    if setup.own:
        return setup.own.build(setup.preset, rng=setup.seed, **keywords, **own)
    chosen = _reading_uploads(setup) if setup.tables else setup.model_class
    return chosen(preset=setup.preset, rng=setup.seed, **keywords, **own)


def _reading_uploads(setup: Setup) -> type:
    uploads = {table.parameter: table for table in setup.tables}
    sizes = dict.fromkeys(uploads, 1)

    def read_table(model: Any, parameter: str, columns: Sequence[Column]) -> Table:
        table = parse_table(uploads[parameter].content, uploads[parameter].name, columns)
        sizes[parameter] = len(table.row_numbers)
        check_world(model.parameters, sizes["social_systems_file"], sizes["cells_file"])
        return table

    return type(setup.model_class.__name__, (setup.model_class,), {"read_table": read_table})
