"""Files that a visitor sends. They stay in memory, and their names are only labels."""

import base64
import binascii
import re
from collections.abc import Callable
from dataclasses import replace

from abm.core.registry import DEFAULT_MODEL
from abm.core.released import as_stored
from abm.core.scenario import Scenario, code_has_changed
from abm.errors import InputError, shown
from abm.files.table import parse_table
from abm.files.text import check_size
from abm.files.toml import parse_toml
from abm.world.input_tables import CELL_COLUMNS, SYSTEM_COLUMNS
from dashboard.shell.limits import MAX_UPLOAD_BYTES
from dashboard.shell.own_earth import OwnEarth
from dashboard.shell.setup import Setup, UploadedTable

TABLE_COLUMNS = {"social_systems_file": SYSTEM_COLUMNS, "cells_file": CELL_COLUMNS}
#: A small world of about Earth's size, to edit and upload.
TEMPLATES = {
    "social_systems_file": "name,region,population,capital,renewable_knowledge,friendly_share,"
    "has_subsidy,has_tax,has_fossil_ban\n"
    "North,north,1.2e9,9e13,1e12,0.5,false,false,false\n"
    "South,south,5e9,3e13,1e12,0.3,false,false,false\n",
    "cells_file": "name,social_system,land_area,terrestrial_carbon,fossil_carbon,"
    "renewable_productivity\n"
    "Woods,North,3.5e7,700,1200,2e-17\n"
    "Fields,North,3e7,450,600,4e-17\n"
    "Savanna,South,5e7,400,1800,6e-17\n"
    "Jungle,South,3.5e7,930,400,3e-17\n",
}


def unpack(name: str, encoded: str) -> tuple[str, bytes]:
    """A file's name without its folders, and its content."""
    label = re.split(r"[/\\]", name)[-1][-80:].strip() or "upload"
    try:
        content = base64.b64decode(encoded, validate=True)
    except binascii.Error:
        raise InputError(f"{label}: the upload arrived damaged. Please try again.") from None
    check_size(content, label, MAX_UPLOAD_BYTES)
    return label, content


def read_scenario(
    name: str,
    content: bytes,
    tables: tuple[UploadedTable, ...],
    own: OwnEarth | None = None,
    on_other_version: Callable[[], None] = lambda: None,
) -> Setup:
    """Where the scenario names tables, those uploaded before take their place.

    One that needs a file of code is refused, unless it means the Earth that is served as `own`.
    """
    parsed = parse_toml(content, name)
    scenario = Scenario.from_mapping(parsed, name, may_need_code=True)
    if own and _means(scenario, own):
        plain = {k: value for k, value in scenario.parameters.items() if k not in own.names}
        scenario = replace(scenario, parameters=plain, own_code=())
    else:
        scenario, own = Scenario.from_mapping(parsed, name), None
    if scenario.own_code:
        raise InputError(
            f"{name}: this run used its author's own code ({shown(', '.join(scenario.own_code))}), "
            "so the page cannot repeat it. Delete the line own_code to run it without."
        )
    try:
        values = dict(as_stored(scenario).parameters)
        seed = 1 if scenario.seed is None else scenario.seed
        setup = Setup.of(scenario.model or DEFAULT_MODEL, scenario.preset, seed)
        setup = replace(setup, own=own)
        if tables and setup.model == "world" and all(values.get(key) for key in TABLE_COLUMNS):
            values |= dict.fromkeys(TABLE_COLUMNS, "")
            setup = setup.with_tables(tables)
        setup = setup.changed(values).with_schedule(scenario.changes)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    if own and code_has_changed(scenario.code, own.code.record):
        on_other_version()
    return setup


def _means(scenario: Scenario, own: OwnEarth) -> bool:
    return (
        (scenario.model or DEFAULT_MODEL) == "earth"
        and scenario.code.get("file") == own.path.name
        and scenario.model_class == own.maker.own_model
        and own.maker.names_in(scenario.parameters) == own.names
    )


def read_table(parameter: str, name: str, content: bytes) -> tuple[UploadedTable, list[str]]:
    """A world table that is sound on its own, and notes on what was assumed in reading it."""
    if re.match(rb"\W*year\W+name\W", content):
        raise InputError(
            f"{name} holds a run's results, with rows for every year. A world starts from one row "
            "for each name: download the template beside this button, and edit that."
        )
    notes = parse_table(content, name, TABLE_COLUMNS[parameter]).notes
    return UploadedTable(parameter, name, content), notes
