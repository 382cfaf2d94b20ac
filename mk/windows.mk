.PHONY: test-windows lint-windows windows-programs

WINDOWS := x86_64-pc-windows-gnu
WINDOWS_BUILT := $(TARGET_DIR)/$(WINDOWS)/debug
# The builds of Microsoft's console host to test on. There are also 1.19, 1.22, 1.23 and 1.25-preview.
HOSTS ?= 1.20 1.25
CONPTY := python3 tests/windows/conpty/run.py

windows-programs:
	tools/setup rust windows
	tools/cargo-for $(WINDOWS) build --locked -p vtin-cli -p vtin-ffi -p vtin-pump --lib --bins --examples

test-windows: stage windows-programs
	CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER="python3 $(CURDIR)/tests/windows/in_console.py" \
		tools/cargo-for $(WINDOWS) test --locked -p vtin-tests --test pump
	BUILT="$(WINDOWS_BUILT)" $(UNITTEST) tests/windows
	$(CONPTY) --hosts "$(HOSTS)" --built "$(WINDOWS_BUILT)"

lint-windows:
	tools/setup windows
	tools/cargo-for $(WINDOWS) clippy --locked --workspace --exclude vtin-header --exclude vtin-crossterm --exclude vtin-ratatui --all-targets -- -D warnings
