"""The manual's code runs, as does the last release's. Its links and its reference are current."""

import ast
import hashlib
import os
import re
import runpy
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from abm.core.registry import MODEL_CLASS_NAMES
from scripts import write_reference

ROOT = Path(__file__).parent.parent
PAGES = {
    str(page.relative_to(ROOT)): page
    for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
}
#: A line that a shell would pass on as it stands.
PLAIN_CALL = r"""worldearth [\w .,:=/"'-]*\n"""
FORMATS = ROOT / "tests" / "formats"


def code_of(text):
    """A page's shell script and its Python script. Later blocks build on earlier ones."""
    blocks = re.findall(r"^```(python|sh)\n(.*?)^```", text, re.S | re.M)
    return tuple(
        "".join(code for kind, code in blocks if kind == language) for language in ("sh", "python")
    )


def scripts_to_run():
    """Those of today's pages, and the released ones that differ by more than comments."""
    scripts = {name: code_of(page.read_text("utf-8")) for name, page in PAGES.items()}
    released = (FORMATS / "released-manual.md").read_text("utf-8")
    for section in released.split("\n## ")[1:]:
        name, (shell, python) = section.split()[0], code_of(section)
        shell_now, python_now = scripts.get(name, ("", ""))
        same_python = ast.dump(ast.parse(python)) == ast.dump(ast.parse(python_now))
        scripts[f"released {name}"] = (
            "" if shell in shell_now else shell,
            "" if same_python else python,
        )
    return {name: pair for name, pair in scripts.items() if any(pair)}


SCRIPTS = scripts_to_run()


def shell_steps(code):
    """The plain calls of worldearth, each alone, and the rest of the script between them."""
    if re.search(r"^(cd|export|for|if|while) |^\w+=", code, re.M):  # it must stay in one shell
        return [code]
    return [step for step in re.split(f"^({PLAIN_CALL})", code, flags=re.M) if step.strip()]


@pytest.mark.parametrize("name", SCRIPTS)
def test_code_and_commands_run(name, tmp_path, monkeypatch, cli, quick_processes):
    """A new process takes seconds to start, so only what needs one gets one."""
    shell, code = SCRIPTS[name]
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path, "MPLBACKEND": "agg"}

    def run(*command):
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    for step in shell_steps(shell):
        plain = re.fullmatch(PLAIN_CALL, step)
        done = cli(*shlex.split(step)[1:]) if plain else run("bash", "-ec", step)
        assert done.returncode == 0, step + done.stdout + done.stderr

    script = tmp_path / "page.python"
    script.write_text(code, "utf-8")
    if re.search("workers=|number_processes|__main__", code):
        done = run(sys.executable, script)
        assert done.returncode == 0, done.stdout + done.stderr
    else:
        runpy.run_path(str(script), run_name="__main__")


def test_the_examples_that_the_tests_run_are_the_released_ones():
    for line in (FORMATS / "released-examples.sha256").read_text("utf-8").splitlines():
        checksum, name = line.split()
        assert hashlib.sha256((ROOT / name).read_text("utf-8").encode()).hexdigest() == checksum, (
            f"Before you change {name}, move it from this list into released-manual.md."
        )


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    page = PAGES[name]
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.M)
            assert anchor in [
                re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings
            ]


@pytest.mark.parametrize("name", MODEL_CLASS_NAMES)
def test_the_reference_is_up_to_date(name):
    stored = (write_reference.FOLDER / f"{name}.md").read_text("utf-8")
    assert stored == write_reference.page(name), "Run `make reference`."


def test_the_diagrams_are_up_to_date():
    stored = write_reference.ARCHITECTURE.read_text("utf-8")
    assert "--> temperature" in stored
    assert stored == write_reference.with_diagrams(stored), "Run `make reference`."
