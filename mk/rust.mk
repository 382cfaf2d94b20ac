.PHONY: test-rust lint-rust lint-scripts bench bench-streams

PYTHON := PYTHONPATH="$(CURDIR)/tests/support" python3
UNITTEST := $(PYTHON) -m unittest discover --buffer -s
VENV := target/venv/bin

test-rust:
	tools/setup rust
	$(MAKE) stage
	cargo test --locked
	python3 tests/check.py "$(STAGE)/bin/vtin"
	EXAMPLES="$(TARGET_DIR)/debug/examples" $(UNITTEST) tests/program
	$(PYTHON) tests/scenarios/run.py "$(STAGE)"

lint-rust:
	tools/setup lint bench apple
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	cargo clippy --locked --release -p vtin-ffi --no-default-features --features link-check -- -D warnings
	tools/cargo-for aarch64-apple-darwin clippy --locked -p vtin-pump -p vtin-ffi -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps -p vtin -p vtin-pump
	cd bench && cargo fmt --check && cargo clippy --locked -- -D warnings
	cd bench/firmware && cargo fmt --check && cargo clippy --locked --release -- -D warnings

lint-scripts:
	tools/setup lint
	$(VENV)/ruff format --check
	$(VENV)/ruff check
	MYPYPATH=tests/support $(VENV)/mypy --strict $$(git ls-files '*.py')
	shellcheck .ci/run $$(git grep -lE '^#!/.*sh$$' -- ':!.ci')

bench-streams:
	python3 bench/workloads.py bench/target/streams

bench: stage bench-streams
	tools/setup bench c
	cd bench && cargo run --locked --release -- target/streams $(BENCH)
	tools/code-size
