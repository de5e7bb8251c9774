"""The folder of a sweep, which is also the only record of how far it has got.

Finished runs go to `parts/FIRST-LAST.parquet`. When none is missing, the parts are joined in
order into `results.parquet`. A file has its name only once it is whole.
"""

import re
import shutil
import time
import tomllib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import filelock
import pyarrow as pa
import pyarrow.parquet as pq

from abm.core.scenario import check_format_version, code_has_changed
from abm.errors import InputError
from abm.files.text import read_bytes
from batch.runs.atomic import DRAFT_PREFIX, whole_file
from batch.runs.folder import require_free_folder
from batch.sweeps.experiment import Experiment
from batch.sweeps.job import Batch
from batch.sweeps.layout import Layout
from batch.sweeps.results import RESULTS_NAME, ROWS_AT_ONCE, open_parquet
from batch.sweeps.settings import (
    FORMAT_VERSION,
    as_released,
    settings_toml,
    spelled_out,
    values_under,
)

_LOCK_NAME = ".lock"
#: They change no run, so a folder can be asked for other outcomes.
_FREE_KEYS = ("description", "outcomes")
_VALUE_KEYS = ("parameters", "preset_values")
_OF_OUTCOMES = ("outcomes", "outcome_sobol", "ranking", "boxes", "differences")
_CHART_KINDS = ("outcome", "curve", "heatmap", "scatter", "sobol")


@contextmanager
def claim_folder(path: Path, experiment: Experiment) -> Iterator["SweepFolder"]:
    """Start a folder, or take up one that holds this same experiment, and keep others out."""
    stored = path / "experiment.toml"
    leftovers = path.is_dir() and {each.name for each in path.iterdir()}
    before = None
    if stored.exists():
        before = _require_same(stored, experiment)
    elif not (leftovers and leftovers <= {_LOCK_NAME, DRAFT_PREFIX + stored.name}):
        require_free_folder(path)
    path.mkdir(parents=True, exist_ok=True)
    lock = filelock.FileLock(path / _LOCK_NAME)
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout:
        raise InputError(f"Another sweep is writing to {path} right now.") from None
    try:
        settings = spelled_out(experiment.settings, experiment.left_open)
        if before is None or any((before.get(k) or "") != (settings[k] or "") for k in _FREE_KEYS):
            _drop_outcomes(path, before or {})
            version = before["package_version"] if before else experiment.job.package_version
            if before:  # an older folder does not know what its defaults were
                settings |= {key: before.get(key, {}) for key in _VALUE_KEYS}
            with whole_file(stored) as file:
                file.write(settings_toml(settings, version).encode())
        for name, content in experiment.inputs.items():
            if not (path / name).exists():
                with whole_file(path / name) as file:
                    file.write(content)
        yield SweepFolder(path, experiment)
    finally:
        lock.release()


def _drop_outcomes(path: Path, stored: dict[str, Any]) -> None:
    """Remove what was worked out from a folder's former outcomes."""
    former = stored.get("outcomes", ())
    charts = {f"{kind}-{name}.png" for name in former for kind in _CHART_KINDS}
    for chart in path.glob("charts/*.png"):
        if chart.name in charts:
            chart.unlink()
    for name in _OF_OUTCOMES if former else ():
        (path / f"{name}.csv").unlink(missing_ok=True)


def _require_same(path: Path, experiment: Experiment) -> dict[str, Any]:
    """The stored settings, if they give the same runs."""
    try:  # our own file, read as it was written
        stored = tomllib.loads(read_bytes(path).decode())
    except ValueError:
        stored = {}
    if "package_version" not in stored:
        raise InputError(f"{path.parent} is not empty, and no sweep wrote it. Choose another.")
    check_format_version(stored.get("format_version"), FORMAT_VERSION, str(path))
    keys = dict.fromkeys([*experiment.settings, "samples", "model_class", "code"])
    before, now = stored.get("code", {}), experiment.settings.get("code", {})
    if before and now and code_has_changed(before, now):
        raise InputError(
            f"{now['file']} is not the same as the {before['file']} that began {path.parent}, and "
            "their results must not be mixed. Undo the edit, or choose another folder."
        )
    skipped = (*_FREE_KEYS, *_VALUE_KEYS, *["code"] * bool(before and now))
    given = {key: experiment.settings.get(key) or None for key in keys if key not in skipped}
    different = [key for key in given if given[key] != (stored.get(key) or None)]
    if names := _other_values(stored, experiment):
        different.append(f"parameters ({', '.join(names[:5])})")
    if different:
        if different == ["variables"] and (experiment.outcomes or stored.get("outcomes")):
            raise InputError(
                f"{path.parent} keeps other columns. For new outcomes without new runs, read only "
                f"those, and give variables = {stored.get('variables')}. Or choose another folder."
            )
        raise _other_experiment(path.parent, f"see {', '.join(different)} in {path}")
    if list(stored.get("vary", {})) != list(experiment.settings["vary"]):
        raise _other_experiment(path.parent, f"see the order under [vary] in {path}")
    version = stored["package_version"]
    if version != experiment.job.package_version and not (path.parent / RESULTS_NAME).exists():
        raise InputError(
            f"{path.parent} was begun by worldearth {version}, whose numbers may differ. "
            "Finish it with that release, or choose another folder."
        )
    return stored


