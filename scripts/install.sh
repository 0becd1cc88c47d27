#!/usr/bin/env bash
# Installs each named tool, unless the right version of it is on the PATH already.
# Programs go into $ANYORDER_TOOLS/bin, which the Makefile puts on the PATH.
set -euo pipefail

TRUNK_VERSION=0.21.14
# The same Z3 as the wasm build in npm's z3-solver, so that the page and the command agree.
Z3_VERSION=5.1.0
MDBOOK_VERSION=0.5.2
CARGO_DENY_VERSION=0.19.0
CARGO_FUZZ_VERSION=0.13.2

root=$(cd "$(dirname "$0")/.." && pwd)
tools=${ANYORDER_TOOLS:-$root/.tools}
PATH=$tools/bin:$PATH
mkdir -p "$tools/bin"

fail() {
  echo "error: $*" >&2
  exit 1
}

has_version() {
  [[ " $("$1" --version 2>/dev/null) " == *" $2 "* ]]
}

has_any() {
  for program; do
    if command -v "$program" >/dev/null; then return 0; fi
  done
  return 1
}

can_use_apt() {
  [ "$(id -u)" -eq 0 ] && has_any apt-get
}

apt_install() {
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends "$@"
}

# These tools run for seconds, so an optimised build would never repay its compile time.
cargo_install() {
  CARGO_PROFILE_DEV_DEBUG=false cargo install --debug --force --root "$tools" "$@"
}

install_wasm_target() {
  local target=wasm32-unknown-unknown
  [ -d "$(rustc --print target-libdir --target $target)" ] && return
  rustup target add $target || fail "Rust's $target target is missing, and rustup could not add it."
}

install_component() {
  cargo "$1" --version >/dev/null 2>&1 || rustup component add "$2"
}

from_conda() {
  has_any micromamba &&
    micromamba create --yes --quiet --prefix "$tools/conda-$1" --channel conda-forge "$1=$2" &&
    ln -sf "../conda-$1/bin/$1" "$tools/bin/$1"
}

# conda-forge has it ready-made, where Cargo would compile for minutes.
install_crate() {
  echo "Installing $1 $2"
  from_conda "$1" "$2" || cargo_install "$1" --version "$2" --locked || cargo_install "$1" --version "$2"
}

install_trunk() {
  has_version trunk $TRUNK_VERSION || install_crate trunk $TRUNK_VERSION
}

install_mdbook() {
  has_version mdbook v$MDBOOK_VERSION || install_crate mdbook $MDBOOK_VERSION
}

install_cargo_deny() {
  has_version cargo-deny $CARGO_DENY_VERSION || install_crate cargo-deny $CARGO_DENY_VERSION
}

install_cargo_fuzz() {
  has_version cargo-fuzz $CARGO_FUZZ_VERSION || cargo_install cargo-fuzz --version $CARGO_FUZZ_VERSION --locked
}

install_wasm_bindgen() {
  # The program must be the same version as the crate.
  local version
  version=$(sed -n 's/^wasm-bindgen = "=\(.*\)"$/\1/p' "$root/Cargo.toml")
  has_version wasm-bindgen "$version" && return
  echo "Installing wasm-bindgen $version"
  cargo_install wasm-bindgen-cli --version "$version" --bin wasm-bindgen
}

# The program in this wheel needs no other file of it, so it can be shipped alone.
install_z3_wheel() {
  has_version "$tools/z3/bin/z3" $Z3_VERSION && return
  python3 -m pip --version >/dev/null 2>&1 ||
    fail "Z3 comes by pip, which is missing. On Debian and Ubuntu: apt install python3-pip"
  echo "Installing Z3 $Z3_VERSION"
  # --target leaves the system's Python alone, as PEP 668 demands, and needs no venv module, which Debian's lacks.
  python3 -m pip install --quiet --upgrade --only-binary :all: --target "$tools/z3" "z3-solver==$Z3_VERSION.0"
}

install_z3() {
  has_version z3 $Z3_VERSION && return
  install_z3_wheel
  ln -sf ../z3/bin/z3 "$tools/bin/z3"
}

install_cvc5() {
  has_any "${ANYORDER_CVC5:-cvc5}" && return
  can_use_apt || fail "the tests need cvc5. Install it, or name it in ANYORDER_CVC5."
  apt_install cvc5
}

install_browsers() {
  local missing=()
  [ -n "${ANYORDER_CHROMIUM:-}" ] || has_any chromium chromium-browser google-chrome || missing+=(chromium)
  [ -n "${ANYORDER_FIREFOX:-}" ] || has_any firefox-esr firefox || missing+=(firefox-esr)
  if ! can_use_apt; then
    # WebKit's driver is for Linux alone, so its tests are skipped without it.
    [ ${#missing[@]} -eq 0 ] && return
    fail "the browser tests need ${missing[*]}. Install it, or name it in ANYORDER_CHROMIUM or ANYORDER_FIREFOX."
  fi
  has_any WebKitWebDriver || missing+=(webkit2gtk-driver)
  has_any Xvfb || missing+=(xvfb)
  [ ${#missing[@]} -eq 0 ] && return
  apt_install fonts-dejavu-core "${missing[@]}"
}

for tool; do
  case $tool in
    rustfmt) install_component fmt rustfmt ;;
    clippy) install_component clippy clippy ;;
    wasm-target | trunk | wasm-bindgen | cargo-deny | cargo-fuzz | z3 | z3-wheel | cvc5 | mdbook | browsers) "install_${tool//-/_}" ;;
    *) fail "no such tool: $tool" ;;
  esac
done
