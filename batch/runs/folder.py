"""The result folder of one run."""

import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any
from uuid import uuid4

from abm.core.model import ScenarioModel
from abm.errors import InputError
from abm.files.paths import user_path
from batch.runs.added_columns import write_added_columns
from batch.runs.picture import summary_picture
from batch.runs.replay import receipt
from batch.runs.spreadsheet import to_csv
from batch.runs.summary import summary_maps, summary_panels, summary_title


def require_free_folder(folder: Path) -> None:
    """Refuse a place that holds anything already: results are never overwritten."""
    if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
        raise InputError(
            f"{folder} exists and is not an empty folder. Choose another, or remove it."
        )
    parent = next(each for each in folder.absolute().parents if each.exists())
    if not parent.is_dir():
        raise InputError(f"{folder} cannot be made, because {parent} is a file.")


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """A place to write, whose files move into the free `folder` once all of them are whole."""
    require_free_folder(folder)
    folder.mkdir(parents=True, exist_ok=True)
    # Not tempfile's: on Windows, files moved out of its folders stay readable by their owner only.
    staging = folder / f".writing-{uuid4().hex[:8]}"
    staging.mkdir()
    try:
        yield staging
        for path in list(staging.iterdir()):
            path.rename(folder / path.name)
    finally:
        shutil.rmtree(staging, ignore_errors=True)


def save_results(model: ScenarioModel[Any], folder: str | Path) -> None:
    """Write a model's tables, `summary.png` and `run.toml` to a new or empty folder.

    Input tables are copied to `inputs/`, so the folder still repeats after it is moved.
    """
    with new_folder(user_path(folder)) as staging:
        write_results(model, staging, summary_picture)


def write_results(model: ScenarioModel[Any], folder: Path, paint: Callable[..., bytes]) -> None:
    for name, frame in model.tables().items():
        (folder / f"{name}.csv").write_text(to_csv(frame), encoding="utf-8", newline="")
    write_added_columns(folder, model.name, model.variables)
    scenario = model.to_scenario()
    parameters = dict(scenario.parameters)
    for name, content in model.input_files.items():
        parameters[name] = f"inputs/{name.removesuffix('_file')}{Path(parameters[name]).suffix}"
        (folder / "inputs").mkdir(exist_ok=True)
        (folder / parameters[name]).write_bytes(content)
    stored = replace(scenario, parameters=parameters)
    text = stored.to_toml() + receipt(model, stored)
    (folder / "run.toml").write_text(text, encoding="utf-8")
    picture = paint(summary_title(model), summary_panels(model), summary_maps(model))
    (folder / "summary.png").write_bytes(picture)
