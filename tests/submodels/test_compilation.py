import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import submodels

SCRIPT = """
from batch.workers.compiling import compile_notice
from submodels.outer import outer
with compile_notice():
    print(outer(1.0))
"""


@pytest.fixture
def run(tmp_path):
    """Run an equation that imports another, and tell its result and whether it was compiled."""
    package = tmp_path / "submodels"
    package.mkdir()
    (package / "__init__.py").touch()
    shutil.copy(Path(submodels.__file__).with_name("compilation.py"), package)
    head = "from submodels.compilation import compiled\n"
    outer = "from . import (\n inner,\n)\n@compiled\ndef outer(x):\n    return inner.inner(x) + 1\n"
    (package / "outer.py").write_text(head + outer)

    def run(factor, prelude="", **variables):
        inner = f"@compiled\ndef inner(x):\n    return {factor} * x\n"
        (package / "inner.py").write_text(head + inner)
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"} | variables
        environment.pop("NUMBA_CACHE_DIR", None)
        command = [sys.executable, "-c", prelude + SCRIPT]
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return float(done.stdout), "Compiling" in done.stderr

    return run


def test_editing_an_imported_equation_recompiles_and_says_so(run):
    assert [run(2), run(2), run(5)] == [(3, True), (3, False), (6, True)]


def test_a_full_disk_or_a_broken_file_never_brings_old_code_back(run, tmp_path):
    full_disk = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (4000, 4000))\n"
    assert [run(2), run(5, full_disk), run(5)] == [(3, True), (6, True), (6, True)]
    files = sorted(tmp_path.rglob("*.nbc"))
    assert len(files) == 2
    files[0].write_bytes(b"")
    files[1].write_bytes(files[1].read_bytes()[:-200] + bytes(200))
    assert run(5) == (6, True)


def test_it_runs_where_no_cache_can_be_written(run, tmp_path):
    blocked = tmp_path / "submodels" / "__pycache__"
    blocked.touch()
    assert run(2, HOME=str(blocked), XDG_CACHE_HOME=str(blocked)) == (3, True)


@pytest.mark.parametrize("refused", ["__pycache__", ""], ids=["beside the source", "everywhere"])
def test_a_filled_cache_is_read_though_it_cannot_be_written(run, tmp_path, refused):
    # Permissions do not bind the root user, so the refusal is made here.
    read_only = f"""
import tempfile
make = tempfile.TemporaryFile
def refuse(dir):
    if {refused!r} in dir:
        raise PermissionError(dir)
    return make(dir=dir)
tempfile.TemporaryFile = refuse
"""
    home = {"HOME": str(tmp_path / "home"), "XDG_CACHE_HOME": str(tmp_path / "home")}
    runs = [run(2), run(2, read_only, **home), run(5, read_only, **home)]
    assert runs == [(3, True), (3, False), (6, True)]
