#!/bin/sh
# Install the project as a user does, without constraints.txt, and test that installation.
# Usage: test_install.sh newest|lowest [TESTS OR OTHER ARGUMENTS OF PYTEST]
set -eu

versions=$1
shift
root=$PWD
place=$(mktemp -d)
trap 'rm -rf "$place"' EXIT
trap 'exit 130' INT TERM
PATH=$PATH:$root/.venv/bin
command -v uv >/dev/null || .venv/bin/python -m pip install --quiet uv

# The folders that `uv tool` has below a home.
export PYTHONUSERBASE="$place/.local"
export UV_TOOL_DIR="$place/.local/share/uv/tools" UV_TOOL_BIN_DIR="$place/.local/bin"
python=$UV_TOOL_DIR/worldearth/bin/python
unset PYTHONPATH

tests="tests/batch/cli/test_paths.py tests/batch/export/test_iamc_contents.py tests/abm/files
    tests/batch/sweeps/test_folder.py tests/dashboard/shell/test_surroundings.py
    tests/dashboard/lab/test_in_browser.py::test_a_users_file_is_played_inspected_edited_and_reloaded
    tests/dashboard/test_browser.py::test_the_keyboard_equals_a_headless_run_and_visitors_are_apart"
case $versions in
newest) resolution=highest extras= ;;
lowest)
    resolution=lowest-direct extras='[cluster,discovery,sensitivity]'
    tests="$tests tests/batch/sweeps tests/batch/cli tests/batch/validation/reproduction"
    ;;
*) echo "Say newest or lowest, not $versions." >&2 && exit 2 ;;
esac
case "$*" in *tests*) tests= ;; esac

# As a list of requirements, or the project alone would count as asked for directly.
uv pip compile --quiet --python .venv/bin/python --resolution $resolution --no-annotate --no-header \
    ${extras:+--extra cluster --extra discovery --extra sensitivity} pyproject.toml >"$place/versions.txt"
uv tool install --quiet --python .venv/bin/python --reinstall-package worldearth \
    --constraints "$place/versions.txt" --with hypothesis,nbformat,playwright,psutil,pytest,xlsxwriter \
    ${extras:+--with fair} ".$extras"
grep -E '^(casadi|dask|mesa|numba|numpy|pandas|pyarrow|pydantic|salib|scipy|typer)==' \
    "$place/versions.txt" | xargs

# Away from the sources, so that only what was installed can be imported.
cp -R benchmarks examples pyproject.toml tests "$place"
cd "$place"
"$python" -m pytest -q $tests "$@"
