.PHONY: test-windows lint-windows

WINDOWS := x86_64-pc-windows-gnu

test-windows:
	tools/setup rust windows
	CARGO_TARGET_X86_64_PC_WINDOWS_GNU_RUNNER="python3 $(CURDIR)/tests/windows/in_console.py" \
		tools/cargo-for $(WINDOWS) test --locked -p vtin-tests --test pump
	tools/cargo-for $(WINDOWS) build --locked -p vtin-cli -p vtin-ffi -p vtin-pump --lib --bins --examples
	BUILT="$(TARGET_DIR)/$(WINDOWS)/debug" $(UNITTEST) tests/windows

lint-windows:
	tools/setup windows
	tools/cargo-for $(WINDOWS) clippy --locked --workspace --exclude vtin-header --all-targets -- -D warnings
