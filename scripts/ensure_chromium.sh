#!/bin/sh
# The browser tests need Chromium or Chrome. Install it where apt can, or say how.
set -eu

[ -z "${CHROMIUM:-}" ] || exit 0
for name in chromium chromium-browser google-chrome; do
    if command -v "$name" >/dev/null; then exit 0; fi
done
if ! command -v apt-get >/dev/null; then
    echo "The tests need Chromium or Chrome: put it on PATH, or set CHROMIUM to its path." >&2
    exit 1
fi
echo "Installing Chromium for the browser tests."
as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
$as_root apt-get update -qq
$as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends \
    chromium fonts-dejavu-core >/dev/null
