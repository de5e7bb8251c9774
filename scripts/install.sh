#!/bin/sh
# Make .venv with Python 3.12 or newer, whatever the default is, and install the project in it.
set -eu

recent() { "$1" -c 'import sys; sys.exit(sys.version_info < (3, 12))' 2>/dev/null; }

if ! recent .venv/bin/python; then
    found=
    for python in python3.12 python3 python3.13 python3.14 \
        "${PYENV_ROOT:-$HOME/.pyenv}"/versions/3.1[2-9]*/bin/python; do
        if recent "$python"; then found=$python; break; fi
    done
    if [ -n "$found" ]; then
        "$found" -m venv --clear .venv
    else
        echo "No Python 3.12 or newer was found, so uv will fetch one."
        helper=$(mktemp -d)
        trap 'rm -rf "$helper"' EXIT
        python3 -m venv "$helper"
        "$helper/bin/pip" install --quiet uv
        "$helper/bin/uv" venv --quiet --seed --clear --python 3.12 .venv
    fi
fi

echo "Installing into .venv; the first time takes a minute or two."
set -- --quiet --constraint constraints.txt --editable '.[test]'
# uv is several times quicker, but does not read pip's settings for proxies and mirrors.
{ .venv/bin/python -m pip install --quiet uv &&
    .venv/bin/uv pip install --python .venv/bin/python --compile-bytecode "$@"; } ||
    .venv/bin/python -m pip install "$@"
