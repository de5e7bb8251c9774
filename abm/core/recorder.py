"""Mesa's data collector, filled from a model's declared variables."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd
from mesa import DataCollector

from abm.core.control import Lock
from abm.core.declarations import Variable

if TYPE_CHECKING:
    from abm.core.model import ScenarioModel

EVENT_VARIABLES = (
    Variable("year", "year", "Exact time of the event"),
    Variable("event", "", "Kind of event, such as election, decision, shock or stop"),
    Variable("name", "", "Who acted"),
    Variable("value", "", "The event's key figure, such as the vote share; `detail` names it"),
    Variable("outcome", "", "What came of it"),
    Variable("detail", "", "Why, or the options that were weighed"),
)


class Recorder(DataCollector):
    """Model variables hold the `world` table; Mesa's tables hold the others.

    `model_vars` also carries `seed` and `stop_reason`, because that is all `batch_run` returns.
    """

    def __init__(self, variables: Mapping[str, Sequence[Variable]]) -> None:
        columns = {table: [each.name for each in declared] for table, declared in variables.items()}
        self.world_columns = columns.pop("world")
        columns["events"] = [each.name for each in EVENT_VARIABLES]
        #: Tables to leave empty from now on, for whoever will not read them.
        self.unwanted: Collection[str] = ()
        #: Held while rows are added or read, so that no thread sees half a row.
        self.lock = Lock()
        names = [*self.world_columns, "seed", "stop_reason"]
        super().__init__(model_reporters={name: name for name in names}, tables=columns)

    def collect(self, model: "ScenarioModel[Any]") -> None:
        """Take one report, where Mesa would call and deep-copy a reporter for each column."""
        report = model.report()
        with self.lock:
            self._collection_steps.append(model.time)
            for name in self.world_columns:
                self.model_vars[name].append(report["world"][name])
            self.model_vars["seed"].append(model.seed)
            self.model_vars["stop_reason"].append(model.stop_reason)
            for table, columns in report.items():
                if table != "world" and table not in self.unwanted:
                    for name, values in self.tables[table].items():
                        values.extend(columns[name])

    def add_event(self, row: Sequence[Any]) -> None:
        with self.lock:
            for column, item in zip(self.tables["events"].values(), row, strict=True):
                column.append(item)

    def drop_events_after(self, year: float) -> None:
        with self.lock:
            events = self.tables["events"]
            kept = sum(each <= year for each in events["year"])
            for column in events.values():
                del column[kept:]

    def report_agents(
        self, table: str, agents: Sequence[Any], reporters: Mapping[str, Callable[[Any], Any]]
    ) -> None:
        """Make a table Mesa's agent rows, as `batch_run` and `get_agent_vars_dataframe` give them.

        The model's `report` fills the table by calling `agent_reporters`.
        """
        self.agent_reporters = dict(reporters)
        self.tables[table] |= {name: [] for name in reporters}
        self._agent_records = _AgentRows(self, table, [each.unique_id for each in agents])

    def frames(self) -> dict[str, pd.DataFrame]:
        """`world`, `events` and each other table that has rows, all as of one moment."""
        with self.lock:
            filled = [n for n, each in self.tables.items() if n == "events" or any(each.values())]
            copies = {name: self._copy_of(name) for name in ("world", *filled)}
        return {name: pd.DataFrame(columns) for name, columns in copies.items()}

    def get_model_vars_dataframe(self) -> pd.DataFrame:
        """The columns of `world.csv`."""
        return pd.DataFrame(self._copy_of("world"))

    def get_table_dataframe(self, table_name: str) -> pd.DataFrame:
        if table_name not in self.tables:
            return super().get_table_dataframe(table_name)  # for Mesa's error
        return pd.DataFrame(self._copy_of(table_name))

    def _copy_of(self, table: str) -> dict[str, list[Any]]:
        with self.lock:
            if table == "world":
                return {name: self.model_vars[name].copy() for name in self.world_columns}
            return {name: column.copy() for name, column in self.tables[table].items()}


class _AgentRows(Mapping[float, list[tuple[Any, ...]]]):
    """Mesa's form of agents' rows, by time. They are made when asked for, to save the memory."""

    def __init__(self, recorder: Recorder, table: str, ids: Sequence[int]) -> None:
        self._recorder, self._table, self._ids = recorder, table, ids

    def __iter__(self) -> Iterator[float]:
        return iter(dict.fromkeys(self._recorder._collection_steps))

    def __len__(self) -> int:
        return len(set(self._recorder._collection_steps))

    def __getitem__(self, time: float) -> list[tuple[Any, ...]]:
        recorder, size = self._recorder, len(self._ids)
        with recorder.lock:
            if time not in recorder._collection_steps:
                raise KeyError(time)
            first, table = (
                size * recorder._collection_steps.index(time),
                recorder.tables[self._table],
            )
            columns = [table[name][first : first + size] for name in recorder.agent_reporters]
        return [(time, *row) for row in zip(self._ids, *columns, strict=False)]
