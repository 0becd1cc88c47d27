#!/usr/bin/env bash
# Runs Trunk so that the wasm names no folder of this machine. A panic's message holds its file's
# path, which is absolute for all but the workspace's own crates.
set -euo pipefail

read -ra flags <<<"${RUSTFLAGS:-}"
remap() {
  flags+=("--remap-path-prefix=$1=$2")
}

# Of several prefixes that match, the last one counts.
cargo_home=${CARGO_HOME:-$HOME/.cargo}
remap "$PWD" .
remap "$cargo_home" cargo
remap "$(rustc --print sysroot)" rust
# A registry's folder is named after its host, and is there only once something was fetched from it.
cargo fetch --quiet --locked --target wasm32-unknown-unknown
for registry in "$cargo_home"/registry/cache/*; do
  remap "$cargo_home/registry/src/${registry##*/}" crates.io
done

# This form allows spaces in a path.
CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}") exec trunk --offline --skip-version-check "$@"
