"""The name of a run in an IAMC table: its preset, and all that sets it apart from that."""

from collections.abc import Mapping, Sequence
from typing import Any

from abm.core.declarations import path_text, value_text
from abm.core.registry import model_class
from batch.runs.stored import checksum, table_label

_LONGEST_VALUE = 60


def departures(
    model: str,
    preset: str,
    parameters: Mapping[str, Any],
    changes: Sequence[Mapping[str, Any]],
    tables: Mapping[str, bytes],
) -> list[str]:
    """`name=value` for each of `parameters` that the preset lacks, and for each dated change.

    A table counts by its contents: those in `tables`, or else those of the file that is named.
    """
    kind = model_class(model)
    usual = dict(kind.resolve(preset if preset in kind.presets() else None, {}))
    found = []
    for name, value in parameters.items():
        before = usual.get(name)
        if name.endswith("_file"):
            value, before = table_label(value, tables.get(name)), table_label(before)
        if _text(value) != _text(before):
            found.append(f"{name}={_text(value)}")
    for change in changes:
        values = {name: value for name, value in change.items() if name != "year"}
        found += [f"{n}={_text(v)} after {change.get('year')}" for n, v in values.items()]
    return found


def _text(value: Any) -> str:
    """With every digit. A long text is cut, and a checksum stands for the rest."""
    if isinstance(value, tuple | list) and value:
        text = ",".join(map(_text, value))
    elif isinstance(value, float):
        text = repr(value).removesuffix(".0")
    else:
        text = " ".join(value_text(path_text(value)).split())
    if len(text) > _LONGEST_VALUE:
        return f"{text[: _LONGEST_VALUE - 12]}... {checksum(text.encode())}"
    return text
