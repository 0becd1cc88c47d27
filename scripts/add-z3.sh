#!/usr/bin/env bash
# Puts the tested Z3 where a command in PREFIX or PREFIX/bin looks for it: scripts/add-z3.sh PREFIX
set -euo pipefail

root=$(cd "$(dirname "$0")/.." && pwd)
folder=$1/libexec/anyorder

"$root/scripts/install.sh" z3-wheel
mkdir -p "$folder"
install -m 755 "${ANYORDER_TOOLS:-$root/.tools}/z3/bin/z3" "$folder/z3"
"$folder/z3" --version
