"""In a clone, the page that is served is never older than its sources."""

import json
import shutil
from pathlib import Path

import pytest

from batch.build import Build, BuildError
from dashboard.shell.assets import Assets

ROOT = Path(__file__).parents[3]


@pytest.fixture
def clone(tmp_path):
    """A copy of the sources and their build. It borrows what npm has fetched."""
    with Build().up_to_date():
        shutil.copytree(ROOT / "dashboard", tmp_path / "dashboard")
    for name in ("package.json", "package-lock.json", "vite.config.js"):
        shutil.copy(ROOT / name, tmp_path)
    (tmp_path / "node_modules").symlink_to(ROOT / "node_modules", target_is_directory=True)
    return Build(tmp_path)


def test_an_edit_shows_on_the_next_load_and_a_slip_is_named_with_its_file(clone):
    assets, stamp = Assets(clone), clone.folder / "sources.sha256"
    before, built_at = assets.version, stamp.stat().st_mtime_ns
    assets.page("")
    assert stamp.stat().st_mtime_ns == built_at

    source = next(clone.root.glob("dashboard/**/we-screen.vue"))
    text = source.read_text("utf-8")
    source.write_text(text.replace('v-if="view"', 'v-if="view)"'), "utf-8")
    with pytest.raises(BuildError, match=r"we-screen\.vue:\d+"):
        assets.page("")
    assert json.loads(clone.read("countries.json"))["arcs"]  # headless runs go on

    source.write_text(text.replace("Reconnecting…", "Back in a moment"), "utf-8")
    (clone.root / "dashboard/garden").mkdir()
    (clone.root / "dashboard/garden/we-garden.page.vue").write_text("<template>Hi</template>")
    assert b'"we-garden.page"' in assets.page("").content
    assert b"Back in a moment" in assets.find(assets.version).content
    assert b"Reconnecting" in assets.find(before).content  # for a tab that is still open


def test_the_lock_file_pins_contents_and_names_no_registry():
    _, *packages = json.loads((ROOT / "package-lock.json").read_text("utf-8"))["packages"].values()
    assert packages and all("integrity" in each and "resolved" not in each for each in packages)
