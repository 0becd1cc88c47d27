#!/usr/bin/env bash
# Runs the named fuzzers side by side, or all of them. docs/development.md describes them.
set -euo pipefail
cd "$(dirname "$0")/.."

minutes=${FUZZ_MINUTES:-20}
targets=("$@")
[ $# -gt 0 ] || read -ra targets <<<"$(basename -s .rs fuzz/shims/*.rs | xargs)"

# The readers are safe Rust, and a sanitizer would need nightly. Dictionaries stand in for the
# tracing of comparisons, which is slow.
CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=2 \
  cargo fuzz build --sanitizer none --no-trace-compares --codegen-units 16 \
  --features shims,libfuzzer-sys/link_libfuzzer
programs=${CARGO_TARGET_DIR:-target}/$(rustc --print host-tuple)/release

run() {
  local folder=target/fuzz/$1
  rm -rf "$folder/findings"
  mkdir -p "$folder/findings"
  if ANYORDER_FUZZ_FOLDER=$folder "$programs/$1" "$folder/corpus" -dict="$folder/dictionary" \
    -artifact_prefix="$folder/findings/" -max_total_time=$((minutes * 60)) -max_len=4096 \
    -timeout=120 -report_slow_units=120 2>"$folder/log"; then
    echo "$1: $(grep DONE "$folder/log")"
  else
    # libFuzzer saves nothing when the stack overflows.
    cp "$folder/last-input" "$folder/findings/" || true
    echo "$1 stopped early: see $folder/log" | tee "$folder/findings/stopped.txt"
  fi
}

for target in "${targets[@]}"; do run "$target" & done
wait
findings=$(for target in "${targets[@]}"; do find "target/fuzz/$target/findings" -type f; done)
[ -z "$findings" ] || { printf 'Found:\n%s\n' "$findings" && exit 1; }
