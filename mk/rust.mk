.PHONY: test-chaos test-cross test-rust lint-rust lint-scripts bench bench-streams

PYTHON := PYTHONPATH="$(CURDIR)/tests/support" python3
UNITTEST := $(PYTHON) -m unittest discover --buffer -s
VENV := target/venv/bin

test-rust:
	tools/setup rust
	$(MAKE) stage
	cargo test --locked --workspace --exclude vtin-header --features vtin-tests/loom
	python3 tests/check.py "$(STAGE)/bin/vtin" tests/cases/*.txt tests/program/cases/*.txt
	EXAMPLES="$(TARGET_DIR)/debug/examples" $(UNITTEST) tests/program
	$(PYTHON) tests/scenarios/run.py "$(STAGE)"
	$(MAKE) test-chaos

CHAOS_RUNS ?= 300

test-chaos: stage
	$(PYTHON) tests/chaos/run.py "$(STAGE)" --runs $(CHAOS_RUNS)

# The core's tests, which have the case files, under qemu.
CROSS := aarch64-unknown-linux-gnu:aarch64-linux-gnu:aarch64 armv7-unknown-linux-gnueabihf:arm-linux-gnueabihf:arm

test-cross:
	tools/setup rust cross
	for cross in $(CROSS); do target=$${cross%%:*} processor=$${cross##*:} system=$${cross#*:}; system=$${system%:*}; \
		tools/cargo-for $$target test --locked -p vtin -p vtin-tests --lib --test core --test connection \
			--config "target.$$target.linker='$$system-gcc'" \
			--config "target.$$target.runner='qemu-$$processor -L /usr/$$system'" || exit; \
	done

lint-rust:
	tools/setup lint bench apple
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets --features vtin-ratatui/scrolling-regions,vtin-tests/hosts,vtin-tests/loom -- -D warnings
	cargo clippy --locked --release -p vtin-ffi --no-default-features --features link-check -- -D warnings
	tools/cargo-for aarch64-apple-darwin clippy --locked -p vtin-pump -p vtin-ffi -- -D warnings
	RUSTDOCFLAGS=-Dwarnings cargo doc --locked --no-deps --all-features -p vtin -p vtin-pump
	cd bench && cargo fmt --check && cargo clippy --locked -- -D warnings
	cd bench/firmware && cargo fmt --check && cargo clippy --locked --release -- -D warnings

# Each has a run.py, and mypy takes one module of a name at a time.
OWN_RUNNERS := tests/chaos tests/scenarios tests/windows/conpty

lint-scripts:
	tools/setup lint
	$(VENV)/ruff format --check
	$(VENV)/ruff check
	MYPYPATH=tests/support $(VENV)/mypy --strict $$(git ls-files '*.py' $(addprefix :!,$(OWN_RUNNERS)))
	for folder in $(OWN_RUNNERS); do MYPYPATH=tests/support $(VENV)/mypy --strict $$folder || exit; done
	shellcheck .ci/run $$(git grep -lE '^#!/.*sh$$' -- ':!.ci')

bench-streams:
	python3 bench/workloads.py bench/target/streams

bench: stage bench-streams
	tools/setup bench c
	cd bench && cargo run --locked --release -- target/streams $(BENCH)
	tools/code-size
