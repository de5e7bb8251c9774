import os
import shutil
import subprocess
import sys
from pathlib import Path

import submodels

SCRIPT = """
from batch.cli.compile_notice import compile_notice
from submodels.outer import outer
with compile_notice():
    print(outer(1.0))
"""


def test_editing_an_imported_equation_recompiles_and_says_so(tmp_path):
    package = tmp_path / "submodels"
    package.mkdir()
    (package / "__init__.py").touch()
    shutil.copy(Path(submodels.__file__).with_name("compilation.py"), package)
    head = "from submodels.compilation import compiled\n"
    outer = "from submodels.inner import inner\n@compiled\ndef outer(x):\n    return inner(x) + 1\n"
    (package / "outer.py").write_text(head + outer)

    def run(factor):
        (package / "inner.py").write_text(
            head + f"@compiled\ndef inner(x):\n    return {factor} * x\n"
        )
        environment = os.environ | {"PYTHONDONTWRITEBYTECODE": "1"}
        done = subprocess.run(
            [sys.executable, "-c", SCRIPT],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        )
        return float(done.stdout), "Compiling" in done.stderr

    assert [run(2), run(2), run(5)] == [(3, True), (3, False), (6, True)]
