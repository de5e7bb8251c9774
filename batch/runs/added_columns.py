"""The units and meanings of columns that a user's code added, kept in the folder of its results."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from pathlib import Path

from abm.core.declarations import Variable
from abm.core.registry import MODEL_CLASS_NAMES, model_class
from abm.errors import InputError

FILE_NAME = "columns.json"

type Declared = Mapping[str, Sequence[Variable]]


def write_added_columns(folder: Path, model: str, variables: Declared) -> None:
    """Write nothing if the built-in model has all of these."""
    usual = model_class(model).variables if model in MODEL_CLASS_NAMES else variables
    added = {
        table: own
        for table, columns in variables.items()
        if (own := [asdict(each) for each in columns if each not in usual.get(table, ())])
    }
    if added:
        (folder / FILE_NAME).write_text(json.dumps(added, indent=1) + "\n", encoding="utf-8")


def with_added_columns(folder: Path, variables: Declared) -> Declared:
    """The built-in columns, followed by those that the folder declares."""
    path = folder / FILE_NAME
    if not path.exists():
        return variables
    try:
        added = json.loads(path.read_bytes())
        return {
            table: [*columns, *(Variable(**each) for each in added.get(table, ()))]
            for table, columns in variables.items()
        }
    except (OSError, ValueError, TypeError, AttributeError) as error:
        raise InputError(f"{path} is not as the run wrote it: {error}") from None
