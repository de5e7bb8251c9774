"""Reading a finished sweep piece by piece, so that memory does not grow with its size."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from abm.core.errors import InputError
from batch.runs.spreadsheet import to_csv
from batch.sweeps.atomic import whole_file
from batch.sweeps.layout import Layout

RESULTS_NAME = "results.parquet"
ROWS_AT_ONCE = 5000


class Results:
    def __init__(self, folder: Path) -> None:
        self.folder, self.path = folder, folder / RESULTS_NAME
        try:
            self.layout = Layout.of(pq.read_schema(self.path), str(self.path))
        except pa.ArrowInvalid:
            raise InputError(f"{self.path} is damaged, or is not a Parquet file.") from None

    def pieces(self, columns: Sequence[str] | None = None) -> Iterator[pd.DataFrame]:
        """All rows in order, a few thousand at a time."""
        with pq.ParquetFile(self.path) as file:
            for group in range(file.num_row_groups):
                yield to_frame(file.read_row_group(group, columns, use_threads=False))

    def values(self, variables: Sequence[str], whole: str = "point") -> Iterator[pd.DataFrame]:
        """The rows with values, of runs that did not fail. No `whole` is split between pieces."""
        layout = self.layout
        columns = ["run", "point", *layout.parameters, "seed", *layout.row_keys, *variables]
        held: list[pd.DataFrame] = []
        for piece in self.pieces([*columns, "status"]):
            piece = piece.loc[(piece["status"] != "failed") & piece["year"].notna(), columns]
            if piece.empty:
                continue
            piece = piece.astype({"year": int})
            is_last = piece[whole] == piece[whole].iloc[-1]
            if not is_last.all():
                yield pd.concat([*held, piece[~is_last]])
                held = []
            elif held and held[-1][whole].iloc[-1] != piece[whole].iloc[-1]:
                yield pd.concat(held)
                held = []
            held.append(piece[is_last])
        if held:
            yield pd.concat(held)

    def tally(self) -> tuple[Counter[str], dict[str, str]]:
        """The number of runs by status, and for each status its first run's number and message."""
        counts: Counter[str] = Counter()
        examples: dict[str, str] = {}
        for piece in self.pieces(["run", "status", "message"]):
            for run, status, message in piece.drop_duplicates("run").itertuples(index=False):
                counts[status] += 1
                examples.setdefault(status, f"run {run}: {message}")
        return counts, examples


def to_frame(rows: pa.Table) -> pd.DataFrame:
    """Years stay whole numbers where a run without values leaves one blank."""
    frame = rows.to_pandas(use_threads=False)
    return frame.astype({"year": "Int64"}) if "year" in frame and frame["year"].hasnans else frame


def write_csv(path: Path, pieces: Iterable[pd.DataFrame]) -> None:
    with whole_file(path) as file:
        for number, piece in enumerate(pieces):
            file.write(to_csv(piece, header=number == 0).encode())
