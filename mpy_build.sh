#!/bin/sh
# Writes build/<target>/lib for each kind of board. Arguments go to `ledchain build`; try --help.
set -eu
root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)
make --silent --no-print-directory -C "$root" .venv/tools.ok
exec "$root/.venv/bin/ledchain" build --out "$root/build" "$@"
