"""A recorder that keeps the regions' rows packed until someone reads them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from abm.core.declarations import Variable
from abm.core.recorder import Recorder
from submodels.susclime.state import REGION


class PackedRecorder(Recorder):
    """Spreading forty columns over lists each year would take as long as the rest of a run."""

    def __init__(self, variables: Mapping[str, Sequence[Variable]]) -> None:
        #: The regions' names, which the model fills in once it knows them.
        self.names: list[str] = []
        self._packed: dict[int, bytes] = {}
        super().__init__(variables)

    def pack(self, year: int, regions: np.ndarray) -> None:
        """Keep the regions' state as the rows of `year`, in place of any taken before."""
        with self.lock:
            self._packed[year] = regions.tobytes()

    @property
    def tables(self) -> dict[str, dict[str, list[Any]]]:
        with self.lock:
            if self._packed:
                self._unpack()
        return self._tables

    @tables.setter
    def tables(self, tables: dict[str, dict[str, list[Any]]]) -> None:
        self._tables = tables

    def _unpack(self) -> None:
        table, years = self._tables["regions"], list(self._packed)
        rows = np.frombuffer(b"".join(self._packed.values()), REGION)
        labels: dict[str, list[Any]] = {
            "year": [year for year in years for _ in self.names],
            "name": self.names * len(years),
        }
        first = len(table["year"]) - table["year"].count(years[0])
        for name, column in table.items():
            column[first:] = labels[name] if name in labels else rows[name].tolist()
        self._packed.clear()
