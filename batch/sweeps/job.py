"""What a worker does: carry out some runs and hand back their rows."""

import logging
import tempfile
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pyarrow as pa

from abm.core.declarations import Parameters
from abm.core.model import ScenarioModel
from abm.core.scenario import anchor_paths
from abm.core.user_code import blamed
from abm.errors import InputError, SolverError
from abm.files.text import log
from batch.runs.maker import Maker
from batch.sweeps.layout import Layout, split_variable

_LONGEST_TURN = 1.0  # seconds after which a worker reports what it has, and returns the rest


@cache
def installed_version() -> str:
    return version("worldearth")


class Run(NamedTuple):
    number: int
    point: int
    scenario: str
    preset: str
    parameters: dict[str, Any]
    seed: int
    changes: tuple[Mapping[str, Any], ...] = ()
    #: For the columns that are no parameters of its model, such as the names of a user's parts.
    labels: Mapping[str, Any] = {}

    def label(self, column: str, resolved: Parameters) -> Any:
        if column in self.labels:
            return self.labels[column]
        return getattr(self if column in ("scenario", "preset") else resolved, column)

    def model(self, maker: Maker) -> ScenarioModel[Any]:
        keywords: dict[str, Any] = {"changes": self.changes} if self.changes else {}
        # A subclass may pass on a preset by itself, and Python refuses a keyword given twice.
        if not (maker.code and maker.has_own_init and self.preset == maker.outline({}).preset):
            keywords["preset"] = self.preset
        return maker.build(self.parameters, rng=self.seed, **keywords)


class Batch(NamedTuple):
    """The rows of consecutive runs, and the seconds they took."""

    numbers: range
    rows: pa.Table
    seconds: float


class _Result(NamedTuple):
    columns: dict[str, np.ndarray]  # empty if the run left no rows
    status: str
    message: str
    parameters: Parameters | None = None  # as checked, if a model was built


@dataclass(frozen=True)
class Job:
    """All that a worker needs. Tables and a user's file travel with it, so no disk is shared."""

    maker: Maker
    layout: Layout
    years: frozenset[int]  # empty for all
    inputs: Mapping[str, bytes]
    package_version: str

    def carry_out(self, runs: Sequence[Run]) -> Batch:
        """Do the first of these runs, and as many more as fit into one turn."""
        if (found := installed_version()) != self.package_version:
            raise InputError(f"A worker has worldearth {found}, not {self.package_version}.")
        start = time.perf_counter()
        results = []
        with self._input_folder() as folder:
            for run in runs:
                results.append(self._result(run, folder))
                if time.perf_counter() - start > _LONGEST_TURN:
                    break
        return self._batch(runs[: len(results)], results, time.perf_counter() - start)

    def failure(self, run: Run, cause: str) -> Batch:
        """The record of a run that never reported back."""
        return self._batch([run], [_Result({}, "failed", cause)], 0.0)

    @contextmanager
    def _input_folder(self) -> Iterator[Path]:
        if not self.inputs:
            yield Path()
            return
        with tempfile.TemporaryDirectory(prefix="worldearth-") as name:

            def is_news(record: logging.LogRecord) -> bool:
                """Notes on these tables were given once, when the experiment was checked."""
                return not record.getMessage().startswith(name)

            for stored, content in self.inputs.items():
                Path(name, stored).parent.mkdir(parents=True, exist_ok=True)
                Path(name, stored).write_bytes(content)
            log.addFilter(is_news)
            try:
                yield Path(name)
            finally:
                log.removeFilter(is_news)

    def _result(self, run: Run, folder: Path) -> _Result:
        try:
            model = run._replace(parameters=anchor_paths(run.parameters, folder)).model(self.maker)
            if not model.own_code:  # which might read any table
                model.datacollector.unwanted = model.variables.keys() - {self.layout.entity_table}
            model.run_model()
            columns = self._columns(model)
        except OSError as error:  # the machine's fault, such as a full disk: the run is still to do
            raise (OSError(blamed(error)) if self.maker.code else error) from None
        except Exception as error:
            kind = (
                "" if isinstance(error, InputError | SolverError) else f"{type(error).__name__}: "
            )
            return _Result({}, "failed", blamed(error) if self.maker.code else f"{kind}{error}")
        status = "failed" if model.failed else "stopped" if model.stop_reason else "ok"
        unreached = "" if columns else f"It ended in {model.year:g}, before any of the years."
        if not columns and any(year < model.start_year for year in self.years):
            unreached = f"It ran from {model.start_year} to {model.year:g}, in none of the years."
        return _Result(columns, status, model.stop_reason or unreached, model.first_parameters)

    def _columns(self, model: ScenarioModel[Any]) -> dict[str, np.ndarray]:
        """Read the collector's lists: building its data frames takes as long as a short run."""
        world, table = model.datacollector.model_vars, self.layout.entity_table
        rows = model.datacollector.tables[table] if table else world
        if table and not rows["year"]:
            raise InputError(f"This run has no {table}.")
        years = np.asarray(rows["year"], dtype=float)
        wanted = np.isin(years, list(self.years)) if self.years else years % 1 == 0
        if not wanted.any():
            return {}
        in_world = np.searchsorted(world["year"], years[wanted])
        columns = {"year": years[wanted].astype(np.int64)}
        if table:
            columns["name"] = np.asarray(rows["name"], dtype=object)[wanted]
        for name in self.layout.variables:
            of_entities, own_name = split_variable(name)
            values = np.asarray((rows if of_entities else world)[own_name], dtype=float)
            columns[name] = values[wanted if of_entities else in_world]
            if not (finite := np.isfinite(columns[name])).all():
                raise SolverError(f"{name} is not finite in {columns['year'][~finite][0]}.")
        return columns

    def _batch(self, runs: Sequence[Run], results: Sequence[_Result], seconds: float) -> Batch:
        """A run that left no rows gets one, with its status and no values."""
        lengths = [len(result.columns.get("year", [None])) for result in results]
        owners = pa.array(np.repeat(np.arange(len(runs)), lengths))
        is_blank = np.repeat([not result.columns for result in results], lengths)
        labels = [self._labels(*pair) for pair in zip(runs, results, strict=True)]
        schema, filler = self.layout.schema(), np.zeros(1, dtype=np.int64)
        arrays = []
        for column in schema:
            if column.name in labels[0]:
                values = pa.array([each[column.name] for each in labels], column.type)
                arrays.append(values.take(owners))
            else:
                joined = np.concatenate([each.columns.get(column.name, filler) for each in results])
                arrays.append(pa.array(joined, mask=is_blank).cast(column.type))
        rows = pa.Table.from_arrays(arrays, schema=schema)
        return Batch(range(runs[0].number, runs[-1].number + 1), rows, seconds)

    def _labels(self, run: Run, result: _Result) -> dict[str, Any]:
        """The columns that are the same in all rows of a run."""
        labels: dict[str, Any] = {"run": run.number, "point": run.point, "seed": run.seed}
        resolved = result.parameters or self.maker.resolve(run.preset, run.parameters)
        for name, kind in self.layout.parameters.items():
            value = run.label(name, resolved)
            if isinstance(value, tuple):
                value = value[0] if kind == "number" else ",".join(map(str, value))
            elif kind == "path" and isinstance(value, float):
                value = repr(value).removesuffix(".0")
            labels[name] = value
        return labels | {"status": result.status, "message": result.message}
