"""Reading a finished sweep piece by piece, so that memory does not grow with its size."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from abm.errors import InputError
from batch.runs.atomic import whole_file
from batch.runs.spreadsheet import to_csv
from batch.sweeps.layout import Layout

RESULTS_NAME = "results.parquet"
ROWS_AT_ONCE = 5000


class Results:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / RESULTS_NAME
        try:
            with open_parquet(self.path) as file:
                self.layout = Layout.of(file.schema_arrow, str(self.path))
        except pa.ArrowInvalid:
            raise InputError(f"{self.path} is damaged, or is not a Parquet file.") from None

    def pieces(self) -> Iterator[pd.DataFrame]:
        """All rows in order, a few thousand at a time."""
        return map(to_frame, self._read())

    def whole_runs(self) -> Iterator[pa.Table]:
        """The same as tables. No run is split between two."""
        return self._read()

    def values(
        self, variables: Sequence[str], whole: str = "point", **among: Sequence[int]
    ) -> Iterator[pd.DataFrame]:
        """`tables`, as data frames."""
        return map(to_frame, self.tables(variables, whole, **among))

    def tables(
        self, variables: Sequence[str], whole: str = "point", **among: Sequence[int]
    ) -> Iterator[pa.Table]:
        """The rows with values, of runs that did not fail. No `whole` is split between pieces.

        `among` narrows them down, as in `year=[2050, 2100]`.
        """
        layout = self.layout
        columns = ["run", "point", *layout.parameters, "seed", *layout.row_keys, *variables]
        held, enough = None, ROWS_AT_ONCE
        for rows in self._with_values(columns):
            for column, wanted in among.items():
                rows = rows.filter(pc.is_in(rows[column], pa.array(wanted)))
            held = rows if held is None else pa.concat_tables([held, rows])
            if len(held) >= enough:
                keys = held[whole].to_numpy()
                if cut := int(keys.searchsorted(keys[-1])):
                    yield held[:cut]
                    held = held[cut:]
                enough = len(held) + ROWS_AT_ONCE
        if held:
            yield held

    @cached_property
    def years(self) -> list[int]:
        """The years in which any run has values."""
        found: set[int] = set()
        for rows in self._with_values(["year"]):
            found.update(rows["year"].unique().to_pylist())
        return sorted(found)

    def tally(self) -> tuple[Counter[str], dict[str, str]]:
        """The number of runs by status, and for each status its first run's number and message."""
        counts: Counter[str] = Counter()
        examples: dict[str, str] = {}
        for rows in self._read(["run", "status", "message"]):
            _, firsts = np.unique(rows["run"].to_numpy(), return_index=True)
            for run in rows.take(firsts).to_pylist():
                counts[run["status"]] += 1
                examples.setdefault(run["status"], f"run {run['run']}: {run['message']}")
        return counts, examples

    def _with_values(self, columns: list[str]) -> Iterator[pa.Table]:
        for rows in self._read([*columns, "status"]):
            usable = pc.and_(pc.not_equal(rows["status"], "failed"), rows["year"].is_valid())
            yield rows.select(columns).filter(usable)

    def _read(self, columns: list[str] | None = None) -> Iterator[pa.Table]:
        """A row group holds whole runs."""
        with open_parquet(self.path) as file:
            for group in range(file.num_row_groups):
                yield file.read_row_group(group, columns, use_threads=False)


def holds_a_run(folder: Path) -> bool:
    """False for a finished sweep. A folder with neither is refused."""
    if (folder / "run.toml").exists():
        return True
    if (folder / RESULTS_NAME).exists():
        return False
    if (folder / "experiment.toml").exists():
        raise InputError(f"The sweep in {folder} is not finished. Its command will resume it.")
    raise InputError(f"{folder} has neither run.toml nor {RESULTS_NAME}: it holds no results.")


@contextmanager
def open_parquet(path: Path) -> Iterator[pq.ParquetFile]:
    """One local file. Given a path, PyArrow may see a URI in it, or a column in `seed=1`."""
    with pa.OSFile(str(path.absolute())) as source, pq.ParquetFile(source) as file:
        yield file


def to_frame(rows: pa.Table) -> pd.DataFrame:
    """Years stay whole numbers where a run without values leaves one blank."""
    frame = rows.to_pandas(use_threads=False)
    return frame.astype({"year": "Int64"}) if "year" in frame and frame["year"].hasnans else frame


def write_csv(path: Path, pieces: Iterable[pd.DataFrame]) -> None:
    with whole_file(path) as file:
        for number, piece in enumerate(pieces):
            file.write(to_csv(piece, header=number == 0).encode())
