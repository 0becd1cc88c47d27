# Every target installs the tools that it lacks. docs/development.md describes them all.

export ANYORDER_TOOLS ?= $(CURDIR)/.tools
export PATH := $(ANYORDER_TOOLS)/bin:$(CURDIR)/node_modules/.bin:$(PATH)

PORT ?= 8080
BROWSER_TESTS ?= $(sort $(wildcard tests/browser/*/*.test.mjs))
NPM := node_modules/.package-lock.json
# `env` makes an old make, such as macOS's, search the PATH set above.
TRUNK := env trunk --offline --skip-version-check

.PHONY: serve dist dev assets test test-without-site lint format test-rust test-browser bench fuzz package web-tools z3 clean

serve: dist
	node scripts/serve.mjs dist $(PORT)

dist: web-tools
	$(TRUNK) build --release

# The same site, quick to compile and slow to run.
dev: web-tools
	$(TRUNK) build

# Rebuilds dist/ around the wasm of the last build: enough after a change to TypeScript or public/.
assets: $(NPM)
	node scripts/bundle.mjs

# Linking the site keeps only one core busy, so all that needs no site runs beside it.
test: web-tools z3
	$(MAKE) -j2 dist test-without-site
	$(MAKE) -o dist test-browser

test-without-site: lint
	scripts/install.sh browsers mdbook
	$(MAKE) test-rust

lint: $(NPM)
	scripts/install.sh rustfmt clippy
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --features anyorder-fuzz/shims -- -D warnings
	npm run --silent lint

format: $(NPM)
	cargo fmt --all
	npm run --silent format

test-rust: z3
	cargo test --workspace

test-browser: dist
	scripts/install.sh browsers mdbook
	node --test --test-concurrency=2 --test-reporter=spec $(BROWSER_TESTS)

bench: dist z3
	cargo build --release --bin anyorder
	scripts/install.sh browsers
	node bench/command.mjs
	node bench/browser.mjs

fuzz: z3
	scripts/install.sh cargo-fuzz
	scripts/fuzz.sh $(FUZZERS)

package: dist
	cargo build --release --bin anyorder
	scripts/package.sh

web-tools: $(NPM)
	scripts/install.sh wasm-target trunk wasm-bindgen

z3:
	scripts/install.sh z3

$(NPM): package.json package-lock.json
	npm ci --ignore-scripts
	touch $@

clean:
	rm -rf dist packages target
