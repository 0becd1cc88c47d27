#!/usr/bin/env bash
# Archives the built site and the built command into packages/.
set -euo pipefail
cd "$(dirname "$0")/.."

version=$(sed -n 's/^version = "\(.*\)"$/\1/p' Cargo.toml)
platform=$(rustc -vV | sed -n 's/^host: //p')
site=anyorder-site-$version
command=anyorder-$version-$platform

rm -rf packages
mkdir -p "packages/$command"
cp -R dist "packages/$site"
cp -R "${CARGO_TARGET_DIR:-target}/release/anyorder" README.md docs "packages/$command"
node scripts/command-notices.mjs "$platform" >"packages/$command/third-party-notices.txt"

for name in "$site" "$command"; do
  tar -czf "packages/$name.tar.gz" -C packages "$name"
  rm -r "packages/${name:?}"
  echo "packages/$name.tar.gz"
done