def _other_values(stored: dict[str, Any], experiment: Experiment) -> list[str]:
    """The parameters that differ. What the folder does not list, it left to the preset as well."""
    names, settings = set(), experiment.settings
    stored = stored | {"preset_values": as_released(experiment.model, stored)}
    for preset in {*experiment.left_open, *settings["preset_values"]} or {settings["preset"]}:
        usual = experiment.left_open.get(preset, {})
        before, now = (usual | values_under(each, preset) for each in (stored, settings))
        names |= {name for name in before | now if before.get(name) != now.get(name)}
    return sorted(names)


def _other_experiment(folder: Path, why: str) -> InputError:
    return InputError(f"{folder} holds a different experiment: {why}. Choose another folder.")


class SweepFolder:
    def __init__(self, path: Path, experiment: Experiment) -> None:
        self.results = path / RESULTS_NAME
        self._parts = path / "parts"
        self._experiment = experiment
        self._unsaved: list[Batch] = []
        self._opened = self._saved = time.monotonic()

    def missing(self) -> list[range]:
        """The runs still to do."""
        if self.results.exists():
            if not self._is_readable(self.results):
                raise InputError(f"{self.results} is damaged. Remove it to run the sweep again.")
            return []
        gaps, reached = [], 0
        for numbers, path in self._list_parts():
            if numbers.start < reached or not self._is_readable(path):
                path.unlink()
                continue
            gaps.append(range(reached, numbers.start))
            reached = numbers.stop
        return [gap for gap in (*gaps, range(reached, self._experiment.n_runs)) if gap]

    def add(self, batches: Iterable[Batch]) -> None:
        """Take finished runs. They are saved every second, less often as a sweep gets long."""
        self._unsaved += batches
        now = time.monotonic()
        interval = min(max(1, (now - self._opened) / 100), 30)
        rows = sum(len(batch.rows) for batch in self._unsaved)
        if now - self._saved > interval or rows > ROWS_AT_ONCE:
            self.save()

    def save(self) -> None:
        """Write each stretch of consecutive runs as a part."""
        # Interrupted and called again, this must not write a run under two names.
        self._unsaved.sort(key=lambda batch: batch.numbers.start)
        while batches := self._unsaved:
            count = 1
            while count < len(batches) and (
                batches[count].numbers.start == batches[count - 1].numbers.stop
            ):
                count += 1
            name = f"{batches[0].numbers[0]:07}-{batches[count - 1].numbers[-1]:07}.parquet"
            with whole_file(self._parts / name) as file:
                pq.write_table(pa.concat_tables(each.rows for each in batches[:count]), file)
            del batches[:count]
        self._saved = time.monotonic()

    def join(self) -> None:
        """Turn the parts into one file, a few at a time."""
        if not self.results.exists():
            if self.missing():
                raise OSError(f"Files have gone from {self._parts}.")
            schema = self._experiment.layout.schema()
            with whole_file(self.results) as file, pq.ParquetWriter(file, schema) as writer:
                group: list[pa.Table] = []
                for numbers, path in self._list_parts():
                    with open_parquet(path) as part:
                        group.append(part.read(use_threads=False))
                    is_last = numbers.stop == self._experiment.n_runs
                    if is_last or sum(map(len, group)) >= ROWS_AT_ONCE:
                        writer.write_table(pa.concat_tables(group))
                        group = []
        if self._parts.exists():
            shutil.rmtree(self._parts)

    def _list_parts(self) -> list[tuple[range, Path]]:
        paths = sorted(self._parts.glob("*.parquet"))
        named = ((re.fullmatch(r"(\d{7})-(\d{7})", path.stem), path) for path in paths)
        return [(range(int(name[1]), int(name[2]) + 1), path) for name, path in named if name]

    def _is_readable(self, path: Path) -> bool:
        try:
            with open_parquet(path) as file:
                schema = file.schema_arrow
        except pa.ArrowInvalid:
            return False
        if Layout.of(schema, str(path)) != self._experiment.layout:
            raise _other_experiment(self.results.parent, f"{path.name} has other points")
        return True
