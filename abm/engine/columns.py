"""Output columns, as the components declare them."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from abm.core.declarations import Variable
from abm.engine.composition import Composition, shown_for
from abm.engine.dynamics import is_switch
from abm.engine.memory import Memory
from abm.errors import InputError
from submodels.compilation import Array
from submodels.engine.component import ENTITIES, Entity, Field
from submodels.engine.layout import OWNER
from submodels.engine.totals import add_up

TABLES: dict[Entity, str] = {
    "world": "world",
    "system": "social_systems",
    "region": "regions",
    "cell": "cells",
}


def shown_fields(composition: Composition, entity: Entity) -> dict[str, Field]:
    """The columns of one entity's table, by name."""
    fields: dict[str, Field] = {}
    for key, field in composition.fields.items():
        if entity in shown_for(field):
            if first := fields.get(name := field.column or field.name):
                both = (
                    composition.owners[each].title for each in ((first.entity, first.name), key)
                )
                raise InputError(
                    f"{' and '.join(both)} both show {name} in {TABLES[entity]}. Rename one."
                )
            fields[name] = field
    return fields


def variables_of(
    composition: Composition,
    others: Mapping[str, Sequence[Variable]],
    order: Mapping[str, Sequence[str]],
) -> dict[str, tuple[Variable, ...]]:
    """The model's own columns, then the components': those in `order` first, and in that order."""
    variables = {table: tuple(columns) for table, columns in others.items()}
    for entity, table in TABLES.items():
        fields = shown_fields(composition, entity)
        for each in variables[table]:
            if each.name in fields:
                raise InputError(f"A component shows {each.name} in {table}, which has it already.")
        names = [name for name in order.get(table, ()) if name in fields]
        variables[table] += tuple(
            Variable(name, fields[name].unit, fields[name].meaning, fields[name].label)
            for name in dict.fromkeys([*names, *fields])
        )
    return variables


class Columns:
    """Reads the columns of some tables from memory, with all sums and means in one pass."""

    def __init__(self, composition: Composition, memory: Memory, entities: Sequence[Entity]):
        self._memory = memory
        self._columns: dict[str, list[tuple[str, Any]]] = {TABLES[each]: [] for each in entities}
        self._switches: list[tuple[str, str]] = []
        sources, weights, targets, size = [], [], [], 0
        for entity in entities:
            owners = {
                each: self._owners(each, entity) for each in ENTITIES[ENTITIES.index(entity) :]
            }
            for name, field in shown_fields(composition, entity).items():
                is_mean = field.entity != entity and field.total != "sum"
                span = memory.span((field.entity, field.name))
                sources.append(np.arange(span.start, span.stop, span.step))
                if is_mean:
                    weights.append(memory.positions([(field.entity, field.total)]))
                else:
                    weights.append(np.full(len(sources[-1]), -1))
                targets.append(size + owners[field.entity])
                rows = slice(size, size := size + memory.counts[entity])
                self._columns[TABLES[entity]].append(
                    (name, rows.start if entity == "world" else rows)
                )
                if is_switch(field) and field.entity == entity:
                    self._switches.append((TABLES[entity], name))
        self._sources, self._targets = np.concatenate(sources), np.concatenate(targets)
        self._weights = np.concatenate(weights)
        self._size = size

    def _owners(self, entity: Entity, larger: Entity) -> Any:
        """For each of `entity`, the position of the `larger` one that it belongs to."""
        positions = np.arange(self._memory.counts[entity])
        while entity != larger:
            positions, entity = self._memory.owners[entity][positions], OWNER[entity]
        return positions

    def read(self, values: Array) -> dict[str, dict[str, Any]] | None:
        """A value per column of the world, a list for the others; `None` if one is not finite."""
        totals = add_up(values, self._sources, self._weights, self._targets, self._size)
        if not len(totals):
            return None
        numbers = totals.tolist()
        tables: dict[str, dict[str, Any]] = {
            table: {name: numbers[rows] for name, rows in columns}
            for table, columns in self._columns.items()
        }
        for table, name in self._switches:
            column = tables[table][name]
            tables[table][name] = bool(column) if table == "world" else list(map(bool, column))
        return tables
