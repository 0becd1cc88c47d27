# Every target installs the tools that it lacks. docs/development.md describes them all.

export ANYORDER_TOOLS ?= $(CURDIR)/.tools
export PATH := $(ANYORDER_TOOLS)/bin:$(CURDIR)/node_modules/.bin:$(PATH)

PORT ?= 8080
# Where `make install` puts bin/anyorder. rustup has put this one on the PATH.
PREFIX ?= $(or $(CARGO_INSTALL_ROOT),$(CARGO_HOME),$(HOME)/.cargo)
BROWSER_TESTS ?= $(sort $(wildcard tests/browser/*/*.test.mjs))
BUILT := $(or $(CARGO_TARGET_DIR),target)
NPM := node_modules/.package-lock.json

.PHONY: serve dist dev assets test test-without-site lint format test-rust test-browser bench fuzz package install uninstall web-tools z3 solvers clean

serve: dist
	node scripts/serve.mjs dist $(PORT)

dist: web-tools
	scripts/trunk.sh build --release

# The same site, quick to compile and slow to run.
dev: web-tools
	scripts/trunk.sh build

# Rebuilds dist/ around the wasm of the last build: enough after a change to TypeScript or public/.
assets: $(NPM)
	node scripts/bundle.mjs

# Linking the site keeps only one core busy, so all that needs no site runs beside it.
test: web-tools solvers
	$(MAKE) -j2 dist test-without-site
	$(MAKE) -o dist test-browser

test-without-site: lint
	scripts/install.sh browsers mdbook
	$(MAKE) test-rust

lint: $(NPM)
	scripts/install.sh rustfmt clippy cargo-deny
	cargo fmt --all --check
	cargo deny check licenses
	cargo clippy --workspace --all-targets --features anyorder-fuzz/shims -- -D warnings
	npm run --silent lint

format: $(NPM)
	cargo fmt --all
	npm run --silent format

test-rust: solvers
	cargo test --workspace

test-browser: dist
	scripts/install.sh browsers mdbook
	node --test --test-concurrency=2 --test-reporter=spec $(BROWSER_TESTS)

bench: dist solvers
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

install:
	scripts/add-z3.sh "$(PREFIX)"
	cargo build --release --locked --bin anyorder --target-dir "$(BUILT)"
	mkdir -p "$(PREFIX)/bin"
	install -m 755 "$(BUILT)/release/anyorder" "$(PREFIX)/bin/anyorder"

uninstall:
	rm -rf "$(PREFIX)/bin/anyorder" "$(PREFIX)/libexec/anyorder"

web-tools: $(NPM)
	scripts/install.sh wasm-target trunk wasm-bindgen

z3:
	scripts/install.sh z3

solvers: z3
	scripts/install.sh cvc5

$(NPM): package.json package-lock.json
	npm ci --ignore-scripts
	touch $@

clean:
	rm -rf dist packages target
