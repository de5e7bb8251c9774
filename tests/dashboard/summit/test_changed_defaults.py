"""Stored games keep their numbers on a copy of the package that has other defaults.

`games-v1-shown.json` holds what the release that wrote format 1 showed for these games.
"""

import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing
from pathlib import Path
from urllib.parse import parse_qsl

import pytest

from abm import EarthModel, SummitMove
from batch.runs.building import load_scenario
from dashboard.summit.hall import Hall
from dashboard.summit.links import game_from_fields

ROOT = Path(__file__).parents[3]
FORMATS = ROOT / "tests" / "formats"
SHOWN = json.loads((FORMATS / "games-v1-shown.json").read_text())


def figures(game):
    now = game.situation()
    of_parties = ("price", "support", "score", "election")
    rest = [party[name] for party in now["parties"] for name in of_parties]
    return [now["warming"], now["warming_2100"], *rest]


def stored_game(sample, folder):
    with closing(sqlite3.connect(folder / sample)) as database:
        database.executescript((FORMATS / sample).read_text(encoding="utf-8"))
    with closing(Hall(folder / sample)) as hall:
        (room,) = hall.games().values()
    return room.game


def opened(folder):
    """Runs in the copy."""
    found = []
    for sample in ("games-v1-played.sql", "games-v2.sql"):
        game = stored_game(sample, folder).recorded()
        later = game.after(dict.fromkeys(game.names, SummitMove()))
        for number, each in enumerate((game.back(), game, later), start=1):
            found.append((f"class, round {number}", figures(each)))
    for sample in ("share-link-v1-play-played.txt", "share-link-v1-play-game-2.txt"):
        query = (FORMATS / sample).read_text().strip().partition("model=earth&")[2]
        found.append(("link, round 2", figures(game_from_fields(dict(parse_qsl(query))).game)))
    model = load_scenario(folder / "scenario.toml")
    model.run_model()
    return found, model.warming, EarthModel.resolve("voters", {}).bill_weight


def test_a_copy_with_other_defaults_shows_the_same_numbers(tmp_path):
    (tmp_path / "scenario.toml").write_text(
        stored_game("games-v2.sql", tmp_path).scenario().to_toml(), encoding="utf-8"
    )
    copy = tmp_path / "copy"
    shutil.copytree(ROOT / "abm", copy / "abm")
    source = copy / "abm/earth/parameters.py"
    changed = re.sub(r"(bill_weight: [^(]*\(\s*)50", r"\g<1>60", source.read_text("utf-8"))
    source.write_text(changed, "utf-8")
    with (copy / "abm/earth/presets/voters.toml").open("a") as preset:
        preset.write("\n[parameters]\nkeep_margin = 0.02\nhorizon = 40\n")
    shutil.copy(tmp_path / "scenario.toml", copy)
    program = (
        "import json, pathlib, tests.dashboard.summit.test_changed_defaults as test;"
        "print(json.dumps(test.opened(pathlib.Path.cwd())))"
    )
    ran = subprocess.run(
        [sys.executable, "-c", program],
        cwd=copy,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, (copy, ROOT)))},
        capture_output=True,
        text=True,
    )
    assert ran.returncode == 0, ran.stderr
    found, warming, bill_weight = json.loads(ran.stdout)
    assert (bill_weight, len(found)) == (60, 8)
    for name, numbers in found:
        assert numbers == pytest.approx(SHOWN[name], abs=1e-4), name
    assert warming == pytest.approx(SHOWN["class, round 2"][1], abs=1e-4)
