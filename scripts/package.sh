#!/usr/bin/env bash
# Archives the built site and the built command, with its Z3, into packages/.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
platform=$(rustc -vV | sed -n 's/^host: //p')
z3=$(sed -n 's/^Z3_VERSION=//p' scripts/install.sh)
site=anyorder-site-$version
command=anyorder-$version-$platform

rm -rf packages
mkdir -p "packages/$command/completions"
cp -R dist "packages/$site"
cp -R "${CARGO_TARGET_DIR:-target}/release/anyorder" README.md docs "packages/$command"
scripts/add-z3.sh "packages/$command"
node scripts/command-notices.mjs "$platform" "$z3" >"packages/$command/third-party-notices.txt"
# Each under the name by which its shell finds it.
for pair in bash:anyorder.bash zsh:_anyorder fish:anyorder.fish; do
  "packages/$command/anyorder" completions "${pair%:*}" >"packages/$command/completions/${pair#*:}"
done

for name in "$site" "$command"; do
  cp LICENSE-MIT LICENSE-APACHE "packages/$name"
  tar -czf "packages/$name.tar.gz" -C packages "$name"
  rm -r "packages/${name:?}"
  echo "packages/$name.tar.gz"
done
